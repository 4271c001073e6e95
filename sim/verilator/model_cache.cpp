#include "satfab/sim/verilator/model_cache.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>

#include "satfab/common/deadline.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/sim/verilator/model_builder.hpp"

namespace satfab::sim {
namespace {

/// Lets one process build a model while others that want it wait.
class BuildLock {
 public:
  explicit BuildLock(const std::filesystem::path& folder)
      : file_(open(folder.c_str(), O_RDONLY | O_CLOEXEC)) {
    while (file_ >= 0 && flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      if (interrupted()) {
        close(file_);
        throw Error("interrupted while waiting for another build of an RTL model");
      }
      usleep(20'000);
    }
  }
  ~BuildLock() {
    if (file_ >= 0) close(file_);
  }
  BuildLock(const BuildLock&) = delete;
  BuildLock& operator=(const BuildLock&) = delete;

 private:
  int file_;
};

/// The files that a recipe does not name but may include.
std::vector<std::filesystem::path> included_files(const ModelRecipe& recipe) {
  std::vector<std::filesystem::path> files{data_folder() / "sim/clocked_core.hpp",
                                           data_folder() / "sim/verilator/coverage.hpp"};
  for (const auto& entry : std::filesystem::directory_iterator(data_folder() / "rtl/include")) {
    files.push_back(entry);
  }
  std::sort(files.begin(), files.end());
  const auto header = (data_folder() / recipe.harness).replace_extension(".hpp");
  if (exists(header)) files.push_back(header);
  return files;
}

/// A name that changes with the content of every source and with every setting, not with paths.
std::string library_name(const ModelRecipe& recipe) {
  std::string all = build_settings() + recipe.top + '\n';
  for (const auto& [name, value] : recipe.parameters) all += fmt::format("{}={}\n", name, value);
  for (const auto& flag : recipe.flags) all += flag + '\n';
  for (const auto& source : recipe.sources) all += read_file(data_folder() / source);
  for (const auto& file : included_files(recipe)) all += read_file(file);
  all += read_file(data_folder() / recipe.harness);
  return fmt::format("{}-{:016x}.so", recipe.name, std::hash<std::string>()(all));
}

}  // namespace

std::filesystem::path build_model(const ModelRecipe& recipe, const std::filesystem::path& folder) {
  auto library = folder / library_name(recipe);
  if (exists(library)) return library;
  const TemporaryFolder staging(folder);
  const BuildLock lock(folder);
  if (exists(library)) return library;
  compile_model(recipe, staging.path() / "model.so");
  rename(staging.path() / "model.so", library);
  return library;
}

std::filesystem::path build_model(const ModelRecipe& recipe) {
  auto shipped = prefix_folder() / "lib/satfab/models" / library_name(recipe);
  return exists(shipped) ? shipped : build_model(recipe, cache_folder() / "models");
}

ModelLibrary::ModelLibrary(const std::filesystem::path& path)
    : handle_(dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL)) {
  if (handle_ == nullptr) {
    throw Error(
        fmt::format("cannot load an RTL model; delete it to have it rebuilt: {}", dlerror()));
  }
}

void* ModelLibrary::symbol(const char* name) const {
  void* address = dlsym(handle_, name);
  if (address == nullptr) throw Error(fmt::format("the RTL model has no function {}", name));
  return address;
}

}  // namespace satfab::sim
