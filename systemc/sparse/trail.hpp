#pragma once

#include <utility>

#include "satfab/driver/registers/sparse.hpp"
#include "satfab/systemc/sparse/shape.hpp"

namespace satfab::systemc::sparse {

namespace map = regs::sparse;

/// A literal and its reason. A node's antecedents are the positions `first` and `second`.
struct Entry {
  Word literal = 0;
  Word kind = 0;
  Word where = 0;
  Word first = 0;
  Word second = 0;
  Word level = 0;  ///< The trail sets it.
};

/// The assignment: the twin of sparse_trail.v, and of every copy of the values and positions.
class Trail {
 public:
  explicit Trail(const Shape& shape)
      : entries_(shape.places), positions_(shape.places), holds_(2 * shape.places) {}

  void clear() {
    size = root_size = base = level_ = 0;
    at_root = true;
  }
  void free(Word literal) { holds_[literal] = holds_[literal ^ 1] = false; }

  void push(Entry entry) {
    if (entry.kind == map::kKindDecision) {
      entry.second = std::exchange(base, size);
      at_root = false;
      ++level_;
    } else if (at_root) {
      ++root_size;
    }
    entry.level = level_;
    holds_[entry.literal] = true;
    positions_[entry.literal / 2] = size;
    entries_[size++] = entry;
  }

  const Entry& pop() {
    const Entry& entry = entries_[--size];
    free(entry.literal);
    if (entry.kind == map::kKindDecision) {
      base = entry.second;
      at_root = size == root_size;
      --level_;
    }
    return entry;
  }

  bool holds(Word literal) const { return holds_[literal]; }
  Word position_of(Word variable) const { return positions_[variable]; }
  const Entry& at(Word position) const { return entries_[position]; }

  Word size = 0;
  Word root_size = 0;
  Word base = 0;  ///< Where the present level starts.
  bool at_root = true;

 private:
  Ram<Entry> entries_;
  Ram<Word> positions_;
  Ram<bool> holds_;
  Word level_ = 0;
};

}  // namespace satfab::systemc::sparse
