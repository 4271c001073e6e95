// `satfab compare` on several cores: --vary, costs, and the points that no other beats.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "satfab/common/output_file.hpp"
#include "satfab/report/compare/points.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::exploring {
namespace {

using Json = nlohmann::json;
using Words = std::vector<std::string>;
using ::testing::HasSubstr;

class Explore : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!find_program("yosys")) GTEST_SKIP() << "yosys is not installed";
    std::filesystem::create_directories(scratch_ / "in");
    std::mt19937 random(8);
    scratch_.file("in/a.cnf", as_dimacs(random_formula(random, 8, 50)));
    scratch_.file("in/b.cnf", as_dimacs(random_formula(random, 12, 70)));
  }

  ProcessResult satfab(Words arguments, Words environment = {}) const {
    Process process;
    arguments.insert(arguments.begin(), {prefix_folder() / "bin/satfab", "compare"});
    process.arguments = std::move(arguments);
    environment.push_back("SATFAB_CACHE=" + scratch_ / "cache");
    process.environment = std::move(environment);
    return run_process(process);
  }

  ProcessResult run(Words flags, const Words& environment = {}) const {
    flags.insert(flags.end(), {scratch_ / "in", "--peers", "none", "--repeats", "1", "--simplify",
                               "off", "--json", out_});
    return satfab(flags, environment);
  }

  Json result() const { return Json::parse(read_file(out_)); }
  Json points() const { return result()["summary"]["points"]; }

  Scratch scratch_;
  std::string out_ = scratch_ / "out.json";
};

TEST_F(Explore, GivesEachCombinationCyclesOrAReason) {
  const ProcessResult ran = run({"--vary", "variables=10,12", "--vary", "trace_depth=3,16,64",
                                 "--csv", scratch_ / "out.csv"});
  ASSERT_EQ(ran.exit_code, 0) << ran.errors;
  const Json all = points();
  ASSERT_EQ(all.size(), 6U);
  EXPECT_THAT(all[0]["reason"], HasSubstr("'trace_depth' must be a power of two"));
  EXPECT_THAT(all[1]["reason"], HasSubstr("b.cnf: the formula needs 12 variables"));
  EXPECT_EQ(all[1]["answered"], 1);
  EXPECT_TRUE(all[1]["cycles"].is_null());
  EXPECT_EQ(all[4]["side"], "fabric variables=12 trace_depth=16/systemc");
  // The ring is this core's only RAM, and an event has six bits.
  EXPECT_EQ(all[4]["cost"]["memory_bits"], 16 * 6);
  EXPECT_EQ(all[5]["cost"]["memory_bits"], 64 * 6);
  EXPECT_EQ(all[4]["unbeaten"], Json::array({"memory_bits"}));
  EXPECT_THAT(ran.output, HasSubstr(" 96*"));
  EXPECT_THAT(read_file(scratch_ / "out.csv"), HasSubstr(",core_variables,memory_bits\n"));
}

TEST_F(Explore, TakesEveryCoresMisfitAsAResult) {
  for (const char* engine : {"fabric", "folded", "nanosat", "sparse"}) {
    const ProcessResult ran =
        run({"--engine", engine, "--vary", "variables=8,16", "--backend", "systemc,software"});
    EXPECT_EQ(ran.exit_code, 0) << engine << ran.errors;
    EXPECT_THAT(points()[0]["reason"], HasSubstr("needs 12 variables")) << engine;
    EXPECT_GT(points()[1]["cost"]["memory_bits"], 0) << engine;
    EXPECT_EQ(result()["summary"]["speedups"][1]["baseline"],
              fmt::format("{} variables=16/software", engine));
  }
}

TEST_F(Explore, SavesACoreThatRunsToTheSameCycles) {
  ASSERT_EQ(run({"--config", "folded12", "--vary", "lanes=2,5", "--save-cores", scratch_ / "cores"})
                .exit_code,
            0);
  const Json varied = points();
  ASSERT_NE(varied[0]["cycles"], varied[1]["cycles"]);
  ASSERT_EQ(run({"--config", scratch_ / "cores/folded12-lanes2.yaml", "--config",
                 scratch_ / "cores/folded12-lanes5.yaml"})
                .exit_code,
            0);
  EXPECT_EQ(points()[1]["side"], "folded12-lanes5/systemc");
  for (const int i : {0, 1}) EXPECT_EQ(points()[i]["cycles"], varied[i]["cycles"]);
}

TEST_F(Explore, ResumesWithMoreValuesAndMergesShards) {
  const auto with = [&](const std::string& lanes, const std::string& flag,
                        const std::string& value) {
    return run({"--config", "folded12", "--vary", "lanes=" + lanes, flag, value});
  };
  with("2", "--journal", scratch_ / "journal");
  EXPECT_THAT(with("2,5", "--journal", scratch_ / "journal").errors, HasSubstr("resumed: 2 runs"));
  const Json whole = points();
  for (const std::string shard : {"1", "2"}) {
    with("2,5", "--shard", shard + "/2");
    std::filesystem::rename(out_, scratch_ / (shard + ".json"));
  }
  const Words merge{"--merge", scratch_ / "1.json", scratch_ / "2.json", "--json", out_};
  ASSERT_EQ(satfab(merge).exit_code, 0);
  EXPECT_EQ(points(), whole);

  Json other = Json::parse(read_file(scratch_ / "2.json"));
  other["sides"][0]["cost"]["amounts"]["memory_bits"] = 1;
  write_file(scratch_ / "2.json", other.dump());
  EXPECT_THAT(satfab(merge).errors, HasSubstr("lanes=2/systemc 1 memory_bits, and an earlier"));
  other["sides"][0]["core"]["parameters"]["words"] = 2;
  write_file(scratch_ / "2.json", other.dump());
  EXPECT_THAT(satfab(merge).errors, HasSubstr("the core of folded12 lanes=2/systemc is"));
}

TEST_F(Explore, CountsLogicForAFamilyOnceAndKeepsAFailure) {
  const Words flags{"--config", "fabric3", "--cost", "icebreaker"};
  ASSERT_EQ(run(flags).exit_code, 0);
  const Json cost = points()[0]["cost"];
  EXPECT_GT(cost["luts"], 100);
  EXPECT_GT(cost["flip_flops"], 50);
  EXPECT_EQ(cost["block_rams"], 1);

  // This one has the same version, and can do nothing else.
  const auto yosys = scratch_.file(
      "yosys", fmt::format("#!/bin/sh\n[ \"$1\" = -V ] && exec '{}' -V\necho ERROR: no\nexit 1\n",
                           find_program("yosys").value_or("").string()));
  std::filesystem::permissions(yosys, std::filesystem::perms::owner_all);
  const Words broken{"PATH=" + scratch_.path().string()};
  EXPECT_EQ(run(flags, broken).exit_code, 0);
  EXPECT_EQ(points()[0]["cost"], cost);
  const ProcessResult failed = run({"--config", "fabric12", "--cost", "memory"}, broken);
  EXPECT_EQ(failed.exit_code, 1);
  EXPECT_THAT(failed.errors, HasSubstr("the cost of fabric12/systemc: yosys failed"));
  EXPECT_GT(points()[0]["cycles"], 0);

  const ProcessResult absent = run({"--vary", "variables=12"}, {"PATH=" + scratch_ / "in"});
  EXPECT_EQ(absent.exit_code, 0);
  EXPECT_THAT(absent.errors, HasSubstr("memory bits are not counted: yosys is missing"));
}

TEST_F(Explore, RefusesBeforeAnyRun) {
  const std::string own = scratch_.file("mine.yaml", "engine: folded\nvariables: 12\n");
  const std::vector<std::pair<Words, std::string>> cases{
      {{"--vary", "lanes"}, "write KEY=A,B"},
      {{"--vary", "variables=4,,5"}, "'' is not a whole number"},
      {{"--vary", "variables=99999999999999999999"}, "not a whole number"},
      {{"--vary", "variables=4", "--vary", "variables=5"}, "already varied"},
      {{"--config", "folded12", "--vary", "banks=1"}, "there are lanes, pair_ram"},
      {{"--engine", "muller-c", "--vary", "banks=1"}, "choose a core"},
      {{"--vary", "variables=4,5", "--vary", "trace_depth=2,4", "--max-cores", "3"},
       "makes 4 cores"},
      {{"--config", "fabric9", "--config", "fabric9"}, "both called fabric9"},
      {{"--cost", "memory"}, "--cost needs a core"},
      {{"--engine", "fabric", "--cost", "memory"}, "--cost needs a core"},
      {{"--config", "fabric9", "--cost", "nowhere"}, "nowhere"},
      {{"--save-cores", scratch_ / "cores"}, "no valid core"},
      {{"--config", own, "--config", "folded9", "--save-cores", scratch_.path()}, "mine.yaml"},
  };
  for (const auto& [flags, message] : cases) {
    const ProcessResult ran = run(flags);
    EXPECT_EQ(ran.exit_code, 1) << message;
    EXPECT_THAT(ran.errors, HasSubstr(message));
    EXPECT_FALSE(std::filesystem::exists(out_)) << message;
  }
}

TEST(Points, AreUnbeatenUnlessAnotherIsNoWorseInBothAndBetterInOne) {
  compare::Comparison comparison;
  comparison.rows.resize(2);
  // Memory bits, and the cycles on each formula; 0 is no answer.
  const std::vector<std::array<int, 3>> cores{{1, 1, 0},  {2, 4, 100}, {2, 4, 100}, {2, 9, 100},
                                              {3, 4, 25}, {4, 4, 25},  {9, 1, 25}};
  for (const auto& core : cores) {
    const std::string name = std::to_string(comparison.sides.size());
    comparison.sides.push_back({name, "sparse", "systemc", CoreConfig{}});
    comparison.sides.back().cost.amounts["memory_bits"] = core[0];
    for (const int row : {0, 1}) {
      compare::Run& run = comparison.rows[row].runs.emplace_back();
      run.side = name;
      run.finished = core[row + 1] != 0;
      run.status = run.claim = run.finished ? Status::kSatisfiable : Status::kUnknown;
      run.stopped = run.finished ? "" : "memory full";
      run.cycles = Cycles{0, static_cast<std::uint64_t>(core[row + 1]), 0};
      run.counters = {{"cycles_decide", 1}, {"cycles_propagate", row == 0 ? 1 : 3}};
    }
  }
  const std::vector<compare::Point> points = compare::points_of(comparison);
  std::string unbeaten;
  for (const compare::Point& point : points) unbeaten += point.unbeaten.empty() ? "" : point.side;
  EXPECT_EQ(unbeaten, "1246");
  EXPECT_THAT(points[0].reason, HasSubstr("memory full"));
  EXPECT_NEAR(points[1].cycles.value_or(0), 20, 1e-9);
  EXPECT_NEAR(points[1].phases.at("propagate"), 20 * (0.5 + 0.75) / 2, 1e-9);
  EXPECT_NEAR(points[6].speedup.value_or(0), 4, 1e-9);
}

}  // namespace
}  // namespace satfab::testing::exploring
