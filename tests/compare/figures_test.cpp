// scripts/figures, on sections that need little or no measuring.

#include <fmt/core.h>

#include <regex>

#include "satfab/cnf/generate.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::figures {
namespace {

using ::testing::HasSubstr;

TEST(Figures, RedoesOneSectionAndKeepsOneThatFails) {
  const Scratch scratch;
  std::filesystem::create_directories(scratch / "hw/results");
  for (const int n : {10, 20}) {
    scratch.file(fmt::format("hw/results/asic{}.json", n),
                 fmt::format(R"({{"target": "asic", "engine": "fabric", "config": "fabric{0}",
                     "variables": {0}, "library": "cells", "cells": 5000, "flip_flops": 60,
                     "area_um2": {1}, "memory_bits": 0, "critical_path_ns": 4, "fmax_mhz": 250,
                     "tools": {{}}}})",
                             n, 250 * n * n * n));
  }
  const std::string cycles = "\n<!-- scripts/figures cycles -->\n## Cycles\n\nmeasured earlier\n";
  const std::string page =
      scratch.file("figures.md", cycles + "\n<!-- scripts/figures asic -->\nstale\n");
  Process script;
  script.arguments = {(data_folder() / "hw/../scripts/figures").string(), "cycles", "asic", "--out",
                      page};
  script.environment = {"PYTHONDONTWRITEBYTECODE=1", "SATFAB_BENCHMARKS=" + scratch / "absent",
                        "SATFAB_DATA=" + scratch.path().string()};
  const ProcessResult ran = run_process(script);
  EXPECT_EQ(ran.exit_code, 1);
  EXPECT_THAT(ran.errors, HasSubstr("set SATFAB_BENCHMARKS"));
  EXPECT_THAT(read_file(page), HasSubstr(cycles + "\n<!-- scripts/figures asic -->\n## ASIC"));
  EXPECT_THAT(read_file(page), HasSubstr("| `fabric20` | 5,000 | 60 | 2 | 0 | 4 | 250 |"));
  EXPECT_THAT(read_file(page), HasSubstr("n^3.0"));
}

class HardFigures : public ::testing::Test {
 protected:
  /// `answer` is what facts.tsv says of the first formula, which is unsatisfiable.
  ProcessResult run(const std::string& section, const std::string& answer) const {
    for (const char* folder : {"cnf/competition/hard", "cnf/competition/large", "bin"}) {
      std::filesystem::create_directories(scratch_ / folder);
    }
    scratch_.file("cnf/competition/hard/a.cnf", as_dimacs(generate::pigeonhole(6, 5)));
    scratch_.file("cnf/competition/large/b.cnf", as_dimacs(generate::pigeonhole(4, 3)));
    scratch_.file("cnf/competition/facts.tsv", "file\tanswer\tkissat_conflicts\nhard/a.cnf\t" +
                                                   answer + "\t1\nlarge/b.cnf\tUNSAT\t1\n");
    for (const auto& file :
         {scratch_.file("bin/kissat", "#!/bin/sh\n[ \"$1\" = --version ] || exit 20\necho 9.9\n"),
          scratch_.file("bin/cadical", "#!/bin/sh\n[ \"$1\" = --version ] || exit 20\necho 8.8\n"),
          scratch_.file("bin/minisat", "#!/bin/sh\n")}) {
      std::filesystem::permissions(file, std::filesystem::perms::owner_all);
    }
    std::error_code exists;
    std::filesystem::create_symlink(prefix_folder() / "bin/satfab", scratch_ / "bin/satfab",
                                    exists);
    Process script;
    script.arguments = {(data_folder() / "hw/../scripts/figures").string(),
                        section,
                        "--out",
                        page_,
                        "--build",
                        scratch_.path(),
                        "--no-build",
                        "--hard-clock",
                        "80",
                        "--hard-core",
                        "sparse2k"};
    script.environment = {"PYTHONDONTWRITEBYTECODE=1",
                          "SATFAB_BENCHMARKS=" + scratch_.path().string(),
                          "PATH=" + scratch_ / "bin:" + std::getenv("PATH")};
    return run_process(script);
  }

  Scratch scratch_;
  std::string page_ = scratch_ / "figures.md";
};

TEST_F(HardFigures, DivideTheCoresCyclesByKissatsConflicts) {
  const ProcessResult ran = run("hard", "UNSAT");
  ASSERT_EQ(ran.exit_code, 0) << ran.errors;
  const std::string page = read_file(page_);
  const std::regex row(R"(`a` \| UNSAT \| 1 \| ([0-9,]+) \| \1 \| ([0-9,]+) \| \2 \|)");
  EXPECT_TRUE(std::regex_search(page, row)) << page;
  EXPECT_THAT(page, HasSubstr(" propagate |"));
  EXPECT_THAT(run("hard", "SAT").errors, HasSubstr("a.cnf UNSATISFIABLE, not SATISFIABLE"));
}

TEST_F(HardFigures, PlotASweepOfTheCore) {
  if (std::getenv("SATFAB_SLOW") == nullptr) GTEST_SKIP() << "needs SATFAB_SLOW";
  const ProcessResult ran = run("explore", "UNSAT");
  ASSERT_EQ(ran.exit_code, 0) << ran.errors;
  EXPECT_THAT(read_file(page_), HasSubstr("--config sparse2k --vary banks=1,3,6"));
  EXPECT_THAT(read_file(page_), HasSubstr("| 1 | 2,048 | **0.0"));
  EXPECT_THAT(read_file(scratch_ / "images/explore.svg"), HasSubstr(">6 banks</text>"));
}

TEST_F(HardFigures, PutTheBoardBesideThreeSolversAtThreeRoundTrips) {
  const ProcessResult ran = run("hard_board", "UNSAT");
  ASSERT_EQ(ran.exit_code, 0) << ran.errors;
  const std::string page = read_file(page_);
  std::smatch row;
  ASSERT_TRUE(std::regex_search(
      page, row, std::regex(R"(`a` \| UNSAT \| ([^|]+) \|.*× \| (\d+)% \| (\d+)% \| (\d+)% \|)")))
      << page;
  EXPECT_NEAR(std::stoi(row[2]) + std::stoi(row[3]) + std::stoi(row[4]), 100, 2);
  EXPECT_THAT(page, HasSubstr("| 250 µs | " + row[1].str() + " |"));
  EXPECT_THAT(page, ::testing::AllOf(HasSubstr("| 100 µs |"), HasSubstr("| 500 µs |")));
  EXPECT_THAT(page, HasSubstr("| 10,800 s (0 of 3 answered) |"));
}

TEST_F(HardFigures, CountASolverThatGivesNoAnswer) {
  const ProcessResult ran = run("hard_times", "UNSAT");
  ASSERT_EQ(ran.exit_code, 0) << ran.errors;
  EXPECT_THAT(read_file(page_), HasSubstr("| large | satfab | 1 of 1 |"));
  EXPECT_THAT(read_file(page_), HasSubstr("| hard | MiniSat | 0 of 1 | 60 s | 60 s | 120 s |"));
}

}  // namespace
}  // namespace satfab::testing::figures
