#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "satfab/driver/link_model.hpp"
#include "satfab/report/compare/comparison.hpp"
#include "satfab/solver/solve.hpp"

namespace satfab::sweep {

/// What a comparison runs on each formula.
struct ComparePlan {
  static constexpr int kDefaultSeconds = 60;
  static constexpr int kDefaultRepeats = 7;

  /// Where a simulated core is taken to be.
  struct Board {
    LinkProfile link;
    compare::Clock clock;
  };

  struct Entry {
    compare::Side side;
    /// Called in the run's own process, as it may open a board. Empty for a peer.
    std::function<SolveOptions()> options;
    std::optional<Board> board{};        ///< Needs a configuration among the options.
    std::vector<std::string> command{};  ///< Of a peer that is a program, which comes first.
  };

  std::vector<Entry> entries;
  std::map<std::string, std::string> settings;  ///< For Comparison::settings.
  double time_limit = kDefaultSeconds;
  int repeats = kDefaultRepeats;
  bool relaxed = false;
  bool uses_board = false;
  std::size_t shuffles = 0;  ///< Copies of each formula, beside the formula itself.
  std::uint64_t first_seed = 1;
};

}  // namespace satfab::sweep
