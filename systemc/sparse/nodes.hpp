#pragma once

#include <array>

#include "satfab/systemc/sparse/trail.hpp"

namespace satfab::systemc::sparse {

/// The half nodes and their pipeline; the twin of sparse_nodes.v and its lanes.
class Nodes {
 public:
  struct Half {
    Word v = 0;
    Word w = 0;
    Word forbidden = 0;
  };
  /// Words first to end - 1.
  struct List {
    Word first = 0;
    Word end = 0;
  };

  Nodes(const Shape& shape, const Trail& trail)
      : lanes_(shape.lanes), trail_(trail), halves_(shape.nodes), lists_(2 * shape.places) {}

  void store(Word address, const Half& half) {
    if (address % lanes_ == 0) {
      for (Word lane = 1; lane < lanes_; ++lane) halves_[address + lane] = {};
    }
    halves_[address] = half;
  }
  void set_list(Word literal, const List& list) { lists_[literal] = list; }

  bool offers() const { return slots != 0; }
  const Entry& offer() const { return offers_[__builtin_ctz(slots)]; }
  bool quiet() const {
    return next_ == trail_.size && !head && running_.first == running_.end && !fetching_ && !look &&
           slots == 0;
  }

  /// Moves the place on the trail from which literals are taken.
  void seek(Word next) { next_ = next; }
  void halt() {
    head = fetching_ = look = false;
    running_ = {};
    slots = 0;
  }
  /// `committed` is the literal that this edge puts on the trail, if any.
  void step(const Word* committed);

  bool head = false;
  bool look = false;
  Word slots = 0;

 private:
  struct Visit {
    Word word = 0;
    Word trigger = 0;
  };

  void evaluate(Word address, Word lane);

  const Word lanes_;
  const Trail& trail_;
  Ram<Half> halves_;
  Ram<List> lists_;
  Word next_ = 0;
  List head_list_, running_;
  Word head_trigger_ = 0, running_trigger_ = 0;
  bool fetching_ = false;
  Visit fetched_, looked_;
  std::array<Entry, 16> offers_;
};

}  // namespace satfab::systemc::sparse
