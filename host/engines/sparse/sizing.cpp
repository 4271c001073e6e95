#include "satfab/engines/sparse/sizing.hpp"

#include <fmt/core.h>

#include "satfab/common/misfit.hpp"
#include "satfab/engines/sparse/node_image.hpp"

namespace satfab::sparse {
namespace {

/// What a formula takes of a core's memories.
struct Demand {
  std::int64_t nodes = 0;
  std::int64_t rows = 0;  ///< In the fullest bank.
};

/// Unless `exact`, clauses that share a node are counted apart, which is quicker.
Demand demand(const Formula& formula, const CoreConfig& config, bool exact) {
  const std::int64_t lanes = config.get("lanes");
  const std::int64_t width = config.get("row_literals");
  std::vector<std::int64_t> rows(config.get("banks"));
  std::vector<std::uint32_t> halves(2 * static_cast<std::size_t>(formula.variables()));
  NodeImage image;
  if (exact) image.declare(formula.variables());
  std::vector<Code> codes;
  for (std::size_t index = 0; index < formula.size(); ++index) {
    if (!normalize(formula.clause(index), codes) || codes.size() < 2) continue;
    const auto size = static_cast<std::int64_t>(codes.size());
    if (codes.size() > kNodeLiterals) {
      *std::min_element(rows.begin(), rows.end()) += (size + width - 1) / width;
    } else if (exact) {
      image.add(codes, 0);
    } else {
      for (const Code literal : codes) halves[literal] += size - 1;
    }
  }
  Demand result{0, *std::max_element(rows.begin(), rows.end())};
  NodeImage::List list;
  for (Code literal = 0; literal < halves.size(); ++literal) {
    if (exact) image.build(literal, list);
    const auto entries =
        static_cast<std::int64_t>(exact ? list.entries.size() : (halves[literal] + 1) / 2);
    result.nodes += (entries + lanes - 1) / lanes * lanes;
  }
  return result;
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
  Demand needed = demand(formula, config, false);
  if (needed.nodes > config.get("nodes")) needed = demand(formula, config, true);
  if (needed.nodes > config.get("nodes")) refuse(config, "nodes", needed.nodes);
  if (needed.rows > config.get("rows")) refuse(config, "rows", needed.rows);
}

CoreConfig size_for(const Formula& formula) {
  const auto sized = [](const char* key, std::int64_t least) {
    return std::clamp(power_of_two_from(least), limits_of(key).preset, limits_of(key).max);
  };
  const std::int64_t variables = sized("variables", formula.variables());
  const CoreConfig base = make_config("sparse", {{"variables", variables}});
  check_variables(formula.variables(), base);
  const Demand needed = demand(formula, base, false);
  CoreConfig config = make_config("sparse", {{"variables", variables},
                                             {"nodes", sized("nodes", needed.nodes)},
                                             {"rows", sized("rows", 2 * needed.rows + variables)}});
  if (needed.nodes > config.get("nodes") || needed.rows > config.get("rows")) {
    check_fit(formula, config);
  }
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
