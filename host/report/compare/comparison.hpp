#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "satfab/engines/engine.hpp"

namespace satfab::compare {

/// What a core takes of a chip.
struct Cost {
  /// "memory_bits", and perhaps "luts", "flip_flops" and "block_rams".
  std::map<std::string, std::int64_t> amounts;
  std::vector<std::string> sources;  ///< For the reader.
  std::string error;                 ///< Why an amount is missing.
};

/// One of the things compared: an engine on a backend, or an outside solver.
struct Side {
  std::string name;  ///< Such as "fabric/systemc" or "minisat".
  std::string engine;
  std::string backend;  ///< "peer" for an outside solver.
  /// In an exploration, the side's one core. Not holding a formula is then a result, not an error.
  std::optional<CoreConfig> core{};
  std::string invalid{};  ///< Why there can be no such core.
  Cost cost{};

  bool is_peer() const { return backend == "peer"; }
  bool is_software() const { return backend == "software"; }
  bool is_hardware() const { return !is_peer() && !is_software(); }
};

/// The clock at which cycles are turned into time.
struct Clock {
  double mhz = 0;
  std::string kind;    ///< "given", "post-route", "post-layout", "pre-layout" or "assumed".
  std::string source;  ///< For the reader.
  bool stale = false;  ///< Its record was made from other RTL or tool scripts than today's.

  bool is_assumed() const { return kind == "assumed"; }
};

/// What a cycle costs, from the core's ASIC layout.
struct Energy {
  double pj_per_cycle = 0;
  std::string source;  ///< For the reader.
};

struct CpuCycles {
  double count = 0;
  bool counted = false;  ///< By the processor; otherwise it is time multiplied by nominal clock.
};

/// The parts of a run's end-to-end time, in order. "driver" is the host's side of the bus.
constexpr std::array<const char*, 10> kParts{"prepare", "simplify", "driver",  "link",    "load",
                                             "solve",   "read",     "referee", "certify", "other"};
/// The further parts of a comparison with a peer that is a command: that peer's whole process, and
/// for every other side the reading of the same file.
constexpr std::array<const char*, 2> kProcessParts{"parse", "process"};
/// Seconds for some of kParts and kProcessParts.
using Parts = std::map<std::string, double>;

/// One side on one formula.
struct Run {
  std::string side;
  Status status = Status::kUnknown;  ///< Checked. A peer has only a claim.
  Status claim = Status::kUnknown;
  std::string certified_by;
  bool finished = false;  ///< It came to its own end, within every limit.
  std::string stopped;
  std::string error;
  std::optional<CoreConfig> config;
  std::optional<Cycles> cycles;
  std::optional<Clock> clock;
  std::optional<double> cpu_seconds;  ///< Of a software engine's run, or of a peer's solve call.
  std::optional<CpuCycles> cpu_cycles;
  Counters counters;
  std::map<std::string, double> host_seconds;  ///< Solution::seconds.
  std::vector<std::string> notes;
  std::string handed_to{};  ///< The engine that took over from the side's own, if one did.
  std::optional<Energy> energy{};
  /// What the end-to-end time is made from, whatever the clock; empty with no answer. It has the
  /// host's phases of Solution::seconds, where a core's "engine" is only the driver's own work, and
  /// "overlap" is how much of that came while the core ran. Behind a link, "bus" is all the time
  /// that the host waited for the link or the core. A peer has "load" and "engine". Behind a
  /// modelled link it holds the parts themselves, and "host", the host's whole processor time.
  /// Any of kProcessParts is there as it is.
  std::map<std::string, double> timed_seconds{};

  /// What the host spent on simplifying; 0 if it did not step in.
  double simplify_seconds() const;
  /// Solve cycles at the clock, or CPU time; with simplify_seconds().
  std::optional<double> seconds() const;
  /// The same, with the cycles for loading and reading.
  std::optional<double> total_seconds() const;
  /// The energy of the solve cycles.
  std::optional<double> joules() const;
  /// From the formula in memory to the checked answer, or to a peer's claim.
  std::optional<double> end_to_end_seconds() const;
  /// They add up to end_to_end_seconds().
  Parts end_to_end_parts() const;
};

/// One formula. All of its text is printable().
struct Row {
  std::string file;
  int variables = 0;
  std::size_t clauses = 0;
  std::string error;  ///< Why it could not be read; then there are no runs.
  std::vector<std::string> warnings;
  std::vector<std::string> comments;  ///< The first few.
  std::vector<Run> runs;
  std::optional<std::uint64_t> shuffle{};  ///< The seed, if this is a shuffled copy of the file.

  /// The file, with the seed of a shuffled copy.
  std::string name() const;
  /// The checked answer of any run.
  Status answer() const;
  bool claim_is_wrong(const Run& run) const;
  /// No answer is checked, and the claims contradict each other.
  bool is_disputed() const;
  const Run* find(const std::string& side) const;
};

/// Shard `number` of `count`, from 1, of the list of files that `sweep` is a digest of.
struct Shard {
  std::string sweep;
  int number = 1;
  int count = 1;
};

/// Among the settings of every comparison that was timed end to end.
constexpr const char* kTimingSetting = "timing";
/// Among those of one whose cores were behind a modelled link, which it describes.
constexpr const char* kLinkSetting = "link";
/// Among those of one in which every side's end-to-end time includes parsing.
constexpr const char* kParsingSetting = "parsing";
/// With a peer's name behind it, the setting that holds that peer's command.
constexpr const char* kCommandSetting = "command of ";
/// Among those of one with shuffled copies: their number for each formula.
constexpr const char* kShufflesSetting = "shuffles";

struct Comparison {
  std::map<std::string, std::string> settings;  ///< All that results depend on, but the clock.
  std::vector<std::string> processors;
  std::vector<Shard> shards;
  std::vector<Side> sides;
  std::vector<Row> rows;

  /// The software form of a hardware side, if it took part.
  const Side* software_of(const Side& side) const;
  /// How many times as fast a hardware run was as its software engine, if both finished.
  std::optional<double> speedup(const Row& row, const Side& side) const;
  /// The files that could not be read, and the runs and measurements of cost that failed.
  std::size_t errors() const;
};

/// Such as "banks=2 lanes=4".
std::string describe_parameters(const CoreConfig& config);

/// The order of file names in which uf50-9 comes before uf50-10.
bool natural_less(const std::string& left, const std::string& right);

}  // namespace satfab::compare
