#include <fmt/core.h>

#include <algorithm>

#include "satfab/common/misfit.hpp"
#include "satfab/engines/fabric/clause_index.hpp"
#include "satfab/engines/fabric/search.hpp"

namespace satfab {
namespace fabric {
namespace {

/// The folded core lists each distinct clause under each of its literals, in lists of one length.
std::int64_t list_length(const CoreConfig& config) {
  return config.get("lanes") * config.get("words");
}

void check_lists(const Problem& problem, const CoreConfig& config) {
  const std::int64_t room = list_length(config);
  if (occurrence_bound(problem) <= room) return;
  const ClauseIndex index(problem);
  std::vector<std::int64_t> lengths(index.codes());
  for (const ClauseIndex::Clause& clause : index.clauses()) {
    if (clause.twin != 0) continue;
    for (const Code literal : clause.literals) ++lengths[literal];
  }
  const auto longest = std::max_element(lengths.begin(), lengths.end());
  if (longest == lengths.end() || *longest <= room) return;
  throw Misfit(
      fmt::format("literal {} is in {} clauses, and {} holds {} for each literal; choose a larger "
                  "configuration, or none",
                  external(problem, static_cast<Code>(longest - lengths.begin())), *longest,
                  config.name, room));
}

// Folding changes the order of the work and not the fixpoint, so the search is the fabric's.
Outcome search_folded(const Problem& problem, const RunOptions& options) {
  if (options.config) check_lists(problem, *options.config);
  return search(problem, options);
}

}  // namespace
}  // namespace fabric

Engine folded_engine() {
  Engine engine;
  engine.name = "folded";
  engine.summary = "The node fabric folded onto one pivot variable a step; same decisions";
  engine.run = fabric::search_folded;
  engine.searches = true;
  engine.main_counters = {"rounds", "decisions"};
  engine.has_node_table = true;
  engine.clauses_for_literal = fabric::list_length;
  return engine;
}

}  // namespace satfab
