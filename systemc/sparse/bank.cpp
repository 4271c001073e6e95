#include "satfab/systemc/sparse/bank.hpp"

namespace satfab::systemc::sparse {

Bank::Bank(const Shape& shape, const Trail& trail, Word number)
    : trail_(trail),
      number_(number),
      stride_(Word{1} << clog2(shape.row_literals)),
      rows_(shape.rows),
      literals_(std::size_t{shape.rows} * stride_),
      links_(2 * shape.rows),
      firsts_(2 * shape.places),
      pairs_(shape.rows) {}

void Bank::clear() {
  read_ = look_ = judge_ = paused_ = arriving_ = {};
  queued_ = fill = 0;
  detached_ = lists_busy_ = port_taken_ = lent = offers = false;
  next_ = 0;
}

void Bank::push(Word watch, Word literal) {
  links_[watch] = std::exchange(firsts_[literal], watch + 1);
  port_taken_ = true;
}

void Bank::attach(Word watch, Word literal, Word other) {
  pairs_[watch / 2] = literal ^ other;
  push(watch, literal);
}

void Bank::empty(Word literal) {
  firsts_[literal] = 0;
  port_taken_ = true;
}

inline void Bank::look(Token& token) {
  const Word other = token.literal;
  token.verdict = trail_.holds(other) ? Verdict::kSatisfied : Verdict::kAllFalse;
  if (token.verdict == Verdict::kSatisfied) return;
  const Word* literal = literals(token.row);
  for (const Word* const end = literal + rows_[token.row].size; literal != end; ++literal) {
    if (trail_.holds(*literal ^ 1) || *literal == other) continue;
    const bool holds = trail_.holds(*literal);
    if (holds || token.verdict != Verdict::kMove) token.literal = *literal;
    token.verdict = Verdict::kMove;
    if (holds) return;
  }
}

inline bool Bank::judge(bool halted, bool offer_free) {
  if (!halted) {
    if (judge_.stale) return true;
    if (judge_.verdict == Verdict::kMove) {
      attach(judge_.watch, judge_.literal, pairs_[judge_.watch / 2] ^ judge_.own);
      return false;
    }
    if (judge_.verdict == Verdict::kAllFalse) {
      if (rows_[judge_.row].more) {
        ++judge_.row;
        return true;
      }
      if (!offer_free) return true;
      offers = true;
      offer = {judge_.literal, map::kKindRow, 8 * (judge_.watch / 2) + number_};
    }
  }
  push(judge_.watch, judge_.own);
  return false;
}

inline Bank::Token Bank::next_token(bool again, bool held) {
  const bool follows = read_.valid && read_.fresh;
  Token token;
  if (held) {
    if (follows) paused_ = from_link(links_[read_.watch], read_.own);
    if (again) token = judge_;
    token.fresh = token.stale = false;
  } else if (follows) {
    token = from_link(links_[read_.watch], read_.own);
  } else if (paused_.valid) {
    token = std::exchange(paused_, {});
  } else if (queued_ != 0) {
    token = std::exchange(queue_[0], queue_[1]);
    --queued_;
  } else {
    return std::exchange(arriving_, {});
  }
  if (arriving_.valid) queue_[queued_++] = std::exchange(arriving_, {});
  return token;
}

void Bank::step(bool halted, bool offer_taken, bool asked) {
  const bool offer_free = !offers;
  if (offer_taken || halted) offers = false;
  const bool queue_has_room = queued_ + (detached_ ? 1 : 0) < 2;
  lent = asked && !lent;

  if (!drained()) {
    const bool again = judge_.valid && judge(halted, offer_free);
    const bool moved = judge_.valid && !again && !halted && judge_.verdict == Verdict::kMove;
    const Word outdated = judge_.watch ^ 1;
    const Token entering = next_token(again, again || (lent && !halted));
    lent = lent && !again;
    judge_ = look_;
    if (judge_.valid && !halted) look(judge_);
    look_ = read_;
    read_ = entering;
    if (read_.valid) read_.literal = pairs_[read_.watch / 2] ^ read_.own;
    if (moved) {
      for (Token* token : {&read_, &look_, &judge_}) token->stale |= token->watch == outdated;
    }
  }

  detached_ = !halted && next_ != trail_.size && !port_taken_ && queue_has_room;
  if (detached_) {
    const Word falsified = trail_.at(next_++).literal ^ 1;
    arriving_ = from_link(std::exchange(firsts_[falsified], 0), falsified);
  }
  lists_busy_ = std::exchange(port_taken_, false) || detached_;
}

}  // namespace satfab::systemc::sparse
