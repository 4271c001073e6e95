#include "satfab/sim/board/ethernet_top.hpp"

#include <algorithm>
#include <array>

namespace satfab::sim {
namespace {

constexpr std::array<std::uint8_t, 8> kPreamble{0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0xd5};
constexpr std::size_t kGapBytes = 12;
constexpr std::size_t kLineClocks = 128;
// LiteEth holds its PHY's side in reset for 256 clocks of 50 MHz.
constexpr int kRunsToWake = 12;

}  // namespace

EthernetTop::EthernetTop(const ModelRecipe& recipe) {
  const ModelLibrary library(build_model(recipe));
  run_ = library.function<decltype(satfab_ethernet_run)>("satfab_ethernet_run");
  top_.reset(library.function<decltype(satfab_ethernet_create)>("satfab_ethernet_create")(),
             library.function<decltype(satfab_ethernet_destroy)>("satfab_ethernet_destroy"));
  press_reset();
}

void EthernetTop::send(const Frame& frame) {
  outgoing_.insert(outgoing_.end(), preamble_, kSatfabLineValid | kPreamble.front());
  outgoing_.push_back(kSatfabLineValid | kPreamble.back());
  for (const std::uint8_t byte : frame) outgoing_.push_back(kSatfabLineValid | byte);
  outgoing_.insert(outgoing_.end(), kGapBytes, 0);
}

void EthernetTop::press_reset() {
  run(true);
  for (int count = 0; count < kRunsToWake; ++count) run(false);
}

bool EthernetTop::at_rest() const {
  constexpr std::size_t kLongestRequestClocks = 2048;
  return outgoing_.empty() && silent_clocks_ > kLongestRequestClocks;
}

std::vector<Frame> EthernetTop::run() {
  return run(false);
}

std::vector<Frame> EthernetTop::run(bool button) {
  silent_clocks_ = outgoing_.empty() ? silent_clocks_ + kLineClocks : 0;
  std::array<std::uint16_t, kLineClocks> line{};
  for (std::size_t clock = 0; clock < line.size() && !outgoing_.empty(); ++clock) {
    line[clock] = outgoing_.front();
    outgoing_.pop_front();
  }
  run_(top_.get(), line.data(), line.size(), button);
  std::vector<Frame> frames;
  for (const std::uint16_t symbol : line) {
    if (symbol != 0) {
      incoming_.push_back(symbol & 0xff);
      silent_clocks_ = 0;
      continue;
    }
    if (incoming_.size() > kPreamble.size() &&
        std::equal(kPreamble.begin(), kPreamble.end(), incoming_.begin())) {
      frames.emplace_back(incoming_.begin() + kPreamble.size(), incoming_.end());
    }
    incoming_.clear();
  }
  return frames;
}

}  // namespace satfab::sim
