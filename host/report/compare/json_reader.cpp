#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "satfab/common/error.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/common/text.hpp"
#include "satfab/report/compare/formats.hpp"

namespace satfab::compare::reading {
namespace {

using Json = nlohmann::json;

std::string text(const Json& object, const char* key) {
  const Json& value = object.at(key);
  return value.is_null() ? "" : printable(value.get<std::string>());
}

Status status(const Json& object, const char* key) {
  for (const Status known : {Status::kUnknown, Status::kSatisfiable, Status::kUnsatisfiable}) {
    if (text(object, key) == to_string(known)) return known;
  }
  throw Error(fmt::format("'{}' is not a status", text(object, key)));
}

CoreConfig read_config(const Json& json) {
  CoreConfig config{text(json, "name"), text(json, "engine"), {}};
  json.at("parameters").get_to(config.parameters);
  return config;
}

Side read_side(const Json& json) {
  Side side{text(json, "name"), text(json, "engine"), text(json, "backend")};
  if (!json.contains("core")) return side;
  side.core = read_config(json.at("core"));
  side.invalid = text(json, "invalid");
  const Json& cost = json.at("cost");
  cost.at("amounts").get_to(side.cost.amounts);
  cost.at("sources").get_to(side.cost.sources);
  side.cost.error = text(cost, "error");
  return side;
}

Run read_run(const Json& json) {
  Run run;
  run.side = text(json, "side");
  run.status = status(json, "status");
  run.claim = status(json, "claim");
  run.certified_by = text(json, "certified_by");
  run.finished = json.at("finished");
  run.stopped = text(json, "stopped");
  run.error = text(json, "error");
  json.at("counters").get_to(run.counters);
  json.at("host_seconds").get_to(run.host_seconds);
  json.at("notes").get_to(run.notes);
  if (json.contains("timed_seconds")) json.at("timed_seconds").get_to(run.timed_seconds);
  if (json.contains("handed_to")) run.handed_to = text(json, "handed_to");
  if (json.contains("config")) run.config = read_config(json.at("config"));
  if (json.contains("cycles")) {
    const Json& cycles = json.at("cycles");
    run.cycles = Cycles{cycles.at("load"), cycles.at("solve"), cycles.at("read")};
  }
  if (json.contains("clock")) {
    const Json& clock = json.at("clock");
    run.clock = Clock{clock.at("mhz"), text(clock, "kind"), text(clock, "source"),
                      clock.value("stale", false)};
  }
  if (json.contains("energy")) {
    const Json& energy = json.at("energy");
    run.energy = Energy{energy.at("pj_per_cycle"), text(energy, "source")};
  }
  if (json.contains("cpu_seconds")) run.cpu_seconds = json.at("cpu_seconds").get<double>();
  if (json.contains("cpu_cycles")) {
    run.cpu_cycles = CpuCycles{json.at("cpu_cycles"), text(json, "cpu_cycles_kind") == "counted"};
  }
  return run;
}

Row read_row(const Json& json) {
  Row row;
  row.file = text(json, "file");
  row.variables = json.at("variables");
  row.clauses = json.at("clauses");
  row.error = text(json, "error");
  if (json.contains("shuffle")) row.shuffle = json.at("shuffle").get<std::uint64_t>();
  json.at("comments").get_to(row.comments);
  json.at("warnings").get_to(row.warnings);
  for (const Json& run : json.at("runs")) row.runs.push_back(read_run(run));
  return row;
}

Shard read_shard(const Json& json) {
  Shard shard{text(json, "sweep"), json.at("number"), json.at("count")};
  if (shard.number < 1 || shard.number > shard.count) throw Error("a shard is out of range");
  return shard;
}

Comparison read_all(const Json& json) {
  if (json.at("format") != kFormat) {
    throw Error(fmt::format("it has format {}, and this release reads format {}",
                            json.at("format").dump(), kFormat));
  }
  Comparison comparison;
  json.at("settings").get_to(comparison.settings);
  json.at("processors").get_to(comparison.processors);
  for (const Json& shard : json.at("shards")) comparison.shards.push_back(read_shard(shard));
  for (const Json& side : json.at("sides")) comparison.sides.push_back(read_side(side));
  for (const Json& row : json.at("formulas")) comparison.rows.push_back(read_row(row));
  return comparison;
}

}  // namespace
}  // namespace satfab::compare::reading

namespace satfab::compare {

Comparison read_comparison(const std::filesystem::path& path) {
  const std::string content = read_file(path);
  try {
    return reading::read_all(nlohmann::json::parse(content));
  } catch (const std::exception& error) {
    throw Error(fmt::format("{}: not a result of 'satfab compare --json': {}",
                            printable(path.string()), printable(error.what())));
  }
}

std::optional<Row> row_from_json_line(const std::string& line) {
  try {
    return reading::read_row(nlohmann::json::parse(line));
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

}  // namespace satfab::compare
