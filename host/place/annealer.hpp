#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "satfab/place/floor.hpp"

namespace satfab::place {

/// Where the annealing stands, after one of its steps.
struct Stage {
  int step = 0;  ///< From 1 to `steps`.
  int steps = 0;
  double wire_tiles = 0;  ///< An estimate.
  double longest_ns = 0;  ///< Likewise.
};

struct Schedule {
  std::uint64_t seed = 1;
  int moves = 80;  ///< Tried for each cell at each temperature.
  /// It may throw, to stop the work.
  std::function<void(const Stage&)> watch{};
};

/// A tile for each cell, by simulated annealing. The result depends on the arguments alone.
std::vector<Spot> anneal(const CellGraph& graph, const FloorPlan& plan, const Schedule& schedule);

}  // namespace satfab::place
