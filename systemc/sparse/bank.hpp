#pragma once

#include <array>

#include "satfab/systemc/sparse/trail.hpp"

namespace satfab::systemc::sparse {

/// One bank of watched clauses; the twin of sparse_bank.v and sparse_watch_lists.v.
class Bank {
 public:
  struct Row {
    std::uint8_t size = 0;
    bool more = false;
    std::uint8_t weight = 0;  ///< 0 in a given clause.
    std::uint8_t age = 0;
  };

  Bank(const Shape& shape, const Trail& trail, Word number);

  Row& row(Word index) { return rows_[index]; }
  Word* literals(Word index) { return &literals_[std::size_t{index} * stride_]; }
  /// These take the lists' port in the clock of the next step(), and need a drained bank.
  void attach(Word watch, Word literal, Word other);
  void empty(Word literal);

  bool drained() const {
    return !(read_.valid || look_.valid || judge_.valid || paused_.valid || queued_ != 0 ||
             detached_);
  }
  bool quiet() const { return next_ == trail_.size && !lists_busy_ && !offers && drained(); }
  const bool& judging() const { return judge_.valid; }

  void clear();
  /// Moves the place on the trail from which literals are taken.
  void seek(Word next) { next_ = next; }
  /// `asked` says that the reader wants a row of this bank.
  void step(bool halted, bool offer_taken, bool asked);

  bool lent = false;  ///< The last edge read a row for the reader.
  bool offers = false;
  Entry offer;
  Word fill = 0;  ///< Rows in use.

 private:
  enum class Verdict : std::uint8_t { kSatisfied, kMove, kAllFalse };
  struct Token {
    bool valid = false;
    bool fresh = false;  // it comes from a list, whose next watch follows it
    bool stale = false;
    Verdict verdict = Verdict::kSatisfied;
    Word watch = 0;
    Word row = 0;
    Word own = 0;
    Word literal = 0;  // the other watch, or after the look the literal to move to
  };

  /// A link is 0 at the end of a list, and else 1 + a watch.
  static Token from_link(Word link, Word own) {
    return {link != 0, true, false, Verdict::kSatisfied, link - 1, (link - 1) / 2, own, 0};
  }
  void push(Word watch, Word literal);
  void look(Token& token);
  /// Returns whether the token goes round again.
  bool judge(bool halted, bool offer_free);
  /// `held` says that no watch may come from a list.
  Token next_token(bool again, bool held);

  const Trail& trail_;
  const Word number_;
  const Word stride_;
  Ram<Row> rows_;
  Ram<Word> literals_, links_, firsts_;
  Ram<Word> pairs_;  // for each clause, the XOR of its two watched literals

  Word next_ = 0;
  Token read_, look_, judge_, paused_, arriving_;
  std::array<Token, 2> queue_;
  Word queued_ = 0;
  bool detached_ = false, lists_busy_ = false, port_taken_ = false;
};

}  // namespace satfab::systemc::sparse
