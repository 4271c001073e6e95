#include "satfab/simplify/subsumption.hpp"

#include <algorithm>

namespace satfab::simplifier {
namespace {

/// A clause whose every variable is in more clauses would take too much of the allowance.
constexpr std::uint32_t kMostCompared = 2000;

}  // namespace

void Subsumption::try_new_clauses() {
  while (db_.may_go_on()) {
    const Ref ref = db_.take_new_clause();
    if (ref == kNone) return;
    try_clause(ref);
  }
}

void Subsumption::try_all_clauses() {
  const Ref first_new = db_.take_new_clause();
  const Ref old_end = first_new == kNone ? db_.end() : first_new;
  const std::vector<std::uint8_t> grown = db_.take_grown();
  const auto has_grown = [&](Lit lit) { return grown[lit / 2] != 0; };
  if (first_new != kNone) try_clause(first_new);
  for (Ref ref = 0; ref < old_end && db_.may_go_on(); ++ref) {
    const Span<Lit> clause = db_.clause(ref);
    if (std::all_of(clause.begin(), clause.end(), has_grown)) try_clause(ref);
  }
  try_new_clauses();
  // What the allowance did not reach would otherwise be charged to the next technique.
  while (db_.take_new_clause() != kNone) continue;
}

bool Subsumption::would_hit(Ref ref) {
  find_hits(ref);
  return !hits_.empty();
}

void Subsumption::try_clause(Ref ref) {
  if (db_.size(ref) == 0) return;
  find_hits(ref);
  for (const Hit& hit : hits_) {
    if (hit.negated == kNone) {
      ++subsumed;
    } else {
      strengthen(hit, db_.id(ref));
    }
    db_.remove(hit.ref);
  }
  db_.propagate();
}

void Subsumption::find_hits(Ref ref) {
  hits_.clear();
  const Span<Lit> clause = db_.clause(ref);
  Lit rarest = 0;
  std::uint32_t least = kNone;
  for (const Lit lit : clause) {
    const std::uint32_t count = db_.count(lit) + db_.count(lit ^ 1);
    rarest = count < least ? lit : rarest;
    least = std::min(least, count);
  }
  db_.charge(clause.size());
  if (least > kMostCompared) return;
  const std::uint64_t signature = db_.signature(ref);
  for (const Lit lit : clause) marks_[lit] = 1;
  for (const Lit lit : {rarest, rarest ^ 1}) {
    for (const Ref other : db_.occurrences(lit)) {
      if ((signature & ~db_.signature(other)) == 0 && other != ref) compare(db_.size(ref), other);
    }
  }
  for (const Lit lit : clause) marks_[lit] = 0;
}

/// With the marked clause, which has `size` literals.
void Subsumption::compare(std::uint32_t size, Ref other) {
  if (db_.size(other) < size) return;
  const Span<Lit> clause = db_.clause(other);
  db_.charge(clause.size());
  std::uint32_t same = 0;
  for (const Lit lit : clause) same += marks_[lit];
  if (same == size) hits_.push_back({other, kNone});
  if (same + 1 != size) return;
  for (const Lit lit : clause) {
    if (marks_[lit ^ 1] != 0) return hits_.push_back({other, lit});
  }
}

void Subsumption::strengthen(const Hit& hit, ClauseId by) {
  shorter_.clear();
  for (const Lit lit : db_.clause(hit.ref)) {
    if (lit != hit.negated) shorter_.push_back(lit);
  }
  db_.learn(shorter_, listed({by, db_.id(hit.ref)}));
  ++strengthened;
}

}  // namespace satfab::simplifier
