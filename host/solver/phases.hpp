#pragma once

#include <map>
#include <string>

#include "satfab/common/deadline.hpp"

namespace satfab::solver {

using PhaseSeconds = std::map<std::string, double>;

/// Adds its lifetime to one phase.
class PhaseTimer {
 public:
  PhaseTimer(PhaseSeconds& seconds, const char* phase) : total_(seconds[phase]) {}
  ~PhaseTimer() { total_ += watch_.seconds(); }
  PhaseTimer(const PhaseTimer&) = delete;
  PhaseTimer& operator=(const PhaseTimer&) = delete;

 private:
  double& total_;
  Stopwatch watch_;
};

/// Books time that was spent on checking from within another phase under its own.
inline void book_as_certify(PhaseSeconds& seconds, double checking, const char* from = "engine") {
  seconds[from] -= checking;
  seconds["certify"] += checking;
}

}  // namespace satfab::solver
