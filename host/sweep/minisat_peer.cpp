#include "satfab/sweep/peer.hpp"

#ifdef SATFAB_HAS_MINISAT

#include <algorithm>
#include <csignal>
#include <ctime>

#include "satfab/common/error.hpp"
#include "satfab/sweep/minisat_load.hpp"

namespace satfab::sweep {
namespace minisat {
namespace {

/// Interrupts a solver after a time. MiniSat has no callback, and a second thread would slow its
/// allocations, so this is a signal.
class Interrupter {
 public:
  Interrupter(Minisat::Solver& solver, double seconds) {
    struct sigaction action {};
    action.sa_flags = SA_SIGINFO | SA_RESTART;
    action.sa_sigaction = [](int, siginfo_t* info, void*) {
      if (info->si_code == SI_TIMER) static_cast<Minisat::Solver*>(info->si_ptr)->interrupt();
    };
    sigevent event{};
    event.sigev_notify = SIGEV_SIGNAL;
    event.sigev_signo = SIGUSR1;
    event.sigev_value.sival_ptr = &solver;
    if (sigaction(SIGUSR1, &action, nullptr) != 0 ||
        timer_create(CLOCK_MONOTONIC, &event, &timer_) != 0) {
      throw Error("cannot set a timer for MiniSat");
    }
    const auto nanoseconds = static_cast<std::int64_t>(std::min(seconds, 1e9) * 1e9) + 1;
    const itimerspec when{{}, {nanoseconds / 1'000'000'000, nanoseconds % 1'000'000'000}};
    timer_settime(timer_, 0, &when, nullptr);
  }
  ~Interrupter() { timer_delete(timer_); }
  Interrupter(const Interrupter&) = delete;
  Interrupter& operator=(const Interrupter&) = delete;

 private:
  timer_t timer_{};
};

Outcome run(const Formula& formula, double time_limit, PeerTime& time) {
  Minisat::Solver solver;
  time.load.measure([&] { load_minisat(formula, solver); });

  const Interrupter interrupter(solver, time_limit);
  const Minisat::vec<Minisat::Lit> no_assumptions;
  Minisat::lbool result;
  time.solve.measure([&] { result = solver.solveLimited(no_assumptions); });

  Outcome outcome;
  if (result == Minisat::lbool(true)) outcome.claim = Status::kSatisfiable;
  if (result == Minisat::lbool(false)) outcome.claim = Status::kUnsatisfiable;
  outcome.counters = {{"decisions", solver.decisions}, {"conflicts", solver.conflicts}};
  return outcome;
}

}  // namespace
}  // namespace minisat

Peer minisat_peer() {
  return {"minisat", "2.2 core solver", minisat::run};
}

}  // namespace satfab::sweep

#else

satfab::sweep::Peer satfab::sweep::minisat_peer() {
  return {"minisat", ""};
}

#endif
