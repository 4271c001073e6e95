#include "satfab/proof/certificate_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "satfab/check/model.hpp"
#include "satfab/cnf/recognize.hpp"
#include "satfab/common/compressor.hpp"
#include "satfab/common/error.hpp"

namespace satfab {

CertificateFile::CertificateFile(std::filesystem::path path, const std::string& format)
    : path_(std::move(path)) {
  const std::string ending = content_ending(path_);
  const auto ends_in = [&](std::initializer_list<const char*> endings) {
    return std::count(endings.begin(), endings.end(), ending) != 0;
  };
  if (format.empty() && ends_in({".frat", ".pbp", ".veripb", ".idrup", ".lidrup", ".xlrup", ".zip",
                                 ".7z", ".tar", ".tgz"})) {
    throw Error(fmt::format(
        "cannot write {}: satfab writes no {} files; use .lrat or .drat, and .gz or .xz behind it",
        path_.string(), ending));
  }
  const std::string kind = format.empty() ? ending : "." + format;
  drat_ = kind == ".drat" || kind == ".drup" || kind == ".bdrat";
  if (kind == ".blrat" || kind == ".bdrat") encoding_ = ProofEncoding::kBinary;
  file_ = std::make_unique<OutputFile>(path_, OutputFile::Packing::kByEnding);
  if (!file_->in_place() && holds_formula(path_)) {
    throw Error(fmt::format(
        "{} holds a formula, so no proof is written over it; name another file, or remove it",
        path_.string()));
  }
}

ProofSink& CertificateFile::sink(const Formula& formula) {
  if (drat_) {
    writer_ = std::make_unique<DratWriter>(formula, *file_, encoding_);
  } else {
    writer_ = std::make_unique<LratWriter>(formula, *file_, encoding_);
  }
  return *writer_;
}

void CertificateFile::commit_proof() {
  file_->commit();
}

void CertificateFile::commit_model(const Model& model) {
  writer_.reset();
  if (!file_->in_place())
    file_ = std::make_unique<OutputFile>(path_, OutputFile::Packing::kByEnding);
  if (!file_->is_standard_output()) {
    file_->write("s SATISFIABLE\n");
    write_model(model, [&](std::string_view text) { file_->write(text); });
  }
  file_->commit();
}

}  // namespace satfab
