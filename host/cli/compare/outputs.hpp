#pragma once

#include "satfab/common/option.hpp"
#include "satfab/report/compare/comparison.hpp"
#include "satfab/sweep/files.hpp"

namespace satfab::cli {

/// Where a comparison goes: the terminal, and the files that the flags name.
class CompareOutputs {
 public:
  /// Throws if a file cannot be written or is one of the inputs, so that a bad path costs no work.
  CompareOutputs(const OptionValues& values, sweep::Paths inputs);

  /// Throws if --save-cores has no core to write, or would replace another file of this command.
  void check_cores(const std::vector<compare::Side>& sides) const;

  /// The table, unless standard output is taken by a file; and warnings and errors.
  void print(const compare::Comparison& comparison) const;
  void write(const compare::Comparison& comparison) const;

 private:
  std::filesystem::path json_;
  std::filesystem::path csv_;
  std::filesystem::path html_;
  std::filesystem::path cores_;
  sweep::Paths other_files_;  // all that the command reads or writes, but the cores
  bool summary_only_;
};

/// One line on standard error.
void tell_user(const std::string& line);

}  // namespace satfab::cli
