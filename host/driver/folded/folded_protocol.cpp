#include <fmt/core.h>

#include <algorithm>

#include "satfab/common/misfit.hpp"
#include "satfab/driver/fabric/search_unit.hpp"
#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/fabric.hpp"
#include "satfab/engines/fabric/clause_index.hpp"

namespace satfab {
namespace folded_driver {
namespace {

namespace map = regs::fabric;

/// The literal that is in the most clauses, which decides how deep the clause store must be.
struct LongestList {
  Literal literal = 0;  ///< As in the user's formula.
  std::int64_t clauses = 0;
};

LongestList longest_list(const Problem& problem) {
  std::vector<std::int64_t> lengths(2 * static_cast<std::size_t>(problem.variables));
  for (const std::uint32_t word : search_unit::clause_words(problem)) {
    const std::uint32_t a = map::kClauseA.get(word);
    const std::uint32_t b = map::kClauseB.get(word);
    const std::uint32_t c = map::kClauseC.get(word);
    ++lengths[a];
    if (b != a) ++lengths[b];
    if (c != b) ++lengths[c];
  }
  const auto longest = std::max_element(lengths.begin(), lengths.end());
  if (longest == lengths.end()) return {};
  const auto forbidden = static_cast<std::size_t>(longest - lengths.begin());
  const int variable = problem.external.at(forbidden / 2);
  return {forbidden % 2 == 0 ? variable : -variable, *longest};
}

/// The configuration's `words`, doubled until the list fits or no core has more.
std::int64_t words_for(const LongestList& list, const CoreConfig& config) {
  const auto& parameters = describe_core("folded").parameters;
  const auto limits = std::find_if(parameters.begin(), parameters.end(),
                                   [](const auto& parameter) { return parameter.key == "words"; });
  std::int64_t words = config.get("words");
  while (words * config.get("lanes") < list.clauses && words < limits->max) words *= 2;
  return words;
}

void check_fit(const Problem& problem, const RunOptions& /*options*/, const CoreConfig& config) {
  search_unit::check_variables(problem, config.variables(), config.name);
  const std::int64_t lanes = config.get("lanes");
  if (fabric::occurrence_bound(problem) <= lanes * config.get("words")) return;
  const LongestList list = longest_list(problem);
  if (list.clauses <= lanes * config.get("words")) return;
  const std::int64_t words = words_for(list, config);
  throw Misfit(fmt::format(
      "literal {} is in {} clauses, and {} holds {} for each literal; try {}--backend software",
      list.literal, list.clauses, config.name, lanes * config.get("words"),
      list.clauses <= lanes * words ? fmt::format("a --config file with 'words: {}', or ", words)
                                    : ""));
}

CoreConfig size_for(const Problem& problem, const RunOptions& options) {
  const std::int64_t variables = search_unit::variables_for(problem, "folded");
  CoreConfig config = make_config("folded", {{"variables", variables}});
  const std::int64_t words = words_for(longest_list(problem), config);
  if (words != config.get("words")) {
    config = make_config("folded", {{"variables", variables}, {"words", words}});
  }
  check_fit(problem, options, config);
  return config;
}

CoreConfig read_config(Bus& bus) {
  auto parameters = search_unit::read_parameters(bus);
  const std::uint32_t array = bus.read(map::kArray);
  parameters["lanes"] = map::kArrayLanes.get(array);
  parameters["words"] = map::kArrayWords.get(array);
  parameters["pair_ram"] = map::kArrayPairRam.get(array);
  return make_config("folded", parameters);
}

}  // namespace
}  // namespace folded_driver

Protocol folded_protocol() {
  Protocol protocol;
  protocol.engine = "folded";
  protocol.asic_config = "folded20";
  protocol.kind = regs::core::kKindFolded;
  protocol.size_for = folded_driver::size_for;
  protocol.read_config = folded_driver::read_config;
  protocol.check_fit = folded_driver::check_fit;
  protocol.load = search_unit::load;
  protocol.drain = search_unit::drain;
  protocol.collect = search_unit::collect;
  return protocol;
}

}  // namespace satfab
