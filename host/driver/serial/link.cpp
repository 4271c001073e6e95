#include "satfab/driver/serial/link.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "satfab/common/deadline.hpp"
#include "satfab/common/error.hpp"

namespace satfab::serial {
namespace {

// Time alone must not end the link, since this process may have been suspended.
constexpr int kLeastAttempts = 6;
constexpr double kBackOff = 1.3;
constexpr double kLongestRetry = 0.4;
// Such a program ignores our lock, and takes the replies.
constexpr const char* kNoOtherReader =
    "no other program, such as ModemManager or a terminal, reads the device";

}  // namespace

// A random first tag keeps replies to a killed host from being taken for ours.
Link::Link(const std::string& device, int baud, const LinkTiming& timing)
    : port_(device, baud), timing_(timing), tag_(std::random_device()() & 0xffff) {
  position_ = request_until_answered(0, 0).position;
}

Link::~Link() {
  try {
    Link::finish();
  } catch (const std::exception&) {
    // Whoever needs to know that the last writes arrived calls finish().
  }
}

std::uint32_t Link::read(std::uint32_t address) {
  return read_block(address, 1)[0];
}

void Link::write(std::uint32_t address, std::uint32_t value) {
  held_.push_back({bus_address(address), value});
  if (held_.size() > kMaxWords) exchange(0, 0);
}

std::vector<std::uint32_t> Link::read_block(std::uint32_t address, std::size_t count) {
  if (count > 0) bus_address(address + count - 1);
  std::vector<std::uint32_t> values;
  while (values.size() < count) {
    const auto words = exchange(bus_address(address + values.size()), count - values.size());
    values.insert(values.end(), words.begin(), words.end());
  }
  return values;
}

void Link::finish() {
  while (!held_.empty()) exchange(0, 0);
}

std::vector<std::uint32_t> Link::exchange(std::uint16_t address, std::size_t count) {
  if (broken_) throw Error(fmt::format("the link to {} has failed; connect again", port_.name()));
  broken_ = true;
  Reply reply = request_until_answered(address, count);
  retire_writes(reply.position);
  broken_ = false;
  // Words that were read ahead of a held write are not what the caller asked for.
  if (!held_.empty()) return {};
  reply.words.resize(std::min(reply.words.size(), count));
  return std::move(reply.words);
}

// All attempts share a tag and a position, so a late reply to any of them will do.
Reply Link::request_until_answered(std::uint16_t address, std::size_t count) {
  ++tag_;
  ++counts_.round_trips;
  const std::uint64_t received_before = counts_.bytes_received;
  const Stopwatch watch;
  double patience = std::max(timing_.retry, std::min(2 * slowest_, kLongestRetry));
  for (int attempt = 1;; ++attempt) {
    const Stopwatch trip;
    const double line_seconds =
        10.0 * static_cast<double>(send_request(address, count)) / port_.baud();
    if (std::optional<Reply> reply = await_reply(patience + line_seconds)) {
      if (reply->version != kLinkVersion) {
        throw Error(fmt::format(
            "the board on {} speaks version {} of the serial link and this satfab version {}; "
            "build its bitstream again",
            port_.name(), reply->version, kLinkVersion));
      }
      slowest_ = std::max(0.9 * slowest_, trip.seconds());
      if (attempt == 1) burst_ = std::min(kMaxWords, burst_ + burst_ / 4 + 1);
      return std::move(*reply);
    }
    if (attempt >= kLeastAttempts && watch.seconds() > timing_.give_up) {
      give_up(counts_.bytes_received != received_before);
    }
    ++counts_.retries;
    burst_ = (burst_ + 1) / 2;
    patience = std::max(patience, std::min(patience * kBackOff, kLongestRetry));
  }
}

// Returns about how many bytes the request and its reply take on the line.
std::size_t Link::send_request(std::uint16_t address, std::size_t count) {
  Request request(tag_, position_.value_or(0));
  std::size_t writes = 0;
  while (writes < std::min(held_.size(), burst_) &&
         request.write(held_[writes].address, held_[writes].value)) {
    ++writes;
  }
  const std::size_t reads = writes == held_.size() ? std::min(count, burst_) : 0;
  request.read(address, reads);
  const Bytes frame = encode_frame(request.payload());
  port_.send(frame);
  counts_.bytes_sent += frame.size();
  return frame.size() + 4 * reads;
}

std::optional<Reply> Link::await_reply(double seconds) {
  const Stopwatch watch;
  std::optional<Reply> answer;
  // The bridge is deaf while it sends, so a reply that is still coming in is waited for, but not
  // a device that never falls silent.
  std::size_t heard = 0;
  for (double until = seconds; !answer && watch.seconds() < until;) {
    const Bytes bytes = port_.receive(until - watch.seconds());
    counts_.bytes_received += bytes.size();
    heard += bytes.size();
    if (!bytes.empty() && heard < 4 * kMaxPayload) {
      until = std::min(watch.seconds() + seconds, timing_.give_up / kLeastAttempts + seconds);
    }
    for (const std::uint8_t byte : bytes) {
      if (decoder_.push(byte) != FrameDecoder::Event::kFrame) continue;
      std::optional<Reply> reply = parse_reply(decoder_.payload());
      if (reply && reply->tag == tag_) answer = std::move(reply);
    }
  }
  return answer;
}

void Link::retire_writes(std::uint8_t position) {
  const std::uint8_t before = position_.value_or(0);
  const std::size_t done = (position - before) & 0x7f;
  if (done > held_.size() || advance(before, done) != position || (done == 0 && !held_.empty())) {
    throw Error(fmt::format("the board on {} was reset, or written to by another host, in mid-run",
                            port_.name()));
  }
  held_.erase(held_.begin(), held_.begin() + static_cast<std::ptrdiff_t>(done));
  position_ = position;
}

void Link::give_up(bool heard) const {
  if (position_) {
    throw Error(
        fmt::format("the board on {} stopped answering; check its cable and power, and that {}",
                    port_.name(), kNoOtherReader));
  }
  throw Error(fmt::format(
      "no satfab board answers on {} at {} baud ({}). Check that a bitstream from `satfab synth` "
      "is loaded, that it was built for this --baud, that this is the board's device, and that {}",
      port_.name(), port_.baud(), heard ? "something else is talking" : "the line is silent",
      kNoOtherReader));
}

}  // namespace satfab::serial
