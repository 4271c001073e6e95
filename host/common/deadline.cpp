#include "satfab/common/deadline.hpp"

#include <sys/resource.h>

#include <atomic>
#include <csignal>
#include <ctime>

#include "satfab/common/stop_scope.hpp"

namespace satfab {
namespace {

std::atomic<bool> interrupt_seen{false};

void on_interrupt(int /*signal*/) {
  interrupt_seen = true;
}

/// A hard limit on CPU time kills with no warning, so a timer gives one shortly before it.
void warn_before_the_cpu_limit() {
  rlimit limit{};
  if (getrlimit(RLIMIT_CPU, &limit) != 0 || limit.rlim_max == RLIM_INFINITY) return;
  if (limit.rlim_max == 0 || limit.rlim_cur < limit.rlim_max) return;
  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = SIGXCPU;
  timer_t timer{};
  if (timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &timer) != 0) return;
  constexpr long kHalfASecond = 500'000'000;
  const itimerspec when{{}, {static_cast<time_t>(limit.rlim_max - 1), kHalfASecond}};
  timer_settime(timer, TIMER_ABSTIME, &when, nullptr);
}

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  // Without SA_RESTART, a read that waits on a terminal or a pipe returns at once.
  for (const int signal : {SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM}) {
    sigaction(signal, &action, nullptr);
  }
  // Under nohup, the run is meant to outlive its terminal.
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  warn_before_the_cpu_limit();
}

bool interrupted() {
  return interrupt_seen.load(std::memory_order_relaxed) || StopScope::poll();
}

void set_interrupted(bool value) {
  interrupt_seen = value;
}

}  // namespace satfab
