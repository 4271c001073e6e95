// When solve() simplifies for the sparse engine, and what the user then sees.

#include <nlohmann/json.hpp>

#include "satfab/check/lrat_checker.hpp"
#include "satfab/cnf/dimacs.hpp"
#include "satfab/report/solve_report.hpp"
#include "satfab/sim/backends.hpp"
#include "satfab/tests/simplify/shapes.hpp"

namespace satfab::testing::simplify_solving {
namespace {

using simplify_shapes::Builder;
using simplify_shapes::sparse_in_software;
using ::testing::Contains;
using ::testing::HasSubstr;

/// With a first search of a few conflicts.
SolveOptions impatient(const std::string& backend) {
  SolveOptions options = sparse_in_software(Simplify::kAuto);
  options.backend = backend;
  options.connect = [](const CoreConfig& config) { return sim::connect("systemc", config); };
  options.auto_cycles = 100;
  options.auto_decisions = 20;
  return options;
}

void expect_phases_sum_to_the_cycles(const Solution& solution) {
  std::uint64_t phases = 0;
  for (const auto& [name, count] : solution.outcome.counters) {
    if (name.rfind(kPhasePrefix, 0) == 0) phases += count;
  }
  EXPECT_EQ(phases, solution.outcome.cycles.value_or(Cycles{}).solve);
}

TEST(AutoSimplify, LeavesAnEasyFormulaAlone) {
  for (const char* backend : {"software", "systemc"}) {
    SolveOptions options = impatient(backend);
    options.auto_cycles = SolveOptions().auto_cycles;
    options.auto_decisions = SolveOptions().auto_decisions;
    const Formula formula = generate::random({50, 218, 3}, 1);
    const Solution solution = solve(formula, options);
    options.simplify = Simplify::kOff;
    EXPECT_FALSE(solution.simplified);
    EXPECT_EQ(solution.outcome.counters, solve(formula, options).outcome.counters);
  }
}

TEST(AutoSimplify, StartsAgainOrGoesOnOrRefutesAndCountsBothSearches) {
  std::mt19937 random(1);
  const Formula miter = Builder(random).miter(100, 200);
  for (const char* backend : {"software", "systemc"}) {
    const auto run = [&](const Formula& formula) {
      SolveOptions options = impatient(backend);
      LratChecker checker(formula);
      options.proof = &checker;
      std::uint64_t sampled = 0;
      options.run.on_sample = [&](const Counters& counters) {
        EXPECT_GE(counters.at("decisions"), std::exchange(sampled, counters.at("decisions")));
      };
      Solution solution = solve(formula, options);
      EXPECT_TRUE(checker.refuted());
      EXPECT_THAT(solution.notes, Contains(HasSubstr("so the host stepped in")));
      EXPECT_EQ(solution.outcome.counters.at("decisions"), sampled);
      EXPECT_GT(sampled, 0U);
      EXPECT_EQ(solution.stopped, "");
      expect_phases_sum_to_the_cycles(solution);
      return solution;
    };
    EXPECT_GT(run(generate::adder_miter(24)).simplified.value().removed, 0U);
    EXPECT_THAT(run(generate::random({40, 500, 4}, 1)).notes, Contains(HasSubstr("went on")));
    EXPECT_TRUE(run(miter).simplified.value().refuted);
  }
}

TEST(AutoSimplify, ACoreAgreesWithCadicalEvenWhereNothingIsLeft) {
  int emptied = 0;
  for (int seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    const Formula formula = Builder(random).mixed();
    SolveOptions options = impatient("systemc");
    options.run.config = load_config("sparse2k");
    options.auto_cycles = 1 + seed % 20;
    if (seed % 3 == 0) options.simplify = Simplify::kOn;
    const Solution solution = solve(formula, options);
    ASSERT_EQ(solution.status,
              oracle_satisfiable(formula) ? Status::kSatisfiable : Status::kUnsatisfiable)
        << seed;
    expect_phases_sum_to_the_cycles(solution);
    emptied += solution.problem.variables == 0 ? 1 : 0;
  }
  EXPECT_GT(emptied, 5);
}

TEST(AutoSimplify, TheUsersLimitsCoverBothSearches) {
  const Formula formula = generate::adder_miter(64);
  for (const std::uint64_t limit : {500, 5000}) {
    SolveOptions options = impatient("systemc");
    options.run.max_cycles = limit;
    const Solution solution = solve(formula, options);
    EXPECT_EQ(solution.stopped, "cycle limit");
    EXPECT_EQ(solution.outcome.cycles->solve, limit);
    EXPECT_EQ(solution.simplified.has_value(), limit == 5000);
    expect_phases_sum_to_the_cycles(solution);
  }
  for (const std::uint64_t limit : {2, 1000}) {
    SolveOptions options = impatient("software");
    options.run.max_decisions = limit;
    const Solution solution = solve(formula, options);
    EXPECT_EQ(solution.stopped, "decision limit");
    EXPECT_EQ(solution.outcome.counters.at("decisions"), limit);
    EXPECT_EQ(solution.simplified.has_value(), limit == 1000);
  }
  SolveOptions options = impatient("software");
  options.run.terminate = [] { return true; };
  EXPECT_EQ(solve(formula, options).stopped, "terminated");
  options = sparse_in_software(Simplify::kOn);
  options.run.deadline = Deadline(0);
  EXPECT_EQ(solve(formula, options).stopped, "time limit");
}

TEST(AutoSimplify, MakesAFormulaFitOrSaysWhatWouldHoldIt) {
  const Formula formula = generate::adder_miter(16);
  ASSERT_GT(formula.variables(), 128);
  for (const char* backend : {"software", "systemc"}) {
    SolveOptions options = impatient(backend);
    options.run.config = make_config("sparse", {{"variables", 128}});
    const Solution solution = solve(formula, options);
    EXPECT_EQ(solution.status, Status::kUnsatisfiable);
    EXPECT_LE(solution.simplified.value().counts.at("variables"), 128U);

    EXPECT_THAT(error_of([&] {
                  solve(generate::random({200, 2000, 4}, 1), options);
                }),
                HasSubstr("even after simplifying, the formula needs 200 variables"));
    options.simplify = Simplify::kOff;
    EXPECT_THAT(error_of([&] { solve(formula, options); }), HasSubstr("the formula needs"));
  }
}

TEST(AutoSimplify, TheReportSaysWhatIsLeft) {
  const Formula formula = generate::pigeonhole(8, 7);
  const Solution solution = solve(formula, sparse_in_software(Simplify::kOn));
  const auto report = nlohmann::json::parse(solve_json("f", formula, solution, {}));
  EXPECT_GT(report["simplify"]["new_variables"], 0);
  EXPECT_EQ(report["simplify"]["variables"], report["engine_variables"]);
  EXPECT_EQ(report["simplify"]["clauses"].get<int>() + report["simplify"]["removed"].get<int>() -
                report["simplify"]["added"].get<int>(),
            formula.size());
  const std::string comments = solve_comments("f", formula, solution);
  EXPECT_THAT(comments, HasSubstr("the host left"));
  EXPECT_THAT(comments, ::testing::Not(HasSubstr("split")));
}

TEST(SimplifyCommand, WritesTheFormulaThatIsLeft) {
  const Scratch scratch;
  const Formula formula = generate::adder_miter(16);
  const std::string file = scratch.file("f.cnf", as_dimacs(formula));
  ASSERT_EQ(run_satfab({"simplify", file, "--out", scratch / "left.cnf"}).exit_code, 0);
  const Formula left = read_dimacs(scratch / "left.cnf");
  EXPECT_LT(2 * left.variables(), formula.variables());
  EXPECT_FALSE(oracle_satisfiable(left));
  EXPECT_EQ(as_dimacs(parse_dimacs(run_satfab({"simplify", file}).output)), as_dimacs(left));
  EXPECT_THAT(run_satfab({"simplify", file, "--config", "fabric20"}).errors,
              HasSubstr("is for the fabric"));
  EXPECT_EQ(run_satfab({"simplify", file, "--out", file}).exit_code, 1);
  EXPECT_EQ(as_dimacs(read_dimacs(file)), as_dimacs(formula));
}

TEST(SimplifyCommand, ProofsWithNewVariablesAreReadBackAndJoined) {
  const Scratch scratch;
  const std::string file = scratch.file("f.cnf", as_dimacs(generate::pigeonhole(9, 7)));
  const auto prove = [&](const std::string& formula, const std::string& proof) {
    return run_satfab({"solve", formula, "--engine", "sparse", "--backend", "software",
                       "--simplify", "on", "--proof", proof})
        .exit_code;
  };
  for (const char* name : {"p.lrat", "p.drat"}) {
    ASSERT_EQ(prove(file, scratch / name), 20);
    EXPECT_THAT(run_satfab({"check", file, scratch / name}).output, HasSubstr("holds"));
  }
  run_satfab({"split", file, "--parts", "2", "--out", scratch / "parts"});
  for (const std::string part : {"parts/part-1-of-2", "parts/part-2-of-2"}) {
    ASSERT_EQ(prove(scratch / (part + ".cnf"), scratch / (part + ".lrat")), 20);
  }
  EXPECT_EQ(run_satfab({"join", file, scratch / "parts"}).exit_code, 20);
}

/// The host is timed against a recording of the core, or behind a model of a board's link.
TEST(SimplifyCommand, CompareTimesTheHostOverTwoSearches) {
  const Scratch scratch;
  const std::string file = scratch.file("f.cnf", as_dimacs(generate::pigeonhole(8, 7)));
  for (const bool board : {false, true}) {
    std::vector<std::string> arguments{
        "compare",   file, "--config", "sparse2k", "--backend", "systemc",     "--peers", "none",
        "--repeats", "1",  "--json",   "-",        "--journal", scratch / "j", "--fresh"};
    if (board) arguments.insert(arguments.end(), {"--board", "ulx3s"});
    const ProcessResult result = run_satfab(arguments);
    ASSERT_EQ(result.exit_code, 0) << result.errors;
    const auto run = nlohmann::json::parse(result.output)["formulas"][0]["runs"][0];
    EXPECT_THAT(run["notes"].dump(), HasSubstr("so the host stepped in"));
    EXPECT_GT(run["timed_seconds"]["simplify"], 0);
  }
}

}  // namespace
}  // namespace satfab::testing::simplify_solving
