#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "satfab/driver/bus.hpp"
#include "satfab/engines/sparse/session.hpp"

namespace satfab::sparse {

/// Reads the proof ring of a sparse core while it solves.
class RingFollower {
 public:
  /// What a solve needs of its session.
  struct Hooks {
    std::function<void(Span<std::uint32_t>)> take;  ///< Gets each word once, in order.
    std::function<Counters()> counters;             ///< Reads the core's, with `cycles`.
    std::function<const char*(const RunOptions&)> reason_to_stop;  ///< Null to go on.
  };

  RingFollower(Bus& bus, const CoreConfig& config);

  /// Reads the ring of a started core until the core is at rest, and gives the number of words.
  /// If the options stop the solve, it aborts the core and sets `outcome.stopped`.
  std::uint64_t follow(const RunOptions& options, const Hooks& hooks, Outcome& outcome);
  /// Call this when the core is cleared.
  void rewind() { tail_ = 0; }

 private:
  Bus& bus_;
  std::string name_;
  std::uint32_t ring_;
  std::uint64_t tail_ = 0;
};

}  // namespace satfab::sparse
