#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "satfab/common/span.hpp"
#include "satfab/driver/board_link.hpp"

// What datagrams carry; see docs/udp-link.md. rtl/boards/udp_bridge.v is the other end.
namespace satfab::udp {

using Bytes = std::vector<std::uint8_t>;

constexpr std::uint8_t kLinkVersion = 1;
/// The words of a datagram that fills an Ethernet frame.
constexpr std::size_t kMaxWords = 368;
/// Those of a request beside its commands, and of a reply beside what was read.
constexpr std::size_t kRequestOverhead = 5;
constexpr std::size_t kReplyOverhead = 5;

enum class Kind : std::uint8_t { kAsk, kWrite, kClaim, kRelease, kBeat };

/// The first word of a command. A write's values follow it, all for the one address.
struct Command {
  bool write = false;
  std::uint16_t address = 0;
  std::size_t count = 0;
  bool setting = false;  ///< A write to the bridge itself, whose address is a Push::Setting.

  static Command from(std::uint32_t word);
  std::uint32_t word() const;
};

struct Request {
  Kind kind = Kind::kAsk;
  std::vector<std::uint32_t> commands{};
  std::size_t reads = 0;

  std::size_t words() const { return commands.size() + kRequestOverhead; }
  Bytes encode(std::uint32_t session, std::uint32_t position, std::uint32_t tag) const;
};

/// Whether the bridge's queue has room for `request` behind unanswered requests of `words` words.
bool fits_window(const Request& request, std::size_t requests, std::size_t words);

/// Packs a bus's transfers into as few requests as hold them.
class Batcher {
 public:
  void write(std::uint32_t address, std::uint32_t value);
  void set(Push::Setting setting, std::uint32_t value);
  /// Also closes the last request, since no write may follow until the reads are answered.
  void read(const std::vector<Bus::Block>& blocks);
  /// Makes the request that is being filled ready, if it holds anything.
  void close();

  bool ready() const { return !ready_.empty(); }
  Request take();

 private:
  void append(Command target, std::uint32_t value);

  Request open_;
  std::size_t burst_ = 0;  // where its last command is
  std::deque<Request> ready_;
};

struct Reply {
  std::uint8_t version = 0;
  std::uint32_t tag = 0;
  std::vector<std::uint32_t> words;
  std::uint32_t position = 0;  ///< After the request, as the rest is.
  bool mine = false;           ///< The request's session owns the board.
  bool owned = false;          ///< Some session does.
  std::uint16_t beats = 0;     ///< Counts the owner's datagrams.
  bool can_push = false;
};

/// Nothing if the datagram has no reply's shape.
std::optional<Reply> parse_reply(Span<std::uint8_t> datagram);
/// Nothing if it has no shape of a push in this version.
std::optional<Push> parse_push(Span<std::uint8_t> datagram);

}  // namespace satfab::udp
