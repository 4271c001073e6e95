#pragma once

#include <memory>
#include <optional>
#include <string>

#include "satfab/cnf/narrow.hpp"
#include "satfab/proof/recorded_proof.hpp"
#include "satfab/simplify/extension.hpp"
#include "satfab/solver/phases.hpp"
#include "satfab/solver/solve.hpp"
#include "satfab/solver/streamed_proof.hpp"

namespace satfab::solver {

/// One engine's unchecked go at a formula, with all that is needed to tie it back to the formula.
struct Attempt {
  std::string engine;
  std::optional<CoreConfig> config;
  Numbering numbering = Numbering::kKeep;
  Problem problem;
  std::optional<SimplifyResult> simplified;
  RecordedProof lemmas;  ///< Simplification's steps, which follow those of narrow().
  Outcome outcome;
  /// The whole proof, from threads or from an engine that learns. The latter's problem has no
  /// clauses.
  std::shared_ptr<StreamedProof> stream;
  std::string handed_over_from;
  simplifier::Extension extension{};  ///< Gives values to the variables that were simplified away.

  bool refuted_on_host() const { return simplified && simplified->refuted; }
};

/// Prepares the problem, and runs the engine on its backend, with simplification as asked.
Attempt attempt(const Formula& formula, const SolveOptions& options, PhaseSeconds& seconds);

/// The proof's first steps, which lead from the formula to the attempt's problem.
void prove_preparation(const Formula& formula, const Attempt& attempt, ProofSink& sink);

/// Makes the outcome's counters and cycles cover an earlier run too.
void add_earlier_counts(const Outcome& earlier, Outcome& outcome);

}  // namespace satfab::solver
