#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "satfab/common/core_config.hpp"
#include "satfab/common/deadline.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/common/provenance.hpp"
#include "satfab/synth/folder_lock.hpp"
#include "satfab/synth/tools.hpp"

namespace satfab::synth {

/// What the FPGA and ASIC flows are both told.
struct FlowOptions {
  std::filesystem::path out;
  double time_limit = 3600;  ///< Seconds, for all tools together.
  bool install = true;       ///< Missing tools may be installed into the cache.
  /// The user's own files, which no output may replace.
  std::vector<std::filesystem::path> inputs;
  /// Receives a line as each step starts.
  std::function<void(const std::string&)> say;
};

/// A flow's own keys of report.json, in order.
using Figures =
    std::vector<std::pair<std::string, std::variant<std::int64_t, double, std::string>>>;

/// One run of a flow. Tools work on copies in a scratch folder and see only plain relative names,
/// so the user's paths never enter a script, and the result does not depend on where satfab is.
/// The output folder gets each log at once, and results only from finish().
class Workspace {
 public:
  /// Takes the output folder for this run alone. The first step removes from it report.json and
  /// whatever an earlier run left under the names in `results`, so that none is taken for new.
  Workspace(FlowOptions options, std::vector<std::string> results);

  /// A file in the scratch folder.
  std::filesystem::path path(const std::string& name) const { return scratch_->path() / name; }
  /// Notes for the report that the result depends on this file, as it is now.
  void note_source(const std::filesystem::path& file) const { sources_.add(file); }
  /// Copies any file into the scratch folder, and notes it.
  void stage(const std::filesystem::path& file, const std::string& name) const;
  /// Copies files of data_folder() under their relative names, and rtl/include with them.
  /// Returns the Yosys command that reads them, with -defer.
  std::string stage_verilog(const std::vector<std::string>& sources) const;

  /// Finds a tool and notes its version. Ask for all of them before the first step.
  const Tool& tool(const std::string& name);

  struct Step {
    std::string title;  ///< Such as "place and route".
    std::string tool;
    std::vector<std::string> arguments;
    std::string log;  ///< Its name in the output folder.
    /// Sees each line of output. It may return a few words for the progress line, or throw.
    std::function<std::string(const std::string&)> on_line{};
  };
  /// Runs a tool in the scratch folder and returns its output. Throws if it fails or time is up.
  std::string run(const Step& step);

  /// Takes a line for the log and the progress line. Throws once time is up.
  using Reporter = std::function<void(const std::string&)>;
  /// Runs a step that is satfab's own, under the same time limit and on the same bill.
  void run_here(const std::string& title, const std::string& log,
                const std::function<void(const Reporter&)>& work);

  /// Moves the results that were made to the output folder, then writes report.json: the format,
  /// `target`, the configuration, `figures`, the tools' versions, the noted files' digests, and
  /// wall and CPU seconds.
  void finish(const std::string& target, const CoreConfig& config, const Figures& figures);

 private:
  class Log;

  void remove_earlier_results();

  FlowOptions options_;
  std::vector<std::string> results_;
  Deadline deadline_;
  std::optional<FolderLock> lock_;
  std::optional<TemporaryFolder> scratch_;
  std::map<std::string, Tool> tools_;
  mutable Provenance sources_;
  bool started_ = false;
  double wall_seconds_ = 0;
  double cpu_seconds_ = 0;
};

}  // namespace satfab::synth
