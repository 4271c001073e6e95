#include <fmt/core.h>

#include <memory>

#include "satfab/cli/command.hpp"
#include "satfab/cli/compare/board.hpp"
#include "satfab/cli/compare/cores.hpp"
#include "satfab/cli/compare/costs.hpp"
#include "satfab/cli/compare/outputs.hpp"
#include "satfab/cli/compare/planner.hpp"
#include "satfab/common/digest.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/report/compare/clocks.hpp"
#include "satfab/report/compare/merge.hpp"
#include "satfab/sweep/sweep.hpp"
#include "satfab/sweep/workers.hpp"

namespace satfab::cli {
namespace comparing {
namespace {

using sweep::ComparePlan;
using sweep::Journal;
using sweep::Paths;

constexpr int kExitInterrupted = 130;
constexpr const char* kInputs = "FILES_OR_FOLDERS";

/// The flags that say what is run, and that a merge therefore has no use for.
std::vector<Option> run_flags() {
  // clang-format off
  std::vector<Option> table{
    {"--engine", "E[,E...]", "The engines, all or none (default: those of --config, else fabric)",
     {}, true},
    {"--backend", "B[,B...]",
     "Of software, systemc, rtl, lockstep and board (default systemc,software)", {}, true},
    {"--peers", "P[,P...]", 
     "Of minisat, cadical and any solver as NAME=COMMAND, or none (default: those built in)",
     {}, true},
    {"--config", "NAME|FILE.yaml", "A core; give several to compare them (default: sized to each formula)",
     {}, true},
    {"--vary", "KEY=A,B,...", "Make a side for each combination of these values of a core's parameters",
     {}, true},
    {"--max-cores", "N",
     fmt::format("Refuse more combinations than this (default {})", Variations::kDefaultLimit)},
    {"--cost", "memory|BOARD",
     "Count each core's memory bits; for a board's family, also its logic and block RAMs"},
    {"--board", "NAME|FILE", "Take this board's routed clock, and add a model of its link"},
    {"--timeout", "SECONDS",
     fmt::format("Wall-clock limit of each run (default {})", ComparePlan::kDefaultSeconds)},
    {"--repeats", "N",
     fmt::format("Time short software runs N times (default {})", ComparePlan::kDefaultRepeats)},
    {"--shuffles", "N", "Also run N shuffled copies of each formula, for confidence intervals"},
    {"--seed", "N", "The seed of the first shuffled copy (default 1)"},
    {"--relaxed", "", "Accept fewer clauses than a header declares"},
    {"--jobs", "N", "Runs at a time (default: one for each processor)"},
    {"--shard", "K/N", "Take only the K-th of N shares of the files, counting from 1"},
    {"--journal", "FILE", "Resume from this file, and keep it (default: one in the cache)"},
    {"--fresh", "", "Do not resume"},
  };
  // clang-format on
  for (const Option& option : passed_on_flags()) table.push_back(option);
  return table;
}

std::vector<Option> flags() {
  // clang-format off
  std::vector<Option> table{
    {kInputs, "", "Formulas, and folders to search for .cnf and .dimacs files", {}, true, true},
    {"--json", "FILE", "Write the comparison as JSON; - is standard output"},
    {"--csv", "FILE", "Write one line for each run"},
    {"--html", "FILE", "Write a page with plots and a sortable table"},
    {"--save-cores", "FOLDER", "Write each explored core as a file for --config"},
    {"--summary", "", "Print the summary without the table of runs"},
    {"--clock", "MHZ", "The hardware's clock (default: the core's recorded one, else 100, assumed)"},
    {"--merge", "", "Run nothing, and join the results of earlier --json runs"},
  };
  // clang-format on
  for (const Option& option : run_flags()) table.push_back(option);
  return table;
}

void set_clocks(compare::Comparison& comparison,
                const std::function<compare::Clock(const CoreConfig&)>& clock_of) {
  for (compare::Row& row : comparison.rows) {
    for (compare::Run& run : row.runs) {
      if (run.cycles && run.config) run.clock = clock_of(*run.config);
    }
  }
}

void set_energies(compare::Comparison& comparison, const compare::RecordedClocks& recorded) {
  for (compare::Row& row : comparison.rows) {
    for (compare::Run& run : row.runs) {
      if (run.cycles && run.config) run.energy = recorded.energy_of(*run.config);
    }
  }
}

/// Without --journal, the same command in the same folder finds the same one in the cache.
std::unique_ptr<Journal> open_journal(const OptionValues& values) {
  const bool fresh = values.has("--fresh");
  if (values.has("--journal")) return std::make_unique<Journal>(values.text("--journal"), fresh);
  try {
    Digest command;
    command.add(std::filesystem::current_path().native());
    for (const char* flag : {kInputs, "--shard", "--engine", "--backend", "--config", "--board",
                             "--peers", "--shuffles", "--seed", "--vary"}) {
      for (const std::string& value : values.all(flag)) command.add(flag).add(value);
    }
    const std::filesystem::path folder = cache_folder() / "compare";
    std::filesystem::create_directories(folder);
    return std::make_unique<Journal>(folder / (command.text() + ".journal"), fresh);
  } catch (const std::exception& error) {
    tell_user(fmt::format("warning: this run cannot be resumed: {}", error.what()));
    return nullptr;
  }
}

int run_merge(const OptionValues& values) {
  for (const Option& option : run_flags()) {
    if (values.has(option.name)) throw Error("--merge runs nothing, so it takes no " + option.name);
  }
  const Paths files = sweep::list_files(values.all(kInputs), {".json"});
  const CompareOutputs outputs(values, files);
  compare::Comparison comparison = compare::merge(files);
  outputs.check_cores(comparison.sides);
  if (const auto clock = given_clock(values)) {
    if (comparison.settings.count(compare::kLinkSetting) != 0) {
      throw Error("a result of --board holds for its own clock only; run it again with --clock");
    }
    set_clocks(comparison, [&](const CoreConfig&) { return *clock; });
  }
  outputs.write(comparison);
  outputs.print(comparison);
  const std::vector<std::string> missing = compare::missing_shards(comparison);
  for (const std::string& shard : missing) tell_user("error: the merge lacks shard " + shard);
  return missing.empty() && comparison.errors() == 0 ? 0 : 1;
}

std::vector<compare::Side> plan_sides(const ComparePlan& plan) {
  std::vector<compare::Side> sides;
  sides.reserve(plan.entries.size());
  for (const auto& entry : plan.entries) sides.push_back(entry.side);
  return sides;
}

int run_sweep(const OptionValues& values) {
  ComparePlan plan = plan_from(values);
  const auto clock = given_clock(values);
  const compare::RecordedClocks recorded(data_folder() / "hw" / "results");
  const auto jobs = static_cast<int>(values.integer("--jobs", sweep::usable_processors(), 1, 1024));
  const Paths files = sweep::list_files(values.all(kInputs), {".cnf", ".dimacs"});
  const compare::Shard shard = sweep::parse_shard(values.text("--shard", "1/1"), files);
  const CompareOutputs outputs(values, files);
  outputs.check_cores(plan_sides(plan));
  const std::unique_ptr<Journal> journal = open_journal(values);
  add_costs(values, jobs, plan);

  // A board serves one process at a time.
  auto [comparison, resumed, complete] = sweep::run_all(plan, sweep::files_of_shard(files, shard),
                                                        plan.uses_board ? 1 : jobs, journal.get());
  comparison.shards = {shard};
  if (!values.has("--board")) {
    set_clocks(comparison, [&](const CoreConfig& config) {
      return clock ? *clock : recorded.clock_of(config);
    });
  }
  set_energies(comparison, recorded);
  if (complete) outputs.write(comparison);
  outputs.print(comparison);
  if (resumed != 0) tell_user(fmt::format("resumed: {} runs came from the journal", resumed));
  if (!complete) {
    tell_user(journal ? "interrupted; no file was written, and the same command will resume"
                      : "interrupted; no file was written");
    return kExitInterrupted;
  }
  if (journal && !values.has("--journal")) journal->remove();
  return comparison.errors() == 0 ? 0 : 1;
}

int run(const OptionValues& values) {
  return values.has("--merge") ? run_merge(values) : run_sweep(values);
}

}  // namespace
}  // namespace comparing

Command compare_command() {
  return {"compare", "Set hardware cycles beside software engines and peers, over many formulas",
          comparing::flags(), comparing::run};
}

}  // namespace satfab::cli
