#include "satfab/common/provenance.hpp"

#include <optional>
#include <sstream>

#include "satfab/common/digest.hpp"
#include "satfab/common/paths.hpp"

namespace satfab {
namespace provenance {
namespace {

/// A Verilog file's words outside comments, or any other file whole. Nothing if there is none.
std::optional<std::vector<std::string>> content_of(const std::string& name) {
  const std::filesystem::path file = data_folder() / name;
  std::error_code absent;
  if (!std::filesystem::is_regular_file(file, absent)) return std::nullopt;
  const std::string text = read_file(file);
  if (file.extension() != ".v" && file.extension() != ".vh") return std::vector{text};
  std::vector<std::string> words;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream code(line.substr(0, line.find("//")));
    for (std::string word; code >> word;) words.push_back(word);
  }
  return words;
}

std::string digest_of(const std::vector<std::string>& content) {
  Digest digest;
  for (const std::string& field : content) digest.add(field);
  return digest.text();
}

}  // namespace
}  // namespace provenance

void Provenance::add(const std::filesystem::path& file) {
  const auto name = file.lexically_normal().lexically_relative(data_folder().lexically_normal());
  if (name.empty() || *name.begin() == ".." || files_.count(name) != 0) return;
  const auto content = provenance::content_of(name);
  if (!content) return;
  files_[name] = provenance::digest_of(*content);
  for (std::size_t i = 1; i < content->size(); ++i) {
    const std::string& quoted = (*content)[i];
    if ((*content)[i - 1] != "`include" || quoted.size() < 3) continue;
    add(data_folder() / "rtl/include" / quoted.substr(1, quoted.size() - 2));
  }
}

std::string Provenance::digest(const std::map<std::string, std::string>& tools) const {
  Digest digest;
  for (const auto& [name, content] : files_) digest.add(name).add(content);
  for (const auto& [name, version] : tools) digest.add(name).add(version);
  return digest.text();
}

std::vector<std::string> Provenance::changed() const {
  std::vector<std::string> names;
  for (const auto& [name, digest] : files_) {
    const auto content = provenance::content_of(name);
    if (!content || provenance::digest_of(*content) != digest) names.push_back(name);
  }
  return names;
}

}  // namespace satfab
