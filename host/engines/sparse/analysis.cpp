#include "satfab/engines/sparse/analysis.hpp"

namespace satfab::sparse {
namespace {

constexpr int kDeepest = 200;
/// A clause's glue is counted anew when it has rested for more conflicts than this.
constexpr std::uint32_t kRecountAfter = 50;
/// Reasons may raise the number of bumped variables by this factor.
constexpr std::size_t kMostBumped = 4;

}  // namespace

void Analysis::declare(int variables) {
  marks_.resize(variables);
  listed_at_.resize(marks_.size() + 1);
  counted_at_.resize(marks_.size() + 1);
  seen_.resize(marks_.size() + 1);
}

std::uint32_t Analysis::count_levels(Span<Code> literals) {
  if (++count_ == 0) {
    std::fill(counted_at_.begin(), counted_at_.end(), 0);
    count_ = 1;
  }
  const std::uint32_t visit = count_;
  std::uint32_t count = 0;
  for (const Code literal : literals) {
    std::uint32_t& latest = counted_at_[state_.origin(literal).level];
    count += latest != visit ? 1 : 0;
    latest = visit;
  }
  return count;
}

inline void Analysis::touch(Propagator::Clause clause) {
  log_.hint(clause.id());
  if (!clause.learned()) return;
  if (clause.glue() > 2 && now_ - clause.stamp() > kRecountAfter) {
    clause.set_glue(std::min(clause.glue(), count_levels({clause.begin(), clause.size()}) - 1));
  }
  clause.set_used(true);
  clause.set_stamp(now_);
}

const std::vector<Code>& Analysis::learn(Propagator::Ref conflict) {
  ++now_;
  const std::uint32_t level = state_.level();
  Mark* const marks = marks_.data();
  const Code* top = state_.trail().end();
  // Whether a literal is new, and whether it is of this level, are tosses of a coin. So each is
  // written down in any case, and the counts decide whether it stays.
  Code* const seen = seen_.data();
  std::uint32_t count = 0;
  std::uint32_t open = 0;
  Code pivot = 0;
  for (Propagator::Ref ref = conflict;; ref = state_.origin(pivot).reason) {
    const Propagator::Clause clause = state_.clause(ref);
    touch(clause);
    for (const Code literal : clause) {
      const std::uint32_t fresh = marks[literal / 2] == Mark::kNone ? 1 : 0;
      marks[literal / 2] = Mark::kListed;
      seen[count] = literal;
      count += fresh;
      const Propagator::Origin& origin = state_.origin(literal);
      open += fresh & (origin.level == level ? 1 : 0);
      state_.prefetch(origin.reason);
    }
    while (marks[*--top / 2] == Mark::kNone) {
    }
    pivot = *top;
    if (--open == 0) break;
  }
  clause_.resize(count + 1);
  met_.resize(count);
  std::size_t size = 1;
  std::size_t met = 0;
  for (const Code literal : Span<Code>(seen, count)) {
    const std::uint32_t its_level = state_.origin(literal).level;
    if (its_level == 0) {
      log_.need_unit(literal ^ 1);
      marks[literal / 2] = Mark::kNone;
      continue;
    }
    met_[met++] = literal / 2;
    clause_[size] = literal;
    size += its_level != level ? 1 : 0;
  }
  clause_.resize(size);
  met_.resize(met);
  clause_[0] = pivot ^ 1;
  minimise();
  bump();
  return clause_;
}

/// Besides the variables that the analysis met, those in the reasons of the clause's literals are
/// bumped (Liang, Ganesh, Poupart and Czarnecki 2016). This clears all marks.
void Analysis::bump() {
  const std::size_t most = kMostBumped * met_.size();
  for (const Code literal : clause_) {
    if (met_.size() > most) break;
    const Propagator::Ref reason = state_.origin(literal).reason;
    if (reason == Propagator::kNoClause) continue;
    for (const Code other : state_.clause(reason)) {
      if (marks_[other / 2] != Mark::kNone) continue;
      marks_[other / 2] = Mark::kListed;
      met_.push_back(other / 2);
    }
  }
  for (const std::uint32_t variable : met_) {
    marks_[variable] = Mark::kNone;
    order_.bump(variable);
  }
}

/// Whether the clause's other literals imply this one. If so its reason is noted, after those
/// that it rests on.
bool Analysis::follows(Code literal, int depth) {
  const Propagator::Ref reason = state_.origin(literal).reason;
  if (reason == Propagator::kNoClause || depth > kDeepest) return false;
  const Propagator::Clause clause = state_.clause(reason);
  for (const Code other : clause) {
    const Mark mark = marks_[other / 2];
    if (mark == Mark::kKept || mark == Mark::kImplied) continue;
    if (mark == Mark::kFailed || !settle(other, depth + 1)) return false;
  }
  reasons_.push_back(clause.id());
  return true;
}

/// Gives a literal its last mark, and returns whether it is false wherever the clause is.
inline bool Analysis::settle(Code literal, int depth) {
  Mark& mark = marks_[literal / 2];
  const std::uint32_t level = state_.origin(literal).level;
  if (mark == Mark::kListed) {
    // A reason has a second literal of its level, so the only one of a level must stay.
    mark = Mark::kKept;
    if (listed_at_[level] > 1 && follows(literal, depth)) mark = Mark::kImplied;
    return true;
  }
  if (level == 0) {
    log_.need_unit(literal ^ 1);
    return true;
  }
  if (listed_at_[level] == 0) return false;
  visited_.push_back(literal);
  mark = Mark::kImplied;
  if (follows(literal, depth)) return true;
  mark = Mark::kFailed;
  return false;
}

void Analysis::minimise() {
  const Span<Code> lower(clause_.data() + 1, clause_.size() - 1);
  visited_.clear();
  reasons_.clear();
  glue_ = 0;
  for (const Code literal : lower) glue_ += listed_at_[state_.origin(literal).level]++ == 0 ? 1 : 0;
  for (const Code literal : lower) {
    if (marks_[literal / 2] == Mark::kListed) settle(literal, 0);
  }
  std::size_t size = 1;
  std::size_t highest = 0;
  std::uint32_t highest_level = 0;
  for (const Code literal : lower) {
    const std::uint32_t level = state_.origin(literal).level;
    listed_at_[level] = 0;
    const bool kept = marks_[literal / 2] == Mark::kKept;
    const bool higher = kept && (level > highest_level);
    highest = higher ? size : highest;
    highest_level = higher ? level : highest_level;
    clause_[size] = literal;
    size += kept ? 1 : 0;
  }
  clause_.resize(size);
  if (size > 1) std::swap(clause_[1], clause_[highest]);
  std::for_each(reasons_.rbegin(), reasons_.rend(), [this](ClauseId id) { log_.hint(id); });
  for (const Code literal : visited_) marks_[literal / 2] = Mark::kNone;
}

/// Hints a clause and marks its false literals above the root. Returns how many marks are new.
std::uint32_t Analysis::mark_causes(Propagator::Ref ref) {
  hint_with_units(ref);
  std::uint32_t marked = 0;
  for (const Code literal : state_.clause(ref)) {
    if (marks_[literal / 2] != Mark::kNone || state_.origin(literal).level == 0) continue;
    marks_[literal / 2] = Mark::kListed;
    ++marked;
  }
  return marked;
}

/// Resolves so many marked literals away, and appends the negations of the decisions that remain.
void Analysis::trace_to_decisions(std::uint32_t open) {
  for (const Code* top = state_.trail().end(); open != 0; --open) {
    while (marks_[*--top / 2] == Mark::kNone) {
    }
    const Propagator::Ref reason = state_.origin(*top).reason;
    if (reason == Propagator::kNoClause) {
      clause_.push_back(*top ^ 1);
    } else {
      open += mark_causes(reason);
    }
    marks_[*top / 2] = Mark::kNone;
  }
}

const std::vector<Code>& Analysis::explain(Code assumption) {
  clause_.assign(1, assumption ^ 1);
  if (state_.origin(assumption).level == 0) {
    log_.need_unit(assumption ^ 1);
    return clause_;
  }
  marks_[assumption / 2] = Mark::kListed;
  trace_to_decisions(1);
  return clause_;
}

const std::vector<Code>& Analysis::explain_conflict(Propagator::Ref conflict) {
  clause_.clear();
  trace_to_decisions(mark_causes(conflict));
  return clause_;
}

void Analysis::hint_with_units(Propagator::Ref ref) {
  const Propagator::Clause clause = state_.clause(ref);
  log_.hint(clause.id());
  for (const Code literal : clause) {
    if (state_.origin(literal).level == 0 && state_.value(literal) < 0) log_.need_unit(literal ^ 1);
  }
}

}  // namespace satfab::sparse
