#include "satfab/cli/compare/costs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "satfab/cli/compare/outputs.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/progress.hpp"
#include "satfab/common/text.hpp"
#include "satfab/sweep/workers.hpp"
#include "satfab/synth/core_cost.hpp"

namespace satfab::cli {
namespace costs {
namespace {

/// In a worker.
std::string measure(const synth::CostMeter& meter, const CoreConfig& config) {
  Progress::silence();
  try {
    const synth::CoreCost cost = meter.measure(config);
    return nlohmann::json{{"amounts", cost.amounts}, {"source", printable(cost.source)}}.dump();
  } catch (const std::exception& error) {
    std::string message = error.what();
    std::replace(message.begin(), message.end(), '\n', ' ');
    return nlohmann::json{{"error", printable(message)}}.dump();
  }
}

void absorb(const sweep::Workers::Result& result, compare::Cost& cost) {
  if (!result.failure.empty()) {
    cost.error = result.failure;
    return;
  }
  const auto report = nlohmann::json::parse(result.output);
  if (report.contains("error")) {
    cost.error = report.at("error");
    return;
  }
  cost.amounts.merge(report.at("amounts").get<synth::Amounts>());
  cost.sources.push_back(report.at("source"));
}

/// The sides of one core, on several backends, share a measurement.
using Sides = std::vector<compare::Side*>;

void measure_all(const synth::CostMeter& meter, const std::vector<Sides>& cores, std::size_t jobs) {
  sweep::Workers workers;
  Progress progress;
  for (std::size_t next = 0, done = 0; done < cores.size() && !interrupted();) {
    for (; next < cores.size() && workers.running() < jobs; ++next) {
      workers.start(next,
                    [&] { return measure(meter, cores[next][0]->core.value_or(CoreConfig{})); });
    }
    for (const sweep::Workers::Result& result : workers.collect()) {
      if (interrupted()) return;
      for (compare::Side* side : cores[result.job]) absorb(result, side->cost);
      ++done;
    }
    progress.show(fmt::format("the cost of {} of {} cores", done, cores.size()));
  }
}

}  // namespace
}  // namespace costs

void add_costs(const OptionValues& values, int jobs, sweep::ComparePlan& plan) {
  std::vector<costs::Sides> cores;
  std::string last;
  for (auto& entry : plan.entries) {
    compare::Side& side = entry.side;
    if (!side.core || !side.is_hardware() || !side.invalid.empty()) continue;
    if (cores.empty() || side.core->name != last) cores.emplace_back();
    last = side.core->name;
    cores.back().push_back(&side);
  }
  const std::string wanted = values.text("--cost", "memory");
  std::optional<synth::Board> board;
  if (wanted != "memory") board = synth::load_board(wanted);
  if (cores.empty()) return;

  // The family's Yosys comes first, since installing it may bring the one that counts memory.
  std::vector<synth::CostMeter> meters;
  if (board) meters.emplace_back(*board);
  try {
    meters.emplace(meters.begin());
  } catch (const Error& missing) {
    if (values.text("--cost") == "memory") throw;
    tell_user(fmt::format("warning: memory bits are not counted: {}", missing.what()));
  }
  for (const synth::CostMeter& meter : meters) costs::measure_all(meter, cores, jobs);
}

}  // namespace satfab::cli
