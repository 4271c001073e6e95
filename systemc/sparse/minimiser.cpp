#include "satfab/systemc/sparse/minimiser.hpp"

namespace satfab::systemc::sparse {

void Minimiser::clear() {
  state = State::kIdle;
  met_ = probed_ = appending_ = std::nullopt;
  issued_ = shown_ = judged_ = {};
  stack_.clear();
  done_.clear();
  size = index_ = 0;
  found_ = false;
}

void Minimiser::step(bool trail_free, bool committing, bool hurry) {
  switch (state) {
    case State::kIdle:
      if (std::exchange(found_, false)) state = State::kWait;
      return collect();
    case State::kWait:
      if (trail_free && !probed_ && !appending_) {
        state = highest ? State::kSurvey : State::kIdle;
        levels_.forget();
      }
      return collect();
    case State::kSurvey:
      return survey(committing);
    case State::kScan:
      return scan(hurry || frames_ == most_frames_);
    case State::kEnter:
      return enter();
    case State::kFinish:
      return finish();
    case State::kResume:
      if (judged_.valid) state = State::kEnter;
      return advance({});
    case State::kHints:
      return give_hints();
    case State::kLiterals:
      return give_literals();
    case State::kClose:
      size = index_ = 0;
      if (learner_.close()) state = State::kIdle;
  }
}

void Minimiser::collect() {
  if (appending_) list_[size++] = *appending_;
  const bool is_new = probed_ && std::exchange(marks_[*probed_], Mark::kMember) == Mark::kNone;
  appending_ = is_new ? probed_ : std::nullopt;
  probed_ = std::exchange(met_, std::nullopt);
}

void Minimiser::survey(bool committing) {
  if (judged_.valid) {
    if (committing) return;
    const Entry& entry = trail_.at(judged_.position);
    order_.bump(entry.literal / 2);
    levels_.note(entry.level, judged_.position);
  } else if (index_ == size && pipeline_empty()) {
    schedule_.glue(levels_.count());
    index_ = judged_count_ = frames_ = 0;
    kept_ = size;
    state = State::kScan;
    return;
  }
  advance(next_listed());
}

bool Minimiser::hopeless(Word position) const {
  const Entry& entry = trail_.at(position);
  return entry.kind == map::kKindDecision || levels_.hopeless(entry.level, position);
}

void Minimiser::scan(bool hurry) {
  const Token token = judged_;
  const Word position = token.position;
  if (stack_.empty()) {
    if ((index_ == size && pipeline_empty()) || hurry) {
      issued_ = shown_ = judged_ = {};
      index_ = 0;
      state = State::kHints;
      return;
    }
    advance(next_listed());
    if (!token.valid) return;
    ++judged_count_;
    if (marks_[position] != Mark::kMember || hopeless(position)) return;
    index_ = judged_count_;
    return descend({position, true});
  }
  advance({reader_.valid, reader_.last, reader_.position});
  if (!token.valid) return;
  const Mark mark = marks_[position];
  const bool member = mark == Mark::kMember;
  implied_ = position < trail_.root_size || position == stack_.back().position ||
             mark == Mark::kKnown || (member && hopeless(position));
  if (implied_) {
    if (token.last) state = State::kFinish;
  } else if (mark == Mark::kFailed || hopeless(position) || hurry) {
    state = State::kFinish;
  } else {
    descend({position, member});
  }
}

void Minimiser::descend(Frame frame) {
  stack_.push_back(frame);
  ++frames_;
  state = State::kEnter;
}

void Minimiser::enter() {
  const Entry& entry = trail_.at(stack_.back().position);
  issued_ = shown_ = judged_ = {};
  if (entry.kind == map::kKindNode) {
    reader_.stop();
    shown_ = {true, entry.first == entry.second, entry.first};
    issued_ = {entry.first != entry.second, true, entry.second};
  } else {
    reader_.start(entry.where);
  }
  state = State::kScan;
}

/// A member that is not implied stays in the clause, which is as good for the frame below.
void Minimiser::finish() {
  const auto [position, member] = stack_.back();
  stack_.pop_back();
  reader_.stop();
  issued_ = shown_ = judged_ = {};
  marks_[position] = implied_ || member ? Mark::kKnown : Mark::kFailed;
  if (implied_ || !member) done_.push_back(position);
  if (implied_ && member) --kept_;
  if (stack_.empty()) {
    issued_ = next_listed();
    state = State::kScan;
  } else if (implied_ || member) {
    issued_ = {true, false, stack_.back().position};
    state = State::kResume;
  }
}

void Minimiser::give_hints() {
  if (done_.empty() && pipeline_empty()) {
    learner_.begin(kept_ + 1);
    state = State::kLiterals;
    return;
  }
  if (judged_.valid && std::exchange(marks_[judged_.position], Mark::kNone) == Mark::kKnown) {
    stream_.explain(trail_.at(judged_.position));
  }
  Token token;
  if (stream_.room && !done_.empty()) {
    token = {true, false, done_.back()};
    done_.pop_back();
  }
  advance(token);
}

void Minimiser::give_literals() {
  if (index_ == size && pipeline_empty()) state = State::kClose;
  if (judged_.valid && std::exchange(marks_[judged_.position], Mark::kNone) != Mark::kNone) {
    learner_.keep(trail_.at(judged_.position).literal ^ 1, judged_.position);
  }
  advance(stream_.room ? next_listed() : Token{});
}

}  // namespace satfab::systemc::sparse
