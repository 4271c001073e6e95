#pragma once

#include "satfab/systemc/sparse/trail.hpp"

namespace satfab::systemc::sparse {

/// The check and set stages; the twin of sparse_commit.v.
struct Commit {
  bool checking = false;
  bool guess = false;
  Entry checked;

  bool touched = false;  ///< The last edge gave a variable its value, or took it away.
  bool appended = false;
  bool conflict = false;
  Entry last;  ///< What was last checked: the conflict, if there is one.

  bool quiet() const { return !checking && !touched; }
  void clear() { checking = touched = appended = conflict = false; }

  /// Judges the literal in the check stage. True if it goes on the trail.
  bool check(const Trail& trail) {
    if (!checking || conflict) return false;
    last = checked;
    if (!trail.holds(last.literal ^ 1)) return !trail.holds(last.literal);
    conflict = !guess;
    return false;
  }
};

}  // namespace satfab::systemc::sparse
