#include "satfab/driver/sparse/push_reader.hpp"

#include <algorithm>
#include <utility>

#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/sparse.hpp"
#include "satfab/driver/sparse/ring_reads.hpp"
#include "satfab/driver/udp/message.hpp"
#include "satfab/engines/sparse/session.hpp"

namespace satfab::sparse {
namespace push_reader {
namespace {

// So many full datagrams fit the receive buffer that Linux gives a socket by default.
constexpr std::uint32_t kLeasedPushes = 48;
// A board that runs ahead hears from the host after so many.
constexpr std::uint32_t kPushesPerRenewal = 8;
// A core may have stored a few words that its head does not count yet.
constexpr std::uint32_t kUncounted = 8;

}  // namespace
}  // namespace push_reader

PushReader::PushReader(BoardLink& link, std::uint32_t ring, std::uint64_t tail, bool ahead)
    : link_(link),
      ring_(ring),
      ahead_(ahead),
      batch_(std::min<std::uint32_t>(ring / 4, udp::kMaxWords - udp::kReplyOverhead)),
      lease_(push_reader::kLeasedPushes * batch_),
      received_((((link.last_pushed() >> 16) + 4) << 16) | (tail & 0xffff)),
      acknowledged_(received_) {
  link_.set(Push::kCursor, static_cast<std::uint32_t>(received_));
  link_.set(Push::kLimit, (received_ + lease_) & 0xffff);
  link_.set(Push::kMode, batch_ | Push::kOn | (ahead_ ? Push::kFrees : 0));
  link_.flush();
}

PushReader::~PushReader() {
  link_.note_pushed(received_);
  try {
    link_.set(Push::kMode, 0);
    if (complete_) link_.write(regs::sparse::kRingTail, received_ & 0xffff);
  } catch (const Error&) {
    // The link has failed, and says so to whoever uses it next.
  }
}

PushReader::Words PushReader::next() {
  if (!complete_) {
    const bool waits = backlog_.empty();
    const std::uint64_t before = received_;
    // A push that brings nothing new must not put off the search for what is missing.
    receive(waits);
    const bool silent = waits && received_ == before && end_ != received_;
    if (silent || !early_.empty()) fetch_missing();
    complete_ = end_ == received_;
    if (!complete_) acknowledge();
  }
  if (backlog_.empty()) return {};
  Words words = std::move(backlog_.front());
  backlog_.pop_front();
  backlog_words_ -= words.size();
  return words;
}

void PushReader::receive(bool wait) {
  // Repeats without end must not keep the host here.
  for (std::uint32_t left = 4 * (lease_ + ring_) / batch_; left > 0; --left, wait = false) {
    std::optional<Push> push = link_.next_push(wait);
    if (!push) return;
    const std::uint64_t first =
        received_ + static_cast<std::int32_t>(push->first - static_cast<std::uint32_t>(received_));
    const std::uint64_t end = first + push->words.size();
    // One from an earlier solve lies before these words, and the board may send none beyond them.
    const std::uint64_t limit = acknowledged_ + (ahead_ ? lease_ + batch_ : ring_);
    if (static_cast<std::int64_t>(end - received_) < 0 || end > limit) continue;
    if (push->last) end_ = end;
    place(first, std::move(push->words));
  }
}

void PushReader::place(std::uint64_t first, Words words) {
  early_.insert_or_assign(first, std::move(words));
  while (!early_.empty() && early_.begin()->first <= received_) {
    auto next = early_.extract(early_.begin());
    Words& fresh = next.mapped();
    const std::uint64_t known = received_ - next.key();
    if (known >= fresh.size()) continue;
    fresh.erase(fresh.begin(), fresh.begin() + static_cast<std::ptrdiff_t>(known));
    received_ += fresh.size();
    backlog_words_ += fresh.size();
    backlog_.push_back(std::move(fresh));
  }
}

// After a silence the core may be slow, at rest or reset, or the last pushes may be lost.
void PushReader::fetch_missing() {
  const auto read_head = [this] {
    const std::uint64_t before = received_;
    const auto words = link_.read_blocks({{regs::core::kStatus, 1}, {regs::sparse::kRingHead, 1}});
    const RingHead head = ring_head(words, before, ahead_ ? ring_ + lease_ + batch_ : ring_);
    if (head.at_rest) end_ = before + head.waiting;
    receive(false);
    return before + head.waiting;
  };
  const std::uint64_t first = received_;
  const std::uint64_t end = early_.empty() ? read_head() : early_.begin()->first;
  if (end == first || received_ != first) return;
  const auto count =
      static_cast<std::uint32_t>(std::min<std::uint64_t>(end - first, std::min(ring_, lease_ / 2)));
  Words words = link_.read_blocks(ring_blocks(ring_, first, count));
  if (ahead_) {
    // These words are good if the core had not come round to them when they were read.
    const std::uint64_t head = read_head();
    if (received_ != first) return;
    if (head > first + ring_ - push_reader::kUncounted) throw ProofLost();
  }
  place(first, std::move(words));
}

void PushReader::acknowledge() {
  const std::uint32_t least = ahead_ ? push_reader::kPushesPerRenewal * batch_ : 1;
  if (received_ < acknowledged_ + least || backlog_words_ >= kMostBacklog) return;
  acknowledged_ = received_;
  if (ahead_) {
    link_.set(Push::kLimit, (received_ + lease_) & 0xffff);
  } else {
    link_.write(regs::sparse::kRingTail, received_ & 0xffff);
  }
  link_.flush();
}

}  // namespace satfab::sparse
