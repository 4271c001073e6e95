#include "satfab/driver/sparse/push_reader.hpp"

#include <array>
#include <random>

#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/sparse.hpp"
#include "satfab/engines/sparse/session.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::push_reader {
namespace {

namespace map = regs::sparse;

std::uint32_t word_number(std::uint64_t number) {
  return static_cast<std::uint32_t>(number * 2654435761U + 1);
}

// A ring and a bridge that work in bursts between the host's calls, behind a faulty network.
class PushingBoard : public BoardLink {
 public:
  PushingBoard(std::uint32_t ring, double faults, std::uint32_t seed)
      : ring_(ring), faults_(faults), random_(seed) {}

  void start(std::uint64_t words) { end_ = head_ + words; }
  std::uint64_t head() const { return head_; }

  std::uint32_t read(std::uint32_t address) override {
    if (address >= map::kRing) return ring_[address % ring_.size()];
    work();
    if (address == regs::core::kStatus) return regs::core::kStatusBusy.mask();
    return (head_ & 0xffff) | map::kRingHeadAtRest.put(head_ == end_ ? 1 : 0);
  }
  void write(std::uint32_t address, std::uint32_t value) override {
    EXPECT_EQ(address, map::kRingTail);
    tail_ += (value - tail_) & 0xffff;
    EXPECT_LE(tail_, head_);
  }
  void wait(std::uint32_t /*cycles*/) override {}
  const LinkCounts& counts() const override { return counts_; }
  void set(Push::Setting setting, std::uint32_t value) override { settings_[setting] = value; }

  std::optional<Push> next_push(bool /*wait*/) override {
    work();
    if (!late_.empty() && strikes(0.05)) {
      std::swap(late_[random_() % late_.size()], late_.back());
      flying_.push_front(std::move(late_.back()));
      late_.pop_back();
    }
    if (flying_.empty()) return std::nullopt;
    Push push = std::move(flying_.front());
    flying_.pop_front();
    return push;
  }

 private:
  bool strikes(double chance) { return std::bernoulli_distribution(chance)(random_); }

  void work() {
    for (std::size_t left = strikes(0.5) ? random_() % ring_.size() : 0;
         left > 0 && head_ < end_ && head_ - tail_ < ring_.size() - 4; --left, ++head_) {
      ring_[head_ % ring_.size()] = word_number(head_);
    }
    while (push()) {
    }
  }

  bool push() {
    auto& [cursor, limit, mode] = settings_;
    const bool frees = (mode & Push::kFrees) != 0;
    const std::uint32_t waiting = (head_ - cursor) & 0xffff;
    Push next{cursor, {}, waiting < (mode & Push::kBatch)};
    if ((mode & Push::kOn) == 0 || (next.last && head_ != end_) ||
        (frees && static_cast<std::int16_t>(limit - cursor) < 0)) {
      return false;
    }
    next.words.resize(std::min(waiting, mode & Push::kBatch));
    for (std::uint32_t& word : next.words) word = ring_[cursor++ % ring_.size()];
    if (frees) write(map::kRingTail, cursor & 0xffff);
    if (next.last) mode = 0;
    if (strikes(faults_)) return true;
    if (strikes(faults_)) late_.push_back(next);
    strikes(faults_) ? late_.push_back(next) : flying_.push_back(next);
    return true;
  }

  std::vector<std::uint32_t> ring_;
  double faults_;
  std::mt19937 random_;
  std::uint64_t head_ = 0, tail_ = 0, end_ = 0;
  std::array<std::uint32_t, 3> settings_{};
  std::deque<Push> flying_;
  std::vector<Push> late_;  // some stay until a later solve
  LinkCounts counts_;
};

// Several solves, whose numbers pass 2^32. False if words were lost.
bool takes_each_word_once(std::uint32_t ring, double faults, bool ahead, std::uint32_t seed) {
  PushingBoard board(ring, faults, seed);
  board.note_pushed(0xfff40000);
  std::uint64_t taken = 0;
  try {
    for (const std::uint32_t words : {ring / 4, 0U, 1U, 20 * ring + seed, 70000U, 3 * ring}) {
      const std::uint64_t end = taken + words;
      board.start(words);
      for (sparse::PushReader reader(board, ring, taken, ahead); !reader.ended();) {
        for (const std::uint32_t word : reader.next()) {
          if (word != word_number(taken++)) throw std::logic_error("a wrong word");
        }
      }
      EXPECT_EQ(taken, end);
    }
  } catch (const sparse::ProofLost&) {
    return false;
  }
  return true;
}

TEST(PushReader, GivesEachWordOnceOrSaysThatItIsLost) {
  int lost = 0;
  for (const std::uint32_t ring : {16, 256, 4096, 32768}) {
    for (std::uint32_t seed = 0; seed < 8; ++seed) {
      SCOPED_TRACE(std::to_string(ring) + " words, seed " + std::to_string(seed));
      EXPECT_TRUE(takes_each_word_once(ring, 0.05 * seed, false, seed));
      EXPECT_TRUE(takes_each_word_once(ring, 0, true, seed));
      lost += takes_each_word_once(ring, 0.002 * seed, true, seed) ? 0 : 1;
    }
  }
  EXPECT_GT(lost, 0);
}

TEST(PushReader, HoldsBackABoardThatIsQuickerThanTheHost) {
  constexpr std::uint32_t kRing = 4096;
  for (const bool ahead : {false, true}) {
    PushingBoard board(kRing, 0, 1);
    board.start(3 * sparse::PushReader::kMostBacklog);
    std::uint64_t taken = 0;
    std::uint64_t most = 0;
    for (sparse::PushReader reader(board, kRing, 0, ahead); !reader.ended();) {
      taken += reader.next().size();
      most = std::max(most, board.head() - taken);
    }
    EXPECT_GT(most, sparse::PushReader::kMostBacklog);
    EXPECT_LT(most, sparse::PushReader::kMostBacklog + 8 * kRing);
  }
}

}  // namespace
}  // namespace satfab::testing::push_reader
