#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "satfab/driver/bus.hpp"

namespace satfab {

/// What has crossed a link, repeats included.
struct LinkCounts {
  std::uint64_t round_trips = 0;  ///< Times that the host waited for replies.
  std::uint64_t retries = 0;
  std::uint64_t bytes_sent = 0;
  std::uint64_t bytes_received = 0;
};

/// Words of a sparse core's ring that a board has sent unasked; see docs/udp-link.md.
struct Push {
  /// The bridge's registers that govern pushes.
  enum Setting : std::uint16_t { kCursor, kLimit, kMode };
  /// The fields of kMode.
  static constexpr std::uint32_t kBatch = 0x1ff, kOn = 1U << 16, kFrees = 1U << 17;

  std::uint32_t first = 0;  ///< The number of its first word.
  std::vector<std::uint32_t> words{};
  bool last = false;  ///< The core is at rest, and no words follow.
};

/// The bus of a board, as connect_board() gives it.
class BoardLink : public Bus {
 public:
  virtual const LinkCounts& counts() const = 0;

  /// Whether the link is so slow that a core would spend its time waiting to send its proof.
  virtual bool is_narrow() const { return false; }

  /// Whether the board can push. Only then may set() and next_push() be called.
  virtual bool can_push() const { return false; }
  /// Takes its place among the bus's writes.
  virtual void set(Push::Setting /*setting*/, std::uint32_t /*value*/) {}
  /// A push that has arrived, or with `wait` one that does so within a few milliseconds. Pushes may
  /// be lost, repeated or reordered.
  virtual std::optional<Push> next_push(bool /*wait*/) { return std::nullopt; }
  /// The number that the last solve's words reached, so that the next can leave them behind.
  std::uint64_t last_pushed() const { return last_pushed_; }
  void note_pushed(std::uint64_t number) { last_pushed_ = number; }

 private:
  std::uint64_t last_pushed_ = 0;
};

/// Throws unless a core's bus has this address.
std::uint16_t bus_address(std::size_t address);

}  // namespace satfab
