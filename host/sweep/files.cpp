#include "satfab/sweep/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "satfab/common/compressor.hpp"
#include "satfab/common/digest.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/text.hpp"

namespace satfab::sweep {
namespace listing {
namespace {

namespace fs = std::filesystem;

bool has_ending(const fs::path& path, const std::vector<std::string>& endings) {
  return std::count(endings.begin(), endings.end(), content_ending(path)) != 0;
}

/// A folder that cannot be listed stays in the list itself, and is reported in its turn.
void collect(const fs::path& start, const std::vector<std::string>& endings,
             std::set<fs::path>& seen, Paths& files) {
  for (Paths pending{start}; !pending.empty();) {
    const fs::path path = pending.back();
    pending.pop_back();
    std::error_code error;
    const bool is_folder = fs::is_directory(path, error);
    // Links may lead to a folder twice, or in a circle.
    const fs::path identity = is_folder ? fs::canonical(path, error) : fs::absolute(path, error);
    if (!seen.insert(identity.lexically_normal()).second) continue;
    fs::directory_iterator entries(path, error);
    if (error) files.push_back(path);
    for (const auto& entry : entries) {
      const bool hidden = entry.path().filename().string().front() == '.';
      if (!hidden && (entry.is_directory(error) || has_ending(entry.path(), endings))) {
        pending.push_back(entry.path());
      }
    }
  }
}

}  // namespace
}  // namespace listing

Paths list_files(const std::vector<std::string>& names, const std::vector<std::string>& endings) {
  Paths files;
  std::set<std::filesystem::path> seen;
  for (const std::string& name : names) listing::collect(name, endings, seen, files);
  if (files.empty()) {
    throw Error(fmt::format("there is no {} file in {}", endings.front(), printable(names.at(0))));
  }
  std::sort(files.begin(), files.end(), [](const auto& left, const auto& right) {
    return compare::natural_less(left.native(), right.native());
  });
  return files;
}

compare::Shard parse_shard(const std::string& text, const Paths& files) {
  compare::Shard shard{"", 0, 0};
  const char* end = text.data() + text.size();
  const char* at = std::from_chars(text.data(), end, shard.number).ptr;
  if (at == end || *at != '/' || std::from_chars(at + 1, end, shard.count).ptr != end ||
      shard.number < 1 || shard.number > shard.count) {
    throw Error(fmt::format("--shard takes K/N with K from 1 to N, not '{}'", printable(text)));
  }
  // Without their folders, which may differ from machine to machine.
  Digest names;
  for (const auto& file : files) names.add(file.filename().native());
  shard.sweep = names.text();
  return shard;
}

Paths files_of_shard(const Paths& files, const compare::Shard& shard) {
  Paths own;
  for (std::size_t i = shard.number - 1; i < files.size(); i += shard.count)
    own.push_back(files[i]);
  return own;
}

}  // namespace satfab::sweep
