#pragma once

#include <array>
#include <cmath>

#include "satfab/systemc/sparse/shape.hpp"

namespace satfab::systemc::sparse {

/// The activities and their tournament; the twin of sparse_order.v. The tree is updated at once,
/// and its winner is read from as many clocks ago as an update takes to climb the RTL's.
class Order {
 public:
  explicit Order(const Shape& shape)
      : leaves_(shape.places),
        half_(Word{1} << (shape.activity_bits - 1)),
        activities_(shape.places),
        tree_(2 * shape.places) {
    // 64 units are a factor of two. Each entry stands for the middle of 8 gaps.
    for (std::size_t index = 0; index < bonus_.size(); ++index) {
      const double gap = 8.0 * static_cast<double>(index) + 4;
      bonus_[index] = std::lround(64 * std::log2(1 + std::exp2(-gap / 64)));
    }
  }

  void clear() {
    if (declared_) tree_.wipe();
    declared_ = false;
    now = 1024;
    settles_at_ = 0;
  }

  void declare(Word literal, Word activity) {
    declared_ = true;
    activities_[literal / 2] = activity & (2 * half_ - 1);
    latency_ = 5 + std::max(1, clog2(literal / 2 + 1));
    free(literal);
  }
  void assign(Word literal) { set_leaf(literal / 2, 0); }
  /// Of equal activities the lower variable wins, and its saved phase rides along.
  void free(Word literal) {
    const std::uint64_t rank = std::uint64_t{activities_[literal / 2]} + 1;
    set_leaf(literal / 2, rank << 32 | static_cast<Word>(~literal));
    settles_at_ = clock_ + latency_;
  }
  /// For an assigned variable.
  void bump(Word variable) {
    Word& activity = activities_[variable];
    const Word gap = activity >= now ? activity - now : now - activity - 1;
    activity = std::max(activity, now) + (gap / 8 < bonus_.size() ? bonus_[gap / 8] : 0);
  }
  void age(Word variable) {
    activities_[variable] -= std::min(activities_[variable], half_);
    if (const std::uint64_t leaf = tree_[leaves_ + variable]) free(~static_cast<Word>(leaf));
    settles_at_ = clock_ + latency_;
  }

  void tick() { now += old() ? 0 : 4; }
  void aged() { now -= half_; }
  bool old() const { return now >= half_ + half_ / 2; }

  void step() { winners_[clock_++ % winners_.size()] = ~static_cast<Word>(tree_[1]); }
  bool settled() const { return clock_ >= settles_at_; }
  Word best() const { return winners_[(clock_ - latency_) % winners_.size()]; }

  Word now = 1024;

 private:
  void set_leaf(Word variable, std::uint64_t key) {
    for (Word node = leaves_ + variable; node != 0 && tree_[node] != key; node /= 2) {
      tree_[node] = key;
      key = std::max(key, tree_[node ^ 1]);
    }
  }

  const Word leaves_;
  const Word half_;
  Ram<Word> activities_;
  Ram<std::uint64_t> tree_;  // 0 where no variable is free
  std::array<std::uint8_t, 64> bonus_{};
  bool declared_ = false;
  std::array<Word, 32> winners_{};
  std::uint64_t clock_ = 0, settles_at_ = 0, latency_ = 6;
};

}  // namespace satfab::systemc::sparse
