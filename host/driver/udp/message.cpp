#include "satfab/driver/udp/message.hpp"

#include <algorithm>

#include "satfab/driver/serial/frame.hpp"

namespace satfab::udp {
namespace {

constexpr std::uint32_t kRequestMagic = 0x7173;
constexpr std::uint32_t kReplyMagic = 0x7273;
constexpr std::uint32_t kPushMagic = 0x7073;
constexpr std::uint32_t kSettingBit = 1U << 30;
constexpr std::size_t kMaxReads = kMaxWords - kReplyOverhead;

void append_word(Bytes& bytes, std::uint32_t word) {
  for (int shift = 0; shift < 32; shift += 8) bytes.push_back(word >> shift & 0xff);
}

std::uint32_t word_at(Span<std::uint8_t> bytes, std::size_t index) {
  const std::uint8_t* const at = &bytes[4 * index];
  return at[0] | at[1] << 8 | at[2] << 16 | std::uint32_t{at[3]} << 24;
}

// A push has a reply's fields.
std::optional<Reply> parse_as(std::uint32_t magic, Span<std::uint8_t> datagram) {
  const std::size_t words = datagram.size() / 4;
  if (datagram.size() % 4 != 0 || words < kReplyOverhead ||
      (word_at(datagram, 0) & 0xffff) != magic) {
    return std::nullopt;
  }
  Reply reply;
  reply.version = datagram[2];
  reply.tag = word_at(datagram, 1);
  reply.words.resize(words - kReplyOverhead);
  for (std::size_t i = 0; i < reply.words.size(); ++i) reply.words[i] = word_at(datagram, i + 2);
  reply.position = word_at(datagram, words - 3);
  reply.beats = static_cast<std::uint16_t>(word_at(datagram, words - 2));
  const std::uint32_t flags = word_at(datagram, words - 1);
  reply.mine = (flags & 1) != 0;
  reply.owned = (flags & 2) != 0;
  reply.can_push = (flags & 4) != 0;
  return reply;
}

}  // namespace

Command Command::from(std::uint32_t word) {
  return {word >> 31 != 0, static_cast<std::uint16_t>(word), word >> 16 & 0x1ff,
          (word & kSettingBit) != 0};
}

std::uint32_t Command::word() const {
  return (write ? 1U << 31 : 0) | (setting ? kSettingBit : 0) |
         static_cast<std::uint32_t>(count) << 16 | address;
}

Bytes Request::encode(std::uint32_t session, std::uint32_t position, std::uint32_t tag) const {
  Bytes bytes;
  bytes.reserve(4 * words());
  const std::uint32_t head =
      kRequestMagic | std::uint32_t{kLinkVersion} << 16 | static_cast<std::uint32_t>(kind) << 24;
  for (const std::uint32_t word : {head, session, position, tag}) append_word(bytes, word);
  for (const std::uint32_t word : commands) append_word(bytes, word);
  append_word(bytes, serial::crc32(bytes));
  return bytes;
}

bool fits_window(const Request& request, std::size_t requests, std::size_t words) {
  // udp_link.v queues 2,048 words, with two more for each datagram. The replies to kMostRequests
  // fit a socket's usual buffer.
  constexpr std::size_t kQueueWords = 2032;
  constexpr std::size_t kMostRequests = 32;
  return requests < kMostRequests && words + request.words() + 2 * (requests + 1) <= kQueueWords;
}

void Batcher::write(std::uint32_t address, std::uint32_t value) {
  append({true, bus_address(address)}, value);
}

void Batcher::set(Push::Setting setting, std::uint32_t value) {
  append({true, setting, 0, true}, value);
}

void Batcher::append(Command target, std::uint32_t value) {
  const Command last = Command::from(open_.commands.empty() ? 0 : open_.commands[burst_]);
  bool continues = last.write && last.address == target.address && last.setting == target.setting;
  if (open_.words() + (continues ? 1 : 2) > kMaxWords) {
    close();
    continues = false;
  }
  if (!continues) {
    burst_ = open_.commands.size();
    open_.commands.push_back(0);
  }
  open_.kind = Kind::kWrite;
  open_.commands.push_back(value);
  target.count = open_.commands.size() - burst_ - 1;
  open_.commands[burst_] = target.word();
}

void Batcher::read(const std::vector<Bus::Block>& blocks) {
  for (const Bus::Block& block : blocks) {
    if (block.count > 0) bus_address(block.address + block.count - 1);
  }
  for (const Bus::Block& block : blocks) {
    for (std::size_t done = 0; done < block.count;) {
      if (open_.words() == kMaxWords || open_.reads == kMaxReads) close();
      const std::size_t count = std::min(block.count - done, kMaxReads - open_.reads);
      open_.commands.push_back(Command{false, bus_address(block.address + done), count}.word());
      open_.reads += count;
      done += count;
    }
  }
  close();
}

void Batcher::close() {
  if (!open_.commands.empty()) ready_.push_back(std::move(open_));
  open_ = {};
}

Request Batcher::take() {
  Request request = std::move(ready_.front());
  ready_.pop_front();
  return request;
}

std::optional<Reply> parse_reply(Span<std::uint8_t> datagram) {
  return parse_as(kReplyMagic, datagram);
}

std::optional<Push> parse_push(Span<std::uint8_t> datagram) {
  std::optional<Reply> reply = parse_as(kPushMagic, datagram);
  if (!reply || reply->version != kLinkVersion) return std::nullopt;
  const std::uint32_t flags = word_at(datagram, datagram.size() / 4 - 1);
  return Push{reply->tag, std::move(reply->words), (flags & 8) != 0};
}

}  // namespace satfab::udp
