#pragma once

#include <cmath>

#include "satfab/systemc/sparse/stream.hpp"
#include "satfab/systemc/sparse/writer.hpp"

namespace satfab::systemc::sparse {

/// Drops learned clauses; the twin of sparse_cleaner.v.
class Cleaner {
 public:
  enum class State { kIdle, kEmpty, kOpen, kAsk, kWeigh, kShut, kAdjust };

  Cleaner(std::vector<Bank>& banks, Writer& writer, Stream& stream)
      : banks_(banks), writer_(writer), stream_(stream) {
    for (std::size_t age = 0; age < age_weights_.size(); ++age) {
      age_weights_[age] = std::lround(4 * std::log2(2 * static_cast<double>(age) + 1));
    }
  }

  void clear() {
    state = State::kIdle;
    limit = kFirstLimit;
    weighed_ = false;
  }
  void start(Word variables, bool purge) {
    state = State::kEmpty;
    literals_left_ = 2 * variables;
    purge_ = purge;
    bank_ = 0;
    balance_ = 0;
  }

  /// One clock. True in the last.
  bool step() {
    switch (state) {
      case State::kEmpty:
        writer_.empty(--literals_left_);
        if (literals_left_ == 0) state = State::kOpen;
        return false;
      case State::kOpen:
        end_ = std::exchange(banks_[bank_].fill, 0);
        row_ = 0;
        inside_ = false;
        state = State::kAsk;
        return false;
      case State::kAsk:
        if (stream_.room || purge_) state = row_ == end_ ? State::kShut : State::kWeigh;
        return false;
      case State::kWeigh:
        settle();
        weighed_ = true;
        ++row_;
        state = State::kAsk;
        return false;
      case State::kShut:
        settle();
        state = ++bank_ == banks_.size() ? State::kAdjust : State::kOpen;
        return false;
      default:
        if (!purge_) limit = balance_ < 0 ? std::max(limit, 1U) - 1 : std::min(limit + 1, 127U);
        state = State::kIdle;
        return true;
    }
  }

  State state = State::kIdle;
  Word limit = kFirstLimit;  ///< A clause whose score is below it stays.

 private:
  static constexpr Word kFirstLimit = 52;

  /// Keeps or drops the row that was weighed last.
  void settle() {
    if (!std::exchange(weighed_, false)) return;
    Bank& bank = banks_[bank_];
    const Bank::Row row = bank.row(row_ - 1);
    const bool first = !std::exchange(inside_, row.more);
    if (first) {
      keeps_ = row.weight == 0 || (!purge_ && 3 * row.weight + age_weights_[row.age] < limit);
      if (!keeps_ && !purge_) stream_.emit(map::kWordDrop, 8 * (row_ - 1) + bank_);
    }
    if (keeps_) writer_.copy(bank, row_ - 1, first);
    if (row.weight != 0) balance_ += keeps_ ? -1 : 3;
  }

  std::vector<Bank>& banks_;
  Writer& writer_;
  Stream& stream_;
  std::array<Word, 16> age_weights_{};
  Word literals_left_ = 0, bank_ = 0, row_ = 0, end_ = 0;
  std::int64_t balance_ = 0;  // 0 if a quarter of the learned rows have been dropped
  bool purge_ = false, inside_ = false, weighed_ = false, keeps_ = false;
};

}  // namespace satfab::systemc::sparse
