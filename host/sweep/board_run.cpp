#include "satfab/sweep/board_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "satfab/sweep/core_recording.hpp"

namespace satfab::sweep {
namespace board_run {
namespace {

/// Only a run that is simulated this quickly is so short that the host's warming up shows in it.
constexpr double kRepeatedSeconds = 1;
/// A recorded core is timed behind each of these too.
constexpr std::array<int, 3> kRoundTripMicroseconds{100, 250, 500};

struct Modelled {
  Solution solution;
  LinkTimes times;
};

Solution solve_through(const std::shared_ptr<Bus>& bus, const Formula& formula,
                       SolveOptions options, double time_limit) {
  options.backend = "board";
  options.connect = [&](const CoreConfig&) { return bus; };
  options.run.deadline = Deadline(time_limit);
  return solve(formula, options);
}

/// With a `recording`, that stands in for the core.
Modelled solve_once(const LinkProfile& profile, const std::shared_ptr<Bus>& core,
                    CoreRecording* recording, const Formula& formula, const SolveOptions& options,
                    double time_limit) {
  const auto link = recording != nullptr ? std::make_shared<LinkModel>(recording->play(), profile)
                                         : std::make_shared<LinkModel>(
                                               core, profile, stall_counter_of(options.engine));
  Modelled run{solve_through(link, formula, options, time_limit), link->times()};
  Outcome& outcome = run.solution.outcome;
  const std::uint64_t stalls =
      recording != nullptr ? recording->paused_clocks() : link->skipped_stalls();
  if (outcome.cycles) outcome.cycles->solve += stalls;
  for (const char* name : {"stall_cycles", "cycles_stall"}) {
    const auto counter = outcome.counters.find(name);
    if (counter != outcome.counters.end()) counter->second += stalls;
  }
  const LinkCounts& counts = link->counts();
  outcome.counters["link_round_trips"] = counts.round_trips;
  outcome.counters["link_bytes"] = counts.bytes_sent + counts.bytes_received;
  return run;
}

std::uint64_t working_cycles(const Outcome& outcome) {
  const auto stalls = outcome.counters.find("stall_cycles");
  const std::uint64_t all = outcome.cycles.value_or(Cycles{}).solve;
  return stalls == outcome.counters.end() ? all : all - std::min(all, stalls->second);
}

}  // namespace
}  // namespace board_run

compare::Parts divide_time(const LinkTimes& times, double working,
                           const std::map<std::string, double>& phases) {
  // The host's work costs nothing while the core works too. Its work during a solve is taken to
  // be spread evenly over the core's work and its stalls.
  working = std::min(working, times.total);
  const double share = times.solving > 0 ? std::min(working / times.solving, 1.0) : 0;
  const double hidden =
      std::max(std::min(share * times.host_solving, working), working + times.host - times.total);

  // The phases are wall time, so they may add up to more than the host's processor time.
  compare::Parts parts;
  double named = 0;
  for (const char* phase : {"prepare", "simplify", "referee", "certify"}) {
    const auto found = phases.find(phase);
    if (found != phases.end()) named += parts[phase] = found->second;
  }
  parts["driver"] = std::max(times.host - named, 0.0);
  const double exposed = std::max(times.host - hidden, 0.0);
  const double streaming = parts["driver"] + parts["certify"];
  for (const char* part : {"driver", "certify"}) {
    if (streaming > 0) parts[part] *= 1 - std::min(hidden / streaming, 1.0);
  }
  double sum = 0;
  for (const auto& part : parts) sum += part.second;
  for (auto& part : parts) part.second *= sum > 0 ? exposed / sum : 0;

  parts["solve"] = working;
  parts["link"] = std::max(times.total - working - exposed, 0.0);
  return parts;
}

Solution solve_on_board(const ComparePlan& plan, const ComparePlan::Board& board,
                        const std::shared_ptr<Bus>& core, const Formula& formula,
                        const SolveOptions& options, compare::Run& run) {
  run.clock = board.clock;
  std::optional<CoreRecording> recording;
  const std::optional<CoreConfig>& config = options.run.config;
  if (board.link.baud == 0 && config && config->engine == kLearningEngine) {
    recording.emplace(static_cast<std::uint32_t>(config->get("ring_words")));
    Solution simulated =
        board_run::solve_through(recording->record(core), formula, options, plan.time_limit);
    if (simulated.status == Status::kUnknown) return simulated;
    if (!recording->is_whole()) recording.reset();
  }
  const auto quickest = [&](const LinkProfile& link) {
    const Stopwatch watch;
    const auto once = [&] {
      return board_run::solve_once(link, core, recording ? &*recording : nullptr, formula, options,
                                   plan.time_limit);
    };
    board_run::Modelled best = once();
    for (int i = 0; i < plan.repeats && best.solution.status != Status::kUnknown &&
                    watch.seconds() < board_run::kRepeatedSeconds;
         ++i) {
      board_run::Modelled next = once();
      if (next.solution.status == best.solution.status && next.times.total < best.times.total) {
        best = std::move(next);
      }
    }
    return best;
  };
  board_run::Modelled best = quickest(board.link);
  if (best.solution.status == Status::kUnknown) return std::move(best.solution);
  const auto working = static_cast<double>(board_run::working_cycles(best.solution.outcome));
  run.timed_seconds =
      divide_time(best.times, working / (1e6 * board.link.clock_mhz), best.solution.seconds);
  run.timed_seconds["host"] = best.times.host;
  for (const int microseconds : board_run::kRoundTripMicroseconds) {
    if (!recording) break;
    LinkProfile link = board.link;
    link.round_trip_seconds = microseconds * 1e-6;
    const bool same = link.round_trip_seconds == board.link.round_trip_seconds;
    const board_run::Modelled other = same ? board_run::Modelled{} : quickest(link);
    if (!same && other.solution.status == Status::kUnknown) continue;
    run.timed_seconds[fmt::format("round_trip_{}_us", microseconds)] =
        (same ? best : other).times.total;
  }
  return std::move(best.solution);
}

}  // namespace satfab::sweep
