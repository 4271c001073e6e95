#include <nlohmann/json.hpp>

#include "satfab/report/compare/formats.hpp"

namespace satfab::compare::writing {
namespace {

using Json = nlohmann::json;

Json or_null(const std::string& text) {
  return text.empty() ? Json() : Json(text);
}

Json or_null(const std::optional<double>& number) {
  return number ? Json(*number) : Json();
}

Json describe(const Clock& clock) {
  Json json{{"mhz", clock.mhz}, {"kind", clock.kind}, {"source", clock.source}};
  if (clock.stale) json["stale"] = true;
  return json;
}

Json describe(const CoreConfig& config) {
  return {{"name", config.name}, {"engine", config.engine}, {"parameters", config.parameters}};
}

Json describe(const Run& run) {
  Json json{{"side", run.side},
            {"status", to_string(run.status)},
            {"claim", to_string(run.claim)},
            {"certified_by", or_null(run.certified_by)},
            {"finished", run.finished},
            {"stopped", or_null(run.stopped)},
            {"error", or_null(run.error)},
            {"seconds", or_null(run.seconds())},
            {"total_seconds", or_null(run.total_seconds())},
            {"end_to_end_seconds", or_null(run.end_to_end_seconds())},
            {"end_to_end_parts", run.end_to_end_parts()},
            {"timed_seconds", run.timed_seconds},
            {"counters", run.counters},
            {"host_seconds", run.host_seconds},
            {"notes", run.notes}};
  if (!run.handed_to.empty()) json["handed_to"] = run.handed_to;
  if (run.config) json["config"] = describe(*run.config);
  if (run.cycles) {
    json["cycles"] = {
        {"load", run.cycles->load}, {"solve", run.cycles->solve}, {"read", run.cycles->read}};
  }
  if (run.clock) json["clock"] = describe(*run.clock);
  if (run.energy) {
    json["energy"] = {{"pj_per_cycle", run.energy->pj_per_cycle}, {"source", run.energy->source}};
    json["joules"] = or_null(run.joules());
  }
  if (run.cpu_seconds) json["cpu_seconds"] = *run.cpu_seconds;
  if (run.cpu_cycles) {
    json["cpu_cycles"] = run.cpu_cycles->count;
    json["cpu_cycles_kind"] = run.cpu_cycles->counted ? "counted" : "estimated";
  }
  return json;
}

Json describe(const Row& row) {
  Json runs = Json::array();
  for (const Run& run : row.runs) {
    runs.push_back(describe(run));
    runs.back()["claim_wrong"] = row.claim_is_wrong(run);
  }
  Json json{{"file", row.file},         {"variables", row.variables},
            {"clauses", row.clauses},   {"status", to_string(row.answer())},
            {"warnings", row.warnings}, {"error", or_null(row.error)},
            {"comments", row.comments}, {"runs", std::move(runs)}};
  if (row.shuffle) json["shuffle"] = *row.shuffle;
  if (row.is_disputed()) json["disputed"] = true;
  return json;
}

Json describe(const SideSummary& side) {
  Json clocks = Json::array();
  for (const Clock& clock : side.clocks) clocks.push_back(describe(clock));
  return {{"side", side.side},
          {"runs", side.runs},
          {"finished", side.finished},
          {"certified", side.certified},
          {"wrong_claims", side.wrong_claims},
          {"errors", side.errors},
          {"simplified", side.simplified},
          {"handed_over", side.handed_over},
          {"score",
           {{"answered", side.score.answered},
            {"geometric_mean", side.score.geometric_mean},
            {"sum", side.score.sum},
            {"par2", side.score.par2}}},
          {"means", side.means},
          {"end_to_end_runs", side.end_to_end_runs},
          {"end_to_end_parts", side.end_to_end_parts},
          {"clocks", std::move(clocks)}};
}

Json describe(const Speedup& speedup) {
  const auto alone = [&](double ratio) { return speedup.formulas == 0 ? Json() : Json(ratio); };
  Json intervals = Json::object();
  for (const auto& [name, interval] : speedup.intervals) {
    intervals[name] = {interval.low, interval.high};
  }
  return {{"side", speedup.side},
          {"baseline", speedup.baseline},
          {"formulas", speedup.formulas},
          {"ratio", alone(speedup.ratio)},
          {"with_transfer", alone(speedup.with_transfer)},
          {"geometric_mean", alone(speedup.geometric_mean)},
          {"end_to_end", or_null(speedup.end_to_end)},
          {"end_to_end_geometric_mean", or_null(speedup.end_to_end_geometric_mean)},
          {"end_to_end_formulas", speedup.end_to_end_formulas},
          {"score_geometric_mean", speedup.score_geometric_mean},
          {"score_sum", speedup.score_sum},
          {"score_par2", speedup.score_par2},
          {"intervals", std::move(intervals)},
          {"clock_assumed", speedup.clock_assumed}};
}

Json describe(const Side& side) {
  Json json{{"name", side.name}, {"engine", side.engine}, {"backend", side.backend}};
  if (!side.core) return json;
  json["core"] = describe(*side.core);
  json["invalid"] = or_null(side.invalid);
  json["cost"] = {{"amounts", side.cost.amounts},
                  {"sources", side.cost.sources},
                  {"error", or_null(side.cost.error)}};
  return json;
}

Json describe(const Point& point) {
  const auto& interval = point.speedup_interval;
  return {{"side", point.side},
          {"answered", point.answered},
          {"cycles", or_null(point.cycles)},
          {"reason", or_null(point.reason)},
          {"phases", point.phases},
          {"speedup", or_null(point.speedup)},
          {"speedup_interval", interval ? Json{interval->low, interval->high} : Json()},
          {"cost", point.cost},
          {"unbeaten", point.unbeaten}};
}

Json describe(const Shard& shard) {
  return {{"sweep", shard.sweep}, {"number", shard.number}, {"count", shard.count}};
}

template <typename T>
Json describe_all(const std::vector<T>& items) {
  Json list = Json::array();
  for (const T& item : items) list.push_back(describe(item));
  return list;
}

Json describe_rows(const Comparison& comparison) {
  Json rows = describe_all(comparison.rows);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (Json& run : rows[i]["runs"]) {
      for (const Side& side : comparison.sides) {
        if (run["side"] != side.name) continue;
        run["speedup"] = or_null(comparison.speedup(comparison.rows[i], side));
      }
    }
  }
  return rows;
}

Json describe(const Comparison& comparison, const Summary& summary) {
  Json json{{"format", kFormat},
            {"settings", comparison.settings},
            {"processors", comparison.processors},
            {"shards", describe_all(comparison.shards)},
            {"sides", describe_all(comparison.sides)},
            {"formulas", describe_rows(comparison)},
            {"summary",
             {{"satisfiable", summary.satisfiable},
              {"unsatisfiable", summary.unsatisfiable},
              {"unknown", summary.unknown},
              {"unreadable", summary.unreadable},
              {"sides", describe_all(summary.sides)},
              {"speedups", describe_all(summary.speedups)},
              {"method", summary.method}}}};
  if (!summary.points.empty()) json["summary"]["points"] = describe_all(summary.points);
  return json;
}

std::string dump(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace
}  // namespace satfab::compare::writing

namespace satfab::compare {

std::string to_json(const Comparison& comparison, const Summary& summary, bool indented) {
  return writing::dump(writing::describe(comparison, summary), indented ? 1 : -1) + "\n";
}

std::string to_json_line(const Row& row) {
  return writing::dump(writing::describe(row), -1);
}

}  // namespace satfab::compare
