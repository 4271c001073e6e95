#include <fmt/core.h>

#include <set>

#include "satfab/common/text.hpp"
#include "satfab/report/compare/formats.hpp"

namespace satfab::compare::csv {
namespace {

using Cells = std::vector<std::pair<std::string, std::string>>;

/// Quoted, and behind an apostrophe if a spreadsheet would otherwise evaluate it.
std::string text(const std::string& raw) {
  if (raw.empty()) return raw;
  const std::string clean = printable(raw);
  const std::size_t first = clean.find_first_not_of(' ');
  const bool active = first != std::string::npos && clean.find_first_of("=+-@", first) == first;
  std::string cell = active ? "\"'" : "\"";
  for (const char c : clean) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string number(const std::optional<double>& value) {
  return value ? fmt::format("{:.6g}", *value) : "";
}

std::string counter(const Run& run, const std::string& name) {
  const auto found = run.counters.find(name);
  return found == run.counters.end() ? "" : std::to_string(found->second);
}

Cells cells(const Row& row, const Side& side, const Run& run, std::optional<double> speedup) {
  const auto& cpu = run.cpu_cycles;
  return {{"file", text(row.file)},
          {"variables", std::to_string(row.variables)},
          {"clauses", std::to_string(row.clauses)},
          {"status", to_string(row.answer())},
          {"side", text(side.name)},
          {"engine", text(side.engine)},
          {"backend", text(side.backend)},
          {"config", run.config ? text(run.config->name) : ""},
          {"claim", to_string(run.claim)},
          {"claim_wrong", row.claim_is_wrong(run) ? "1" : "0"},
          {"certified_by", text(run.certified_by)},
          {"finished", run.finished ? "1" : "0"},
          {"load_cycles", run.cycles ? std::to_string(run.cycles->load) : ""},
          {"solve_cycles", run.cycles ? std::to_string(run.cycles->solve) : ""},
          {"read_cycles", run.cycles ? std::to_string(run.cycles->read) : ""},
          {"clock_mhz", run.clock ? number(run.clock->mhz) : ""},
          {"clock_kind", run.clock ? text(run.clock->kind) : ""},
          {"clock_source", run.clock ? text(run.clock->source) : ""},
          {"seconds", number(run.seconds())},
          {"total_seconds", number(run.total_seconds())},
          {"simplify_seconds", number(run.simplify_seconds())},
          {"cpu_cycles", cpu ? fmt::format("{:.0f}", cpu->count) : ""},
          {"cpu_cycles_kind", cpu ? (cpu->counted ? "counted" : "estimated") : ""},
          {"speedup", number(speedup)},
          {"rounds", counter(run, "rounds")},
          {"decisions", counter(run, "decisions")},
          {"main_loops", counter(run, "main_loops")},
          {"states", counter(run, "states")},
          {"stopped", text(run.stopped)},
          {"error", text(row.error + run.error)},
          {"comment", row.comments.empty() ? "" : text(row.comments.front())},
          {"format", std::to_string(kFormat)}};
}

template <typename Names>
void add_parts(Cells& line, const Run& run, const Names& names) {
  const Parts parts = run.end_to_end_parts();
  for (const char* part : names) {
    const auto found = parts.find(part);
    line.emplace_back(fmt::format("end_to_end_{}_seconds", part),
                      found == parts.end() ? "" : number(found->second));
  }
}

/// The columns that the cores of an exploration add.
struct CoreColumns {
  explicit CoreColumns(const Comparison& comparison) {
    for (const Side& side : comparison.sides) {
      if (!side.core) continue;
      for (const auto& parameter : side.core->parameters) parameters.insert(parameter.first);
      for (const auto& amount : side.cost.amounts) costs.insert(amount.first);
    }
  }

  void add(Cells& line, const Side& side) const {
    const auto cell = [](const std::map<std::string, std::int64_t>& values,
                         const std::string& key) {
      return values.count(key) == 0 ? "" : std::to_string(values.at(key));
    };
    // A stored result could hold any name, so none is written as it comes.
    const auto heading = [](const std::string& name) {
      const bool plain = name.find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == std::string::npos;
      return plain ? name : text(name);
    };
    for (const std::string& key : parameters) {
      line.emplace_back(heading("core_" + key), side.core ? cell(side.core->parameters, key) : "");
    }
    for (const std::string& key : costs)
      line.emplace_back(heading(key), cell(side.cost.amounts, key));
  }

  std::set<std::string> parameters;
  std::set<std::string> costs;
};

void append_line(std::string& out, const Cells& line, bool header) {
  for (const auto& [name, value] : line) out.append(header ? name : value).push_back(',');
  out.back() = '\n';
}

}  // namespace
}  // namespace satfab::compare::csv

namespace satfab::compare {

std::string to_csv(const Comparison& comparison) {
  // New columns go last, for those who count them, and a stored result keeps the ones it had.
  // Only a comparison with a laid-out core, a command, shuffles or costs has the columns for those.
  bool has_energy = false;
  for (const Row& row : comparison.rows) {
    for (const Run& run : row.runs) has_energy = has_energy || run.energy;
  }
  std::string out;
  const csv::CoreColumns cores(comparison);
  const auto append = [&](const Row& row, const Side& side, const Run& run, bool header) {
    csv::Cells cells = csv::cells(row, side, run, comparison.speedup(row, side));
    if (comparison.settings.count(kTimingSetting) != 0) {
      cells.emplace_back("end_to_end_seconds", csv::number(run.end_to_end_seconds()));
      csv::add_parts(cells, run, kParts);
    }
    if (has_energy) cells.emplace_back("joules", csv::number(run.joules()));
    if (comparison.settings.count(kParsingSetting) != 0) csv::add_parts(cells, run, kProcessParts);
    if (comparison.settings.count(kShufflesSetting) != 0) {
      cells.emplace_back("shuffle", row.shuffle ? std::to_string(*row.shuffle) : "");
    }
    cores.add(cells, side);
    csv::append_line(out, cells, header);
  };
  append({}, {}, {}, true);
  for (const Row& row : comparison.rows) {
    if (row.runs.empty()) append(row, {}, {}, false);
    for (const Side& side : comparison.sides) {
      const Run* run = row.find(side.name);
      if (run == nullptr) continue;
      append(row, side, *run, false);
    }
  }
  return out;
}

}  // namespace satfab::compare
