#pragma once

#include <set>

#include "satfab/report/compare/comparison.hpp"
#include "satfab/report/compare/ratios.hpp"

namespace satfab::compare {

struct CostName {
  const char* key;
  const char* title;
};

constexpr std::array<CostName, 4> kCosts{{{"memory_bits", "memory bits"},
                                          {"luts", "LUTs"},
                                          {"flip_flops", "flip-flops"},
                                          {"block_rams", "block RAMs"}}};

/// One core of an exploration, with its speed beside its cost.
///
/// Means over different formulas cannot be compared. So the formulas that count are those of the
/// first core that answers the most, and a core that misses one of them has a reason and no cycles.
struct Point {
  std::string side;
  int answered = 0;  ///< Of all formulas, with a checked answer after a run of the core.
  std::optional<double> cycles;  ///< The geometric mean of the solve cycles.
  std::string reason;
  std::map<std::string, double> phases;      ///< `cycles`, split by each phase's mean share.
  std::optional<double> speedup;             ///< In cycles, over the first core that has them.
  std::optional<Interval> speedup_interval;  ///< With shuffled copies.
  std::map<std::string, std::int64_t> cost;
  /// The costs in which no other core is at least as cheap and as fast, and better in one of them.
  std::set<std::string> unbeaten;
};

/// One for each hardware side that has a core.
std::vector<Point> points_of(const Comparison& comparison);

/// Adds the sentences that say what the points' figures are.
void describe_points(const Comparison& comparison, const std::vector<Point>& points,
                     std::vector<std::string>& lines);

}  // namespace satfab::compare
