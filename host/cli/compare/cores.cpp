#include "satfab/cli/compare/cores.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <sstream>

#include "satfab/common/error.hpp"
#include "satfab/common/text.hpp"

namespace satfab::cli {

Variations::Variations(const OptionValues& values)
    : limit_(values.integer("--max-cores", kDefaultLimit, 1, 10'000)) {
  for (const std::string& given : values.all("--vary")) {
    const auto refusal = [&](const std::string& cause) {
      return Error(fmt::format("--vary {}: {}", printable(given), printable(cause)));
    };
    const std::size_t sign = given.find('=');
    if (sign == 0 || sign == std::string::npos) throw refusal("write KEY=A,B,..., as in lanes=2,4");
    Axis axis{given.substr(0, sign), {}};
    for (const Axis& earlier : axes_) {
      if (earlier.key == axis.key) throw refusal("that key is already varied");
    }
    std::istringstream list(given.substr(sign + 1) + ",");
    for (std::string word; std::getline(list, word, ',');) {
      std::int64_t value = 0;
      const auto [end, failure] = std::from_chars(word.data(), word.data() + word.size(), value);
      if (failure != std::errc() || end != word.data() + word.size()) {
        throw refusal(fmt::format("'{}' is not a whole number of up to 63 bits", word));
      }
      if (std::count(axis.values.begin(), axis.values.end(), value) == 0) {
        axis.values.push_back(value);
      }
    }
    axes_.push_back(std::move(axis));
  }
}

void Variations::check(const std::vector<CoreConfig>& bases) const {
  std::set<std::string> keys;
  double count = 0;
  for (const CoreConfig& base : bases) {
    double combinations = 1;
    for (const auto& parameter : base.parameters) keys.insert(parameter.first);
    for (const Axis& axis : axes_) {
      if (base.parameters.count(axis.key) != 0)
        combinations *= static_cast<double>(axis.values.size());
    }
    count += combinations;
  }
  for (const Axis& axis : axes_) {
    if (keys.count(axis.key) != 0) continue;
    throw Error(fmt::format("--vary {}: no chosen core has that parameter; {}", printable(axis.key),
                            keys.empty() ? "choose a core with --config or --engine"
                                         : fmt::format("there are {}", fmt::join(keys, ", "))));
  }
  if (count > static_cast<double>(limit_)) {
    throw Error(
        fmt::format("that makes {:.0f} cores, and the limit is {}; vary less, or raise --max-cores",
                    count, limit_));
  }
}

bool Variations::applies_to(const std::string& engine) const {
  for (const auto& parameter : describe_core(engine).parameters) {
    for (const Axis& axis : axes_) {
      if (axis.key == parameter.key) return true;
    }
  }
  return false;
}

std::vector<Candidate> Variations::of(const CoreConfig& base) const {
  std::vector<Candidate> cores{{base, ""}};
  for (const Axis& axis : axes_) {
    if (base.parameters.count(axis.key) == 0) continue;
    std::vector<Candidate> more;
    for (const Candidate& core : cores) {
      for (const std::int64_t value : axis.values) {
        CoreConfig& config = more.emplace_back(core).config;
        config.parameters[axis.key] = value;
        config.name += fmt::format(" {}={}", axis.key, value);
      }
    }
    cores = std::move(more);
  }
  for (Candidate& core : cores) {
    try {
      make_config(base.engine, core.config.parameters);
    } catch (const Error& error) {
      core.invalid = error.what();
    }
  }
  return cores;
}

}  // namespace satfab::cli
