#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace satfab {

/// The files of data_folder() that a result was made from, each with a digest of its content.
/// Verilog counts without its comments and spacing. scripts/figures_page/provenance.py checks the
/// same digests.
class Provenance {
 public:
  using Files = std::map<std::string, std::string>;

  Provenance() = default;
  explicit Provenance(Files files) : files_(std::move(files)) {}

  /// Adds a file as it is now, with the Verilog that it includes. One outside data_folder() is the
  /// user's own, and is left out.
  void add(const std::filesystem::path& file);

  const Files& files() const { return files_; }
  /// One digest of all files and of the tools' versions.
  std::string digest(const std::map<std::string, std::string>& tools) const;
  /// The files that have changed or gone since.
  std::vector<std::string> changed() const;

 private:
  Files files_;
};

}  // namespace satfab
