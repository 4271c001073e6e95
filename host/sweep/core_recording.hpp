#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "satfab/driver/bus.hpp"

namespace satfab::sweep {

/// What a simulated sparse core did in one run, and in which clocks. Played back, it stands in for
/// that core behind a link of any speed: it writes the same words at the same pace, and pauses
/// while its ring is full. Unlike a BusTape, it lets the host read in another order.
class CoreRecording {
 public:
  explicit CoreRecording(std::uint32_t ring_words) : ring_(ring_words) {}

  /// A bus that passes everything on to `core`, which must have a clock.
  std::shared_ptr<Bus> record(std::shared_ptr<Bus> core);
  /// False if the run was too long to keep.
  bool is_whole() const { return whole_; }

  /// The core from its beginning. It throws an Error if the host makes another run of it.
  std::shared_ptr<Bus> play();
  /// The clocks for which it has paused since play(). Its counters lack them.
  std::uint64_t paused_clocks() const { return paused_; }

 private:
  class Recorder;
  class Player;

  /// By this clock of its stage the core had written so many of words_.
  struct Mark {
    std::uint64_t clock = 0;
    std::uint64_t words = 0;
  };
  /// From one CLEAR, RESUME or START to the next.
  struct Stage {
    std::uint32_t control = 0;
    std::uint64_t clocks = 0;
    std::uint64_t loaded = 0;                          // words
    std::map<std::uint32_t, std::uint32_t> registers;  // as last read, then or earlier
    std::vector<Mark> marks;                           // of a solve; at the last it was at rest
  };

  std::uint32_t ring_;
  std::vector<Stage> stages_{1};
  std::vector<std::uint32_t> words_;
  bool whole_ = true;
  std::uint64_t paused_ = 0;
};

}  // namespace satfab::sweep
