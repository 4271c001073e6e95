#pragma once

#include "satfab/systemc/sparse/blocks.hpp"

namespace satfab::systemc::sparse {

/// The search's state machine; the twin of sparse_search.v.
class Search {
 public:
  enum class State {
    kIdle,
    kPropagate,
    kUnitRead,
    kUnitHint,
    kUnitEnd,
    kRefute,
    kConclude,
    kWalk,
    kFound,
    kBackjump,
    kAssert,
    kRest,
    kClean,
    kPurge,
    kAge,
    kDone
  };

  explicit Search(Blocks& blocks) : b_(blocks), assumptions_(blocks.shape.places) {}

  void clear();
  void assume(Word literal) { assumptions_[assumption_count_++] = literal; }
  void request_purge() { purge_ = true; }
  void keep_root() { keep_ = solved_; }
  /// Call it before step().
  Blocks::Orders orders(bool busy) const;
  /// One clock, before the blocks' edge. Returns the counters that it advances, one bit for each.
  Word step(bool idle, bool busy);

  State state = State::kIdle;
  bool finish = false;
  Word claim = 0;
  bool full = false;

 private:
  /// These three return one of the PHASE constants.
  Word act(bool busy);
  Word take_conflict();
  Word take_fixpoint(bool busy);
  void do_chores();
  void report(bool busy);
  void walk();
  void backjump();
  void assert_clause();
  void undo(bool bump);
  void unwind_to(State next, bool stream_model);
  void count_conflict();
  void end_with(Word its_claim);
  bool unreported() const { return b_.trail.at_root && reported_ != b_.trail.size; }

  Blocks& b_;
  Ram<Word> assumptions_;
  Word assumption_count_ = 0, assumed_ = 0, reported_ = 0, aged_ = 0;
  State after_ = State::kIdle;
  bool purge_ = false, solved_ = false, keep_ = false, model_ = false, bump_top_ = false;
  Word events_ = 0;
};

}  // namespace satfab::systemc::sparse
