#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

#include "satfab/engines/sparse/policy.hpp"

namespace satfab::sparse {

/// The variables by activity, as a heap from which assigned ones leave only when they reach the
/// top. Activities are VSIDS scores, and of equals the lowest variable comes first.
class VariableOrder {
 public:
  /// Declares the next variable. Its activity is a logarithm, as a Prior has it.
  void append(std::uint64_t activity) {
    const auto variable = static_cast<std::uint32_t>(keys_.size());
    const int steps = static_cast<int>(std::min<std::uint64_t>(activity, kFirstTime * 2));
    const double score = std::ldexp(64 + steps % 64, steps / 64 - kFirstTime / 64 - 6);
    keys_.push_back(key_of(score, variable));
    places_.push_back(0);
    scored_.push_back(variable);
    insert(variable);
  }

  void insert(std::uint32_t variable) {
    if (places_[variable] != 0) return;
    heap_.push_back(0);
    rise(heap_.size() - 1, keys_[variable]);
  }

  void bump(std::uint32_t variable, double times = 1) {
    std::uint64_t& key = keys_[variable];
    if (key <= kVariableMask) scored_.push_back(variable);
    key = key_of(score_of(key) + times * increment_, variable);
    if (places_[variable] != 0) rise(places_[variable], key);
  }

  /// Makes all earlier bumps count for `factor` times as much as they did.
  void decay(double factor = 0.95) {
    increment_ /= factor;
    if (increment_ > kLargest) rescale();
  }

  /// The most active variable. The heap must not be empty.
  std::uint32_t top() const { return variable_of(heap_[1]); }
  bool before(std::uint32_t a, std::uint32_t b) const { return keys_[a] > keys_[b]; }

  /// Takes the most active variable out. The heap must not be empty.
  std::uint32_t pop() {
    const std::uint32_t top = variable_of(heap_[1]);
    const std::uint64_t last = heap_.back();
    heap_.pop_back();
    const std::size_t size = heap_.size();
    if (size > 1) {
      // The hole sinks to a leaf with no test against `last`, which nearly always belongs there.
      std::size_t hole = 1;
      for (std::size_t child = 2; child + 1 < size; child = 2 * hole) {
        child += heap_[child + 1] > heap_[child] ? 1 : 0;
        place(hole, heap_[child]);
        hole = child;
      }
      if (2 * hole < size) {
        place(hole, heap_[2 * hole]);
        hole *= 2;
      }
      rise(hole, last);
    }
    places_[top] = 0;
    return top;
  }

 private:
  static constexpr int kVariableBits = 26;
  static constexpr std::uint64_t kVariableMask = (1U << kVariableBits) - 1;
  static_assert(kMaxVariables <= kVariableMask);

  static constexpr double kLargest = 0x1p960;

  // A key is a score whose last bits name its variable. Positive doubles sort as their bits do.
  static std::uint64_t key_of(double score, std::uint32_t variable) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &score, sizeof bits);
    return (bits | kVariableMask) - variable;
  }
  static double score_of(std::uint64_t key) {
    double score = 0;
    key &= ~kVariableMask;
    std::memcpy(&score, &key, sizeof score);
    return score;
  }
  static std::uint32_t variable_of(std::uint64_t key) { return ~key & kVariableMask; }

  /// Scores that have faded become 0 and are not visited again, so the work follows the bumps and
  /// not the variables. They keep their places in the heap, where they are now as good as equal.
  void rescale() {
    increment_ /= kLargest;
    std::size_t kept = 0;
    for (const std::uint32_t variable : scored_) {
      const double score = score_of(keys_[variable]);
      const bool faded = score < 1;
      keys_[variable] = key_of(faded ? 0 : score / kLargest, variable);
      if (places_[variable] != 0) heap_[places_[variable]] = keys_[variable];
      if (!faded) scored_[kept++] = variable;
    }
    scored_.resize(kept);
  }

  void place(std::size_t index, std::uint64_t key) {
    heap_[index] = key;
    places_[variable_of(key)] = static_cast<std::uint32_t>(index);
  }

  void rise(std::size_t index, std::uint64_t key) {
    for (; heap_[index / 2] < key; index /= 2) place(index, heap_[index / 2]);
    place(index, key);
  }

  std::vector<std::uint64_t> keys_;
  std::vector<std::uint32_t> places_;                   // 0: not in the heap
  std::vector<std::uint64_t> heap_{~std::uint64_t{0}};  // from 1, under a sentinel
  std::vector<std::uint32_t> scored_;                   // the variables whose score is not 0
  double increment_ = 1;
};

}  // namespace satfab::sparse
