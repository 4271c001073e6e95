#pragma once

#include <filesystem>

#include "satfab/sweep/plan.hpp"

namespace satfab::sweep {

/// Reads a formula and runs one side on it, or on the copy that the seed `shuffle` makes. Failures
/// are reported in the row. It is for a worker process, which SIGALRM ends if the run ignores its
/// time limit.
compare::Row run_one(const ComparePlan& plan, const ComparePlan::Entry& entry,
                     const std::filesystem::path& file, std::optional<std::uint64_t> shuffle);

}  // namespace satfab::sweep
