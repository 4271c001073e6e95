#include "satfab/report/solve_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "satfab/check/model.hpp"
#include "satfab/common/text.hpp"

namespace satfab {
namespace solve_report {
namespace {

/// Keeps a value's place in the file, where plain JSON would sort the keys.
using Json = nlohmann::ordered_json;

void append_item(std::string& list, const std::string& item) {
  list += (list.empty() ? "" : ", ") + item;
}

std::string describe_formula(const std::string& name, const Formula& formula,
                             const Solution& solution) {
  std::string text =
      fmt::format("{}: {} variables, {} clauses", name, formula.variables(), formula.size());
  if (solution.simplified && !solution.simplified->counts.empty()) return text;
  int extra = 0;
  for (const int variable : solution.problem.external) {
    extra += variable > formula.variables() ? 1 : 0;
  }
  if (extra != 0) text += fmt::format("; {} more variables split its long clauses", extra);
  return text;
}

std::string describe_simplification(const SimplifyResult& result, double seconds) {
  if (result.refuted) {
    return fmt::format("the host refuted the formula by itself in {:.6f} s", seconds);
  }
  if (!result.counts.empty()) {
    return fmt::format("the host left {} variables, {} clauses and {} literals in {:.6f} s",
                       result.counts.at("variables"), result.counts.at("clauses"),
                       result.counts.at("literals"), seconds);
  }
  return fmt::format("the host added {} clauses and removed {} in {:.6f} s{}", result.added,
                     result.removed, seconds, result.saturated ? "" : ", and stopped at a limit");
}

std::string describe_evidence(const Solution& solution) {
  if (solution.status == Status::kSatisfiable) {
    return fmt::format("the {}'s model satisfies every clause", solution.certified_by);
  }
  const bool by_host = solution.simplified && solution.simplified->refuted;
  return fmt::format("the {}'s proof holds: {} LRAT steps",
                     by_host ? "host" : solution.certified_by, solution.proof_steps);
}

Json cycles_or_null(const Outcome& outcome) {
  const auto& cycles = outcome.cycles;
  if (!cycles) return nullptr;
  return {{"load", cycles->load}, {"solve", cycles->solve}, {"read", cycles->read}};
}

Json text_or_null(const std::string& text) {
  return text.empty() ? Json() : Json(text);
}

}  // namespace
}  // namespace solve_report

std::string solve_comments(const std::string& name, const Formula& formula,
                           const Solution& solution) {
  using solve_report::append_item;
  std::string text;
  const auto row = [&](const char* label, const std::string& value) {
    if (!value.empty()) text += fmt::format("c {:<9} {}\n", label, printable(value));
  };
  const Outcome& outcome = solution.outcome;
  row("satfab", SATFAB_VERSION);
  row("formula", solve_report::describe_formula(name, formula, solution));
  row("engine", fmt::format("{}, backend {}{}", solution.engine, solution.backend,
                            solution.config ? ", core " + solution.config->name : ""));
  if (outcome.cycles) {
    row("cycles", fmt::format("load {}, solve {}, read {}", outcome.cycles->load,
                              outcome.cycles->solve, outcome.cycles->read));
  }
  std::string counters;
  std::string phases;
  for (const auto& [key, count] : outcome.counters) {
    const bool is_phase = key.rfind(kPhasePrefix, 0) == 0;
    append_item(is_phase ? phases : counters,
                fmt::format("{} {}", key.substr(is_phase ? kPhasePrefix.size() : 0), count));
  }
  row("phases", phases);
  row("counters", counters);
  std::string seconds;
  for (const char* phase :
       {"parse", "prepare", "connect", "engine", "simplify", "referee", "certify"}) {
    const auto found = solution.seconds.find(phase);
    if (found == solution.seconds.end()) continue;
    append_item(seconds, fmt::format("{} {:.6f}", phase, found->second));
  }
  row("seconds", seconds);
  row("claim", to_string(outcome.claim));
  for (const std::string& note : solution.notes) row("note", note);
  if (solution.simplified) {
    row("simplify", solve_report::describe_simplification(*solution.simplified,
                                                          solution.seconds.at("simplify")));
  }
  row("stopped", solution.stopped);
  if (solution.status != Status::kUnknown)
    row("checked", solve_report::describe_evidence(solution));
  return text;
}

void write_answer(const Solution& solution, const TextWriter& write) {
  write(fmt::format("s {}\n", to_string(solution.status)));
  if (solution.status == Status::kSatisfiable) write_model(solution.model, write);
}

int exit_code(Status status) {
  if (status == Status::kUnknown) return 0;
  return status == Status::kSatisfiable ? 10 : 20;
}

namespace solve_report {
namespace {

Json make_report(const std::string& name, const Formula& formula, const Solution& solution,
                 const std::vector<std::string>& warnings) {
  const Outcome& outcome = solution.outcome;
  Json report;
  report["format"] = 1;
  report["version"] = SATFAB_VERSION;
  report["file"] = name;
  report["variables"] = formula.variables();
  report["clauses"] = formula.size();
  report["status"] = to_string(solution.status);
  report["claim"] = to_string(outcome.claim);
  report["certified_by"] = text_or_null(solution.certified_by);
  report["stopped"] = text_or_null(solution.stopped);
  report["engine"] = solution.engine;
  report["handed_over_from"] = text_or_null(solution.handed_over_from);
  report["backend"] = solution.backend;
  report["config"] = solution.config ? Json(solution.config->name) : Json();
  report["parameters"] = solution.config ? Json(solution.config->parameters) : Json();
  report["engine_variables"] = solution.problem.variables;
  report["cycles"] = cycles_or_null(outcome);
  report["counters"] = outcome.counters;
  report["seconds"] = solution.seconds;
  report["simplify"] = nullptr;
  if (const auto& result = solution.simplified) {
    report["simplify"] = {{"refuted", result->refuted},
                          {"saturated", result->saturated},
                          {"added", result->added},
                          {"removed", result->removed}};
    for (const auto& [key, count] : result->counts) report["simplify"][key] = count;
  }
  report["proof_steps"] = solution.proof_steps;
  report["notes"] = solution.notes;
  report["warnings"] = warnings;
  return report;
}

std::string report_text(const Json& report) {
  // A file's name need not be UTF-8.
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace
}  // namespace solve_report

std::string solve_json(const std::string& name, const Formula& formula, const Solution& solution,
                       const std::vector<std::string>& warnings) {
  return solve_report::report_text(solve_report::make_report(name, formula, solution, warnings));
}

std::string queries_json(const std::string& name, const Formula& formula,
                         const std::vector<Solution>& solutions,
                         const std::vector<std::string>& warnings) {
  auto report =
      solve_report::make_report(name, formula, solutions.at(solutions.size() - 1), warnings);
  for (const Solution& solution : solutions) {
    report["queries"].push_back({{"status", to_string(solution.status)},
                                 {"failed", solution.failed},
                                 {"cycles", solve_report::cycles_or_null(solution.outcome)},
                                 {"counters", solution.outcome.counters},
                                 {"seconds", solution.seconds}});
  }
  return solve_report::report_text(report);
}

}  // namespace satfab
