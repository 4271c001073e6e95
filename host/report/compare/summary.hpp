#pragma once

#include "satfab/report/compare/comparison.hpp"
#include "satfab/report/compare/points.hpp"
#include "satfab/report/compare/ratios.hpp"

namespace satfab::compare {

/// A side's end-to-end times over all of its runs. A run that was refused, failed, ran out of time
/// or was wrong has no answer, and counts as the time limit.
struct Score {
  int answered = 0;  ///< An engine's checked answers, or a peer's claims that none contradicts.
  double geometric_mean = 0;
  double sum = 0;
  double par2 = 0;  ///< The mean, with twice the limit for a run that has no answer.
};

/// One side over all formulas. Means are over the runs that finished.
struct SideSummary {
  std::string side;
  int runs = 0;
  int finished = 0;
  int certified = 0;  ///< Answers checked from the engine's own evidence.
  int wrong_claims = 0;
  int errors = 0;
  int simplified = 0;  ///< Runs in which the host stepped in.
  int handed_over = 0;
  /// "seconds", "total_seconds", "joules", "cpu_cycles", "load_cycles", "solve_cycles",
  /// "read_cycles", each counter, and each host phase as "host_PHASE_seconds"; those that the side
  /// has. "joules" is there only if every finished run has it. "end_to_end_seconds" and its parts
  /// are over the `end_to_end_runs` that have such a time.
  std::map<std::string, double> means;
  std::vector<Clock> clocks;  ///< Each that was used.
  int end_to_end_runs = 0;
  Parts end_to_end_parts;
  bool is_peer = false;
  Score score{};

  std::optional<double> mean(const std::string& key) const;
};

/// How many times as fast `side` is as `baseline`, over the formulas that both finished.
struct Speedup {
  std::string side;
  std::string baseline;
  int formulas = 0;  ///< With a time alone on both sides. Without any, the next three are 0.
  double ratio = 0;  ///< Of summed times.
  double with_transfer = 0;            ///< The same, with the hardware's load and read cycles.
  double geometric_mean = 0;           ///< Of each formula's ratio.
  std::optional<double> end_to_end{};  ///< Of summed end-to-end times, where both have one.
  int end_to_end_formulas = 0;
  bool clock_assumed = false;  ///< For any of the formulas. Such a figure must not lead a report.
  std::optional<double> end_to_end_geometric_mean{};  ///< Of each formula's ratio.
  /// The ratios of the two sides' scores, which leave out no run.
  double score_geometric_mean = 0;
  double score_sum = 0;
  double score_par2 = 0;
  /// With shuffled copies, for each ratio above under its member's name.
  std::map<std::string, Interval> intervals{};
};

struct Summary {
  int satisfiable = 0;
  int unsatisfiable = 0;
  int unknown = 0;
  int unreadable = 0;
  std::vector<SideSummary> sides;
  /// Hardware against its software engine, and every engine against every peer. With no
  /// engine, the first peer against the others.
  std::vector<Speedup> speedups;
  /// Sentences that say what the figures are: clocks, processor, the kind of CPU cycles.
  std::vector<std::string> method;
  std::vector<Point> points{};  ///< Of an exploration.
};

Summary summarize(const Comparison& comparison);

}  // namespace satfab::compare
