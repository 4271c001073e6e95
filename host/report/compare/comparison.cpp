#include "satfab/report/compare/comparison.hpp"

#include <algorithm>
#include <cstring>

namespace satfab::compare {

double Run::simplify_seconds() const {
  const auto found = host_seconds.find("simplify");
  return found == host_seconds.end() ? 0 : found->second;
}

std::optional<double> Run::seconds() const {
  if (cycles && clock) {
    return static_cast<double>(cycles->solve) / (clock->mhz * 1e6) + simplify_seconds();
  }
  if (cpu_seconds) return *cpu_seconds + simplify_seconds();
  return std::nullopt;
}

std::optional<double> Run::total_seconds() const {
  if (!cycles || !clock) return seconds();
  return *seconds() + static_cast<double>(cycles->load + cycles->read) / (clock->mhz * 1e6);
}

std::optional<double> Run::joules() const {
  if (!cycles || !energy) return std::nullopt;
  return static_cast<double>(cycles->solve) * energy->pj_per_cycle * 1e-12;
}

Parts Run::end_to_end_parts() const {
  if (timed_seconds.empty() || (cycles && cycles->solve != 0 && !clock)) return {};
  const auto timed = [&](const char* phase) {
    const auto found = timed_seconds.find(phase);
    return found == timed_seconds.end() ? 0 : found->second;
  };
  Parts parts;
  for (const char* part : kParts) {
    if (timed(part) > 0) parts[part] = timed(part);
  }
  for (const char* part : kProcessParts) {
    if (timed(part) > 0) parts[part] = timed(part);
  }
  if (timed_seconds.count("link") != 0 || timed_seconds.count("process") != 0) return parts;
  if (!cycles || !clock) {
    // The engine was also timed by itself, and noise must not make the whole less than that.
    parts["solve"] = std::max(timed("engine"), cpu_seconds.value_or(0));
    return parts;
  }
  const auto at_clock = [&](std::uint64_t count) {
    return static_cast<double>(count) / (clock->mhz * 1e6);
  };
  const double solve = at_clock(cycles->solve);
  if (timed("bus") > 0) {
    parts["driver"] = timed("engine");
    parts["solve"] = std::min(solve, timed("bus"));
    parts["link"] = timed("bus") - parts["solve"];
  } else {
    parts["driver"] = timed("engine") - std::min(timed("overlap"), solve);
    parts["load"] = at_clock(cycles->load);
    parts["solve"] = solve;
    parts["read"] = at_clock(cycles->read);
  }
  return parts;
}

std::optional<double> Run::end_to_end_seconds() const {
  std::optional<double> sum;
  for (const auto& part : end_to_end_parts()) sum = sum.value_or(0) + part.second;
  return sum;
}

std::string Row::name() const {
  return shuffle ? file + ", shuffle " + std::to_string(*shuffle) : file;
}

Status Row::answer() const {
  for (const Run& run : runs) {
    if (run.status != Status::kUnknown) return run.status;
  }
  return Status::kUnknown;
}

bool Row::claim_is_wrong(const Run& run) const {
  return run.claim != Status::kUnknown && answer() != Status::kUnknown && run.claim != answer();
}

bool Row::is_disputed() const {
  const auto claimed = [&](Status status) {
    return std::any_of(runs.begin(), runs.end(),
                       [&](const Run& run) { return run.claim == status; });
  };
  return answer() == Status::kUnknown && claimed(Status::kSatisfiable) &&
         claimed(Status::kUnsatisfiable);
}

const Run* Row::find(const std::string& side) const {
  for (const Run& run : runs) {
    if (run.side == side) return &run;
  }
  return nullptr;
}

const Side* Comparison::software_of(const Side& side) const {
  for (const Side& other : sides) {
    if (!side.is_hardware() || !other.is_software() || other.engine != side.engine) continue;
    if (!side.core || !other.core || side.core->name == other.core->name) return &other;
  }
  return nullptr;
}

std::optional<double> Comparison::speedup(const Row& row, const Side& side) const {
  const Side* baseline = software_of(side);
  const Run* hardware = row.find(side.name);
  const Run* software = baseline != nullptr ? row.find(baseline->name) : nullptr;
  if (hardware == nullptr || software == nullptr || !hardware->finished || !software->finished ||
      hardware->seconds().value_or(0) <= 0 || !software->seconds()) {
    return std::nullopt;
  }
  return *software->seconds() / *hardware->seconds();
}

std::size_t Comparison::errors() const {
  std::size_t count = 0;
  for (const Side& side : sides) count += side.cost.error.empty() ? 0 : 1;
  for (const Row& row : rows) {
    count += row.error.empty() ? 0 : 1;
    for (const Run& run : row.runs) count += run.error.empty() ? 0 : 1;
  }
  return count;
}

std::string describe_parameters(const CoreConfig& config) {
  std::string text;
  for (const auto& [key, value] : config.parameters) {
    text.append(text.empty() ? "" : " ").append(key).append("=").append(std::to_string(value));
  }
  return text;
}

bool natural_less(const std::string& left, const std::string& right) {
  // Pads each number to one width, which makes its place in text order its place by value.
  const auto padded = [](const std::string& name) {
    constexpr std::size_t kWidth = 20;
    std::string key;
    for (std::size_t at = 0; at < name.size();) {
      const std::size_t digits = std::strspn(name.c_str() + at, "0123456789");
      if (digits != 0 && digits < kWidth) key.append(kWidth - digits, '0');
      const std::size_t length =
          digits == 0 ? std::strcspn(name.c_str() + at + 1, "0123456789") + 1 : digits;
      key.append(name, at, length);
      at += length;
    }
    return key;
  };
  const int order = padded(left).compare(padded(right));
  return order != 0 ? order < 0 : left < right;
}

}  // namespace satfab::compare
