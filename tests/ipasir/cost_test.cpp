// An incremental call costs what it changes and searches, whatever came before it.
#include "satfab/check/growing_model.hpp"
#include "satfab/check/lrat_checker.hpp"
#include "satfab/sim/backends.hpp"
#include "satfab/solver/incremental.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::cost_test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::UnorderedElementsAre;

SolveOptions on_systemc(const std::optional<CoreConfig>& config = {}) {
  SolveOptions options;
  options.backend = "systemc";
  options.run.config = config;
  options.connect = [](const CoreConfig& core) { return sim::connect("systemc", core); };
  return options;
}

TEST(IncrementalCost, OnlyVariablesThatAppearReachTheEngine) {
  IncrementalSolver solver(on_systemc(load_config("sparse2k")));
  // 5000 is at first far above the count of variables, and later below it.
  solver.add(std::vector{5'000'000, -5000});
  for (int variable = 6000; variable > 0; variable -= 4) solver.add(std::vector{variable, 7});
  const Solution model = solver.solve(std::vector{-7});
  EXPECT_EQ(model.problem.variables, 1502);
  ASSERT_EQ(model.model.size(), 5'000'000U);
  EXPECT_TRUE(satisfies(solver.formula(), model.model));
  EXPECT_TRUE(solver.is_true(5'000'000));
  EXPECT_TRUE(solver.is_true(-4'000'000));
  EXPECT_THAT(solver.solve(std::vector{60'000'000, -7, -5'000'000}).failed,
              UnorderedElementsAre(-7, -5'000'000));
}

TEST(IncrementalCost, ACoreThatIsOutgrownInAnyMemoryGivesWayOrRefuses) {
  const CoreConfig first = make_config(kLearningEngine, {});
  const auto fill = [&](IncrementalSolver& solver, const std::string& memory) {
    solver.add(std::vector{1, 2});
    EXPECT_EQ(solver.solve().config->parameters, first.parameters);
    std::mt19937 random(1);
    const int size = memory == "rows" ? 40 : 3;
    // A ternary clause takes three places among the nodes, or else a row. A long one takes several.
    const auto count = memory == "rows" ? first.get("rows") * first.get("banks") / 2
                       : memory == "nodes"
                           ? first.get("nodes") / 2 + first.get("rows") * first.get("banks")
                           : first.variables();
    for (int index = 0; index < count; ++index) {
      std::vector<Literal> clause(size);
      for (Literal& literal : clause) literal = static_cast<Literal>(1 + random() % 1000);
      if (memory == "variables") clause = {index + 3};
      solver.add(clause);
    }
  };
  RunOptions brief;
  brief.max_cycles = 1;
  for (const std::string memory : {"variables", "nodes", "rows"}) {
    IncrementalSolver growing(on_systemc());
    fill(growing, memory);
    const Solution solution = growing.solve({}, brief);
    EXPECT_GT(solution.config->get(memory), first.get(memory));
    EXPECT_THAT(solution.notes, Contains(HasSubstr("outgrew the core")));

    IncrementalSolver fixed(on_systemc(first));
    fill(fixed, memory);
    EXPECT_THAT(error_of([&] { fixed.solve(); }), HasSubstr(memory + ", and "));
  }
}

/// The most that one of a hundred queries takes, early in a run and late. Each adds an implication
/// to a new variable, and assumes that variable false.
template <typename Measure>
void expect_no_growth(const SolveOptions& options, const Measure& measure) {
  for (const bool from_unit : {true, false}) {
    IncrementalSolver solver(options);
    if (from_unit) solver.add(std::vector{1});
    std::uint64_t most[10] = {};
    for (int query = 0; query < 1000; ++query) {
      const int cause = from_unit ? query + 1 : 2 * query + 1;
      solver.add(std::vector{-cause, cause + 1});
      const Solution solution = solver.solve(std::vector{cause, -cause - 1});
      ASSERT_EQ(solution.status, Status::kUnsatisfiable);
      most[query / 100] = std::max(most[query / 100], measure(solution.outcome));
    }
    EXPECT_GT(most[0], 0U);
    EXPECT_LE(most[9], most[0]) << (from_unit ? "on a chain from a unit" : "with no unit");
  }
}

TEST(IncrementalCost, ALateEasyQueryTakesNoMoreCyclesThanAnEarlyOne) {
  const SolveOptions options = on_systemc(load_config("sparse2k"));
  expect_no_growth(options, [](const Outcome& outcome) { return outcome.cycles.value().solve; });
  expect_no_growth(options, [](const Outcome& outcome) { return outcome.cycles.value().load; });
}

TEST(GrowingModel, JudgesEachModelAsAWholeCheckDoes) {
  std::mt19937 random(7);
  int passed = 0;
  int refused = 0;
  for (int run = 0; run < 300; ++run) {
    Formula formula;
    GrowingModel checker(formula);
    Model good;
    for (int call = 0; call < 30; ++call) {
      const Formula more = random_formula(random, 4 + call / 3, 1, 2, 4);
      // Spread out, the variables reach over several machine words.
      const int spread = 1 + run % 40;
      std::vector<Literal> clause(more.clause(0).begin(), more.clause(0).end());
      for (Literal& literal : clause) literal *= spread;
      if (call % 2 == 0) formula.add_clause(clause);
      Model model = good;
      model.resize(formula.variables());
      for (int flips = 0; flips < 2; ++flips)
        model[random() % model.size() / spread * spread + spread - 1].flip();
      if (satisfies(formula, model)) {
        ASSERT_NO_THROW(checker.check(good = model));
        ++passed;
      } else {
        ASSERT_THROW(checker.check(model), InvalidCertificate);
        ++refused;
      }
    }
    EXPECT_THROW(checker.check(Model(formula.variables() + 1)), InvalidCertificate);
  }
  EXPECT_GT(std::min(passed, refused), 2000);
}

}  // namespace
}  // namespace satfab::testing::cost_test
