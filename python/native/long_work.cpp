#include "satfab/python/long_work.hpp"

#include <nanobind/nanobind.h>
#include <pthread.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <ctime>
#include <exception>

#include "satfab/common/stop_scope.hpp"

namespace satfab::python {
namespace {

std::atomic<bool> exiting{false};
std::atomic<int> working_threads{0};
// A forked child has none of its parent's other threads.
[[maybe_unused]] const int kOnFork = pthread_atfork(nullptr, nullptr, [] { working_threads = 0; });

bool is_main_thread() {
  return gettid() == getpid();
}

/// Inner loops ask this often, so it reads the coarse clock, which takes a few nanoseconds.
long coarse_milliseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
}

/// Lets Python's signal handlers run now and then, and keeps what they raise.
class SignalWatch {
 public:
  bool must_stop() {
    constexpr long kGapMilliseconds = 50;
    // A wait that a signal has just ended would be taken up again, perhaps for ever.
    const bool woken = errno == EINTR;
    if (!woken && coarse_milliseconds() - last_ < kGapMilliseconds) return false;
    last_ = coarse_milliseconds();
    if (!is_main_thread()) return exiting;
    const nanobind::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() != 0) raised = std::make_exception_ptr(nanobind::python_error());
    errno = 0;
    return raised != nullptr;
  }

  std::exception_ptr raised;

 private:
  long last_ = coarse_milliseconds();
};

void end_thread_if_exiting() {
  if (!exiting || is_main_thread()) return;
  PyErr_SetNone(PyExc_SystemExit);
  throw nanobind::python_error();
}

}  // namespace

void run_long_work(const std::function<void()>& work) {
  end_thread_if_exiting();
  SignalWatch watch;
  const std::function<bool()> must_stop = [&] { return watch.must_stop(); };
  std::exception_ptr failure;
  ++working_threads;
  try {
    const nanobind::gil_scoped_release unlock;
    const StopScope scope(must_stop);
    errno = 0;
    work();
  } catch (...) {
    failure = std::current_exception();
  }
  --working_threads;
  if (watch.raised) std::rethrow_exception(watch.raised);
  end_thread_if_exiting();
  if (failure) std::rethrow_exception(failure);
}

void stop_other_threads() {
  constexpr int kPatienceMilliseconds = 5000;  // Not every wait can be cut short.
  exiting = true;
  const nanobind::gil_scoped_release unlock;
  for (int waited = 0; working_threads > 0 && waited < kPatienceMilliseconds; ++waited)
    usleep(1000);
}

}  // namespace satfab::python
