#pragma once

#include "satfab/common/option.hpp"
#include "satfab/sweep/plan.hpp"

namespace satfab::cli {

/// Gives each hardware side that has a core its memory bits, and what --cost asks for, measuring
/// `jobs` cores at a time. A core that fails keeps the cause. Returns early after Ctrl-C.
void add_costs(const OptionValues& values, int jobs, sweep::ComparePlan& plan);

}  // namespace satfab::cli
