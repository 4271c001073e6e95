// `satfab compare` as a user runs it.

#include <fmt/core.h>
#include <signal.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "satfab/cnf/generate.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/engines/engine.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::command {
namespace {

using Json = nlohmann::json;
using Words = std::vector<std::string>;
using ::testing::HasSubstr;
using ::testing::Not;

class Compare : public ::testing::Test {
 protected:
  /// Writes in/f1.cnf and so on, and returns the oracle's answers.
  Words add_formulas(int count, int variables = 10) {
    std::filesystem::create_directories(in_);
    std::mt19937 random(5);
    Words answers;
    for (int i = 1; i <= count; ++i) {
      const Formula formula = random_formula(random, variables, variables * (i % 2 == 0 ? 9 : 3));
      scratch_.file(fmt::format("in/f{}.cnf", i), as_dimacs(formula));
      answers.emplace_back(oracle_satisfiable(formula) ? "SATISFIABLE" : "UNSATISFIABLE");
    }
    return answers;
  }

  /// No side finishes this in the life of a test.
  void add_hard_formula(const std::string& name) {
    scratch_.file("in/" + name, as_dimacs(generate::pigeonhole(12, 11)));
  }

  Process process(const Words& flags) const {
    Process process;
    process.arguments = {(prefix_folder() / "bin/satfab").string(), "compare", in_, "--json", out_};
    process.arguments.insert(process.arguments.end(), flags.begin(), flags.end());
    process.environment = {"SATFAB_CACHE=" + scratch_ / "cache"};
    return process;
  }

  ProcessResult run(const Words& flags = {}) const { return run_process(process(flags)); }
  Json result() const { return Json::parse(read_file(out_)); }

  std::size_t journal_entries() const {
    std::error_code absent;
    for (const auto& file :
         std::filesystem::directory_iterator(scratch_ / "cache/compare", absent)) {
      const std::string text = read_file(file.path());
      return std::max<std::ptrdiff_t>(std::count(text.begin(), text.end(), '\n') - 1, 0);
    }
    return 0;
  }

  /// Runs in the background, and sends the signal once `entries` runs are in the journal: to the
  /// command, or to its worker.
  ProcessResult run_until(std::size_t entries, int signal, bool to_worker, const Words& flags) {
    Process shell = process(flags);
    shell.arguments.insert(shell.arguments.begin(), {"sh", "-c", R"(echo $$; exec "$@")", "sh"});
    std::string output;
    bool sent = false;
    shell.watch = [&](const std::string& text) {
      output += text;
      if (sent || output.empty() || journal_entries() < entries) return;
      int target = std::stoi(output);
      if (to_worker &&
          !(std::ifstream(fmt::format("/proc/{0}/task/{0}/children", target)) >> target)) {
        return;
      }
      sent = kill(target, signal) == 0;
    };
    return run_process(shell);
  }

  Scratch scratch_;
  std::string in_ = scratch_ / "in";
  std::string out_ = scratch_ / "out.json";
};

const Words kSoftwareOnly{"--backend", "software", "--peers", "none", "--jobs", "1"};

Words with(Words flags, const Words& more) {
  flags.insert(flags.end(), more.begin(), more.end());
  return flags;
}

TEST_F(Compare, SetsTheFabricBesideItsSoftwareEngine) {
  const Words answers = add_formulas(11);
  const ProcessResult ran = run({"--clock", "50"});
  ASSERT_EQ(ran.exit_code, 0) << ran.errors;
  EXPECT_THAT(ran.output, HasSubstr("simulated solve cycles at 50 MHz, as given with --clock"));

  const Json json = result();
  EXPECT_EQ(json["format"], 1);
  ASSERT_EQ(json["formulas"].size(), answers.size());
  for (std::size_t i = 0; i < answers.size(); ++i) {
    const Json& formula = json["formulas"][i];
    EXPECT_EQ(formula["file"], fmt::format("{}/f{}.cnf", in_, i + 1));
    EXPECT_EQ(formula["status"], answers[i]);
    for (const Json& run : formula["runs"]) EXPECT_EQ(run["claim"], answers[i]);
    const Json& hardware = formula["runs"][0];
    const Json& software = formula["runs"][1];
    ASSERT_EQ(hardware["side"], "fabric/systemc");
    ASSERT_EQ(software["side"], "fabric/software");
    const double seconds = hardware["cycles"]["solve"].get<double>() / 50e6;
    EXPECT_DOUBLE_EQ(hardware["seconds"], seconds);
    EXPECT_DOUBLE_EQ(hardware["speedup"], software["seconds"].get<double>() / seconds);
    EXPECT_EQ(hardware["counters"]["decisions"], software["counters"]["decisions"]);
    for (std::size_t peer = 2; peer < formula["runs"].size(); ++peer) {
      EXPECT_EQ(formula["runs"][peer]["status"], "UNKNOWN") << "a peer has only a claim";
    }
  }

  const std::string alone = scratch_ / "alone.json";
  run_satfab({"solve", in_ + "/f2.cnf", "--json", alone});
  EXPECT_EQ(json["formulas"][1]["runs"][0]["cycles"], Json::parse(read_file(alone))["cycles"]);
}

TEST_F(Compare, TimesEverySideFromTheFormulaToItsAnswer) {
  add_formulas(2);
  const ProcessResult ran = run({"--engine", "fabric,folded,nanosat", "--clock", "50"});
  ASSERT_EQ(ran.exit_code, 0) << ran.errors;
  EXPECT_THAT(ran.output, HasSubstr("where the time goes"));
  const Json json = result();
  for (const Json& formula : json["formulas"]) {
    for (const Json& run : formula["runs"]) {
      SCOPED_TRACE(run.dump());
      const std::map<std::string, double> parts = run["end_to_end_parts"];
      double sum = 0;
      for (const auto& part : parts) sum += part.second;
      EXPECT_DOUBLE_EQ(run["end_to_end_seconds"], sum);
      EXPECT_GT(sum, run["total_seconds"].get<double>());
      const bool proved = !run["certified_by"].is_null();
      EXPECT_EQ(parts.count("prepare") + parts.count("certify"), proved ? 2 : 0);
      if (proved) {
        EXPECT_EQ(parts.at("prepare"), run["host_seconds"]["prepare"]);
      }
      EXPECT_EQ(parts.count("referee"), run["certified_by"] == "referee");
      EXPECT_EQ(parts.count("load"), !proved || run.contains("cycles"));
      if (!run.contains("cycles")) continue;
      EXPECT_GT(parts.at("driver"), 0);
      for (const char* phase : {"load", "solve", "read"}) {
        EXPECT_DOUBLE_EQ(parts.at(phase), run["cycles"][phase].get<double>() / 50e6);
      }
    }
  }

  run({"--engine", "muller-c", "--no-referee", "--peers", "none"});
  EXPECT_TRUE(result()["formulas"][1]["runs"][0]["end_to_end_seconds"].is_null()) << "unchecked";
}

TEST_F(Compare, RunsEveryEngineAndMarksWrongClaims) {
  add_formulas(1, 6);
  std::filesystem::copy(example("tseitin-k4.cnf"), in_);
  const ProcessResult ran = run({"--engine", "all", "--repeats", "1"});
  ASSERT_EQ(ran.exit_code, 0) << ran.errors;
  EXPECT_THAT(ran.output, HasSubstr("WRONG CLAIM"));

  const Json formula = result()["formulas"][1];
  EXPECT_EQ(formula["status"], "UNSATISFIABLE");
  std::map<std::string, Json> runs;
  for (const Json& run : formula["runs"]) runs[run["side"]] = run;
  for (const Engine& engine : engines()) {
    EXPECT_EQ(runs[engine.name + "/software"]["status"], "UNSATISFIABLE") << engine.name;
  }
  EXPECT_EQ(runs["muller-c/software"]["claim_wrong"], true);
  EXPECT_EQ(runs["muller-c/software"]["certified_by"], "referee");
  EXPECT_EQ(runs["nanosat/software"]["claim_wrong"], false);
}

TEST_F(Compare, BadFilesAndTimeOutsLoseNothingElse) {
  const Words answers = add_formulas(1);
  scratch_.file("in/cut.cnf", "p cnf 2 3\n1 2 0\n");
  add_hard_formula("hard.cnf");
  const ProcessResult ran =
      run({scratch_ / "missing.cnf", "--timeout", "0.2", "--simplify", "off"});
  EXPECT_EQ(ran.exit_code, 1);
  EXPECT_THAT(ran.errors, HasSubstr("cut.cnf"));

  const Json formulas = result()["formulas"];
  ASSERT_EQ(formulas.size(), 4);
  EXPECT_THAT(formulas[0]["error"].get<std::string>(), HasSubstr("--relaxed"));
  EXPECT_EQ(formulas[2]["status"], "UNKNOWN");
  for (const Json& run : formulas[2]["runs"]) EXPECT_EQ(run["stopped"], "time limit") << run;
  EXPECT_THAT(formulas[3]["error"].get<std::string>(), HasSubstr("missing.cnf"));

  std::filesystem::remove(in_ + "/hard.cnf");
  EXPECT_EQ(run({"--relaxed"}).exit_code, 0);
  EXPECT_EQ(result()["formulas"][0]["status"], "SATISFIABLE");
  EXPECT_EQ(result()["formulas"][1]["status"], answers[0]);
}

TEST_F(Compare, ACoreThatIsTooSmallFailsOnlyItsOwnRuns) {
  const Words answers = add_formulas(1, 12);
  EXPECT_EQ(run({"--config", "fabric8", "--engine", "fabric,nanosat"}).exit_code, 1);
  const Json formula = result()["formulas"][0];
  EXPECT_THAT(formula["runs"][0]["error"].get<std::string>(), HasSubstr("12"));
  EXPECT_EQ(formula["status"], answers[0]);
}

TEST_F(Compare, AWorkerThatDiesLosesOnlyItsRun) {
  if (!std::filesystem::exists("/proc/thread-self/children")) GTEST_SKIP() << "no list of children";
  const Words answers = add_formulas(2);
  add_hard_formula("f1a.cnf");
  EXPECT_EQ(run_until(1, SIGKILL, true, kSoftwareOnly).exit_code, 1);
  const Json formulas = result()["formulas"];
  EXPECT_THAT(formulas[1]["runs"][0]["error"].get<std::string>(), HasSubstr("signal 9"));
  EXPECT_EQ(formulas[2]["status"], answers[1]);
}

TEST_F(Compare, ResumesAfterAnInterruptOrAKill) {
  for (const int signal : {SIGINT, SIGKILL}) {
    std::filesystem::remove(out_);
    add_formulas(3);
    add_hard_formula("z.cnf");
    EXPECT_EQ(run_until(3, signal, false, kSoftwareOnly).exit_code, 128 + signal);
    EXPECT_FALSE(std::filesystem::exists(out_));

    scratch_.file("in/z.cnf", "p cnf 1 1\n1 0\n");
    const ProcessResult ran = run(kSoftwareOnly);
    EXPECT_THAT(ran.errors, HasSubstr("resumed: 3 runs"));
    EXPECT_EQ(result()["formulas"].size(), 4);
    EXPECT_EQ(journal_entries(), 0) << "the next run measures again";
  }
}

TEST_F(Compare, AJournalNoticesChangedFilesAndSettings) {
  add_formulas(3);
  const std::string journal = scratch_ / "journal";
  const Words flags = with(kSoftwareOnly, {"--journal", journal});
  scratch_.file("in/f1.cnf", "p cnf 1 2\n1 0\n 1 0\n");
  run(flags);
  const std::string first = read_file(out_);
  write_file(journal, read_file(journal) + "0123 {\"half\": ");
  EXPECT_THAT(run(flags).errors, HasSubstr("resumed: 3 runs"));
  EXPECT_EQ(read_file(out_), first);

  const auto date = std::filesystem::last_write_time(in_ + "/f1.cnf");
  std::filesystem::last_write_time(scratch_.file("in/f1.cnf", "p cnf 1 2\n1 0\n-1 0\n"), date);
  EXPECT_THAT(run(flags).errors, HasSubstr("resumed: 2 runs"));
  EXPECT_EQ(result()["formulas"][0]["status"], "UNSATISFIABLE");
  EXPECT_THAT(run(flags).errors, HasSubstr("resumed: 3 runs"));

  for (const Words& change : {Words{"--simplify", "on"}, {"--timeout", "9"}, {"--fresh"}}) {
    EXPECT_THAT(run(with(flags, change)).errors, Not(HasSubstr("resumed"))) << change[0];
  }
}

TEST_F(Compare, ShardsFromGnuParallelMergeToTheWhole) {
  if (!find_program("parallel")) GTEST_SKIP() << "GNU parallel is not installed";
  add_formulas(7);
  run({"--peers", "none"});
  const Json whole = result();

  Process spread = process({"--peers", "none", "--shard", "{}/3", ":::", "1", "2", "3"});
  spread.arguments[4] = scratch_ / "part{}.json";
  spread.arguments.insert(spread.arguments.begin(), {"parallel", "--plain", "--quote"});
  spread.environment.push_back("PARALLEL_HOME=" + scratch_.path().string());
  ASSERT_EQ(run_process(spread).exit_code, 0);

  const auto merge = [&](const Words& parts) {
    Words arguments{"compare", "--merge", "--json", out_};
    for (const std::string& part : parts) arguments.push_back(scratch_ / ("part" + part + ".json"));
    return run_satfab(arguments);
  };
  ASSERT_EQ(merge({"3", "1", "2"}).exit_code, 0);
  const Json merged = result();
  ASSERT_EQ(merged["formulas"].size(), 7);
  for (std::size_t i = 0; i < 7; ++i) {
    EXPECT_EQ(merged["formulas"][i]["file"], whole["formulas"][i]["file"]);
    EXPECT_EQ(merged["formulas"][i]["runs"][0]["cycles"],
              whole["formulas"][i]["runs"][0]["cycles"]);
  }

  const ProcessResult partial = merge({"1", "3"});
  EXPECT_EQ(partial.exit_code, 1);
  EXPECT_THAT(partial.errors, HasSubstr("lacks shard 2/3"));
  EXPECT_EQ(result()["formulas"].size(), 5);
}

TEST_F(Compare, TimesCommandsAsWholeProcessesAndParsingForAll) {
  const Words answers = add_formulas(2);
  std::filesystem::rename(in_ + "/f2.cnf", in_ + "/f2 $(a) 'b'.cnf");
  const std::string own =
      "own='" + (prefix_folder() / "bin/satfab").string() + "' solve {file} --backend software";
  const std::string csv = scratch_ / "out.csv";
  const ProcessResult ran =
      run({"--backend", "software", "--peers", own, "--repeats", "1", "--csv", csv});
  ASSERT_EQ(ran.exit_code, 0) << ran.errors;
  EXPECT_THAT(ran.output, HasSubstr("own is unproved, and timed as a whole process"));
  EXPECT_THAT(read_file(csv), HasSubstr(",end_to_end_parse_seconds,end_to_end_process_seconds\n"));
  const Json json = result();
  for (std::size_t i = 0; i < answers.size(); ++i) {
    const Json& runs = json["formulas"][i]["runs"];
    EXPECT_GT(runs[0]["end_to_end_parts"]["parse"], 0);
    EXPECT_EQ(runs[1]["claim"], answers[i]);
    EXPECT_EQ(runs[1]["status"], "UNKNOWN");
    EXPECT_GT(runs[1]["end_to_end_seconds"], 0);
    EXPECT_EQ(runs[1]["end_to_end_seconds"], runs[1]["end_to_end_parts"]["process"]);
  }
  EXPECT_EQ(json["summary"]["speedups"][0]["end_to_end_formulas"], 2);
  EXPECT_TRUE(json["summary"]["speedups"][0]["ratio"].is_null()) << "a command has no time alone";

  run(kSoftwareOnly);
  EXPECT_FALSE(result()["formulas"][0]["runs"][0]["end_to_end_parts"].contains("parse"));
}

TEST_F(Compare, ReadsACommandsClaimFromItsLineAndExitCode) {
  ASSERT_EQ(add_formulas(1), Words{"SATISFIABLE"});
  struct Case {
    std::string script;
    bool answers;
    std::string key;
    std::string text;
  };
  const std::vector<Case> cases{
      {"echo s SATISFIABLE; exit 10", true, "claim", "SATISFIABLE"},
      {R"(printf "c s UNSATISFIABLE, no\ns SATISFIABLE\r\n")", true, "claim", "SATISFIABLE"},
      {R"(grep -q "^p cnf 10 30" "$0" && exit 10)", true, "claim", "SATISFIABLE"},
      {"exit 20", false, "claim", "UNSATISFIABLE"},
      {"echo s UNKNOWN", false, "stopped", "no answer"},
      {"echo s SATISFIABLE; sleep 100", false, "stopped", "time limit"},
      {"echo s SATISFIABLE; exit 20", false, "error", "exit code 20 means UNSATISFIABLE"},
      {"echo s SATISFIABLE; echo s UNSATISFIABLE", false, "error", "printed both"},
      {"echo s SATISFIABLE; echo no licence >&2; exit 3", false, "error", "code 3: no licence"}};
  Words flags{"--backend", "software", "--timeout", "2", "--repeats", "1"};
  for (std::size_t i = 0; i < cases.size(); ++i) {
    flags = with(flags, {"--peers", fmt::format("p{}=sh -c '{}'", i, cases[i].script)});
  }
  const ProcessResult ran = run(flags);
  EXPECT_EQ(ran.exit_code, 1);
  EXPECT_THAT(ran.errors, HasSubstr("p3 claims UNSATISFIABLE, but the checked answer is SAT"));
  const Json json = result();
  for (std::size_t i = 0; i < cases.size(); ++i) {
    SCOPED_TRACE(cases[i].script);
    const Json& run = json["formulas"][0]["runs"][i + 1];
    const Json& score = json["summary"]["sides"][i + 1]["score"];
    EXPECT_THAT(run[cases[i].key].dump(), HasSubstr(cases[i].text));
    EXPECT_EQ(run["claim_wrong"], i == 3);
    EXPECT_EQ(score["answered"], cases[i].answers ? 1 : 0);
    EXPECT_EQ(score["par2"], cases[i].answers ? run["end_to_end_seconds"] : Json(4));
  }
  EXPECT_THAT(run({"--engine", "none", "--peers", "flood=yes"}).errors,
              HasSubstr("printed over 64 MB"));
}

TEST_F(Compare, GivesACommandItsWordsWithoutAShell) {
  add_formulas(1);
  const std::string seen = scratch_ / "seen";
  const std::string script = scratch_.file("a solver", R"(to=$1; shift; printf '%s|' "$@" >"$to")");
  run({"--engine", "none", "--peers",
       fmt::format(R"(a=sh "{}" '{}' $HOME * ; 'x, y' '' --in={{file}} last)", script, seen)});
  EXPECT_THAT(read_file(seen),
              ::testing::MatchesRegex(R"(\$HOME\|\*\|;\|x, y\|\|--in=/.*/formula.cnf\|last\|)"));
}

TEST_F(Compare, SetsPeersAgainstEachOtherWithNoEngine) {
  add_formulas(1);
  const ProcessResult ran =
      run({"--engine", "none", "--peers", "a=sh -c 'exit 10',b=sh -c 'exit 20'"});
  EXPECT_THAT(ran.output, HasSubstr("DISPUTED: on 1 of the formulas"));
  EXPECT_EQ(result()["formulas"][0]["disputed"], true);
  ASSERT_EQ(result()["summary"]["speedups"].size(), 1);
  EXPECT_EQ(result()["summary"]["speedups"][0]["baseline"], "b");
}

TEST_F(Compare, AJournalNoticesARebuiltPeer) {
  add_formulas(1);
  const std::string solver = scratch_.file("solver", "#!/bin/sh\nexit 10\n");
  std::filesystem::permissions(solver, std::filesystem::perms::owner_all);
  const Words flags{"--engine",    "none",      "--peers",
                    "a=" + solver, "--journal", scratch_ / "journal"};
  run(flags);
  EXPECT_THAT(run(flags).errors, HasSubstr("resumed: 1 runs"));
  std::ofstream(solver) << "#!/bin/sh\nexit 20\n";
  run(flags);
  EXPECT_EQ(result()["formulas"][0]["runs"][0]["claim"], "UNSATISFIABLE");
}

TEST_F(Compare, RunsTheShuffledCopiesThatGenerateMakes) {
  const Words answers = add_formulas(2, 14);
  scratch_.file("in/cut.cnf", "p cnf 2 3\n1 2 0\n");
  const Words flags{"--peers", "none", "--shuffles", "2",
                    "--seed",  "5",    "--journal",  scratch_ / "journal"};
  const ProcessResult ran = run(flags);
  EXPECT_THAT(ran.output, HasSubstr("f2.cnf, shuffle 6"));
  const Json json = result();
  ASSERT_EQ(json["formulas"].size(), 7) << "an unreadable file is reported once";
  for (std::size_t i = 0; i < 6; ++i) {
    EXPECT_EQ(json["formulas"][i + 1]["status"], answers[i / 3]);
    EXPECT_EQ(json["formulas"][i + 1].value("shuffle", 4), 4 + i % 3);
  }
  const Json& speedup = json["summary"]["speedups"][0];
  EXPECT_EQ(speedup["intervals"].size(), 8);
  for (const auto& [name, interval] : speedup["intervals"].items()) {
    EXPECT_LT(interval[0], speedup[name]) << name;
    EXPECT_GT(interval[1], speedup[name]) << name;
  }

  const std::string copy = scratch_ / "copy.cnf";
  const std::string other = scratch_ / "other.json";
  run_satfab({"generate", "shuffle", in_ + "/f2.cnf", "--seed", "6", "--out", copy});
  run_satfab({"solve", copy, "--json", other});
  EXPECT_EQ(json["formulas"][6]["runs"][0]["cycles"], Json::parse(read_file(other))["cycles"]);

  run_satfab({"compare", "--merge", out_, "--json", other});
  EXPECT_EQ(read_file(other), read_file(out_));
  EXPECT_THAT(run(flags).errors, HasSubstr("resumed: 12 runs"));
  EXPECT_EQ(result(), json);
}

TEST_F(Compare, FindsFormulasBelowFoldersOnce) {
  add_formulas(1);
  std::filesystem::create_directories(in_ + "/deep");
  std::filesystem::create_directory_symlink(in_, in_ + "/deep/circle");
  scratch_.file("in/deep/UPPER.CNF", "p cnf 1 1\n1 0\n");
  scratch_.file("in/README", "not a formula");
  EXPECT_EQ(run(with(kSoftwareOnly, {in_ + "/./f1.cnf"})).exit_code, 0);
  EXPECT_EQ(result()["formulas"].size(), 2);
}

TEST_F(Compare, RefusesMistakesBeforeAnyWork) {
  add_formulas(1);
  const std::string formula = read_file(in_ + "/f1.cnf");
  const std::string notes = scratch_.file("notes.txt", "mine\n");
  const std::vector<std::pair<Words, std::string>> mistakes{
      {{"--shard", "0/3"}, "K from 1 to N"},
      {{"--shard", "4/3"}, "K from 1 to N"},
      {{"--shard", "1/3x"}, "K from 1 to N"},
      {{"--engine", "fabric,fabrik"}, "not 'fabrik'"},
      {{"--engine", "nanosat", "--config", "fabric20"}, "--engine leaves out"},
      {{"--peers", "kissat"}, "NAME=COMMAND; not 'kissat'"},
      {{"--peers", "a=no-such-solver"}, "no no-such-solver on PATH"},
      {{"--peers", "a=" + notes}, "not a program"},
      {{"--peers", "a="}, "no command"},
      {{"--peers", "a/b=true"}, "cannot name a peer"},
      {{"--peers", "a=true,a=false"}, "names a twice"},
      {{"--peers", "a=true 'b"}, "unclosed"},
      {{"--peers", "a=true --list=1,2"}, "needs quotes"},
      {{"--engine", "none", "--peers", "none"}, "neither an engine nor a peer"},
      {{"--engine", "none", "--config", "fabric20"}, "takes no --config"},
      {{"--engine", "none,fabric"}, "beside other engines"},
      {{"--seed", "3"}, "needs --shuffles"},
      {{"--bubble-up"}, "applies to none"},
      {{"--backend", "board"}, "--port"},
      {{"--clock", "50000000"}, "MHz"},
      {{"--csv", in_ + "/f1.cnf"}, "f1.cnf"},
      {{"--html", scratch_ / "absent/page.html"}, "page.html"},
      {{"--journal", notes}, "left alone"},
      {{"--merge", "--jobs", "2"}, "takes no --jobs"},
      {{"--merge"}, "no .json file"}};
  for (const auto& [flags, message] : mistakes) {
    const ProcessResult ran = run(flags);
    EXPECT_EQ(ran.exit_code, 1) << message;
    EXPECT_THAT(ran.errors, HasSubstr(message));
    EXPECT_FALSE(std::filesystem::exists(out_)) << message;
  }
  EXPECT_EQ(read_file(in_ + "/f1.cnf"), formula);
  EXPECT_EQ(read_file(notes), "mine\n");
}

}  // namespace
}  // namespace satfab::testing::command
