#include "satfab/cnf/generate.hpp"
#include "satfab/driver/protocol.hpp"
#include "satfab/tests/boards/counting_core.hpp"
#include "satfab/tests/boards/on_board.hpp"

namespace satfab::testing::litex {
namespace {

using ::testing::HasSubstr;

class LiteX : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!has_liteeth()) GTEST_SKIP() << "needs LiteX, as in scripts/requirements.txt";
  }

  ProcessResult generate_soc(const std::string& config) const {
    Process process;
    process.arguments = {synth::find_tool("liteeth", false).program,
                         example("litex/example_soc.py"), config, soc_};
    process.environment = {"PYTHONDONTWRITEBYTECODE=1"};
    return run_process(process);
  }

  Scratch scratch_;
  std::string soc_ = scratch_ / "satfab_soc.v";
};

// The example SoC has a core's ports, so the driver reaches it through a virtual board.
TEST_F(LiteX, ACoreSolvesThroughTheSocsBus) {
  for (const Protocol& protocol : protocols()) {
    if (protocol.engine != "fabric" && std::getenv("SATFAB_SLOW") == nullptr) continue;
    SCOPED_TRACE(protocol.engine);
    const std::string config =
        scratch_.file("core.yaml", "engine: " + protocol.engine + "\nvariables: 8\n");
    const ProcessResult result = generate_soc(config);
    ASSERT_EQ(result.exit_code, 0) << result.errors;
    const synth::BoardDesign design = design_for("ulx3s", config, 15);
    for (const std::string& source : describe_core(protocol.engine).sources) {
      EXPECT_THAT(result.output, HasSubstr(source + "\n"));
    }
    const sim::VirtualBoard board(recipe_around(design, soc_), design.clock.mhz);
    const Solution solution = solve_on(board, generate::planted({8, 24}, 1), protocol.engine);
    EXPECT_EQ(solution.status, Status::kSatisfiable);
    EXPECT_EQ(solution.config.value_or(CoreConfig{}).parameters, design.config.parameters);
  }
}

TEST_F(LiteX, CoresLandWhereNoCommonCpuCaches) {
  Process process;
  process.arguments = {synth::find_tool("liteeth", false).program, "-c", R"(
from types import SimpleNamespace
from litex.build.generic_platform import GenericPlatform
from litex.soc.integration.soc import SoCBusHandler, SoCIORegion
from satfab_litex import SatfabCore
for origin, size in ((0x8000_0000, 0x8000_0000), (0xC000_0000, 0x1000_0000)):
    soc = SimpleNamespace(bus=SoCBusHandler())
    soc.bus.add_region("io", SoCIORegion(origin, size, cached=False))
    for name in "ab":
        SatfabCore(GenericPlatform("", [], name="test"), "fabric20").attach(soc, name)
        print(hex(soc.bus.regions[name].origin), end=" ")
)"};
  process.environment = {"PYTHONDONTWRITEBYTECODE=1",
                         "PYTHONPATH=" + (data_folder() / "hw/litex").string()};
  const ProcessResult result = run_process(process);
  EXPECT_EQ(result.output, "0xe8000000 0xe8040000 0xc0000000 0xc0040000 ") << result.errors;
}

TEST_F(LiteX, NamesWhatIsWrongWithAConfiguration) {
  EXPECT_THAT(generate_soc("none").errors, HasSubstr("neither a file nor one of"));
  EXPECT_THAT(generate_soc(scratch_.file("a.yaml", "lanes: 2\n")).errors,
              HasSubstr("'lanes' is no whole-number parameter of fabric"));
}

}  // namespace
}  // namespace satfab::testing::litex
