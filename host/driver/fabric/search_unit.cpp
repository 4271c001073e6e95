#include "satfab/driver/fabric/search_unit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "satfab/common/error.hpp"
#include "satfab/common/misfit.hpp"
#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/fabric.hpp"
#include "satfab/engines/fabric/clause_index.hpp"

namespace satfab::search_unit {
namespace {

namespace map = regs::fabric;

std::uint32_t pack(int a, int b, int c) {
  return map::kClauseA.put(a) | map::kClauseB.put(b) | map::kClauseC.put(c);
}

/// A counting sort, by keys below `keys`.
template <typename Key>
void sort_stably(std::vector<std::uint32_t>& words, std::size_t keys, const Key& key) {
  std::vector<std::uint32_t> starts(keys + 1);
  for (const std::uint32_t word : words) ++starts[key(word) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> sorted(words.size());
  for (const std::uint32_t word : words) sorted[starts[key(word)]++] = word;
  words.swap(sorted);
}

Literal decode_event(std::uint32_t word) {
  if (map::kTraceConflict.test(word)) return Trace::kConflict;
  const auto literal = static_cast<int>(map::kTraceLiteral.get(word));
  return literal % 2 == 1 ? literal / 2 + 1 : -(literal / 2 + 1);
}

void load_biases(Bus& bus, const Problem& problem) {
  std::vector<std::uint32_t> words((problem.variables + 7) / 8);
  for (int literal = 0; literal < 2 * problem.variables; ++literal) {
    const auto bias = static_cast<std::uint32_t>(problem.bias(literal / 2, literal % 2 == 1));
    words[literal / 16] |= bias << (literal % 16 * 2);
  }
  for (std::uint32_t index = 0; index < words.size(); ++index) {
    if (words[index] != 0) bus.write(map::kBiases + index, words[index]);
  }
}

/// Each variable's two admitted bits.
std::vector<std::uint8_t> read_singles(Bus& bus, int variables) {
  const auto words = bus.read_block(map::kSingles, (variables + 15) / 16);
  std::vector<std::uint8_t> singles(variables);
  for (int v = 0; v < variables; ++v) singles[v] = words[v / 16] >> (v % 16 * 2) & 3;
  return singles;
}

std::uint32_t read_node(Bus& bus, int a, int b, int c) {
  bus.write(map::kNodeSelect, pack(2 * a, 2 * b, 2 * c));
  return bus.read(map::kNode);
}

NodeTable read_table(Bus& bus, const Problem& problem) {
  const bool has_triples = map::kFeaturesTriples.test(bus.read(map::kFeatures));
  const auto singles = read_singles(bus, problem.variables);
  NodeTable table(problem.variables);
  for (int a = 0; a < problem.variables; ++a) {
    table.at(a) = singles[a];
    for (int b = a + 1; b < problem.variables; ++b) {
      table.at(a, b) = map::kNodePair.get(read_node(bus, a, b, b));
      for (int c = b + 1; has_triples && c < problem.variables; ++c) {
        table.at(a, b, c) = map::kNodeTriple.get(read_node(bus, a, b, c));
      }
    }
  }
  if (!has_triples) {
    table.impose(problem);
    table.scatter();
  }
  return table;
}

}  // namespace

std::vector<std::uint32_t> clause_words(const Problem& problem) {
  std::vector<std::uint32_t> words;
  words.reserve(problem.clauses.size());
  for (const ShortClause& clause : problem.clauses) {
    // A literal's code is also the value that the clause forbids.
    const fabric::Codes codes = fabric::normalize(clause);
    if (codes.size == 0) continue;
    const auto value = [&](std::uint32_t place) {
      return static_cast<int>(codes.at[std::min(place, codes.size - 1)]);
    };
    words.push_back(pack(value(0), value(1), value(2)));
  }
  // By node, then by signs. Comparing would take as long as the core's whole solve.
  sort_stably(words, 8, [](std::uint32_t word) {
    return map::kClauseA.get(word) % 2 + map::kClauseB.get(word) % 2 * 2 +
           map::kClauseC.get(word) % 2 * 4;
  });
  for (const regs::Field field : {map::kClauseA, map::kClauseB, map::kClauseC}) {
    sort_stably(words, static_cast<std::size_t>(problem.variables),
                [&](std::uint32_t word) { return field.get(word) / 2; });
  }
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return words;
}

void check_variables(const Problem& problem, std::int64_t capacity, const std::string& holder) {
  if (problem.variables <= capacity) return;
  constexpr int kLargestCore = 1 << (map::kClauseA.width - 1);
  std::string advice = "try --engine sparse";
  if (problem.variables <= fabric::kMaxVariables) advice += ", or --backend software";
  if (problem.variables <= kLargestCore) advice = "try a larger --config, or --backend software";
  throw Misfit(fmt::format(
      "the formula needs {} variables, counting any that split long clauses, and {} holds {}; {}",
      problem.variables, holder, capacity, advice));
}

std::int64_t variables_for(const Problem& problem, const std::string& engine) {
  for (const auto& parameter : describe_core(engine).parameters) {
    if (parameter.key != "variables") continue;
    check_variables(problem, parameter.max, "the largest " + engine + " core");
    return std::max<std::int64_t>(problem.variables, parameter.min);
  }
  throw Error("the description of the " + engine + " core has no 'variables'");
}

std::map<std::string, std::int64_t> read_parameters(Bus& bus) {
  return {{"variables", regs::core::kIdentityCapacity.get(bus.read(regs::core::kIdentity))},
          {"trace_depth", 1 << map::kFeaturesTraceLog2.get(bus.read(map::kFeatures))}};
}

void load(Bus& bus, const Problem& problem, const RunOptions& options,
          const CoreConfig& /*config*/) {
  if (!options.search) bus.write(map::kMode, map::kModeNoSearch.mask());
  load_biases(bus, problem);
  const bool streams =
      bus.writes_every_clock() && map::kFeaturesStream.test(bus.read(map::kFeatures));
  bus.write_stream(streams ? map::kClauseStream : map::kClause, clause_words(problem));
}

void drain(Bus& bus, const CoreConfig& config, Outcome& outcome) {
  if (!outcome.trace) outcome.trace.emplace();
  Trace& trace = *outcome.trace;
  const auto depth = static_cast<std::uint64_t>(config.get("trace_depth"));
  const std::uint32_t head = bus.read(map::kTraceHead);
  std::uint64_t waiting = static_cast<std::uint16_t>(head - trace.size());
  if (waiting > depth) {
    throw Error(fmt::format("the core reports {} events in a ring of {}", waiting, depth));
  }
  if (waiting == 0) return;
  while (waiting > 0) {
    const std::uint64_t start = trace.size() % depth;
    const std::uint64_t count = std::min(waiting, depth - start);
    for (const std::uint32_t word : bus.read_block(map::kTrace + start, count)) {
      trace.push(decode_event(word));
    }
    waiting -= count;
  }
  bus.write(map::kTraceTail, head);
}

void collect(Bus& bus, const Problem& problem, const RunOptions& options,
             const CoreConfig& /*config*/, Outcome& outcome) {
  static_assert(map::kRoundsHi == map::kRoundsLo + 1 && map::kStalls == map::kRoundsLo + 2);
  const auto words = bus.read_block(map::kRoundsLo, 3);
  Counters& counters = outcome.counters;
  counters["rounds"] = std::uint64_t{words[1]} << 32 | words[0];
  counters["stall_cycles"] = words[2];
  std::uint64_t conflicts = 0;
  outcome.trace.value().for_each([&](Literal event) {
    conflicts += event == Trace::kConflict ? 1 : 0;
    return true;
  });
  counters["conflicts"] = conflicts;
  counters["decisions"] = outcome.trace->size() - conflicts;

  if (outcome.claim == Status::kSatisfiable && options.search) {
    Model& model = outcome.model.emplace();
    for (const std::uint8_t node : read_singles(bus, problem.variables)) model.push_back(node == 2);
  }
  if (options.want_table) outcome.table = read_table(bus, problem);
}

}  // namespace satfab::search_unit
