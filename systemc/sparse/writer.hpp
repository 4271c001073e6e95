#pragma once

#include <optional>
#include <vector>

#include "satfab/systemc/sparse/bank.hpp"

namespace satfab::systemc::sparse {

/// Writes clauses at the end of a bank; the twin of sparse_writer.v. Rows are written at once. The
/// watches wait until the banks are still, and then take the lists' port for two clocks.
class Writer {
 public:
  Writer(const Shape& shape, std::vector<Bank>& banks)
      : width_(shape.row_literals), rows_(shape.rows), banks_(banks) {}

  void begin(Bank& bank, Word weight) {
    bank_ = &bank;
    weight_ = weight;
    count_ = 0;
  }
  void put(Word literal) {
    const Word place = count_++ % width_;
    if (overflow()) return;
    bank_->literals(last_row())[place] = literal;
    bank_->row(last_row()) = {static_cast<std::uint8_t>(place + 1), true, weight_, 0};
  }
  bool overflow() const { return last_row() >= rows_; }
  bool crowded() const { return last_row() >= rows_ - std::min<Word>(rows_ / 16, 64); }
  /// Whether a clause may be closed.
  bool ready() const { return !pending_ && !(attaching_ && attaching_->watch % 2 == 0); }
  void close(Word first, Word second) {
    pending_ = Watches{bank_, 2 * bank_->fill, {first, second}};
    bank_->row(last_row()).more = false;
    bank_->fill = last_row() + 1;
  }

  /// Moves a row down to the bank's end, one clean-up older.
  void copy(Bank& bank, Word row, bool first) {
    const Word* const literals = bank.literals(row);
    if (first) pending_ = Watches{&bank, 2 * bank.fill, {literals[0], literals[1]}};
    if (row != bank.fill) std::copy_n(literals, width_, bank.literals(bank.fill));
    Bank::Row& moved = bank.row(bank.fill++) = bank.row(row);
    if (moved.age != 15) ++moved.age;
  }
  void empty(Word literal) { to_empty_ = literal; }

  bool quiet() const { return !attaching_; }
  bool waiting() const { return pending_.has_value(); }
  void clear() {
    attaching_ = pending_ = std::nullopt;
    emptying_ = to_empty_ = std::nullopt;
  }
  /// Call it before the banks' steps. `still` says that they are halted and drained.
  void step(bool still) {
    if (emptying_) {
      for (Bank& bank : banks_) bank.empty(*emptying_);
    }
    emptying_ = std::exchange(to_empty_, std::nullopt);
    if (attaching_) {
      const Word watch = attaching_->watch++;
      const auto& literals = attaching_->literals;
      attaching_->bank->attach(watch, literals[watch % 2], literals[1 - watch % 2]);
      if (watch % 2 == 1) attaching_.reset();
    }
    if (pending_ && still) attaching_ = std::exchange(pending_, std::nullopt);
  }

 private:
  struct Watches {
    Bank* bank;
    Word watch;
    std::array<Word, 2> literals;
  };

  Word last_row() const { return bank_->fill + (count_ - 1) / width_; }

  const Word width_;
  const Word rows_;
  std::vector<Bank>& banks_;
  Bank* bank_ = nullptr;
  std::uint8_t weight_ = 0;
  Word count_ = 0;
  std::optional<Watches> pending_, attaching_;
  std::optional<Word> to_empty_, emptying_;
};

}  // namespace satfab::systemc::sparse
