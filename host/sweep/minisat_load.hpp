#pragma once

#include <cstdlib>

#include "satfab/cnf/formula.hpp"

// Last, since it defines macros with common names.
#include <minisat/core/Solver.h>

namespace satfab::sweep {

/// Adds the formula to MiniSat by the quickest way that it has, which copies no clause twice.
inline void load_minisat(const Formula& formula, Minisat::Solver& solver) {
  while (solver.nVars() < formula.variables()) solver.newVar();
  Minisat::vec<Minisat::Lit> literals;
  for (std::size_t index = 0; index < formula.size(); ++index) {
    literals.clear();
    for (const Literal literal : formula.clause(index)) {
      literals.push(Minisat::mkLit(std::abs(literal) - 1, literal < 0));
    }
    solver.addClause_(literals);
  }
}

}  // namespace satfab::sweep
