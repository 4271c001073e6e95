#include "satfab/synth/workspace.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/process.hpp"
#include "satfab/common/progress.hpp"
#include "satfab/common/text.hpp"

namespace satfab::synth {
namespace {

constexpr const char* kReportName = "report.json";

// Of satfab and of the tools that have ended.
double processor_seconds() {
  double seconds = 0;
  for (const auto who : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
    rusage usage{};
    ::getrusage(who, &usage);
    seconds += static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
               static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) * 1e-6;
  }
  return seconds;
}

// The tool's own ERROR line, where it has one, says more than the end of its log.
std::string failure_in(const std::string& output) {
  const std::size_t error = output.find("ERROR");
  if (error == std::string::npos) return last_lines(output, 8);
  const std::size_t start = output.rfind('\n', error) + 1;
  return printable(output.substr(start, output.find('\n', error) - start));
}

}  // namespace

Workspace::Workspace(FlowOptions options, std::vector<std::string> results)
    : options_(std::move(options)), results_(std::move(results)), deadline_(options_.time_limit) {
  std::error_code failure;
  std::filesystem::create_directories(options_.out, failure);
  if (failure) {
    throw Error(fmt::format("cannot make the folder {}: {}", printable(options_.out.string()),
                            failure.message()));
  }
  lock_.emplace(options_.out, "another satfab synth is writing to");
  check_outputs({options_.out / kReportName}, options_.inputs);
  for (const std::string& name : results_) check_outputs({options_.out / name}, options_.inputs);
  scratch_.emplace(std::filesystem::absolute(options_.out));
}

void Workspace::stage(const std::filesystem::path& file, const std::string& name) const {
  std::filesystem::create_directories(path(name).parent_path());
  write_file(path(name), read_file(file));
  note_source(file);
}

std::string Workspace::stage_verilog(const std::vector<std::string>& sources) const {
  // Only the headers that a source includes are noted.
  std::filesystem::create_directories(path("rtl/include"));
  for (const auto& header : std::filesystem::directory_iterator(data_folder() / "rtl/include")) {
    write_file(path("rtl/include") / header.path().filename(), read_file(header.path()));
  }
  std::string command = "read_verilog -defer -Irtl/include";
  for (const std::string& source : sources) {
    stage(data_folder() / source, source);
    command += " " + source;
  }
  return command;
}

const Tool& Workspace::tool(const std::string& name) {
  if (tools_.count(name) == 0) tools_[name] = find_tool(name, options_.install, deadline_);
  return tools_[name];
}

void Workspace::remove_earlier_results() {
  std::filesystem::remove(options_.out / kReportName);
  for (const std::string& name : results_) std::filesystem::remove(options_.out / name);
}

// One step's log file, progress line and times.
class Workspace::Log {
 public:
  Log(Workspace& work, std::string title, const std::string& tool, const std::string& file)
      : work_(work), title_(std::move(title)), path_(work.options_.out / file) {
    check_outputs({path_}, work.options_.inputs);
    if (!std::exchange(work.started_, true)) work.remove_earlier_results();
    file_.open(path_);
    if (work.options_.say) work.options_.say(fmt::format("{} with {}", title_, tool));
  }
  ~Log() {
    work_.cpu_seconds_ += processor_seconds() - cpu_before_;
    work_.wall_seconds_ += watch_.seconds();
  }
  Log(const Log&) = delete;
  Log& operator=(const Log&) = delete;

  std::string name() const { return printable(path_.string()); }
  void note(std::string detail) {
    if (!detail.empty()) detail_ = std::move(detail);
  }

  // Written as it comes, so that a long run can be followed and a failed one studied.
  void write(const std::string& text) {
    if (!(file_ << text << std::flush)) throw Error("cannot write " + name());
    if (progress_.due()) {
      progress_.show(fmt::format("{}, {:.0f} s  {}", title_, watch_.seconds(), detail_));
    }
  }

  [[noreturn]] void stop() const {
    if (interrupted()) throw Error("interrupted during " + title_);
    throw Error(fmt::format(
        "the time limit of {:g} s ended {}{}; raise --timeout or take a smaller core (see {})",
        work_.options_.time_limit, title_, detail_.empty() ? "" : " (" + detail_ + ")", name()));
  }

 private:
  Workspace& work_;
  std::string title_;
  std::filesystem::path path_;
  std::ofstream file_;
  std::string detail_;
  Progress progress_;
  Stopwatch watch_;
  double cpu_before_ = processor_seconds();
};

std::string Workspace::run(const Step& step) {
  Process process;
  process.arguments = {tool(step.tool).program};
  process.arguments.insert(process.arguments.end(), step.arguments.begin(), step.arguments.end());
  process.folder = scratch_->path();
  process.deadline = deadline_;

  Log log(*this, step.title, step.tool, step.log);
  std::string output;
  std::size_t seen = 0;
  process.watch = [&](const std::string& text) {
    log.write(text);
    output += text;
    for (std::size_t end = 0; (end = output.find('\n', seen)) != std::string::npos;
         seen = end + 1) {
      if (step.on_line) log.note(step.on_line(output.substr(seen, end - seen)));
    }
  };
  const ProcessResult result = run_process(process);
  if (result.stopped) log.stop();
  if (!result.ok()) {
    throw Error(fmt::format("{} failed with exit code {} (see {}):\n{}", step.tool,
                            result.exit_code, log.name(), failure_in(output)));
  }
  return output;
}

void Workspace::run_here(const std::string& title, const std::string& log,
                         const std::function<void(const Reporter&)>& work) {
  Log record(*this, title, "satfab", log);
  work([&](const std::string& line) {
    record.note(line);
    record.write(line + "\n");
    if (deadline_.expired()) record.stop();
  });
}

void Workspace::finish(const std::string& target, const CoreConfig& config,
                       const Figures& figures) {
  nlohmann::ordered_json report{{"format", 1},
                                {"target", target},
                                {"engine", config.engine},
                                {"config", config.name},
                                {"variables", config.variables()},
                                {"parameters", config.parameters}};
  for (const auto& figure : figures) {
    std::visit([&](const auto& value) { report[figure.first] = value; }, figure.second);
  }
  std::map<std::string, std::string> versions;
  for (const auto& [name, found] : tools_) versions[name] = found.version;
  report["tools"] = versions;
  report["digest"] = sources_.digest(versions);
  report["sources"] = sources_.files();
  report["wall_seconds"] = std::round(wall_seconds_ * 10) / 10;
  report["cpu_seconds"] = std::round(cpu_seconds_ * 10) / 10;

  OutputFile file(options_.out / kReportName);
  file.write(report.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
  for (const std::string& name : results_) {
    if (std::filesystem::exists(path(name))) {
      std::filesystem::rename(path(name), options_.out / name);
    }
  }
  file.commit();
}

}  // namespace satfab::synth
