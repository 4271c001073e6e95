#include "satfab/simplify/local_prover.hpp"

#include <algorithm>

namespace satfab::simplifier {

void LocalProver::clear() {
  premises_.clear();
  literals_.clear();
}

void LocalProver::add_premise(Span<Lit> literals, ClauseId id) {
  premises_.push_back({static_cast<std::uint32_t>(literals_.size()),
                       static_cast<std::uint32_t>(literals.size()), id});
  literals_.insert(literals_.end(), literals.begin(), literals.end());
}

ClauseId LocalProver::prove(Span<Lit> literals, Span<Lit> cases) {
  goal_.assign(literals.begin(), literals.end());
  return prove_goal(cases);
}

ClauseId LocalProver::prove_goal(Span<Lit> cases) {
  hints_.clear();
  for (const Lit lit : goal_) assign(lit ^ 1);
  const bool conflict = propagate();
  const Lit* const open =
      std::find_if(cases.begin(), cases.end(), [&](Lit lit) { return values_[lit] == 0; });
  for (const Lit lit : trail_) values_[lit] = values_[lit ^ 1] = 0;
  trail_.clear();
  if (conflict) return db_.derive(goal_, hints_);
  if (open == cases.end()) return 0;

  // With one case as a premise, propagation goes on into the other.
  const Span<Lit> rest(open + 1, cases.end() - open - 1);
  goal_.push_back(*open);
  const ClauseId first_case = prove_goal(rest);
  if (first_case != 0) add_premise(goal_, first_case);
  goal_.pop_back();
  if (first_case == 0) return 0;
  const ClauseId id = prove_goal(rest);
  premises_.pop_back();
  db_.forget(first_case);
  return id;
}

void LocalProver::assign(Lit lit) {
  values_[lit] = 1;
  values_[lit ^ 1] = -1;
  trail_.push_back(lit);
}

/// Returns whether it meets a conflict.
bool LocalProver::propagate() {
  for (std::size_t before = 0; before != trail_.size();) {
    before = trail_.size();
    db_.charge(literals_.size() / 4);
    for (const Premise& premise : premises_) {
      std::uint32_t not_false = 0;
      Lit unit = 0;
      for (const Lit lit : Span<Lit>(literals_.data() + premise.start, premise.size)) {
        unit = values_[lit] < 0 ? unit : lit;
        not_false += values_[lit] < 0 ? 0 : 1;
      }
      if (not_false > 1 || (not_false == 1 && values_[unit] > 0)) continue;
      hints_.push_back(premise.id);
      if (not_false == 0) return true;
      assign(unit);
    }
  }
  return false;
}

}  // namespace satfab::simplifier
