#include "satfab/engines/sparse/propagator.hpp"

#include <array>
#include <limits>

namespace satfab::sparse {
namespace {

/// The items to set addresses aside for. A formula that is not tiny gets room for what it will
/// learn too, since room that is never used costs nothing, and growing costs a copy.
std::size_t with_room_to_learn(std::size_t items, const ClauseBatch& batch) {
  return items + (batch.size() < 1024 ? 0 : std::size_t{1} << 21);
}

}  // namespace

void Propagator::declare(int variables) {
  const auto count = static_cast<std::size_t>(variables);
  lists_.resize(2 * count);
  values_.resize(2 * count);
  origins_.resize(count);
  trail_.resize(count);
  waiting_.resize(count);
  level_starts_.resize(count + 1);
}

Propagator::Ref Propagator::store(Span<Code> literals, ClauseId id, bool learned) {
  const std::size_t ref = arena_.size();
  const std::size_t end = ref + Clause::kHeader + literals.size();
  if (end > std::numeric_limits<Ref>::max()) {
    throw Error("the formula has more literals than the sparse engine can hold");
  }
  arena_.resize(end);
  std::memcpy(&arena_[ref], &id, sizeof id);
  arena_[ref + Clause::kFlags] = learned ? Clause::kLearned : 0;
  arena_[ref + Clause::kSize] = static_cast<std::uint32_t>(literals.size());
  std::copy(literals.begin(), literals.end(), &arena_[ref + Clause::kHeader]);
  if (learned) learned_literals_ += literals.size();
  if (!clause(ref).is_node()) ++watched_clauses_;
  return static_cast<Ref>(ref);
}

void Propagator::attach(Ref ref) {
  const Clause stored = clause(ref);
  const Code* const c = stored.begin();
  if (stored.learned()) learned_.push_back(ref);
  if (!stored.is_node()) {
    watches_.push(lists_[c[0]].watches, {c[1], c[2], ref});
    watches_.push(lists_[c[1]].watches, {c[0], c[2], ref});
  } else if (stored.size() == 2) {
    nodes_.push(lists_[c[0]].nodes, {c[1], c[0], ref});
    nodes_.push(lists_[c[1]].nodes, {c[0], c[1], ref});
  } else {
    nodes_.push(lists_[c[0]].nodes, {c[1], c[2], ref});
    nodes_.push(lists_[c[1]].nodes, {c[0], c[2], ref});
    nodes_.push(lists_[c[2]].nodes, {c[0], c[1], ref});
  }
}

/// Lays a large batch's lists out side by side. A small one is not worth a pass over all literals.
void Propagator::reserve_lists(const ClauseBatch& batch) {
  if (batch.literals() < lists_.size() / 4) return;
  std::vector<std::array<std::uint32_t, 2>> counts(lists_.size());
  std::size_t nodes = 0;
  std::size_t watches = 0;
  for (std::size_t index = 0; index < batch.size(); ++index) {
    const Span<Code> literals = batch.clause(index);
    if (literals.size() > kNodeLiterals) {
      ++counts[literals[0]][1];
      ++counts[literals[1]][1];
      watches += 2;
    } else if (literals.size() >= 2) {
      for (const Code literal : literals) ++counts[literal][0];
      nodes += literals.size();
    }
  }
  nodes_.expect(3 * nodes + 4 * lists_.size());
  watches_.expect(with_room_to_learn(4 * watches + lists_.size(), batch));
  for (std::size_t literal = 0; literal < lists_.size(); ++literal) {
    nodes_.reserve(lists_[literal].nodes, counts[literal][0]);
    watches_.reserve(lists_[literal].watches, counts[literal][1]);
  }
}

void Propagator::add_given(const ClauseBatch& batch) {
  if (batch.size() == 0) return;
  reserve_lists(batch);
  const std::size_t words = batch.literals() + Clause::kHeader * batch.size();
  if (arena_.size() == 1) arena_.reserve(with_room_to_learn(2 * words, batch));
  for (std::size_t index = 0; index < batch.size(); ++index) {
    const Span<Code> literals = batch.clause(index);
    const auto holds = [this](Code literal) { return values_[literal] == kTrue; };
    if (literals.size() < 2 || std::any_of(literals.begin(), literals.end(), holds)) continue;
    const Ref ref = store(literals, batch.id(index), false);
    const Clause c = clause(ref);
    const auto open = [this](Code literal) { return values_[literal] == kOpen; };
    const std::ptrdiff_t count = std::partition(c.begin(), c.end(), open) - c.begin();
    attach(ref);
    if (count == 1) assign(*c.begin(), ref);
    if (count == 0) false_given_ = ref;
  }
}

Propagator::Ref Propagator::add_learned(Span<Code> literals, ClauseId id) {
  const Ref ref = store(literals, id, true);
  attach(ref);
  return ref;
}

Propagator::Ref Propagator::replace(Ref old, Span<Code> literals, ClauseId id) {
  const Ref ref = store(literals, id, clause(old).learned());
  Clause shorter = clause(ref);
  shorter.words_[Clause::kFlags] = clause(old).words_[Clause::kFlags];
  shorter.set_stamp(clause(old).stamp());
  shorter.set_glue(std::min(shorter.glue(), shorter.size() - 1));
  attach(ref);
  drop(old);
  return ref;
}

void Propagator::drop(Ref ref) {
  const Clause c = clause(ref);
  if (c.dropped()) return;
  c.words_[Clause::kFlags] |= Clause::kDropped;
  if (c.learned()) learned_literals_ -= c.size();
  if (!c.is_node()) --watched_clauses_;
  first_dropped_ = std::min(first_dropped_, ref);
}

/// Takes the clauses at or above this place out of all lists.
void Propagator::detach_from(Ref first) {
  for (Lists& lists : lists_) {
    const Entry* const nodes = nodes_.begin(lists.nodes);
    while (lists.nodes.size != 0 && nodes[lists.nodes.size - 1].ref >= first) --lists.nodes.size;
    Entry* const watches = watches_.begin(lists.watches);
    std::uint32_t kept = 0;
    for (const Entry watch : Span<Entry>(watches, lists.watches.size)) {
      watches[kept] = watch;
      kept += watch.ref < first ? 1 : 0;
    }
    lists.watches.size = kept;
  }
  learned_.erase(std::lower_bound(learned_.begin(), learned_.end(), first), learned_.end());
}

std::vector<ClauseId> Propagator::collect() {
  std::vector<ClauseId> freed;
  if (first_dropped_ >= arena_.size()) return freed;
  detach_from(first_dropped_);
  Ref to = first_dropped_;
  for (Ref from = to; from < arena_.size();) {
    const Clause c = clause(from);
    const std::uint32_t words = Clause::kHeader + c.size();
    if (!c.dropped()) {
      std::memmove(&arena_[to], &arena_[from], words * sizeof(Code));
      attach(to);
      to += words;
    } else if (c.learned()) {
      freed.push_back(c.id());
    }
    from += words;
  }
  arena_.resize(to);
  first_dropped_ = ~Ref{0};
  return freed;
}

std::vector<ClauseId> Propagator::clean(std::uint32_t keep) {
  for (const Ref ref : learned_) {
    if (!clause(ref).used() && clause(ref).size() > keep) drop(ref);
    clause(ref).set_used(false);
  }
  return collect();
}

void Propagator::prune() {
  const auto holds = [this](Code literal) { return values_[literal] == kTrue; };
  for_each_clause([&](Ref ref) {
    if (std::any_of(clause(ref).begin(), clause(ref).end(), holds)) drop(ref);
  });
}

/// Whether a node implies something is hard to foretell, so a first pass with no branch sifts them.
[[gnu::always_inline]] inline Propagator::Ref Propagator::visit_nodes(Code falsified) {
  constexpr std::ptrdiff_t kStride = 64;
  const Value* const values = values_.data();
  const auto& list = lists_[falsified].nodes;
  const Entry* next = nodes_.begin(list);
  ticks_ += 8 + list.size;
  for (const Entry* const end = next + list.size; next != end;) {
    std::array<const Entry*, kStride> active;  // NOLINT: filled as far as it is read
    std::size_t count = 0;
    for (const Entry* const stop = next + std::min(kStride, end - next); next != stop; ++next) {
      active[count] = next;
      count += values[next->first] + values[next->second] < 0 ? 1 : 0;
    }
    for (std::size_t index = 0; index < count; ++index) {
      const Entry& node = *active[index];
      const int first = values[node.first];
      const int sum = first + values[node.second];
      if (sum == -2) return node.ref;
      if (sum == -1) assign(first == 0 ? node.first : node.second, node.ref);
    }
  }
  return kNoClause;
}

/// Here too a pass with no branch comes first, and picks the watches with no true blocker. Those
/// that move to another list leave holes, which the last ones fill at the end.
[[gnu::always_inline]] inline Propagator::Ref Propagator::visit_watches(Code falsified) {
  auto& list = lists_[falsified].watches;
  std::uint32_t size = list.size;
  if (sifted_.size() < size) sifted_.resize(2 * std::size_t{size});
  const Value* const values = values_.data();
  std::uint32_t* const arena = arena_.data();
  std::uint32_t* const sifted = sifted_.data();
  Entry* watches = watches_.begin(list);
  std::uint32_t count = 0;
  for (std::uint32_t index = 0; index < size; ++index) {
    sifted[count] = index;
    count += ((values[watches[index].first] - 1) & (values[watches[index].second] - 1)) < 0 ? 1 : 0;
  }
  for (std::uint32_t next = 0; next < count; ++next)
    __builtin_prefetch(arena + watches[sifted[next]].ref + Clause::kHeader);
  ticks_ += size + 12 * count;
  Ref conflict = kNoClause;
  std::uint32_t moved = 0;
  for (std::uint32_t next = 0; next < count; ++next) {
    const std::uint32_t index = sifted[next];
    Entry& watch = watches[index];
    const Clause c(arena + watch.ref);
    Code* const literals = c.begin();
    const Code other = literals[0] ^ literals[1] ^ falsified;
    if (values[other] == kTrue) {
      watch.second = watch.first;
      watch.first = other;
      continue;
    }
    Code* open = literals + 2;
    Code* const end = c.end();
    while (values[*open] == kFalse && ++open != end) {
    }
    if (open == end) {
      if (values[other] == kFalse) {
        conflict = watch.ref;
        break;
      }
      assign(other, watch.ref);
      if (watch.first != other) watch.second = watch.first;
      watch.first = other;
      continue;
    }
    const Code found = *open;
    literals[0] = other;
    literals[1] = found;
    *open = falsified;
    sifted[moved++] = index;
    watches_.push(lists_[found].watches, {other, falsified, watch.ref});
    watches = watches_.begin(list);
  }
  while (moved != 0) watches[sifted[--moved]] = watches[--size];
  list.size = size;
  return conflict;
}

Propagator::Ref Propagator::propagate() {
  if (false_given_ != kNoClause) return false_given_;
  // Nodes are cheap and make short reasons, so they run ahead.
  for (;;) {
    Ref conflict = kNoClause;
    if (next_node_ < size_) {
      const Code falsified = trail_[next_node_++] ^ 1;
      const auto& watches = lists_[falsified].watches;
      // No watch moves to a false literal, so an empty list stays so.
      waiting_[waiting_end_] = falsified;
      waiting_end_ += watches.size != 0 ? 1 : 0;
      watches_.prefetch<0, kEarlyLines>(watches);
      conflict = visit_nodes(falsified);
    } else if (next_waiting_ < waiting_end_) {
      const Code falsified = waiting_[next_waiting_++];
      const Code following = waiting_[std::min(next_waiting_, waiting_end_ - 1)];
      watches_.prefetch<kEarlyLines, kWatchLines>(lists_[following].watches);
      conflict = visit_watches(falsified);
    } else {
      next_waiting_ = waiting_end_ = 0;
      return kNoClause;
    }
    if (conflict != kNoClause) return conflict;
  }
}

}  // namespace satfab::sparse
