#include "satfab/engines/sparse/node_room.hpp"

namespace satfab::sparse {

NodeRoom::Half NodeRoom::half_of(Span<Code> clause, std::size_t place) {
  return {clause[place], clause[place == 0 ? 1 : 0] / 2, clause[place == 2 ? 1 : 2] / 2};
}

/// A list takes whole words.
void NodeRoom::count(Code literal, int slots) {
  const auto words = [&] { return (slots_[literal] + 2 * lanes_ - 1) / (2 * lanes_); };
  used_ -= lanes_ * words();
  slots_[literal] += slots;
  used_ += lanes_ * words();
}

void NodeRoom::count_apart(const ClauseBatch& batch, int sign) {
  for (std::size_t index = 0; index < batch.size(); ++index) {
    const Span<Code> clause = batch.clause(index);
    if (clause.size() > kNodeLiterals) continue;
    for (const Code literal : clause) count(literal, sign * (static_cast<int>(clause.size()) - 1));
  }
}

void NodeRoom::count_sharing_from_now() {
  sharing_ = true;
  for (const auto& triple : triples_) {
    for (std::size_t place = 0; place < 3; ++place) {
      if (!halves_.insert(half_of({triple.data(), 3}, place)).second) count(triple[place], -2);
    }
  }
  triples_ = {};
}

bool NodeRoom::try_to_add(Span<Code> clause) {
  std::array<int, 3> slots{1, 1, 0};
  for (std::size_t place = 0; place < clause.size(); ++place) {
    if (clause.size() == 3) slots[place] = halves_.count(half_of(clause, place)) == 0 ? 2 : 0;
    count(clause[place], slots[place]);
  }
  const bool fits = used_ <= capacity_;
  for (std::size_t place = 0; place < clause.size(); ++place) {
    if (!fits) count(clause[place], -slots[place]);
    if (fits && clause.size() == 3) halves_.insert(half_of(clause, place));
  }
  return fits;
}

Spill NodeRoom::admit(const ClauseBatch& batch, int variables) {
  slots_.resize(2 * static_cast<std::size_t>(variables));
  Spill spill;
  if (!sharing_) {
    count_apart(batch, 1);
    if (used_ <= capacity_) {
      for (std::size_t index = 0; index < batch.size(); ++index) {
        const Span<Code> clause = batch.clause(index);
        if (clause.size() == 3) triples_.push_back({clause[0], clause[1], clause[2]});
      }
      return spill;
    }
    count_apart(batch, -1);
    count_sharing_from_now();
  }
  for (const std::size_t size : {2, 3}) {
    for (std::size_t index = 0; index < batch.size(); ++index) {
      const Span<Code> clause = batch.clause(index);
      if (clause.size() == size && !try_to_add(clause)) spill.add(index, batch.size());
    }
  }
  return spill;
}

}  // namespace satfab::sparse
