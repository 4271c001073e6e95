#pragma once

#include "satfab/common/option.hpp"
#include "satfab/embed/call_log.hpp"

namespace satfab::cli::solving {

/// What a run prints and records, where `satfab FILE` differs from `satfab solve`.
struct Manner {
  bool comments = true;
  bool model = true;
  /// The queries of a `p inccnf` file are cubes: they end at the first model, with one answer.
  bool cubes = false;
  embed::CallLog* log = nullptr;
};

/// Solves FILE as the flags of flags.hpp say, and returns the exit code.
int run(const OptionValues& values, const Manner& manner);

/// The `s` line, and the model if that is wanted.
void print_answer(const Solution& solution, const Manner& manner);

}  // namespace satfab::cli::solving
