// The sparse engine's checked answers, in software and on the SystemC model.
#include "satfab/driver/registers/sparse.hpp"
#include "satfab/sim/systemc_core.hpp"
#include "satfab/sim/wishbone_master.hpp"
#include "satfab/solver/incremental.hpp"
#include "satfab/systemc/sparse/schedule.hpp"
#include "satfab/tests/sparse/shapes.hpp"

namespace satfab::testing::sparse_tests {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

SolveOptions in_software() {
  SolveOptions options;
  options.engine = "sparse";
  options.simplify = Simplify::kOff;
  options.referee = false;
  return options;
}

SolveOptions on_model(const CoreConfig& config, std::uint32_t stall_seed = 0) {
  return on_bus(sim::connect("systemc", config, {{}, stall_seed}), config);
}

TEST(Answers, SeededFormulasOfMixedShapesAgreeWithCadical) {
  const SolveOptions software = in_software();
  const SolveOptions model = on_model(load_config("sparse2k"));
  const unsigned count = slow() ? 100'000 : 1'000;
  unsigned satisfiable = 0;
  for (unsigned seed = 0; seed < count; ++seed) {
    std::mt19937 random(seed);
    const Formula formula = mixed_formula(random, 40);
    const bool expected = oracle_satisfiable(formula);
    satisfiable += expected ? 1 : 0;
    for (const SolveOptions* options : {&software, &model}) {
      if (options == &model && seed >= 1'000 && seed % 10 != 0) continue;
      ASSERT_EQ(solve(formula, *options).status,
                expected ? Status::kSatisfiable : Status::kUnsatisfiable)
          << options->backend << ", seed " << seed;
    }
  }
  EXPECT_GT(satisfiable, count / 4);
  EXPECT_LT(satisfiable, count * 3 / 4);
}

TEST(Answers, ThePhasesSumToTheSolveCycles) {
  SolveOptions options = on_model(tiny_config(), 5);
  options.run.max_cycles = 30'000;
  const Solution solution = solve(generate::pigeonhole(7, 6), options);
  std::uint64_t sum = 0;
  for (const auto& [name, count] : solution.outcome.counters) {
    EXPECT_GT(count, 0U) << name;
    if (name.rfind(kPhasePrefix, 0) == 0) sum += count;
  }
  EXPECT_EQ(sum, solution.outcome.cycles->solve);
}

TEST(Answers, AMemoryThatStaysFullNamesItsParameter) {
  const CoreConfig config = make_config("sparse", {{"banks", 1}, {"rows", 4}, {"row_literals", 2}});
  SolveOptions software = in_software();
  software.run.config = config;
  for (const SolveOptions& options : {software, on_model(config)}) {
    const Solution solution = solve(generate::random({120, 600}, 1), options);
    EXPECT_EQ(solution.status, Status::kUnknown) << options.backend;
    EXPECT_EQ(solution.stopped, "memory full");
    EXPECT_THAT(solution.notes, Contains(HasSubstr("raise 'rows'")));
  }
}

TEST(Answers, OnlyForcedCleanUpsWithNoHeadwayUseUpTheCoresPatience) {
  systemc::sparse::Schedule schedule{systemc::sparse::Shape(load_config("sparse1k"))};
  const auto clean_up = [&](int times, bool forced) {
    for (; times > 0; --times) {
      for (int conflict = 0; conflict < 64; ++conflict) schedule.conflict(0);
      schedule.learned(forced);
      schedule.clean();
    }
    return schedule.starved();
  };
  EXPECT_FALSE(clean_up(4096, false));
  EXPECT_FALSE(clean_up(4095, true));
  schedule.headway();
  EXPECT_FALSE(clean_up(4095, true));
  EXPECT_TRUE(clean_up(1, true));
}

TEST(Answers, ShortClausesThatSpillIntoRowsGiveTheSameAnswers) {
  const SolveOptions options = on_model(make_config("sparse", {{"nodes", 64}, {"rows", 256}}));
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    const Formula formula = mixed_formula(random, 40);
    ASSERT_EQ(solve(formula, options).status,
              oracle_satisfiable(formula) ? Status::kSatisfiable : Status::kUnsatisfiable)
        << seed;
  }
}

TEST(Answers, TheKernelAndPlainCallsClockTheModelAlike) {
  const CoreConfig config = tiny_config();
  const auto kernel =
      std::make_shared<sim::WishboneMaster>(std::make_unique<sim::SystemcCore>(config), 3);
  const Formula formula = generate::pigeonhole(6, 5);
  const Outcome slowly = solve(formula, on_bus(kernel, config)).outcome;
  const Outcome quickly = solve(formula, on_model(config, 3)).outcome;
  EXPECT_GT(slowly.counters.at("conflicts"), 50U);
  EXPECT_EQ(slowly.counters, quickly.counters);
  EXPECT_EQ(slowly.cycles->read, quickly.cycles->read);
}

/// A core that announces no features, and knows only the words of format 1.
class FirstFormatBus : public Bus {
 public:
  explicit FirstFormatBus(std::shared_ptr<Bus> bus) : bus_(std::move(bus)) {}

  std::uint32_t read(std::uint32_t address) override {
    return address == regs::sparse::kFeatures ? 0 : bus_->read(address);
  }
  void write(std::uint32_t address, std::uint32_t value) override {
    if (address == regs::sparse::kLoad) {
      EXPECT_LE(regs::sparse::kLoadTag.get(value), regs::sparse::kLoadPurge);
    }
    bus_->write(address, value);
  }
  void wait(std::uint32_t cycles) override { bus_->wait(cycles); }

 private:
  std::shared_ptr<Bus> bus_;
};

TEST(Answers, ACoreWithNoFeaturesGivesTheSameIncrementalAnswers) {
  const CoreConfig config = load_config("sparse2k");
  const auto first_format = std::make_shared<FirstFormatBus>(sim::connect("systemc", config));
  const auto present = sim::connect("systemc", config);
  for (unsigned seed = 0; seed < 100; ++seed) {
    std::mt19937 random(seed);
    const Formula formula = untidy_formula(random, 30);
    IncrementalSolver older(on_bus(first_format, config));
    IncrementalSolver newer(on_bus(present, config));
    for (std::size_t index = 0; index < formula.size(); ++index) {
      older.add(formula.clause(index));
      newer.add(formula.clause(index));
      if (index % 8 != 0) continue;
      const Literals assumptions = random_literals(random, 2, 30);
      const Status status = older.solve(assumptions, {}).status;
      ASSERT_NE(status, Status::kUnknown);
      ASSERT_EQ(newer.solve(assumptions, {}).status, status) << seed;
    }
  }
}

TEST(Answers, AFormulaThatDoesNotFitNamesItsParameter) {
  const SolveOptions options = on_model(tiny_config());
  const auto refusal = [&](const generate::Shape& shape) {
    return error_of([&] { solve(generate::random(shape, 1), options); });
  };
  EXPECT_THAT(refusal({46, 300}), HasSubstr("'variables: 46'"));
  EXPECT_THAT(refusal({45, 500}), HasSubstr("'nodes: 2048'"));
  EXPECT_EQ(refusal({45, 400}), "no error") << "short clauses spill into the rows";
  EXPECT_THAT(refusal({45, 49, 6}), HasSubstr("'rows: 64'"));
  EXPECT_EQ(refusal({45, 48, 6}), "no error");
}

TEST(Answers, StopsAtTheCycleLimitExactly) {
  SolveOptions options = on_model(load_config("sparse2k"));
  const Formula formula = generate::pigeonhole(4, 3);
  const std::uint64_t needed = solve(formula, options).outcome.cycles->solve;
  for (std::uint64_t limit = 1; limit <= needed + 1; ++limit) {
    options.run.max_cycles = limit;
    const Solution solution = solve(formula, options);
    EXPECT_EQ(solution.outcome.cycles->solve, std::min(limit, needed));
    EXPECT_EQ(solution.status, limit < needed ? Status::kUnknown : Status::kUnsatisfiable) << limit;
  }
}

/// Changes one word of the proof on its way to the host.
class DamagingBus : public Bus {
 public:
  DamagingBus(std::shared_ptr<Bus> bus, std::uint64_t victim, std::uint32_t flip)
      : bus_(std::move(bus)), victim_(victim), flip_(flip) {}

  std::uint32_t read(std::uint32_t address) override {
    const bool hit = address >= regs::sparse::kRing && words_++ == victim_;
    return bus_->read(address) ^ (hit ? flip_ : 0);
  }
  void write(std::uint32_t address, std::uint32_t value) override { bus_->write(address, value); }
  void wait(std::uint32_t cycles) override { bus_->wait(cycles); }

 private:
  std::shared_ptr<Bus> bus_;
  std::uint64_t victim_;
  std::uint32_t flip_;
  std::uint64_t words_ = 0;
};

TEST(Answers, ADamagedStreamIsAnErrorOrHarmless) {
  const CoreConfig config = tiny_config();
  const auto bus = sim::connect("systemc", config);
  std::mt19937 random(1);
  int errors = 0;
  constexpr int kTrials = 200;
  for (int trial = 0; trial < kTrials; ++trial) {
    const Formula formula = mixed_formula(random, 30);
    const Solution whole = solve(formula, on_bus(bus, config));
    const std::uint64_t words = whole.outcome.counters.at("proof_words");
    const std::uint32_t flip = 1U << (random() % 2 == 0 ? random() % 8 : random() % 32);
    const auto damaging = std::make_shared<DamagingBus>(bus, random() % (words + 1), flip);
    const std::string error = error_of(
        [&] { EXPECT_EQ(solve(formula, on_bus(damaging, config)).status, whole.status) << trial; });
    errors += error == "no error" ? 0 : 1;
  }
  EXPECT_GT(errors, kTrials / 3);
}

}  // namespace
}  // namespace satfab::testing::sparse_tests
