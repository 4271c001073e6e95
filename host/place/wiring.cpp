#include "satfab/place/wiring.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace satfab::place {
namespace {

constexpr int kEnd = std::numeric_limits<int>::max();
// A larger net, such as a reset, goes everywhere in any case. Its sums might also overflow.
constexpr std::size_t kLargestNet = 2000;
// Keeps the root of a straight net's spread from being infinitely steep.
constexpr float kLeastVariance = 0.08F;

// The side of a box over the standard deviation of points in it: 2 for two, and up to sqrt(12).
float trunk_factor(float cells) {
  return 3.46F - 2.92F / cells;
}

// A Steiner tree over many points grows with the root of their number times their area.
float branch_factor(float cells) {
  return std::max(0.0F, 2 * (std::sqrt(cells) - std::sqrt(3.0F)));
}

}  // namespace

Wiring::Wiring(const std::vector<Net>& nets, const std::vector<Spot>& spots) {
  std::vector<std::vector<int>> nets_of(spots.size());
  for (const Net& net : nets) {
    if (net.cells.size() < 2 || net.cells.size() > kLargestNet) continue;
    Shape shape;
    for (const int cell : net.cells) {
      const auto [x, y] = spots[cell];
      shape.sums = {shape.sums.x + x, shape.sums.y + y, shape.sums.xx + x * x,
                    shape.sums.yy + y * y};
      nets_of[cell].push_back(static_cast<int>(shapes_.size()));
    }
    shape.cells = static_cast<std::int32_t>(net.cells.size());
    const auto cells = static_cast<float>(shape.cells);
    shape.trunk = net.weight * trunk_factor(cells) / cells;
    shape.branches = net.weight * branch_factor(cells) / cells;
    shape.length = length_of(shape, shape.sums);
    shapes_.push_back(shape);
  }
  for (const std::vector<int>& list : nets_of) {
    first_net_.push_back(static_cast<int>(nets_.size()));
    nets_.insert(nets_.end(), list.begin(), list.end());
    nets_.push_back(kEnd);
    changes_.resize(std::max(changes_.size(), 2 * list.size()));
  }
}

// The deviations come out multiplied by the number of cells, which the factors make up for.
inline float Wiring::length_of(const Shape& shape, const Sums& sums) {
  const std::int64_t cells = shape.cells;
  const float least = cells > 3 ? kLeastVariance * static_cast<float>(cells * cells) : 0;
  const auto deviation = [&](std::int64_t sum, std::int64_t squares) {
    return std::sqrt(static_cast<float>(cells * squares - sum * sum) + least);
  };
  const float x = deviation(sums.x, sums.xx);
  const float y = deviation(sums.y, sums.yy);
  return shape.trunk * (x + y) + shape.branches * std::sqrt(x * y);
}

double Wiring::length() const {
  double total = 0;
  for (const Shape& shape : shapes_) total += shape.length;
  return total;
}

float Wiring::propose(int cell, int other, Spot from, Spot to) {
  // Merges the two lists without a branch. A net of both cells keeps its shape, and is overwritten.
  const int* mine = &nets_[first_net_[cell]];
  const int* theirs = other < 0 ? &kEnd : &nets_[first_net_[other]];
  int count = 0;
  for (int a = *mine, b = *theirs; a != kEnd || b != kEnd; a = *mine, b = *theirs) {
    changes_[count].net = std::min(a, b);
    changes_[count].sign = a < b ? 1 : -1;
    count += static_cast<int>(a != b);
    mine += static_cast<int>(a <= b);
    theirs += static_cast<int>(b <= a);
  }
  changed_ = count;

  const Sums step{to.x - from.x, to.y - from.y, to.x * to.x - from.x * from.x,
                  to.y * to.y - from.y * from.y};
  float gain = 0;
  for (int i = 0; i < count; ++i) {
    Change& change = changes_[i];
    const Shape& shape = shapes_[change.net];
    change.sums = {shape.sums.x + change.sign * step.x, shape.sums.y + change.sign * step.y,
                   shape.sums.xx + change.sign * step.xx, shape.sums.yy + change.sign * step.yy};
    change.length = length_of(shape, change.sums);
    gain += change.length - shape.length;
  }
  return gain;
}

void Wiring::accept() {
  for (int i = 0; i < changed_; ++i) {
    shapes_[changes_[i].net].sums = changes_[i].sums;
    shapes_[changes_[i].net].length = changes_[i].length;
  }
}

}  // namespace satfab::place
