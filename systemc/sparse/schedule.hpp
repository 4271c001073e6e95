#pragma once

#include <utility>

#include "satfab/systemc/sparse/shape.hpp"

namespace satfab::systemc::sparse {

/// When restarts and clean-ups fall due; the twin of sparse_schedule.v.
class Schedule {
 public:
  explicit Schedule(const Shape& shape)
      : patience_(std::max<Word>(shape.banks * shape.rows, 4096)) {}

  void clear() {
    recent_ = usual_ = 0;
    clauses_ = since_clean_ = 0;
    gap_ = kFirstGap;
    clean_due = forced_ = false;
  }
  void begin_solve() {
    luby_index_ = luby_ = 1;
    since_restart_ = starved_ = stuck_ = 0;
    restart_due = false;
  }

  /// `work` is the variables and rows that a clean-up would pass over.
  void conflict(Word work) {
    ++since_clean_;
    clean_due = clean_due || (since_clean_ >= gap_ && 8 * since_clean_ >= work);
  }
  /// Both averages are in units of 2^-16.
  void glue(Word levels) {
    const std::int32_t sample = (levels + 1) << 16;
    ++since_restart_;
    clauses_ = std::min(clauses_ + 1, kSettled);
    const int shift = clog2(clauses_ + 1) - 1;
    recent_ += (sample - recent_) >> std::min(5, shift);
    usual_ += (sample - usual_) >> shift;
  }
  void learned(bool crowded) {
    const bool by_glue = since_restart_ >= 50 && recent_ > usual_ + usual_ / 8;
    restart_due = restart_due || (clauses_ == kSettled ? by_glue : since_restart_ >= 32 * luby_);
    clean_due = clean_due || crowded;
    forced_ = forced_ || crowded;
  }
  void restart() {
    if ((luby_index_ & luby_) == 0) {
      luby_ *= 2;
    } else {
      ++luby_index_;
      luby_ = 1;
    }
    since_restart_ = 0;
    restart_due = false;
  }
  void clean() {
    starved_ = since_clean_ < 64 ? starved_ + 1 : std::max(starved_, 1U) - 1;
    if (std::exchange(forced_, false)) ++stuck_;
    since_clean_ = 0;
    clean_due = false;
    if (gap_ < 16384) gap_ += 32;
  }
  /// The root has a new literal.
  void headway() { stuck_ = 0; }

  bool starved() const { return starved_ == 511 || stuck_ == patience_; }

  bool restart_due = false;
  bool clean_due = false;

 private:
  static constexpr Word kFirstGap = 320;
  static constexpr Word kSettled = 4096;  // clauses, until which restarts follow Luby's sequence

  const Word patience_;
  std::int32_t recent_ = 0, usual_ = 0;
  Word clauses_ = 0, luby_index_ = 1, luby_ = 1;
  Word since_restart_ = 0, since_clean_ = 0, gap_ = kFirstGap, starved_ = 0, stuck_ = 0;
  bool forced_ = false;
};

}  // namespace satfab::systemc::sparse
