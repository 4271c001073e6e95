#include "satfab/sweep/one_run.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "satfab/cnf/dimacs.hpp"
#include "satfab/cnf/generate.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/misfit.hpp"
#include "satfab/common/text.hpp"
#include "satfab/engines/sparse/one_shot.hpp"
#include "satfab/proof/recorded_proof.hpp"
#include "satfab/solver/feed.hpp"
#include "satfab/sweep/board_run.hpp"
#include "satfab/sweep/command_peer.hpp"
#include "satfab/sweep/host_phases.hpp"
#include "satfab/sweep/peer.hpp"

namespace satfab::sweep {
namespace one_run {
namespace {

constexpr std::size_t kKeptComments = 4;

/// Leaves room for the checked run and the timed runs, each with a time limit of its own.
void arm_watchdog(const ComparePlan& plan) {
  static_cast<void>(std::signal(SIGALRM, SIG_DFL));
  alarm(static_cast<unsigned>(std::min(4 * plan.time_limit + 30, 1e9)));
}

/// The message of what `work` throws, or nothing.
std::string failure_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const std::exception& error) {
    std::string message = error.what();
    std::replace(message.begin(), message.end(), '\n', ' ');
    return printable(message);
  }
  return "";
}

Formula read(const ComparePlan& plan, const std::filesystem::path& file, compare::Row& row) {
  std::error_code ignored;
  if (file == "-" || std::filesystem::is_other(file, ignored)) {
    throw Error(file.string() + ": compare reads a formula several times, so it needs a file");
  }
  ReadInfo info;
  Formula formula = read_dimacs(file, {plan.relaxed}, &info);
  row.variables = formula.variables();
  row.clauses = formula.size();
  for (const std::string& warning : info.warnings) row.warnings.push_back(printable(warning));
  for (const std::string& comment : info.comments) {
    if (row.comments.size() < kKeptComments) row.comments.push_back(printable(comment));
  }
  return formula;
}

void run_peer(const ComparePlan& plan, const Peer& peer, const Formula& formula,
              compare::Run& run) {
  // As for an engine, the run that gives the claim is also the warm-up.
  PeerTime first;
  const Outcome outcome = peer.run(formula, plan.time_limit, first);
  run.claim = outcome.claim;
  run.counters = outcome.counters;
  run.finished = outcome.claim != Status::kUnknown;
  first.solve.report(run);
  if (!run.finished) {
    run.stopped = Deadline::reason();
    return;
  }
  PeerTime again;
  bool whole = true;
  again.solve.repeat(
      plan.repeats, [&] { whole &= peer.run(formula, plan.time_limit, again).claim == run.claim; });
  const PeerTime& time = whole && again.solve.seconds() ? again : first;
  time.solve.report(run);
  run.timed_seconds = {{"load", *time.load.seconds()}, {"engine", *time.solve.seconds()}};
}

/// As for a peer, loading the clauses is not timed, and no proof is made.
Outcome time_session(const Engine& engine, const Formula& formula, const RunOptions& options,
                     BestTime& time) {
  RecordedProof unused;
  const auto session = engine.open(nullptr, options.config);
  sparse::load_formula(*session, solver::make_feed(formula, unused).formula, {});
  Outcome outcome;
  time.measure([&] { outcome = session->solve({}, options).outcome; });
  return outcome;
}

/// Times the engine alone, on the problem that it was given in the checked run.
void time_software(const ComparePlan& plan, const Formula& formula, RunOptions options,
                   const Solution& solution, compare::Run& run) {
  const auto phase = solution.seconds.find("engine");
  run.cpu_seconds = phase == solution.seconds.end() ? 0 : phase->second;
  if (!run.finished || solution.simplified || phase == solution.seconds.end()) return;
  // Where two engines ran, only the checked run has the time of both.
  if (!run.handed_to.empty() && run.counters.at("rounds") != 0) return;

  const Engine& engine = find_engine(solution.engine);
  BestTime time;
  bool whole = true;
  time.repeat(plan.repeats, [&] {
    Outcome outcome;
    options.deadline = Deadline(plan.time_limit);
    if (engine.learns()) {
      outcome = time_session(engine, formula, options, time);
    } else {
      time.measure([&] { outcome = engine.run(solution.problem, options); });
    }
    whole &= outcome.stopped.empty();
  });
  if (whole) time.report(run);
}

TimedSolution checked_run(const ComparePlan& plan, const Formula& formula, SolveOptions options,
                          BusTape& tape) {
  // Building a model on its first use may take minutes, which are not the run's.
  options.connect = [&plan, &tape, connect = options.connect](const CoreConfig& config) {
    alarm(0);
    auto bus = connect(config);
    arm_watchdog(plan);
    return tape.record(std::move(bus));
  };
  options.run.deadline = Deadline(plan.time_limit);
  TimedSolution timed = timed_solve(formula, options);
  const auto connecting = timed.solution.seconds.find("connect");
  if (connecting == timed.solution.seconds.end() || connecting->second < 1 ||
      timed.solution.status != Status::kUnknown || !options.run.deadline.expired()) {
    return timed;
  }
  tape = {};
  options.run.deadline = Deadline(plan.time_limit);
  return timed_solve(formula, options);
}

void note_solution(const Solution& solution, compare::Run& run) {
  run.status = solution.status;
  run.claim = solution.outcome.claim;
  run.certified_by = solution.certified_by;
  run.finished = run.claim != Status::kUnknown || solution.outcome.stopped.empty();
  run.stopped = solution.stopped;
  run.config = solution.config;
  if (!solution.handed_over_from.empty()) run.handed_to = solution.engine;
  run.cycles = solution.outcome.cycles;
  run.counters = solution.outcome.counters;
  run.host_seconds = solution.seconds;
  for (const std::string& note : solution.notes) run.notes.push_back(printable(note));
}

void run_on_board(const ComparePlan& plan, const ComparePlan::Board& board, const Formula& formula,
                  const SolveOptions& options, compare::Run& run) {
  alarm(0);
  const std::shared_ptr<Bus> core = options.connect(options.run.config.value_or(CoreConfig{}));
  arm_watchdog(plan);
  note_solution(solve_on_board(plan, board, core, formula, options, run), run);
  run.config = options.run.config;
  // These hold the simulator's time.
  for (const char* phase : {"connect", "engine"}) run.host_seconds.erase(phase);
}

void run_engine(const ComparePlan& plan, const ComparePlan::Entry& entry, const Formula& formula,
                compare::Run& run) {
  const SolveOptions options = entry.options();
  if (entry.board) return run_on_board(plan, *entry.board, formula, options, run);
  BusTape tape;
  const TimedSolution checked = checked_run(plan, formula, options, tape);
  const Solution& solution = checked.solution;
  note_solution(solution, run);
  if (entry.side.is_software()) time_software(plan, formula, options.run, solution, run);
  time_host_phases(plan, formula, options, checked, tape, run);
}

void run_side(const ComparePlan& plan, const ComparePlan::Entry& entry, const Formula& formula,
              compare::Run& run) {
  if (!entry.command.empty()) return run_command(plan, entry.command, formula, run);
  if (!entry.side.invalid.empty()) {
    run.stopped = entry.side.invalid;
    return;
  }
  try {
    if (!entry.side.is_peer()) run_engine(plan, entry, formula, run);
  } catch (const Misfit& misfit) {
    if (!entry.side.core) throw;
    // What follows a semicolon is advice to choose another core.
    const std::string reason = printable(misfit.what());
    run.stopped = reason.substr(0, reason.rfind("; "));
  }
  for (const Peer& peer : peers()) {
    if (peer.name == entry.side.name) run_peer(plan, peer, formula, run);
  }
  // A command cannot be timed without its parsing, so beside one every side parses.
  if (plan.settings.count(compare::kParsingSetting) != 0 && !run.timed_seconds.empty()) {
    run.timed_seconds["parse"] = PlainFile(formula).parse_seconds(plan.repeats);
  }
}

}  // namespace
}  // namespace one_run

compare::Row run_one(const ComparePlan& plan, const ComparePlan::Entry& entry,
                     const std::filesystem::path& file, std::optional<std::uint64_t> shuffle) {
  compare::Row row;
  Formula formula;
  row.error = one_run::failure_of([&] {
    formula = one_run::read(plan, file, row);
    if (shuffle) formula = generate::shuffle(formula, *shuffle);
  });
  if (!row.error.empty()) return row;

  compare::Run& run = row.runs.emplace_back();
  run.side = entry.side.name;
  one_run::arm_watchdog(plan);
  run.error = one_run::failure_of([&] { one_run::run_side(plan, entry, formula, run); });
  return row;
}

}  // namespace satfab::sweep
