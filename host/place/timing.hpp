#pragma once

#include <vector>

#include "satfab/place/cell_graph.hpp"

namespace satfab::place {

/// Draws the cells of slow paths together, by weights that follow the placement as it changes.
class Timing {
 public:
  explicit Timing(const CellGraph& graph) : graph_(graph), weights_(graph.arcs.size()) {}

  /// Moves each arc's weight towards what its slack deserves. Returns the longest path, in ns.
  float update(const std::vector<Spot>& spots);
  /// The graph's nets, and a net of two cells for each arc that has a weight.
  std::vector<Net> weighted_nets() const;

 private:
  float delay(const Arc& arc, const std::vector<Spot>& spots) const;

  const CellGraph& graph_;
  std::vector<float> weights_;
};

}  // namespace satfab::place
