// satfab in the place of another tool's solver: a bare file name, and files of queries.
#include "satfab/cnf/dimacs.hpp"
#include "satfab/cnf/generate.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::stand_in_test {
namespace {

using ::testing::AllOf;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class StandIn : public ::testing::Test {
 protected:
  /// Runs a script in the scratch folder, with satfab on the path and the inputs' folder in $in.
  ProcessResult shell(const std::string& script) const {
    Process process;
    process.arguments = {"bash", "-c", "PATH=$0:$PATH in=$1; " + script, prefix_folder() / "bin",
                         SATFAB_INPUTS};
    process.folder = scratch_.path();
    return run_process(process);
  }
  void expect(const std::string& script, int exit_code, const std::string& text) const {
    const ProcessResult result = shell(script);
    EXPECT_EQ(result.exit_code, exit_code) << script << '\n' << result.errors;
    EXPECT_THAT(exit_code == 1 ? result.errors : result.output, HasSubstr(text)) << script;
  }

  const Scratch scratch_;
  const std::string holes_ = to_dimacs(generate::pigeonhole(4, 3));
  const std::string unsat_ = scratch_.file("unsat.cnf", holes_);
};

TEST_F(StandIn, ABareFileIsSolvedWhateverItIsCalled) {
  expect("satfab $in/called-with-only-a-file-name.cnf", 10, "backend software");
  for (const std::string name :
       {"tmpX1b2", "solve", "check", "manual", "slove", "-odd", "two words"}) {
    scratch_.file(name, holes_);
    expect("satfab '" + name + "'", 20, "s UNSATISFIABLE\n");
  }
  expect("satfab check proof && false || satfab check unsat.cnf proof", 0, "s VERIFIED");
  expect("satfab solve unsat.cnf", 20, "backend systemc");
}

TEST_F(StandIn, StandardInputIsReadUnlessItIsEmpty) {
  for (const char* script :
       {"satfab <unsat.cnf", "gzip <unsat.cnf | satfab", "satfab -q <unsat.cnf",
        "satfab - <unsat.cnf", "satfab <(cat unsat.cnf)"}) {
    expect(script, 20, "s UNSATISFIABLE\n");
  }
  for (const char* script : {"satfab", "true | satfab", "satfab --help"}) {
    expect(script, 0, "satfab FILE [PROOF]");
  }
}

TEST_F(StandIn, TheCommonFlagsOfOtherSolversWork) {
  scratch_.file("unit", "p cnf 1 1\n-1 0\n");
  EXPECT_EQ(shell("satfab -q unit").output, "s SATISFIABLE\nv -1 0\n");
  EXPECT_EQ(shell("satfab unit -n --quiet -t 100").output, "s SATISFIABLE\n");
  scratch_.file("hard", to_dimacs(generate::pigeonhole(15, 14)));
  expect("satfab --time=0.05 hard", 0, "s UNKNOWN\n");
}

TEST_F(StandIn, TheProofIsDratUnlessLratIsAskedFor) {
  const std::pair<const char*, const char*> cases[] = {
      {"p.out", "DRAT"},           {"p.gz", "DRAT"},     {"p --no-binary", "DRAT"},
      {"p --binary=true", "DRAT"}, {"p --lrat", "LRAT"}, {"p.lrat", "LRAT"},
      {"p.blrat", "LRAT"}};
  for (const auto& [words, format] : cases) {
    // The second run must be willing to replace the first one's proof.
    expect(std::string("set -- ") + words + R"(; for run in 1 2; do
               satfab unsat.cnf "$@" >log; (($? == 20)) || exit 2; done; satfab check unsat.cnf $1)",
           0, format);
  }
  shell("satfab unsat.cnf binary --binary; satfab unsat.cnf text");
  EXPECT_THAT(read_file(scratch_ / "binary"), EndsWith(std::string("a\0", 2)));
  EXPECT_EQ(shell("satfab -q unsat.cnf -").output,
            read_file(scratch_ / "text") + "s UNSATISFIABLE\n");
}

TEST_F(StandIn, NoProofIsWrittenOverAFormula) {
  shell("gzip <unsat.cnf >packed");
  const std::string formulas[] = {
      holes_,    read_file(scratch_ / "packed"), "c no header\n1 2 0\n-1 0\n", "1 2 0\n%\n0\n",
      "1 2 0\n", "\xEF\xBB\xBFp inccnf\na 0\n",  "p wcnf 1 1\n3 1 0\n",        "p cnf 9 9\n1 2"};
  shell("satfab split unsat.cnf --parts 1 --out parts");
  for (const std::string& formula : formulas) {
    const std::string path = scratch_.file("other", formula);
    for (const char* start :
         {"unsat.cnf", "solve unsat.cnf --proof", "join unsat.cnf parts --proof"}) {
      expect(std::string("satfab ") + start + " other", 1, "other holds a formula");
    }
    EXPECT_EQ(read_file(path), formula);
  }
  expect("satfab unsat.cnf unsat.cnf", 1, "would replace the input");
  expect("satfab missing.drat unsat.cnf", 1, "holds a formula");
  expect("satfab unsat.cnf other more", 1, "not expected");
  for (const char* old :
       {"", "notes\n", "s SATISFIABLE\nv 1 0\n", "1 2 0\nd 1 0\n3 0\n", "7 1 0 3 4 0\n8 2 0 7"}) {
    scratch_.file("other", old);
    expect("satfab unsat.cnf other", 20, "s UNSATISFIABLE");
  }
}

TEST_F(StandIn, TheVariablesChooseWhatRunsIt) {
  expect("SATFAB_BACKEND=systemc SATFAB_CONFIG=sparse2k SATFAB_LOG=log satfab unsat.cnf", 20,
         "sparse, backend systemc, core sparse2k");
  EXPECT_THAT(read_file(scratch_ / "log"), HasSubstr(",UNSATISFIABLE,12,22,0,0,2048,"));
  expect("SATFAB_BACKEND=rtl SATFAB_CONFIG=fabric20 satfab unsat.cnf", 20, "rtl, core fabric20");
  expect("SATFAB_BACKEND=rtl SATFAB_PORT=unused satfab unsat.cnf --backend software", 20,
         "backend software");
  expect("SATFAB_BACKEND=vhdl satfab unsat.cnf", 1, "SATFAB_BACKEND takes software");
  expect("SATFAB_CONFIG=nothing satfab unsat.cnf", 1, "SATFAB_CONFIG: ");
  expect("SATFAB_BACKEND=board satfab unsat.cnf", 1, "needs SATFAB_PORT");
  expect("SATFAB_BACKEND=board SATFAB_PORT=$PWD/no-device satfab unsat.cnf", 1, "no-device");
}

TEST_F(StandIn, AMistypedWordGetsTheNearestOne) {
  const std::pair<const char*, const char*> cases[] = {
      {"slove unsat.cnf", "did you mean 'satfab solve'?"},
      {"Solve unsat.cnf --backend rtl", "'satfab solve'"},
      {"comapre a b c --peers minisat", "'satfab compare'"},
      {"gen --help", "'satfab generate'"},
      {"virtual_board", "'satfab virtual-board'"},
      {"help", "'satfab --help'"},
      {"--verison", "did you mean --version?"},
      {"frobnicate", "the commands are check, compare"},
      {"--backend rtl solve unsat.cnf", "the command comes before its flags"},
      {"solve unsat.cnf --bakend rtl", "did you mean --backend?"},
      {"unsat.cnf --quite", "did you mean --quiet?"},
      {"missing.cnf", "cannot read missing.cnf"}};
  for (const auto& [words, hint] : cases) expect(std::string("satfab ") + words, 1, hint);
  EXPECT_EQ(read_file(unsat_), holes_);
}

TEST_F(StandIn, GapsBetweenVariablesTakeNoRoomInACore) {
  expect("satfab solve $in/two-variables-with-a-gap.icnf --config sparse2k", 10, " 3000 0\n");
}

TEST_F(StandIn, QueriesBehindAPercentLineAreAnError) {
  expect("satfab solve $in/queries-behind-satlib-percent.icnf", 1,
         ":7: the % on line 4 ends the formula, but queries follow");
  expect(R"(printf 'p cnf 1 1\n1 0\n%%\n0\na -1 0\n' | satfab)", 1, "but queries follow");
  expect(R"(printf 'p cnf 1 1\n1 0\n%%\na remark\n' | satfab)", 10, "s SATISFIABLE");
}

TEST_F(StandIn, QueriesUnderAnotherHeaderAreToldTheRightOne) {
  expect("satfab solve $in/cubes-under-a-p-cnf-header.icnf", 1, "write the header 'p inccnf'");
  expect(R"(printf '1 2 0\na -1 0\n' | satfab)", 1, "write the header 'p inccnf'");
  expect(R"(printf 'p icnf\ni 1 2 0\nq -1 0\n' | satfab)", 1, "write the header 'p inccnf'");
}

TEST_F(StandIn, CubesAreCountedAndCanEndAtTheFirstModel) {
  const std::string cubes = " $in/cubes-satisfiable-one-is-not-last.icnf";
  expect("satfab solve" + cubes, 20,
         "s UNSATISFIABLE\nc answers   1 satisfiable, 1 unsatisfiable, 0 unknown, 0 not asked\n");
  expect("satfab solve --first-model" + cubes, 10, "0 unsatisfiable, 0 unknown, 1 not asked\n");
  expect("satfab solve --first-model unsat.cnf", 1, "is for the queries");

  scratch_.file("cubes", "p inccnf\n1 0\na -1 0\na 1 0\na -1 0\n");
  const ProcessResult bare = shell("satfab -q cubes");
  EXPECT_EQ(bare.exit_code, 10);
  EXPECT_EQ(bare.output, "s SATISFIABLE\nv 1 0\n");
}

TEST_F(StandIn, SplitIgnoresHiddenFiles) {
  const ProcessResult result = shell(R"(satfab split unsat.cnf --parts 4 --out p >log
      echo fork | tee p/._part-1-of-4.cnf p/._other.cnf 'p/.#part-2-of-4.cnf' >log
      satfab split unsat.cnf --parts 4 --out p)");
  EXPECT_EQ(result.exit_code, 0) << result.errors;
  EXPECT_THAT(result.output, AllOf(StartsWith("c 4 parts"), Not(HasSubstr("._"))));
}

}  // namespace
}  // namespace satfab::testing::stand_in_test
