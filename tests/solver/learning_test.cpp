// The solver's path for an engine that learns: its feed, its streamed proof, and the hand-over.

#include "satfab/cnf/dimacs.hpp"
#include "satfab/cnf/generate.hpp"
#include "satfab/driver/driver.hpp"
#include "satfab/engines/sparse/one_shot.hpp"
#include "satfab/report/counter_sampler.hpp"
#include "satfab/sim/backends.hpp"
#include "satfab/solver/growing_proof.hpp"
#include "satfab/solver/hand_over.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::learning_test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using Literals = std::vector<Literal>;
using Ids = std::vector<ClauseId>;

SolveOptions on(const std::string& backend, const std::string& engine = kDefaultEngine) {
  SolveOptions options;
  options.engine = engine;
  options.backend = backend;
  options.hand_over = true;
  options.connect = [](const CoreConfig& config) { return sim::connect("systemc", config); };
  return options;
}

RecordedProof steps_of(const Formula& formula) {
  RecordedProof steps;
  const auto session = find_engine(kLearningEngine).open(&steps, std::nullopt);
  sparse::load_formula(*session, formula, {});
  session->solve({}, {});
  return steps;
}

TEST(StreamedProof, ReplaysJustTheCheckedStepsWhateverItsCapacity) {
  const Formula formula = generate::pigeonhole(8, 7);
  const RecordedProof steps = steps_of(formula);
  for (const std::size_t capacity : {1, 5000, 1 << 30}) {
    solver::StreamedProof proof(formula, capacity, true);
    steps.replay(proof);
    const std::uint64_t checked = proof.conclude();
    LratChecker checker(formula);
    proof.replay(checker, {});
    EXPECT_TRUE(checker.refuted());
    EXPECT_EQ(checker.steps(), checked);
    EXPECT_EQ(proof.seconds() > 0, capacity < 1 << 30);
  }
}

TEST(StreamedProof, RefutesNoSatisfiableFormulaWithAnothersSteps) {
  const Formula hard = generate::pigeonhole(6, 5);
  const RecordedProof steps = steps_of(hard);
  for (std::size_t weakened = 0; weakened < hard.size(); ++weakened) {
    Formula formula;
    for (std::size_t index = 0; index < hard.size(); ++index) {
      Literals clause(hard.clause(index).begin(), hard.clause(index).end());
      if (index == weakened) clause.push_back(hard.variables() + 1);
      formula.add_clause(clause);
    }
    solver::StreamedProof proof(formula, weakened % 2 == 0 ? 100 : 1 << 30, false);
    EXPECT_THROW((steps.replay(proof), proof.conclude()), InvalidCertificate) << weakened;
  }
}

TEST(GrowingProof, RejectsFailedSetsThatAreNotProved) {
  const Formula formula{{1, 2}, {-2, 3}};
  const auto fault = [&](const Literals& step, const Ids& hints, const Literals& failed,
                         ClauseId conclusion = 3) {
    const solver::GrowingProof::Listener nobody;
    solver::GrowingProof proof(formula, 100, nobody);
    proof.number_next_given(1);
    proof.number_next_given(2);
    proof.add(3, step, hints);
    return error_of([&] { proof.check_failure(Literals{-1, -3}, failed, conclusion); });
  };
  EXPECT_EQ(fault({1, 3}, {1, 2}, {-1, -3}), "no error");
  EXPECT_THAT(fault({1, 3}, {1, 2}, {-1}), HasSubstr("not among the failed"));
  EXPECT_THAT(fault({1, 3}, {1, 2}, {-1, -3, 2}), HasSubstr("was not assumed"));
  EXPECT_THAT(fault({1, 3}, {1, 2}, {-1, -3}, 4), HasSubstr("no clause 4"));
  // This unit is RAT, since 1 is pure, but it does not follow.
  EXPECT_THAT(fault({1}, {}, {-1}), HasSubstr("no conflict"));
}

/// Random 3-SAT with repeated literals and a few long clauses, on every third variable.
Formula scattered_formula(std::mt19937& random) {
  const Formula dense = random_formula(random, 70, 320, 3, random() % 2 == 0 ? 3 : 4);
  Formula formula(300);
  for (std::size_t index = 0; index < dense.size(); ++index) {
    Literals clause;
    for (const Literal literal : dense.clause(index)) clause.push_back(3 * literal);
    if (random() % 10 == 0) clause.push_back(clause[0]);
    formula.add_clause(clause);
  }
  return formula;
}

TEST(Learning, ProofsAreInTheUsersNumbersWithAndWithoutSimplifying) {
  std::mt19937 random(3);
  int refuted = 0;
  for (int round = 0; round < 60; ++round) {
    const Formula formula = scattered_formula(random);
    SolveOptions options = on(round % 3 == 0 ? "systemc" : "software", kLearningEngine);
    options.simplify = round % 2 == 0 ? Simplify::kOn : Simplify::kAuto;
    LratChecker checker(formula);
    options.proof = &checker;
    const Solution solution = solve(formula, options);
    ASSERT_EQ(solution.status == Status::kSatisfiable, oracle_satisfiable(formula)) << round;
    EXPECT_EQ(checker.refuted(), solution.status == Status::kUnsatisfiable);
    EXPECT_EQ(checker.steps(), solution.proof_steps);
    EXPECT_EQ(solution.simplified.has_value(), round % 2 == 0);
    EXPECT_LE(solution.problem.variables, 70);
    refuted += checker.refuted() ? 1 : 0;
  }
  EXPECT_GT(refuted, 10);
  EXPECT_LT(refuted, 50);
}

TEST(Learning, ABoardsStepsAreCheckedWhileItSolvesAndAModelLeavesNone) {
  SolveOptions options = on("board");
  options.connect = [](const CoreConfig&) {
    return sim::connect("systemc", load_config("sparse2k"));
  };
  int models = 0;
  for (int seed = 1; seed <= 6; ++seed) {
    const Formula formula = generate::random({110, 465, 3}, seed);
    LratChecker checker(formula);
    options.proof = &checker;
    const Solution solution = solve(formula, options);
    EXPECT_EQ(solution.engine, kLearningEngine);
    EXPECT_EQ(checker.refuted(), !oracle_satisfiable(formula));
    if (checker.refuted()) continue;
    EXPECT_EQ(checker.steps(), 0U);
    ++models;
  }
  EXPECT_GT(models, 0);
}

TEST(Learning, TheDriverRunsAProblemOnASparseCoreAgainAndAgain) {
  const auto bus = sim::connect("systemc", load_config("sparse2k"));
  Driver driver(*bus);
  std::mt19937 random(4);
  for (int round = 0; round < 6; ++round) {
    const Formula formula = random_formula(random, 30, round % 2 == 0 ? 200 : 90);
    const Outcome outcome = driver.run(as_problem(formula), {});
    EXPECT_EQ(outcome.model && satisfies(formula, *outcome.model), oracle_satisfiable(formula));
    EXPECT_NE(outcome.claim, Status::kUnknown);
  }
}

TEST(HandOver, TellsHardRandomFormulasFromStructuredOnes) {
  for (const int variables : {20, 50, 250, 2000}) {
    for (int seed = 0; seed < 20; ++seed) {
      EXPECT_TRUE(solver::looks_like_hard_random(
          generate::random({variables, variables * 426 / 100, 3}, seed)));
    }
  }
  for (const Formula& formula :
       {generate::random({250, 700, 3}, 1), generate::random({50, 500, 4}, 1),
        generate::parity(100, 3, false, 1), generate::pigeonhole(4, 3), Formula(9)}) {
    EXPECT_FALSE(solver::looks_like_hard_random(formula));
  }
  Formula parities;
  std::mt19937 random(5);
  const Formula triples = random_formula(random, 100, 110);
  for (std::size_t index = 0; index < triples.size(); ++index) {
    const Span<Literal> x = triples.clause(index);
    for (const int s : {1, -1}) {
      for (const int t : {1, -1}) parities.add_clause({s * x[0], t * x[1], s * t * x[2]});
    }
  }
  EXPECT_FALSE(solver::looks_like_hard_random(parities));
}

TEST(HandOver, TakesWhatTheFabricCannotHoldOrDoesNotFinishSoon) {
  for (const char* backend : {"software", "systemc"}) {
    SolveOptions options = on(backend);
    options.auto_cycles = 200;
    options.auto_decisions = 20;
    const auto engine_for = [&](const Formula& formula) {
      const Solution solution = solve(formula, options);
      EXPECT_EQ(solution.status == Status::kSatisfiable, oracle_satisfiable(formula));
      EXPECT_EQ(solution.certified_by, "engine");
      EXPECT_EQ(solution.handed_over_from.empty(), solution.engine == kDefaultEngine);
      EXPECT_EQ(solution.outcome.counters.count("rounds"), 1U);
      return solution.engine;
    };
    EXPECT_EQ(engine_for(read_dimacs(example("tseitin-k4.cnf"))), "fabric");
    EXPECT_EQ(engine_for(generate::random({100, 480, 3}, 1)), "fabric");
    EXPECT_EQ(engine_for(generate::pigeonhole(7, 6)), "sparse");
    EXPECT_EQ(engine_for(generate::sudoku_rules(9)), "sparse");

    options.simplify = Simplify::kOff;
    EXPECT_EQ(engine_for(generate::pigeonhole(7, 6)), "fabric");
    EXPECT_EQ(engine_for(generate::planted({20'000, 20'000, 3}, 1)), "sparse");
  }
}

TEST(HandOver, TheCyclesAndTheirLimitCoverBothCores) {
  SolveOptions options = on("systemc");
  options.auto_cycles = 100;
  const Formula formula = generate::pigeonhole(7, 6);
  const Solution whole = solve(formula, options);
  EXPECT_THAT(whole.notes, Contains(HasSubstr("handed over to sparse")));
  std::uint64_t phases = 0;
  for (const auto& [name, count] : whole.outcome.counters) {
    if (name.rfind(kPhasePrefix, 0) == 0) phases += count;
  }
  EXPECT_EQ(phases, whole.outcome.cycles->solve);

  for (const std::uint64_t limit : {50, 1000}) {
    options.run.max_cycles = limit;
    const Solution limited = solve(formula, options);
    EXPECT_EQ(limited.stopped, "cycle limit");
    EXPECT_EQ(limited.engine, limit == 50 ? "fabric" : "sparse");
    EXPECT_EQ(limited.outcome.cycles->solve, limit);
  }
}

TEST(HandOver, TheRefereeDoesLikewise) {
  SolveOptions options = on("software");
  options.run.search = false;
  const Solution solution = solve(generate::adder_miter(32), options);
  EXPECT_EQ(solution.status, Status::kUnsatisfiable);
  EXPECT_EQ(solution.engine, "fabric");
  EXPECT_THAT(solution.notes,
              Contains(HasSubstr("the referee (the software sparse engine, after simplifying)")));
}

TEST(CounterSampler, KeepsAnEvenChoiceAndTheLast) {
  CounterSampler sampler;
  for (std::uint64_t call = 1; call <= 5000; ++call) {
    sampler.add({{"call", call}});
    ASSERT_EQ(sampler.samples().back().at("call"), call);
    ASSERT_LE(sampler.samples().size(), CounterSampler::kMaxSamples);
  }
  const std::vector<Counters>& samples = sampler.samples();
  for (std::size_t i = 0; i + 1 < samples.size(); ++i)
    EXPECT_EQ(samples[i].at("call"), 32 * (i + 1));
}

}  // namespace
}  // namespace satfab::testing::learning_test
