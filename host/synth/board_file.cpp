#include "satfab/synth/board_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "satfab/common/error.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/common/text.hpp"
#include "satfab/common/yaml_file.hpp"

namespace satfab::synth {
namespace {

constexpr std::int64_t kLargestInt = std::numeric_limits<int>::max();

Amounts read_amounts(const YamlValue& value) {
  Amounts amounts;
  for (const std::string& key : value.keys()) amounts[key] = value[key].integer(0, kLargestInt);
  return amounts;
}

Range read_range(const YamlValue& value) {
  const std::vector<YamlValue> ends = value.items();
  if (ends.size() != 2 || ends[0].number() <= 0) value.fail("expected [low, high], above zero");
  return {ends[0].number(), ends[1].number()};
}

double read_megahertz(const YamlValue& value) {
  if (!Range{1, 1000}.holds(value.number())) value.fail("expected 1 to 1000 MHz");
  return value.number();
}

std::string text_if_any(const YamlValue& map, const char* key) {
  return map.has(key) ? map[key].text() : "";
}

std::vector<std::string> texts_if_any(const YamlValue& map, const char* key) {
  return map.has(key) ? map[key].texts() : std::vector<std::string>{};
}

LogPatterns read_log_patterns(const YamlValue& log) {
  log.allow_only({"progress", "logic_cells", "slow_arcs", "slack"});
  LogPatterns patterns{{},
                       text_if_any(log, "logic_cells"),
                       text_if_any(log, "slow_arcs"),
                       text_if_any(log, "slack")};
  for (const YamlValue& item : log["progress"].items()) {
    patterns.progress.push_back({item["match"].text(), item["say"].text()});
  }
  return patterns;
}

PllLimits read_pll(const YamlValue& pll) {
  const auto flag = [&](const char* key) { return pll.has(key) && pll[key].integer(0, 1) != 0; };
  PllLimits limits{pll["source"].text(),
                   flag("optional"),
                   read_range(pll["detector_mhz"]),
                   read_range(pll["vco_mhz"]),
                   read_range(pll["output_mhz"]),
                   read_range(pll["divide_out"]),
                   flag("powers_of_two")};
  limits.output_is_fed_back = flag("output_is_fed_back");
  return limits;
}

Family read_family(const YamlValue& name) {
  const std::filesystem::path path = data_folder() / "hw/flows" / (name.text() + ".yaml");
  if (!std::filesystem::exists(path)) name.fail("no such family in hw/flows");
  const YamlValue file = YamlValue::open(path);
  Family family;
  family.file = path;
  if (file.has("yosys")) family.yosys = file["yosys"].text();
  family.synthesize = file["synthesize"].text();
  family.route = file["route"].texts();
  family.route_flags = texts_if_any(file, "route_flags");
  family.density_flags = texts_if_any(file, "density_flags");
  family.timed_flags = texts_if_any(file, "timed_flags");
  family.timed_constraint = text_if_any(file, "timed_constraint");
  family.project = text_if_any(file, "project");
  if (family.project.empty()) {
    family.pack = file["pack"].texts();
    family.logic_cell = file["logic_cell"].text();
  }
  family.bitstream = file["bitstream"].text();
  family.ordered_mapping = text_if_any(file, "ordered_mapping");
  for (const std::string& resource : file["cells"].keys()) {
    family.cells[resource] = read_amounts(file["cells"][resource]);
  }
  family.ram_mapping = text_if_any(file, "ram_mapping");
  if (file.has("ram_library")) family.ram_library = path.parent_path() / file["ram_library"].text();
  if (file.has("refused_cells")) {
    for (const std::string& cell : file["refused_cells"].keys()) {
      family.refused_cells[cell] = file["refused_cells"][cell].text();
    }
  }
  family.pll = read_pll(file["pll"]);
  family.log = read_log_patterns(file["log"]);
  return family;
}

void read_link(const YamlValue& file, Board& board) {
  // USB polls an FTDI bridge once a millisecond at best. The other figure is for two network
  // stacks, one of them Linux's, on one cable, with a network card's usual settings.
  constexpr double kSerialMicroseconds = 1000;
  constexpr double kEthernetMicroseconds = 250;
  if (file.has("link")) {
    board.ethernet = file["link"].text() == "ethernet";
    if (!board.ethernet && file["link"].text() != "serial")
      file["link"].fail("expected serial or ethernet");
    if (board.ethernet && file["family"].text() != "ecp5")
      file["link"].fail("ethernet needs an ECP5");
  }
  double microseconds = board.ethernet ? kEthernetMicroseconds : kSerialMicroseconds;
  if (file.has("round_trip_us")) {
    microseconds = file["round_trip_us"].number();
    if (!Range{0, 1e6}.holds(microseconds)) file["round_trip_us"].fail("expected 0 to 1000000");
  }
  board.round_trip_seconds = microseconds * 1e-6;
}

LogicGrid read_grid(const YamlValue& value) {
  constexpr int kLargestCoordinate = 1000;
  value.allow_only({"columns", "rows", "other_rows", "ram_rows", "ram_columns"});
  const auto rows = [&](const char* key) {
    std::vector<int> list;
    for (const YamlValue& row : value[key].items()) {
      list.push_back(static_cast<int>(row.integer(0, kLargestCoordinate)));
    }
    return list;
  };
  LogicGrid grid{read_range(value["columns"]), read_range(value["rows"]), rows("other_rows"),
                 value.has("ram_rows") ? rows("ram_rows") : std::vector<int>{}};
  if (value.has("ram_columns")) grid.ram_columns = rows("ram_columns");
  if (std::max(grid.columns.high, grid.rows.high) > kLargestCoordinate) value.fail("too large");
  return grid;
}

// A user's board keeps its files beside its YAML file, and may borrow satfab's.
std::filesystem::path read_path(const YamlValue& value, const std::filesystem::path& board_file) {
  for (const std::filesystem::path& folder : {board_file.parent_path(), data_folder()}) {
    const std::filesystem::path path = folder / value.text();
    if (std::filesystem::is_regular_file(path)) return std::filesystem::absolute(path);
  }
  value.fail("no such file");
}

bool is_identifier(const std::string& name) {
  constexpr const char* kAllowed =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
  return name.find_first_not_of(kAllowed) == std::string::npos;
}

Route read_route(const YamlValue& value, const std::filesystem::path& board_file) {
  value.allow_only({"config", "clock_mhz", "seed", "placer", "router", "density", "empty_rows",
                    "default", "confirmed"});
  Route route;
  const std::filesystem::path beside = board_file.parent_path() / value["config"].text();
  const bool own = std::filesystem::is_regular_file(beside);
  try {
    route.config = load_config(own ? beside.string() : value["config"].text());
  } catch (const Error& error) {
    value["config"].fail(error.what());
  }
  route.clock_mhz = read_megahertz(value["clock_mhz"]);
  if (value.has("default")) route.by_default = value["default"].integer(0, 1) != 0;
  if (value.has("confirmed")) route.confirmed = value["confirmed"].integer(0, 1) != 0;
  Placement& placement = route.placement;
  if (value.has("seed")) placement.seed = static_cast<int>(value["seed"].integer(1, kLargestInt));
  if (value.has("placer")) placement.placer = value["placer"].text();
  if (value.has("router")) placement.router = value["router"].text();
  if (value.has("density")) placement.density = value["density"].number();
  if (value.has("empty_rows")) {
    placement.empty_rows = static_cast<int>(value["empty_rows"].integer(0, kLargestInt));
  }
  try {
    check_placement(placement);
  } catch (const Error& error) {
    value.fail(error.what());
  }
  return route;
}

std::filesystem::path find_board_file(const std::string& name_or_file) {
  const std::vector<std::string> names = board_names();
  if (std::find(names.begin(), names.end(), name_or_file) != names.end()) {
    return data_folder() / "hw/boards" / (name_or_file + ".yaml");
  }
  if (std::filesystem::is_regular_file(name_or_file)) return name_or_file;
  std::string known;
  for (const std::string& name : names) known += name + ", ";
  throw Error(
      fmt::format("there is no board '{}'; give {}or a YAML file", printable(name_or_file), known));
}

}  // namespace

void check_placement(const Placement& placement) {
  const std::vector<std::string> placers{"satfab", "nextpnr", "heap", "sa", "static"};
  if (std::find(placers.begin(), placers.end(), placement.placer) == placers.end()) {
    throw Error("the placer is satfab or nextpnr, or on an ECP5 heap, sa or static");
  }
  if (placement.router != "router1" && placement.router != "router2") {
    throw Error("the router is router1 or router2");
  }
  if (!Range{0, 1}.holds(placement.density)) throw Error("the density is a share, from 0 to 1");
  if (placement.empty_rows == 1) throw Error("with one row in 1 empty, no logic is left");
}

const Route* Board::largest_route(const std::string& engine) const {
  const Route* largest = nullptr;
  for (const Route& route : routes) {
    if (route.config.engine == engine) largest = &route;
  }
  return largest;
}

const Route* Board::route_of(const CoreConfig& config) const {
  for (const Route& route : routes) {
    if (route.config.engine == config.engine && route.config.parameters == config.parameters) {
      return &route;
    }
  }
  return nullptr;
}

std::vector<std::string> board_names() {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(data_folder() / "hw/boards")) {
    if (entry.path().extension() == ".yaml") names.push_back(entry.path().stem());
  }
  std::sort(names.begin(), names.end());
  return names;
}

Board load_board(const std::string& name_or_file) {
  Board board;
  board.file = find_board_file(name_or_file);
  board.name = board.file.stem();
  const YamlValue file = YamlValue::open(board.file);
  file.allow_only({"format",       "title",       "part",           "family",    "device",
                   "top",          "constraints", "oscillator_mhz", "loader",    "resources",
                   "logic_grid",   "ceilings",    "routes",         "link",      "round_trip_us",
                   "other_clocks", "packer",      "notes",          "usual_mhz", "usual_config"});
  board.title = printable(file["title"].text());
  board.part = file["part"].text();
  board.family = read_family(file["family"]);
  board.device = file["device"].texts();
  board.top = read_path(file["top"], board.file);
  if (!is_identifier(board.top.stem())) file["top"].fail("name the file after its module");
  board.constraints = read_path(file["constraints"], board.file);
  board.oscillator_mhz = read_megahertz(file["oscillator_mhz"]);
  board.usual_mhz =
      file.has("usual_mhz") ? read_megahertz(file["usual_mhz"]) : board.oscillator_mhz;
  board.usual_config = text_if_any(file, "usual_config");
  board.loader = file["loader"].texts();
  board.packer = texts_if_any(file, "packer");
  board.notes = texts_if_any(file, "notes");
  read_link(file, board);
  if (file.has("other_clocks")) {
    for (const std::string& net : file["other_clocks"].keys()) {
      board.other_clocks[net] = read_megahertz(file["other_clocks"][net]);
    }
  }

  const std::vector<std::string> resources{"luts", "flip_flops", "block_rams"};
  file["resources"].allow_only(resources);
  for (const std::string& key : resources) {
    board.resources[key] = file["resources"][key].integer(0, kLargestInt);
  }
  if (file.has("logic_grid")) board.grid = read_grid(file["logic_grid"]);
  if (file.has("ceilings")) {
    for (const std::string& engine : file["ceilings"].keys()) {
      board.ceilings[engine] = read_amounts(file["ceilings"][engine]);
    }
  }
  if (file.has("routes")) {
    for (const YamlValue& item : file["routes"].items()) {
      board.routes.push_back(read_route(item, board.file));
    }
  }
  std::stable_sort(board.routes.begin(), board.routes.end(), [](const Route& a, const Route& b) {
    return std::pair(a.by_default, a.config.variables()) <
           std::pair(b.by_default, b.config.variables());
  });
  return board;
}

}  // namespace satfab::synth
