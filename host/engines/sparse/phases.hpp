#pragma once

#include <cstdint>
#include <vector>

#include "satfab/engines/sparse/code.hpp"

namespace satfab::sparse {

/// The value that a decision gives its variable: the one that it last had, or in the stable mode
/// the one in the longest trail that had no conflict (target phases, Biere and Fleury 2020).
class Phases {
 public:
  void append(bool value) {
    const Phase first = value ? kHigh : kLow;
    saved_.push_back(first);
    others_.push_back({first, kUnset, kUnset});
  }
  std::size_t size() const { return saved_.size(); }

  void save(Code literal) { saved_[literal / 2] = static_cast<Phase>(literal % 2); }
  Code literal(std::uint32_t variable, bool aimed) const {
    const Phase target = aimed ? others_[variable].target : kUnset;
    return 2 * variable + (target != kUnset ? target : saved_[variable]);
  }

  /// Notes a trail with no conflict, of which the first `root` literals hold for good.
  void reach(Span<Code> trail, std::size_t root) {
    if (trail.size() <= target_size_) return;
    target_size_ = trail.size();
    const bool best = target_size_ > best_size_;
    if (best) best_size_ = target_size_;
    for (std::size_t index = root; index < trail.size(); ++index) {
      Others& others = others_[trail[index] / 2];
      others.target = static_cast<Phase>(trail[index] % 2);
      if (best) others.best = others.target;
    }
  }
  void forget_target() { target_size_ = 0; }

  /// Starts afresh from, in turn: the best trail, the first values, the best, and their opposites.
  void rephase() {
    const unsigned turn = rephases_++ % 4;
    for (std::size_t variable = 0; variable < saved_.size(); ++variable) {
      Others& others = others_[variable];
      if (turn % 2 == 1) {
        saved_[variable] = static_cast<Phase>(others.first ^ turn / 2);
      } else if (others.best != kUnset) {
        saved_[variable] = others.best;
      }
      others.target = kUnset;
    }
    target_size_ = 0;
    if (turn % 2 == 0) best_size_ = 0;
  }

 private:
  enum Phase : std::uint8_t { kLow, kHigh, kUnset };
  struct Others {
    Phase first, target, best;
  };

  std::vector<Phase> saved_;
  std::vector<Others> others_;
  std::size_t target_size_ = 0, best_size_ = 0;
  unsigned rephases_ = 0;
};

}  // namespace satfab::sparse
