#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "satfab/sim/board/ethernet_frames.hpp"
#include "satfab/sim/board/ethernet_harness.hpp"
#include "satfab/sim/verilator/model_cache.hpp"

namespace satfab::sim {

/// A simulated board top at the far end of a gigabit cable. Frames include their checksum, and
/// cross the RGMII pins a nibble at a time.
class EthernetTop {
 public:
  static constexpr std::size_t kUsualPreamble = 7;

  /// Builds the model, unless it is cached, and lets the board's reset end.
  explicit EthernetTop(const ModelRecipe& recipe);

  /// The frame follows earlier ones as closely as Ethernet allows.
  void send(const Frame& frame);
  /// The bytes before the delimiter of each frame that is sent from now on. Switches shorten it.
  void set_preamble(std::size_t bytes) { preamble_ = bytes; }
  /// Runs a few microseconds, and returns the frames that ended in them.
  std::vector<Frame> run();
  void press_reset();

  /// The bytes that are still to be sent.
  std::size_t backlog() const { return outgoing_.size(); }
  /// Whether the cable has been silent for longer than the link works on any request.
  bool at_rest() const;

 private:
  std::vector<Frame> run(bool button);

  decltype(satfab_ethernet_run)* run_ = nullptr;
  std::shared_ptr<void> top_;
  std::deque<std::uint16_t> outgoing_;
  Frame incoming_;
  std::size_t silent_clocks_ = 0;
  std::size_t preamble_ = kUsualPreamble;
};

}  // namespace satfab::sim
