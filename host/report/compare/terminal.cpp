#include <fmt/core.h>

#include <algorithm>

#include "satfab/common/text.hpp"
#include "satfab/report/compare/formats.hpp"

namespace satfab::compare::terminal {
namespace {

using Line = std::vector<std::string>;

std::size_t characters(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; });
}

/// `alignment` has an 'l' or an 'r' for each column. Columns with only a heading are left out.
std::string lay_out(const std::vector<Line>& lines, const std::string& alignment) {
  std::vector<std::size_t> widths(alignment.size());
  for (std::size_t i = 1; i < lines.size(); ++i) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      if (lines[i][column].empty()) continue;
      widths[column] =
          std::max({widths[column], characters(lines[i][column]), characters(lines[0][column])});
    }
  }
  std::string out;
  for (const Line& line : lines) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      if (widths[column] == 0) continue;
      const std::string gap(widths[column] - characters(line[column]), ' ');
      out += (alignment[column] == 'l' ? line[column] + gap : gap + line[column]) + "  ";
    }
    out.erase(out.find_last_not_of(' ') + 1);
    out += '\n';
  }
  return out;
}

std::string amount(const std::optional<double>& value) {
  if (!value) return "";
  return fmt::format("{:.{}f}", *value, *value >= 100 ? 0 : *value >= 10 ? 1 : 2);
}

std::string duration(const std::optional<double>& seconds) {
  if (!seconds) return "";
  if (*seconds >= 1) return amount(*seconds) + " s ";
  return *seconds >= 1e-3 ? amount(*seconds * 1e3) + " ms" : amount(*seconds * 1e6) + " us";
}

std::string energy(const std::optional<double>& joules) {
  if (!joules) return "";
  return *joules >= 1e-6 ? amount(*joules * 1e6) + " uJ" : amount(*joules * 1e9) + " nJ";
}

std::string times(const std::optional<double>& ratio) {
  if (!ratio) return "";
  return (*ratio < 0.1 ? fmt::format("{:.2g}", *ratio) : amount(ratio)) + "x";
}

std::string in_brackets(const std::string& text) {
  return text.empty() ? text : "(" + text + ")";
}

std::string unless_zero(int count) {
  return count == 0 ? "" : std::to_string(count);
}

std::string short_name(Status status) {
  if (status == Status::kUnknown) return "unknown";
  return status == Status::kSatisfiable ? "SAT" : "UNSAT";
}

std::string remark(const Row& row, const Run& run) {
  if (!run.error.empty()) return "error";
  if (row.claim_is_wrong(run)) return "WRONG CLAIM";
  if (row.is_disputed() && run.claim != Status::kUnknown) return "DISPUTED";
  if (!run.finished) return run.stopped;
  if (!run.handed_to.empty()) return "handed over to " + run.handed_to;
  if (run.simplify_seconds() > 0) return "simplified by the host";
  return run.certified_by == "referee" ? "certified by the referee" : "";
}

Line run_line(const Row& row, const Run& run, std::optional<double> speedup) {
  return {row.name(),
          short_name(row.answer()),
          run.side,
          short_name(run.claim),
          run.cycles ? std::to_string(run.cycles->load) : "",
          run.cycles ? std::to_string(run.cycles->solve) : "",
          run.cycles ? std::to_string(run.cycles->read) : "",
          duration(run.end_to_end_seconds()),
          duration(run.seconds()),
          energy(run.joules()),
          run.cpu_cycles ? fmt::format("{:.0f}", run.cpu_cycles->count) : "",
          run.clock && run.clock->is_assumed() ? in_brackets(times(speedup)) : times(speedup),
          remark(row, run)};
}

/// The length of the folder that all files are in.
std::size_t common_folder(const std::vector<Row>& rows) {
  std::string folder = rows.empty() ? "" : rows.front().file;
  for (const Row& row : rows) {
    folder.erase(
        std::mismatch(folder.begin(), folder.end(), row.file.begin(), row.file.end()).first,
        folder.end());
  }
  return folder.substr(0, folder.size() - 1).rfind('/') + 1;
}

std::string runs(const Comparison& comparison) {
  std::vector<Line> lines{{"formula", "answer", "side", "claim", "load", "solve", "read",
                           "end to end", "alone", "energy", "CPU cycles", "speed-up alone", ""}};
  for (const Row& row : comparison.rows) {
    if (row.runs.empty()) {
      lines.push_back({row.name(), "error"});
      lines.back().resize(lines.front().size());
    }
    for (const Side& side : comparison.sides) {
      const Run* run = row.find(side.name);
      if (run == nullptr) continue;
      lines.push_back(run_line(row, *run, comparison.speedup(row, side)));
      if (run != &row.runs.front()) lines.back()[0] = lines.back()[1] = "";
    }
  }
  const std::size_t folder = common_folder(comparison.rows);
  for (std::size_t i = 1; i < lines.size(); ++i) lines[i][0].erase(0, folder);
  return lay_out(lines, "llllrrrrrrrrl");
}

std::string clocks_of(const SideSummary& side) {
  std::string text;
  for (const Clock& clock : side.clocks) {
    text += fmt::format("{}{:.4g} MHz {}{}", text.empty() ? "" : ", ", clock.mhz, clock.kind,
                        clock.stale ? " (stale)" : "");
  }
  return text;
}

std::string scores(const Summary& summary) {
  std::vector<Line> lines{{"all runs", "answered", "geometric mean", "sum", "PAR-2"}};
  for (const SideSummary& side : summary.sides) {
    const auto cell = [&](double seconds) { return side.runs == 0 ? "" : duration(seconds); };
    lines.push_back({side.side, fmt::format("{}/{}", side.score.answered, side.runs),
                     cell(side.score.geometric_mean), cell(side.score.sum), cell(side.score.par2)});
  }
  return lay_out(lines, "lrrrr");
}

std::string sides(const Summary& summary) {
  std::vector<Line> lines{{"mean of finished runs", "finished", "certified", "wrong", "errors",
                           "load", "solve", "read", "end to end", "alone", "energy", "CPU cycles",
                           "clock"}};
  for (const SideSummary& side : summary.sides) {
    lines.push_back({side.side, fmt::format("{}/{}", side.finished, side.runs),
                     side.is_peer ? "unproved" : unless_zero(side.certified),
                     unless_zero(side.wrong_claims), unless_zero(side.errors),
                     amount(side.mean("load_cycles")), amount(side.mean("solve_cycles")),
                     amount(side.mean("read_cycles")), duration(side.mean("end_to_end_seconds")),
                     duration(side.mean("seconds")), energy(side.mean("joules")),
                     amount(side.mean("cpu_cycles")), clocks_of(side)});
  }
  return lay_out(lines, "lrrrrrrrrrrrl");
}

/// Nothing for a stored result that has no end-to-end times.
std::string parts(const Summary& summary) {
  std::vector<Line> lines{{"where the time goes"}};
  Line names(kProcessParts.begin(), kProcessParts.end());
  names.insert(names.end(), kParts.begin(), kParts.end());
  lines[0].insert(lines[0].end(), names.begin(), names.end());
  for (const SideSummary& side : summary.sides) {
    if (side.end_to_end_runs == 0) continue;
    Line& line = lines.emplace_back(1, side.side);
    for (const std::string& part : names) {
      const auto found = side.end_to_end_parts.find(part);
      line.push_back(found == side.end_to_end_parts.end() ? "" : duration(found->second));
    }
  }
  return lines.size() == 1 ? "" : lay_out(lines, "l" + std::string(names.size(), 'r')) + "\n";
}

/// A ratio with its interval. One that is zero was not measured.
std::string ratio_cell(const Speedup& speedup, const char* name, std::optional<double> ratio) {
  if (ratio.value_or(0) == 0) return "";
  std::string text = times(ratio);
  if (const auto found = speedup.intervals.find(name); found != speedup.intervals.end()) {
    text += fmt::format(" [{}, {}]", times(found->second.low), times(found->second.high));
  }
  return speedup.clock_assumed ? in_brackets(text) : text;
}

/// Those at an assumed clock come last. `cells` gives no cells for one that is left out.
std::string speedups(const Summary& summary, Line head, Line (*cells)(const Speedup&)) {
  const std::string alignment = "ll" + std::string(head.size() - 2, 'r') + "l";
  head.emplace_back();
  std::vector<Line> lines{head};
  for (const bool assumed : {false, true}) {
    for (const Speedup& speedup : summary.speedups) {
      Line line = cells(speedup);
      if (speedup.clock_assumed != assumed || line.empty()) continue;
      line.insert(line.begin(), {speedup.side, speedup.baseline});
      line.emplace_back(assumed ? "at an assumed clock" : "");
      lines.push_back(line);
    }
  }
  return lines.size() == 1 ? "" : lay_out(lines, alignment) + "\n";
}

std::string score_speedups(const Summary& summary) {
  return speedups(summary, {"in all runs, speed-up of", "over", "geometric mean", "sum", "PAR-2"},
                  [](const Speedup& each) -> Line {
                    return {ratio_cell(each, "score_geometric_mean", each.score_geometric_mean),
                            ratio_cell(each, "score_sum", each.score_sum),
                            ratio_cell(each, "score_par2", each.score_par2)};
                  });
}

std::string finished_speedups(const Summary& summary) {
  return speedups(
      summary,
      {"where both finished", "over", "formulas", "end to end", "geometric mean", "alone",
       "geometric mean", "with load and read"},
      [](const Speedup& each) -> Line {
        const int formulas = std::max(each.formulas, each.end_to_end_formulas);
        if (formulas == 0) return {};
        return {std::to_string(formulas),
                ratio_cell(each, "end_to_end", each.end_to_end),
                ratio_cell(each, "end_to_end_geometric_mean", each.end_to_end_geometric_mean),
                ratio_cell(each, "ratio", each.ratio),
                ratio_cell(each, "geometric_mean", each.geometric_mean),
                each.with_transfer < each.ratio
                    ? ratio_cell(each, "with_transfer", each.with_transfer)
                    : ""};
      });
}

/// By rising memory; those with no figure of cycles come last.
std::string points(const Summary& summary) {
  std::vector<Point> order = summary.points;
  const auto place = [](const Point& point) {
    const auto bits = point.cost.find(kCosts[0].key);
    return std::pair(!point.cycles, bits == point.cost.end() ? 0 : bits->second);
  };
  std::stable_sort(order.begin(), order.end(), [&](const Point& left, const Point& right) {
    return place(left) < place(right);
  });
  std::vector<Line> lines{{"cost and speed", "answered", "solve cycles", "speed-up"}};
  for (const CostName& cost : kCosts) lines[0].emplace_back(cost.title);
  lines[0].emplace_back();
  for (const Point& point : order) {
    Line line{point.side, std::to_string(point.answered), amount(point.cycles),
              times(point.speedup)};
    if (const auto& interval = point.speedup_interval) {
      line.back() += fmt::format(" [{}, {}]", times(interval->low), times(interval->high));
    }
    for (const CostName& cost : kCosts) {
      const auto found = point.cost.find(cost.key);
      line.push_back(found == point.cost.end()
                         ? ""
                         : std::to_string(found->second) +
                               (point.unbeaten.count(cost.key) != 0 ? "*" : " "));
    }
    line.push_back(point.reason);
    lines.push_back(std::move(line));
  }
  return order.empty() ? "" : lay_out(lines, "lrrr" + std::string(kCosts.size(), 'r') + "l") + "\n";
}

}  // namespace
}  // namespace satfab::compare::terminal

namespace satfab::compare {

std::string runs_table(const Comparison& comparison) {
  return terminal::runs(comparison);
}

std::string summary_table(const Summary& summary) {
  std::string out = fmt::format("Checked answers: {} satisfiable, {} unsatisfiable, {} unknown",
                                summary.satisfiable, summary.unsatisfiable, summary.unknown);
  if (summary.unreadable != 0) out += fmt::format(", {} unreadable", summary.unreadable);
  out += "\n\n" + terminal::scores(summary) + "\n" + terminal::sides(summary) + "\n" +
         terminal::parts(summary);
  out += terminal::score_speedups(summary) + terminal::finished_speedups(summary);
  out += terminal::points(summary);
  for (const std::string& line : summary.method) out += printable(line) + "\n";
  return out;
}

}  // namespace satfab::compare
