#include "satfab/solver/feed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "satfab/check/lrat_checker.hpp"

namespace satfab::solver {
namespace {

/// For each of the user's variables its number in the feed, or 0.
std::vector<int> number_used_variables(const Formula& formula, std::vector<int>& external) {
  std::vector<int> internal(static_cast<std::size_t>(formula.variables()) + 1);
  for (std::size_t index = 0; index < formula.size(); ++index) {
    for (const Literal literal : formula.clause(index)) internal[std::abs(literal)] = 1;
  }
  for (int variable = 1; variable <= formula.variables(); ++variable) {
    if (internal[variable] == 0) continue;
    external.push_back(variable);
    internal[variable] = static_cast<int>(external.size());
  }
  return internal;
}

bool repeats_a_literal(const Formula& formula) {
  const auto variables = static_cast<std::size_t>(formula.variables());
  std::vector<std::size_t> seen_in(2 * variables + 1);
  std::size_t* const latest = seen_in.data() + variables;
  for (std::size_t index = 0; index < formula.size(); ++index) {
    for (const Literal literal : formula.clause(index)) {
      if (std::exchange(latest[literal], index + 1) == index + 1) return true;
    }
  }
  return false;
}

/// Copies the clause without its repeats, and returns whether it is a tautology. `signs` has two
/// bits for each variable, which are 0 before and after.
bool copy_distinct(Span<Literal> clause, std::vector<std::uint8_t>& signs,
                   std::vector<Literal>& distinct) {
  bool tautology = false;
  distinct.clear();
  for (const Literal literal : clause) {
    std::uint8_t& seen = signs[std::abs(literal)];
    const std::uint8_t sign = literal > 0 ? 1 : 2;
    if ((seen & sign) == 0) distinct.push_back(literal);
    seen |= sign;
    tautology = tautology || seen == 3;
  }
  for (const Literal literal : distinct) signs[std::abs(literal)] = 0;
  return tautology;
}

}  // namespace

Feed make_feed(const Formula& formula, ProofSink& lemmas) {
  Feed feed;
  const std::vector<int> internal = number_used_variables(formula, feed.external);
  feed.next_id = static_cast<ClauseId>(formula.size()) + 1;
  if (feed.external.size() + 1 == internal.size() && !repeats_a_literal(formula)) {
    feed.formula = formula;
    feed.ids.resize(formula.size());
    std::iota(feed.ids.begin(), feed.ids.end(), 1);
    return feed;
  }
  feed.ids.reserve(formula.size());
  std::vector<std::uint8_t> signs(internal.size());
  std::vector<Literal> clause;
  for (std::size_t index = 0; index < formula.size(); ++index) {
    auto id = static_cast<ClauseId>(index) + 1;
    const bool tautology = copy_distinct(formula.clause(index), signs, clause);
    if (!tautology && clause.size() != formula.clause(index).size()) {
      lemmas.add(feed.next_id, clause, {&id, 1});
      id = feed.next_id++;
    }
    for (Literal& literal : clause) literal = literal < 0 ? -internal[-literal] : internal[literal];
    feed.formula.add_clause(clause);
    feed.ids.push_back(id);
  }
  return feed;
}

SimplifyResult simplify_feed(Feed& feed, ProofSink& lemmas, const Deadline& deadline) {
  Problem problem{feed.formula.variables(), {}, feed.external, feed.next_id};
  Feed simplified{Formula(problem.variables), feed.external, {}, 0};
  for (std::size_t index = 0; index < feed.formula.size(); ++index) {
    const Span<Literal> clause = feed.formula.clause(index);
    if (clause.size() > 3) {
      simplified.formula.add_clause({clause.begin(), clause.end()});
      simplified.ids.push_back(feed.ids[index]);
    } else {
      problem.clauses.push_back({{}, static_cast<int>(clause.size()), feed.ids[index]});
      std::copy(clause.begin(), clause.end(), problem.clauses.back().literals.begin());
    }
  }
  SimplifyLimits limits;
  limits.growth = 1;
  SimplifyResult result = simplify(problem, lemmas, limits, deadline);
  for (const ShortClause& clause : problem.clauses) {
    simplified.formula.add_clause({clause.begin(), clause.end()});
    simplified.ids.push_back(clause.id);
  }
  simplified.next_id = problem.next_id;
  feed = std::move(simplified);
  return result;
}

Renumbering::Renumbering(const Feed& feed, ProofSink& sink)
    : feed_(feed),
      sink_(sink),
      same_ids_(feed.next_id == static_cast<ClauseId>(feed.ids.size()) + 1 &&
                std::is_sorted(feed.ids.begin(), feed.ids.end())),
      same_variables_(feed.external.empty() || feed.external.back() == feed.formula.variables()) {}

void Renumbering::add(ClauseId id, Span<Literal> literals, Span<ClauseId> hints) {
  sink_.add(renumber(id), rename(literals), renumber(hints));
}

void Renumbering::remove(Span<ClauseId> ids) {
  sink_.remove(renumber(ids));
}

ClauseId Renumbering::renumber(ClauseId id) const {
  const auto given = static_cast<ClauseId>(feed_.ids.size());
  if (id <= 0) return id;
  const ClauseId learned = id - given - 1 + feed_.next_id;
  if (given == 0) return learned;
  // Given and learned clauses alternate at random among the hints, so a mask chooses.
  const ClauseId mask = -ClauseId{id <= given};
  return learned ^ ((learned ^ feed_.ids[(id - 1) & mask]) & mask);
}

Span<ClauseId> Renumbering::renumber(Span<ClauseId> ids) {
  if (same_ids_) return ids;
  if (ids_.size() < ids.size()) ids_.resize(ids.size());
  std::transform(ids.begin(), ids.end(), ids_.begin(),
                 [this](ClauseId id) { return renumber(id); });
  return {ids_.data(), ids.size()};
}

Span<Literal> Renumbering::rename(Span<Literal> literals) {
  if (same_variables_) return literals;
  const int variables = feed_.formula.variables();
  literals_.clear();
  for (const Literal literal : literals) {
    if (literal == 0 || literal < -variables || literal > variables) {
      throw InvalidCertificate(fmt::format("literal {} is out of range", literal));
    }
    const int variable = feed_.external[std::abs(literal) - 1];
    literals_.push_back(literal < 0 ? -variable : variable);
  }
  return literals_;
}

}  // namespace satfab::solver
