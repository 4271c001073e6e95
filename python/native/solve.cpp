#include <fmt/core.h>

#include <limits>
#include <optional>

#include "satfab/cnf/dimacs.hpp"
#include "satfab/common/error.hpp"
#include "satfab/driver/driver.hpp"
#include "satfab/embed/call_log.hpp"
#include "satfab/proof/certificate_file.hpp"
#include "satfab/python/bindings.hpp"
#include "satfab/python/convert.hpp"
#include "satfab/python/long_work.hpp"
#include "satfab/report/solve_report.hpp"

namespace satfab::python {
namespace {

/// One call of satfab.solve(), in a form that needs no interpreter.
struct Request {
  embed::Settings settings;
  OptionValues values;  ///< The other arguments as text, under their names.
  Formula formula;      ///< Unless values has a path.
};

void choose_engine(const Request& request, SolveOptions& options) {
  const OptionValues& values = request.values;
  const bool chosen = values.has("engine") || options.run.config;
  options.engine = values.text("engine", chosen ? options.engine : kDefaultEngine);
  options.hand_over = !chosen;
  if (!backend_named(options.backend).is_board()) return;
  const std::shared_ptr<Bus> bus = options.connect({});
  const CoreConfig held = Driver(*bus).config();
  if (chosen && held.engine != options.engine) {
    throw Error(fmt::format("the board holds {}, not a {} core", held.name, options.engine));
  }
  options.engine = held.engine;
  options.connect = [bus](const CoreConfig&) { return std::shared_ptr<Bus>(bus); };
}

SolveOptions options_of(const Request& request) {
  const OptionValues& values = request.values;
  SolveOptions options = request.settings.options(values.text("engine", kLearningEngine));
  if (values.has("timeout")) options.run.deadline = Deadline(values.positive("timeout", 0));
  options.run.max_cycles =
      values.integer("max_cycles", 0, 1, std::numeric_limits<std::int64_t>::max());
  options.run.search = !values.has("no_search");
  options.referee = !values.has("no_referee");
  options.simplify = parse_simplify(values.text("simplify"));
  options.jobs = static_cast<int>(values.integer("jobs", 1, 1, 1024));
  choose_engine(request, options);

  const bool software = backend_named(options.backend).is_software();
  const bool searches = find_engine(options.engine).searches;
  if (software && values.has("max_cycles")) {
    throw Error("max_cycles needs a hardware backend, as software has no cycles; use timeout");
  }
  if (!searches && !options.run.search) throw Error("search=False is for fabric and folded");
  if (options.jobs > 1 && !(software && searches && options.run.search)) {
    throw Error("jobs is for the search of fabric and folded in software");
  }
  return options;
}

/// Returns the report.
std::string answer(Request& request, Solution& solution) {
  const OptionValues& values = request.values;
  const std::string& log_path = request.settings.log.value;
  check_outputs({values.text("proof"), log_path},
                {values.text("path"), request.settings.config.value});
  std::optional<CertificateFile> proof;
  if (values.has("proof")) proof.emplace(values.text("proof"), values.text("proof_format"));
  std::optional<embed::CallLog> log;
  if (!log_path.empty()) log.emplace(log_path);
  SolveOptions options = options_of(request);

  ReadInfo info;
  const Stopwatch reading;
  if (values.has("path")) {
    request.formula = read_dimacs(values.text("path"), {values.has("relaxed")}, &info);
  }
  const double parse_seconds = reading.seconds();
  if (proof) options.proof = &proof->sink(request.formula);
  solution = satfab::solve(request.formula, options);
  if (values.has("path")) solution.seconds["parse"] = parse_seconds;

  if (proof && solution.status == Status::kUnsatisfiable) proof->commit_proof();
  if (proof && solution.status == Status::kSatisfiable && values.has("keep_model")) {
    proof->commit_model(solution.model);
  }
  if (log) log->add(request.formula, 0, solution);
  return solve_json(values.text("path", "clauses"), request.formula, solution, info.warnings);
}

nb::tuple solve_once(nb::handle clauses, int variables, const nb::dict& values, nb::handle backend,
                     nb::handle config, nb::handle port, nb::handle baud) {
  Request request{read_settings(backend, config, port, baud), {}, Formula(variables)};
  for (const auto [name, value] : values) request.values.add(read_text(name), read_text(value));
  std::vector<Literal> literals;
  for (const nb::handle clause : clauses) {
    read_literals(clause, literals);
    request.formula.add_clause(literals);
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  }
  Solution solution;
  std::string report;
  run_long_work([&] { report = answer(request, solution); });
  const Model& model = solution.model;
  return nb::make_tuple(make_text(report),
                        make_model(static_cast<int>(model.size()),
                                   [&](int variable) -> bool { return model[variable - 1]; }));
}

}  // namespace

void bind_solve(nb::module_& module) {
  const auto any = [](const char* name) { return nb::arg(name).none(); };
  module.def("solve", solve_once, any("clauses"), nb::arg("variables"), nb::arg("values"),
             any("backend"), any("config"), any("port"), any("baud"));
}

}  // namespace satfab::python
