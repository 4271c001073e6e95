#pragma once

#include <algorithm>
#include <cstdint>

namespace satfab::sparse {

/// When to restart. The search takes turns in two modes (Oh 2015). The focused one restarts as soon
/// as its clauses get worse, which suits refutations. The stable one seldom does, and suits models.
class Pace {
 public:
  bool stable() const { return stable_; }
  /// What a conflict leaves of the variables' activities.
  double decay() const { return stable_ ? 0.96 : 0.92; }
  std::uint64_t conflicts() const { return conflicts_; }

  void note_conflict(std::uint32_t glue) {
    ++since_restart_;
    ++conflicts_;
    if (stable_) return;
    // Until it has that many samples, an average is their plain mean.
    samples_ = std::min(samples_ + 1, kSlowWindow);
    fast_ += (glue - fast_) / std::min(samples_, kFastWindow);
    slow_ += (glue - slow_) / samples_;
  }

  bool restart_due() const {
    if (stable_) return since_restart_ >= kLubyUnit * luby_;
    return since_restart_ >= kLeastGap && fast_ > kMargin * slow_;
  }
  void note_restart() {
    since_restart_ = 0;
    if (stable_) luby_ = (luby_index_ & luby_) != 0 ? (++luby_index_, 1) : 2 * luby_;
  }

  /// A focused turn lasts for a growing number of conflicts, and a stable one for as many
  /// ticks as the turn before it took.
  bool switch_due(std::uint64_t ticks) const {
    return stable_ ? ticks >= turn_end_ : conflicts_ >= turn_end_;
  }
  void switch_mode(std::uint64_t ticks) {
    stable_ = !stable_;
    if (stable_) {
      turn_end_ = ticks + (ticks - turn_start_);
    } else {
      ++turns_;
      turn_end_ = conflicts_ + kFirstTurn * turns_ * turns_;
    }
    turn_start_ = ticks;
    since_restart_ = 0;
    luby_index_ = luby_ = 1;
  }

 private:
  // All of these but the margin are in conflicts.
  static constexpr std::uint64_t kFirstTurn = 250;
  static constexpr std::uint64_t kLubyUnit = 100;
  static constexpr std::uint64_t kLeastGap = 10;
  static constexpr double kMargin = 1.1;
  static constexpr double kFastWindow = 32;
  static constexpr double kSlowWindow = 16384;

  bool stable_ = false;
  std::uint64_t conflicts_ = 0, since_restart_ = 0;
  std::uint64_t turns_ = 1, turn_start_ = 0, turn_end_ = kFirstTurn;
  std::uint64_t luby_index_ = 1, luby_ = 1;
  double samples_ = 0, fast_ = 0, slow_ = 0;  // the averages of the glue
};

}  // namespace satfab::sparse
