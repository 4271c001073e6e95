#include "satfab/place/timing.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

namespace satfab::place {
namespace {

// A wire's delay, roughly as in nextpnr's critical paths on an ECP5 of speed grade 6.
constexpr float kWireNs = 0.45F;
constexpr float kTileNs = 0.065F;

constexpr float kCriticalWeight = 3;  // in plain nets
constexpr float kLeastWeight = 0.05F;
// Weights that changed at once would make two paths take turns at being the longest.
constexpr float kMemory = 0.8F;

float to_the_16th(float value) {
  for (int squaring = 0; squaring < 4; ++squaring) value *= value;
  return value;
}

}  // namespace

float Timing::delay(const Arc& arc, const std::vector<Spot>& spots) const {
  const Net& net = graph_.nets[arc.from];
  if (net.cells[0] == arc.cell || net.dedicated) return arc.delay_ns;
  const Spot from = spots[net.cells[0]];
  const Spot to = spots[arc.cell];
  const int tiles = std::abs(from.x - to.x) + std::abs(from.y - to.y);
  return arc.delay_ns + kWireNs + kTileNs * static_cast<float>(tiles);
}

float Timing::update(const std::vector<Spot>& spots) {
  std::vector<float> arrival;
  arrival.reserve(graph_.nets.size());
  for (const Net& net : graph_.nets) arrival.push_back(net.launch_ns);
  float longest = 0;
  for (const Arc& arc : graph_.arcs) {
    const float time = arrival[arc.from] + delay(arc, spots);
    if (arc.to >= 0) arrival[arc.to] = std::max(arrival[arc.to], time);
    longest = std::max(longest, time);
  }
  if (longest == 0) return 0;

  std::vector<float> remaining(graph_.nets.size());
  for (std::size_t i = graph_.arcs.size(); i-- > 0;) {
    const Arc& arc = graph_.arcs[i];
    const float rest = delay(arc, spots) + (arc.to >= 0 ? remaining[arc.to] : 0);
    remaining[arc.from] = std::max(remaining[arc.from], rest);
    const float deserved = kCriticalWeight * to_the_16th((arrival[arc.from] + rest) / longest);
    weights_[i] = kMemory * weights_[i] + (1 - kMemory) * deserved;
  }
  return longest;
}

std::vector<Net> Timing::weighted_nets() const {
  std::vector<Net> nets = graph_.nets;
  std::map<std::pair<int, int>, float> pulls;
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    const Arc& arc = graph_.arcs[i];
    Net& net = nets[arc.from];
    if (weights_[i] < kLeastWeight || net.cells[0] == arc.cell) continue;
    if (net.cells.size() == 2) {
      net.weight = std::max(net.weight, graph_.nets[arc.from].weight + weights_[i]);
    } else {
      float& pull = pulls[{net.cells[0], arc.cell}];
      pull = std::max(pull, weights_[i]);
    }
  }
  for (const auto& [ends, weight] : pulls) nets.push_back({{ends.first, ends.second}, weight});
  return nets;
}

}  // namespace satfab::place
