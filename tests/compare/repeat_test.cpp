// What lets a stranger repeat a figure: the list of public formulas, and the digests of records.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "satfab/cnf/dimacs.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::repeating {
namespace {

using Json = nlohmann::json;
using Words = std::vector<std::string>;
using ::testing::HasSubstr;
using ::testing::Not;

std::string script(const std::string& name) {
  return data_folder() / "hw/../scripts" / name;
}

class Fetch : public ::testing::Test {
 protected:
  Fetch() {
    std::filesystem::create_directories(scratch_ / "mirror/o/r/c");
    const std::string file = scratch_.file("mirror/o/r/c/a b.cnf", "p cnf 1 1\n1 0\n");
    scratch_.file("mirror/o/r/c/other.cnf", "p cnf 1 0\n");
    digest_ = run_process({{"sha256sum", file}, {}, {}, {}, {}, {}}).output.substr(0, 64);
    run_process({{"python3", "-m", "zipfile", "-c", scratch_ / "mirror/o/r/c/all.zip", file},
                 {},
                 {},
                 {},
                 {},
                 {}});
  }

  /// Each of `rows` is a file and its source.
  ProcessResult run(const std::map<std::string, std::string>& rows) const {
    std::string list = "file\tanswer\tsha256\tsource\n";
    for (const auto& [file, source] : rows)
      list += fmt::format("{}\tSAT\t{}\t{}\n", file, digest_, source);
    Process process;
    process.arguments = {
        script("fetch-formulas"), scratch_ / "out", "--mirror",
        scratch_ / "mirror",      "--list",         scratch_.file("list.tsv", list)};
    return run_process(process);
  }

  Scratch scratch_;
  std::string digest_;
};

TEST_F(Fetch, PutsCheckedFormulasInPlaceAndKeepsThem) {
  const std::map<std::string, std::string> rows{
      {"satlib/x/a.cnf", "github.com/o/r/c/all.zip#a b.cnf"},
      {"competition/hard/a.cnf.xz", "github.com/o/r/c/a b.cnf"},
      {"competition/hard/lost.cnf", "none: nobody has it"}};
  const ProcessResult ran = run(rows);
  ASSERT_EQ(ran.exit_code, 0) << ran.errors;
  EXPECT_THAT(ran.output, HasSubstr("lost.cnf is left out: nobody has it\n2 of 2"));
  EXPECT_EQ(read_file(scratch_ / "out/cnf/satlib/x/a.cnf"), "p cnf 1 1\n1 0\n");
  EXPECT_EQ(read_dimacs(scratch_ / "out/cnf/competition/hard/a.cnf.xz").size(), 1U);
  const std::string facts = read_file(scratch_ / "out/cnf/competition/facts.tsv");
  EXPECT_THAT(facts, HasSubstr("\nhard/a.cnf.xz\tSAT\t"));
  EXPECT_THAT(facts, Not(HasSubstr("lost")));

  std::filesystem::remove_all(scratch_ / "mirror");
  EXPECT_EQ(run(rows).exit_code, 0);
  scratch_.file("out/cnf/satlib/x/a.cnf", "mine");
  EXPECT_THAT(run(rows).errors, HasSubstr("which is left as it is, has the SHA-256"));
  EXPECT_EQ(read_file(scratch_ / "out/cnf/satlib/x/a.cnf"), "mine");
}

TEST_F(Fetch, NamesWhatItCannotGetAndGoesOn) {
  const ProcessResult ran = run({{"satlib/x/1.cnf", "github.com/o/r/c/other.cnf"},
                                 {"satlib/x/2.cnf", "github.com/o/r/c/absent.cnf"},
                                 {"satlib/x/3.cnf", "github.com/o/r/c/all.zip#absent"},
                                 {"satlib/x/4.cnf", "github.com/o/r/c/a b.cnf"}});
  EXPECT_EQ(ran.exit_code, 1);
  for (const char* cause :
       {"other.cnf has the SHA-256", "2.cnf: cannot read", "3.cnf: cannot take"}) {
    EXPECT_THAT(ran.errors, HasSubstr(cause));
  }
  EXPECT_THAT(ran.output, HasSubstr("1 of 4"));
  EXPECT_FALSE(std::filesystem::exists(scratch_ / "out/cnf/satlib/x/1.cnf"));
  EXPECT_THAT(run({{"satlib/../../a.cnf", "github.com/o/r/c/a b.cnf"}}).errors,
              HasSubstr("is not in satlib"));
}

TEST(PublicFormulas, AreThoseOfTheList) {
  if (benchmark_path("cnf").empty()) GTEST_SKIP() << "SATFAB_BENCHMARKS is not set";
  Process check;
  check.arguments = {script("fetch-formulas"), "--check", benchmark_path("cnf").parent_path()};
  const ProcessResult ran = run_process(check);
  EXPECT_EQ(ran.exit_code, 0) << ran.errors;
}

TEST(Records, GoStaleWithTheirOwnRtlForCompareAndTheFiguresAlike) {
  const Scratch scratch;
  for (const char* folder : {"hw", "rtl", "constraints"}) {
    std::filesystem::copy(data_folder() / folder / "", scratch / folder,
                          std::filesystem::copy_options::recursive);
  }
  std::filesystem::remove_all(scratch / "hw/results");
  std::filesystem::create_directory(scratch / "hw/results");
  const auto run = [&](Words arguments) {
    Process process;
    process.arguments = std::move(arguments);
    process.environment = {"SATFAB_DATA=" + scratch.path().string(), "PYTHONDONTWRITEBYTECODE=1",
                           "SATFAB_CACHE=" + scratch / "cache"};
    return run_process(process);
  };
  const std::string satfab = prefix_folder() / "bin/satfab";
  const ProcessResult made = run(
      {satfab, "synth", "--asic", "--config", "fabric3", "--no-install", "--out", scratch / "out"});
  if (made.errors.find("is missing") != std::string::npos) GTEST_SKIP() << made.errors;
  ASSERT_EQ(made.exit_code, 0) << made.errors;
  Json report = Json::parse(read_file(scratch / "out/report.json"));

  const std::string formula = scratch.file("f.cnf", "p cnf 3 2\n1 2 3 0\n-1 2 -3 0\n");
  const auto expect = [&](const std::string& in_compare, const std::string& on_page) {
    scratch.file("hw/results/asic-fabric3.json", report.dump());
    EXPECT_THAT(run({satfab, "compare", formula, "--config", "fabric3", "--peers", "none"}).output,
                HasSubstr("asic-fabric3.json)" + in_compare));
    EXPECT_EQ(run({script("figures"), "records", "--out", scratch / "page.md"})
                  .errors.find("records: left"),
              std::string::npos);
    EXPECT_THAT(read_file(scratch / "page.md"), HasSubstr(on_page + " | `asic-fabric3`"));
  };
  const auto expect_stale = [&](const std::string& cause) {
    expect("; that record is STALE: " + cause, "**Stale:** " + cause);
  };
  const auto append = [&](const std::string& file, const std::string& text) {
    write_file(scratch / file, read_file(scratch / file) + text);
  };
  append("rtl/fabric/chooser.v", "\n  // only a comment\n");
  append("rtl/include/sparse_regs.vh", "`define OF_ANOTHER_CORE\n");
  expect(".", "Up to date");
  append("rtl/include/fabric_regs.vh", "`define NEW\n");
  expect_stale("rtl/include/fabric_regs.vh has changed since");
  append("hw/flows/asic.ys", "stat\n");
  expect_stale("hw/flows/asic.ys and 1 more of its sources have changed since");
  report["tools"]["yosys"] = "another";
  expect_stale("its digest is not that of the sources and tools that it lists");
  report.erase("digest");
  expect("; that record has no digest", "Not known");
  report["stale"] = "it is old";
  expect_stale("it is old");
}

}  // namespace
}  // namespace satfab::testing::repeating
