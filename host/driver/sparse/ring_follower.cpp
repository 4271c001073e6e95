#include "satfab/driver/sparse/ring_follower.hpp"

#include <fmt/core.h>

#include "satfab/common/progress.hpp"
#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/sparse.hpp"
#include "satfab/driver/sparse/push_reader.hpp"
#include "satfab/driver/sparse/ring_reads.hpp"

namespace satfab::sparse {

RingFollower::RingFollower(Bus& bus, const CoreConfig& config)
    : bus_(bus), name_(config.name), ring_(static_cast<std::uint32_t>(config.get("ring_words"))) {}

std::uint64_t RingFollower::follow(const RunOptions& options, const Hooks& hooks,
                                   Outcome& outcome) {
  Progress progress;
  std::uint64_t turn = 0;
  std::uint64_t next_sample = 0;
  const Turns turns{[&] {
                      const char* reason =
                          outcome.stopped.empty() ? hooks.reason_to_stop(options) : nullptr;
                      if (reason == nullptr) return;
                      outcome.stopped = reason;
                      bus_.write(regs::core::kControl, regs::core::kControlAbort.mask());
                      bus_.flush();
                    },
                    hooks.take,
                    [&] {
                      const bool sample = options.on_sample && turn >= next_sample;
                      if (sample) next_sample = turn + turn / 64 + 1;
                      ++turn;
                      if (!sample && !progress.due()) return;
                      Counters counters = hooks.counters();
                      progress.show(fmt::format("{}: {} cycles, {} conflicts", name_,
                                                counters["cycles"], counters["conflicts"]));
                      if (sample) options.on_sample(counters);
                    }};
  const std::uint64_t first = tail_;
  auto* const link = dynamic_cast<BoardLink*>(&bus_);
  link != nullptr && link->can_push() ? listen(*link, turns) : poll(turns);
  return tail_ - first;
}

// A turn is one round trip: it fetches the words that the turn before has learned of, and frees
// their places. The next turn hands them on while its own are on their way.
void RingFollower::poll(const Turns& turns) {
  constexpr std::size_t kLead = 2;  // the status and the head
  std::vector<std::uint32_t> words;
  const std::function<void()> hand_on = [&] {
    if (words.size() > kLead) turns.take({words.data() + kLead, words.size() - kLead});
  };
  for (RingHead head; !head.at_rest || head.waiting != 0;) {
    turns.begin();
    if (head.waiting < ring_ / 16) bus_.wait(std::min(ring_ / 4, 256U));
    std::vector<Bus::Block> blocks = ring_blocks(ring_, tail_, head.waiting);
    blocks.insert(blocks.begin(), {{regs::core::kStatus, 1}, {regs::sparse::kRingHead, 1}});
    words = bus_.read_blocks_during(blocks, hand_on);
    tail_ += head.waiting;
    if (head.waiting > 0) bus_.write(regs::sparse::kRingTail, tail_ & 0xffff);
    head = ring_head(words, tail_, ring_);
    turns.end();
  }
  hand_on();
}

// A turn hands on one push.
void RingFollower::listen(BoardLink& link, const Turns& turns) {
  PushReader reader(link, ring_, tail_, may_lose_words_);
  while (!reader.ended()) {
    turns.begin();
    const PushReader::Words words = reader.next();
    tail_ += words.size();
    turns.take(words);
    turns.end();
  }
}

}  // namespace satfab::sparse
