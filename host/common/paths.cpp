#include "satfab/common/paths.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <vector>

#include "satfab/common/error.hpp"

namespace satfab {
namespace {

std::filesystem::path path_from_environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != 0 ? std::filesystem::absolute(value)
                                         : std::filesystem::path();
}

/// Where the loader looks for the program's libraries, in order.
std::vector<std::filesystem::path> library_search_path() {
  const std::unique_ptr<void, int (*)(void*)> program(dlopen(nullptr, RTLD_LAZY), dlclose);
  Dl_serinfo size{};
  if (!program || dlinfo(program.get(), RTLD_DI_SERINFOSIZE, &size) != 0) return {};
  std::vector<Dl_serinfo> storage(size.dls_size / sizeof size + 1, size);
  if (dlinfo(program.get(), RTLD_DI_SERINFO, storage.data()) != 0) return {};
  std::vector<std::filesystem::path> folders;
  const Dl_serpath* entry = storage[0].dls_serpath;
  for (unsigned left = size.dls_cnt; left > 0; --left) folders.emplace_back(entry++->dls_name);
  return folders;
}

std::filesystem::path find_prefix() {
  static const char anchor = 0;
  Dl_info library{};
  if (dladdr(&anchor, &library) == 0) throw Error("cannot locate the satfab library");
  std::error_code failure;
  auto own = std::filesystem::canonical(library.dli_fname, failure);
  if (failure) own = std::filesystem::canonical("/proc/self/exe", failure);
  // The library is in lib/, or a level deeper in lib/x86_64-linux-gnu/.
  auto above = own.parent_path().parent_path();
  std::vector<std::filesystem::path> prefixes{above, above.parent_path()};
  // The static library is inside a program, which may be anywhere.
  for (const auto& folder : library_search_path()) {
    prefixes.push_back(canonical(folder, failure).parent_path());
  }
  prefixes.emplace_back("/usr/local");
  for (auto& prefix : prefixes) {
    if (!prefix.empty() && exists(prefix / "share/satfab", failure)) return std::move(prefix);
  }
  return above;
}

}  // namespace

std::filesystem::path prefix_folder() {
  static const std::filesystem::path prefix = find_prefix();
  return prefix;
}

std::filesystem::path data_folder() {
  auto folder = path_from_environment("SATFAB_DATA");
  if (folder.empty()) folder = prefix_folder() / "share/satfab";
  if (!exists(folder / "hw")) {
    throw Error(fmt::format("{} has no hw/ folder; set SATFAB_DATA to satfab's data folder",
                            folder.string()));
  }
  return folder;
}

std::filesystem::path cache_folder() {
  if (auto own = path_from_environment("SATFAB_CACHE"); !own.empty()) return own;
  if (auto all = path_from_environment("XDG_CACHE_HOME"); !all.empty()) return all / "satfab";
  if (auto home = path_from_environment("HOME"); !home.empty()) return home / ".cache/satfab";
  throw Error("there is no home folder for a cache; set SATFAB_CACHE to a folder");
}

std::string read_file(const std::filesystem::path& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"),
                                                             std::fclose);
  std::string content;
  std::array<char, 1 << 16> block{};
  while (file) {
    const std::size_t count = std::fread(block.data(), 1, block.size(), file.get());
    content.append(block.data(), count);
    if (count < block.size()) break;
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw Error(fmt::format("cannot read {}: {}", path.string(), std::strerror(errno)));
  }
  return content;
}

TemporaryFolder::TemporaryFolder(const std::filesystem::path& parent) {
  std::error_code failure;
  create_directories(parent, failure);
  std::string name = absolute(parent / "satfab-XXXXXX").string();
  if (failure || mkdtemp(name.data()) == nullptr) {
    throw Error(fmt::format("cannot make a folder in {}: {}", parent.string(),
                            failure ? failure.message() : std::strerror(errno)));
  }
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  remove_all(path_, ignored);
}

}  // namespace satfab
