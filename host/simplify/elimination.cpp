#include "satfab/simplify/elimination.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>

namespace satfab::simplifier {
namespace {

constexpr std::uint32_t kMostResolvedClauses = 400;
constexpr std::uint32_t kLongestResolvent = 40;
constexpr Growth kNever{std::numeric_limits<std::int64_t>::max(), 0};

}  // namespace

Elimination::Elimination(Database& db, Subsumption& subsumption)
    : db_(db),
      subsumption_(subsumption),
      definitions_(db),
      needed_(db.variables()),
      marks_(2 * db.variables()) {}

void Elimination::run(const Growth& bound, std::size_t enough) {
  bound_ = bound;
  for (const Var var : db_.take_touched()) needed_[var] = {};
  std::vector<Var> round;
  for (Var var = 0; var < needed_.size(); ++var) {
    const Growth& needed = needed_[var];
    if (needed.clauses <= bound.clauses && needed.literals <= bound.literals) round.push_back(var);
  }
  const auto entry = [&](Var var) {
    const std::uint64_t positive = db_.count(2 * var);
    const std::uint64_t negative = db_.count(2 * var + 1);
    return std::min<std::uint64_t>(positive * negative + positive + negative, kNone) << 32 | var;
  };
  // A variable gets one try in a round, since the frequent ones are touched all the time.
  std::size_t left = db_.used_variables();
  for (; !round.empty(); round = db_.take_touched()) {
    std::vector<std::uint64_t> entries;
    for (const Var var : round) {
      needed_[var] = {};
      if (db_.used(var)) entries.push_back(entry(var));
    }
    std::priority_queue queue(std::greater<>(), std::move(entries));
    while (!queue.empty()) {
      if (left <= enough || !db_.may_go_on()) return;
      const std::uint64_t first = queue.top();
      const auto var = static_cast<Var>(first);
      queue.pop();
      db_.charge(8);
      if (entry(var) > first) {
        queue.push(entry(var));
      } else if (db_.used(var) && try_variable(var)) {
        --left;
      }
    }
    db_.collect();
  }
}

bool Elimination::would_eliminate(Var var, const Growth& bound) {
  bound_ = bound;
  const Growth needed = needed_[var];
  const bool within = plan(var);
  needed_[var] = needed;
  return within;
}

/// Finds the variable's clauses and the pairs to resolve. False if they pass the bound.
bool Elimination::plan(Var var) {
  needed_[var] = kNever;
  const std::uint32_t positive = db_.count(2 * var);
  const std::uint32_t negative = db_.count(2 * var + 1);
  if (positive != 0 && negative != 0 && positive + negative > kMostResolvedClauses) return false;
  for (Lit side = 0; side < 2; ++side) {
    const Span<Ref> refs = db_.occurrences(2 * var + side);
    sides_.refs[side].assign(refs.begin(), refs.end());
  }
  definitions_.find(var, sides_);
  return within_bound(var);
}

bool Elimination::try_variable(Var var) {
  if (!plan(var)) return false;
  replace_clauses(var);
  ++eliminated;
  db_.propagate();
  subsumption_.try_new_clauses();
  return true;
}

/// Lists the pairs of clauses whose resolvents are needed, unless they pass the bound.
bool Elimination::within_bound(Var var) {
  Growth growth;
  for (const std::vector<Ref>& side : sides_.refs) {
    growth.clauses -= static_cast<std::int64_t>(side.size());
    for (const Ref ref : side) growth.literals -= db_.size(ref);
  }
  pairs_.clear();
  const std::vector<Ref>& negatives = sides_.refs[1];
  const bool defined = sides_.defining[0] + sides_.defining[1] != 0;
  bool within = true;
  for (std::size_t place = 0; within && place < sides_.refs[0].size(); ++place) {
    const Ref positive = sides_.refs[0][place];
    const Span<Lit> clause = db_.clause(positive);
    for (const Lit lit : clause) marks_[lit] = 1;
    marks_[2 * var] = 0;
    const bool with_all = !defined || place < sides_.defining[0];
    std::uint64_t steps = clause.size();
    for (const Ref negative :
         Span<Ref>(negatives.data(), with_all ? negatives.size() : sides_.defining[1])) {
      std::uint32_t shared = 0;
      std::uint32_t opposed = 0;
      for (const Lit lit : db_.clause(negative)) {
        shared += marks_[lit];
        opposed += marks_[lit ^ 1];
      }
      steps += db_.size(negative);
      if (opposed != 0) continue;
      const std::uint32_t size = db_.size(positive) + db_.size(negative) - 2 - shared;
      pairs_.emplace_back(positive, negative);
      ++growth.clauses;
      growth.literals += size;
      if (size > kLongestResolvent) growth = kNever;
      within = growth.clauses <= bound_.clauses && growth.literals <= bound_.literals;
      if (!within) break;
    }
    for (const Lit lit : clause) marks_[lit] = 0;
    db_.charge(steps);
  }
  needed_[var] = growth;
  return within;
}

void Elimination::replace_clauses(Var var) {
  // The model first satisfies the larger side. If a clause of the smaller one is then false, its
  // resolvents show that the larger side holds without the variable.
  const Lit witness = 2 * var + (sides_.refs[0].size() <= sides_.refs[1].size() ? 0 : 1);
  for (const Ref ref : sides_.refs[witness % 2]) db_.extend(witness, db_.clause(ref));
  db_.extend(witness ^ 1, {});

  for (const auto& [positive, negative] : pairs_) {
    resolvent_.clear();
    for (const Ref ref : {positive, negative}) {
      for (const Lit lit : db_.clause(ref)) {
        if (lit / 2 != var && std::exchange(marks_[lit], 1) == 0) resolvent_.push_back(lit);
      }
    }
    for (const Lit lit : resolvent_) marks_[lit] = 0;
    db_.learn(resolvent_, listed({db_.id(positive), db_.id(negative)}));
  }
  for (const std::vector<Ref>& side : sides_.refs) {
    for (const Ref ref : side) db_.remove(ref);
  }
}

}  // namespace satfab::simplifier
