#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "satfab/driver/board_link.hpp"

namespace satfab::sparse {

/// Puts in order the words that a board pushes during one solve, and reads from the ring those that
/// do not arrive; see docs/udp-link.md. The board pushes for as long as this object lives.
class PushReader {
 public:
  using Words = std::vector<std::uint32_t>;

  /// The host lets the board go on only while fewer words than this wait to be taken.
  static constexpr std::size_t kMostBacklog = std::size_t{1} << 20;

  /// The core must be started, and `tail` words have left its ring before. If `ahead`, the board
  /// frees words as it sends them, so the core never waits for a round trip.
  PushReader(BoardLink& link, std::uint32_t ring, std::uint64_t tail, bool ahead);
  ~PushReader();
  PushReader(const PushReader&) = delete;
  PushReader& operator=(const PushReader&) = delete;

  /// The next words, which are none after a short silence. If `ahead`, it throws ProofLost once the
  /// core has overwritten a word that did not arrive.
  Words next();
  /// Whether the core is at rest and next() has given all its words.
  bool ended() const { return complete_ && backlog_.empty(); }

 private:
  /// Takes the pushes that have come.
  void receive(bool wait);
  /// Keeps what is new of the words that begin with number `first`.
  void place(std::uint64_t first, Words words);
  void fetch_missing();
  void acknowledge();

  BoardLink& link_;
  const std::uint32_t ring_;
  const bool ahead_;
  const std::uint32_t batch_;  // the words of a push
  const std::uint32_t lease_;  // how far the board may run ahead
  // Words have numbers whose low 16 bits are the ring's. The others tell this solve from any other.
  std::uint64_t received_;  // all before it are in order
  std::uint64_t acknowledged_;
  std::optional<std::uint64_t> end_;
  bool complete_ = false;
  std::map<std::uint64_t, Words> early_;  // those behind a gap
  std::deque<Words> backlog_;
  std::size_t backlog_words_ = 0;
};

}  // namespace satfab::sparse
