#include "satfab/systemc/sparse/search.hpp"

#include "satfab/driver/registers/core.hpp"

namespace satfab::systemc::sparse {

void Search::clear() {
  state = State::kIdle;
  finish = full = purge_ = solved_ = keep_ = bump_top_ = false;
  assumption_count_ = assumed_ = reported_ = 0;
}

Blocks::Orders Search::orders(bool busy) const {
  const bool resting = state == State::kIdle;
  const bool halted = state != State::kPropagate || b_.commit.conflict;
  return {halted, halted && !resting,
          state == State::kClean || state == State::kPurge || (resting && busy && !keep_),
          state != State::kFound && state != State::kBackjump, b_.commit.conflict};
}

Word Search::step(bool idle, bool busy) {
  events_ = 0;
  if (b_.commit.appended) {
    events_ |= 1U << map::kCountPropagations;
    if (b_.commit.last.kind == map::kKindDecision) events_ |= 1U << map::kCountDecisions;
  }
  finish = false;
  full = full && !idle;
  const bool stalled = !b_.stream.room && (state != State::kPropagate || b_.commit.conflict);
  const Word phase = act(busy);
  return events_ | 1U << (map::kCountPhases + (stalled ? map::kPhaseStall : phase));
}

Word Search::act(bool busy) {
  switch (state) {
    case State::kPropagate:
      if (b_.commit.conflict) return take_conflict();
      return b_.quiet() ? take_fixpoint(busy) : map::kPhasePropagate;
    case State::kWalk:
      walk();
      return map::kPhaseAnalyse;
    case State::kFound:
      unwind_to(State::kAssert, false);
      bump_top_ = true;
      return map::kPhaseAnalyse;
    case State::kBackjump:
      if (b_.stream.room) backjump();
      return map::kPhaseBackjump;
    case State::kAssert:
      if (b_.minimiser.highest && b_.minimiser.busy() && !b_.learner.sure)
        return map::kPhaseMinimise;
      if (b_.stream.room && b_.drained()) assert_clause();
      return map::kPhaseBackjump;
    case State::kRest:
      state = State::kPropagate;
      return map::kPhaseBackjump;
    case State::kClean:
      if (b_.cleaner.step()) {
        b_.stream.emit(map::kWordEnd, map::kEndCleaned);
        state = State::kPropagate;
      }
      return map::kPhaseClean;
    case State::kAge:
      if (aged_ != b_.variables) {
        b_.order.age(aged_++);
      } else {
        b_.order.aged();
        state = State::kPropagate;
      }
      return map::kPhaseClean;
    default:
      report(busy);
      return map::kPhaseReport;
  }
}

/// The states at the two ends of a solve, and those that give the root's literals their steps.
void Search::report(bool busy) {
  Stream& stream = b_.stream;
  if (state == State::kIdle) {
    b_.schedule.begin_solve();
    if (busy) state = State::kPropagate;
    if (std::exchange(purge_, false)) {
      b_.cleaner.start(b_.variables, true);
      state = State::kPurge;
    }
  } else if (state == State::kPurge) {
    if (b_.cleaner.step()) state = State::kIdle;
  } else if (state == State::kUnitRead) {
    state = State::kUnitHint;
  } else if (state == State::kUnitHint && stream.room) {
    stream.explain(b_.trail.at(reported_));
    state = State::kUnitEnd;
  } else if (state == State::kUnitEnd) {
    stream.report(map::kWordUnit, b_.trail.at(reported_++).literal);
    b_.schedule.headway();
    state = unreported() ? State::kUnitHint : State::kPropagate;
  } else if (state == State::kRefute && stream.room) {
    stream.explain(b_.commit.last);
    count_conflict();
    state = State::kConclude;
  } else if (state == State::kConclude) {
    stream.emit(map::kWordEnd, map::kEndConclude);
    end_with(regs::core::kClaimUnsat);
    state = State::kDone;
  } else if (state == State::kDone) {
    assumption_count_ = assumed_ = 0;
    keep_ = stream.muted = false;
    solved_ = true;
    if (!busy && b_.drained()) state = State::kIdle;
  }
}

void Search::end_with(Word its_claim) {
  finish = true;
  claim = its_claim;
}

void Search::count_conflict() {
  events_ |= 1U << map::kCountConflicts;
  b_.schedule.conflict(b_.variables + b_.learner.fill() * b_.shape.banks);
}

Word Search::take_conflict() {
  if (b_.minimiser.busy()) return map::kPhaseMinimise;
  const Entry& conflict = b_.commit.last;
  const bool assumption = conflict.kind == map::kKindDecision;
  if (b_.trail.at_root && !assumption) {
    state = unreported() ? State::kUnitRead : State::kRefute;
  } else if (b_.stream.room) {
    if (!assumption) count_conflict();
    b_.order.tick();
    b_.walker.start(conflict);
    b_.dismissed = true;
    state = State::kWalk;
  }
  return map::kPhaseAnalyse;
}

/// Only a decision may be made while the minimiser works.
Word Search::take_fixpoint(bool busy) {
  const bool complete = b_.trail.size == b_.variables;
  const bool stops = !busy || b_.schedule.starved();
  const bool chores = b_.schedule.restart_due || b_.schedule.clean_due || b_.order.old();
  if (b_.minimiser.busy() && (unreported() || stops || chores || complete))
    return map::kPhaseMinimise;
  if (unreported()) {
    state = State::kUnitRead;
  } else if (stops) {
    if (b_.schedule.starved()) {
      full = true;
      end_with(regs::core::kClaimNone);
    }
    unwind_to(State::kDone, false);
  } else if (!complete && chores) {
    do_chores();
  } else if (assumed_ != assumption_count_) {
    b_.offer({assumptions_[assumed_], map::kKindDecision, assumed_});
    ++assumed_;
  } else if (complete) {
    end_with(regs::core::kClaimSat);
    unwind_to(State::kDone, true);
  } else if (b_.order.settled()) {
    b_.offer({b_.order.best(), map::kKindDecision, assumed_}, true);
  }
  return map::kPhaseDecide;
}

void Search::do_chores() {
  if (b_.schedule.restart_due) {
    events_ |= 1U << map::kCountRestarts;
    b_.schedule.restart();
  }
  if (b_.trail.at_root && b_.schedule.clean_due) {
    events_ |= 1U << map::kCountCleanups;
    b_.schedule.clean();
    b_.cleaner.start(b_.variables, false);
    state = State::kClean;
  } else if (b_.trail.at_root && b_.order.old()) {
    aged_ = 0;
    state = State::kAge;
  } else {
    unwind_to(State::kRest, false);
  }
}

void Search::unwind_to(State next, bool stream_model) {
  after_ = next;
  model_ = stream_model;
  state = b_.trail.at_root ? next : State::kBackjump;
}

void Search::undo(bool bump) {
  const Entry& entry = b_.trail.pop();
  if (bump) b_.order.bump(entry.literal / 2);
  b_.order.free(entry.literal);
  b_.touching = true;
  if (entry.kind == map::kKindDecision) assumed_ = entry.where;
}

void Search::walk() {
  const Walker::Step step = b_.walker.step();
  const Word top = b_.trail.size - 1;
  if (step == Walker::Step::kUndo || step == Walker::Step::kUndoAndFailed)
    undo(b_.walker.marked(top));
  if (step == Walker::Step::kFailed || step == Walker::Step::kUndoAndFailed)
    state = State::kConclude;
  if (step != Walker::Step::kFound) return;
  b_.learner.found(b_.trail.at(top).literal ^ 1, b_.minimiser.size);
  b_.stream.emit(map::kWordLiteral, b_.learner.asserting);
  b_.minimiser.end_walk();
  state = State::kFound;
}

void Search::backjump() {
  if (model_) b_.stream.report(map::kWordLiteral, b_.trail.at(b_.trail.size - 1).literal);
  const bool ends_level = b_.trail.base == b_.trail.size - 1;
  undo(std::exchange(bump_top_, false));
  const auto& highest = b_.minimiser.highest;
  const bool arrived = after_ == State::kAssert && highest && b_.trail.base <= *highest;
  if (ends_level && (b_.trail.at_root || arrived)) state = after_;
}

void Search::assert_clause() {
  state = State::kPropagate;
  const Word literal = b_.learner.asserting;
  if (!b_.minimiser.highest) {
    b_.stream.emit(map::kWordEnd, map::kEndStep);
    b_.offer({literal, map::kKindFact, literal});
  } else if (!b_.learner.cancelled) {
    b_.offer({literal, map::kKindRow, b_.learner.address});
  }
}

}  // namespace satfab::systemc::sparse
