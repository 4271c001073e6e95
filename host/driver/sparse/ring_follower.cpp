#include "satfab/driver/sparse/ring_follower.hpp"

#include <fmt/core.h>

#include "satfab/common/error.hpp"
#include "satfab/common/progress.hpp"
#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/sparse.hpp"

namespace satfab::sparse {

RingFollower::RingFollower(Bus& bus, const CoreConfig& config)
    : bus_(bus), name_(config.name), ring_(static_cast<std::uint32_t>(config.get("ring_words"))) {}

// Reads the ring until the core is at rest. A turn is one round trip: it fetches the words that
// the turn before has learned of, and frees their places. The next turn hands them on while its
// own are on their way.
std::uint64_t RingFollower::follow(const RunOptions& options, const Hooks& hooks,
                                   Outcome& outcome) {
  namespace core = regs::core;
  namespace map = regs::sparse;
  const std::uint32_t ring = ring_;
  const std::uint64_t first = tail_;
  Progress progress;
  std::uint32_t waiting = 0;
  std::uint64_t next_sample = 0;
  constexpr std::size_t kLead = 2;  // the status and the head
  std::vector<std::uint32_t> words;
  const std::function<void()> hand_on = [&] {
    if (words.size() > kLead) hooks.take({words.data() + kLead, words.size() - kLead});
  };
  for (std::uint64_t turn = 0, resting = 0; resting == 0 || waiting != 0; ++turn) {
    const char* reason = outcome.stopped.empty() ? hooks.reason_to_stop(options) : nullptr;
    if (reason != nullptr) {
      outcome.stopped = reason;
      bus_.write(core::kControl, core::kControlAbort.mask());
    }
    if (waiting < ring / 16) bus_.wait(std::min(ring / 4, 256U));

    const auto start = static_cast<std::uint32_t>(tail_ % ring);
    const std::uint32_t unwrapped = std::min(waiting, ring - start);
    std::vector<Bus::Block> blocks{{core::kStatus, 1}, {map::kRingHead, 1}};
    if (waiting > 0) blocks.push_back({map::kRing + start, unwrapped});
    if (waiting > unwrapped) blocks.push_back({map::kRing, waiting - unwrapped});
    words = bus_.read_blocks_during(blocks, hand_on);
    if (!core::kStatusBusy.test(words[0]) && !core::kStatusDone.test(words[0])) {
      throw Error("the core was reset while it was solving");
    }
    if (waiting > 0) {
      tail_ += waiting;
      bus_.write(map::kRingTail, tail_ & 0xffff);
    }
    resting = map::kRingHeadAtRest.get(words[1]);
    waiting = static_cast<std::uint16_t>(map::kRingHeadCount.get(words[1]) - tail_);
    if (waiting > ring) {
      throw Error(fmt::format("the core reports {} words in a ring of {}", waiting, ring));
    }

    const bool sample = options.on_sample && turn >= next_sample;
    if (!sample && !progress.due()) continue;
    Counters counters = hooks.counters();
    progress.show(fmt::format("{}: {} cycles, {} conflicts", name_, counters["cycles"],
                              counters["conflicts"]));
    if (!sample) continue;
    options.on_sample(counters);
    next_sample = turn + turn / 64 + 1;
  }
  hand_on();
  return tail_ - first;
}

}  // namespace satfab::sparse
