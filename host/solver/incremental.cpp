#include "satfab/solver/incremental.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "satfab/check/growing_model.hpp"
#include "satfab/common/stop_scope.hpp"
#include "satfab/solver/growing_proof.hpp"
#include "satfab/solver/machine.hpp"
#include "satfab/solver/variable_numbers.hpp"

namespace satfab {
namespace incremental {
namespace {

SolveOptions with_learning_engine(SolveOptions options) {
  options.engine = kLearningEngine;
  return options;
}

/// Returns the largest variable.
int check_literals(Span<Literal> literals) {
  int largest = 0;
  for (const Literal literal : literals) {
    if (literal == 0 || literal < -kMaxProofVariable || literal > kMaxProofVariable) {
      throw Error(fmt::format("{} is not a literal; variables are from 1 to {}", literal,
                              kMaxProofVariable));
    }
    largest = std::max(largest, std::abs(literal));
  }
  return largest;
}

/// Copies of the formula side by side: what it may grow into.
Formula enlarged(const Formula& formula) {
  constexpr int kCopies = 4;
  const int step = std::max(formula.variables(), 1);
  Formula large(step * kCopies);
  std::vector<Literal> clause;
  for (int shift = 0; shift < step * kCopies; shift += step) {
    for (std::size_t index = 0; index < formula.size(); ++index) {
      clause.clear();
      for (const Literal literal : formula.clause(index)) {
        clause.push_back(literal < 0 ? literal - shift : literal + shift);
      }
      large.add_clause(clause);
    }
  }
  return large;
}

}  // namespace

/// Tells a clause from those that came before it, in bounded memory. A solve's last step often
/// repeats what it has just learned, and a larger core learns everything again.
class FirstSightings {
 public:
  /// False for a tautology too. Sorts the clause.
  bool is_new(std::vector<Literal>& clause) {
    constexpr std::size_t kRemembered = 1 << 20;
    std::sort(clause.begin(), clause.end());
    for (const Literal literal : clause) {
      if (literal < 0 && std::binary_search(clause.begin(), clause.end(), -literal)) return false;
    }
    if (recent_.size() == kRemembered) older_ = std::exchange(recent_, {});
    const std::size_t hash = std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(clause.data()), clause.size() * sizeof(Literal)});
    return recent_.insert(hash).second && older_.count(hash) == 0;
  }

 private:
  std::unordered_set<std::size_t> recent_;
  std::unordered_set<std::size_t> older_;
};

}  // namespace incremental

class IncrementalSolver::State {
 public:
  explicit State(const SolveOptions& options)
      : options_(incremental::with_learning_engine(options)), machine_(options_, seconds_) {
    if (machine_.engine().learns()) return;
    throw Error(fmt::format("incremental solving needs a {} core, and the board holds {}",
                            kLearningEngine, machine_.config()->name));
  }

  const Formula& given() const { return given_; }

  void add(Span<Literal> clause) {
    incremental::check_literals(clause);
    scratch_.assign(clause.begin(), clause.end());
    inner_.add_clause(numbers_.enter(scratch_));
    given_.add_clause(scratch_);
  }

  Solution decide(Span<Literal> assumptions, const RunOptions& options) {
    given_.declare(incremental::check_literals(assumptions));
    assumed_ = numbers_.enter(assumptions);
    inner_.declare(numbers_.size());
    Solution solution;
    try {
      certify(search(options, solution.notes), solution);
    } catch (const InvalidCertificate& fault) {
      session_.reset();
      throw Error(
          fmt::format("{} on the {} backend is faulty, for its evidence fails the check: {}",
                      options_.engine, options_.backend, fault.what()));
    } catch (...) {
      session_.reset();  // It may have stopped anywhere, so the next call starts afresh.
      throw;
    }
    solution.engine = options_.engine;
    solution.backend = options_.backend;
    solution.config = machine_.config();
    solution.problem.variables = inner_.variables();
    solution.seconds.swap(seconds_);
    return solution;
  }

  bool is_true(Literal literal) const {
    const auto variable = static_cast<std::size_t>(std::abs(numbers_.find(literal)));
    const Model& model = models_.model();
    return (variable != 0 && variable <= model.size() && model[variable - 1]) == (literal > 0);
  }

  Model model() const {
    Model model(given_.variables());
    int variable = 0;
    for (const bool value : models_.model()) model[numbers_.outer(++variable) - 1] = value;
    return model;
  }

  void on_learned(std::size_t max_size, Learner learner) {
    listener_ = {};
    if (!learner) return;
    listener_.max_size = max_size;
    listener_.learner = [this, learner = std::move(learner), seen = incremental::FirstSightings(),
                         sorted = std::vector<Literal>()](Span<Literal> clause) mutable {
      sorted.assign(clause.begin(), clause.end());
      if (!seen.is_new(sorted)) return;
      learned_.clear();
      for (const Literal literal : clause) learned_.push_back(numbers_.outer(literal));
      learner(learned_);
    };
  }

 private:
  /// Whether the formula fits takes a pass over all of it, so that is asked only of a new core, and
  /// after the old one has refused.
  sparse::Result search(const RunOptions& options, std::vector<std::string>& notes) {
    if (session_) {
      try {
        return run(options);
      } catch (const InvalidCertificate&) {
        throw;
      } catch (const Error&) {
        if (machine_.holds(inner_)) throw;
      }
      session_.reset();
      notes.emplace_back("the formula outgrew the core, so a larger one starts afresh");
    }
    if (open(options)) return run(options);
    sparse::Result result;
    result.outcome.stopped = "terminated";
    return result;
  }

  /// False if the caller would not wait. Building an RTL model can take minutes.
  bool open(const RunOptions& options) {
    size_core();
    proof_.emplace(inner_, solver::steps_to_defer(machine_.backend()), listener_);
    loaded_ = 0;
    steps_ = 0;
    const StopScope scope(options.terminate);
    try {
      session_ = machine_.open(&*proof_);
    } catch (const Error&) {
      if (!scope.stopped()) throw;
    }
    if (scope.stopped()) session_.reset();
    return session_ != nullptr;
  }

  void size_core() {
    const solver::PhaseTimer timer(seconds_, "prepare");
    if (!machine_.is_hardware() || machine_.core_is_given()) return machine_.fit(inner_);
    try {
      machine_.fit(incremental::enlarged(inner_));
      const int most = describe_core(options_.engine).verilator_variables;
      if (!machine_.backend().runs_rtl || machine_.config()->variables() <= most) return;
    } catch (const Error&) {
      // No core has that much room to spare.
    }
    machine_.fit(inner_);
  }

  sparse::Result run(const RunOptions& options) {
    const double checked_before = proof_->seconds();
    sparse::Result result;
    {
      const solver::PhaseTimer timer(seconds_, "engine");
      session_->declare(inner_.variables());
      for (; loaded_ < inner_.size(); ++loaded_) {
        proof_->number_next_given(session_->add(inner_.clause(loaded_)));
      }
      result = session_->solve(assumed_, options);
    }
    const double checking = proof_->seconds() - checked_before;
    if (checking > 0) solver::book_as_certify(seconds_, checking);
    return result;
  }

  void certify(sparse::Result result, Solution& solution) {
    const solver::PhaseTimer timer(seconds_, "certify");
    Outcome& outcome = result.outcome;
    if (outcome.claim == Status::kSatisfiable) {
      check_model(std::exchange(outcome.model, std::nullopt).value_or(Model{}));
    } else if (outcome.claim == Status::kUnsatisfiable) {
      proof_->check_failure(assumed_, result.failed, result.conclusion);
      solution.failed = std::move(result.failed);
      for (Literal& literal : solution.failed) literal = numbers_.outer(literal);
      solution.proof_steps = proof_->steps() - std::exchange(steps_, proof_->steps());
    }
    solution.status = outcome.claim;
    if (solution.status != Status::kUnknown) solution.certified_by = "engine";
    solution.stopped = outcome.stopped;
    solution.notes.insert(solution.notes.end(), outcome.notes.begin(), outcome.notes.end());
    solution.outcome = std::move(outcome);
  }

  void check_model(Model model) {
    models_.check(std::move(model));
    for (const Literal literal : assumed_) {
      if (models_.model()[std::abs(literal) - 1] == (literal > 0)) continue;
      throw InvalidCertificate(
          fmt::format("the model contradicts the assumption {}", numbers_.outer(literal)));
    }
  }

  const SolveOptions options_;
  solver::PhaseSeconds seconds_;
  solver::Machine machine_;

  Formula given_;
  solver::VariableNumbers numbers_;
  Formula inner_;  // The engine and the checkers see only this, in the numbers of numbers_.
  std::vector<Literal> assumed_;
  std::vector<Literal> scratch_;
  std::vector<Literal> learned_;

  GrowingModel models_{inner_};
  solver::GrowingProof::Listener listener_;
  std::optional<solver::GrowingProof> proof_;
  std::unique_ptr<sparse::Session> session_;
  std::size_t loaded_ = 0;   // clauses that the session has
  std::uint64_t steps_ = 0;  // checked up to the latest unsatisfiable answer
};

IncrementalSolver::IncrementalSolver(const SolveOptions& options)
    : state_(std::make_unique<State>(options)) {}

IncrementalSolver::~IncrementalSolver() = default;

void IncrementalSolver::add(Span<Literal> clause) {
  state_->add(clause);
}

const Formula& IncrementalSolver::formula() const {
  return state_->given();
}

Solution IncrementalSolver::solve(Span<Literal> assumptions, const RunOptions& options) {
  Solution solution = decide(assumptions, options);
  if (solution.status == Status::kSatisfiable) {
    solution.outcome.model = solution.model = state_->model();
  }
  return solution;
}

Solution IncrementalSolver::decide(Span<Literal> assumptions, const RunOptions& options) {
  return state_->decide(assumptions, options);
}

bool IncrementalSolver::is_true(Literal literal) const {
  return state_->is_true(literal);
}

void IncrementalSolver::on_learned(std::size_t max_size, Learner learner) {
  state_->on_learned(max_size, std::move(learner));
}

}  // namespace satfab
