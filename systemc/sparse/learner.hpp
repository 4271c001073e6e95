#pragma once

#include "satfab/systemc/sparse/schedule.hpp"
#include "satfab/systemc/sparse/stream.hpp"
#include "satfab/systemc/sparse/writer.hpp"

namespace satfab::systemc::sparse {

/// Stores the learned clause and ends its proof step; the twin of sparse_learner.v.
class Learner {
 public:
  Learner(const Shape& shape, std::vector<Bank>& banks, Writer& writer, Stream& stream,
          Schedule& schedule)
      : shape_(shape), banks_(banks), writer_(writer), stream_(stream), schedule_(schedule) {}

  void clear() { bank_ = 0; }
  Word fill() const { return banks_[bank_].fill; }

  /// The walk has ended. Up to three literals are still on their way to the `listed` ones.
  void found(Word literal, Word listed) {
    const std::uint64_t free_rows = shape_.rows - fill();
    asserting = literal;
    address = 8 * fill() + bank_;
    sure = listed + 4 <= free_rows << (clog2(shape_.row_literals + 1) - 1);
    cancelled = false;
  }
  /// A clause's weight is its size's logarithm, in quarters of an octave.
  void begin(Word size) {
    const int octave = clog2(size + 1) - 1;
    writer_.begin(banks_[bank_], std::min<Word>(4 * octave + (4 * size >> octave) - 4, 31));
    writer_.put(asserting);
    highest_ = 0;
  }
  void keep(Word literal, Word position) {
    stream_.emit(map::kWordLiteral, literal);
    writer_.put(literal);
    if (position < highest_) return;
    highest_ = position;
    second_watch_ = literal;
  }
  /// False if it has to wait.
  bool close() {
    if (!stream_.room || !writer_.ready()) return false;
    schedule_.learned(writer_.crowded());
    cancelled = writer_.overflow();
    if (cancelled) {
      stream_.emit(map::kWordEnd, map::kEndCancel);
    } else {
      stream_.emit(map::kWordLearn, address);
      writer_.close(asserting, second_watch_);
    }
    bank_ = (bank_ + 1) % shape_.banks;
    return true;
  }

  Word asserting = 0;
  Word address = 0;
  bool sure = false;       ///< The clause fits, however little the minimiser drops.
  bool cancelled = false;  ///< It did not fit.

 private:
  const Shape& shape_;
  std::vector<Bank>& banks_;
  Writer& writer_;
  Stream& stream_;
  Schedule& schedule_;
  Word bank_ = 0, highest_ = 0, second_watch_ = 0;
};

}  // namespace satfab::systemc::sparse
