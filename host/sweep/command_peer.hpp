#pragma once

#include <filesystem>

#include "satfab/cnf/formula.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/sweep/plan.hpp"

namespace satfab::sweep {

/// In a peer's command, this stands for the formula's file. Without it, the file comes last.
constexpr const char* kFilePlaceholder = "{file}";

/// A formula as uncompressed DIMACS without comments, in a temporary file. Every side reads such a
/// file, so none pays for unpacking, and none trips over a dialect.
class PlainFile {
 public:
  explicit PlainFile(const Formula& formula);

  std::filesystem::path path() const { return folder_.path() / "formula.cnf"; }
  /// The time that satfab's reader takes for it.
  double parse_seconds(int repeats) const;

 private:
  TemporaryFolder folder_;
};

/// Runs a solver's command as a whole process, and notes its claim and its time. Throws an Error if
/// it fails or contradicts itself. It is for a worker process, whose limits it lowers.
void run_command(const ComparePlan& plan, const std::vector<std::string>& command,
                 const Formula& formula, compare::Run& run);

}  // namespace satfab::sweep
