#include "satfab/cnf/generate.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <iterator>
#include <map>
#include <set>
#include <sstream>

#include "satfab/cnf/dimacs.hpp"
#include "satfab/common/digest.hpp"
#include "satfab/engines/engine.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::generator {
namespace {

using ::testing::HasSubstr;

std::map<Literal, int> occurrences(const Formula& formula) {
  std::map<Literal, int> counts;
  for (std::size_t i = 0; i < formula.size(); ++i) {
    for (const Literal literal : formula.clause(i)) ++counts[literal];
  }
  return counts;
}

ProcessResult command(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "generate");
  return run_satfab(arguments);
}

// People cite a formula by its seed, so these bytes must never change.
TEST(Generate, KeepsItsBytes) {
  EXPECT_EQ(to_dimacs(generate::random({9, 3}, 7)), "p cnf 9 3\n-1 -7 -8 0\n-7 -4 5 0\n-7 1 9 0\n");
  EXPECT_EQ(to_dimacs(generate::planted({9, 3}, 7)), "p cnf 9 3\n-3 7 -4 0\n6 7 3 0\n-9 5 6 0\n");
  EXPECT_EQ(to_dimacs(generate::pigeonhole(2, 2)), "p cnf 4 4\n1 2 0\n3 4 0\n-1 -3 0\n-2 -4 0\n");
  EXPECT_EQ(to_dimacs(generate::shuffle(Formula{{1, 2, 3}, {-1, 4}, {2}}, 7)),
            "p cnf 4 3\n3 -2 -1 0\n3 0\n2 4 0\n");
  EXPECT_EQ(to_dimacs(generate::parity(6, 3, false, 7)),
            "p cnf 9 24\n1 2 3 0\n-1 -2 3 0\n-1 2 -3 0\n1 -2 -3 0\n"
            "-1 4 5 0\n1 -4 5 0\n1 4 -5 0\n-1 -4 -5 0\n"
            "-4 6 7 0\n4 -6 7 0\n4 6 -7 0\n-4 -6 -7 0\n-2 6 8 0\n2 -6 8 0\n2 6 -8 0\n-2 -6 -8 0\n"
            "5 8 9 0\n-5 -8 9 0\n-5 8 -9 0\n5 -8 -9 0\n3 7 9 0\n-3 -7 9 0\n-3 7 -9 0\n3 -7 -9 0\n");
}

TEST(Generate, FactoringHasAModelForJustTheFactors) {
  for (int number = 4; number < 140; ++number) {
    bool composite = false;
    for (int factor = 2; factor < number; ++factor) composite |= number % factor == 0;
    EXPECT_EQ(oracle_satisfiable(generate::factoring(number)), composite) << number;
  }
  // 143 has 8 bits, so the first factor is variables 1 to 7.
  for (int factor = 0; factor < 128; ++factor) {
    Formula formula = generate::factoring(143);
    for (int bit = 0; bit < 7; ++bit)
      formula.add_clause({(factor >> bit & 1) != 0 ? bit + 1 : -bit - 1});
    EXPECT_EQ(oracle_satisfiable(formula), factor == 11 || factor == 13) << factor;
  }
  EXPECT_GT(generate::factoring(INT64_MAX).variables(), 62 * 32);
}

TEST(Generate, OnlyItsLastClauseMakesAMultipliersMiterUnsatisfiable) {
  for (int bits = 1; bits <= 4; ++bits) {
    const Formula miter = generate::multiplier_miter(bits);
    Formula circuit;
    for (std::size_t i = 0; i + 1 < miter.size(); ++i) {
      circuit.add_clause(std::vector<Literal>(miter.clause(i).begin(), miter.clause(i).end()));
    }
    EXPECT_FALSE(oracle_satisfiable(miter));
    EXPECT_TRUE(oracle_satisfiable(circuit));
  }
}

TEST(Generate, MeetsTheKnownVanDerWaerdenNumbers) {
  for (const auto& [red, blue, number] :
       {std::array{3, 3, 9}, {3, 4, 18}, {5, 3, 22}, {4, 4, 35}}) {
    EXPECT_TRUE(oracle_satisfiable(generate::van_der_waerden(number - 1, red, blue)));
    EXPECT_FALSE(oracle_satisfiable(generate::van_der_waerden(number, red, blue)));
  }
}

TEST(Generate, OnlyACompleteGraphNeedsAColourForEachVertex) {
  for (int seed = 0; seed < 10; ++seed) {
    EXPECT_FALSE(oracle_satisfiable(generate::colouring(5, 10, 4, seed)));
    EXPECT_TRUE(oracle_satisfiable(generate::colouring(5, 9, 4, seed)));
  }
}

TEST(GenerateCommand, TheSuiteKeepsItsBytesAndEachFileNamesItsCommand) {
  const Scratch scratch;
  ASSERT_EQ(command({"suite", "--out", scratch / "suite"}).exit_code, 0);
  const std::set<std::filesystem::path> files(
      std::filesystem::directory_iterator(scratch / "suite"), {});
  Digest digest;
  for (const auto& file : files) {
    const std::string text = read_file(file);
    std::istringstream line(
        text.substr(0, text.find('\n')).substr(std::strlen("c satfab generate")));
    EXPECT_EQ(command({std::istream_iterator<std::string>(line), {}}).output, text) << file;
    digest.add(text);
  }
  EXPECT_EQ(files.size(), 9);
  EXPECT_EQ(digest.text(), "03ae8b1eb255991c");
}

TEST(Generate, RandomClausesHaveDistinctVariablesAndEvenOdds) {
  const Formula formula = generate::random({10, 4000, 5}, 1);
  ASSERT_EQ(formula.size(), 4000);
  for (std::size_t i = 0; i < formula.size(); ++i) {
    std::set<int> variables;
    for (const Literal literal : formula.clause(i)) variables.insert(std::abs(literal));
    ASSERT_EQ(variables.size(), 5);
  }
  const auto counts = occurrences(formula);
  EXPECT_EQ(counts.size(), 20);
  for (const auto& [literal, count] : counts) EXPECT_NEAR(count, 1000, 120) << literal;
}

TEST(Generate, AnswersAreAsPromised) {
  for (int seed = 0; seed < 20; ++seed) {
    EXPECT_TRUE(oracle_satisfiable(generate::planted({12, 200, 1 + seed % 4}, seed)));
    for (const bool satisfiable : {false, true}) {
      const Formula formula = generate::parity(6 + seed % 2 * 2, 2 + seed % 4, satisfiable, seed);
      EXPECT_EQ(oracle_satisfiable(formula), satisfiable);
    }
    const int pigeons = 1 + seed % 5, holes = 1 + seed / 5;
    EXPECT_EQ(oracle_satisfiable(generate::pigeonhole(pigeons, holes)), pigeons <= holes);
  }
}

TEST(Generate, ParityGraphsAreRegular) {
  for (int degree = 2; degree <= 7; ++degree) {
    for (const int vertices : {8, 30}) {
      const Formula formula = generate::parity(vertices, degree, false, degree);
      EXPECT_EQ(formula.variables(), vertices * degree / 2);
      EXPECT_EQ(formula.size(), vertices << (degree - 1));
      for (const auto& entry : occurrences(formula)) EXPECT_EQ(entry.second, 1 << (degree - 1));
    }
  }
}

TEST(Generate, ShufflingKeepsTheNumberOfModels) {
  const auto models = [](const Formula& formula) {
    return find_engine("muller-exponential").run(as_problem(formula), {}).counters.at("solutions");
  };
  for (int seed = 0; seed < 20; ++seed) {
    const Formula formula = generate::random({12, 20}, seed);
    const Formula shuffled = generate::shuffle(formula, seed);
    EXPECT_NE(to_dimacs(shuffled), to_dimacs(formula));
    EXPECT_EQ(models(shuffled), models(formula));
  }
}

TEST(GenerateCommand, WritesTheSameToOutputFileAndFolder) {
  const Scratch scratch;
  const ProcessResult printed = command({"random", "--variables", "50", "--seed", "8"});
  ASSERT_TRUE(printed.ok()) << printed.errors;
  EXPECT_EQ(printed.output,
            to_dimacs(generate::random({50, 213}, 8),
                      {"satfab generate random --variables 50 --clauses 213 --width 3 --seed 8"}));
  ASSERT_TRUE(command({"random", "--variables", "50", "--seed", "8", "--out", scratch / "f"}).ok());
  EXPECT_EQ(read_file(scratch / "f"), printed.output);
  ASSERT_TRUE(command({"random", "--variables", "50", "--seed", "7", "--count", "2", "--out",
                       scratch / "new/set"})
                  .ok());
  EXPECT_EQ(read_file(scratch / "new/set/random-v50-c213-w3-s0008.cnf"), printed.output);
}

TEST(GenerateCommand, KeepsOnlyTheWantedAnswer) {
  const Scratch scratch;
  for (const std::string answer : {"satisfiable", "unsatisfiable"}) {
    ASSERT_TRUE(command({"random", "--variables", "12", "--ratio", "5", "--only", answer, "--count",
                         "8", "--out", scratch / answer})
                    .ok());
    int files = 0;
    for (const auto& entry : std::filesystem::directory_iterator(scratch / answer)) {
      EXPECT_EQ(oracle_satisfiable(read_dimacs(entry.path())), answer == "satisfiable");
      ++files;
    }
    EXPECT_EQ(files, 8);
  }
}

TEST(GenerateCommand, ShufflesAFileButNeverOverIt) {
  const Scratch scratch;
  const std::string text = "p cnf 4 2\n1 2 3 0\n-1 4 0\n";
  const std::string file = scratch.file("in.cnf", text);
  EXPECT_EQ(command({"shuffle", file}).output, to_dimacs(generate::shuffle(parse_dimacs(text), 1),
                                                         {"satfab generate shuffle --seed 1"}));
  EXPECT_EQ(command({"shuffle", file, "--out", file}).exit_code, 1);
  EXPECT_EQ(read_file(file), text);
}

TEST(GenerateCommand, NamesTheCauseOfARefusal) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"random"}, "needs --variables"},
      {{"shuffle"}, "needs FILE"},
      {{"random", "--variables", "2"}, "need at least 3 variables"},
      {{"random", "--variables", "9", "--width", "9"}, "needs --clauses or --ratio"},
      {{"random", "--variables", "9", "--clauses", "1", "--ratio", "1"}, "not both"},
      {{"random", "--variables", "9", "--ratio", "1e300"}, "limit"},
      {{"random", "--variables", "9", "--count", "2"}, "needs --out"},
      {{"random", "--variables", "3", "--clauses", "1", "--only", "unsatisfiable"}, "more clauses"},
      {{"pigeonhole", "--holes", "3", "--seed", "2"}, "takes no --seed"},
      {{"pigeonhole", "--holes", "999999"}, "limits"},
      {{"multiplier", "--bits", "129"}, "from 1 to 128"},
      {{"factoring", "--number", "3"}, "--number"},
      {{"waerden", "--length", "999999"}, "limits"},
      {{"waerden", "--length", "9", "--red", "1"}, "from 2 to 64"},
      {{"colouring", "--vertices", "4", "--edges", "7"}, "from 0 to 6"},
      {{"colouring", "--vertices", "9", "--colours", "2"}, "needs --edges"},
      {{"suite"}, "needs --out"},
      {{"suite", "--out", "x", "--seed", "2"}, "takes no --seed"},
      {{"parity", "--vertices", "7"}, "even number of vertices"},
  };
  for (const auto& [arguments, cause] : cases) {
    const ProcessResult result = command(arguments);
    EXPECT_EQ(result.exit_code, 1) << cause;
    EXPECT_THAT(result.errors, HasSubstr(cause));
    EXPECT_EQ(result.output, "");
  }
}

}  // namespace
}  // namespace satfab::testing::generator
