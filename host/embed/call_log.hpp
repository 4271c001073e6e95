#pragma once

#include <cstdint>
#include <string>

#include "satfab/solver/solve.hpp"

namespace satfab::embed {

/// One solver's rows in a CSV file, which other solvers and processes may be appending to as well.
class CallLog {
 public:
  /// Throws for a file that cannot be written, or that holds anything but such a log.
  explicit CallLog(std::string path);
  ~CallLog();
  CallLog(const CallLog&) = delete;
  CallLog& operator=(const CallLog&) = delete;

  void add(const Formula& formula, std::size_t assumptions, const Solution& solution);

 private:
  void begin();
  void append(const std::string& line) const;
  [[noreturn]] void fail(const std::string& cause) const;

  std::string path_;
  int descriptor_;
  std::uint64_t solver_;
  std::uint64_t calls_ = 0;
};

}  // namespace satfab::embed
