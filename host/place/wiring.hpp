#pragma once

#include <cstdint>
#include <vector>

#include "satfab/place/cell_graph.hpp"

namespace satfab::place {

/// The estimated length of all nets, in tiles, and what a move would do to it.
///
/// A net's length is taken from the standard deviations of its cells' coordinates: their sum for
/// the trunk, and their geometric mean for the branches of a large net. Unlike a bounding box, that
/// is updated in constant time, feels every cell's move, and draws an array's nets into lines.
class Wiring {
 public:
  Wiring(const std::vector<Net>& nets, const std::vector<Spot>& spots);

  double length() const;
  /// The gain in length if `cell` went from `from` to `to`, and `other` (or -1) the other way.
  float propose(int cell, int other, Spot from, Spot to);
  /// Takes the last proposal as done.
  void accept();

 private:
  struct Sums {
    std::int32_t x = 0, y = 0, xx = 0, yy = 0;
  };
  struct Shape {
    Sums sums;
    std::int32_t cells = 0;
    float trunk = 0;
    float branches = 0;
    float length = 0;
  };
  struct Change {
    int net;
    int sign;
    Sums sums;
    float length;
  };

  static float length_of(const Shape& shape, const Sums& sums);

  std::vector<Shape> shapes_;
  std::vector<int> first_net_;  // of each cell, in nets_
  std::vector<int> nets_;       // each cell's in rising order, then kEnd
  std::vector<Change> changes_;
  int changed_ = 0;
};

}  // namespace satfab::place
