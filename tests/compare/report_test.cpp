// Summaries, formats, merging and clocks, on comparisons with known figures.

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "satfab/common/text.hpp"
#include "satfab/report/compare/clocks.hpp"
#include "satfab/report/compare/formats.hpp"
#include "satfab/report/compare/merge.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::compare {
namespace {

using ::testing::ElementsAre;
using testing::error_of;
using ::testing::HasSubstr;
using testing::Scratch;
using ::testing::StartsWith;

/// At 1 MHz, with 10 cycles each to load and to read.
Row row_of(const std::string& file, std::uint64_t cycles, double software_microseconds) {
  Run hardware;
  hardware.side = "fabric/systemc";
  hardware.status = hardware.claim = Status::kUnsatisfiable;
  hardware.finished = true;
  Run software = hardware;
  hardware.config = CoreConfig{"fabric9", "fabric", {{"variables", 9}}};
  hardware.cycles = Cycles{10, cycles, 10};
  hardware.clock = Clock{1, "given", "as given"};
  software.side = "fabric/software";
  software.cpu_seconds = software_microseconds * 1e-6;
  software.cpu_cycles = CpuCycles{1000, false};
  return {file, 9, 40, "", {}, {}, {hardware, software}};
}

Comparison comparison_of(const std::vector<Row>& rows, const Shard& shard = {"sweep"}) {
  return {{{"timeout", "60"}},
          {"a processor"},
          {shard},
          {{"fabric/systemc", "fabric", "systemc"}, {"fabric/software", "fabric", "software"}},
          rows};
}

std::string json_of(const Comparison& comparison) {
  return to_json(comparison, summarize(comparison));
}

TEST(Summary, CountsOnlyWhatBothSidesFinished) {
  Comparison comparison =
      comparison_of({row_of("a", 10, 20), row_of("b", 30, 240), row_of("c", 5, 60e6)});
  comparison.rows[2].runs[1].finished = false;
  const Summary summary = summarize(comparison);
  EXPECT_DOUBLE_EQ(*summary.sides[0].mean("solve_cycles"), 15);
  EXPECT_DOUBLE_EQ(*summary.sides[1].mean("seconds"), 130e-6);
  ASSERT_EQ(summary.speedups.size(), 1);
  EXPECT_EQ(summary.speedups[0].formulas, 2);
  EXPECT_NEAR(summary.speedups[0].ratio, 260.0 / 40, 1e-9);
  EXPECT_NEAR(summary.speedups[0].with_transfer, 260.0 / 80, 1e-9);
  EXPECT_NEAR(summary.speedups[0].geometric_mean, 4, 1e-9);
  EXPECT_FALSE(comparison.speedup(comparison.rows[2], comparison.sides[0]));
  EXPECT_THAT(summary_table(summary), HasSubstr("CPU cycles are estimates"));
}

TEST(Summary, ChargesTheHardwareForTheHostsHelp) {
  Comparison comparison = comparison_of({row_of("a", 10, 20)});
  comparison.rows[0].runs[0].host_seconds["simplify"] = 30e-6;
  EXPECT_NEAR(*comparison.speedup(comparison.rows[0], comparison.sides[0]), 0.5, 1e-9);
  EXPECT_THAT(runs_table(comparison), HasSubstr("simplified by the host"));
}

/// The host takes 5 us to prepare, 12 in the driver with 4 of them overlapped, and 7 to certify.
Row timed_row(std::uint64_t cycles) {
  Row row = row_of("a", cycles, 20);
  row.runs[0].timed_seconds = {
      {"prepare", 5e-6}, {"engine", 12e-6}, {"overlap", 4e-6}, {"certify", 7e-6}};
  row.runs[1].timed_seconds = {{"prepare", 5e-6}, {"engine", 21e-6}, {"certify", 4e-6}};
  return row;
}

TEST(EndToEnd, AddsEveryPartAndCountsOverlapOnce) {
  EXPECT_NEAR(*timed_row(10).runs[0].end_to_end_seconds(), (5 + 8 + 10 + 10 + 10 + 7) * 1e-6,
              1e-12);
  EXPECT_NEAR(timed_row(3).runs[0].end_to_end_parts().at("driver"), 9e-6, 1e-12)
      << "no more can overlap than the core runs";
  EXPECT_NEAR(*timed_row(10).runs[1].end_to_end_seconds(), 30e-6, 1e-12);

  compare::Run linked = timed_row(10).runs[0];
  linked.timed_seconds["bus"] = 1000e-6;
  EXPECT_NEAR(linked.end_to_end_parts().at("link"), 990e-6, 1e-12);
  EXPECT_NEAR(*linked.end_to_end_seconds(), (5 + 12 + 1000 + 7) * 1e-6, 1e-12);
}

TEST(EndToEnd, IsSummarizedOverTheRunsThatHaveIt) {
  Comparison comparison = comparison_of({timed_row(10), row_of("b", 30, 240)});
  const Summary summary = summarize(comparison);
  EXPECT_NEAR(*summary.sides[0].mean("end_to_end_seconds"), 50e-6, 1e-12);
  EXPECT_NEAR(*summary.speedups[0].end_to_end, 30.0 / 50, 1e-9);
  EXPECT_EQ(summary.speedups[0].end_to_end_formulas, 1);
  EXPECT_THAT(summary_table(summary), HasSubstr(" 0.60x "));
  comparison.settings[kTimingSetting] = "end to end";
  EXPECT_THAT(to_csv(comparison), HasSubstr(",1,5e-05,5e-06,,8e-06,,1e-05,1e-05,1e-05,,7e-06,\n"));
  const Scratch scratch;
  EXPECT_EQ(json_of(merge({scratch.file("a.json", json_of(comparison))})), json_of(comparison));

  comparison.rows[1].runs[0].clock->kind = "assumed";
  EXPECT_THAT(summary_table(summarize(comparison)), HasSubstr("(0.60x)"));
  EXPECT_THAT(summary_table(summarize(comparison)), HasSubstr("at an assumed clock"));
}

TEST(Score, CountsEveryRunThatHasNoAnswer) {
  Comparison comparison = comparison_of(std::vector<Row>(4, timed_row(10)));
  comparison.settings["timeout"] = "0.008";
  const auto fail = [&](int row) -> compare::Run& {
    compare::Run& run = comparison.rows[row].runs[0] = {};
    run.side = "fabric/systemc";
    return run;
  };
  fail(0).stopped = "time limit";
  fail(1).error = "it does not fit";
  const Summary summary = summarize(comparison);
  const Score& score = summary.sides[0].score;
  EXPECT_EQ(score.answered, 2);
  EXPECT_NEAR(score.sum, 2 * 50e-6 + 2 * 0.008, 1e-12);
  EXPECT_NEAR(score.geometric_mean, std::sqrt(50e-6 * 0.008), 1e-12);
  EXPECT_NEAR(score.par2, (2 * 50e-6 + 2 * 0.016) / 4, 1e-12);
  EXPECT_NEAR(summary.speedups.at(0).score_sum, 4 * 30e-6 / score.sum, 1e-9);
  EXPECT_NEAR(summary.speedups.at(0).score_par2, 30e-6 / score.par2, 1e-9);
  EXPECT_NEAR(summary.speedups.at(0).score_geometric_mean, 30e-6 / score.geometric_mean, 1e-9);
  EXPECT_TRUE(summary.speedups.at(0).intervals.empty()) << "nothing was shuffled";
  EXPECT_THAT(summary_table(summary), ::testing::ContainsRegex("2/4 +632 us +16.1 ms +8.0. ms"));

  fail(2);
  fail(3);
  EXPECT_NEAR(summarize(comparison).speedups.at(0).score_par2, 30e-6 / 0.016, 1e-9)
      << "a side that answers nothing is still compared";
}

TEST(Ratios, HaveStudentsInterval) {
  Ratios ratios;
  for (const double logarithm : {1, 2, 3}) ratios.add("a", 1, std::exp(logarithm));
  const Interval interval = ratios.geometric_mean().value().interval.value();
  EXPECT_NEAR(std::log(interval.low), 2 - 4.303 / std::sqrt(3), 1e-3);
  EXPECT_NEAR(std::log(interval.high), 2 + 4.303 / std::sqrt(3), 1e-3);
  ratios.add("b", 1, 1);
  EXPECT_FALSE(ratios.geometric_mean().value().interval) << "one run says nothing of b's luck";
}

TEST(Ratios, IntervalsHoldTheTrueRatioNineteenTimesInTwenty) {
  std::mt19937 random(7);
  std::lognormal_distribution<double> luck(0, 0.5);
  constexpr int kTrials = 2000;
  int of_means = 0;
  int of_sums = 0;
  for (int trial = 0; trial < kTrials; ++trial) {
    // The baseline is 1 to 6 times as slow. That spread is the formulas', and is no luck.
    Ratios ratios;
    for (int i = 0; i < 24; ++i) {
      const double own = luck(random);
      ratios.add(std::to_string(i % 6), own, (1 + i % 6) * luck(random));
    }
    const auto holds = [](const std::optional<Ratios::Ratio>& ratio, double truth) {
      const Interval interval = ratio.value().interval.value();
      return interval.low <= truth && truth <= interval.high;
    };
    of_means += holds(ratios.geometric_mean(), std::pow(720, 1.0 / 6));
    of_sums += holds(ratios.of_sums(), 3.5);
  }
  EXPECT_NEAR(of_means, 0.95 * kTrials, 0.02 * kTrials);
  EXPECT_NEAR(of_sums, 0.95 * kTrials, 0.02 * kTrials);
}

TEST(Merge, OpensAResultWithEndToEndTimesAndNoScores) {
  const auto file = data_folder() / "hw/../tests/compare/stored/format-1-end-to-end.json";
  const auto stored = nlohmann::json::parse(read_file(file));
  const auto opened = nlohmann::json::parse(json_of(merge({file})));
  for (const auto& change : nlohmann::json::diff(stored, opened)) {
    const std::string path = change["path"];
    if (change["op"] == "add" || path.rfind("/summary/method", 0) == 0) continue;
    const nlohmann::json::json_pointer place(path);
    ASSERT_TRUE(opened.contains(place) && opened[place].is_number()) << path;
    EXPECT_NEAR(opened[place].get<double>() / stored[place].get<double>(), 1, 1e-9) << path;
  }
  EXPECT_EQ(opened["summary"]["sides"][0]["score"]["answered"], 1);
}

TEST(Csv, KeepsTheReleasedColumnsInTheirPlaces) {
  EXPECT_THAT(to_csv({}),
              StartsWith("file,variables,clauses,status,side,engine,backend,config,claim,"
                         "claim_wrong,certified_by,finished,load_cycles,solve_cycles,read_cycles,"
                         "clock_mhz,clock_kind,clock_source,seconds,total_seconds,simplify_seconds,"
                         "cpu_cycles,cpu_cycles_kind,speedup,rounds,decisions,main_loops,states,"
                         "stopped,error,comment,format"));
}

TEST(Merge, OpensAResultOfTheFirstRelease) {
  const Comparison stored = merge({data_folder() / "hw/../tests/compare/stored/format-1.json"});
  const Summary summary = summarize(stored);
  EXPECT_EQ(summary.satisfiable + summary.unsatisfiable, 2);
  EXPECT_GT(summary.sides.at(0).mean("total_seconds").value(), 0);
  EXPECT_FALSE(summary.sides.at(0).mean("end_to_end_seconds")) << "it was not measured";
  EXPECT_FALSE(summary.speedups.at(0).end_to_end);
  EXPECT_THAT(summary_table(summary), ::testing::Not(HasSubstr("where the time goes")));
}

TEST(Csv, KeepsNamesAndCommentsAsText) {
  const std::vector<std::pair<std::string, std::string>> cells{{"=1+1.cnf", R"("'=1+1.cnf")"},
                                                               {"+1", R"("'+1")"},
                                                               {"-1", R"("'-1")"},
                                                               {"@A1", R"("'@A1")"},
                                                               {"  =1", R"("'  =1")"},
                                                               {"a=b", R"("a=b")"},
                                                               {"a,\"b\"", R"("a,""b""")"},
                                                               {"\t=1", R"("\x09=1")"},
                                                               {"a\r\n=1", R"("a\x0d\x0a=1")"},
                                                               {"\xff.cnf", R"("\xff.cnf")"},
                                                               {"größe.cnf", R"("größe.cnf")"}};
  for (const auto& [text, cell] : cells) {
    Row row = row_of(text, 1, 1);
    row.comments = {text};
    const std::string csv = to_csv(comparison_of({row}));
    EXPECT_THAT(csv.substr(csv.find('\n') + 1), StartsWith(cell + ",9,40,UNSATISFIABLE,"));
    EXPECT_THAT(csv, ::testing::EndsWith("," + cell + ",1\n"));
    EXPECT_EQ(std::count(csv.begin(), csv.end(), '\n'), 3);
  }
}

TEST(Merge, LosesNothingOfAStoredResult) {
  Comparison comparison = comparison_of({row_of(printable("\xff<\n"), 10, 20), {}});
  comparison.rows[0].comments = {"a comment"};
  comparison.rows[0].runs[0].counters = {{"rounds", 7}};
  comparison.rows[1].file = "bad.cnf";
  comparison.rows[1].error = "no header";
  const Scratch scratch;
  EXPECT_EQ(json_of(merge({scratch.file("a.json", json_of(comparison))})), json_of(comparison));
}

TEST(Merge, RefusesWhatDoesNotBelongTogether) {
  const Scratch scratch;
  const std::string first = scratch.file("first.json", json_of(comparison_of({row_of("a", 1, 1)})));
  const auto error_with = [&](const std::string& text) {
    return error_of([&] { merge({first, scratch.file("second.json", text)}); });
  };
  Comparison other = comparison_of({row_of("b", 1, 1)});
  EXPECT_EQ(error_with(json_of(other)), "no error");
  EXPECT_THAT(error_with(json_of(other).substr(0, 99)), HasSubstr("second.json: not a result"));
  EXPECT_THAT(error_with(read_file(first)), HasSubstr("both hold a"));
  EXPECT_THAT(error_with(R"({"format": 2})"), HasSubstr("has format 2"));
  other.settings["relaxed"] = "on";
  EXPECT_THAT(error_with(json_of(other)), HasSubstr("relaxed is '' and 'on'"));
}

TEST(Merge, NamesMissingShards) {
  Comparison comparison = comparison_of({}, {"sweep", 2, 7});
  comparison.shards.push_back({"sweep", 6, 7});
  comparison.shards.push_back({"another", 1, 1});
  EXPECT_THAT(missing_shards(comparison), ElementsAre("1/7", "3-5/7", "7/7"));
}

TEST(Clocks, BelongToExactlyOneCore) {
  const Scratch scratch;
  const auto record = [&](const char* target, int variables, int clock, int fmax) {
    scratch.file(fmt::format("{}{}.json", target, variables),
                 fmt::format(R"({{"target": "{0}", "engine": "fabric", "config": "fabric{1}",
                                  "parameters": {{"variables": {1}, "trace_depth": 256}},
                                  "clock_mhz": {2}, "fmax_mhz": {3}}})",
                             target, variables, clock, fmax));
  };
  record("hx8k", 8, 40, 44);
  record("ulx3s", 8, 60, 66);
  record("asic", 8, 1, 200);
  record("asic", 12, 1, 150);
  const RecordedClocks clocks(scratch.path());
  const auto clock_of = [&](const char* engine, int variables, int depth) {
    const Clock clock =
        clocks.clock_of({"any", engine, {{"variables", variables}, {"trace_depth", depth}}});
    return fmt::format("{:g} {}", clock.mhz, clock.kind);
  };
  EXPECT_EQ(clock_of("fabric", 8, 256), "60 post-route");
  EXPECT_EQ(clock_of("fabric", 12, 256), "150 pre-layout");
  EXPECT_EQ(clock_of("fabric", 50, 256), "100 assumed");
  EXPECT_EQ(clock_of("fabric", 8, 512), "100 assumed");
  EXPECT_EQ(clock_of("folded", 8, 256), "100 assumed");
}

TEST(Clocks, OfALayoutComeBeforeAnEstimateAndBringEnergy) {
  const Scratch scratch;
  const std::string core = R"({"target": "asic", "engine": "fabric", "config": "fabric9",
                               "parameters": {"variables": 9}, )";
  scratch.file("estimate.json", core + R"("stage": "pre-layout", "fmax_mhz": 400})");
  scratch.file("layout.json", core + R"("stage": "post-layout", "fmax_mhz": 300, "library": "cells",
                                        "memory_bits": 64, "energy_pj_per_cycle": 250})");
  const RecordedClocks recorded(scratch.path());
  const CoreConfig config{"any", "fabric", {{"variables", 9}}};
  EXPECT_EQ(recorded.clock_of(config).mhz, 300);
  EXPECT_EQ(recorded.clock_of(config).kind, "post-layout");
  EXPECT_FALSE(recorded.energy_of({"any", "fabric", {{"variables", 8}}}));

  Comparison comparison = comparison_of({row_of("a", 20, 1), row_of("b", 60, 1)});
  comparison.rows[0].runs[0].energy = recorded.energy_of(config);
  EXPECT_FALSE(summarize(comparison).sides[0].mean("joules"));
  comparison.rows[1].runs[0].energy = recorded.energy_of(config);
  EXPECT_THAT(runs_table(comparison), HasSubstr("15.0 nJ"));
  EXPECT_THAT(to_csv(comparison), HasSubstr(",1.5e-08\n"));
  const Comparison stored = merge({scratch.file("stored.txt", json_of(comparison))});
  EXPECT_THAT(summary_table(summarize(stored)), HasSubstr("10.0 nJ"));
  EXPECT_THAT(summary_table(summarize(stored)), HasSubstr("at 250 pJ"));
}

TEST(Clocks, TheShippedResultsAreReadable) {
  EXPECT_EQ(error_of([] { RecordedClocks(data_folder() / "hw/results"); }), "no error");
}

TEST(ComparePage, SamplesALargeSweepAndSummarizesAllOfIt) {
  Row row = row_of("a", 1, 1);
  row.comments = {std::string(20'000, '<')};
  const std::string page = to_html(comparison_of(std::vector<Row>(100, row)));
  EXPECT_LT(page.size(), 10'000'000);
  EXPECT_GT(page.size(), 4'000'000);
  EXPECT_NE(page.find(R"("unsatisfiable":100)"), std::string::npos);
}

}  // namespace
}  // namespace satfab::compare
