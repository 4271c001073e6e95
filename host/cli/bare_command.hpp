#pragma once

#include <string>
#include <vector>

#include "satfab/cli/command.hpp"

namespace satfab::cli {

/// `satfab FILE [PROOF]`, the command line that other solvers have. It takes solve's flags too.
Command bare_command();
/// The rows that bare_command() has in addition to solve's.
std::vector<Option> bare_options();

/// The arguments with CaDiCaL's and Kissat's spellings of flags turned into those of the table.
std::vector<std::string> respell_for_bare(std::vector<std::string> arguments);

/// Whether a file or a pipe on standard input holds anything. It waits for a pipe to tell.
bool input_is_offered();

}  // namespace satfab::cli
