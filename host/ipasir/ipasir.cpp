#include "satfab/ipasir/ipasir.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <limits>

#include "satfab/common/error.hpp"
#include "satfab/common/progress.hpp"
#include "satfab/common/text.hpp"
#include "satfab/embed/call_log.hpp"
#include "satfab/embed/settings.hpp"
#include "satfab/report/solve_report.hpp"
#include "satfab/solver/incremental.hpp"

namespace satfab::ipasir {
namespace {

void tell(const char* kind, const char* call, const std::string& text) {
  static_cast<void>(
      std::fprintf(stderr, "satfab: %s: %s: %s\n", kind, call, printable(text).c_str()));
}

/// No exception may reach a C caller, and a made-up result would pass for an answer.
template <typename Work>
auto guarded(const char* call, const Work& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    tell("error", call, "out of memory");
  } catch (const std::exception& error) {
    tell("error", call, error.what());
  }
  static_cast<void>(std::fflush(nullptr));
  std::_Exit(1);
}

Literal checked_literal(std::int32_t literal) {
  if (literal != 0 && literal != std::numeric_limits<std::int32_t>::min()) return literal;
  throw Error(std::to_string(literal) + " is not a literal");
}

class Solver {
 public:
  explicit Solver(const embed::Settings& settings) : options_(settings.incremental_options()) {
    if (!settings.log.value.empty()) log_.emplace(settings.log.value);
    solver_.emplace(options_);
  }
  ~Solver() = default;
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  void add(std::int32_t literal) {
    if (literal != 0) return clause_.push_back(literal);
    solver_->add(clause_);
    clause_.clear();
  }
  void assume(std::int32_t literal) { assumptions_.push_back(checked_literal(literal)); }

  int solve() {
    if (!clause_.empty()) throw Error("the last clause has not been ended with 0");
    last_ = solver_->decide(assumptions_, options_.run);
    if (log_) log_->add(solver_->formula(), assumptions_.size(), last_);
    assumptions_.clear();
    std::sort(last_.failed.begin(), last_.failed.end());
    if (last_.status == Status::kUnknown) {
      for (const std::string& note : last_.outcome.notes) tell("warning", "ipasir_solve", note);
    }
    return exit_code(last_.status);
  }

  std::int32_t value(std::int32_t literal) const {
    if (last_.status != Status::kSatisfiable) throw Error("the last solve did not return 10");
    return solver_->is_true(checked_literal(literal)) ? literal : -literal;
  }
  bool failed(std::int32_t literal) const {
    if (last_.status != Status::kUnsatisfiable) throw Error("the last solve did not return 20");
    return std::binary_search(last_.failed.begin(), last_.failed.end(), checked_literal(literal));
  }

  void set_terminate(void* data, int (*terminate)(void*)) {
    options_.run.terminate = nullptr;
    if (terminate != nullptr) options_.run.terminate = [=] { return terminate(data) != 0; };
  }
  void set_learn(void* data, int max_length, void (*learn)(void*, std::int32_t*)) {
    if (learn == nullptr || max_length < 1) return solver_->on_learned(0, nullptr);
    solver_->on_learned(max_length, [this, data, learn](Span<Literal> clause) {
      learned_.assign(clause.begin(), clause.end());
      learned_.push_back(0);
      learn(data, learned_.data());
    });
  }

 private:
  SolveOptions options_;
  std::optional<embed::CallLog> log_;
  std::optional<IncrementalSolver> solver_;
  std::vector<Literal> clause_;
  std::vector<Literal> assumptions_;
  std::vector<Literal> learned_;
  Solution last_;
};

Solver& solver_of(void* handle) {
  if (handle == nullptr) throw Error("the solver is null");
  return *static_cast<Solver*>(handle);
}

}  // namespace

extern "C" {

const char* ipasir_signature() {
  return "satfab-" SATFAB_VERSION;
}

void* ipasir_init() {
  Progress::silence();  // The terminal is the program's.
  return guarded(__func__, [] { return new Solver(embed::Settings()); });
}

void ipasir_release(void* solver) {
  delete static_cast<Solver*>(solver);
}

void ipasir_add(void* solver, int32_t literal) {
  guarded(__func__, [&] { solver_of(solver).add(literal); });
}

void ipasir_assume(void* solver, int32_t literal) {
  guarded(__func__, [&] { solver_of(solver).assume(literal); });
}

int ipasir_solve(void* solver) {
  return guarded(__func__, [&] { return solver_of(solver).solve(); });
}

int32_t ipasir_val(void* solver, int32_t literal) {
  return guarded(__func__, [&] { return solver_of(solver).value(literal); });
}

int ipasir_failed(void* solver, int32_t literal) {
  return guarded(__func__, [&] { return solver_of(solver).failed(literal) ? 1 : 0; });
}

void ipasir_set_terminate(void* solver, void* data, int (*terminate)(void*)) {
  guarded(__func__, [&] { solver_of(solver).set_terminate(data, terminate); });
}

void ipasir_set_learn(void* solver, void* data, int max_length, void (*learn)(void*, int32_t*)) {
  guarded(__func__, [&] { solver_of(solver).set_learn(data, max_length, learn); });
}

}  // extern "C"

}  // namespace satfab::ipasir
