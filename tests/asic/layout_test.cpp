// The layout flow: all its steps and failures on a toy core, and real cores under SATFAB_SLOW.

#include <fmt/core.h>

#include <cstdlib>

#include "satfab/common/yaml_file.hpp"
#include "satfab/synth/asic/layout_flow.hpp"
#include "satfab/synth/tools.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::layout {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

/// Sets an environment variable for its own lifetime.
class Setting {
 public:
  Setting(const char* name, const std::string& value) : name_(name), before_(value_of(name)) {
    ::setenv(name, value.c_str(), 1);
  }
  ~Setting() { ::setenv(name_, before_.c_str(), 1); }
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;

  static std::string value_of(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
  }

 private:
  const char* name_;
  std::string before_;
};

/// What tally_top.v does with a reset, and then a write, a read and two idle clocks, 16 times.
synth::asic::PinRecording tally_pins() {
  synth::asic::PinRecording pins;
  const auto clock = [&](int strobes, int address, int written, int state, int read) {
    pins.lines +=
        fmt::format("{:x}{:04x}{:08x}{:x}{:08x}\n", strobes, address, written, state, read);
    ++pins.clocks;
  };
  clock(8, 0, 0, 0, 0);
  clock(8, 0, 0, 0, 0);
  for (; pins.formulas < 16; ++pins.formulas) {
    const int address = static_cast<int>(pins.formulas) * 13;
    const int word = (address * 7 + 90) % 256;
    clock(7, address, word, 15, 0);
    clock(6, address, 0, 14, word);
    clock(0, 0, 0, 5, 0);
    clock(0, 0, 0, 0, 0);
    pins.solve_cycles += 3;
  }
  return pins;
}

class Layout : public ::testing::Test {
 protected:
  void SetUp() override {
    for (const char* tool :
         {"yosys", "sta", "qrouter", "magic", "netgen-lvs", "vvp", "coloquinte"}) {
      const std::string trouble = error_of([&] { synth::find_tool(tool, false); });
      if (trouble != "no error") GTEST_SKIP() << trouble;
    }
  }

  ProcessResult run_command(const std::string& config, std::vector<std::string> flags = {}) const {
    flags.insert(flags.begin(), {"synth", "--asic", "--layout", "--no-install", "--config", config,
                                 "--out", out_});
    return run_satfab(flags);
  }

  /// A data folder whose only core is the toy.
  std::string toy_data() const {
    std::filesystem::create_directories(scratch_ / "data/hw/cores");
    for (const std::string name : {"rtl", "constraints", "hw/flows"}) {
      std::filesystem::create_directory_symlink(data_folder() / name, scratch_ / ("data/" + name));
    }
    scratch_.file("data/tally_top.v", read_file(data_folder() / "hw/../tests/asic/tally_top.v"));
    scratch_.file("data/hw/cores/tally.yaml",
                  "format: 1\ntop: tally_top\nsources: [rtl/common/satfab_ram.v, tally_top.v]\n"
                  "parameters: {variables: {default: 3, min: 3, max: 3}}\n");
    return scratch_ / "data";
  }

  /// Returns the steps as the user sees them.
  std::string lay_out_toy(double clock_mhz = 0) const {
    std::string said;
    synth::FlowOptions flow;
    flow.out = out_;
    flow.install = false;
    flow.say = [&](const std::string& line) { said += line + "\n"; };
    synth::run_layout_flow(make_config("tally", {{"variables", 3}}), {{}, clock_mhz}, {}, pins_,
                           flow);
    return said;
  }

  /// The error of a run whose qrouter is a script: the good routes, edited by `sed`.
  std::string with_router(const std::string& sed, int unrouted) const {
    const std::string router = scratch_.file(
        "qrouter",
        fmt::format("#!/bin/sh\n[ \"$1\" = -h ] && exec echo {}\n"
                    "sed '{}' \"${{0%/*}}/good.def\" > routed.def\necho unrouted nets: {}\n",
                    std::hash<std::string>{}(sed), sed, unrouted));
    std::filesystem::permissions(router, std::filesystem::perms::owner_all);
    const Setting path("PATH", scratch_.path().string() + ":" + Setting::value_of("PATH"));
    std::string error = error_of([&] { lay_out_toy(); });
    EXPECT_FALSE(std::filesystem::exists(out_ / "report.json"));
    return error;
  }

  YamlValue report() const { return YamlValue::open(out_ / "report.json"); }
  double figure(const char* key) const { return report()[key].number(); }

  /// What holds of any layout.
  void expect_plausible_figures() const {
    EXPECT_EQ(report()["stage"].text(), "post-layout");
    EXPECT_GT(figure("area_um2"), figure("pre_layout_area_um2"));
    EXPECT_NEAR(figure("area_um2") / (figure("die_width_um") - 16) / (figure("die_height_um") - 16),
                figure("density"), 0.03);
    EXPECT_GT(figure("hold_slack_ns"), 0);
    // The LEF file gives the five metals from 0.05 to 0.17 fF for each um.
    EXPECT_NEAR(1000 * figure("wire_capacitance_pf") / figure("wire_length_um"), 0.11, 0.03);
    // By the Liberty file, a clock pin takes 0.090 pJ to charge and 0.13 pJ inside. The tree adds
    // some.
    EXPECT_NEAR(figure("clock_energy_pj_per_cycle") / figure("flip_flops"), 0.27, 0.05);
    EXPECT_GT(figure("energy_pj_per_cycle"), 1.03 * figure("clock_energy_pj_per_cycle"));
    EXPECT_NEAR(figure("power_mw"), figure("energy_pj_per_cycle") * figure("fmax_mhz") / 1000,
                0.01);
  }

  Scratch scratch_;
  std::filesystem::path out_ = scratch_ / "my die; $x";
  synth::asic::PinRecording pins_ = tally_pins();
};

// One test, since its parts share the steps that the first run keeps.
TEST_F(Layout, IsCheckedAndKept) {
  const Setting data("SATFAB_DATA", toy_data());
  lay_out_toy();
  expect_plausible_figures();
  EXPECT_EQ(figure("flip_flops"), 8 * 4 + 4 + 3);
  EXPECT_EQ(figure("memory_bits"), 256 * 4);
  EXPECT_EQ(report()["macros_not_counted"].text(), "sync_ram_256x4");
  EXPECT_THAT(read_file(out_ / "layout.def"), HasSubstr("- vdd\n+ FIXED metal1"));
  EXPECT_THAT(read_file(out_ / "layout.spef"), HasSubstr("*D_NET clk_i"));
  EXPECT_THAT(read_file(out_ / "netlist.v"), HasSubstr("INVX8 clock"));
  EXPECT_THAT(read_file(out_ / "die.png"), StartsWith("\x89PNG"));

  // Another clock needs no tool, and a damaged step is done again.
  const double energy_pj = figure("energy_pj_per_cycle");
  std::filesystem::resize_file(out_ / "layout-steps/lvs/lvs.txt", 10);
  const std::string steps = lay_out_toy(100);
  EXPECT_THAT(steps, HasSubstr("routing: kept"));
  EXPECT_THAT(steps, HasSubstr("LVS with netgen"));
  EXPECT_NEAR(figure("power_mw"), energy_pj / 10, 0.01);
  EXPECT_THAT(error_of([&] { lay_out_toy(5000); }), HasSubstr("misses 5000 MHz"));

  std::filesystem::copy(out_ / "layout-steps/route/routed.def", scratch_ / "good.def");
  EXPECT_THAT(with_router("", 3),
              HasSubstr("3 nets unrouted (see route.log); try a --density below 0.7"));
  EXPECT_THAT(with_router("s/M3_M2//", 0), HasSubstr("do not join all of its pins"));
  const std::string across_the_stripes =
      "s/^END SPECIALNETS/- stray + ROUTED metal6 200 ( 0 2500 ) ( 10000 * ) ;\\n&/";
  EXPECT_THAT(with_router(across_the_stripes, 0), HasSubstr("LVS failed"));

  pins_.lines[pins_.lines.size() - 2] = '1';
  EXPECT_THAT(error_of([&] { lay_out_toy(); }), HasSubstr("clock 65 differs"));
}

TEST_F(Layout, OfTheSmallestFabricSolves) {
  if (std::getenv("SATFAB_SLOW") == nullptr) GTEST_SKIP() << "needs SATFAB_SLOW";
  const ProcessResult ran = run_command("fabric3");
  ASSERT_TRUE(ran.ok()) << ran.errors;
  expect_plausible_figures();
  EXPECT_LT(figure("fmax_mhz"), figure("pre_layout_fmax_mhz"));
}

TEST_F(Layout, OfNanosatLeavesItsLargeRamsOffTheDie) {
  if (std::getenv("SATFAB_SLOW") == nullptr) GTEST_SKIP() << "needs SATFAB_SLOW";
  const ProcessResult ran = run_command(scratch_.file(
      "core.yaml", "engine: nanosat\nvariables: 5\nclauses: 24\nrow_width: 2\nstates: 64\n"));
  ASSERT_TRUE(ran.ok()) << ran.errors;
  expect_plausible_figures();
  const std::string macros = report()["macros_not_counted"].text();
  EXPECT_THAT(macros, HasSubstr("sync_ram_64x10"));
  EXPECT_THAT(macros, Not(HasSubstr("sync_ram_8x4")));
}

TEST_F(Layout, ThinsOutACrowdedDie) {
  Process process;
  process.folder = data_folder() / "hw/flows";
  process.arguments = {"python3", "-B", "-c",
                       "from asic_layout.density import choose\n"
                       "for usual in 0.8, 1.3, 9:\n"
                       "  print(choose(lambda density: usual * (density / 0.7) ** 0.5))"};
  const ProcessResult result = run_process(process);
  EXPECT_EQ(result.output, "0.7\n0.37\n0.2\n") << result.errors;
}

TEST_F(Layout, NamesWhatItCannotDo) {
  EXPECT_THAT(run_command("fabric8", {"--density", "0.99"}).errors, HasSubstr("from 0.2 to 0.95"));
  EXPECT_THAT(run_command("fabric8", {"--liberty", "x.lib"}).errors, HasSubstr("LibreLane"));
  EXPECT_THAT(run_command("fabric8", {"--timeout", "0.5"}).errors, HasSubstr("time limit"));
  EXPECT_THAT(run_satfab({"synth", "--asic", "--flop-ram", "9", "--out", out_}).errors,
              HasSubstr("without --layout"));
}

}  // namespace
}  // namespace satfab::testing::layout
