#pragma once

#include <atomic>
#include <bitset>
#include <mutex>
#include <string>
#include <thread>

#include "satfab/sim/board/ethernet_top.hpp"
#include "satfab/sim/board/frame_faults.hpp"
#include "satfab/sim/board/loopback_port.hpp"
#include "satfab/synth/ethernet.hpp"

namespace satfab::sim {

/// The virtual board on Ethernet: a complete board top in simulation behind a loopback port. Each
/// datagram becomes a frame that passes through the generated stack, and ARP runs both ways. It
/// runs in its own thread until it is destroyed.
///
///     EthernetBoard board(board_recipe(design), design.addresses);
///     auto bus = connect_board(board.device());
class EthernetBoard {
 public:
  EthernetBoard(const ModelRecipe& recipe, const synth::Addresses& addresses);
  ~EthernetBoard();
  EthernetBoard(const EthernetBoard&) = delete;
  EthernetBoard& operator=(const EthernetBoard&) = delete;

  /// Such as udp://127.0.0.1:40000.
  std::string device() const { return port_.address().url(); }
  /// It strikes UDP frames. ARP's pass, as LiteEth waits a simulated 100 ms before it asks again.
  void set_noise(const FrameNoise& noise);
  /// As for EthernetTop.
  void set_preamble(std::size_t bytes);
  void press_reset();
  /// Frames struck so far.
  std::uint64_t faults() const;

 private:
  void serve();
  void from_host(const LoopbackPort::Datagram& datagram);
  void from_board(const Frame& frame);

  EthernetTop top_;
  LoopbackPort port_;
  Station board_;  // its MAC address is unknown until ARP has found it
  Station host_;
  std::bitset<65536> callers_;  // the only ports that are sent to
  FrameFaults inward_;
  FrameFaults outward_;
  mutable std::mutex mutex_;
  std::atomic<bool> stopping_{false};
  std::thread thread_;
};

}  // namespace satfab::sim
