#pragma once

#include <string>

#include "satfab/solver/solve.hpp"

namespace satfab::embed {

/// One choice of the user's, and what errors call it.
struct Setting {
  /// The environment variable of this name.
  explicit Setting(const char* variable);
  /// Takes this value in the variable's place, unless it is empty.
  void replace(const std::string& other_name, const std::string& other_value);

  std::string name;
  std::string value;  ///< Empty if it is not set.
};

/// What runs a solver that is a part of somebody else's program.
struct Settings {
  Setting backend{"SATFAB_BACKEND"};
  Setting config{"SATFAB_CONFIG"};
  Setting port{"SATFAB_PORT"};
  Setting baud{"SATFAB_BAUD"};
  Setting log{"SATFAB_LOG"};

  /// The engine is the configuration's, or else the one given. Nothing is opened yet.
  SolveOptions options(const std::string& engine) const;
  /// The same for an IncrementalSolver.
  SolveOptions incremental_options() const;
};

}  // namespace satfab::embed
