#pragma once

#include "satfab/systemc/sparse/learner.hpp"
#include "satfab/systemc/sparse/levels.hpp"
#include "satfab/systemc/sparse/order.hpp"
#include "satfab/systemc/sparse/reader.hpp"

namespace satfab::systemc::sparse {

/// Lists the lower levels' literals, and drops those that follow from the rest while the search
/// goes on; the twin of sparse_minimiser.v and sparse_frames.v.
class Minimiser {
 public:
  enum class State {
    kIdle,
    kWait,
    kSurvey,
    kScan,
    kEnter,
    kFinish,
    kResume,
    kHints,
    kLiterals,
    kClose
  };

  Minimiser(const Shape& shape, const Trail& trail, Order& order, Reader& reader, Learner& learner,
            Stream& stream, Schedule& schedule)
      : trail_(trail),
        order_(order),
        reader_(reader),
        learner_(learner),
        stream_(stream),
        schedule_(schedule),
        most_frames_(shape.places / 2),
        marks_(shape.places),
        list_(shape.places) {}

  void clear();
  void declare(Word position) { marks_[position] = Mark::kNone; }
  void begin_walk() { highest.reset(); }
  /// The walker has this position in its register now.
  void meet(Word position) {
    met_ = position;
    highest = std::max(highest.value_or(0), position);
  }
  void end_walk() { found_ = true; }
  bool busy() const { return state != State::kIdle; }

  /// The edge, after the search's clock. `committing` keeps a bump out of the set stage.
  void step(bool trail_free, bool committing, bool hurry);

  State state = State::kIdle;
  Word size = 0;
  std::optional<Word> highest;  ///< The highest position that the walk has met.

 private:
  enum class Mark : std::uint8_t { kNone, kMember, kKnown, kFailed };
  struct Token {
    bool valid = false;
    bool last = false;  // of its reason
    Word position = 0;
  };
  /// A literal whose reason is being searched.
  struct Frame {
    Word position;
    bool member;  // of the clause
  };

  void collect();
  void survey(bool committing);
  void scan(bool hurry);
  void descend(Frame frame);
  void enter();
  void finish();
  void give_hints();
  void give_literals();
  bool hopeless(Word position) const;
  bool pipeline_empty() const { return !issued_.valid && !shown_.valid && !judged_.valid; }
  void advance(Token entering) {
    judged_ = std::exchange(shown_, std::exchange(issued_, entering));
  }
  /// The list is read backwards.
  Token next_listed() {
    return index_ == size ? Token{} : Token{true, false, list_[size - ++index_]};
  }

  const Trail& trail_;
  Order& order_;
  Reader& reader_;
  Learner& learner_;
  Stream& stream_;
  Schedule& schedule_;
  const Word most_frames_;  // for one clause
  Levels levels_;
  Ram<Mark> marks_;
  Ram<Word> list_;
  std::vector<Frame> stack_;
  std::vector<Word> done_;  // the literals whose marks are to be wiped, each after its antecedents
  std::optional<Word> met_, probed_, appending_;
  Token issued_, shown_, judged_;
  Word index_ = 0, judged_count_ = 0, kept_ = 0, frames_ = 0;
  bool found_ = false, implied_ = false;
};

}  // namespace satfab::systemc::sparse
