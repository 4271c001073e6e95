#pragma once

#include <string>

#include "satfab/cli/solve/run.hpp"
#include "satfab/cnf/dimacs.hpp"
#include "satfab/common/option.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/solver/solve.hpp"

namespace satfab::cli::solving {

/// Prints an answer for each query of a `p inccnf` file, and returns the last one's exit code.
/// `json` may be null. Throws for an engine or a flag that is not for such files.
int answer_queries(const OptionValues& values, const SolveOptions& options, const std::string& name,
                   const Formula& formula, const ReadInfo& info, OutputFile* json,
                   const Manner& manner);

}  // namespace satfab::cli::solving
