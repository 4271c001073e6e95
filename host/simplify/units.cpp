// Unit propagation: the part of the Database that every technique ends with.

#include "satfab/simplify/database.hpp"

namespace satfab::simplifier {

void Database::assign(Lit lit, ClauseId id) {
  if (value(lit) < 0) derive({}, listed({unit_id(lit), id}));
  if (value(lit) != 0) return;
  values_[lit] = 1;
  values_[lit ^ 1] = -1;
  unit_ids_[lit / 2] = id;
  trail_.push_back(lit);
  extend(lit, {});
}

/// A clause counts its false literals and is rewritten once at the end, so a long one that loses
/// them one by one costs no more than its length.
void Database::propagate_units() {
  falsified_.resize(end());
  while (propagated_ < trail_.size() && !refuted_) {
    const Lit lit = trail_[propagated_++];
    for (const Ref ref : occurrences(lit)) remove(ref);
    for (const Ref ref : occurrences(lit ^ 1)) {
      if (++falsified_[ref] + 1 == size(ref)) {
        shorten(ref);  // To a unit at most, which leaves the lists as they are.
      } else if (falsified_[ref] == 1) {
        to_shorten_.push_back(ref);
      }
    }
  }
  for (const Ref ref : to_shorten_) {
    if (size(ref) != 0) shorten(ref);
  }
  to_shorten_.clear();
}

void Database::shorten(Ref ref) {
  shortened_.clear();
  hints_.clear();
  for (const Lit lit : clause(ref)) {
    if (value(lit) > 0) return remove(ref);
    if (value(lit) == 0) {
      shortened_.push_back(lit);
    } else {
      hints_.push_back(unit_id(lit));
    }
  }
  hints_.push_back(id(ref));
  learn(shortened_, hints_);
  remove(ref);
}

}  // namespace satfab::simplifier
