#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "satfab/cnf/formula.hpp"
#include "satfab/cnf/proof_sink.hpp"
#include "satfab/common/error.hpp"
#include "satfab/engines/engine.hpp"

namespace satfab::sparse {

/// What one solve says. None of it is checked yet.
struct Result {
  /// The model covers the session's variables. Counters, cycles and samples are this solve's own.
  Outcome outcome;
  /// If unsatisfiable, the assumptions that cannot hold together. The proof then has the clause of
  /// their negations, under the number `conclusion`; with none failed, that is the empty clause.
  std::vector<Literal> failed;
  ClauseId conclusion = 0;
};

/// A board ran ahead of its host, and words of its proof were lost on the way. The session is of no
/// further use.
class ProofLost : public Error {
 public:
  ProofLost() : Error("the network lost a part of the board's proof") {}
};

/// The sparse engine, in software or on a core. It keeps its clauses, and what it has learned,
/// from one solve to the next.
class Session {
 public:
  virtual ~Session() = default;

  /// Takes any clause, also an empty, repeating or tautological one, and returns its number in
  /// the proof. Clauses and proof steps share one count, so a formula's are 1, 2, ... as in LRAT.
  virtual ClauseId add(Span<Literal> clause) = 0;
  /// Makes the model cover at least so many variables.
  virtual void declare(int variables) = 0;
  /// The proof's steps go to the session's sink while the search runs, whatever its end.
  virtual Result solve(Span<Literal> assumptions, const RunOptions& options) = 0;
  /// Says that one formula will be solved with no assumptions, if need be in several calls, and
  /// that after ProofLost the caller starts again with a session that lacks this promise. A board
  /// is quicker for it. The sink may then get no steps unless the claim is unsatisfiable.
  virtual void promise_one_formula() {}
};

}  // namespace satfab::sparse
