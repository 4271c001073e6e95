#pragma once

#include "satfab/solver/attempt.hpp"
#include "satfab/solver/machine.hpp"

namespace satfab::solver {

/// The attempt of an engine that learns, on a formula with no empty clause. If the simplifier
/// refutes it before any search, the outcome has the claim and no counters.
void run_learning(const Formula& formula, const SolveOptions& options, Machine& machine,
                  PhaseSeconds& seconds, Attempt& attempt);

}  // namespace satfab::solver
