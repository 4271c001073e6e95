#pragma once

#include <vector>

#include "satfab/cnf/numbered_formula.hpp"
#include "satfab/cnf/proof_sink.hpp"
#include "satfab/engines/simplify/simplify.hpp"

namespace satfab::solver {

/// What an engine that learns is given: unsplit clauses, over only the variables that occur.
using Feed = NumberedFormula;

/// Keeps the order of variables and clauses. A clause that repeats a literal gives way to a lemma
/// that does not, since some checkers do not see that such a hint is a unit.
Feed make_feed(const Formula& formula, ProofSink& lemmas);

/// Resolves the clauses of up to three literals. They get stronger, but no more in number.
/// solve() uses simplifier::simplify() instead, which does far more but changes the models.
SimplifyResult simplify_feed(Feed& feed, ProofSink& lemmas, const Deadline& deadline);

/// Turns the steps of a session that was given the feed into steps on the user's formula.
class Renumbering : public ProofSink {
 public:
  Renumbering(const Feed& feed, ProofSink& sink);

  void add(ClauseId id, Span<Literal> literals, Span<ClauseId> hints) override;
  void remove(Span<ClauseId> ids) override;

 private:
  ClauseId renumber(ClauseId id) const;
  Span<ClauseId> renumber(Span<ClauseId> ids);
  Span<Literal> rename(Span<Literal> literals);

  const Feed& feed_;
  ProofSink& sink_;
  bool same_ids_;
  bool same_variables_;
  std::vector<ClauseId> ids_;
  std::vector<Literal> literals_;
};

}  // namespace satfab::solver
