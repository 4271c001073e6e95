#pragma once

#include <vector>

#include "satfab/engines/sparse/vivifier.hpp"

namespace satfab::sparse {

/// The software engine's clean-ups. One takes out what the root has settled, drops the learned
/// clauses that are least worth their size, and shortens the best of the rest. `room` is the
/// number of literals that learned clauses may have.
class Cleaner {
 public:
  Cleaner(Propagator& state, Analysis& analysis, ProofLog& log)
      : state_(state), analysis_(analysis), log_(log), vivifier_(state, analysis, log) {}

  bool due(std::size_t room) const {
    return state_.learned_literals() > room || (conflicts_since() >= gap_ && is_paid_for());
  }
  /// At the root's fixpoint, with all its units in the log. Returns the unit clauses that it has
  /// proved, which are not yet on the trail and may contradict each other.
  std::vector<Code> run(std::size_t room);
  /// Whether clean-ups have long made room for too few conflicts. The count then starts anew.
  bool gives_up();

 private:
  static constexpr std::uint32_t kFirstGap = 800;  // conflicts

  std::uint32_t conflicts_since() const { return analysis_.now() - latest_; }
  bool is_paid_for() const;
  void strip();
  void reduce(std::size_t room);

  Propagator& state_;
  Analysis& analysis_;
  ProofLog& log_;
  Vivifier vivifier_;
  std::uint64_t runs_ = 0;
  std::uint32_t latest_ = 0;  // the conflict of the latest run
  std::uint32_t gap_ = kFirstGap;
  std::uint64_t ticks_ = 0;   // at the end of the latest run
  std::size_t stripped_ = 0;  // literals of the root
  std::uint64_t next_strip_ = 0;
  int starved_ = 0;
};

}  // namespace satfab::sparse
