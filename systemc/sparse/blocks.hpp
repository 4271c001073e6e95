#pragma once

#include "satfab/systemc/sparse/cleaner.hpp"
#include "satfab/systemc/sparse/commit.hpp"
#include "satfab/systemc/sparse/nodes.hpp"
#include "satfab/systemc/sparse/walker.hpp"

namespace satfab::systemc::sparse {

/// The blocks that the loader and the search work on; with those two, the twin of sparse_core.v.
struct Blocks {
  /// What the search's state says to the blocks in a clock.
  struct Orders {
    bool halted;
    bool skip;        ///< Propagation will go on from the trail's end,
    bool rewind;      ///< or from its start.
    bool trail_free;  ///< The minimiser may read it.
    bool hurry;       ///< A conflict waits for the minimiser.
  };

  explicit Blocks(const Shape& given);
  Blocks(const Blocks&) = delete;
  Blocks& operator=(const Blocks&) = delete;

  bool drained() const;
  bool quiet() const;
  /// The search's or the loader's offer in this clock.
  void offer(const Entry& entry, bool is_guess = false) {
    offered_ = entry;
    guess_ = is_guess;
  }

  void clear();
  /// The edge.
  void step(const Orders& orders);

  const Shape shape;
  Trail trail{shape};
  Order order{shape};
  Stream stream{shape};
  Nodes nodes{shape, trail};
  std::vector<Bank> banks;
  Writer writer{shape, banks};
  Cleaner cleaner{banks, writer, stream};
  Schedule schedule{shape};
  Reader reader{trail, banks};
  Learner learner{shape, banks, writer, stream, schedule};
  Minimiser minimiser{shape, trail, order, reader, learner, stream, schedule};
  Walker walker{shape, trail, banks, reader, minimiser, stream};
  Commit commit;
  Word variables = 0;
  bool touching = false;   ///< This clock undoes or declares something.
  bool dismissed = false;  ///< This clock takes the conflict up.

 private:
  std::optional<Entry> offered_;
  bool guess_ = false;
};

}  // namespace satfab::systemc::sparse
