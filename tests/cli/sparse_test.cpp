// Ordinary formulas and incremental files, through the command.

#include <nlohmann/json.hpp>
#include <sstream>

#include "satfab/cnf/dimacs.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::sparse_command_test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

TEST(Ordinary, TheExamplesGetAnswersFromTheSparseCoreWithNoFlags) {
  const Scratch scratch;
  for (const auto& [name, code] : {std::pair{"sudoku-9.cnf", 10}, {"adder-32.cnf", 20}}) {
    const ProcessResult result = run_satfab(
        {"solve", example(name), "--json", scratch / "report", "--proof", scratch / "proof"});
    EXPECT_EQ(result.exit_code, code) << result.errors;
    EXPECT_THAT(result.output, HasSubstr("c note      handed over to sparse"));
    EXPECT_EQ(run_satfab({"check", example(name), scratch / "proof"}).exit_code, 0);
    const auto report = nlohmann::json::parse(read_file(scratch / "report"));
    EXPECT_EQ(report["engine"], "sparse");
    EXPECT_EQ(report["backend"], "systemc");
    EXPECT_EQ(report["handed_over_from"], "fabric");
    EXPECT_GT(report["cycles"]["solve"], 0);

    const ProcessResult fabric = run_satfab({"solve", example(name), "--engine", "fabric"});
    EXPECT_EQ(fabric.exit_code, 1);
    EXPECT_THAT(fabric.errors, HasSubstr("--engine sparse"));
  }
}

TEST(Ordinary, TheExamplesAreWhatTheirFirstLinesMake) {
  EXPECT_EQ(run_satfab({"generate", "sudoku", "--size", "9"}).output,
            read_file(example("sudoku-9.cnf")));
  EXPECT_EQ(run_satfab({"generate", "adder", "--bits", "32"}).output,
            read_file(example("adder-32.cnf")));
}

TEST(Ordinary, AGeneratedSudokuHasJustOneSolution) {
  for (const char* size : {"4", "9"}) {
    const Scratch scratch;
    const std::string text =
        run_satfab({"generate", "sudoku", "--size", size, "--seed", "5"}).output;
    Formula formula = parse_dimacs(text);
    const std::string answer = run_satfab({"solve", scratch.file("puzzle", text)}).output;
    std::istringstream words(answer.substr(answer.find("s SATISFIABLE")));
    std::vector<Literal> other;
    for (std::string word; words >> word;) {
      if (word[0] >= '1' && word[0] <= '9') other.push_back(-std::stoi(word));
    }
    EXPECT_EQ(other.size(), std::stoul(size) * std::stoul(size));
    formula.add_clause(other);
    EXPECT_FALSE(oracle_satisfiable(formula));
  }
}

TEST(Ordinary, CompareHandsOverOnItsDefaultSides) {
  const Scratch scratch;
  const ProcessResult result =
      run_satfab({"compare", example("adder-32.cnf"), example("tseitin-k4.cnf"), "--peers", "none",
                  "--repeats", "1", "--journal", scratch / "journal"});
  EXPECT_EQ(result.exit_code, 0) << result.errors;
  for (const std::string side : {"fabric/systemc", "fabric/software"}) {
    EXPECT_THAT(result.output, HasSubstr(side + ": 1 of 2 formulas were handed over to sparse"));
  }
}

TEST(Incremental, EachQueryGetsItsOwnCheckedAnswer) {
  const Scratch scratch;
  const std::string file =
      scratch.file("f.icnf", "p inccnf\n1 2 0\na -1 0\n-2 3 0\na -1 4 -3 0\n-1 0\na -4 0\n");
  for (const char* backend : {"software", "systemc"}) {
    const ProcessResult result =
        run_satfab({"solve", file, "--backend", backend, "--json", scratch / "report"});
    EXPECT_EQ(result.exit_code, 10) << result.errors;
    EXPECT_THAT(result.output,
                AllOf(HasSubstr("v -1 2 0\n"), HasSubstr("s UNSATISFIABLE\n"),
                      HasSubstr("v -1 2 3 -4 0\nc answers   2 satisfiable, 1 unsatisfiable")));
    const auto queries = nlohmann::json::parse(read_file(scratch / "report"))["queries"];
    ASSERT_EQ(queries.size(), 3U);
    EXPECT_THAT(queries[1]["failed"].get<std::vector<int>>(),
                ::testing::UnorderedElementsAre(-1, -3));
  }
  EXPECT_THAT(run_satfab({"solve", file, "--engine", "fabric"}).errors,
              HasSubstr("not incremental"));
  EXPECT_THAT(run_satfab({"solve", file, "--proof", scratch / "proof"}).errors,
              HasSubstr("--proof is not for"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "proof"));
}

}  // namespace
}  // namespace satfab::testing::sparse_command_test
