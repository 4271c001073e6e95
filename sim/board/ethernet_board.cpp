#include "satfab/sim/board/ethernet_board.hpp"

#include "satfab/common/error.hpp"

namespace satfab::sim {

EthernetBoard::EthernetBoard(const ModelRecipe& recipe, const synth::Addresses& addresses)
    : top_(recipe), board_{kBroadcastMac, addresses.udp.ip, addresses.udp.port} {
  // These addresses exist only on the simulated cable.
  host_.ip = (board_.ip & ~0xffU) | ((board_.ip & 0xff) == 1 ? 2 : 1);
  host_.mac = synth::mac_for(host_.ip);
  top_.send(encode_packet({Packet::Kind::kArpRequest, host_, board_}));
  while (board_.mac == kBroadcastMac) {
    if (top_.at_rest()) throw Error("the simulated board does not answer ARP");
    for (const Frame& frame : top_.run()) from_board(frame);
  }
  thread_ = std::thread([this] { serve(); });
}

EthernetBoard::~EthernetBoard() {
  stopping_ = true;
  thread_.join();
}

void EthernetBoard::set_noise(const FrameNoise& noise) {
  const std::lock_guard lock(mutex_);
  inward_.set_noise(noise);
  FrameNoise other = noise;
  other.seed = ~noise.seed;
  outward_.set_noise(other);
}

void EthernetBoard::set_preamble(std::size_t bytes) {
  const std::lock_guard lock(mutex_);
  top_.set_preamble(bytes);
}

void EthernetBoard::press_reset() {
  const std::lock_guard lock(mutex_);
  top_.press_reset();
}

std::uint64_t EthernetBoard::faults() const {
  const std::lock_guard lock(mutex_);
  return inward_.count() + outward_.count();
}

void EthernetBoard::from_host(const LoopbackPort::Datagram& datagram) {
  // A host that finds the simulation slow repeats its requests, which must not pile up.
  constexpr std::size_t kMostBacklog = 12000;
  if (top_.backlog() > kMostBacklog) return;
  callers_.set(datagram.port);
  const Station caller{host_.mac, host_.ip, datagram.port};
  const Frame sent = encode_packet({Packet::Kind::kUdp, caller, board_, datagram.payload});
  for (const Frame& frame : inward_.pass(sent)) top_.send(frame);
}

void EthernetBoard::from_board(const Frame& frame) {
  const std::optional<Packet> packet = decode_packet(frame);
  if (!packet || packet->to.ip != host_.ip) return;
  if (packet->kind == Packet::Kind::kArpRequest) {
    top_.send(encode_packet({Packet::Kind::kArpReply, host_, packet->from}));
  } else if (packet->kind == Packet::Kind::kArpReply) {
    board_.mac = packet->from.mac;
  } else if (packet->to.mac == host_.mac && packet->from.port == board_.port) {
    for (const Frame& arrived : outward_.pass(frame)) {
      const std::optional<Packet> good = decode_packet(arrived);
      if (good && callers_[good->to.port]) port_.send({good->to.port, good->payload});
    }
  }
}

void EthernetBoard::serve() {
  constexpr int kRestingMilliseconds = 20;
  for (bool resting = false; !stopping_;) {
    auto datagram = port_.receive(resting ? kRestingMilliseconds : 0);
    const std::lock_guard lock(mutex_);
    for (; datagram; datagram = port_.receive(0)) from_host(*datagram);
    for (const Frame& frame : top_.run()) from_board(frame);
    resting = top_.at_rest();
  }
}

}  // namespace satfab::sim
