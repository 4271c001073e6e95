// The sparse core's RTL against its SystemC model on every clock.
#include <fmt/core.h>

#include <sstream>

#include "satfab/cnf/dimacs.hpp"
#include "satfab/common/error.hpp"
#include "satfab/driver/sparse/core_session.hpp"
#include "satfab/engines/sparse/one_shot.hpp"
#include "satfab/sim/lockstep_core.hpp"
#include "satfab/sim/wishbone_master.hpp"
#include "satfab/solver/incremental.hpp"
#include "satfab/tests/sparse/shapes.hpp"

namespace satfab::testing::sparse_tests {
namespace {

using ::testing::AnyOf;
using ::testing::HasSubstr;

using Tally = std::map<std::string, std::uint64_t>;

Formula with_units(Formula formula, const Literals& units) {
  for (const Literal unit : units) formula.add_clause({unit});
  return formula;
}

Formula joined(Formula formula, const Formula& more) {
  for (std::size_t index = 0; index < more.size(); ++index) {
    formula.add_clause({more.clause(index).begin(), more.clause(index).end()});
  }
  return formula;
}

/// Gives a formula to the core in parts. Each solve has assumptions, and some are cut short.
void run_session(const std::shared_ptr<Bus>& bus, const CoreConfig& config, unsigned seed,
                 Tally& tally) {
  std::mt19937 random(seed);
  const Formula formula = mixed_formula(random, std::min(config.variables(), 45));
  IncrementalSolver solver(on_bus(bus, config));
  std::size_t added = 0;
  for (unsigned left = random() % 5; left + 1 != 0; --left) {
    for (; added < formula.size() * (8 - left) / 8; ++added) solver.add(formula.clause(added));
    const Literals assumptions = random_literals(random, random() % 4, formula.variables());
    RunOptions options;
    if (random() % 5 == 0) options.max_cycles = 1 + random() % 400;
    if (random() % 5 == 0) options.terminate = [&] { return random() % 8 == 0; };
    const Solution solution = solver.solve(assumptions, options);
    for (const auto& [name, count] : solution.outcome.counters) tally[name] += count;
    if (solution.status == Status::kUnknown) {
      ++tally[solution.stopped];
      continue;
    }
    const bool satisfiable = solution.status == Status::kSatisfiable;
    ++tally[satisfiable ? "models" : solution.failed.empty() ? "refutations" : "failures"];
    ASSERT_EQ(oracle_satisfiable(
                  with_units(solver.formula(), satisfiable ? assumptions : solution.failed)),
              satisfiable);
  }
}

/// Leaves the core in the middle of a search, for the next session's CLEAR.
void abandon_a_search(Bus& bus, unsigned turns) {
  const auto session = sparse::open_core(bus, nullptr);
  sparse::load_formula(*session, generate::pigeonhole(6, 5), {});
  RunOptions options;
  options.terminate = [&]() -> bool {
    if (turns-- == 0) throw Error("gone");
    return false;
  };
  error_of([&] { session->solve({}, options); });
}

/// The RTL, with RAMs that start with random words and give junk when a read meets a write.
sim::ModelRecipe junk_recipe(const CoreConfig& config) {
  sim::ModelRecipe recipe = sim::core_recipe(config);
  const auto ram =
      std::find(recipe.sources.begin(), recipe.sources.end(), "rtl/common/satfab_ram.v");
  recipe.sources.at(ram - recipe.sources.begin()) = SATFAB_JUNK_RAM;
  return recipe;
}

std::shared_ptr<Bus> in_lockstep(const CoreConfig& config, std::uint32_t stall_seed = 0) {
  return std::make_shared<sim::WishboneMaster>(
      std::make_unique<sim::LockstepCore>(std::make_unique<sim::RtlCore>(junk_recipe(config)),
                                          std::make_unique<sim::SystemcCore>(config)),
      stall_seed);
}

Tally run_sessions(const CoreConfig& config, unsigned count) {
  const auto bus = in_lockstep(config, 7);
  Tally tally;
  for (unsigned seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(fmt::format("{}, seed {}", config.name, seed));
    if (seed % 4 == 3) abandon_a_search(*bus, seed / 4 % 16);
    const std::string error = error_of([&] { run_session(bus, config, seed, tally); });
    EXPECT_THAT(error, AnyOf("no error", HasSubstr("the formula needs")));
  }
  return tally;
}

TEST(SparseLockstep, AgreesThroughStallsAbortsAssumptionsAndCleanUps) {
  Tally tally = run_sessions(tiny_config(), slow() ? 3000 : 150);
  for (const char* name : {"models", "refutations", "failures", "cycle limit", "terminated",
                           "cleanups", "restarts", "cycles_minimise", "cycles_stall"}) {
    EXPECT_GE(tally[name], 5U) << name;
  }
}

TEST(SparseLockstep, AgreesWhileActivitiesAgeAndMemoryRunsOut) {
  const SolveOptions options = on_bus(in_lockstep(tiny_config()), tiny_config());
  const Solution solution =
      solve(joined(generate::random({45, 34, 6}, 1), generate::pigeonhole(7, 6)), options);
  EXPECT_EQ(solution.stopped, "memory full");
  EXPECT_GT(solution.outcome.counters.at("conflicts"), 600U) << "12 bits age after 512";
}

TEST(SparseLockstep, TheDeepCoreAgreesThroughRestartsAndSpilledClauses) {
  const CoreConfig config = load_config("sparse2k-deep");
  SolveOptions options = on_bus(in_lockstep(config), config);
  options.run.max_cycles = slow() ? 5'000'000 : 500'000;
  Tally tally;
  // The first needs more half nodes than there are, and its clauses span over 64 levels.
  for (const Formula& formula : {generate::random({1000, 4200}, 1), generate::pigeonhole(10, 9)}) {
    const Solution solution = solve(formula, options);
    EXPECT_EQ(solution.stopped, "cycle limit");
    for (const auto& [name, count] : solution.outcome.counters) tally[name] += count;
  }
  EXPECT_GE(tally["cleanups"], 2U);
  EXPECT_GE(tally["restarts"], 3U);
}

TEST(SparseLockstep, AgreesOnceRestartsFollowTheGlue) {
  const CoreConfig config = load_config("sparse2k-deep");
  SolveOptions options = on_bus(in_lockstep(config), config);
  options.run.max_cycles = 2'000'000;
  const Counters counters = solve(generate::parity(60, 3, false, 1), options).outcome.counters;
  EXPECT_GT(counters.at("conflicts"), 6'000U);
  EXPECT_GT(counters.at("restarts"), 60U) << "Luby's sequence has 56 in 4,096 clauses";
}

TEST(SparseLockstep, ASearchThatMakesNoHeadwayForLackOfRoomEnds) {
  if (!slow()) GTEST_SKIP() << "SATFAB_SLOW is not set";
  const CoreConfig config = make_config(
      "sparse",
      {{"variables", 256}, {"nodes", 2048}, {"banks", 1}, {"rows", 512}, {"row_literals", 16}});
  const Solution solution =
      solve(generate::parity(60, 3, false, 1), on_bus(in_lockstep(config), config));
  EXPECT_EQ(solution.stopped, "memory full");
  const Counters& counters = solution.outcome.counters;
  EXPECT_GE(counters.at("cleanups"), 4096U);
  EXPECT_GT(counters.at("conflicts"), 64 * counters.at("cleanups")) << "each made some room";
}

TEST(SparseLockstep, AgreesAtTheEndsOfEachParameter) {
  if (!slow()) GTEST_SKIP() << "SATFAB_SLOW is not set";
  for (const CoreConfig& config : {make_config("sparse", {{"variables", 65536},
                                                          {"lanes", 1},
                                                          {"banks", 1},
                                                          {"row_literals", 16},
                                                          {"activity_bits", 24}}),
                                   make_config("sparse", {{"variables", 32},
                                                          {"nodes", 1024},
                                                          {"lanes", 8},
                                                          {"banks", 8},
                                                          {"rows", 8},
                                                          {"row_literals", 2}})}) {
    EXPECT_GT(run_sessions(config, 200)["models"], 50U);
    const Formula filling = generate::random({config.variables(), 3 * config.variables() / 10}, 1);
    EXPECT_EQ(solve(filling, on_bus(in_lockstep(config), config)).status, Status::kSatisfiable);
  }
}

TEST(SparseLockstep, TheDeepCoreAnswersTheBoardSubset) {
  const std::filesystem::path folder = benchmark_path("cnf/applications");
  if (folder.empty()) GTEST_SKIP() << "SATFAB_BENCHMARKS is not set";
  const CoreConfig config = load_config("sparse2k-deep");
  SolveOptions options = on_bus(in_lockstep(config), config);
  std::istringstream facts(read_file(folder / "facts.tsv"));
  int solved = 0;
  for (std::string line; std::getline(facts, line);) {
    std::string file;
    std::string answer;
    int variables = 0;
    int literals = 0;
    int conflicts = 0;
    std::istringstream(line) >> file >> answer >> variables >> literals >> conflicts;
    if (variables == 0 || variables > 2048 || literals > 32768) continue;
    if (!slow() && conflicts > 70) continue;
    const Solution solution = solve(read_dimacs(folder / file), options);
    EXPECT_EQ(solution.status, answer == "SAT" ? Status::kSatisfiable : Status::kUnsatisfiable)
        << file;
    ++solved;
  }
  EXPECT_GE(solved, slow() ? 41 : 8);
}

struct Fault {
  const char* file;
  const char* right;
  const char* wrong;
};

/// Fault k acts on formulas of 30 + k variables, so that one model has them all.
constexpr std::array kFaults{Fault{"sparse_lane.v", "{|w_must, |v_must};", "2'b00"},
                             Fault{"sparse_bank.v", "|is_open;", "1'b0"},
                             Fault{"sparse_minimiser.v", "given_q || mark_q == KNOWN;", "1'b1"},
                             Fault{"sparse_commit.v", "^check_where_q[3:0];", "1'b0"},
                             Fault{"sparse_cleaner.v", "drop_q;\n  assign dropped_o", "1'b0"}};

sim::ModelRecipe faulty_recipe(const Scratch& scratch) {
  sim::ModelRecipe recipe = sim::core_recipe(tiny_config());
  for (auto& source : recipe.sources) {
    for (std::size_t k = 0; k < kFaults.size(); ++k) {
      if (source.filename() != kFaults[k].file) continue;
      std::string text = read_file(data_folder() / source);
      text.insert(text.find(kFaults[k].right),
                  fmt::format("u_loader.variables_q == {} ? {} : ", 30 + k, kFaults[k].wrong));
      source = scratch.file(kFaults[k].file, text);
    }
  }
  return recipe;
}

TEST(SparseLockstep, AFaultInTheRtlIsNamedAndGivesNoWrongAnswer) {
  const Scratch scratch;
  const CoreConfig config = tiny_config();
  const sim::ModelRecipe recipe = faulty_recipe(scratch);
  const auto try_on = [&](std::unique_ptr<sim::ClockedCore> core, const Formula& formula) {
    SolveOptions options = on_bus(std::make_shared<sim::WishboneMaster>(std::move(core)), config);
    options.run.max_cycles = 50'000;
    const Status wrong =
        oracle_satisfiable(formula) ? Status::kUnsatisfiable : Status::kSatisfiable;
    return error_of([&] { EXPECT_NE(solve(formula, options).status, wrong); });
  };
  for (int k = -1; k < static_cast<int>(kFaults.size()); ++k) {
    int named = 0;
    int refused = 0;
    for (int seed = 1; seed <= 12; ++seed) {
      const Formula formula =
          joined(generate::random({30 + k, 125}, seed), generate::random({30 + k, 39, 4}, seed));
      auto both = std::make_unique<sim::LockstepCore>(std::make_unique<sim::RtlCore>(recipe),
                                                      std::make_unique<sim::SystemcCore>(config));
      named += try_on(std::move(both), formula).find("differ after clock") != std::string::npos;
      refused += try_on(std::make_unique<sim::RtlCore>(recipe), formula) != "no error";
    }
    EXPECT_EQ(named > 0, k >= 0) << k;
    EXPECT_EQ(refused > 0, k >= 0) << k;
  }
}

TEST(SparseWave, ShowsTheSearch) {
  const Scratch scratch;
  for (const std::string backend : {"systemc", "rtl"}) {
    if (backend == "rtl" && !slow()) continue;
    const auto bus = sim::connect(backend, tiny_config(), {scratch / "run.vcd", 0});
    solve(generate::pigeonhole(3, 2), on_bus(bus, tiny_config()));
    EXPECT_THAT(read_file(scratch / "run.vcd"), HasSubstr(" conflict_q "));
  }
}

}  // namespace
}  // namespace satfab::testing::sparse_tests
