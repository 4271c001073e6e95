#include "satfab/ipasir/ipasir.h"

#include <dlfcn.h>

#include <atomic>
#include <cadical.hpp>
#include <cstdlib>
#include <set>
#include <sstream>
#include <thread>

#include "satfab/cnf/generate.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::ipasir_test {
namespace {

using ::testing::ExitedWithCode;
using ::testing::HasSubstr;
using ::testing::StartsWith;
using Literals = std::vector<Literal>;

void* library_function(const char* name) {
  static void* const library =
      dlopen((prefix_folder() / "lib/libsatfab_ipasir.so").c_str(), RTLD_NOW);
  if (library == nullptr) throw std::runtime_error(dlerror());
  return dlsym(library, name);
}

#define OURS(name) reinterpret_cast<decltype(&(name))>(library_function(#name))

/// Sets an environment variable for its lifetime.
class Setting {
 public:
  Setting(const char* name, const std::string& value) : name_(name) {
    setenv(name, value.c_str(), 1);
  }
  ~Setting() { unsetenv(name_); }
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;

 private:
  const char* name_;
};

class Client {
 public:
  void* handle() const { return handle_.get(); }
  void add(Span<Literal> clause) const {
    static const auto add_literal = OURS(ipasir_add);
    for (const Literal literal : clause) add_literal(handle(), literal);
    add_literal(handle(), 0);
  }
  void add_all(const Formula& formula) const {
    for (std::size_t index = 0; index < formula.size(); ++index) add(formula.clause(index));
  }
  int solve(const Literals& assumptions = {}) const {
    for (const Literal literal : assumptions) OURS(ipasir_assume)(handle(), literal);
    return OURS(ipasir_solve)(handle());
  }
  bool is_true(Literal literal) const {
    static const auto value = OURS(ipasir_val);
    return value(handle(), literal) == literal;
  }
  bool failed(Literal literal) const { return OURS(ipasir_failed)(handle(), literal) != 0; }

 private:
  std::unique_ptr<void, void (*)(void*)> handle_{OURS(ipasir_init)(), OURS(ipasir_release)};
};

int oracle_solve(CaDiCaL::Solver& oracle, const Literals& assumptions) {
  for (const Literal literal : assumptions) oracle.assume(literal);
  return oracle.solve();
}

struct Tally {
  int satisfiable = 0;
  int failed = 0;
  int refuted = 0;
  int learned = 0;
};

/// Grows a formula past the threshold in a few calls, with repeats, tautologies and new variables.
class RandomRun {
 public:
  RandomRun(unsigned seed, Tally& tally) : random_(seed), tally_(tally), most_(3 + random_() % 45) {
    oracle_.set("quiet", 1);
    if (seed % 8 != 0) return;
    OURS(ipasir_set_learn)
    (client_.handle(), &learned_, 3, [](void* data, std::int32_t* clause) {
      Literals& negation = static_cast<std::vector<Literals>*>(data)->emplace_back();
      for (; *clause != 0; ++clause) negation.push_back(-*clause);
    });
  }

  void run() {
    const unsigned calls = 2 + random_() % 7;
    for (unsigned call = 1; call <= calls; ++call) {
      variables_ = std::max(2U, most_ * (calls + call) / (2 * calls));
      for (unsigned left = random_() % (2 + 10 * most_ / calls); left > 0; --left) add_clause();
      compare(literals(random_() % 6, variables_ + 1));
    }
  }

 private:
  Literals literals(std::size_t count, unsigned variables) {
    Literals chosen(count);
    for (Literal& literal : chosen) {
      literal = static_cast<int>(1 + random_() % variables) * (random_() % 2 == 0 ? 1 : -1);
    }
    return chosen;
  }

  void add_clause() {
    const std::size_t size = random_() % 8 == 0 ? 1 + random_() % 7 : 3;
    const Literals& clause =
        clauses_.emplace_back(literals(random_() % 5000 == 0 ? 0 : size, variables_));
    client_.add(clause);
    for (const Literal literal : clause) oracle_.add(literal);
    oracle_.add(0);
  }

  void compare(const Literals& assumptions) {
    const int answer = client_.solve(assumptions);
    ASSERT_EQ(answer, oracle_solve(oracle_, assumptions));
    if (answer == 10) {
      const auto is_true = [&](Literal literal) { return client_.is_true(literal); };
      ASSERT_TRUE(std::all_of(assumptions.begin(), assumptions.end(), is_true));
      for (const Literals& clause : clauses_)
        ASSERT_TRUE(std::any_of(clause.begin(), clause.end(), is_true));
      ++tally_.satisfiable;
    } else {
      Literals failed;
      for (const Literal literal : assumptions) {
        if (client_.failed(literal)) failed.push_back(literal);
      }
      ASSERT_EQ(oracle_solve(oracle_, failed), 20);
      ++(failed.empty() ? tally_.refuted : tally_.failed);
    }
    for (Literals& negation : std::exchange(learned_, {})) {
      std::sort(negation.begin(), negation.end());
      ASSERT_TRUE(told_.insert(negation).second) << "the callback got a clause twice";
      ASSERT_LE(negation.size(), 3U);
      ASSERT_EQ(oracle_solve(oracle_, negation), 20);
      ++tally_.learned;
    }
  }

  std::mt19937 random_;
  Tally& tally_;
  unsigned most_;
  unsigned variables_ = 0;
  Client client_;
  CaDiCaL::Solver oracle_;
  std::vector<Literals> clauses_;
  std::vector<Literals> learned_;  // each one negated
  std::set<Literals> told_;
};

void expect_agreement(int runs) {
  Tally tally;
  for (int seed = 0; seed < runs && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    RandomRun(seed, tally).run();
  }
  EXPECT_GT(tally.satisfiable, runs);
  EXPECT_GT(tally.failed, runs / 2);
  EXPECT_GT(tally.refuted, runs / 4);
  EXPECT_GT(tally.learned, runs / 10);
}

TEST(Ipasir, TenThousandRunsAgreeWithCadicalCallByCall) {
  expect_agreement(10'000);
}

TEST(Ipasir, RunsOnSystemCAgreeWithCadical) {
  const Setting backend("SATFAB_BACKEND", "systemc");
  expect_agreement(200);
}

TEST(Ipasir, RunsOnTheRtlAgreeWithCadical) {
  const Setting backend("SATFAB_BACKEND", "rtl");
  const Setting config("SATFAB_CONFIG", "sparse2k");
  expect_agreement(50);
}

TEST(Ipasir, SolversMayBeInThreadsOfTheirOwn) {
  for (const char* name : {"software", "systemc", "lockstep"}) {
    const Setting backend("SATFAB_BACKEND", name);
    const Setting config("SATFAB_CONFIG", "sparse2k");
    const auto work = [] {
      const Client client;
      client.add_all(generate::pigeonhole(6, 5));
      EXPECT_EQ(client.solve(), 20);
    };
    std::thread other(work);
    work();
    other.join();
  }
}

TEST(Ipasir, ASimulatedSolverDoesNotWaitForOneInAnotherThread) {
  const Setting backend("SATFAB_BACKEND", "systemc");
  enum Stage { kStarting, kSearching, kOver };
  std::atomic<Stage> stage{kStarting};
  std::thread endless([&] {
    const Client client;
    client.add_all(generate::pigeonhole(14, 13));
    OURS(ipasir_set_terminate)
    (client.handle(), &stage, [](void* data) {
      Stage seen = kStarting;
      static_cast<std::atomic<Stage>*>(data)->compare_exchange_strong(seen, kSearching);
      return seen == kOver ? 1 : 0;
    });
    EXPECT_EQ(client.solve(), 0);
  });
  while (stage == kStarting) std::this_thread::yield();
  {
    const Client client;
    client.add_all(generate::pigeonhole(5, 4));
    OURS(ipasir_set_terminate)(client.handle(), nullptr, [](void*) { return 1; });
    EXPECT_EQ(client.solve(), 0);
    OURS(ipasir_set_terminate)(client.handle(), nullptr, nullptr);
    EXPECT_EQ(client.solve(), 20);
  }
  stage = kOver;
  endless.join();
}

TEST(Ipasir, TerminateEndsTheBuildOfAnRtlModel) {
  const Scratch scratch;
  const std::string cache = cache_folder();
  setenv("SATFAB_CACHE", (scratch / "cache").c_str(), 1);
  const Setting backend("SATFAB_BACKEND", "rtl");
  const Client client;
  client.add(Literals{1, 2});
  int polls = 0;
  OURS(ipasir_set_terminate)
  (client.handle(), &polls, [](void* data) { return ++*static_cast<int*>(data) >= 2 ? 1 : 0; });
  EXPECT_EQ(client.solve(), 0);
  EXPECT_TRUE(std::filesystem::is_empty(scratch / "cache/models"));
  setenv("SATFAB_CACHE", cache.c_str(), 1);
}

TEST(Ipasir, TheCallbackGetsEachClauseOnceInTheUsersNumbers) {
  for (const char* name : {"software", "systemc"}) {
    const Setting backend("SATFAB_BACKEND", name);
    const Client client;
    std::vector<std::set<Literal>> learned;
    OURS(ipasir_set_learn)
    (client.handle(), &learned, 10, [](void* data, std::int32_t* clause) {
      auto& copy = static_cast<decltype(learned)*>(data)->emplace_back();
      while (*clause != 0) copy.insert(*clause++);
    });
    client.add_all(Formula{{-4, -5'000'000, 6}, {-4, -5'000'000, -6}});
    for (int call = 0; call < 3; ++call) EXPECT_EQ(client.solve({4, 5'000'000}), 20);
    EXPECT_EQ(client.solve({9, -9}), 20);
    EXPECT_THAT(learned, ::testing::ElementsAre(std::set{-4, -5'000'000})) << name;
  }
}

TEST(Ipasir, TerminateStopsASolveAndTheNextGoesOn) {
  for (const char* name : {"software", "systemc"}) {
    const Setting backend("SATFAB_BACKEND", name);
    const Client client;
    const Formula hard = generate::pigeonhole(14, 13);
    const Literal easy = hard.variables() + 1;
    for (std::size_t index = 0; index < hard.size(); ++index) {
      Literals clause(hard.clause(index).begin(), hard.clause(index).end());
      clause.push_back(easy);
      client.add(clause);
    }
    int polls = 0;
    OURS(ipasir_set_terminate)
    (client.handle(), &polls, [](void* data) { return ++*static_cast<int*>(data) >= 3 ? 1 : 0; });
    EXPECT_EQ(client.solve({-easy}), 0) << name;
    OURS(ipasir_set_terminate)(client.handle(), nullptr, nullptr);
    EXPECT_EQ(client.solve({easy}), 10) << name;
  }
}

/// One column of the log, by its name in the header.
std::vector<std::string> column(const std::string& path, const std::string& name) {
  std::istringstream lines(read_file(path));
  std::vector<std::vector<std::string>> rows;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream cells(line);
    auto& row = rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) row.push_back(cell);
    EXPECT_EQ(row.size(), rows[0].size());
  }
  const auto place = std::find(rows[0].begin(), rows[0].end(), name) - rows[0].begin();
  std::vector<std::string> cells;
  for (std::size_t i = 1; i < rows.size(); ++i) cells.push_back(rows[i].at(place));
  return cells;
}

TEST(Ipasir, TheLogShowsThatLearnedClausesCarryOver) {
  const Scratch scratch;
  const Setting log("SATFAB_LOG", scratch / "calls.csv");
  for (const char* name : {"software", "systemc"}) {
    const Setting backend("SATFAB_BACKEND", name);
    const Client client;
    const Formula holes = generate::pigeonhole(6, 5);
    const Literal off = holes.variables() + 1;
    for (std::size_t index = 0; index < holes.size(); ++index) {
      Literals clause(holes.clause(index).begin(), holes.clause(index).end());
      clause.push_back(off);
      client.add(clause);
    }
    for (int call = 0; call < 2; ++call) EXPECT_EQ(client.solve({-off, off + 1}), 20);
    EXPECT_TRUE(client.failed(-off));
    EXPECT_FALSE(client.failed(off + 1));
  }
  const auto conflicts = column(scratch / "calls.csv", "conflicts");
  const auto cycles = column(scratch / "calls.csv", "solve_cycles");
  ASSERT_EQ(conflicts.size(), 4U);
  for (const int first : {0, 2}) {
    EXPECT_GT(std::stoi(conflicts[first]), 50);
    EXPECT_LT(std::stoi(conflicts[first + 1]), 3);
  }
  EXPECT_EQ(cycles[0], "");
  EXPECT_GT(std::stoi(cycles[2]), 10 * std::stoi(cycles[3]));
}

TEST(IpasirDeathTest, AMisuseOrABadSettingEndsTheProcessWithItsCause) {
  const auto failed = ExitedWithCode(1);
  EXPECT_EXIT(Client().is_true(1), failed, "ipasir_val: the last solve did not return 10");
  EXPECT_EXIT(Client().solve({0}), failed, "ipasir_assume: 0 is not a literal");
  EXPECT_EXIT(Client().add(Literals{INT32_MAX}), failed, "ipasir_add: 2147483647 is not a literal");
  const Scratch scratch;
  const std::string precious = scratch.file("formula.cnf", "p cnf 0 0\n");
  const std::tuple<const char*, std::string, const char*> cases[] = {
      {"SATFAB_BACKEND", "vhdl", "SATFAB_BACKEND takes software"},
      {"SATFAB_BACKEND", "board", "needs SATFAB_PORT"},
      {"SATFAB_CONFIG", "fabric20", "SATFAB_CONFIG: .* only sparse"},
      {"SATFAB_LOG", precious, "something other than such a log"}};
  for (const auto& [name, value, cause] : cases) {
    const Setting setting(name, value);
    EXPECT_EXIT(Client(), failed, cause);
  }
  EXPECT_EQ(read_file(precious), "p cnf 0 0\n");
}

TEST(Ipasir, TheExampleFindsTheCountersOverflowOnEitherBackend) {
  for (const std::string backend : {"software", "systemc"}) {
    Process process;
    process.environment = {"SATFAB_BACKEND=" + backend};
    process.arguments = {prefix_folder() / "bin/bmc", example("bmc/counter.aag"), "15"};
    EXPECT_EQ(run_process(process).exit_code, 20);
    process.arguments.back() = "40";
    const ProcessResult found = run_process(process);
    EXPECT_EQ(found.exit_code, 10) << found.errors;
    EXPECT_THAT(found.output, StartsWith("the output is 1 in step 15"));
    EXPECT_THAT(found.output, ::testing::Not(HasSubstr("\n0\n")));
  }
}

}  // namespace
}  // namespace satfab::testing::ipasir_test
