#pragma once

#include "satfab/systemc/sparse/minimiser.hpp"

namespace satfab::systemc::sparse {

/// Walks the trail from a conflict; the twin of sparse_walker.v. It counts the open marks of the
/// level, where the RTL follows the lowest.
class Walker {
 public:
  enum class State { kIdle, kSettle, kWalk, kScan };
  enum class Step { kWait, kUndo, kFound, kFailed, kUndoAndFailed };

  Walker(const Shape& shape, const Trail& trail, std::vector<Bank>& banks, Reader& reader,
         Minimiser& minimiser, Stream& stream)
      : trail_(trail),
        banks_(banks),
        reader_(reader),
        minimiser_(minimiser),
        stream_(stream),
        marks_(shape.places) {}

  void clear() {
    state = State::kIdle;
    marking_.reset();
  }
  void forget(Word position) { marks_[position] = false; }
  bool marked(Word position) const { return marks_[position]; }

  void start(const Entry& conflict) {
    assuming_ = conflict.kind == map::kKindDecision;
    floor_ = assuming_ ? trail_.root_size : trail_.base;
    open_ = 0;
    minimiser_.begin_walk();
    state = State::kSettle;
    resolve(conflict);
    if (conflict.kind != map::kKindRow) reader_.locate(conflict.literal);
  }

  /// One clock. Says what becomes of the trail's top entry.
  Step step() {
    if (marking_) minimiser_.meet(*std::exchange(marking_, std::nullopt));
    if (reader_.valid) mark(reader_.position);
    switch (state) {
      case State::kSettle:
        state = trail_.at_root ? State::kIdle : State::kWalk;
        return trail_.at_root ? Step::kFailed : Step::kWait;
      case State::kWalk:
        return stream_.room ? walk() : Step::kWait;
      default:
        if (reader_.ending()) state = State::kSettle;
        return Step::kWait;
    }
  }

  State state = State::kIdle;

 private:
  /// A long reason names its own literal too, which is undone by then.
  void mark(Word position) {
    if (position < floor_) {
      if (position >= trail_.root_size) marking_ = position;
    } else if (position < trail_.size && !std::exchange(marks_[position], true)) {
      ++open_;
    }
  }

  void resolve(const Entry& entry) {
    stream_.explain(entry);
    if (entry.kind == map::kKindNode) {
      mark(entry.first);
      mark(entry.second);
    } else if (entry.kind == map::kKindRow) {
      banks_[entry.where % 8].row(entry.where / 8).age = 0;
      reader_.start(entry.where);
      state = State::kScan;
    }
  }

  Step walk() {
    const Word top = trail_.size - 1;
    if (marks_[top]) {
      if (--open_ == 0 && !assuming_) {
        state = State::kIdle;
        return Step::kFound;
      }
      resolve(trail_.at(top));
    }
    if (!assuming_ || top != trail_.root_size) return Step::kUndo;
    state = State::kIdle;
    return Step::kUndoAndFailed;
  }

  const Trail& trail_;
  std::vector<Bank>& banks_;
  Reader& reader_;
  Minimiser& minimiser_;
  Stream& stream_;
  Ram<bool> marks_;
  bool assuming_ = false;
  Word floor_ = 0, open_ = 0;
  std::optional<Word> marking_;
};

}  // namespace satfab::systemc::sparse
