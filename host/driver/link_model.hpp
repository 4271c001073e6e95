#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "satfab/driver/board_link.hpp"
#include "satfab/driver/udp/message.hpp"

namespace satfab {

/// A board's link and clock.
struct LinkProfile {
  double clock_mhz = 0;
  double round_trip_seconds = 0;  ///< Of a request and a reply of no length.
  int baud = 0;                   ///< 0 for gigabit Ethernet.
  bool pushes = true;             ///< On Ethernet. Without it, the bitstream is one of release 0.1.
};

/// In seconds, as they would pass with a board.
struct LinkTimes {
  double total = 0;
  double host = 0;          ///< The part in which the host computed. In the rest it waited.
  double solving = 0;       ///< The part in which the core was busy, stalled or not.
  double host_solving = 0;  ///< The part that is in both.
};

/// The register in which this engine's core counts the clocks that it waits for the host.
std::optional<std::uint32_t> stall_counter_of(const std::string& engine);

/// Puts a simulated core behind a board's link, and keeps the time that a run would then take.
/// Transfers are packed as the real link packs them, and take their time on the wire, without loss.
/// Between transfers the calling thread's processor time passes. The core is clocked through both,
/// so it stalls where it would on the board.
class LinkModel : public BoardLink {
 public:
  /// The bus must have a clock. With a `stall_counter`, a long stall need not be simulated.
  LinkModel(std::shared_ptr<Bus> core, const LinkProfile& profile,
            std::optional<std::uint32_t> stall_counter = std::nullopt);

  std::uint32_t read(std::uint32_t address) override { return read_block(address, 1)[0]; }
  std::vector<std::uint32_t> read_block(std::uint32_t address, std::size_t count) override {
    return read_blocks({{address, count}});
  }
  std::vector<std::uint32_t> read_blocks(const std::vector<Block>& blocks) override;
  std::vector<std::uint32_t> read_blocks_during(const std::vector<Block>& blocks,
                                                const std::function<void()>& work) override;
  void write(std::uint32_t address, std::uint32_t value) override;
  void wait(std::uint32_t /*cycles*/) override {}
  void flush() override;
  void finish() override;

  const LinkCounts& counts() const override { return counts_; }
  bool is_narrow() const override { return is_serial(); }
  bool can_push() const override { return !is_serial() && profile_.pushes; }
  void set(Push::Setting setting, std::uint32_t value) override;
  std::optional<Push> next_push(bool wait) override;

  /// From construction until now.
  LinkTimes times() const;
  /// The stalled clocks that were not simulated, and that the core's counters therefore lack.
  std::uint64_t skipped_stalls() const { return skipped_stalls_; }

 private:
  class Pause;
  struct Flight {
    double answered;
    std::size_t words;
  };
  struct Arrival {
    double time;
    Push push;
  };

  bool is_serial() const { return profile_.baud != 0; }
  void send_datagrams(std::vector<std::uint32_t>& words);
  void await_replies();
  void serve_datagram(const udp::Request& request, std::vector<std::uint32_t>& words);
  void exchange_frames(Block& block, std::vector<std::uint32_t>& words);
  void read_core(const Block& block, std::vector<std::uint32_t>& words);
  /// Clocks the core up to this time, unless it is already past it, or only up to its next push.
  void run_core_until(double time, bool or_push = false);
  /// Whether the bridge watches the ring.
  bool may_push() const;
  /// One look at the ring, and a push if one is due.
  void offer_push();
  /// Moves the core's time on by the clocks that it has been given since the last call.
  void count_clocks();

  std::shared_ptr<Bus> core_;
  LinkProfile profile_;
  std::optional<std::uint32_t> stall_counter_;
  LinkCounts counts_;
  LinkTimes times_;    // its total is the host's present
  double resumed_at_;  // the thread's processor time when the model last returned
  double core_time_ = 0;
  std::uint64_t core_clock_;
  std::uint64_t skipped_stalls_ = 0;
  std::uint64_t skipped_rest_ = 0;  // the clocks of an idle core that were not simulated
  bool busy_ = false;
  bool stalled_ = false;  // until the next write
  // When each direction of the cable is free.
  double inward_free_ = 0;
  double outward_free_ = 0;
  std::array<std::uint32_t, 3> settings_{};  // by Push::Setting
  std::deque<Arrival> arrivals_;
  udp::Batcher batcher_;
  std::deque<Flight> flights_;
  std::deque<std::pair<std::uint16_t, std::uint32_t>> held_;  // a serial link's writes
};

}  // namespace satfab
