#include <atomic>
#include <future>
#include <limits>

#include "satfab/engines/nanosat/conduct.hpp"
#include "satfab/engines/nanosat/plan.hpp"

namespace satfab {
namespace nanosat {
namespace {

/// One thread for each datapath. The claim with the fewest loops wins, and a thread gives up only
/// when it is past a finished one's count, so the result does not depend on the scheduler.
Outcome race(const PartnerTable& partners, const Plan& plan, const Deadline& deadline) {
  std::atomic<std::uint64_t> fewest = std::numeric_limits<std::uint64_t>::max();
  const auto run_one = [&](const MainLoop::Settings& settings) {
    MainLoop loop(partners, settings, deadline);
    while (loop.loops() <= fewest.load(std::memory_order_relaxed) && loop.step()) {
    }
    std::uint64_t seen = fewest;
    while (loop.claim() != Status::kUnknown && loop.loops() < seen &&
           !fewest.compare_exchange_weak(seen, loop.loops())) {
    }
    return loop.outcome();
  };
  std::vector<std::future<Outcome>> futures;
  futures.reserve(plan.size());
  for (const auto& settings : plan) {
    futures.push_back(std::async(std::launch::async, run_one, settings));
  }

  std::vector<Outcome> outcomes;
  outcomes.reserve(plan.size());
  for (auto& future : futures) {
    // A StopScope speaks only to this thread, which passes its word on.
    while (future.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
      if (interrupted()) fewest = 0;
    }
    outcomes.push_back(future.get());
  }
  std::size_t winner = 0;
  for (std::size_t path = outcomes.size(); path-- > 0;) {
    const Outcome& outcome = outcomes[path];
    if (outcome.claim != Status::kUnknown && outcome.counters.at("main_loops") == fewest) {
      winner = path;
    }
  }
  outcomes[winner].counters["winner"] = winner;
  return std::move(outcomes[winner]);
}

Outcome run_in_software(const Problem& problem, const RunOptions& options) {
  const Plan plan = make_plan(problem, options);
  const PartnerTable partners(problem);
  if (plan.size() > 1) return race(partners, plan, options.deadline);

  MainLoop loop(partners, plan[0], options.deadline);
  while (loop.step()) {
    if (options.on_loop) options.on_loop(loop.record());
  }
  return loop.outcome();
}

}  // namespace
}  // namespace nanosat

Engine nanosat_engine() {
  const auto run = [](const Problem& problem, const RunOptions& options) {
    return nanosat::conduct(problem, options, nanosat::run_in_software);
  };
  Engine engine;
  engine.name = "nanosat";
  engine.summary = "Voicu's NanoSat: a list of true literals, and a memory of the lists tried";
  engine.run = run;
  engine.options = nanosat::option_table();
  engine.main_counters = {"main_loops", "states"};
  engine.reports_loops = true;
  return engine;
}

}  // namespace satfab
