#pragma once

#include <filesystem>
#include <vector>

#include "satfab/report/compare/comparison.hpp"

namespace satfab::compare {

/// The clocks that synthesis has reached, from reports of `satfab synth`.
class RecordedClocks {
 public:
  static constexpr double kAssumedMhz = 100;

  /// Reads every .json file in the folder, which need not exist.
  explicit RecordedClocks(const std::filesystem::path& folder);

  /// The clock of a core with exactly these parameters: its fastest on a board, or else its ASIC
  /// layout's, or else its pre-layout estimate. Any other core gets an assumed clock, since no
  /// other size says anything of it. Among records of one kind, a stale one comes last.
  Clock clock_of(const CoreConfig& config) const;
  /// A board's own clock for the core, with what its record says of being stale.
  Clock with_staleness(Clock clock, const std::string& board, const CoreConfig& config) const;
  /// The energy of the same core, if it has a layout.
  std::optional<Energy> energy_of(const CoreConfig& config) const;

 private:
  struct Record {
    CoreConfig config;
    Clock clock;
    std::optional<Energy> energy;
    std::string target;
    std::string caveat;  ///< Words for the end of a source; none if the record is up to date.
  };

  std::vector<Record> records_;
};

}  // namespace satfab::compare
