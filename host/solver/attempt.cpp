#include "satfab/solver/attempt.hpp"

#include <fmt/core.h>

#include <utility>

#include "satfab/engines/expired.hpp"
#include "satfab/engines/fabric/order.hpp"
#include "satfab/solver/hand_over.hpp"
#include "satfab/solver/learning.hpp"
#include "satfab/solver/machine.hpp"
#include "satfab/solver/threads.hpp"

namespace satfab::solver {
namespace {

class Runner {
 public:
  Runner(const SolveOptions& options, PhaseSeconds& seconds, Attempt& attempt)
      : options_(options), seconds_(seconds), attempt_(attempt), run_(options.run) {
    attempt_.engine = options.engine;
    attempt_.config = run_.config;
  }

  void solve(const Formula& formula) {
    machine_.emplace(options_, seconds_);
    attempt_.engine = machine_->engine().name;
    if (find_empty_clause(formula)) {
      return skip_engine(Status::kUnsatisfiable, "the formula has an empty clause");
    }
    if (machine_->engine().learns() && formula.size() != 0) {
      run_learning(formula, options_, *machine_, seconds_, attempt_);
      if (attempt_.outcome.counters.empty()) claim_without_run(attempt_.outcome.claim);
      return;
    }
    prepare(formula);
    if (attempt_.problem.variables == 0 || machine_->engine().learns()) {
      return skip_engine(Status::kSatisfiable, "no clause constrains anything");
    }
    machine_->fit(attempt_.problem);

    const bool searching = attempt_.numbering == Numbering::kSearch;
    if (searching && options_.simplify == Simplify::kOn) {
      simplify_problem();
      if (attempt_.refuted_on_host()) return claim_without_run(Status::kUnsatisfiable);
    }
    if (searching && options_.simplify == Simplify::kAuto && may_gain_by_simplifying(formula)) {
      run_with_budget(formula);
    } else {
      attempt_.outcome = run(formula, run_);
    }
  }

  void finish() {
    if (!machine_) return;
    attempt_.config = machine_->config();
    machine_->finish();
  }

  void claim_without_run(Status claim) {
    Outcome& outcome = attempt_.outcome;
    outcome.claim = claim;
    if (!machine_) return;
    if (machine_->is_hardware()) outcome.cycles = Cycles{};
    for (const std::string& name : machine_->engine().main_counters) outcome.counters[name] = 0;
  }

 private:
  void prepare(const Formula& formula) {
    const PhaseTimer timer(seconds_, "prepare");
    const bool searches = machine_->engine().searches && run_.search;
    attempt_.numbering = searches ? Numbering::kSearch : Numbering::kKeep;
    attempt_.problem = narrow(formula, attempt_.numbering);
    if (searches) order_variables(attempt_.problem);
  }

  void skip_engine(Status claim, const char* reason) {
    claim_without_run(claim);
    if (claim == Status::kSatisfiable) attempt_.outcome.model = Model{};
    attempt_.outcome.notes.push_back(fmt::format("{}, so no engine ran", reason));
  }

  Outcome run(const Formula& formula, const RunOptions& options) {
    const bool threaded = options_.jobs > 1 && attempt_.numbering == Numbering::kSearch &&
                          !machine_->is_hardware() && !options.want_table &&
                          options.max_decisions == 0;
    if (!threaded) return machine_->run(attempt_.problem, options);
    return run_in_threads(formula, options_, *machine_, seconds_, attempt_);
  }

  /// On hard random 3-SAT, resolution gains less than starting again loses. Small formulas finish
  /// within the budget, and are spared the look.
  bool may_gain_by_simplifying(const Formula& formula) const {
    constexpr int kSmall = 150;
    return attempt_.problem.variables <= kSmall || !looks_like_hard_random(formula);
  }

  /// A core cannot take clauses in mid-search, so it starts again after the host has stepped in.
  void run_with_budget(const Formula& formula) {
    const bool hardware = machine_->is_hardware();
    const std::uint64_t budget = hardware ? options_.auto_cycles : options_.auto_decisions;
    RunOptions options = run_;
    std::uint64_t& limit = hardware ? options.max_cycles : options.max_decisions;
    const std::uint64_t user_limit = limit;
    if (user_limit == 0 || user_limit > budget) limit = budget;

    Outcome& outcome = attempt_.outcome;
    outcome = run(formula, options);
    if (outcome.claim != Status::kUnknown || run_.deadline.expired()) return;
    const std::uint64_t used =
        hardware ? outcome.cycles.value_or(Cycles{}).solve : outcome.counters["decisions"];
    if (user_limit != 0 && (user_limit <= budget || user_limit <= used)) return;

    const std::string note =
        fmt::format("the search had not finished after {} {}, so the host stepped in", used,
                    hardware ? "cycles" : "decisions");
    simplify_problem();
    if (attempt_.refuted_on_host()) {
      outcome.claim = Status::kUnsatisfiable;
      outcome.stopped.clear();
    } else {
      limit = user_limit == 0 ? 0 : user_limit - used;
      add_earlier_counts(std::exchange(outcome, run(formula, options)), outcome);
    }
    outcome.notes.push_back(note);
  }

  void simplify_problem() {
    const PhaseTimer timer(seconds_, "simplify");
    SimplifyLimits limits;
    if (const auto limit = machine_->engine().clauses_for_literal;
        limit != nullptr && machine_->core_is_given()) {
      limits.max_occurrences = limit(*machine_->config());
    }
    Problem before = attempt_.problem;
    attempt_.simplified = simplify(attempt_.problem, attempt_.lemmas, limits, run_.deadline);
    if (attempt_.refuted_on_host()) {
      attempt_.problem = std::move(before);  // The trace so far belongs to this one.
      return;
    }
    order_variables(attempt_.problem);
    try {
      machine_->fit(attempt_.problem);
    } catch (const Error&) {
      // The core cannot hold the new clauses, and can do without them.
      attempt_.problem = std::move(before);
      attempt_.lemmas.steps.clear();
      attempt_.simplified->added = attempt_.simplified->removed = attempt_.simplified->lemmas = 0;
      machine_->fit(attempt_.problem);
    }
  }

  const SolveOptions& options_;
  PhaseSeconds& seconds_;
  Attempt& attempt_;
  const RunOptions& run_;
  std::optional<Machine> machine_;
};

}  // namespace

void prove_preparation(const Formula& formula, const Attempt& attempt, ProofSink& sink) {
  // Narrowing again for its steps keeps them out of memory, and out of a model's certificate.
  if (attempt.problem.next_id != static_cast<ClauseId>(formula.size()) + 1) {
    narrow(formula, attempt.numbering, &sink);
  }
  attempt.lemmas.replay(sink);
}

void add_earlier_counts(const Outcome& earlier, Outcome& outcome) {
  for (const auto& [name, count] : earlier.counters) outcome.counters[name] += count;
  if (!earlier.cycles || !outcome.cycles) return;
  outcome.cycles->load += earlier.cycles->load;
  outcome.cycles->solve += earlier.cycles->solve;
  outcome.cycles->read += earlier.cycles->read;
}

Attempt attempt(const Formula& formula, const SolveOptions& options, PhaseSeconds& seconds) {
  Attempt result;
  Runner runner(options, seconds, result);
  try {
    runner.solve(formula);
  } catch (const Error& error) {
    // Ctrl-C also ends the tools that build a model, which then report a failure.
    if (!interrupted() && dynamic_cast<const DeadlineExpired*>(&error) == nullptr) throw;
    if (result.outcome.counters.empty()) runner.claim_without_run(Status::kUnknown);
    result.outcome.trace.reset();
    result.outcome.stopped = Deadline::reason();
  }
  runner.finish();
  return result;
}

}  // namespace satfab::solver
