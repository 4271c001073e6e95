#pragma once

#include "satfab/common/option.hpp"
#include "satfab/sweep/plan.hpp"

namespace satfab::cli {

/// Adds the sides that --peers asks for. Throws an Error for a name or a command that is unusable.
void add_peers(const OptionValues& values, sweep::ComparePlan& plan);

}  // namespace satfab::cli
