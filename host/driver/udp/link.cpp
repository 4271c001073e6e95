#include "satfab/driver/udp/link.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <random>

#include "satfab/common/deadline.hpp"
#include "satfab/common/error.hpp"
#include "satfab/driver/udp/heartbeat.hpp"

namespace satfab::udp {
namespace {

// Time alone must not end the link, since this process may have been suspended.
constexpr int kLeastAttempts = 6;
constexpr double kBackOff = 1.5;
constexpr double kLongestRetry = 0.3;
// A host that cannot say goodbye only makes the next one wait for the lease.
constexpr double kGoodbyeSeconds = 0.5;
// Far more than a board may send unacknowledged. Any beyond them count as lost.
constexpr std::size_t kMostPushes = 1024;

// Tags and positions count modulo 2^32.
bool precedes(std::uint32_t a, std::uint32_t b) {
  return static_cast<std::int32_t>(a - b) < 0;
}

}  // namespace

Link::Link(const Address& board, const LinkTiming& timing)
    : name_(board.url()),
      timing_(timing),
      socket_(board),
      session_(std::random_device()()),
      tag_(std::random_device()()) {
  note_pushed(session_);  // so that no late push to an earlier host has a number that is due
  claim();
  heartbeat_ = std::make_unique<Heartbeat>(socket_, Request{Kind::kBeat}.encode(session_, 0, 0),
                                           timing_.beat);
}

Link::~Link() {
  try {
    if (broken_) return;
    Link::finish();
    timing_.give_up = std::min(timing_.give_up, kGoodbyeSeconds);
    owner_ = false;
    greet(Kind::kRelease);
  } catch (const std::exception&) {
    // Whoever needs to know that the last writes arrived calls finish().
  }
}

// The board has no timer. It counts its owner's datagrams, and a newcomer watches that count.
void Link::claim() {
  // The last datagrams of a killed host may still be on their way.
  constexpr int kSignsOfLife = 3;
  Stopwatch silence;
  int signs = 0;
  for (Reply seen = greet(Kind::kAsk); !seen.mine;) {
    const bool vacant = !seen.owned || silence.seconds() > timing_.lease;
    if (!vacant) std::this_thread::sleep_for(std::chrono::duration<double>(timing_.beat));
    if (interrupted()) throw Error("interrupted while waiting for the board at " + name_);
    const Reply next = greet(vacant ? Kind::kClaim : Kind::kAsk);
    if (!next.mine && (vacant || next.beats != seen.beats)) {
      if (++signs == kSignsOfLife) {
        throw Error(fmt::format("the board at {} is in use by another host", name_));
      }
      silence = {};
    }
    seen = next;
  }
  owner_ = true;
  fresh_tags_ = 0;
}

Reply Link::greet(Kind kind) {
  fresh_tags_ = 0;
  ++counts_.round_trips;
  transmit(pending_.emplace_back(Pending{{kind}, position_}));
  make_progress();
  position_ = greeting_.position;
  return greeting_;
}

void Link::write(std::uint32_t address, std::uint32_t value) {
  batcher_.write(address, value);
  if (batcher_.ready()) launch();
}

void Link::set(Push::Setting setting, std::uint32_t value) {
  batcher_.set(setting, value);
  if (batcher_.ready()) launch();
}

std::optional<Push> Link::next_push(bool wait) {
  const Stopwatch watch;
  const double longest = wait ? std::min(patience(), kLongestRetry) : 0;
  for (std::size_t others = 0; pushes_.empty(); ++others) {
    const std::optional<Bytes> datagram = receive(longest - watch.seconds());
    if (!datagram || others == kMostPushes) return std::nullopt;
    if (const std::optional<Reply> reply = sort(*datagram)) handle(*reply);
  }
  Push push = std::move(pushes_.front());
  pushes_.pop_front();
  return push;
}

void Link::flush() {
  batcher_.close();
  launch();
}

std::vector<std::uint32_t> Link::read_blocks(const std::vector<Block>& blocks) {
  batcher_.read(blocks);
  launch();
  return collect();
}

std::vector<std::uint32_t> Link::read_blocks_during(const std::vector<Block>& blocks,
                                                    const std::function<void()>& work) {
  batcher_.read(blocks);
  launch();
  try {
    work();
  } catch (...) {
    collect();  // no later write may leave before these reads are answered
    throw;
  }
  return collect();
}

std::vector<std::uint32_t> Link::collect() {
  if (!pending_.empty()) ++counts_.round_trips;
  while (!pending_.empty()) make_progress();
  return std::exchange(words_, {});
}

void Link::launch() {
  if (broken_) throw Error(fmt::format("the link to {} has failed; connect again", name_));
  const auto fits = [this](const Request& request) {
    std::size_t words = 0;
    for (const Pending& pending : pending_) words += pending.request.words();
    return fits_window(request, pending_.size(), words);
  };
  while (batcher_.ready()) {
    Pending next{batcher_.take(), position_, words_.size()};
    if (next.request.kind == Kind::kWrite) ++position_;
    words_.resize(words_.size() + next.request.reads);
    while (!fits(next.request)) make_progress();
    transmit(pending_.emplace_back(std::move(next)));
  }
}

void Link::transmit(Pending& pending) {
  constexpr std::uint32_t kMostFresh = 1U << 30;
  if (!pending.tags.empty()) ++counts_.retries;
  pending.tags.push_back(++tag_);
  fresh_tags_ = std::min(fresh_tags_ + 1, kMostFresh);
  const Bytes datagram = pending.request.encode(session_, pending.position, tag_);
  socket_.send(datagram);
  counts_.bytes_sent += datagram.size();
}

double Link::patience() const {
  return std::max(timing_.retry, std::min(2 * slowest_, kLongestRetry));
}

void Link::make_progress() {
  const std::size_t before = pending_.size();
  const std::uint32_t sent_before = tag_;
  const Stopwatch watch;
  double patience = this->patience();
  Stopwatch quiet;
  for (int attempt = 1;;) {
    if (const std::optional<Reply> reply = await_reply(patience - quiet.seconds())) {
      handle(*reply);
      if (pending_.size() < before) {
        // A wait that a loss made long must not lengthen the next one.
        const bool timely = !precedes(sent_before, reply->tag);
        slowest_ = std::max(0.8 * slowest_, timely ? watch.seconds() : 0);
        return;
      }
    }
    if (quiet.seconds() < patience) continue;
    if (attempt >= kLeastAttempts && watch.seconds() > timing_.give_up) give_up();
    for (Pending& pending : pending_) transmit(pending);
    ++attempt;
    quiet = {};
    patience = std::max(patience, std::min(patience * kBackOff, kLongestRetry));
  }
}

std::optional<Bytes> Link::receive(double seconds) {
  std::optional<Bytes> datagram = socket_.receive(seconds);
  if (socket_.complaint() == ECONNREFUSED) give_up();
  if (datagram) counts_.bytes_received += datagram->size();
  return datagram;
}

std::optional<Reply> Link::await_reply(double seconds) {
  const std::optional<Bytes> datagram = receive(seconds);
  return datagram ? sort(*datagram) : std::nullopt;
}

std::optional<Reply> Link::sort(const Bytes& datagram) {
  if (std::optional<Push> push = parse_push(datagram)) {
    if (owner_ && pushes_.size() < kMostPushes) pushes_.push_back(std::move(*push));
    return std::nullopt;
  }
  std::optional<Reply> reply = parse_reply(datagram);
  if (!reply || tag_ - reply->tag >= fresh_tags_) return std::nullopt;
  if (reply->version != kLinkVersion) {
    fail(fmt::format(
        "the board at {} speaks version {} of the UDP link and this satfab version {}; build its "
        "bitstream again",
        name_, reply->version, kLinkVersion));
  }
  return reply;
}

void Link::handle(const Reply& reply) {
  if (!owner_) {
    greeting_ = reply;
    pending_.clear();
    return;
  }
  if (!reply.mine) {
    fail(fmt::format("the board at {} was {} in mid-run", name_,
                     reply.position == 0 ? "reset" : "taken by another host"));
  }
  for (auto pending = pending_.begin(); pending != pending_.end();) {
    if (settles(reply, *pending)) {
      pending = pending_.erase(pending);
      continue;
    }
    // The bridge answers in order, so what was sent before this reply's request is lost or refused.
    if (!precedes(reply.tag, pending->tags.back())) transmit(*pending);
    ++pending;
  }
}

bool Link::settles(const Reply& reply, const Pending& pending) {
  const Request& request = pending.request;
  if (request.reads == 0) return precedes(pending.position, reply.position);
  // Words that were read ahead of a write are not what the caller asked for.
  const std::uint32_t due = pending.position + (request.kind == Kind::kWrite ? 1 : 0);
  if (reply.position != due || reply.words.size() != request.reads ||
      std::find(pending.tags.begin(), pending.tags.end(), reply.tag) == pending.tags.end()) {
    return false;
  }
  std::copy(reply.words.begin(), reply.words.end(),
            words_.begin() + static_cast<std::ptrdiff_t>(pending.first_word));
  return true;
}

void Link::fail(const std::string& message) {
  broken_ = true;
  heartbeat_.reset();
  throw Error(message);
}

void Link::give_up() {
  const int complaint = socket_.complaint();
  const std::string cause = complaint != 0 ? std::strerror(complaint) : "no reply";
  if (owner_) {
    fail(fmt::format("the board at {} stopped answering ({}); check its cable and power", name_,
                     cause));
  }
  fail(fmt::format(
      "no satfab board answers at {} ({}); load a bitstream from `satfab synth`, and check its "
      "address and that the cable's link is gigabit",
      name_, cause));
}

}  // namespace satfab::udp
