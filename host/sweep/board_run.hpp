#pragma once

#include "satfab/sweep/plan.hpp"

namespace satfab::sweep {

/// Solves as the `board` backend does, with `core` behind a model of the board's link; see
/// docs/link-model.md. It sets the run's clock and `timed_seconds`. The Solution's cycles include
/// the stalls that the link causes.
Solution solve_on_board(const ComparePlan& plan, const ComparePlan::Board& board,
                        const std::shared_ptr<Bus>& core, const Formula& formula,
                        const SolveOptions& options, compare::Run& run);

/// Divides a modelled run's time among compare::kParts. `working` is the time in which the core was
/// busy and not stalled, and `phases` is Solution::seconds.
compare::Parts divide_time(const LinkTimes& times, double working,
                           const std::map<std::string, double>& phases);

}  // namespace satfab::sweep
