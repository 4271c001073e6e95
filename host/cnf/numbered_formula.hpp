#pragma once

#include <vector>

#include "satfab/cnf/formula.hpp"

namespace satfab {

/// A formula that was made from the user's, with the names of its variables and clauses in the
/// proof.
struct NumberedFormula {
  Formula formula;
  /// Element v - 1 is variable v's number in the user's formula. Numbers above that formula's own
  /// belong to variables that the simplifier added.
  std::vector<int> external;
  std::vector<ClauseId> ids;  ///< Each clause's number in the proof.
  ClauseId next_id = 1;       ///< The first number that the proof has not used.
};

}  // namespace satfab
