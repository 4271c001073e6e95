#include <cmath>
#include <nlohmann/json.hpp>

#include "satfab/sweep/board_run.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::compare_board {
namespace {

using ::testing::AllOf;
using ::testing::DoubleNear;
using ::testing::HasSubstr;
using ::testing::Pair;
using ::testing::UnorderedElementsAre;
using Json = nlohmann::json;

ProcessResult compare_on(const std::string& board, std::vector<std::string> flags) {
  flags.insert(flags.begin(), {"compare", example("tseitin-k4.cnf"), "--board", board, "--peers",
                               "none", "--repeats", "1", "--fresh"});
  return run_satfab(flags);
}

Json result_on(const std::string& board, std::vector<std::string> flags) {
  flags.insert(flags.end(), {"--config", "fabric8-lean", "--json", "-"});
  const ProcessResult result = compare_on(board, flags);
  EXPECT_EQ(result.exit_code, 0) << result.errors;
  return Json::parse(result.output);
}

double link_seconds(const Json& result) {
  return result["formulas"][0]["runs"][0]["end_to_end_parts"]["link"];
}

TEST(CompareBoard, TakesTheRoutesClockAndAddsTheLink) {
  const Json result = result_on("hx8k", {});
  const Json& runs = result["formulas"][0]["runs"];
  const Json route = Json::parse(read_file(data_folder() / "hw/results/hx8k-fabric8-lean.json"));
  EXPECT_EQ(runs[0]["certified_by"], "engine");
  EXPECT_EQ(runs[0]["clock"]["kind"], "post-route");
  EXPECT_NEAR(runs[0]["clock"]["mhz"], route["clock_mhz"], 0.001);
  EXPECT_THAT(result["summary"]["method"].dump(), HasSubstr("assumed round trip of 1000 us"));
  EXPECT_NEAR(
      result["summary"]["speedups"][0]["end_to_end_geometric_mean"],
      runs[1]["end_to_end_seconds"].get<double>() / runs[0]["end_to_end_seconds"].get<double>(),
      1e-9);

  EXPECT_GT(link_seconds(result), 5e-3) << "five round trips";
  EXPECT_GT(link_seconds(result_on("hx8k", {"--baud", "9600"})), 5 * link_seconds(result));
  EXPECT_LT(link_seconds(result_on("ecpix5", {"--clock", "50"})), link_seconds(result) / 2);
}

TEST(CompareBoard, TimesASparseCoreOnEthernetAtThreeRoundTrips) {
  const Json result = Json::parse(compare_on("ecpix5", {"--config", "sparse2k", "--clock", "80",
                                                        "--backend", "systemc", "--json", "-"})
                                      .output);
  const Json& run = result["formulas"][0]["runs"][0];
  EXPECT_THAT(result["summary"]["method"].dump(), HasSubstr("assumed round trip of 250 us"));
  EXPECT_NEAR(run["timed_seconds"]["round_trip_250_us"], run["end_to_end_seconds"], 1e-9);
  const double round_trips = run["counters"]["link_round_trips"];
  EXPECT_GT(run["timed_seconds"]["round_trip_100_us"], round_trips * 100e-6);
  EXPECT_GT(run["timed_seconds"]["round_trip_500_us"], round_trips * 500e-6);
}

TEST(CompareBoard, PretendsToNoClock) {
  EXPECT_THAT(compare_on("ecpix5", {"--config", "fabric8-lean"}).errors,
              AllOf(HasSubstr("no route of fabric8-lean is recorded"), HasSubstr("--clock")));
  EXPECT_THAT(compare_on("arty-a7", {}).errors, HasSubstr("no route of folded50 is recorded"));

  const Scratch scratch;
  const std::string stored = scratch.file("stored.json", result_on("hx8k", {}).dump());
  EXPECT_EQ(run_satfab({"compare", "--merge", stored}).exit_code, 0);
  EXPECT_THAT(run_satfab({"compare", "--merge", stored, "--clock", "200"}).errors,
              HasSubstr("its own clock only"));
}

TEST(CompareBoard, RefusesFlagsThatDoNotGoWithIt) {
  EXPECT_THAT(compare_on("none", {}).errors, HasSubstr("there is no board 'none'"));
  EXPECT_THAT(compare_on("hx8k", {"--backend", "software"}).errors, HasSubstr("applies to none"));
  EXPECT_THAT(compare_on("hx8k", {"--backend", "board"}).errors, HasSubstr("a real one"));
  EXPECT_THAT(compare_on("ecpix5", {"--baud", "9600"}).errors, HasSubstr("is on Ethernet"));
}

// The host prepares for 1 s, and checks for 2 s of a solve of 8 s, of which 2 s are stalls.
TEST(CompareBoard, ThePartsLeaveOutWhatOverlapsWithTheCore) {
  const auto near = [](const char* part, double time) {
    return Pair(part, DoubleNear(time, 1e-9));
  };
  EXPECT_THAT(sweep::divide_time({10, 3, 8, 2}, 6, {{"prepare", 1}, {"certify", 2}}),
              UnorderedElementsAre(near("prepare", 1), near("driver", 0), near("certify", 0.5),
                                   near("solve", 6), near("link", 2.5)));
}

}  // namespace
}  // namespace satfab::testing::compare_board
