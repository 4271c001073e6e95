// Times many easy calls through IPASIR, beside CaDiCaL. It fails if ten times the unsatisfiable
// queries take over 12 times as long, or 100,000 of them over three times CaDiCaL's time.
#include <dlfcn.h>
#include <fmt/core.h>

#include <cadical.hpp>
#include <ctime>
#include <stdexcept>

#include "cpu_time.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/ipasir/ipasir.h"

namespace satfab {
namespace {

/// CaDiCaL has functions of the same names, so the library is opened by hand.
void* library_function(const char* name) {
  static void* const library =
      dlopen((prefix_folder() / "lib/libsatfab_ipasir.so").c_str(), RTLD_NOW);
  if (library == nullptr) throw std::runtime_error(dlerror());
  return dlsym(library, name);
}

#define OURS(name) reinterpret_cast<decltype(&(name))>(library_function(#name))

class Ours {
 public:
  Ours() = default;
  ~Ours() { OURS(ipasir_release)(solver_); }
  Ours(const Ours&) = delete;
  Ours& operator=(const Ours&) = delete;

  void add(int literal) { add_(solver_, literal); }
  void assume(int literal) { assume_(solver_, literal); }
  int solve() { return solve_(solver_); }

 private:
  void* solver_ = OURS(ipasir_init)();
  decltype(&ipasir_add) add_ = OURS(ipasir_add);
  decltype(&ipasir_assume) assume_ = OURS(ipasir_assume);
  decltype(&ipasir_solve) solve_ = OURS(ipasir_solve);
};

/// Each query adds one clause on a new variable, and asks about it.
struct Workload {
  const char* name;
  int queries;
  bool from_unit;  // Variable 1 is true, and the chain of implications makes all others so.
  int answer;
};

template <typename Solver>
void ask(const Workload& workload, int queries) {
  Solver solver;
  if (workload.from_unit) {
    for (const int literal : {1, 0}) solver.add(literal);
  }
  for (int variable = 1; variable <= queries; ++variable) {
    // Without the unit, each query has two variables of its own and needs a decision.
    const int cause = workload.from_unit ? variable : 2 * variable - 1;
    for (const int literal : {-cause, cause + 1, 0}) solver.add(literal);
    if (!workload.from_unit) solver.assume(cause);
    solver.assume(workload.answer == 20 ? -cause - 1 : cause + 1);
    if (solver.solve() != workload.answer) throw std::runtime_error("a wrong answer");
  }
}

bool measure(const Workload& workload) {
  Best tenth;
  Best whole;
  Best cadical;
  for (int repeat = 0; repeat < 5; ++repeat) {
    tenth.time([&] { ask<Ours>(workload, workload.queries / 10); });
    whole.time([&] { ask<Ours>(workload, workload.queries); });
    cadical.time([&] { ask<CaDiCaL::Solver>(workload, workload.queries); });
  }
  const double growth = whole.seconds / tenth.seconds;
  const double ratio = whole.seconds / cadical.seconds;
  fmt::print("| {} | {} | {:.3f} s | {:.1f} | {:.3f} s | {:.2f} |\n", workload.name,
             workload.queries, whole.seconds, growth, cadical.seconds, ratio);
  static_cast<void>(std::fflush(stdout));
  // Each model is copied whole, 64 variables at a time, so satisfiable queries have no such limit.
  return workload.answer == 10 || (growth <= 12 && ratio <= 3);
}

}  // namespace
}  // namespace satfab

int main() try {
  fmt::print("| Queries | Count | satfab | Times a tenth of them | CaDiCaL | Times CaDiCaL |\n");
  fmt::print("| --- | --- | --- | --- | --- | --- |\n");
  bool met = true;
  for (const satfab::Workload& workload :
       {satfab::Workload{"Unsatisfiable by a known unit", 100'000, true, 20},
        satfab::Workload{"Unsatisfiable after one decision", 100'000, false, 20},
        satfab::Workload{"Satisfiable by a known unit", 10'000, true, 10}}) {
    met = satfab::measure(workload) && met;
  }
  if (!met) fmt::print(stderr, "The unsatisfiable queries are over a limit.\n");
  return met ? 0 : 1;
} catch (const std::exception& error) {
  static_cast<void>(std::fprintf(stderr, "incremental_speed: %s\n", error.what()));
  return 1;
}
