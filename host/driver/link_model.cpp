#include "satfab/driver/link_model.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <numeric>

#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/fabric.hpp"
#include "satfab/driver/registers/sparse.hpp"
#include "satfab/driver/serial/message.hpp"
#include "satfab/driver/udp/link.hpp"

namespace satfab {
namespace link_model {
namespace {

// An assumption: the host's time to send one datagram, or to receive one.
constexpr double kSystemCallSeconds = 4e-6;

double thread_seconds() {
  timespec now{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

// With the preamble, the Ethernet, IP and UDP headers, the checksum and the gap.
double datagram_seconds(std::size_t words) {
  constexpr std::size_t kFramingBytes = 8 + 14 + 20 + 8 + 4 + 12;
  return 8e-9 * static_cast<double>(4 * words + kFramingBytes);
}

}  // namespace
}  // namespace link_model

std::optional<std::uint32_t> stall_counter_of(const std::string& engine) {
  if (engine == "fabric" || engine == "folded") return regs::fabric::kStalls;
  if (engine == "sparse") return regs::sparse::kCounters + 2 * (regs::sparse::kCounts - 1);
  return std::nullopt;
}

// While one lives, the processor works for the model and not for the host.
class LinkModel::Pause {
 public:
  explicit Pause(LinkModel& model) : model_(model) { model.times_ = model.times(); }
  ~Pause() { model_.resumed_at_ = link_model::thread_seconds(); }
  Pause(const Pause&) = delete;
  Pause& operator=(const Pause&) = delete;

 private:
  LinkModel& model_;
};

LinkModel::LinkModel(std::shared_ptr<Bus> core, const LinkProfile& profile,
                     std::optional<std::uint32_t> stall_counter)
    : core_(std::move(core)),
      profile_(profile),
      stall_counter_(stall_counter),
      resumed_at_(link_model::thread_seconds()),
      core_clock_(core_->clock().value_or(0)) {
  // The greeting: one empty request on a serial line, and on Ethernet a look and a claim.
  if (is_serial()) {
    Block nothing;
    std::vector<std::uint32_t> words;
    exchange_frames(nothing, words);
    return;
  }
  counts_ = {2, 0, 8 * udp::kRequestOverhead, 8 * udp::kReplyOverhead};
  times_.total =
      2 * (profile.round_trip_seconds + link_model::datagram_seconds(udp::kRequestOverhead) +
           link_model::datagram_seconds(udp::kReplyOverhead));
}

LinkTimes LinkModel::times() const {
  const double computed = link_model::thread_seconds() - resumed_at_;
  LinkTimes times = times_;
  times.total += computed;
  times.host += computed;
  if (busy_) times.host_solving += computed;
  return times;
}

void LinkModel::write(std::uint32_t address, std::uint32_t value) {
  if (is_serial()) {
    held_.emplace_back(bus_address(address), value);
    if (held_.size() <= serial::kMaxWords) return;
  } else {
    batcher_.write(address, value);
    if (!batcher_.ready()) return;
  }
  const Pause pause(*this);
  Block nothing;
  std::vector<std::uint32_t> words;
  is_serial() ? exchange_frames(nothing, words) : send_datagrams(words);
}

void LinkModel::flush() {
  if (is_serial()) return;
  const Pause pause(*this);
  std::vector<std::uint32_t> words;
  batcher_.close();
  const std::uint64_t sent_before = counts_.bytes_sent;
  send_datagrams(words);
  // The host goes on at once, so no round trip covers its sending or its receiving of the reply.
  if (counts_.bytes_sent != sent_before) times_.total += 2 * link_model::kSystemCallSeconds;
}

void LinkModel::set(Push::Setting setting, std::uint32_t value) {
  batcher_.set(setting, value);
}

// The host pays for reading its clock here, as it would for finding its socket empty.
std::optional<Push> LinkModel::next_push(bool wait) {
  const double one_way = profile_.round_trip_seconds / 2;
  const double now = times().total;
  const double latest = now + (wait ? udp::LinkTiming{}.retry : 0);
  if (arrivals_.empty() && core_time_ < latest - one_way) {
    const Pause pause(*this);
    if (wait) run_core_until(latest - one_way, true);
    // Nothing that the host does from now on can reach the core sooner. Long turns of the simulator
    // disturb the host's caches less than short ones.
    const double resumes = !wait || arrivals_.empty() ? latest : arrivals_.front().time;
    run_core_until(std::min(resumes, latest) + one_way);
  }
  const bool comes = !arrivals_.empty() && arrivals_.front().time <= latest;
  if (wait) times_.total += std::max((comes ? arrivals_.front().time : latest) - now, 0.0);
  if (!comes) return std::nullopt;
  times_.total += link_model::kSystemCallSeconds;
  Push push = std::move(arrivals_.front().push);
  arrivals_.pop_front();
  return push;
}

bool LinkModel::may_push() const {
  const std::uint32_t mode = settings_[Push::kMode];
  const auto lease = static_cast<std::int16_t>(settings_[Push::kLimit] - settings_[Push::kCursor]);
  return (mode & Push::kOn) != 0 && ((mode & Push::kFrees) == 0 || lease >= 0);
}

// As udp_bridge.v does it. With the status that run_core_until() reads, a look takes its 8 clocks.
void LinkModel::offer_push() {
  namespace map = regs::sparse;
  constexpr std::uint32_t kClocksToWeigh = 2;
  constexpr std::uint32_t kClocksToFrame = 8;
  // udp_queue.v takes another reply only while it holds at most so many words.
  constexpr std::size_t kRoomyWords = 504;
  std::uint32_t& cursor = settings_[Push::kCursor];
  std::uint32_t& mode = settings_[Push::kMode];
  const std::uint32_t head = core_->read(map::kRingHead);
  core_->wait(kClocksToWeigh);
  const std::uint32_t waiting = (map::kRingHeadCount.get(head) - cursor) & 0xffff;
  const std::uint32_t batch = mode & Push::kBatch;
  Push push{cursor, {}, waiting < batch};
  if ((push.last && !map::kRingHeadAtRest.test(head)) ||
      outward_free_ > core_time_ + link_model::datagram_seconds(kRoomyWords)) {
    return;
  }
  push.words.resize(std::min(waiting, batch));
  for (std::uint32_t& word : push.words) word = core_->read(map::kRing | (cursor++ & 0x7fff));
  core_->wait(kClocksToFrame);
  if ((mode & Push::kFrees) != 0) core_->write(map::kRingTail, cursor & 0xffff);
  if (push.last) mode &= ~Push::kOn;
  stalled_ = false;
  count_clocks();
  const std::size_t words = push.words.size() + udp::kReplyOverhead;
  outward_free_ = std::max(outward_free_, core_time_) + link_model::datagram_seconds(words);
  counts_.bytes_received += 4 * words;
  arrivals_.push_back({outward_free_ + profile_.round_trip_seconds / 2, std::move(push)});
}

void LinkModel::finish() {
  read_blocks({});
  const Pause pause(*this);
  Block nothing;
  std::vector<std::uint32_t> words;
  while (!held_.empty()) exchange_frames(nothing, words);
  core_->finish();
}

std::vector<std::uint32_t> LinkModel::read_blocks(const std::vector<Block>& blocks) {
  const Pause pause(*this);
  std::vector<std::uint32_t> words;
  if (is_serial()) {
    for (Block block : blocks) {
      while (block.count > 0) exchange_frames(block, words);
    }
    return words;
  }
  batcher_.read(blocks);
  send_datagrams(words);
  await_replies();
  return words;
}

std::vector<std::uint32_t> LinkModel::read_blocks_during(const std::vector<Block>& blocks,
                                                         const std::function<void()>& work) {
  if (is_serial()) return Bus::read_blocks_during(blocks, work);
  std::vector<std::uint32_t> words;
  {
    const Pause pause(*this);
    batcher_.read(blocks);
    send_datagrams(words);
    // The system calls are part of the round trip, but no work can hide them.
    times_.total += 2 * link_model::kSystemCallSeconds * static_cast<double>(flights_.size());
  }
  work();
  const Pause pause(*this);
  await_replies();
  return words;
}

void LinkModel::await_replies() {
  if (flights_.empty()) return;
  ++counts_.round_trips;
  times_.total = std::max(times_.total, flights_.back().answered);
  flights_.clear();
}

void LinkModel::send_datagrams(std::vector<std::uint32_t>& words) {
  const auto add_words = [](std::size_t sum, const Flight& flight) { return sum + flight.words; };
  while (batcher_.ready()) {
    const udp::Request request = batcher_.take();
    while (flights_.size() > 1 && flights_.front().answered <= times_.total) flights_.pop_front();
    while (!udp::fits_window(
        request, flights_.size(),
        std::accumulate(flights_.begin(), flights_.end(), std::size_t{0}, add_words))) {
      times_.total = std::max(times_.total, flights_.front().answered);
      flights_.pop_front();
    }
    inward_free_ =
        std::max(inward_free_, times_.total) + link_model::datagram_seconds(request.words());
    run_core_until(inward_free_ + profile_.round_trip_seconds / 2);
    serve_datagram(request, words);
    const std::size_t reply_words = request.reads + udp::kReplyOverhead;
    outward_free_ = std::max(outward_free_, core_time_) + link_model::datagram_seconds(reply_words);
    flights_.push_back({outward_free_ + profile_.round_trip_seconds / 2, request.words()});
    counts_.bytes_sent += 4 * request.words();
    counts_.bytes_received += 4 * reply_words;
  }
}

void LinkModel::serve_datagram(const udp::Request& request, std::vector<std::uint32_t>& words) {
  // udp_bridge.v takes at least so many clocks.
  constexpr std::size_t kClocksPerRequest = 12;
  constexpr std::size_t kClocksPerWord = 3;
  const std::size_t clocks =
      kClocksPerRequest + kClocksPerWord * (request.commands.size() + request.reads);
  const double earliest_end = core_time_ + static_cast<double>(clocks) / (1e6 * profile_.clock_mhz);
  for (std::size_t at = 0; at < request.commands.size();) {
    const auto command = udp::Command::from(request.commands[at++]);
    if (command.setting) {
      at += command.count;
      settings_.at(command.address) = request.commands[at - 1];
    } else if (command.write) {
      core_->write_stream(command.address, {request.commands.data() + at, command.count});
      at += command.count;
      stalled_ = false;
    } else {
      read_core({command.address, command.count}, words);
    }
  }
  run_core_until(earliest_end);
}

// One round trip, as serial::Link::exchange makes it on a clean line.
void LinkModel::exchange_frames(Block& block, std::vector<std::uint32_t>& words) {
  const auto line_seconds = [this](std::size_t bytes) {
    return 10.0 * static_cast<double>(bytes) / profile_.baud;
  };
  serial::Request request(0, 0);
  std::size_t writes = 0;
  while (writes < std::min(held_.size(), serial::kMaxWords) &&
         request.write(held_[writes].first, held_[writes].second)) {
    ++writes;
  }
  const std::size_t reads = writes == held_.size() ? std::min(block.count, serial::kMaxWords) : 0;
  request.read(bus_address(block.address), reads);
  const std::size_t sent = serial::encode_frame(request.payload()).size();
  run_core_until(times_.total + profile_.round_trip_seconds / 2 + line_seconds(sent));

  for (; writes > 0; --writes, held_.pop_front()) {
    core_->write(held_.front().first, held_.front().second);
    stalled_ = false;
  }
  serial::Bytes reply(4);  // the tag, the position and the version
  read_core({block.address, reads}, words);
  for (std::size_t at = words.size() - reads; at < words.size(); ++at) {
    for (int shift = 0; shift < 32; shift += 8) reply.push_back(words[at] >> shift & 0xff);
  }
  block = {block.address + static_cast<std::uint32_t>(reads), block.count - reads};
  const std::size_t received = serial::encode_frame(reply).size();
  run_core_until(0);
  times_.total = core_time_ + line_seconds(received) + profile_.round_trip_seconds / 2;
  ++counts_.round_trips;
  counts_.bytes_sent += sent;
  counts_.bytes_received += received;
}

void LinkModel::read_core(const Block& block, std::vector<std::uint32_t>& words) {
  std::uint32_t address = block.address;
  for (const std::uint32_t word : core_->read_block(block.address, block.count)) {
    const bool is_clock = address++ == regs::core::kClock;
    words.push_back(is_clock ? word + static_cast<std::uint32_t>(skipped_rest_) : word);
  }
}

void LinkModel::count_clocks() {
  const std::uint64_t clock = core_->clock().value_or(0);
  const double seconds = static_cast<double>(clock - core_clock_) / (1e6 * profile_.clock_mhz);
  core_clock_ = clock;
  core_time_ += seconds;
  if (busy_) times_.solving += seconds;
}

void LinkModel::run_core_until(double time, bool or_push) {
  namespace core = regs::core;
  constexpr double kSliceClocks = 4096;
  for (;;) {
    count_clocks();
    // A simulated bus clocks a core that is not busy only during transfers, so this read also lets
    // it clear its memories.
    const std::uint32_t status = core_->read(core::kStatus);
    busy_ = core::kStatusBusy.test(status);
    count_clocks();
    if (core_time_ >= time || (or_push && !arrivals_.empty())) return;
    if (may_push()) {
      offer_push();
      continue;
    }
    if (busy_ ? stalled_ : !core::kStatusPreparing.test(status)) break;
    if (!busy_) continue;
    const auto clocks = static_cast<std::uint32_t>(
        std::min(kSliceClocks, std::ceil((time - core_time_) * 1e6 * profile_.clock_mhz)));
    const bool watches = stall_counter_ && clocks == kSliceClocks;
    const std::uint32_t stalls = watches ? core_->read(*stall_counter_) : 0;
    core_->wait(clocks);
    stalled_ = watches && core_->read(*stall_counter_) - stalls >= clocks;
  }
  if (busy_) times_.solving += time - core_time_;
  (busy_ ? skipped_stalls_ : skipped_rest_) +=
      static_cast<std::uint64_t>((time - core_time_) * 1e6 * profile_.clock_mhz);
  core_time_ = time;
}

}  // namespace satfab
