// The core that a growing formula gets when none is given.
#include "satfab/sim/backends.hpp"
#include "satfab/solver/incremental.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::growing_core_test {
namespace {

/// SystemC stands in for each backend, since only the size matters.
int capacity_for(const std::string& backend, int variables) {
  SolveOptions options;
  options.backend = backend;
  options.connect = [](const CoreConfig& config) { return sim::connect("systemc", config); };
  IncrementalSolver solver(options);
  for (int variable = 1; variable <= variables; ++variable) solver.add(std::vector{variable});
  RunOptions brief;
  brief.max_cycles = 1;
  return solver.solve({}, brief).config.value().variables();
}

TEST(GrowingCore, HasRoomToSpareWithinVerilatorsLimit) {
  const int limit = describe_core(kLearningEngine).verilator_variables;
  EXPECT_GE(capacity_for("rtl", 1000), 4000);
  EXPECT_GT(capacity_for("systemc", limit / 3), limit);
  EXPECT_LE(capacity_for("rtl", limit / 3), limit);
}

}  // namespace
}  // namespace satfab::testing::growing_core_test
