#include <atomic>
#include <optional>

#include "satfab/common/error.hpp"
#include "satfab/embed/call_log.hpp"
#include "satfab/python/bindings.hpp"
#include "satfab/python/convert.hpp"
#include "satfab/python/long_work.hpp"
#include "satfab/solver/incremental.hpp"

namespace satfab::python {
namespace {

/// An IncrementalSolver and its latest answer. The interpreter's lock guards all but the solve.
class Session {
 public:
  Session(nb::handle backend, nb::handle config, nb::handle port, nb::handle baud) {
    const embed::Settings settings = read_settings(backend, config, port, baud);
    options_ = settings.incremental_options();
    if (!settings.log.value.empty()) log_.emplace(settings.log.value);
    run_long_work([&] { solver_.emplace(options_); });
  }

  void add(nb::handle clause) {
    std::vector<Literal> literals;
    read_literals(clause, literals);  // This may run any Python code, so it comes first.
    idle().add(literals);
    refuted_ = refuted_ || literals.empty();
  }

  /// A budget of 0 is none.
  int solve(nb::handle assumed, bool limited, std::uint64_t conflicts, std::uint64_t propagations,
            std::uint64_t cycles) {
    std::vector<Literal> assumptions;
    read_literals(assumed, assumptions);
    IncrementalSolver& solver = idle();
    RunOptions run = options_.run;
    bool spent = false;
    if (limited) {
      run.max_cycles = cycles;
      run.terminate = [&] { return spent || interrupted_; };
    }
    if (limited && (conflicts != 0 || propagations != 0)) {
      run.on_sample = [&](const Counters& counters) {
        spent = (conflicts != 0 && counters.at("conflicts") >= conflicts) ||
                (propagations != 0 && counters.at("propagations") >= propagations);
      };
    }
    last_ = {};
    busy_ = true;
    try {
      run_long_work([&] {
        last_ = solver.decide(assumptions, run);
        if (log_) log_->add(solver.formula(), assumptions.size(), last_);
        for (const auto& [name, count] : last_.outcome.counters) totals_[name] += count;
      });
    } catch (...) {
      busy_ = false;
      throw;
    }
    busy_ = false;
    return conclude(limited);
  }

  void set_interrupted(bool value) { interrupted_ = value; }
  int variables() const { return idle().formula().variables(); }
  std::size_t clauses() const { return idle().formula().size(); }
  bool refuted() const { return refuted_; }

  nb::list model() const {
    const IncrementalSolver& solver = idle();
    return make_model(model_size_, [&](int variable) { return solver.is_true(variable); });
  }
  nb::list failed() const {
    idle();
    nb::list literals;
    for (const Literal literal : last_.failed) literals.append(literal);
    return literals;
  }
  nb::object cycles() const {
    idle();
    const auto& cycles = last_.outcome.cycles;
    if (!cycles) return nb::none();
    return nb::make_tuple(cycles->load, cycles->solve, cycles->read);
  }
  nb::dict totals() const {
    idle();
    nb::dict counts;
    for (const auto& [name, count] : totals_) counts[name.c_str()] = count;
    return counts;
  }
  bool has_cycles() const { return !backend_named(options_.backend).is_software(); }

 private:
  IncrementalSolver& idle() const {
    if (busy_)
      throw Error("the solver is in the middle of a solve; only interrupt() may be called");
    return *solver_;  // NOLINT(bugprone-unchecked-optional-access): the constructor sets it
  }

  int conclude(bool limited) {
    model_size_ = variables();
    if (last_.status == Status::kSatisfiable) return 1;
    if (last_.status == Status::kUnsatisfiable) {
      refuted_ = refuted_ || last_.failed.empty();
      return -1;
    }
    // Programs take whatever is not True from solve() for unsatisfiable.
    if (limited && last_.outcome.notes.empty()) return 0;
    std::string cause = "there is no answer: " + last_.stopped;
    for (const std::string& note : last_.outcome.notes) cause += "; " + note;
    throw Error(cause);
  }

  SolveOptions options_;
  std::optional<embed::CallLog> log_;
  mutable std::optional<IncrementalSolver> solver_;
  Solution last_;
  Counters totals_;
  int model_size_ = 0;
  bool refuted_ = false;
  bool busy_ = false;
  std::atomic<bool> interrupted_{false};
};

}  // namespace

void bind_session(nb::module_& module) {
  const auto any = [](const char* name) { return nb::arg(name).none(); };
  nb::class_<Session>(module, "Session")
      .def(nb::init<nb::handle, nb::handle, nb::handle, nb::handle>(), any("backend"),
           any("config"), any("port"), any("baud"))
      .def("add", &Session::add, any("clause"))
      .def("solve", &Session::solve, any("assumptions"), nb::arg("limited"), nb::arg("conflicts"),
           nb::arg("propagations"), nb::arg("cycles"))
      .def("set_interrupted", &Session::set_interrupted)
      .def("variables", &Session::variables)
      .def("clauses", &Session::clauses)
      .def("refuted", &Session::refuted)
      .def("model", &Session::model)
      .def("failed", &Session::failed)
      .def("cycles", &Session::cycles)
      .def("totals", &Session::totals)
      .def("has_cycles", &Session::has_cycles);
}

}  // namespace satfab::python
