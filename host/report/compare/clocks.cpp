#include "satfab/report/compare/clocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "satfab/common/error.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/common/provenance.hpp"
#include "satfab/common/text.hpp"

namespace satfab::compare {
namespace {

bool is_layout(const nlohmann::json& report) {
  return report.value("stage", "") == "post-layout";
}

std::optional<Energy> recorded_energy(const nlohmann::json& report, const std::string& file) {
  if (!is_layout(report)) return std::nullopt;
  return Energy{
      report.at("energy_pj_per_cycle"),
      fmt::format("the simulated mean of {}'s layout in {} (hw/results/{}), less {} bits of RAM",
                  report.at("config").get<std::string>(), report.at("library").get<std::string>(),
                  file, report.at("memory_bits").get<std::int64_t>())};
}

bool is_same_core(const CoreConfig& left, const CoreConfig& right) {
  return left.engine == right.engine && left.parameters == right.parameters;
}

/// Why the record is not of today's RTL and tool scripts, or nothing.
std::string staleness(const nlohmann::json& report) {
  if (report.contains("stale")) return report.at("stale");
  if (!report.contains("digest")) return "";
  const Provenance sources(report.at("sources").get<Provenance::Files>());
  if (sources.digest(report.at("tools")) != report.at("digest")) {
    return "its digest is not that of the sources and tools that it lists";
  }
  const std::vector<std::string> changed = sources.changed();
  if (changed.empty()) return "";
  if (changed.size() == 1) return changed[0] + " has changed since";
  return fmt::format("{} and {} more of its sources have changed since", changed[0],
                     changed.size() - 1);
}

Clock recorded_clock(const nlohmann::json& report, const std::string& file) {
  const std::string target = report.at("target");
  const std::string config = report.at("config");
  if (is_layout(report)) {
    return {report.at("fmax_mhz"), "post-layout",
            fmt::format("the post-layout ASIC clock of {} (hw/results/{})", config, file)};
  }
  if (target == "asic") {
    return {report.at("fmax_mhz"), "pre-layout",
            fmt::format("the pre-layout ASIC estimate for {} (hw/results/{})", config, file)};
  }
  return {
      report.at("clock_mhz"), "post-route",
      fmt::format("the clock that {} met post-route on {} (hw/results/{})", config, target, file)};
}

}  // namespace

RecordedClocks::RecordedClocks(const std::filesystem::path& folder) {
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    if (entry.path().extension() != ".json") continue;
    try {
      const auto report = nlohmann::json::parse(read_file(entry.path()));
      Record record{{report.at("config"), report.at("engine"), {}},
                    recorded_clock(report, entry.path().filename().string()),
                    recorded_energy(report, entry.path().filename().string()),
                    report.at("target"),
                    ""};
      const std::string cause = printable(staleness(report));
      record.clock.stale = !cause.empty();
      const char* unchecked =
          report.contains("digest") ? "" : "; that record has no digest, so it may be stale";
      record.caveat = cause.empty() ? unchecked : "; that record is STALE: " + cause;
      record.clock.source += record.caveat;
      if (record.energy) record.energy->source += record.caveat;
      report.at("parameters").get_to(record.config.parameters);
      if (record.clock.mhz > 0) records_.push_back(std::move(record));
    } catch (const nlohmann::json::exception& error) {
      throw Error(fmt::format("{}: not a report of 'satfab synth': {}", entry.path().string(),
                              error.what()));
    }
  }
  const auto rank = [](const Record& record) {
    return std::tuple(record.clock.kind != "post-route", record.clock.kind != "post-layout",
                      record.clock.stale, -record.clock.mhz, record.clock.source);
  };
  std::sort(records_.begin(), records_.end(),
            [&](const Record& left, const Record& right) { return rank(left) < rank(right); });
}

Clock RecordedClocks::clock_of(const CoreConfig& config) const {
  for (const Record& record : records_) {
    if (is_same_core(record.config, config)) return record.clock;
  }
  return {
      kAssumedMhz, "assumed",
      "an assumption: no synthesis result is recorded for this core (see --clock and --config)"};
}

Clock RecordedClocks::with_staleness(Clock clock, const std::string& board,
                                     const CoreConfig& config) const {
  for (const Record& record : records_) {
    if (record.target != board || !is_same_core(record.config, config)) continue;
    clock.stale = record.clock.stale;
    clock.source += record.caveat;
    break;
  }
  return clock;
}

std::optional<Energy> RecordedClocks::energy_of(const CoreConfig& config) const {
  for (const Record& record : records_) {
    if (record.energy && is_same_core(record.config, config)) return record.energy;
  }
  return std::nullopt;
}

}  // namespace satfab::compare
