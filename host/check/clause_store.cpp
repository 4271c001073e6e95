#include "satfab/check/clause_store.hpp"

#include <limits>

#include "satfab/common/error.hpp"

namespace satfab {

ClauseStore::ClauseStore(std::size_t given) : given_(given), literals_(kGroup * given) {
  // Each doubling moves the given clauses' slots too, so a large formula skips the first ones.
  int bits = 8;
  while ((std::size_t{4} << bits) < given) ++bits;
  resize_table(bits);
}

void ClauseStore::insert(ClauseId id, Span<Literal> literals) {
  if (2 * hashed_ > mask_) resize_table(64 - shift_ + 1);
  // Compacting visits every slot, so it waits until the garbage has paid for that too.
  if (2 * garbage_ > used_ && garbage_ > 4 * slots_.size()) compact();
  const std::size_t end = used_ + padded(literals.size());
  if (end > std::numeric_limits<std::uint32_t>::max()) {
    throw Error("the proof keeps too many clauses at once: the limit is 2^32 literals");
  }
  if (end > literals_.size()) literals_.resize(end + 1024);
  slots_[position(id)] = {id, static_cast<std::uint32_t>(used_),
                          static_cast<std::uint32_t>(literals.size())};
  std::copy(literals.begin(), literals.end(), &literals_[used_]);
  used_ = end;
  ++size_;
  hashed_ += is_given(id) ? 0 : 1;
}

void ClauseStore::erase(ClauseId id) {
  std::size_t hole = position(id);
  if (slots_[hole].id == 0) return;
  garbage_ += padded(slots_[hole].size);
  --size_;
  if (is_given(id)) {
    slots_[hole] = {};
    return;
  }
  --hashed_;
  // Each later clause of the run moves into the hole, unless that would put it before its home.
  for (std::size_t next = (hole + 1) & mask_; slots_[next].id != 0; next = (next + 1) & mask_) {
    if (((next - home(slots_[next].id)) & mask_) < ((next - hole) & mask_)) continue;
    slots_[hole] = slots_[next];
    hole = next;
  }
  slots_[hole] = {};
}

void ClauseStore::resize_table(int bits) {
  std::vector<Slot> old((std::size_t{1} << bits) + given_);
  old.swap(slots_);
  shift_ = 64 - bits;
  mask_ = (std::size_t{1} << bits) - 1;
  for (const Slot& slot : old) {
    if (slot.id != 0) slots_[position(slot.id)] = slot;
  }
}

void ClauseStore::compact() {
  std::vector<Literal> kept;
  kept.reserve(literals_.size());
  for (Slot& slot : slots_) {
    if (slot.id == 0) continue;
    const Span<Literal> literals(&literals_[slot.start], padded(slot.size));
    slot.start = static_cast<std::uint32_t>(kept.size());
    kept.insert(kept.end(), literals.begin(), literals.end());
  }
  literals_.swap(kept);
  used_ = literals_.size();
  garbage_ = 0;
}

}  // namespace satfab
