#include "satfab/report/compare/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <set>

namespace satfab::compare {
namespace {

std::map<std::string, double> figures_of(const Run& run) {
  std::map<std::string, double> figures;
  for (const auto& [name, count] : run.counters) figures[name] = static_cast<double>(count);
  for (const auto& [phase, time] : run.host_seconds) figures["host_" + phase + "_seconds"] = time;
  if (run.seconds()) figures["seconds"] = *run.seconds();
  if (run.total_seconds()) figures["total_seconds"] = *run.total_seconds();
  if (run.joules()) figures["joules"] = *run.joules();
  if (run.cpu_cycles) figures["cpu_cycles"] = run.cpu_cycles->count;
  if (run.cycles) {
    figures["load_cycles"] = static_cast<double>(run.cycles->load);
    figures["solve_cycles"] = static_cast<double>(run.cycles->solve);
    figures["read_cycles"] = static_cast<double>(run.cycles->read);
  }
  return figures;
}

/// No clock resolves less, and a logarithm needs more than zero.
constexpr double kLeastSeconds = 1e-9;

double time_limit_of(const Comparison& comparison) {
  const auto found = comparison.settings.find("timeout");
  const double limit =
      found == comparison.settings.end() ? 0 : std::strtod(found->second.c_str(), nullptr);
  return std::isfinite(limit) ? std::max(limit, kLeastSeconds) : kLeastSeconds;
}

/// A run's time in a Score, or nothing if it has no answer.
std::optional<double> answer_seconds(const Side& side, const Row& row, const Run& run) {
  const bool answered = side.is_peer() ? run.claim != Status::kUnknown && !row.claim_is_wrong(run)
                                       : run.status != Status::kUnknown;
  if (!answered || !run.error.empty()) return std::nullopt;
  return std::max(run.end_to_end_seconds().value_or(run.total_seconds().value_or(0)),
                  kLeastSeconds);
}

Score score_of(const Comparison& comparison, const Side& side) {
  const double limit = time_limit_of(comparison);
  Score score;
  int runs = 0;
  double logarithms = 0;
  for (const Row& row : comparison.rows) {
    const Run* run = row.find(side.name);
    if (run == nullptr) continue;
    const std::optional<double> seconds = answer_seconds(side, row, *run);
    ++runs;
    score.answered += seconds ? 1 : 0;
    score.sum += seconds.value_or(limit);
    logarithms += std::log(seconds.value_or(limit));
  }
  if (runs == 0) return score;
  score.geometric_mean = std::exp(logarithms / runs);
  score.par2 = (score.sum + limit * (runs - score.answered)) / runs;
  return score;
}

SideSummary summarize_side(const Comparison& comparison, const Side& side) {
  SideSummary summary;
  summary.side = side.name;
  bool all_have_energy = true;
  summary.is_peer = side.is_peer();
  summary.score = score_of(comparison, side);
  for (const Row& row : comparison.rows) {
    const Run* run = row.find(side.name);
    if (run == nullptr) continue;
    ++summary.runs;
    summary.certified += run->certified_by == "engine" ? 1 : 0;
    summary.wrong_claims += row.claim_is_wrong(*run) ? 1 : 0;
    summary.errors += run->error.empty() ? 0 : 1;
    summary.simplified += run->simplify_seconds() > 0 ? 1 : 0;
    summary.handed_over += run->handed_to.empty() ? 0 : 1;
    const auto same_clock = [&](const Clock& clock) { return clock.source == run->clock->source; };
    if (run->clock && std::none_of(summary.clocks.begin(), summary.clocks.end(), same_clock)) {
      summary.clocks.push_back(*run->clock);
    }
    if (!run->finished) continue;
    ++summary.finished;
    all_have_energy = all_have_energy && run->joules();
    for (const auto& [key, value] : figures_of(*run)) summary.means[key] += value;
    summary.end_to_end_runs += run->end_to_end_seconds() ? 1 : 0;
    for (const auto& [part, time] : run->end_to_end_parts()) summary.end_to_end_parts[part] += time;
  }
  if (!all_have_energy) summary.means.erase("joules");
  for (auto& entry : summary.means) entry.second /= summary.finished;
  for (auto& part : summary.end_to_end_parts) {
    part.second /= summary.end_to_end_runs;
    summary.means["end_to_end_seconds"] += part.second;
  }
  return summary;
}

Speedup speedup_over(const Comparison& comparison, const Side& side, const Side& baseline) {
  Speedup speedup{side.name, baseline.name};
  const double limit = time_limit_of(comparison);
  Ratios alone;
  Ratios with_transfer;
  Ratios end_to_end;
  Ratios score;
  Ratios par2;
  for (const Row& row : comparison.rows) {
    const Run* run = row.find(side.name);
    const Run* base = row.find(baseline.name);
    if (run == nullptr || base == nullptr) continue;
    const auto own = answer_seconds(side, row, *run);
    const auto other = answer_seconds(baseline, row, *base);
    score.add(row.file, own.value_or(limit), other.value_or(limit));
    par2.add(row.file, own.value_or(2 * limit), other.value_or(2 * limit));
    if (!run->finished) continue;
    speedup.clock_assumed = speedup.clock_assumed || (run->clock && run->clock->is_assumed());
    if (!base->finished) continue;
    const auto add = [&](Ratios& ratios, std::optional<double> ours, std::optional<double> theirs) {
      if (ours && theirs && *ours > 0 && *theirs > 0) ratios.add(row.file, *ours, *theirs);
    };
    add(alone, run->seconds(), base->seconds());
    if (run->seconds().value_or(0) > 0) add(with_transfer, run->total_seconds(), base->seconds());
    add(end_to_end, run->end_to_end_seconds(), base->end_to_end_seconds());
  }
  const auto keep = [&](const char* name, auto& member, const std::optional<Ratios::Ratio>& ratio) {
    if (!ratio) return;
    member = ratio->value;
    if (ratio->interval && comparison.settings.count(kShufflesSetting) != 0) {
      speedup.intervals[name] = *ratio->interval;
    }
  };
  speedup.formulas = alone.size();
  speedup.end_to_end_formulas = end_to_end.size();
  keep("ratio", speedup.ratio, alone.of_sums());
  keep("with_transfer", speedup.with_transfer, with_transfer.of_sums());
  keep("geometric_mean", speedup.geometric_mean, alone.geometric_mean());
  keep("end_to_end", speedup.end_to_end, end_to_end.of_sums());
  keep("end_to_end_geometric_mean", speedup.end_to_end_geometric_mean, end_to_end.geometric_mean());
  keep("score_geometric_mean", speedup.score_geometric_mean, score.geometric_mean());
  keep("score_sum", speedup.score_sum, score.of_sums());
  keep("score_par2", speedup.score_par2, par2.of_sums());
  return speedup;
}

bool has_cpu_cycles(const Comparison& comparison, bool counted) {
  for (const Row& row : comparison.rows) {
    for (const Run& run : row.runs) {
      if (run.cpu_cycles && run.cpu_cycles->counted == counted) return true;
    }
  }
  return false;
}

void describe_scores(const Comparison& comparison, std::vector<std::string>& lines) {
  lines.push_back(fmt::format(
      "Over all runs, one with no answer or a wrong one counts as the limit of {:g} s. PAR-2 is "
      "the mean with twice that.",
      time_limit_of(comparison)));
  for (const Side& side : comparison.sides) {
    const auto lacks_time = [&](const Row& row) {
      const Run* run = row.find(side.name);
      return run != nullptr && answer_seconds(side, row, *run) && !run->end_to_end_seconds();
    };
    const auto count = std::count_if(comparison.rows.begin(), comparison.rows.end(), lacks_time);
    if (count == 0) continue;
    lines.push_back(fmt::format(
        "{}: {} answers have no end-to-end time, and count with their time alone, load and read.",
        side.name, count));
  }
  if (const auto copies = comparison.settings.find(kShufflesSetting);
      copies != comparison.settings.end()) {
    lines.push_back(fmt::format(
        "Each formula counts as given and in its shuffled copies ({}). A range is a 95% confidence "
        "interval for other shuffles of the same formulas.",
        copies->second));
  }
}

void describe_peers(const Comparison& comparison, std::vector<std::string>& lines) {
  bool has_library = false;
  for (const Side& side : comparison.sides) {
    const auto command = comparison.settings.find(kCommandSetting + side.name);
    if (command == comparison.settings.end()) {
      has_library = has_library || side.is_peer();
      continue;
    }
    lines.push_back(fmt::format("{} is unproved, and timed as a whole process: {}", side.name,
                                command->second));
  }
  if (has_library) {
    lines.emplace_back(
        "Peers are unproved: what they say is only a claim, and their end to end is adding the "
        "clauses and solving.");
  }
  const auto disputed = std::count_if(comparison.rows.begin(), comparison.rows.end(),
                                      [](const Row& row) { return row.is_disputed(); });
  if (disputed != 0) {
    lines.push_back(fmt::format(
        "DISPUTED: on {} of the formulas the claims contradict each other, and none is checked.",
        disputed));
  }
}

std::vector<std::string> remarks_on(const Comparison& comparison, const Side& side,
                                    const SideSummary& summary) {
  std::vector<std::string> lines;
  lines.reserve(summary.clocks.size());
  for (const Clock& clock : summary.clocks) {
    lines.push_back(fmt::format("time is {} solve cycles at {:g} MHz, {}.",
                                side.backend == "board" ? "counted" : "simulated", clock.mhz,
                                clock.source));
  }
  if (side.is_hardware() && summary.end_to_end_runs != 0 &&
      summary.end_to_end_parts.count("link") == 0) {
    lines.emplace_back("end to end counts the core's bus, but no link to a board.");
  }
  if (summary.handed_over != 0) {
    lines.push_back(
        fmt::format("{} of {} formulas were handed over to {}; the figures cover both engines, and "
                    "--engine chooses one.",
                    summary.handed_over, summary.runs, kLearningEngine));
  }
  std::set<std::string> energies;
  for (const Row& row : comparison.rows) {
    const Run* run = row.find(side.name);
    if (run == nullptr || !run->energy || !energies.insert(run->energy->source).second) continue;
    lines.push_back(fmt::format("energy is solve cycles at {:g} pJ, {}.", run->energy->pj_per_cycle,
                                run->energy->source));
  }
  if (summary.simplified != 0) {
    lines.push_back(
        fmt::format("the host simplified {} of {} formulas; that time is included, and "
                    "--simplify off would prevent it.",
                    summary.simplified, summary.runs));
  }
  return lines;
}

/// What holds for many cores of an exploration is said once.
void describe_sides(const Comparison& comparison, const Summary& summary,
                    std::vector<std::string>& lines) {
  constexpr int kMany = 3;
  std::vector<std::vector<std::string>> remarks;
  std::map<std::string, int> cores;
  for (const Side& side : comparison.sides) {
    remarks.push_back(remarks_on(comparison, side, summary.sides[remarks.size()]));
    for (const std::string& remark : remarks.back()) cores[remark] += side.core ? 1 : 0;
  }
  std::set<std::string> said;
  for (std::size_t i = 0; i < remarks.size(); ++i) {
    for (const std::string& remark : remarks[i]) {
      if (!comparison.sides[i].core || cores[remark] < kMany) {
        lines.push_back(fmt::format("{}: {}", comparison.sides[i].name, remark));
      } else if (said.insert(remark).second) {
        lines.push_back(fmt::format("{} of the cores: {}", cores[remark], remark));
      }
    }
  }
}

std::vector<std::string> describe_method(const Comparison& comparison, const Summary& summary) {
  std::vector<std::string> lines{fmt::format(
      "End to end is from {} to the checked answer. Alone is the core's solve cycles, or a "
      "software engine's search, and nothing else.",
      comparison.settings.count(kParsingSetting) != 0 ? "a plain DIMACS file, parsing included,"
                                                      : "the formula in memory")};
  describe_scores(comparison, lines);
  describe_sides(comparison, summary, lines);
  describe_points(comparison, summary.points, lines);
  if (const auto link = comparison.settings.find(kLinkSetting); link != comparison.settings.end()) {
    lines.push_back(fmt::format(
        "The link is a model, without loss, of {}. Solve cycles include the stalls that it causes; "
        "the part called solve does not, and the host's parts leave out what overlaps with it.",
        link->second));
  }
  for (const std::string& processor : comparison.processors) {
    lines.push_back(fmt::format("Host times: least CPU time of repeated runs on {}.", processor));
  }
  if (has_cpu_cycles(comparison, false)) {
    lines.emplace_back(
        "CPU cycles are estimates: time multiplied by the nominal clock, since no cycle counter "
        "could be read.");
  } else if (has_cpu_cycles(comparison, true)) {
    lines.emplace_back("CPU cycles are from the processor's counter, in user mode.");
  }
  describe_peers(comparison, lines);
  return lines;
}

}  // namespace

std::optional<double> SideSummary::mean(const std::string& key) const {
  const auto found = means.find(key);
  return found == means.end() ? std::nullopt : std::optional(found->second);
}

Summary summarize(const Comparison& comparison) {
  Summary summary;
  for (const Row& row : comparison.rows) {
    if (!row.error.empty()) {
      ++summary.unreadable;
    } else if (row.answer() == Status::kUnknown) {
      ++summary.unknown;
    } else {
      ++(row.answer() == Status::kSatisfiable ? summary.satisfiable : summary.unsatisfiable);
    }
  }
  for (const Side& side : comparison.sides) {
    summary.sides.push_back(summarize_side(comparison, side));
    if (!side.invalid.empty()) continue;
    const Side* software = comparison.software_of(side);
    for (const Side& baseline : comparison.sides) {
      const bool fair = baseline.is_peer() || &baseline == software;
      const bool leads = !side.is_peer() || &side == &comparison.sides.front();
      if (!leads || !fair || &side == &baseline) continue;
      const Speedup speedup = speedup_over(comparison, side, baseline);
      if (speedup.score_sum > 0) summary.speedups.push_back(speedup);
    }
  }
  summary.points = points_of(comparison);
  summary.method = describe_method(comparison, summary);
  return summary;
}

}  // namespace satfab::compare
