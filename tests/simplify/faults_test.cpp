// Faults put into the simplifier's steps and into its extension of models must be caught.

#include "satfab/engines/sparse/one_shot.hpp"
#include "satfab/simplify/addition.hpp"
#include "satfab/simplify/congruence.hpp"
#include "satfab/simplify/elimination.hpp"
#include "satfab/simplify/equivalences.hpp"
#include "satfab/simplify/probing.hpp"
#include "satfab/solver/certify.hpp"
#include "satfab/solver/feed.hpp"
#include "satfab/tests/simplify/shapes.hpp"

namespace satfab::testing::simplify_faults {
namespace {

using simplifier::Database;
using simplify_shapes::Builder;
using simplify_shapes::Literals;
using simplify_shapes::sparse_in_software;
using Step = RecordedProof::Step;

/// The steps that one technique adds, after those that lead up to it.
struct Steps {
  std::vector<Step> all;
  std::size_t first_own = 0;
};

/// Leaves a number free for each variable after the formula's own.
Steps steps_of(const Formula& formula, void (*technique)(Database&)) {
  Formula padded = formula;
  for (int v = 1; v <= formula.variables(); ++v) padded.add_clause({v, -v});
  RecordedProof proof;
  const Deadline never;
  Database db(solver::make_feed(padded, proof), formula.variables(), proof, never);
  if (technique != nullptr) db.propagate();
  const std::size_t before = proof.steps.size();
  db.allow(1'000'000);
  if (technique == nullptr) {
    db.propagate();
  } else if (!db.refuted()) {
    technique(db);
  }
  Steps steps;
  for (std::size_t index = 0; index < proof.steps.size(); ++index) {
    if (proof.steps[index].id == 0) continue;
    steps.all.push_back(proof.steps[index]);
    if (index < before) ++steps.first_own;
  }
  return steps;
}

/// Tries to refute a satisfiable formula by way of the last step, which is faulty: with units that
/// fix a model in which its clause is false, and a search for the rest. Returns whether that could
/// be done, in which case the check must fail.
bool forge_refutation(const Formula& formula, const std::vector<Step>& steps) {
  Formula against = formula;
  for (std::size_t index = 0; index + 1 < steps.size(); ++index) {
    against.add_clause(steps[index].literals);
  }
  for (const Literal literal : steps.back().literals) against.add_clause({-literal});
  const Solution witness = solve(against, sparse_in_software(Simplify::kOff));
  if (witness.status != Status::kSatisfiable) return false;

  Formula fixed = formula;
  for (int v = 1; v <= formula.variables(); ++v) fixed.add_clause({witness.model[v - 1] ? v : -v});
  EXPECT_TRUE(oracle_satisfiable(fixed));
  Formula misled = fixed;
  for (const Step& step : steps) misled.add_clause(step.literals);
  RecordedProof search;
  const auto session = find_engine(kLearningEngine).open(&search, std::nullopt);
  sparse::load_formula(*session, misled, {});
  if (session->solve({}, {}).outcome.claim != Status::kUnsatisfiable) return false;

  const std::string error = error_of([&] {
    solver::StreamedProof proof(fixed, 1 << 20, false);
    for (const Step& step : steps) proof.add(step.id, step.literals, step.hints);
    search.replay(proof);
    proof.conclude();
  });
  EXPECT_THAT(error, ::testing::StartsWith("step " + std::to_string(steps.back().id) + ":"));
  return true;
}

void expect_faults_are_caught(void (*technique)(Database&)) {
  constexpr int kWanted = 40;
  int caught = 0;
  for (int seed = 0; seed < 3000 && caught < kWanted; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Formula formula = Builder(random).mixed();
    Steps steps = steps_of(formula, technique);
    if (steps.first_own == steps.all.size()) continue;
    steps.all.resize(steps.first_own + random() % (steps.all.size() - steps.first_own) + 1);
    Literals& literals = steps.all.back().literals;
    if (literals.empty()) continue;
    const auto victim = literals.begin() + random() % literals.size();
    if (seed % 2 == 0) {
      *victim = -*victim;
    } else {
      literals.erase(victim);
    }
    caught += forge_refutation(formula, steps.all) ? 1 : 0;
  }
  EXPECT_EQ(caught, kWanted);
}

TEST(SimplifierFaults, InUnits) {
  expect_faults_are_caught(nullptr);
}

TEST(SimplifierFaults, InSubstitution) {
  expect_faults_are_caught([](Database& db) { simplifier::substitute_equivalents(db); });
}

TEST(SimplifierFaults, InCongruence) {
  expect_faults_are_caught([](Database& db) { simplifier::close_congruence(db); });
}

TEST(SimplifierFaults, InStrengthening) {
  expect_faults_are_caught([](Database& db) { simplifier::Subsumption(db).try_all_clauses(); });
}

TEST(SimplifierFaults, InProbing) {
  expect_faults_are_caught([](Database& db) { simplifier::probe(db); });
}

TEST(SimplifierFaults, InElimination) {
  expect_faults_are_caught([](Database& db) {
    simplifier::Subsumption subsumption(db);
    while (db.take_new_clause() != simplifier::kNone) continue;
    simplifier::Elimination(db, subsumption).run({4, 16}, 0);
  });
}

TEST(SimplifierFaults, InAddition) {
  expect_faults_are_caught([](Database& db) { simplifier::add_variables(db, 100); });
}

/// A clause that is wrongly removed, by subsumption or otherwise, shows in the same way.
TEST(SimplifierFaults, InTheExtensionOfAModel) {
  const SolveOptions options = sparse_in_software(Simplify::kOn);
  int caught = 0;
  for (int seed = 0; seed < 400; ++seed) {
    std::mt19937 random(seed);
    const Formula formula = Builder(random).mixed();
    solver::PhaseSeconds seconds;
    solver::Attempt run = solver::attempt(formula, options, seconds);
    if (run.outcome.claim != Status::kSatisfiable || run.extension.size() == 0) continue;
    const simplifier::Extension right = std::exchange(run.extension, {});
    const std::size_t victim = random() % right.size();
    for (std::size_t index = 0; index < right.size(); ++index) {
      Literals clause(right.clause(index).begin(), right.clause(index).end());
      if (index == victim) clause[0] = -clause[0];
      if (index != victim || seed % 2 == 0) run.extension.push(clause);
    }
    Solution solution;
    const std::string error = error_of([&] { solver::certify(formula, run, options, solution); });
    if (satisfies(formula, solution.model)) continue;
    EXPECT_THAT(error, ::testing::HasSubstr("the model does not satisfy clause")) << seed;
    EXPECT_EQ(solution.status, Status::kUnknown);
    ++caught;
  }
  EXPECT_GT(caught, 30);
}

}  // namespace
}  // namespace satfab::testing::simplify_faults
