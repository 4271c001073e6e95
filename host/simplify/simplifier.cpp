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
    merge_gates_and_subsume();
    if (options_.probing && counted("probed", kProbingEffort, probe) != 0) substitute();
    if (options_.elimination) eliminate_variables();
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
    db_.allow(kBaseSteps + effort * result_.propagated.literals);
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

  /// A gate with a constant or a repeated input takes the shape of a simpler one only after
  /// propagation and strengthening, so a turn that found much is followed by another.
  void merge_gates_and_subsume() {
    for (int turns = 0; turns < kCongruenceTurns; ++turns) {
      const std::uint64_t found =
          options_.congruence ? counted("congruent", kCongruenceEffort, close_congruence) : 0;
      if (found != 0) substitute();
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
      promising = promising && (50 * gone >= variables || db_.work() - work < kBaseSteps);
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
