// The software engine on searches long enough for clean-ups, vivifying and both modes.
#include "satfab/check/lrat_checker.hpp"
#include "satfab/engines/sparse/one_shot.hpp"
#include "satfab/engines/sparse/propagator.hpp"
#include "satfab/engines/sparse/software.hpp"
#include "satfab/engines/sparse/variable_order.hpp"
#include "satfab/tests/sparse/shapes.hpp"

namespace satfab::testing::software_search_test {
namespace {

using sparse_tests::Literals;
using sparse_tests::random_literals;

/// Room for about so many learned literals, which brings on a clean-up every few conflicts.
CoreConfig room_for(int literals) {
  return make_config(
      "sparse", {{"variables", 4096}, {"banks", 1}, {"rows", literals / 8}, {"row_literals", 8}});
}

Formula searching_formula(unsigned seed) {
  switch (seed % 4) {
    case 0:
      return generate::shuffle(generate::adder_miter(24), seed);
    case 1:
      return generate::parity(30, 3, seed % 8 == 1, seed);
    default:
      return generate::random({160, 682}, seed);
  }
}

TEST(SoftwareSearch, EveryStepHoldsAndAnswersAgreeWithCadical) {
  std::uint64_t cleanups = 0;
  int refuted = 0;
  const unsigned count = sparse_tests::slow() ? 2000 : 48;
  for (unsigned seed = 0; seed < count; ++seed) {
    const Formula formula = searching_formula(seed);
    LratChecker checker(formula);
    const auto config = seed % 3 == 0 ? std::optional(room_for(8192)) : std::nullopt;
    const auto session = sparse::open_software(&checker, config);
    sparse::load_formula(*session, formula, {});
    const Outcome outcome = session->solve({}, {}).outcome;
    ASSERT_EQ(checker.refuted(), !oracle_satisfiable(formula)) << seed;
    ASSERT_EQ(outcome.model && satisfies(formula, *outcome.model), !checker.refuted()) << seed;
    cleanups += outcome.counters.at("cleanups");
    refuted += checker.refuted() ? 1 : 0;
  }
  EXPECT_GT(cleanups, count);
  EXPECT_GT(refuted, count / 4);
}

TEST(SoftwareSearch, ClausesAndAssumptionsMayComeBetweenCleanUps) {
  constexpr int kVariables = 130;
  std::uint64_t cleanups = 0;
  int failures = 0;
  for (unsigned seed = 0; seed < (sparse_tests::slow() ? 1000U : 20U); ++seed) {
    std::mt19937 random(seed);
    LratChecker checker;
    const auto session = sparse::open_software(&checker, room_for(1024));
    Formula formula;
    while (!checker.refuted()) {
      for (int left = formula.size() == 0 ? 460 : 6; left > 0; --left) {
        const std::size_t size = formula.size() > 460 && random() % 8 == 0 ? 1 + random() % 5 : 3;
        const Literals clause = random_literals(random, size, kVariables);
        formula.add_clause(clause);
        checker.add_given(session->add(clause), clause);
      }
      const Literals assumptions = random_literals(random, random() % 4, kVariables);
      const sparse::Result result = session->solve(assumptions, {});
      cleanups += result.outcome.counters.at("cleanups");
      if (const auto& model = result.outcome.model) {
        Formula assumed = formula;
        for (const Literal literal : assumptions) assumed.add_clause({literal});
        ASSERT_TRUE(satisfies(assumed, *model)) << seed;
        continue;
      }
      ASSERT_EQ(result.outcome.claim, Status::kUnsatisfiable) << seed;
      const auto conclusion = checker.find(result.conclusion);
      ASSERT_TRUE(conclusion) << seed;
      for (const Literal literal : conclusion.value_or(Span<Literal>())) {
        ASSERT_THAT(assumptions, ::testing::Contains(-literal)) << seed;
      }
      ++failures;
    }
  }
  EXPECT_GT(cleanups, 100U);
  EXPECT_GT(failures, 40);
}

TEST(SoftwareSearch, IsTheSameWithAndWithoutAProof) {
  const Formula formula = generate::pigeonhole(9, 8);
  const auto counters = [&](ProofSink* sink) {
    const auto session = sparse::open_software(sink);
    sparse::load_formula(*session, formula, {});
    return session->solve({}, {}).outcome.counters;
  };
  LratChecker checker(formula);
  const Counters proved = counters(&checker);
  EXPECT_EQ(proved, counters(nullptr));
  EXPECT_GT(proved.at("cleanups"), 2U);
  EXPECT_LT(checker.live_clauses(), proved.at("conflicts") / 2);
}

TEST(SoftwareSearch, AnEasyQueryDecidesOnlyOnItsOwnVariables) {
  const auto session = sparse::open_software(nullptr);
  for (int guard = 1; guard < 60'000; guard += 3) {
    for (const int s : {1, -1}) {
      for (const int t : {1, -1}) session->add(Literals{-guard, s * (guard + 1), t * (guard + 2)});
    }
    const sparse::Result result = session->solve(Literals{guard}, {});
    ASSERT_EQ(result.failed, Literals{guard});
    ASSERT_LE(result.outcome.counters.at("propagations"), 20U) << guard;
  }
}

TEST(Propagator, ANewClauseCostsTheSameHoweverLongTheRootIs) {
  sparse::Propagator state;
  state.declare(1);
  state.assign(sparse::encode(1), sparse::Propagator::kNoClause);
  state.propagate();
  std::uint64_t first_cost = 0;
  for (int variable = 2; variable <= 1000; ++variable) {
    sparse::ClauseBatch batch;
    batch.add(Literals{1 - variable, variable}, variable);
    const std::uint64_t before = state.ticks();
    state.declare(variable);
    state.add_given(batch);
    ASSERT_EQ(state.propagate(), sparse::Propagator::kNoClause);
    ASSERT_EQ(state.value(sparse::encode(variable)), 1);
    if (variable == 2) first_cost = state.ticks() - before;
    ASSERT_EQ(state.ticks() - before, first_cost);
  }
}

TEST(VariableOrder, TheLatestBumpsLeadThroughManyRescalings) {
  constexpr std::uint32_t kVariables = 50;
  sparse::VariableOrder order;
  for (std::uint32_t variable = 0; variable < kVariables; ++variable) order.append(0);
  for (std::uint32_t turn = 0; turn < 100 * kVariables; ++turn) {
    order.bump(turn % kVariables);
    ASSERT_EQ(order.top(), turn % kVariables);
    order.decay(0.5);
  }
  for (std::uint32_t left = kVariables; left > 0; --left) EXPECT_EQ(order.pop(), left - 1);
}

}  // namespace
}  // namespace satfab::testing::software_search_test
