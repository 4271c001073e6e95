#pragma once

#include <memory>

#include "satfab/common/core_config.hpp"
#include "satfab/sim/clocked_core.hpp"

namespace satfab::sim {

/// The sparse core's model, clocked by plain calls. SystemcCore runs the same object inside its
/// SystemC module, where the kernel takes most of each clock's time.
std::unique_ptr<ClockedCore> make_sparse_model_core(const CoreConfig& config);

}  // namespace satfab::sim
