#include "satfab/embed/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "satfab/common/error.hpp"
#include "satfab/driver/serial/board.hpp"
#include "satfab/sim/backends.hpp"

namespace satfab::embed {
namespace {

Backend chosen_backend(const Setting& setting) {
  if (setting.value.empty()) return backend_named(kSoftwareBackend);
  const std::vector<std::string> names = backend_names();
  if (std::count(names.begin(), names.end(), setting.value) != 0) {
    return backend_named(setting.value);
  }
  throw Error(
      fmt::format("{} takes {}; not '{}'", setting.name, fmt::join(names, ", "), setting.value));
}

std::optional<CoreConfig> chosen_config(const Setting& setting, const std::string& engine) {
  if (setting.value.empty()) return std::nullopt;
  try {
    return load_config(setting.value, engine);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", setting.name, error.what()));
  }
}

int chosen_baud(const Setting& setting) {
  OptionValues values;
  if (!setting.value.empty()) values.add(setting.name, setting.value);
  return static_cast<int>(values.integer(setting.name, 0, 300, 100'000'000));
}

}  // namespace

Setting::Setting(const char* variable) : name(variable) {
  if (const char* text = std::getenv(variable)) value = text;
}

void Setting::replace(const std::string& other_name, const std::string& other_value) {
  if (other_value.empty()) return;
  name = other_name;
  value = other_value;
}

SolveOptions Settings::options(const std::string& engine) const {
  const Backend chosen = chosen_backend(backend);
  SolveOptions result;
  result.backend = chosen.name;
  result.run.config = chosen_config(config, engine);
  result.engine = result.run.config ? result.run.config->engine : engine;
  if (!chosen.is_board()) {
    result.connect = [chosen](const CoreConfig& core) { return sim::connect(chosen.name, core); };
    return result;
  }
  if (port.value.empty()) {
    throw Error(fmt::format("{}=board needs {}, such as /dev/ttyUSB0", backend.name, port.name));
  }
  result.connect = [device = port.value, rate = chosen_baud(baud)](const CoreConfig&) {
    return connect_board(device, rate);
  };
  return result;
}

SolveOptions Settings::incremental_options() const {
  SolveOptions result = options(kLearningEngine);
  if (result.engine == kLearningEngine) return result;
  throw Error(fmt::format("{}: {} is for the {} engine, and only {} solves incrementally",
                          config.name, config.value, result.engine, kLearningEngine));
}

}  // namespace satfab::embed
