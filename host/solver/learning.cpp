#include "satfab/solver/learning.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "satfab/common/misfit.hpp"
#include "satfab/engines/sparse/one_shot.hpp"
#include "satfab/engines/sparse/sizing.hpp"
#include "satfab/simplify/simplifier.hpp"
#include "satfab/solver/feed.hpp"

namespace satfab::solver {
namespace learning {
namespace {

std::size_t count_literals(const Formula& formula) {
  std::size_t literals = 0;
  for (std::size_t index = 0; index < formula.size(); ++index) {
    literals += formula.clause(index).size();
  }
  return literals;
}

SimplifyResult summary_of(const Feed& given, const simplifier::Result& result) {
  SimplifyResult summary;
  summary.refuted = result.refuted;
  summary.saturated = !result.refuted && !result.limited;
  summary.work = result.work;
  summary.derived = summary.lemmas = result.steps;
  const std::vector<ClauseId>& ids = result.left.ids;
  summary.added =
      std::count_if(ids.begin(), ids.end(), [&](ClauseId id) { return id >= given.next_id; });
  summary.removed = given.ids.size() + summary.added - ids.size();
  summary.counts = result.counts;
  summary.counts["variables"] = result.size.variables;
  summary.counts["clauses"] = result.size.clauses;
  summary.counts["literals"] = result.size.literals;
  return summary;
}

/// Whether a search should give up what it has learned, for the simplified formula.
bool is_worth_a_new_start(const simplifier::Result& result) {
  constexpr double kShare = 0.95;
  const simplifier::Size& before = result.propagated;
  const simplifier::Size& after = result.size;
  // Fewer variables are no gain where the literals grow as much, as in random formulas.
  const auto bulk = [](const simplifier::Size& size) {
    return static_cast<double>(size.variables) * static_cast<double>(size.literals);
  };
  return after.clauses <= kShare * before.clauses || bulk(after) <= kShare * bulk(before);
}

/// One session on one form of the formula. Each has a proof of its own, so the steps of a search
/// that is given up need no check.
struct Search {
  Search(Feed given, std::shared_ptr<StreamedProof> steps)
      : feed(std::move(given)), proof(std::move(steps)), renumbering(feed, *proof) {}

  Feed feed;
  std::shared_ptr<StreamedProof> proof;
  Renumbering renumbering;
  std::unique_ptr<sparse::Session> session;
};

class Learner {
 public:
  Learner(const Formula& formula, const SolveOptions& options, Machine& machine,
          PhaseSeconds& seconds, Attempt& attempt, bool can_start_again)
      : formula_(formula),
        options_(options),
        machine_(machine),
        seconds_(seconds),
        attempt_(attempt),
        can_start_again_(can_start_again) {}

  void solve() {
    {
      const PhaseTimer timer(seconds_, "prepare");
      Feed feed = make_feed(formula_, feed_steps_);
      search_.emplace(std::move(feed), new_proof());
      publish_search();
    }
    if (options_.simplify == Simplify::kOff) {
      machine_.fit(search_->feed.formula);
    } else {
      const bool tries = options_.simplify == Simplify::kAuto && fits(search_->feed.formula);
      if ((tries && search_briefly()) || !simplify()) return;
    }
    run(remaining());
  }

 private:
  std::shared_ptr<StreamedProof> new_proof() const {
    auto proof = std::make_shared<StreamedProof>(formula_, steps_to_defer(machine_.backend()),
                                                 options_.proof != nullptr);
    feed_steps_.replay(*proof);
    return proof;
  }

  /// Tells the attempt which search its outcome belongs to.
  void publish_search() {
    attempt_.stream = search_->proof;
    attempt_.problem.variables = search_->feed.formula.variables();
    attempt_.problem.external = search_->feed.external;
  }

  /// The software engine obeys the variables of a configuration too.
  void fit(const Formula& formula) {
    machine_.fit(formula);
    if (machine_.core_is_given()) sparse::check_variables(formula.variables(), *machine_.config());
  }

  bool fits(const Formula& formula) {
    try {
      fit(formula);
    } catch (const Error&) {
      return false;
    }
    return true;
  }

  /// The first search of Simplify::kAuto. Its budget grows with the literals, as the cost of
  /// simplifying does. Returns whether the attempt ends with it.
  bool search_briefly() {
    const std::uint64_t literals = count_literals(search_->feed.formula);
    RunOptions brief = options_.run;
    bool spent = false;
    if (machine_.is_hardware()) {
      const std::uint64_t budget = options_.auto_cycles * (10'000 + literals) / 1000 + 1;
      if (brief.max_cycles == 0 || brief.max_cycles > budget) brief.max_cycles = budget;
    } else {
      // Decisions are no measure of time here: one may cost ten propagations or ten thousand.
      const std::uint64_t budget = options_.auto_decisions * (50'000 + literals) / 10'000;
      brief.on_sample = [&, budget](const Counters& counters) {
        spent = counters.at("propagations") > budget;
        if (options_.run.on_sample) options_.run.on_sample(counters);
      };
      brief.terminate = [&] {
        return spent || (options_.run.terminate && options_.run.terminate());
      };
    }
    run(brief);

    const Outcome& outcome = attempt_.outcome;
    if (outcome.claim != Status::kUnknown || options_.run.deadline.expired()) return true;
    const char* unit = machine_.is_hardware() ? "cycles" : "propagations";
    const std::uint64_t used = outcome.cycles ? outcome.cycles->solve : outcome.counters.at(unit);
    const auto reached = [](std::uint64_t count, std::uint64_t limit) {
      return limit != 0 && count >= limit;
    };
    if (machine_.is_hardware()
            ? reached(used, options_.run.max_cycles)
            : reached(outcome.counters.at("decisions"), options_.run.max_decisions)) {
      return true;
    }
    may_resume_ = machine_.is_hardware() ? used >= brief.max_cycles : spent;
    if (!may_resume_ && outcome.stopped == "terminated") return true;
    attempt_.outcome.notes.assign(
        1,
        fmt::format("the search had not finished after {} {}, so the host stepped in", used, unit));
    return false;
  }

  /// The user's limits, less what a first search has used.
  RunOptions remaining() const {
    RunOptions rest = options_.run;
    const Outcome& outcome = attempt_.outcome;
    if (outcome.cycles) {
      if (rest.max_cycles != 0) rest.max_cycles -= outcome.cycles->solve;
    } else if (!outcome.counters.empty() && rest.max_decisions != 0) {
      rest.max_decisions -= outcome.counters.at("decisions");
    }
    return rest;
  }

  /// Chooses the formula to search, and fits the machine to it. False if no search is needed.
  bool simplify() {
    const std::shared_ptr<StreamedProof> proof = search_->session ? new_proof() : search_->proof;
    simplifier::Result result = run_simplifier(*proof);
    attempt_.simplified = summary_of(search_->feed, result);
    if (result.refuted) {
      attempt_.stream = proof;
      attempt_.outcome.claim = Status::kUnsatisfiable;
      attempt_.outcome.stopped.clear();
      return false;
    }
    if (may_resume_ && !is_worth_a_new_start(result)) {
      return keep_formula("simplifying gained little, so the search went on where it was");
    }
    if (!take_on(result.left.formula)) {
      if (!search_->session) search_.emplace(Feed(std::move(search_->feed)), new_proof());
      return keep_formula("the core holds the formula only as it was before simplifying");
    }
    search_.emplace(std::move(result.left), proof);
    attempt_.extension = std::move(result.extension);
    publish_search();
    return true;
  }

  /// Fits the machine to the simplified formula, or else returns false and leaves it fitted to the
  /// original. A core that has run is kept, since another may take minutes to build.
  bool take_on(const Formula& simplified) {
    if (search_->session) return machine_.holds(simplified);
    try {
      fit(simplified);
    } catch (const Error& refusal) {
      if (fits(search_->feed.formula)) return false;
      throw Misfit(fmt::format("even after simplifying, {}", refusal.what()));
    }
    return true;
  }

  bool keep_formula(const char* reason) {
    attempt_.simplified->added = attempt_.simplified->removed = attempt_.simplified->lemmas = 0;
    attempt_.outcome.notes.emplace_back(reason);
    publish_search();
    return true;
  }

  simplifier::Result run_simplifier(StreamedProof& proof) {
    simplifier::Options target;
    if (machine_.config()) target.variables = machine_.config()->variables();
    const double checked_before = proof.seconds();
    simplifier::Result result;
    try {
      const PhaseTimer timer(seconds_, "simplify");
      result = simplifier::simplify(search_->feed, formula_.variables(), proof, target,
                                    options_.run.deadline);
    } catch (const InvalidCertificate& fault) {
      throw Error(fmt::format("the simplifier is faulty, for its evidence fails the check: {}",
                              fault.what()));
    }
    book_as_certify(seconds_, proof.seconds() - checked_before, "simplify");
    return result;
  }

  /// Starts or resumes the search. The attempt's outcome then covers all searches so far.
  void run(RunOptions limits) {
    Search& search = *search_;
    Outcome& outcome = attempt_.outcome;
    Outcome earlier;
    earlier.counters = outcome.counters;
    earlier.cycles = outcome.cycles;
    earlier.notes = outcome.notes;
    if (limits.on_sample && !earlier.counters.empty()) {
      limits.on_sample = [this, before = sample_of(earlier)](const Counters& own) {
        Counters counters = before;
        for (const auto& [name, count] : own) counters[name] += count;
        options_.run.on_sample(counters);
      };
    }
    const bool starts = !search.session;
    if (starts) search.session = machine_.open(&search.renumbering);
    if (starts && can_start_again_) search.session->promise_one_formula();
    const double checked_before = search.proof->seconds();
    try {
      const PhaseTimer timer(seconds_, "engine");
      if (starts) sparse::load_formula(*search.session, search.feed.formula, limits.deadline);
      outcome = search.session->solve({}, limits).outcome;
    } catch (const InvalidCertificate& fault) {
      throw Error(
          fmt::format("{} on the {} backend is faulty, for its evidence fails the check: {}",
                      attempt_.engine, options_.backend, fault.what()));
    }
    book_as_certify(seconds_, search.proof->seconds() - checked_before);
    add_earlier_counts(earlier, outcome);
    outcome.notes.insert(outcome.notes.begin(), earlier.notes.begin(), earlier.notes.end());
    if (options_.run.on_sample) options_.run.on_sample(sample_of(outcome));
  }

  static Counters sample_of(const Outcome& outcome) {
    Counters counters = outcome.counters;
    if (outcome.cycles) counters["cycles"] = outcome.cycles->solve;
    return counters;
  }

  const Formula& formula_;
  const SolveOptions& options_;
  Machine& machine_;
  PhaseSeconds& seconds_;
  Attempt& attempt_;
  bool can_start_again_;
  RecordedProof feed_steps_;  // those of make_feed(), with which each proof starts
  std::optional<Search> search_;
  bool may_resume_ = false;  // The first search was stopped by its budget alone.
};

}  // namespace
}  // namespace learning

void run_learning(const Formula& formula, const SolveOptions& options, Machine& machine,
                  PhaseSeconds& seconds, Attempt& attempt) {
  try {
    learning::Learner(formula, options, machine, seconds, attempt, true).solve();
  } catch (const sparse::ProofLost& loss) {
    attempt.outcome = {};
    attempt.simplified.reset();
    attempt.extension = {};
    learning::Learner(formula, options, machine, seconds, attempt, false).solve();
    attempt.outcome.notes.push_back(
        fmt::format("{}, so the search began again at the link's pace", loss.what()));
  }
  if (options.jobs > 1) attempt.outcome.notes.push_back(attempt.engine + " searches on one thread");
}

}  // namespace satfab::solver
