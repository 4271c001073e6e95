#include "satfab/sweep/command_peer.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstring>
#include <sstream>

#include "satfab/cnf/dimacs.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/process.hpp"
#include "satfab/common/text.hpp"
#include "satfab/sweep/timing.hpp"
#include "satfab/sweep/workers.hpp"

namespace satfab::sweep {
namespace command_peer {
namespace {

/// A solver's output may take this much, beside its model.
constexpr std::size_t kLogBytes = std::size_t{64} << 20;
constexpr std::size_t kModelBytesPerVariable = 16;
constexpr std::size_t kQuotedBytes = 300;

struct Attempt {
  Status claim = Status::kUnknown;
  bool stopped = false;
  double wall = 0;
  double cpu = 0;

  /// Wall time overstates by other processes' turns, and CPU time by a solver's own threads.
  double seconds() const { return cpu > 0 ? std::min(wall, cpu) : wall; }
};

double children_cpu_seconds() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) * 1e-6;
}

/// If satfab is killed outright, nobody is left to end the solver. The limit that it inherits does.
void bound_orphans(double time_limit) {
  rlimit limit{};
  if (getrlimit(RLIMIT_CPU, &limit) != 0) return;
  const auto bound = static_cast<rlim_t>(std::min((time_limit + 5) * usable_processors(), 1e9));
  limit.rlim_cur = limit.rlim_max = std::min(limit.rlim_cur, bound);
  setrlimit(RLIMIT_CPU, &limit);
}

std::vector<std::string> with_file(std::vector<std::string> command, const std::string& file) {
  bool placed = false;
  for (std::string& word : command) {
    for (std::size_t at = 0; (at = word.find(kFilePlaceholder, at)) != std::string::npos;) {
      word.replace(at, std::strlen(kFilePlaceholder), file);
      at += file.size();
      placed = true;
    }
  }
  if (!placed) command.push_back(file);
  return command;
}

/// What the `s` lines say, if there is one.
std::optional<Status> printed_claim(const std::string& output) {
  std::optional<Status> claim;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (line.rfind("s ", 0) != 0 && line.rfind("s\t", 0) != 0) continue;
    std::string word;
    std::istringstream(line.substr(1)) >> word;
    Status said = Status::kUnknown;
    for (const Status answer : {Status::kSatisfiable, Status::kUnsatisfiable}) {
      if (word == to_string(answer)) said = answer;
    }
    if (claim && *claim != said) {
      throw Error(fmt::format("it printed both s {} and s {}", to_string(*claim), to_string(said)));
    }
    claim = said;
  }
  return claim;
}

/// The competitions ask for an `s` line and the exit code 10 or 20. Many solvers give only one.
Status claim_of(const ProcessResult& result) {
  const int code = result.exit_code;
  if (code != 0 && code != 10 && code != 20) {
    const std::string cause = last_lines(result.errors.empty() ? result.output : result.errors, 1);
    throw Error(fmt::format("it ended with exit code {}{}{}", code, cause.empty() ? "" : ": ",
                            cause.substr(0, kQuotedBytes)));
  }
  const std::optional<Status> printed = printed_claim(result.output);
  if (code == 0) return printed.value_or(Status::kUnknown);
  const Status coded = code == 10 ? Status::kSatisfiable : Status::kUnsatisfiable;
  if (printed && *printed != coded) {
    throw Error(fmt::format("it printed s {}, but its exit code {} means {}", to_string(*printed),
                            code, to_string(coded)));
  }
  return coded;
}

Attempt attempt(const std::vector<std::string>& arguments, double time_limit,
                std::size_t output_limit) {
  Process process;
  process.arguments = arguments;
  std::size_t printed = 0;
  process.watch = [&](const std::string& text) {
    printed += text.size();
    if (printed > output_limit) {
      throw Error(fmt::format("it printed over {} MB, and was ended", output_limit >> 20));
    }
  };
  const double cpu_before = children_cpu_seconds();
  process.deadline = Deadline(time_limit);
  const Stopwatch watch;
  const ProcessResult result = run_process(process);
  Attempt done;
  done.wall = watch.seconds();
  done.cpu = children_cpu_seconds() - cpu_before;
  done.stopped = result.stopped;
  if (!done.stopped) done.claim = claim_of(result);
  return done;
}

}  // namespace
}  // namespace command_peer

PlainFile::PlainFile(const Formula& formula) {
  OutputFile file(path());
  write_dimacs(formula, {}, [&](std::string_view text) { file.write(text); });
  file.commit();
}

double PlainFile::parse_seconds(int repeats) const {
  BestTime time;
  const auto parse = [&] { return time.measure([&] { read_dimacs(path()); }); };
  const double first = parse();
  time.repeat(repeats, parse);
  return time.seconds().value_or(first);
}

void run_command(const ComparePlan& plan, const std::vector<std::string>& command,
                 const Formula& formula, compare::Run& run) {
  using command_peer::Attempt;
  const PlainFile file(formula);
  const auto arguments = command_peer::with_file(command, file.path().string());
  const std::size_t output_limit =
      command_peer::kLogBytes + command_peer::kModelBytesPerVariable * formula.variables();
  command_peer::bound_orphans(plan.time_limit);

  Attempt best = command_peer::attempt(arguments, plan.time_limit, output_limit);
  if (best.claim == Status::kUnknown) {
    run.stopped = best.stopped ? Deadline::reason() : "it gave no answer";
    return;
  }
  double spent = best.wall;
  for (int i = 0; i < plan.repeats && spent < kEnoughSeconds; ++i) {
    const Attempt again = command_peer::attempt(arguments, plan.time_limit, output_limit);
    if (again.claim == Status::kUnknown) break;
    if (again.claim != best.claim) throw Error("it gave both answers in repeated runs");
    spent += again.wall;
    if (again.seconds() < best.seconds()) best = again;
  }
  run.claim = best.claim;
  run.finished = true;
  run.timed_seconds = {{"process", best.seconds()}};
  run.host_seconds = {{"wall", best.wall}, {"cpu", best.cpu}};
}

}  // namespace satfab::sweep
