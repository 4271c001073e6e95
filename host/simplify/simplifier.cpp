// The order of the techniques, and what each may spend.

#include "satfab/simplify/simplifier.hpp"

#include <algorithm>

#include "satfab/simplify/addition.hpp"
#include "satfab/simplify/congruence.hpp"
#include "satfab/simplify/elimination.hpp"
#include "satfab/simplify/equivalences.hpp"
#include "satfab/simplify/probing.hpp"

namespace satfab::simplifier {
namespace {

/// The steps of one turn, for each of the formula's literals.
constexpr std::uint64_t kCongruenceEffort = 50;
constexpr std::uint64_t kSubsumptionEffort = 40;
constexpr std::uint64_t kProbingEffort = 6;
constexpr std::uint64_t kEliminationEffort = 150;
constexpr std::uint64_t kAdditionEffort = 4;
/// A turn also gets these steps, which take a few milliseconds.
constexpr std::uint64_t kBaseSteps = 1'000'000;

constexpr int kCongruenceTurns = 4;
/// Clauses that an elimination may add: as a rule, and to make a formula fit.
constexpr std::int64_t kUsualGrowth = 4;
constexpr std::int64_t kUtmostGrowth = 64;

/// From so many literals on, samples decide whether a formula is worth the whole schedule.
constexpr std::size_t kSampledLiterals = 1 << 17;
constexpr std::uint32_t kSampledVariables = 512;
constexpr std::uint32_t kSampledClauses = 2048;
/// If it is not, each turn gets this fraction of its steps.
constexpr std::uint64_t kBriefDivisor = 8;

/// Under 2%.
bool is_little(std::uint64_t part, std::uint64_t whole) {
  return 50 * part < whole;
}

/// Long resolvents of short clauses are what harms a search, so literals have a bound of their own.
Growth growth_of(std::int64_t clauses) {
  return {clauses, 4 + 3 * clauses};
}

class Schedule {
 public:
  Schedule(Database& db, const Options& options, Result& result)
      : db_(db),
        options_(options),
        result_(result),
        subsumption_(db),
        elimination_(db, subsumption_) {
    for (const char* name : {"substituted", "congruent", "probed", "new_variables"}) {
      result.counts[name] = 0;
    }
  }

  void run() {
    substitute();
    if (!seems_simplified() || brief_turns_find_much()) {
      merge_gates_and_subsume();
      probe_literals();
      if (options_.elimination) eliminate_variables();
    }
    if (options_.addition && db_.used_variables() < options_.variables) {
      const std::size_t room = options_.variables - db_.used_variables();
      counted("new_variables", kAdditionEffort,
              [&](Database& db) { return add_variables(db, room); });
    }
    result_.counts["subsumed"] = subsumption_.subsumed;
    result_.counts["strengthened"] = subsumption_.strengthened;
    result_.counts["eliminated"] = elimination_.eliminated;
  }

 private:
  template <typename Technique>
  void turn(std::uint64_t effort, const Technique& technique) {
    if (db_.refuted()) return;
    db_.collect();
    db_.allow((kBaseSteps + effort * result_.propagated.literals) / (brief_ ? kBriefDivisor : 1));
    if (db_.may_go_on()) technique();
    result_.limited = result_.limited || (!db_.refuted() && !db_.may_go_on());
  }

  /// Returns what the technique does, and adds it to the count of that name.
  template <typename Technique>
  std::uint64_t counted(const char* name, std::uint64_t effort, const Technique& technique) {
    std::uint64_t found = 0;
    turn(effort, [&] { found = technique(db_); });
    result_.counts[name] += found;
    return found;
  }

  /// This one always runs to its end, so its effort only has to be ample.
  void substitute() {
    if (options_.equivalences) counted("substituted", kEliminationEffort, substitute_equivalents);
  }

  void subsume() {
    turn(kSubsumptionEffort, [&] { subsumption_.try_all_clauses(); });
  }

  void probe_literals() {
    if (options_.probing && counted("probed", kProbingEffort, probe) != 0) substitute();
  }

  /// Tests `count` places below `end`, of those that exist. Steps of the golden ratio spread them
  /// evenly, and follow no period of the formula.
  template <typename Exists, typename Test>
  bool passes_rarely(std::uint32_t count, std::uint64_t end, const Exists& exists,
                     const Test& test) {
    std::uint32_t tested = 0;
    std::uint32_t passed = 0;
    for (std::uint32_t step = 0; step < 64 * count && tested < count; ++step) {
      const auto place = static_cast<std::uint32_t>(end * (step * 0x9e3779b9U) >> 32);
      if (!exists(place)) continue;
      ++tested;
      passed += test(place) ? 1 : 0;
      if (!is_little(passed, count) || !db_.may_go_on()) return false;
    }
    return tested == count;
  }

  /// Many large formulas come simplified, and trying all their variables and clauses in vain can
  /// take as long as the search. One that has to shrink to fit is always tried.
  bool seems_simplified() {
    if (db_.live_literals() < kSampledLiterals || db_.used_variables() > options_.variables) {
      return false;
    }
    db_.allow(kBaseSteps + kSubsumptionEffort * result_.propagated.literals);
    return passes_rarely(
               kSampledVariables, db_.variables(), [&](Var var) { return db_.used(var); },
               [&](Var var) { return elimination_.would_eliminate(var, growth_of(0)); }) &&
           passes_rarely(
               kSampledClauses, db_.end(), [&](Ref ref) { return db_.size(ref) != 0; },
               [&](Ref ref) { return subsumption_.would_hit(ref); });
  }

  /// Runs the techniques that the samples say nothing about. Unless they find much, the turns that
  /// follow stay brief.
  bool brief_turns_find_much() {
    const std::size_t variables = db_.used_variables();
    merge_gates();
    brief_ = true;
    probe_literals();
    brief_ = is_little(variables - db_.used_variables(), variables);
    result_.limited = brief_ && !db_.refuted();
    return !brief_;
  }

  std::uint64_t merge_gates() {
    const std::uint64_t found =
        options_.congruence ? counted("congruent", kCongruenceEffort, close_congruence) : 0;
    if (found != 0) substitute();
    return found;
  }

  /// A gate with a constant or a repeated input takes the shape of a simpler one only after
  /// propagation and strengthening, so a turn that found much is followed by another.
  void merge_gates_and_subsume() {
    for (int turns = 0; turns < kCongruenceTurns; ++turns) {
      const std::uint64_t found = merge_gates();
      subsume();
      if (50 * found <= db_.used_variables()) return;
      substitute();
    }
  }

  /// The bound widens by steps, so that cheap variables go before any costly one. A large formula
  /// that yields little to a narrow bound has been simplified before, and is spared the wider ones.
  void eliminate_variables() {
    bool promising = true;
    for (std::int64_t clauses = 0; clauses <= kUtmostGrowth;
         clauses = std::max<std::int64_t>(2 * clauses, 4)) {
      const bool wanted = promising && clauses <= kUsualGrowth;
      const std::size_t variables = db_.used_variables();
      if (!wanted && variables <= options_.variables) return;
      const std::uint64_t work = db_.work();
      turn(kEliminationEffort,
           [&] { elimination_.run(growth_of(clauses), wanted ? 0 : options_.variables); });
      const std::size_t gone = variables - db_.used_variables();
      promising = promising && (!is_little(gone, variables) || db_.work() - work < kBaseSteps);
      if (gone == 0) continue;
      substitute();
      subsume();
    }
  }

  Database& db_;
  const Options& options_;
  Result& result_;
  Subsumption subsumption_;
  Elimination elimination_;
  bool brief_ = false;
};

Size size_of(const Database& db) {
  if (db.refuted()) return {0, 1, 0};
  return {db.used_variables(), db.live_clauses(), db.live_literals()};
}

}  // namespace

Result simplify(const NumberedFormula& given, int user_variables, ProofSink& proof,
                const Options& options, const Deadline& deadline) {
  Result result;
  Database db(given, user_variables, proof, deadline);
  db.propagate();
  result.propagated = size_of(db);
  Schedule(db, options, result).run();
  result.counts["units"] = db.units();
  result.refuted = db.refuted();
  result.work = db.work();
  result.size = size_of(db);
  result.left = db.finish(result.extension);
  result.steps = result.left.next_id - given.next_id;
  return result;
}

}  // namespace satfab::simplifier
