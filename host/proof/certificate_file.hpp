#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "satfab/proof/writers.hpp"

namespace satfab {

/// The file behind --proof: a proof or a model, in the format and compression of its ending.
/// Without a commit nothing is left. Open it before the work, so that a bad path costs none.
class CertificateFile {
 public:
  /// A `format` of "lrat" or "drat", or "blrat" or "bdrat" for binary, overrides the ending's. The
  /// ending of a format that satfab does not write throws an Error, and so does a formula's file.
  explicit CertificateFile(std::filesystem::path path, const std::string& format = "");

  /// Where the steps of the formula's proof go.
  ProofSink& sink(const Formula& formula);
  void commit_proof();
  /// Writes `s` and `v` lines in place of any steps. On a pipe they follow the steps, as from other
  /// solvers. Standard output gets none, since the answer puts them there.
  void commit_model(const Model& model);

 private:
  std::filesystem::path path_;
  bool drat_ = false;
  ProofEncoding encoding_ = ProofEncoding::kText;
  std::unique_ptr<OutputFile> file_;
  std::unique_ptr<ProofSink> writer_;
};

}  // namespace satfab
