// The simplifier by itself: its answers against CaDiCaL, and what each technique is there for.

#include "satfab/check/lrat_checker.hpp"
#include "satfab/engines/expired.hpp"
#include "satfab/proof/recorded_proof.hpp"
#include "satfab/simplify/simplifier.hpp"
#include "satfab/solver/feed.hpp"
#include "satfab/tests/simplify/shapes.hpp"

namespace satfab::testing::simplify_answers {
namespace {

using simplify_shapes::Builder;
using simplify_shapes::Literals;
using simplify_shapes::sparse_in_software;

/// Checks every step, and that each clause left is the proof's clause of that number.
simplifier::Result checked(const Formula& formula, const simplifier::Options& options = {}) {
  LratChecker checker(formula);
  simplifier::Result result = simplifier::simplify(solver::make_feed(formula, checker),
                                                   formula.variables(), checker, options);
  EXPECT_EQ(checker.refuted(), result.refuted);
  const NumberedFormula& left = result.left;
  for (std::size_t index = 0; index < left.formula.size(); ++index) {
    const Span<Literal> proved = checker.find(left.ids[index]).value();
    Literals clause;
    for (const Literal literal : left.formula.clause(index)) {
      clause.push_back(literal > 0 ? left.external[literal - 1] : -left.external[-literal - 1]);
    }
    EXPECT_TRUE(std::is_permutation(clause.begin(), clause.end(), proved.begin(), proved.end()));
  }
  return result;
}

simplifier::Options only(bool simplifier::Options::*technique) {
  simplifier::Options options;
  options.congruence = options.probing = options.elimination = options.addition = false;
  options.*technique = true;
  return options;
}

/// Elimination finishes most small formulas, and would leave little for the techniques after it.
simplifier::Options some_techniques(std::mt19937& random) {
  simplifier::Options options;
  for (bool* flag : {&options.equivalences, &options.congruence, &options.probing,
                     &options.elimination, &options.addition}) {
    *flag = random() % 2 == 0;
  }
  if (random() % 4 == 0) options.variables = random() % 60;
  return options;
}

void agree_with_cadical(int first_seed, int formulas) {
  std::map<std::string, int> fired;
  int satisfiable = 0;
  for (int seed = first_seed; seed < first_seed + formulas; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Formula formula = Builder(random).mixed();
    const bool expected = oracle_satisfiable(formula);
    satisfiable += expected ? 1 : 0;

    SolveOptions options = sparse_in_software(Simplify::kOn);
    LratChecker checker(formula);
    options.proof = &checker;
    const Solution solution = solve(formula, options);
    ASSERT_EQ(solution.status, expected ? Status::kSatisfiable : Status::kUnsatisfiable);
    ASSERT_TRUE(expected ? satisfies(formula, solution.model) : checker.refuted());

    const simplifier::Result result = checked(formula, some_techniques(random));
    for (const auto& [name, count] : result.counts) fired[name] += count != 0 ? 1 : 0;
    const Solution rest = solve(result.left.formula, sparse_in_software(Simplify::kOff));
    ASSERT_EQ(rest.status, solution.status);
    if (!expected) continue;
    Model model(formula.variables(), random() % 2 == 0);
    for (std::size_t index = 0; index < rest.model.size(); ++index) {
      const int variable = result.left.external[index];
      if (variable <= formula.variables()) model[variable - 1] = rest.model[index];
    }
    result.extension.extend(model);
    ASSERT_TRUE(satisfies(formula, model));
  }
  EXPECT_GT(satisfiable, formulas / 4);
  EXPECT_LT(satisfiable, formulas * 3 / 4);
  EXPECT_EQ(fired.size(), 8U);
  for (const auto& [name, count] : fired) EXPECT_GT(count, formulas / 100) << name;
}

TEST(Simplifier, AgreesWithCadical) {
  agree_with_cadical(0, 3000);
}

TEST(Simplifier, AgreesWithCadicalOnAHundredThousand) {
  if (std::getenv("SATFAB_SLOW") == nullptr) GTEST_SKIP() << "SATFAB_SLOW is not set";
  agree_with_cadical(3000, 100'000);
}

TEST(Simplifier, TakesFormulasWithNothingToSimplify) {
  EXPECT_EQ(checked(Formula(5)).size.clauses, 0U);
  EXPECT_EQ(checked(Formula{{1, -1}, {2, 2, -2}}).size.clauses, 0U);
  EXPECT_TRUE(checked(Formula{{1, 2}, {}, {3}}).refuted);
  EXPECT_TRUE(checked(Formula{{1, 1}, {-1}}).refuted);
}

TEST(Simplifier, SubstitutesAlongACycleOfAnyLength) {
  constexpr int kLength = 50'000;
  Formula formula;
  for (int v = 1; v <= kLength; ++v) formula.add_clause({-v, v % kLength + 1});
  const simplifier::Options options = only(&simplifier::Options::equivalences);
  EXPECT_EQ(checked(formula, options).counts.at("substituted"), kLength - 1U);
  formula.add_clause({1, 7});
  formula.add_clause({-3, -9});
  EXPECT_TRUE(checked(formula, options).refuted);
}

TEST(Simplifier, SubsumesAndStrengthens) {
  const simplifier::Result result =
      checked({{1, 2, 3}, {1, 2, 3, 4}, {1, -2, 3, 5}}, only(&simplifier::Options::equivalences));
  EXPECT_EQ(as_dimacs(result.left.formula), as_dimacs({{1, 2, 3}, {1, 3, 4}}));
  EXPECT_EQ(result.left.external, Literals({1, 2, 3, 5}));
}

TEST(Simplifier, ProbingFindsFailedLiteralsAndWhatBothValuesImply) {
  const simplifier::Options options = only(&simplifier::Options::probing);
  EXPECT_EQ(
      checked({{-1, 2}, {-1, 3}, {-2, -3, 4}, {-2, -3, -5}, {-4, 5}}, options).counts["units"], 1U);
  const Formula either_way{{-1, 2}, {-1, 3}, {-2, -3, 6}, {1, 4}, {1, 5}, {-4, -5, 6}};
  EXPECT_EQ(checked(either_way, options).counts["units"], 1U);
  const Formula alike{{-1, 2}, {-1, 3}, {-2, -3, 6}, {1, 4}, {1, 5}, {-4, -5, -6}};
  EXPECT_EQ(checked(alike, options).counts["substituted"], 1U);
}

TEST(Simplifier, CongruenceRefutesAMiterOfTwoCopies) {
  for (int seed = 0; seed < 10; ++seed) {
    std::mt19937 random(seed);
    const Formula miter = Builder(random).miter(300, 1000);
    EXPECT_TRUE(checked(miter, only(&simplifier::Options::congruence)).refuted) << seed;
  }
}

TEST(Simplifier, AdditionShortensAPigeonHoleProofWhateverTheNumbering) {
  const auto conflicts = [](const Formula& formula, Simplify simplify) {
    return solve(formula, sparse_in_software(simplify)).outcome.counters.at("conflicts");
  };
  const Formula formula = generate::shuffle(generate::pigeonhole(10, 8), 1);
  EXPECT_LT(2 * conflicts(formula, Simplify::kOn), conflicts(formula, Simplify::kOff));
}

TEST(Simplifier, KeepsToTheTargetsVariables) {
  simplifier::Options options;
  options.variables = 83;
  EXPECT_EQ(checked(generate::pigeonhole(10, 8), options).size.variables, 83U);

  const Formula miter = generate::adder_miter(64);
  options.variables = miter.variables();
  const std::size_t usual = checked(miter, options).size.variables;
  options.variables = usual * 9 / 10;
  EXPECT_LE(checked(miter, options).size.variables, options.variables);
}

/// Large, and so dense that no variable can be eliminated and hardly a clause subsumes another.
Formula dense_formula() {
  constexpr int kVariables = 4000;
  std::mt19937 random(1);
  Formula formula;
  while (formula.size() < 48'000) {
    Literals clause;
    for (int i = 0; i < 3; ++i) {
      const int variable = static_cast<int>(random() % kVariables) + 1;
      clause.push_back(random() % 2 == 0 ? variable : -variable);
    }
    formula.add_clause(clause);
  }
  return formula;
}

TEST(Simplifier, SparesALargeFormulaWhoseSamplesYieldNothing) {
  Formula formula = dense_formula();
  const int spare = formula.variables() + 1;
  formula.add_clause({spare, 1, 2});
  const simplifier::Result brief = checked(formula);
  EXPECT_EQ(brief.counts.at("eliminated"), 0U);
  EXPECT_TRUE(brief.limited);

  simplifier::Options tight;
  tight.variables = spare - 1;
  EXPECT_EQ(checked(formula, tight).size.variables, tight.variables);
}

TEST(Simplifier, GivesALargeFormulaTheWholeScheduleIfAnyTechniquePays) {
  const Formula dense = dense_formula();
  Formula loose = dense;
  for (int v = 1; v <= 400; ++v) loose.add_clause({dense.variables() + v, v, v + 1});
  EXPECT_GE(checked(loose).counts.at("eliminated"), 400U);

  Formula repeating = dense;
  for (std::size_t index = 0; index < 4000; ++index) {
    repeating.add_clause({dense.clause(index).begin(), dense.clause(index).end()});
  }
  EXPECT_GE(checked(repeating).counts.at("subsumed"), 3900U);

  // Congruence merges these gates, and then the spare variable goes too.
  Formula twins = dense;
  for (int v = 1; v <= 600; v += 4) {
    for (const int output : {v + 2, v + 3}) {
      twins.add_clause({-output, v});
      twins.add_clause({-output, v + 1});
      twins.add_clause({output, -v, -v - 1});
    }
  }
  twins.add_clause({dense.variables() + 1, 1001, 1002});
  const simplifier::Result merged = checked(twins);
  EXPECT_GE(merged.counts.at("congruent"), 150U);
  EXPECT_GE(merged.counts.at("eliminated"), 1U);
}

/// Each would take a number of steps that grows as the square of its size, were there no bound.
TEST(Simplifier, ItsStepsGrowInStepWithTheFormula) {
  const auto chain = [](int size) {
    Formula formula;
    for (int v = 1; v < size; ++v) formula.add_clause({-v, v + 1});
    return formula;
  };
  const auto star = [](int size) {
    Formula formula;
    for (int v = 4; v < size; ++v)
      formula.add_clause({1, v % 2 == 0 ? 2 : -2, v % 3 == 0 ? 3 : -3, v});
    return formula;
  };
  const auto long_clause = [](int size) {
    Formula formula;
    Literals all;
    for (int v = 1; v < size; ++v) {
      formula.add_clause({-v, size + v});
      formula.add_clause({-v, -size - v});
      all.push_back(v);
    }
    formula.add_clause(all);
    return formula;
  };
  for (const auto make : {+chain, +star, +long_clause}) {
    constexpr int kSize = 60'000;
    EXPECT_LT(checked(make(kSize)).work, 1000U * kSize);
  }
}

TEST(Simplifier, RepeatsItselfAndHeedsTheDeadline) {
  const Formula formula = generate::adder_miter(32);
  RecordedProof steps;
  const solver::Feed feed = solver::make_feed(formula, steps);
  EXPECT_EQ(as_dimacs(checked(formula).left.formula), as_dimacs(checked(formula).left.formula));
  EXPECT_THROW(simplifier::simplify(feed, formula.variables(), steps, {}, Deadline(0)),
               DeadlineExpired);
}

}  // namespace
}  // namespace satfab::testing::simplify_answers
