// Opens the pages in headless Chromium, and works them with the scripts in tests/pages/actions.

#include <nlohmann/json.hpp>

#include "satfab/common/output_file.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::browser {
namespace {

// Each of these would show in the document if it were taken for markup.
const std::string kName = "<img src=x id=markup>&amp;\xff.cnf";
const std::string kComment = "c </script><b id=markup><!--\n";

class Page : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!find_program("chromium")) GTEST_SKIP() << "chromium is not installed";
  }

  std::string formula_file(const std::string& name, int variables, int clauses) {
    return scratch_.file(name, kComment + as_dimacs(random_formula(random_, variables, clauses)));
  }

  /// Runs the command with --html, and returns the verdict of the named script on the page.
  std::string verdict(std::vector<std::string> command, const std::string& actions) {
    const std::string page = scratch_ / "page.html";
    command.insert(command.end(), {"--html", page});
    const ProcessResult made = run_satfab(command);
    if (!std::filesystem::exists(page)) return made.errors;

    std::string html = read_file(page);
    for (const char* link : {"<link", "<script src", "url(", "https:"}) {
      EXPECT_EQ(html.find(link), std::string::npos) << link;
    }
    const auto script = [](const std::string& name) {
      const auto folder = prefix_folder() / "include/satfab/tests/pages/actions";
      return "<script>" + read_file(folder / name) + "</script>";
    };
    html.insert(html.rfind("</body>"), script(actions));
    html.insert(html.find("</head>"), script("harness.js"));
    write_file(page, html);

    Process chromium;
    chromium.arguments = {"chromium",
                          "--headless",
                          "--no-sandbox",
                          "--disable-gpu",
                          "--disable-background-networking",
                          "--host-resolver-rules=MAP * ~NOTFOUND",
                          "--window-size=1400,1000",
                          "--virtual-time-budget=5000",
                          "--user-data-dir=" + scratch_ / "profile",
                          "--dump-dom",
                          "file://" + page};
    chromium.environment = {"HOME=" + scratch_.path().string()};
    chromium.deadline = Deadline(180);
    const ProcessResult shown = run_process(chromium);
    const std::string mark = "data-verdict=\"";
    const std::size_t start = shown.output.find(mark);
    if (start == std::string::npos) return "no verdict: " + shown.errors;
    const std::string rest = shown.output.substr(start + mark.size());
    return rest.substr(0, rest.find('"'));
  }

  Scratch scratch_;
  std::mt19937 random_{4};
};

TEST_F(Page, PlaysTheFabricsRoundsBesideTheTree) {
  EXPECT_EQ(verdict({"solve", formula_file(kName, 50, 250)}, "fabric.js"), "passed");
}

TEST_F(Page, ShowsNanoSatsList) {
  EXPECT_EQ(verdict({"solve", formula_file(kName, 20, 130), "--engine", "nanosat"}, "nanosat.js"),
            "passed");
}

TEST_F(Page, ShowsWhereTheSparseCoresCyclesWent) {
  const std::string file = scratch_.file(kName, kComment + read_file(example("adder-32.cnf")));
  EXPECT_EQ(verdict({"solve", file}, "sparse.js"), "passed");
}

TEST_F(Page, ShowsAPublishedAlgorithmsTableAndWrongClaim) {
  const std::string file = scratch_.file(kName, kComment + read_file(example("tseitin-k4.cnf")));
  EXPECT_EQ(verdict({"solve", file, "--engine", "sauerbier-iterate"}, "published.js"), "passed");
}

TEST_F(Page, PlotsAndSortsAComparison) {
  formula_file(kName, 12, 90);
  formula_file("b.cnf", 20, 60);
  formula_file("c.cnf", 16, 120);
  scratch_.file("d.cnf", "p cnf 1 1\n<b id=markup>\n");
  EXPECT_EQ(verdict({"compare", scratch_.path().string(), "--peers", "none"}, "compare.js"),
            "passed");
}

TEST_F(Page, ShowsCommandsAndShuffledCopies) {
  formula_file(kName, 12, 90);
  EXPECT_EQ(verdict({"compare", scratch_.path().string(), "--backend", "software", "--shuffles",
                     "2", "--peers", "yes=sh -c 'exit 10' '<b id=markup>',mute=true"},
                    "commands.js"),
            "passed");
}

TEST_F(Page, PlotsAHundredCoresAgainstTheirCost) {
  const std::string core =
      scratch_.file("core.yaml", "name: <b id=markup>\nengine: folded\nvariables: 12\n");
  // Yosys would take half a minute, so it is hidden, and the costs are made up.
  Process sweep;
  sweep.arguments = {prefix_folder() / "bin/satfab",
                     "compare",
                     formula_file(kName, 12, 60),
                     "--peers=none",
                     "--repeats=1",
                     "--json=-",
                     "--config",
                     core,
                     "--vary=variables=8,12,14,16",
                     "--vary=lanes=2,3,4,5,6",
                     "--vary=words=3,4,8,16,32"};
  sweep.environment = {"PATH=" + scratch_.path().string(), "SATFAB_CACHE=" + scratch_ / "cache"};
  auto result = nlohmann::json::parse(run_process(sweep).output);
  for (auto& side : result["sides"]) {
    const int lanes = side["core"]["parameters"]["lanes"];
    side["cost"]["amounts"] = {{"memory_bits", 1000UL * lanes + random_() % 1000},
                               {"block_rams", lanes / 4}};
  }
  EXPECT_EQ(verdict({"compare", "--merge", scratch_.file("all.json", result.dump())}, "explore.js"),
            "passed");
}

}  // namespace
}  // namespace satfab::testing::browser
