// Files with `p inccnf`, through the command.
#include <nlohmann/json.hpp>

#include "satfab/cnf/dimacs.hpp"
#include "satfab/cnf/generate.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::queries_test {
namespace {

using ::testing::AllOf;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;

class Queries : public ::testing::Test {
 protected:
  ProcessResult solve(const std::string& body, std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {"solve", scratch_.file("f.icnf", "p inccnf\n" + body), "--json",
                                 scratch_ / "report"});
    return run_satfab(flags);
  }
  nlohmann::json report() const { return nlohmann::json::parse(read_file(scratch_ / "report")); }

  static std::string clauses_of(const Formula& formula) {
    const std::string text = to_dimacs(formula);
    return text.substr(text.find('\n') + 1);
  }

  const Scratch scratch_;
};

TEST_F(Queries, SeeOnlyTheClausesAboveThem) {
  const ProcessResult result =
      solve("a 0\n1 0\na 2 -1 0\na 1 0\n-1 0\n", {"--backend", "software"});
  EXPECT_EQ(result.exit_code, 10);
  EXPECT_THAT(result.output, AllOf(HasSubstr("c query     2 of 3\n"),
                                   HasSubstr("c failed    -1 0\ns UNSATISFIABLE\n")));
  EXPECT_THAT(result.errors, HasSubstr("f.icnf:6: the clauses after the last 'a' line"));
  EXPECT_EQ(report()["queries"][0]["status"], "SATISFIABLE");
  EXPECT_EQ(solve("1 0\n-1 0\n", {}).exit_code, 20) << "with no query it is a plain formula";
}

TEST_F(Queries, ShareTheLimitsAndEndAtTheFirstUnknown) {
  const std::string body = "a 0\n" + clauses_of(generate::pigeonhole(14, 13)) + "a 0\na 1 0\n";
  const ProcessResult timed = solve(body, {"--backend", "software", "--timeout", "0.2"});
  EXPECT_EQ(timed.exit_code, 0) << timed.errors;
  EXPECT_THAT(
      timed.output,
      AllOf(
          HasSubstr("time limit"), Not(HasSubstr("3 of 3")),
          EndsWith(
              "s UNKNOWN\nc answers   1 satisfiable, 0 unsatisfiable, 1 unknown, 1 not asked\n")));

  std::string easy = clauses_of(generate::pigeonhole(5, 5));
  for (int query = 0; query < 50; ++query) easy += "a 0\n";
  ASSERT_EQ(solve(easy, {}).exit_code, 10);
  const auto first = report()["queries"][0]["cycles"]["solve"].get<int>();
  EXPECT_EQ(solve(easy, {"--max-cycles", std::to_string(3 * first)}).exit_code, 0);
  EXPECT_GT(report()["queries"].size(), 1U);
  EXPECT_LT(report()["queries"].size(), 50U);
}

TEST_F(Queries, RefuseWhatTheyCannotObey) {
  const std::pair<std::vector<std::string>, const char*> cases[] = {
      {{"--config", "folded20"}, "the folded engine is not incremental"},
      {{"--simplify", "on"}, "--simplify on is not for"},
      {{"--jobs", "2"}, "--jobs is not for"},
      {{"--no-search"}, "--no-search is not for"},
      {{"--wave", scratch_ / "wave"}, "--wave is not for"}};
  for (const auto& [flags, cause] : cases) {
    const ProcessResult result = solve("1 0\na 0\n", flags);
    EXPECT_EQ(result.exit_code, 1);
    EXPECT_THAT(result.errors, HasSubstr(cause));
    EXPECT_FALSE(std::filesystem::exists(scratch_ / "report"));
  }
}

}  // namespace
}  // namespace satfab::testing::queries_test
