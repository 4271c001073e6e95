// Times the software fabric beside MiniSat, and the proof beside the search.

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "cpu_time.hpp"
#include "satfab/check/lrat_checker.hpp"
#include "satfab/cnf/dimacs.hpp"
#include "satfab/cnf/generate.hpp"
#include "satfab/cnf/narrow.hpp"
#include "satfab/engines/fabric/order.hpp"
#include "satfab/engines/fabric/search.hpp"
#include "satfab/proof/expand.hpp"
#include "satfab/sweep/minisat_load.hpp"

namespace satfab {
namespace {

constexpr const char* kUsage = R"(usage: engine_speed [--passes N] [--seed N] SET...

A SET is a folder of formulas, or sat:VARIABLES:COUNT or unsat:VARIABLES:COUNT for fresh random
3-SAT at the threshold. Each set gives one line of JSON. Its times are CPU seconds, the mean over
the formulas of the least of N passes (default 3) for each proof, and of 2N for the rest:

  minisat_seconds    MiniSat's solve call, with its clauses already added
  search_seconds     the engine's whole run: indexing the clauses, allocating and searching
  prepare_seconds    narrowing the formula, and then order_seconds: renumbering its variables
  proof_seconds      expanding a bare trace and checking it, over the unsatisfiable formulas
  own_proof_seconds  the same from the inferences that the software search has kept

The keys with "over" are ratios of sums over the same formulas.
)";

struct Sample {
  Formula formula;
  Best minisat{};
  Best narrow{};
  Best order{};
  Best search{};
  Best proof{};
  Best own_proof{};
  std::uint64_t decisions = 0;
};

int number(const std::string& text) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < 1) {
    throw Error(fmt::format("'{}' is not a positive number", text));
  }
  return value;
}

bool run_minisat(const Formula& formula, Best& best) {
  Minisat::Solver solver;
  sweep::load_minisat(formula, solver);
  bool satisfiable = false;
  best.time([&] { satisfiable = solver.solve(); });
  return satisfiable;
}

std::vector<Sample> fresh_samples(bool satisfiable, int variables, std::size_t count, int seed) {
  // SATLIB's sizes: 218 clauses on 50 variables, and 4.3 for each variable from 100 on.
  const std::int64_t clauses = variables == 50 ? 218 : std::int64_t{variables} * 43 / 10;
  std::vector<Sample> samples;
  for (auto next = static_cast<std::uint64_t>(seed) << 32; samples.size() < count; ++next) {
    Formula formula = generate::random({variables, clauses}, next);
    Best unused;
    if (run_minisat(formula, unused) == satisfiable) samples.push_back({std::move(formula)});
  }
  return samples;
}

std::vector<Sample> samples_of(const std::string& set, int seed) {
  const std::size_t first = set.find(':');
  const std::size_t second = set.rfind(':');
  const std::string kind = set.substr(0, first);
  if (first != second && (kind == "sat" || kind == "unsat")) {
    return fresh_samples(kind == "sat", number(set.substr(first + 1, second - first - 1)),
                         number(set.substr(second + 1)), seed);
  }
  std::vector<Sample> samples;
  for (const auto& entry : std::filesystem::directory_iterator(set)) {
    if (entry.path().extension() == ".cnf") samples.push_back({read_dimacs(entry.path())});
  }
  if (samples.empty()) throw Error(fmt::format("{} holds no .cnf file", set));
  return samples;
}

void measure(Sample& sample, int pass) {
  const bool satisfiable = run_minisat(sample.formula, sample.minisat);
  Problem problem;
  sample.narrow.time([&] { problem = narrow(sample.formula, Numbering::kSearch); });
  sample.order.time([&] { order_variables(problem); });
  Outcome outcome;
  sample.search.time([&] { outcome = fabric::search(problem, {}); });
  sample.decisions = outcome.counters.at("decisions");
  if (outcome.claim != (satisfiable ? Status::kSatisfiable : Status::kUnsatisfiable)) {
    throw Error("the engine and MiniSat disagree");
  }
  if (satisfiable) return;
  const auto prove = [&](const auto& expand) {
    LratChecker checker(sample.formula);
    if (problem.next_id != static_cast<ClauseId>(sample.formula.size()) + 1) {
      narrow(sample.formula, Numbering::kSearch, &checker);
    }
    expand(problem, *outcome.trace, checker, {});
    if (!checker.refuted()) throw Error("the proof has no empty clause");
  };
  // Only one of the two in each pass, or the first would train the predictor for the second.
  if (pass % 2 == 0) {
    sample.proof.time([&] { prove(expand_trace); });
  } else {
    sample.own_proof.time([&] { prove(expand_refutation); });
  }
}

nlohmann::ordered_json summarize(const std::string& set, const std::vector<Sample>& samples) {
  const auto sum = [&](const auto& value) {
    double total = 0;
    for (const Sample& sample : samples) total += static_cast<double>(value(sample));
    return total;
  };
  const auto count = static_cast<double>(samples.size());
  const double minisat = sum([](const Sample& s) { return s.minisat.seconds; });
  const double search = sum([](const Sample& s) { return s.search.seconds; });
  nlohmann::ordered_json row = {
      {"format", 1},
      {"set", set},
      {"formulas", samples.size()},
      {"decisions", sum([](const Sample& s) { return s.decisions; }) / count},
      {"minisat_seconds", minisat / count},
      {"search_seconds", search / count},
      {"order_seconds", sum([](const Sample& s) { return s.order.seconds; }) / count},
      {"prepare_seconds",
       sum([](const Sample& s) { return s.narrow.seconds + s.order.seconds; }) / count},
      {"search_over_minisat", search / minisat}};
  const double proofs = sum([](const Sample& s) { return s.proof.measured; });
  if (proofs > 0) {
    const double own = sum([](const Sample& s) { return s.own_proof.seconds; });
    const double proof = sum([](const Sample& s) { return s.proof.seconds; });
    const double refuting =
        sum([](const Sample& s) { return s.proof.measured ? s.search.seconds : 0; });
    row["proof_seconds"] = proof / proofs;
    row["proof_over_search"] = proof / refuting;
    row["own_proof_seconds"] = own / proofs;
    row["own_proof_over_search"] = own / refuting;
  }
  return row;
}

void run(const std::vector<std::string>& arguments) {
  int passes = 3;
  int seed = 1;
  std::vector<std::string> sets;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string& argument = arguments[i];
    if ((argument == "--passes" || argument == "--seed") && i + 1 < arguments.size()) {
      (argument == "--passes" ? passes : seed) = number(arguments[++i]);
    } else if (argument.rfind('-', 0) == 0) {
      throw Error(kUsage);
    } else {
      sets.push_back(argument);
    }
  }
  if (sets.empty()) throw Error(kUsage);
  for (const std::string& set : sets) {
    std::vector<Sample> samples = samples_of(set, seed);
    // Whole passes, so that no branch predictor gets to learn one small formula by heart.
    for (int pass = 0; pass < 2 * passes; ++pass) {
      for (Sample& sample : samples) measure(sample, pass);
    }
    fmt::print("{}\n", summarize(set, samples).dump());
    std::fflush(stdout);
  }
}

}  // namespace
}  // namespace satfab

int main(int argc, char** argv) {
  try {
    satfab::run({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  } catch (const Minisat::OutOfMemoryException&) {
    std::fprintf(stderr, "MiniSat ran out of memory\n");
    return 1;
  }
}
