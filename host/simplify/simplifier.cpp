// The order of the techniques, and what each may spend.

#include "satfab/simplify/simplifier.hpp"

#include "satfab/simplify/elimination.hpp"
#include "satfab/simplify/equivalences.hpp"
#include "satfab/simplify/probing.hpp"

namespace satfab::simplifier {
namespace {

class Schedule {
 public:
  Schedule(Database& db, const Options& options, Result& result)
      : db_(db),
        options_(options),
        result_(result),
        subsumption_(db),
        elimination_(db, subsumption_) {}

  void run() {
    substitute();
    subsume();
    if (options_.probing && turn(10, [&] { return count("probed", probe(db_)); }) != 0) {
      substitute();
    }
    for (std::int64_t clauses = 0; clauses <= (options_.tight ? 4 : 8);
         clauses = std::max<std::int64_t>(2 * clauses, 4)) {
      eliminate({clauses, options_.tight ? 4 + 3 * clauses : 40 + 8 * clauses}, 0);
    }
    for (std::int64_t clauses = 4; clauses <= 64 && db_.used_variables() > options_.variables;
         clauses *= 2) {
      eliminate({clauses, 8 * clauses}, options_.variables);
    }
    result_.counts["subsumed"] = subsumption_.subsumed;
    result_.counts["strengthened"] = subsumption_.strengthened;
    result_.counts["eliminated"] = elimination_.eliminated;
  }

 private:
  /// Runs a technique with so many steps for each literal. Small formulas count as larger.
  template <typename Technique>
  std::uint64_t turn(std::uint64_t effort, const Technique& technique) {
    db_.collect();
    db_.allow(effort * (result_.propagated.literals + 20'000));
    if (!db_.may_go_on()) return 0;
    const std::uint64_t found = technique();
    result_.limited = result_.limited || (!db_.refuted() && !db_.may_go_on());
    return found;
  }

  std::uint64_t count(const char* name, std::uint64_t found) {
    result_.counts[name] += found;
    return found;
  }

  void substitute() {
    if (!options_.equivalences) return;
    turn(100, [&] { return count("substituted", substitute_equivalents(db_)); });
  }

  void subsume() {
    turn(60, [&] {
      subsumption_.try_all_clauses();
      return 0;
    });
  }

  void eliminate(const Growth& bound, std::size_t enough) {
    if (!options_.elimination) return;
    const std::uint64_t before = elimination_.eliminated;
    turn(200, [&] {
      elimination_.run(bound, enough);
      return 0;
    });
    if (elimination_.eliminated == before) return;
    substitute();
    subsume();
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
