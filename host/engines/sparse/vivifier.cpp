#include "satfab/engines/sparse/vivifier.hpp"

#include <utility>

namespace satfab::sparse {
namespace {

/// Clauses of more glue than this are dropped too soon to repay the work.
constexpr std::uint32_t kVivifiedGlue = 4;

}  // namespace

std::vector<Code> Vivifier::run(std::uint64_t ticks) {
  const std::uint64_t end = state_.ticks() + ticks;
  choose();
  for (const Candidate& candidate : candidates_) {
    if (state_.ticks() >= end) break;
    vivify(candidate);
  }
  backjump(0);
  return std::exchange(units_, {});
}

/// Frequent literals come first in each candidate, and the candidates are sorted as words are. So
/// neighbours share their first decisions.
void Vivifier::choose() {
  candidates_.clear();
  literals_.clear();
  for (const Propagator::Ref ref : state_.learned()) {
    const Propagator::Clause clause = state_.clause(ref);
    if (clause.dropped() || clause.vivified()) continue;
    if (clause.size() == 2 || clause.glue() > kVivifiedGlue) continue;
    candidates_.push_back({ref, static_cast<std::uint32_t>(literals_.size()), clause.size()});
    literals_.insert(literals_.end(), clause.begin(), clause.end());
  }
  for (const Code literal : literals_) {
    if (literal >= counts_.size()) counts_.resize(literal + 1);
    ++counts_[literal];
  }
  const auto commoner = [this](Code a, Code b) {
    return (std::uint64_t{counts_[a]} << 32 | a) > (std::uint64_t{counts_[b]} << 32 | b);
  };
  Code* const literals = literals_.data();
  for (const Candidate& candidate : candidates_) {
    std::sort(literals + candidate.begin, literals + candidate.begin + candidate.size, commoner);
  }
  std::stable_sort(candidates_.begin(), candidates_.end(), [&](const auto& a, const auto& b) {
    return std::lexicographical_compare(literals + a.begin, literals + a.begin + a.size,
                                        literals + b.begin, literals + b.begin + b.size, commoner);
  });
  for (const Code literal : literals_) counts_[literal] = 0;
}

void Vivifier::vivify(const Candidate& candidate) {
  state_.clause(candidate.ref).set_vivified();
  std::uint32_t level = 0;  // up to which the decisions are this clause's
  Propagator::Ref conflict = Propagator::kNoClause;
  const Code* implied = nullptr;
  for (const Code& literal : Span<Code>(&literals_[candidate.begin], candidate.size)) {
    if (state_.value(literal) == 0 || state_.origin(literal).level > level) {
      const bool shared =
          level < state_.level() && state_.trail()[state_.level_start(level + 1)] == (literal ^ 1);
      if (!shared) {
        backjump(level);
        state_.decide(literal ^ 1);
        conflict = state_.propagate();
        if (conflict != Propagator::kNoClause) break;
      }
      ++level;
    } else if (state_.value(literal) > 0) {
      implied = &literal;
      break;
    }
  }
  if (implied != nullptr && state_.origin(*implied).level == 0) return state_.drop(candidate.ref);
  const bool failed = conflict != Propagator::kNoClause;
  const std::vector<Code>& shorter =
      implied != nullptr ? analysis_.explain(*implied ^ 1)
                         : analysis_.explain_conflict(failed ? conflict : candidate.ref);
  if (shorter.size() >= candidate.size) {
    log_.cancel();
    if (failed) backjump(state_.level() - 1);
  } else if (shorter.size() == 1) {
    if (log_.unit(shorter[0]) == 0) {
      log_.derive(shorter);
      units_.push_back(shorter[0]);
    }
    log_.cancel();
    backjump(0);
  } else {
    const ClauseId id = log_.derive(shorter);
    backjump(state_.origin(shorter[1]).level - 1);
    state_.replace(candidate.ref, shorter, id);
  }
}

}  // namespace satfab::sparse
