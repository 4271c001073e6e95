#include "satfab/driver/link_model.hpp"

#include "satfab/cnf/generate.hpp"
#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/sparse.hpp"
#include "satfab/driver/serial/link.hpp"
#include "satfab/driver/udp/link.hpp"
#include "satfab/sim/backends.hpp"
#include "satfab/sim/board/ethernet_board.hpp"
#include "satfab/sweep/core_recording.hpp"
#include "satfab/tests/boards/on_board.hpp"

namespace satfab::testing::link_model {
namespace {

class ModelledLink : public ::testing::Test {
 protected:
  std::shared_ptr<LinkModel> model(const LinkProfile& profile) const {
    return std::make_shared<LinkModel>(sim::connect("systemc", load_config(config_)), profile);
  }

  // Traffic that no clock or counter decides.
  static LinkCounts traffic_of(BoardLink& link) {
    link.write_stream(3, std::vector<std::uint32_t>(1000, 5));
    EXPECT_EQ(link.read(3), 5U);
    link.write(3, 1);
    link.flush();
    link.read_blocks({{0x8000, 500}, {3, 1}});
    link.write(3, 2);
    EXPECT_EQ(link.read_blocks_during({{3, 1}, {0x8000, 500}}, [] {}).front(), 2U);
    return link.counts();
  }

  static void expect_alike(const LinkCounts& modelled, const LinkCounts& real, double bytes) {
    EXPECT_EQ(modelled.round_trips, real.round_trips);
    EXPECT_NEAR(modelled.bytes_sent, real.bytes_sent, bytes);
    EXPECT_NEAR(modelled.bytes_received, real.bytes_received, bytes);
  }

  std::uint64_t solve_cycles(const std::shared_ptr<Bus>& bus) const {
    SolveOptions options;
    options.backend = "systemc";
    options.run.config = load_config(config_);
    options.connect = [&](const CoreConfig&) { return bus; };
    options.simplify = Simplify::kOff;
    const Solution solution = solve(generate::parity(4, 3, false, 1), options);
    EXPECT_EQ(solution.status, Status::kUnsatisfiable);
    return solution.outcome.cycles.value_or(Cycles{}).solve;
  }

  Scratch scratch_;
  std::string config_ = scratch_.file("small.yaml", "variables: 8\ntrace_depth: 2\n");
};

TEST_F(ModelledLink, HasTheSerialLinksTraffic) {
  const synth::BoardDesign design = design_for("icebreaker", config_, 16.5);
  const sim::VirtualBoard board(sim::board_recipe(design), design.clock.mhz);
  serial::Link link(board.device(), design.baud, {60, 600});
  // Tags are random, and a few bytes of tags and CRCs need escapes.
  expect_alike(traffic_of(*model({16.5, 1e-3, design.baud})), traffic_of(link), 25);
}

TEST_F(ModelledLink, HasTheUdpLinksTraffic) {
  if (!has_liteeth()) GTEST_SKIP() << "needs LiteEth, as in scripts/requirements.txt";
  const synth::BoardDesign design = design_for("ecpix5", small_sparse(scratch_), 50);
  const sim::EthernetBoard board(sim::board_recipe(design), design.addresses);
  udp::Link link(udp::parse_url(board.device()), {60, 600});
  expect_alike(traffic_of(*model({50, 1e-4})), traffic_of(link), 0);
}

TEST_F(ModelledLink, WaitsForEachRoundTripAndEachByte) {
  const auto serial = model({50, 1e-3, 3000000});
  const LinkCounts counts = traffic_of(*serial);
  const LinkTimes times = serial->times();
  const double wire = 1e-3 * counts.round_trips + (counts.bytes_sent + counts.bytes_received) / 3e5;
  EXPECT_NEAR(times.total - times.host, wire, 0.01 * wire);

  // 1,000 words at a gigabit take 32 microseconds, and the bridge three clocks for each.
  const auto ethernet = model({100, 1e-3});
  ethernet->write_stream(3, std::vector<std::uint32_t>(1000, 5));
  ethernet->finish();
  const LinkTimes quick = ethernet->times();
  EXPECT_GT(quick.total, 3e-3 + 32e-6);
  EXPECT_LT(quick.total - quick.host, 3e-3 + 70e-6);
}

TEST_F(ModelledLink, HidesARoundTripBehindTheHostsWorkOnlyOnEthernet) {
  constexpr double kRoundTrip = 1e-3;
  const auto waited = [&](int baud) {
    const auto link = model({50, kRoundTrip, baud});
    const LinkTimes before = link->times();
    link->read_blocks_during({{3, 1}}, [&] {
      while (link->times().host < before.host + 2 * kRoundTrip) {
      }
    });
    const LinkTimes after = link->times();
    return (after.total - after.host) - (before.total - before.host);
  };
  EXPECT_NEAR(waited(0), 8e-6, 1e-7) << "two system calls";
  EXPECT_GT(waited(3000000), kRoundTrip);
}

TEST_F(ModelledLink, StallsACoreWhoseRingIsFull) {
  const auto link = model({50, 1e-4});
  const std::uint64_t cycles = solve_cycles(link);
  EXPECT_GT(cycles, solve_cycles(sim::connect("systemc", load_config(config_))) + 5000)
      << "a round trip";
  EXPECT_NEAR(link->times().solving, cycles / 50e6, 4096 / 50e6);
}

TEST_F(ModelledLink, CountsTheStallsThatItDoesNotSimulate) {
  const LinkProfile slow{50, 4e-4};
  const auto skipping = std::make_shared<LinkModel>(sim::connect("systemc", load_config(config_)),
                                                    slow, stall_counter_of("fabric"));
  const auto simulated = static_cast<double>(solve_cycles(skipping));
  const auto skipped = static_cast<double>(skipping->skipped_stalls());
  EXPECT_GT(skipped, simulated / 2);
  EXPECT_NEAR((simulated + skipped) / 50e6, skipping->times().solving, 4096 / 50e6);
}

// Clock and link are so slow that the host's speed is of no account.
TEST_F(ModelledLink, PushesOutrunFetchesAndARecordedCoreStallsAsASimulatedOne) {
  const CoreConfig config =
      load_config(scratch_.file("ring.yaml", "engine: sparse\nvariables: 64\nring_words: 64\n"));
  const auto outcome_behind = [&](const std::shared_ptr<Bus>& bus) {
    SolveOptions options;
    options.backend = "board";
    options.connect = [&](const CoreConfig&) { return bus; };
    options.simplify = Simplify::kOff;
    Solution solution = solve(generate::pigeonhole(6, 5), options);
    EXPECT_EQ(solution.status, Status::kUnsatisfiable);
    return std::move(solution.outcome);
  };
  sweep::CoreRecording recording(64);
  const Outcome alone = outcome_behind(recording.record(sim::connect("systemc", config)));
  const std::uint64_t words = alone.counters.at("proof_words");
  ASSERT_GT(words, 1000U);

  std::vector<double> waits;
  for (const bool pushes : {false, true}) {
    const auto seconds_of = [&](const std::shared_ptr<Bus>& core, double leeway) {
      const auto link = std::make_shared<LinkModel>(core, LinkProfile{0.001, 1, 0, pushes});
      EXPECT_NEAR(outcome_behind(link).counters.at("proof_words"), words, leeway * words);
      return link->times().total;
    };
    // A stall shifts the race between the minimiser and propagation. A recording has no race.
    const double seconds = seconds_of(sim::connect("systemc", config), 0.1);
    EXPECT_NEAR(seconds_of(recording.play(), 0), seconds, 0.2 * seconds);
    EXPECT_GT(recording.paused_clocks(), 0U);
    waits.push_back(seconds);
  }
  EXPECT_LT(waits[1], waits[0] / 2);
}

class MutedCore : public ::testing::Test {
 protected:
  Solution solve_behind(int baud, const Formula& formula, SolveOptions options = {}) {
    link_ = std::make_shared<LinkModel>(sim::connect("systemc", load_config("sparse2k")),
                                        LinkProfile{60, 1e-4, baud}, stall_counter_of("sparse"));
    options.backend = "board";
    options.connect = [&](const CoreConfig&) { return link_; };
    options.referee = false;
    return solve(formula, options);
  }

  static SolveOptions unsimplified() {
    SolveOptions options;
    options.simplify = Simplify::kOff;
    return options;
  }

  std::shared_ptr<LinkModel> link_;
};

TEST_F(MutedCore, SendsAModelAndNoProof) {
  std::mt19937 random(1);
  for (int found = 0; found < 3;) {
    Formula formula = random_formula(random, 100, 420);
    formula.add_clause(std::vector{found + 1});
    if (!oracle_satisfiable(formula)) continue;
    ++found;
    const Solution streamed = solve_behind(0, formula, unsimplified());
    const Solution muted = solve_behind(3000000, formula, unsimplified());
    ASSERT_EQ(muted.status, Status::kSatisfiable);
    const Counters& counters = muted.outcome.counters;
    EXPECT_EQ(counters.at("proof_words"), 0U);
    EXPECT_EQ(counters.at("stall_cycles") + link_->skipped_stalls(), 0U);
    EXPECT_EQ(counters.at("muted_cycles"), muted.outcome.cycles.value_or(Cycles{}).solve);
    EXPECT_EQ(counters.at("conflicts"), streamed.outcome.counters.at("conflicts"));

    // A first search that is cut short goes on muted.
    SolveOptions brief;
    brief.auto_cycles = 20;
    const Solution resumed = solve_behind(3000000, formula, brief);
    EXPECT_EQ(resumed.status, Status::kSatisfiable);
    EXPECT_EQ(resumed.outcome.counters.at("proof_words"), 0U);
  }
}

TEST_F(MutedCore, SearchesAgainForAProof) {
  const Formula formula = generate::pigeonhole(6, 5);
  const Solution streamed = solve_behind(0, formula, unsimplified());
  const Solution twice = solve_behind(3000000, formula, unsimplified());
  EXPECT_EQ(twice.status, Status::kUnsatisfiable);
  EXPECT_EQ(twice.certified_by, "engine");
  const Counters& once = streamed.outcome.counters;
  EXPECT_EQ(twice.outcome.counters.at("proof_words"), once.at("proof_words"));
  EXPECT_EQ(twice.outcome.counters.at("conflicts"), 2 * once.at("conflicts"));

  // The limit covers both searches, and a claim without a proof is no answer.
  SolveOptions limited = unsimplified();
  limited.run.max_cycles = twice.outcome.counters.at("muted_cycles") + 100;
  const Solution stopped = solve_behind(3000000, formula, limited);
  EXPECT_EQ(stopped.status, Status::kUnknown);
  EXPECT_EQ(stopped.outcome.stopped, "cycle limit");
  EXPECT_EQ(stopped.outcome.cycles.value_or(Cycles{}).solve, limited.run.max_cycles);

  for (const std::uint64_t budget : {20, 200, 400, 800}) {
    SolveOptions brief;
    brief.auto_cycles = budget;
    EXPECT_EQ(solve_behind(3000000, formula, brief).status, Status::kUnsatisfiable) << budget;
  }
}

// Gives the first node of the proof in the place of every other.
class ForgingLink : public LinkModel {
 public:
  using LinkModel::LinkModel;

  std::optional<Push> next_push(bool wait) override {
    std::optional<Push> push = LinkModel::next_push(wait);
    if (!push) return push;
    for (std::uint32_t& word : push->words) forge(word);
    return push;
  }

  std::vector<std::uint32_t> read_blocks_during(const std::vector<Block>& blocks,
                                                const std::function<void()>& work) override {
    std::vector<std::uint32_t> words = LinkModel::read_blocks_during(blocks, work);
    auto word = words.begin();
    for (const Block& block : blocks) {
      for (std::size_t left = block.count; left > 0; --left, ++word) {
        if (block.address >= regs::sparse::kRing) forge(*word);
      }
    }
    return words;
  }

 private:
  void forge(std::uint32_t& word) {
    if (regs::sparse::kRingTag.get(word) != regs::sparse::kWordNode) return;
    first_ = first_.value_or(word);
    word = *first_;
  }

  std::optional<std::uint32_t> first_;
};

TEST(BoardProof, IsCheckedWhileTheCoreStillSolves) {
  for (const bool pushes : {false, true}) {
    const std::shared_ptr<Bus> core = sim::connect("systemc", load_config("sparse2k"));
    SolveOptions options;
    options.backend = "board";
    options.connect = [&](const CoreConfig&) {
      return std::make_shared<ForgingLink>(core, LinkProfile{80, 1e-4, 0, pushes},
                                           stall_counter_of("sparse"));
    };
    options.simplify = Simplify::kOff;
    EXPECT_THAT(error_of([&] { solve(generate::pigeonhole(9, 8), options); }),
                ::testing::HasSubstr("its evidence fails the check"));
    EXPECT_TRUE(regs::core::kStatusBusy.test(core->read(regs::core::kStatus)));
  }
}

}  // namespace
}  // namespace satfab::testing::link_model
