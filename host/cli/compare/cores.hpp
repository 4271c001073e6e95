#pragma once

#include <string>
#include <vector>

#include "satfab/common/core_config.hpp"
#include "satfab/common/option.hpp"

namespace satfab::cli {

/// A core to compare, which may be one that cannot exist.
struct Candidate {
  CoreConfig config;
  std::string invalid;  ///< Why not.
};

/// The values that --vary gives to parameters.
class Variations {
 public:
  static constexpr int kDefaultLimit = 256;

  /// Throws unless each is KEY=A,B,... with whole numbers.
  explicit Variations(const OptionValues& values);

  /// Throws for a key that none of these cores has, and for more combinations than --max-cores.
  void check(const std::vector<CoreConfig>& bases) const;
  bool applies_to(const std::string& engine) const;
  /// Each combination of the keys that the core has, with the last key changing fastest.
  std::vector<Candidate> of(const CoreConfig& base) const;

 private:
  struct Axis {
    std::string key;
    std::vector<std::int64_t> values;
  };

  std::vector<Axis> axes_;
  std::int64_t limit_;
};

}  // namespace satfab::cli
