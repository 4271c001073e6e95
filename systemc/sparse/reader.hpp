#pragma once

#include <optional>
#include <vector>

#include "satfab/systemc/sparse/bank.hpp"

namespace satfab::systemc::sparse {

/// Gives the positions of a clause's literals, one a clock; the twin of sparse_reader.v.
class Reader {
 public:
  Reader(const Trail& trail, std::vector<Bank>& banks) : trail_(trail), banks_(banks) {}

  /// These three act at this clock's edge. An address is 8 times a first row, plus the bank.
  void start(Word address) { starting_ = address; }
  void stop() { stopping_ = true; }
  void locate(Word literal) { single_ = literal; }

  /// The last literal is being looked up.
  bool ending() const { return left_ == 1 && !wanted_; }
  /// The bank that is asked for a row in this clock, or null.
  const Bank* asked() const { return wanted_ && left_ <= 2 ? bank_ : nullptr; }

  void clear() {
    starting_ = single_ = std::nullopt;
    wanted_ = valid = stopping_ = false;
    left_ = 0;
  }
  /// The edge, before the banks'.
  void step() {
    valid = left_ != 0 && !starting_ && !stopping_;
    last = ending();
    if (left_ != 0) {
      position = trail_.position_of(*next_++ / 2);
      --left_;
    }
    if (single_) {
      valid = true;
      position = trail_.position_of(*std::exchange(single_, std::nullopt) / 2);
    }
    if (starting_ || stopping_) {
      restart();
    } else if (wanted_ && !std::exchange(fresh_, false) && bank_->lent) {
      next_ = bank_->literals(row_);
      left_ = bank_->row(row_).size;
      wanted_ = bank_->row(row_++).more;
    }
  }

  bool valid = false;
  bool last = false;
  Word position = 0;

 private:
  void restart() {
    wanted_ = fresh_ = starting_.has_value();
    if (starting_) {
      bank_ = &banks_[*starting_ % 8];
      row_ = *starting_ / 8;
    }
    left_ = 0;
    starting_.reset();
    stopping_ = false;
  }

  const Trail& trail_;
  std::vector<Bank>& banks_;
  std::optional<Word> starting_, single_;
  bool stopping_ = false, wanted_ = false;
  bool fresh_ = false;  // a row that comes now was asked for an earlier clause
  Bank* bank_ = nullptr;
  const Word* next_ = nullptr;
  Word row_ = 0, left_ = 0;
};

}  // namespace satfab::systemc::sparse
