#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "satfab/driver/board_link.hpp"
#include "satfab/driver/serial/message.hpp"
#include "satfab/driver/serial/port.hpp"

namespace satfab::serial {

/// In seconds. The link waits longer where it sees that replies are slow.
struct LinkTiming {
  double retry = 0.025;  ///< Before a request is repeated; above an FTDI's 16 ms latency timer.
  double give_up = 3;    ///< Without a good reply.
};

using LinkCounts = satfab::LinkCounts;

/// The bus of a board. A round trip over USB costs as much as hundreds of bytes, so writes are
/// held back and travel with the next read, or at finish().
class Link : public BoardLink {
 public:
  Link(const std::string& device, int baud, const LinkTiming& timing = {});
  ~Link() override;

  std::uint32_t read(std::uint32_t address) override;
  void write(std::uint32_t address, std::uint32_t value) override;
  std::vector<std::uint32_t> read_block(std::uint32_t address, std::size_t count) override;
  /// Returns at once: the core works on during each round trip.
  void wait(std::uint32_t /*cycles*/) override {}
  void finish() override;

  const LinkCounts& counts() const override { return counts_; }
  bool is_narrow() const override { return true; }

 private:
  struct Write {
    std::uint16_t address;
    std::uint32_t value;
  };

  /// One round trip: some of the held writes and, if they are all, up to `count` reads.
  std::vector<std::uint32_t> exchange(std::uint16_t address, std::size_t count);
  Reply request_until_answered(std::uint16_t address, std::size_t count);
  std::size_t send_request(std::uint16_t address, std::size_t count);
  std::optional<Reply> await_reply(double seconds);
  void retire_writes(std::uint8_t position);
  [[noreturn]] void give_up(bool heard) const;

  Port port_;
  LinkTiming timing_;
  FrameDecoder decoder_;
  std::deque<Write> held_;
  std::uint16_t tag_;
  std::optional<std::uint8_t> position_;  // the bridge's, once it has answered
  std::size_t burst_ = kMaxWords;         // shrinks on a noisy line, where long frames never pass
  double slowest_ = 0;                    // a fading maximum of the time that replies take
  bool broken_ = false;                   // an exchange threw, so held writes are in doubt
  LinkCounts counts_;
};

}  // namespace satfab::serial
