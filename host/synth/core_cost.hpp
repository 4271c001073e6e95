#pragma once

#include <string>

#include "satfab/synth/board_file.hpp"

namespace satfab::synth {

/// What a bare core takes, with no link and no board around it.
struct CoreCost {
  Amounts amounts;
  std::string source;  ///< For the reader.
};

/// Measures cores with Yosys, and keeps each result in the cache under a digest of the parameters,
/// the RTL, the script and Yosys's version.
class CostMeter {
 public:
  /// Counts "memory_bits", the bits of all RAMs, which takes no synthesis. Throws without Yosys.
  CostMeter();
  /// Synthesizes for the board's family, and counts "luts", "flip_flops" and "block_rams". A core
  /// need not fit the board. Installs the family's Yosys as `satfab synth` does.
  explicit CostMeter(const Board& board);

  /// Throws if Yosys fails, takes over an hour, or is interrupted.
  CoreCost measure(const CoreConfig& config) const;

 private:
  Amounts run_yosys(const std::vector<std::string>& sources, const std::string& commands,
                    const std::filesystem::path& logs) const;

  const Board* board_ = nullptr;
  std::string tool_ = "yosys";
  std::string version_;
};

}  // namespace satfab::synth
