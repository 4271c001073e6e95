#include "satfab/report/compare/points.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace satfab::compare {
namespace exploring {
namespace {

using Rows = std::vector<const Row*>;

/// 0 unless the core ran to an answer that holds.
double solve_cycles(const Row& row, const Side& side) {
  const Run* run = row.find(side.name);
  const bool answered = run != nullptr && run->finished && run->status != Status::kUnknown &&
                        run->cycles && !row.claim_is_wrong(*run);
  return answered ? static_cast<double>(run->cycles->solve) : 0;
}

Rows answered_by(const Comparison& comparison, const Side& side) {
  Rows rows;
  for (const Row& row : comparison.rows) {
    if (solve_cycles(row, side) > 0) rows.push_back(&row);
  }
  return rows;
}

std::string why_unanswered(const Row& row, const Side& side) {
  if (!side.invalid.empty()) return side.invalid;
  const Run* run = row.find(side.name);
  std::string cause = "answered without the core";
  if (run == nullptr) {
    cause = "not run";
  } else if (row.claim_is_wrong(*run)) {
    cause = "wrong claim";
  } else if (!run->finished || run->status == Status::kUnknown) {
    cause = run->error.empty() && run->stopped.empty() ? "no answer" : run->error + run->stopped;
  }
  const std::string name = row.name();
  return fmt::format("{}: {}", name.substr(name.rfind('/') + 1), cause);
}

/// A core counts its phases as cycles_PHASE, or else only its stalls.
std::map<std::string, double> shares_of(const Run& run, double cycles) {
  const std::string prefix = "cycles_";
  std::map<std::string, double> shares;
  double total = 0;
  for (const auto& [name, count] : run.counters) {
    if (name.rfind(prefix, 0) != 0 || count == 0) continue;
    total += shares[name.substr(prefix.size())] = static_cast<double>(count);
  }
  for (auto& share : shares) share.second /= total;
  if (!shares.empty()) return shares;
  const auto stalls = run.counters.find("stall_cycles");
  if (stalls == run.counters.end() || stalls->second == 0) return {{"search", 1}};
  const double stalled = std::min(1.0, static_cast<double>(stalls->second) / cycles);
  return {{"search", 1 - stalled}, {"stall", stalled}};
}

/// `first` is the first side with cycles, which this may become.
void measure(const Comparison& comparison, const Side& side, const Rows& counted,
             const Side*& first, Point& point) {
  for (const Row* row : counted) {
    if (solve_cycles(*row, side) > 0) continue;
    point.reason = why_unanswered(*row, side);
    return;
  }
  if (first == nullptr) first = &side;
  const auto count = static_cast<double>(counted.size());
  Ratios ratios;
  double logarithms = 0;
  for (const Row* row : counted) {
    const double cycles = solve_cycles(*row, side);
    logarithms += std::log(cycles);
    ratios.add(row->file, cycles, solve_cycles(*row, *first));
    for (const auto& [phase, share] : shares_of(*row->find(side.name), cycles)) {
      point.phases[phase] += share / count;
    }
  }
  const double mean = std::exp(logarithms / count);
  point.cycles = mean;
  for (auto& phase : point.phases) phase.second *= mean;
  if (const auto ratio = ratios.geometric_mean()) {
    point.speedup = ratio->value;
    if (first != &side && comparison.settings.count(kShufflesSetting) != 0) {
      point.speedup_interval = ratio->interval;
    }
  }
}

bool beats(const Point& rival, const Point& point, const std::string& cost) {
  if (!rival.cycles || !point.cycles || rival.cost.count(cost) == 0) return false;
  const std::pair theirs(rival.cost.at(cost), *rival.cycles);
  const std::pair ours(point.cost.at(cost), *point.cycles);
  return theirs.first <= ours.first && theirs.second <= ours.second && theirs != ours;
}

}  // namespace
}  // namespace exploring

std::vector<Point> points_of(const Comparison& comparison) {
  std::vector<Point> points;
  std::vector<const Side*> sides;
  exploring::Rows counted;
  for (const Side& side : comparison.sides) {
    if (!side.core || !side.is_hardware()) continue;
    const exploring::Rows answered = exploring::answered_by(comparison, side);
    if (answered.size() > counted.size()) counted = answered;
    sides.push_back(&side);
    Point& point = points.emplace_back();
    point.side = side.name;
    point.answered = static_cast<int>(answered.size());
    point.cost = side.cost.amounts;
  }
  // If no core answers anything, each still has its reason on the first formula.
  for (const Row& row : comparison.rows) {
    if (counted.empty() && row.error.empty()) counted = {&row};
  }
  const Side* first = nullptr;
  for (std::size_t i = 0; i < points.size() && !counted.empty(); ++i) {
    exploring::measure(comparison, *sides[i], counted, first, points[i]);
  }
  for (Point& point : points) {
    for (const auto& cost : point.cost) {
      const auto wins = [&](const Point& rival) {
        return exploring::beats(rival, point, cost.first);
      };
      if (point.cycles && std::none_of(points.begin(), points.end(), wins)) {
        point.unbeaten.insert(cost.first);
      }
    }
  }
  return points;
}

void describe_points(const Comparison& comparison, const std::vector<Point>& points,
                     std::vector<std::string>& lines) {
  const auto first = std::find_if(points.begin(), points.end(),
                                  [](const Point& point) { return point.cycles.has_value(); });
  if (first != points.end()) {
    lines.push_back(fmt::format(
        "Beside its cost, a core's solve cycles are the geometric mean over the same {} of the {} "
        "formulas, and its speed-up is in cycles, over {}. A cost has a * where no other core "
        "beats "
        "this one in that cost and in cycles.",
        first->answered, comparison.rows.size(), first->side));
  }
  std::set<std::string> said;
  for (const Side& side : comparison.sides) {
    for (const std::string& source : side.cost.sources) {
      if (said.insert(source).second) lines.push_back(fmt::format("Cost: {}.", source));
    }
    if (side.cost.error.empty() || !said.insert(side.cost.error).second) continue;
    lines.push_back(fmt::format("A cost of {} is missing: {}", side.name, side.cost.error));
  }
}

}  // namespace satfab::compare
