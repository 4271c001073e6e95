#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "satfab/common/error.hpp"

namespace satfab::sparse {

/// Many short lists in one array. A list that outgrows its place moves to the end, so pointers
/// into the pool last only until the next push() or reserve().
template <typename T>
class ListPool {
 public:
  struct List {
    std::uint32_t begin = 0;
    std::uint32_t size = 0;
    std::uint32_t room = 0;
  };

  T* begin(const List& list) { return items_.data() + list.begin; }

  /// Asks the cache for the list's lines from kFirst up to kEnd. Testing whether it is that long
  /// would cost more than asking in vain, which is harmless even beyond the pool.
  template <int kFirst, int kEnd>
  [[gnu::always_inline]] void prefetch(const List& list) const {
    const auto address = reinterpret_cast<std::uintptr_t>(items_.data() + list.begin);
#pragma GCC unroll 8
    for (std::uintptr_t line = kFirst; line != kEnd; ++line) {
      // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not pass the pool's end
      __builtin_prefetch(reinterpret_cast<const void*>(address + 64 * line));
    }
  }

  void push(List& list, const T& item) {
    if (list.size == list.room) reserve(list, 1);
    items_[list.begin + list.size++] = item;
  }

  /// Makes room for `more` items.
  void reserve(List& list, std::uint32_t more) {
    if (list.size + more <= list.room) return;
    const std::size_t begin = items_.size();
    list.room = std::max(list.size + more, 2 * list.room + 2);
    if (begin + list.room > std::numeric_limits<std::uint32_t>::max()) {
      throw Error("the formula has more literals than the sparse engine can hold");
    }
    items_.resize(begin + list.room);
    std::copy_n(items_.begin() + list.begin, list.size, items_.begin() + begin);
    list.begin = static_cast<std::uint32_t>(begin);
  }

  /// Sets memory aside for so many more items, if the pool is still empty.
  void expect(std::size_t items) {
    if (items_.empty()) items_.reserve(items);
  }
  /// The caller empties every list too.
  void clear() {
    items_.clear();
  }

 private:
  std::vector<T> items_;
};

}  // namespace satfab::sparse
