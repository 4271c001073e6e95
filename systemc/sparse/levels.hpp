#pragma once

#include <array>

#include "satfab/systemc/sparse/shape.hpp"

namespace satfab::systemc::sparse {

/// The levels of the clause at hand, modulo 64; the twin of sparse_levels.v.
class Levels {
 public:
  void forget() { present_ = 0; }
  void note(Word level, Word position) {
    if (!hopeless(level, position)) return;
    present_ |= std::uint64_t{1} << level % 64;
    lowest_[level % 64] = position;
  }
  /// The clause has no earlier literal of that level, so the rest cannot imply this one.
  bool hopeless(Word level, Word position) const {
    return (present_ >> level % 64 & 1) == 0 || position <= lowest_[level % 64];
  }
  Word count() const { return __builtin_popcountll(present_); }

 private:
  std::uint64_t present_ = 0;
  std::array<Word, 64> lowest_{};
};

}  // namespace satfab::systemc::sparse
