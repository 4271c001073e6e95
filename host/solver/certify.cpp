#include "satfab/solver/certify.hpp"

#include <fmt/core.h>

#include "satfab/check/lrat_checker.hpp"
#include "satfab/check/model.hpp"
#include "satfab/common/progress.hpp"
#include "satfab/proof/expand.hpp"

namespace satfab::solver {
namespace {

/// A failure of the caller's sink, such as a full disk, which is no fault of the evidence.
class OutputFailure : public Error {
 public:
  using Error::Error;
};

/// Passes a step on only once it has been checked.
class CheckedSink : public ProofSink {
 public:
  CheckedSink(const Formula& formula, ProofSink* output) : checker_(formula), output_(output) {}

  void add(ClauseId id, Span<Literal> literals, Span<ClauseId> hints) override {
    checker_.add(id, literals, hints);
    pass_on([&] { output_->add(id, literals, hints); });
    if (checker_.steps() % 8192 == 0 && progress_.due()) {
      progress_.show(fmt::format("checking the proof: {} steps", checker_.steps()));
    }
  }
  void remove(Span<ClauseId> ids) override {
    checker_.remove(ids);
    pass_on([&] { output_->remove(ids); });
  }

  const LratChecker& checker() const { return checker_; }

 private:
  template <typename Action>
  void pass_on(const Action& action) {
    try {
      if (output_ != nullptr) action();
    } catch (const Error& error) {
      throw OutputFailure(error.what());
    }
  }

  LratChecker checker_;
  ProofSink* output_;
  Progress progress_;
};

/// Returns the number of steps.
std::uint64_t check_refutation(const Formula& formula, const Attempt& attempt,
                               const SolveOptions& options) {
  CheckedSink sink(formula, options.proof);
  const auto first_id = static_cast<ClauseId>(formula.size()) + 1;
  if (const auto empty = find_empty_clause(formula)) {
    sink.add(first_id, {}, {&*empty, 1});
  } else {
    prove_preparation(formula, attempt, sink);
    if (!attempt.refuted_on_host()) {
      expand_refutation(attempt.problem, *attempt.outcome.trace, sink, options.run.deadline);
    }
  }
  if (!sink.checker().refuted()) throw Error("the proof ends without the empty clause");
  return sink.checker().steps();
}

bool has_evidence(const Formula& formula, const Attempt& attempt) {
  const Outcome& outcome = attempt.outcome;
  if (outcome.claim == Status::kSatisfiable) return outcome.model.has_value();
  return outcome.claim == Status::kUnsatisfiable &&
         (outcome.trace || attempt.stream || attempt.refuted_on_host() ||
          find_empty_clause(formula));
}

}  // namespace

bool certify(const Formula& formula, const Attempt& attempt, const SolveOptions& options,
             Solution& solution) {
  const Status claim = attempt.outcome.claim;
  try {
    if (!has_evidence(formula, attempt)) {
      const bool searched = attempt.stream || attempt.numbering == Numbering::kSearch;
      if (claim == Status::kUnknown || !searched) return false;
      throw Error("a search must give a model or a trace");
    }
    if (claim == Status::kSatisfiable) {
      solution.model = widen(*attempt.outcome.model, attempt.problem, formula.variables());
      attempt.extension.extend(solution.model);
      check_model(formula, solution.model);
    } else if (attempt.stream) {
      solution.proof_steps = attempt.stream->conclude();
    } else {
      solution.proof_steps = check_refutation(formula, attempt, options);
    }
  } catch (const DeadlineExpired&) {
    throw;
  } catch (const OutputFailure&) {
    throw;
  } catch (const Error& fault) {
    throw Error(fmt::format("{} on the {} backend claimed {}, but its evidence fails the check: {}",
                            attempt.engine, options.backend, to_string(claim), fault.what()));
  }
  if (claim == Status::kUnsatisfiable && attempt.stream && options.proof != nullptr) {
    attempt.stream->replay(*options.proof, options.run.deadline);
  }
  solution.status = claim;
  return true;
}

}  // namespace satfab::solver
