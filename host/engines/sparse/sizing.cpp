#include "satfab/engines/sparse/sizing.hpp"

#include <fmt/core.h>

#include "satfab/common/misfit.hpp"
#include "satfab/engines/sparse/node_room.hpp"

namespace satfab::sparse {
namespace {

/// What a formula takes of a core's memories.
struct Demand {
  std::int64_t nodes = 0;
  std::int64_t rows = 0;  ///< In the fullest bank.
};

/// Short clauses beyond `nodes` half nodes take rows.
Demand demand(const Formula& formula, const CoreConfig& config, std::int64_t nodes) {
  ClauseBatch batch;
  for (std::size_t index = 0; index < formula.size(); ++index) batch.add(formula.clause(index), 0);
  NodeRoom room(nodes, config.get("lanes"));
  const Spill spill = room.admit(batch, formula.variables());
  const std::int64_t width = config.get("row_literals");
  std::vector<std::int64_t> rows(config.get("banks"));
  for (std::size_t index = 0; index < batch.size(); ++index) {
    if (!spill.in_rows(batch, index)) continue;
    const auto size = static_cast<std::int64_t>(batch.clause(index).size());
    *std::min_element(rows.begin(), rows.end()) += (size + width - 1) / width;
  }
  return {room.used(), *std::max_element(rows.begin(), rows.end())};
}

const CoreDescription::Parameter& limits_of(const std::string& key) {
  const auto& all = describe_core("sparse").parameters;
  return *std::find_if(all.begin(), all.end(), [&](const auto& one) { return one.key == key; });
}

std::int64_t power_of_two_from(std::int64_t least) {
  std::int64_t value = 1;
  while (value < least) value *= 2;
  return value;
}

}  // namespace

void refuse(const CoreConfig& config, const std::string& key, std::int64_t needed) {
  const auto& limits = limits_of(key);
  const std::string advice =
      needed > limits.max ? "no core has that, so try --backend software"
                          : fmt::format("try a --config file with '{}: {}', or no --config", key,
                                        limits.power_of_two ? power_of_two_from(needed) : needed);
  throw Misfit(fmt::format("the formula needs {} {}, and {} holds {}; {}", needed, key, config.name,
                           config.get(key), advice));
}

void check_variables(int variables, const CoreConfig& config) {
  if (variables > config.variables()) refuse(config, "variables", variables);
}

void check_fit(const Formula& formula, const CoreConfig& config) {
  check_variables(formula.variables(), config);
  if (demand(formula, config, config.get("nodes")).rows <= config.get("rows")) return;
  const Demand needed = demand(formula, config, limits_of("nodes").max);
  if (needed.rows > config.get("rows")) refuse(config, "rows", needed.rows);
  refuse(config, "nodes", needed.nodes);
}

CoreConfig size_for(const Formula& formula) {
  const auto sized = [](const char* key, std::int64_t least) {
    return std::clamp(power_of_two_from(least), limits_of(key).preset, limits_of(key).max);
  };
  const std::int64_t variables = sized("variables", formula.variables());
  const CoreConfig base = make_config("sparse", {{"variables", variables}});
  check_variables(formula.variables(), base);
  const Demand needed = demand(formula, base, limits_of("nodes").max);
  CoreConfig config = make_config("sparse", {{"variables", variables},
                                             {"nodes", sized("nodes", needed.nodes)},
                                             {"rows", sized("rows", 2 * needed.rows + variables)}});
  if (needed.rows > config.get("rows")) refuse(config, "rows", needed.rows);
  return config;
}

std::int64_t bank_literals(const CoreConfig& config) {
  return config.get("banks") * config.get("rows") * config.get("row_literals");
}

void report_full(const std::string& holder, Outcome& outcome) {
  outcome.stopped = "memory full";
  outcome.notes.push_back(fmt::format(
      "learned clauses do not fit {} even after clean-ups; raise 'rows' in the configuration",
      holder));
}

}  // namespace satfab::sparse
