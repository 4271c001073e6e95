#include "satfab/embed/call_log.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>
#include <string_view>

#include "satfab/common/error.hpp"

namespace satfab::embed {
namespace {

constexpr std::string_view kLogHeader =
    "format,process,solver,call,answer,variables,clauses,assumptions,failed,core_variables,"
    "load_cycles,solve_cycles,read_cycles,conflicts,decisions,propagations,engine_seconds,"
    "certify_seconds\n";

std::atomic<std::uint64_t> logged_solvers{0};

template <typename Map>
typename Map::mapped_type value_or_zero(const Map& map, const char* key) {
  const auto found = map.find(key);
  return found == map.end() ? 0 : found->second;
}

}  // namespace

CallLog::CallLog(std::string path)
    : path_(std::move(path)),
      descriptor_(::open(path_.c_str(), O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, 0666)),
      solver_(++logged_solvers) {
  if (descriptor_ < 0) fail(std::strerror(errno));
  try {
    begin();
  } catch (const Error&) {
    ::close(descriptor_);
    throw;
  }
}

CallLog::~CallLog() {
  ::close(descriptor_);
}

void CallLog::begin() {
  struct stat status {};
  ::flock(descriptor_, LOCK_EX);  // Where locks are lacking, the header may at worst come twice.
  if (::fstat(descriptor_, &status) != 0) fail(std::strerror(errno));
  if (status.st_size == 0) {
    append(std::string(kLogHeader));
  } else {
    std::string start(kLogHeader.size(), ' ');
    if (::pread(descriptor_, start.data(), start.size(), 0) < 0 || start != kLogHeader) {
      fail("it holds something other than such a log");
    }
  }
  ::flock(descriptor_, LOCK_UN);
}

void CallLog::add(const Formula& formula, std::size_t assumptions, const Solution& solution) {
  const Counters& counters = solution.outcome.counters;
  std::string core = ",,,";
  if (const auto& cycles = solution.outcome.cycles; cycles && solution.config) {
    core = fmt::format("{},{},{},{}", solution.config->variables(), cycles->load, cycles->solve,
                       cycles->read);
  }
  append(fmt::format(
      "1,{},{},{},{},{},{},{},{},{},{},{},{},{:.6f},{:.6f}\n", ::getpid(), solver_, ++calls_,
      to_string(solution.status), formula.variables(), formula.size(), assumptions,
      solution.failed.size(), core, value_or_zero(counters, "conflicts"),
      value_or_zero(counters, "decisions"), value_or_zero(counters, "propagations"),
      value_or_zero(solution.seconds, "engine"), value_or_zero(solution.seconds, "certify")));
}

void CallLog::append(const std::string& line) const {
  // One write, so that the rows of two solvers cannot mix.
  const ssize_t written = ::write(descriptor_, line.data(), line.size());
  if (written != static_cast<ssize_t>(line.size()))
    fail(std::strerror(written < 0 ? errno : ENOSPC));
}

void CallLog::fail(const std::string& cause) const {
  throw Error(fmt::format("SATFAB_LOG: cannot append to {}: {}", path_, cause));
}

}  // namespace satfab::embed
