// Times the simplifier on formulas, and on ten copies of each over separate variables.
//
//     simplify_speed [FILE...]
//
// With no files it makes its own. Each run is a process of its own, so that its peak memory shows.

#include <fmt/core.h>
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>

#include "cpu_time.hpp"
#include "satfab/cnf/dimacs.hpp"
#include "satfab/cnf/generate.hpp"
#include "satfab/common/error.hpp"
#include "satfab/simplify/simplifier.hpp"
#include "satfab/solver/feed.hpp"

namespace satfab {
namespace {

constexpr int kCopies = 10;

struct NoProof : ProofSink {
  void add(ClauseId /*id*/, Span<Literal> /*literals*/, Span<ClauseId> /*hints*/) override {}
  void remove(Span<ClauseId> /*ids*/) override {}
};

struct Cost {
  double seconds = 0, megabytes = 0, steps = 0;
  simplifier::Size before, after;
};

Formula copies_of(const Formula& formula, int copies) {
  Formula all(copies * formula.variables());
  std::vector<Literal> clause;
  for (int offset = 0; offset < all.variables(); offset += formula.variables()) {
    for (std::size_t index = 0; index < formula.size(); ++index) {
      clause.assign(formula.clause(index).begin(), formula.clause(index).end());
      for (Literal& literal : clause) literal += literal > 0 ? offset : -offset;
      all.add_clause(clause);
    }
  }
  return all;
}

double status_megabytes(const std::string& key) {
  std::ifstream status("/proc/self/status");
  std::string word;
  double kilobytes = 0;
  while (status >> word && word != key) continue;
  status >> kilobytes;
  return kilobytes / 1024;
}

Cost simplify_here(const Formula& formula) {
  NoProof proof;
  const solver::Feed feed = solver::make_feed(formula, proof);
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // Resets the peak.
  const double resident = status_megabytes("VmRSS:");
  const double start = cpu_seconds();
  const simplifier::Result result = simplifier::simplify(feed, formula.variables(), proof);
  return {cpu_seconds() - start, status_megabytes("VmHWM:") - resident,
          static_cast<double>(result.work), result.propagated, result.size};
}

/// The quickest of three runs.
Cost measure(const Formula& formula) {
  Cost best;
  for (int run = 0; run < 3; ++run) {
    int ends[2];
    if (pipe(ends) != 0) throw Error("cannot make a pipe");
    Cost cost;
    const pid_t child = fork();
    if (child == 0) {
      cost = simplify_here(formula);
      _exit(write(ends[1], &cost, sizeof cost) == sizeof cost ? 0 : 1);
    }
    close(ends[1]);
    if (read(ends[0], &cost, sizeof cost) != sizeof cost) throw Error("a run failed");
    close(ends[0]);
    waitpid(child, nullptr, 0);
    if (run == 0 || cost.seconds < best.seconds) best = cost;
  }
  return best;
}

void print_row(const std::string& name, const Formula& formula) {
  const Cost one = measure(formula);
  const Cost ten = measure(copies_of(formula, kCopies));
  fmt::print("| {} | {} to {} | {} to {} | {:.1f} | {:.1f} | {:.1f} | {:.1f} | {:.1f} |\n", name,
             one.before.variables, one.after.variables, one.before.literals, one.after.literals,
             1e3 * one.seconds, one.megabytes, ten.steps / one.steps, ten.seconds / one.seconds,
             ten.megabytes / one.megabytes);
}

}  // namespace
}  // namespace satfab

int main(int count, char** arguments) try {
  using namespace satfab;
  fmt::print(
      "| Formula | Variables | Literals | ms | MB | Ten copies: steps | time | memory |\n"
      "| --- | --- | --- | --- | --- | --- | --- | --- |\n");
  for (const char* file : std::vector<const char*>(arguments + 1, arguments + count)) {
    print_row(std::filesystem::path(file).stem(), read_dimacs(file));
  }
  if (count > 1) return 0;
  print_row("adder miter, 1,024 bits", generate::adder_miter(1024));
  print_row("Sudoku, 16 rows", generate::sudoku_rules(16));
  print_row("random 3-SAT", generate::random({20'000, 80'000, 3}, 1));
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "simplify_speed: {}\n", error.what());
  return 1;
}
