#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "satfab/driver/board_link.hpp"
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
  /// Lets a board that pushes run further ahead than its ring. follow() may then throw ProofLost.
  void allow_loss() { may_lose_words_ = true; }

 private:
  /// What happens before, in and after each turn of a loop.
  struct Turns {
    std::function<void()> begin;
    std::function<void(Span<std::uint32_t>)> take;
    std::function<void()> end;
  };

  void poll(const Turns& turns);
  void listen(BoardLink& link, const Turns& turns);

  Bus& bus_;
  std::string name_;
  std::uint32_t ring_;
  std::uint64_t tail_ = 0;
  bool may_lose_words_ = false;
};

}  // namespace satfab::sparse
