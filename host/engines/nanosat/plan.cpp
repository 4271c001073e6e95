#include "satfab/engines/nanosat/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "satfab/common/error.hpp"
#include "satfab/common/misfit.hpp"

namespace satfab::nanosat {
namespace {

Code starting_literal(const Problem& problem, const OptionValues& values) {
  if (!values.has("--start")) return 0;
  constexpr std::int64_t kAny = std::numeric_limits<Literal>::max();
  const auto start = static_cast<Literal>(values.integer("--start", 1, -kAny, kAny));
  for (Literal variable = 1; variable <= problem.variables; ++variable) {
    if (to_external(problem, variable) == std::abs(start)) {
      return encode(start < 0 ? -variable : variable);
    }
  }
  throw Error(
      fmt::format("--start takes a literal of the formula, such as 1 or -1, not {}", start));
}

/// The value of a parameter of the configuration, which must cover what is needed.
std::uint64_t capacity(const CoreConfig& config, const std::string& key, std::uint64_t needed) {
  const auto held = static_cast<std::uint64_t>(config.get(key));
  if (needed <= held) return held;
  throw Misfit(
      fmt::format("this run needs {0} {1}, and {2} holds {3}; raise `{1}` in a --config file, or "
                  "use --backend software without --config",
                  needed, key, config.name, held));
}

}  // namespace

std::vector<Option> option_table() {
  return {
      {"--start", "LITERAL", "Start from this literal, such as 7 or -7 (default: the first)"},
      {"--all-starts", "", "Run from every literal in turn, and report the best and the worst"},
      {"--pure-literals", "", "First remove the clauses that pure literals satisfy"},
      {"--bubble-up", "", "Move a literal that defeats both x and not-x to the front of the list"},
      {"--datapaths", "N", "Race N datapaths from different literals (default: all of the core's)"},
      {"--max-states", "N", "Give up when a datapath needs to store more than N states"},
  };
}

Plan make_plan(const Problem& problem, const RunOptions& options) {
  const OptionValues& values = options.engine_options;
  // Zero stands for an option that was not given.
  auto datapaths = static_cast<std::uint64_t>(values.integer("--datapaths", 0, 1, kMaxDatapaths));
  auto states = static_cast<std::uint64_t>(values.integer("--max-states", 0, 1, 1LL << 32));
  if (const auto& config = options.config) {
    capacity(*config, "variables", static_cast<std::uint64_t>(problem.variables));
    capacity(*config, "clauses", problem.clauses.size());
    const std::uint64_t all_datapaths = capacity(*config, "datapaths", datapaths);
    const std::uint64_t all_states = capacity(*config, "states", states);
    if (datapaths == 0) datapaths = all_datapaths;
    if (states == 0) states = all_states;
  }
  const auto literals = 2 * static_cast<std::uint64_t>(problem.variables);
  datapaths = std::max<std::uint64_t>(1, std::min(datapaths, literals));
  if (states == 0) states = kDefaultMaxStates / datapaths;

  Plan plan(datapaths, {starting_literal(problem, values), values.has("--bubble-up"), states});
  for (std::size_t path = 1; path < plan.size(); ++path) {
    plan[path].start = advance(plan[0].start, problem.variables, path * literals / datapaths);
  }
  return plan;
}

Literal to_external(const Problem& problem, Literal literal) {
  if (literal == 0 || problem.external.empty()) return literal;
  const int variable = problem.external[std::abs(literal) - 1];
  return literal < 0 ? -variable : variable;
}

}  // namespace satfab::nanosat
