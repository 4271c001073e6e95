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

Family read_family(const YamlValue& name) {
  const std::filesystem::path path = data_folder() / "hw/flows" / (name.text() + ".yaml");
  if (!std::filesystem::exists(path)) name.fail("no such family in hw/flows");
  const YamlValue file = YamlValue::open(path);
  Family family;
  family.synthesize = file["synthesize"].text();
  family.route = file["route"].texts();
  family.pack = file["pack"].texts();
  family.bitstream = file["bitstream"].text();
  family.logic_cell = file["logic_cell"].text();
  if (file.has("ordered_mapping")) family.ordered_mapping = file["ordered_mapping"].text();
  for (const std::string& resource : file["cells"].keys()) {
    family.cells[resource] = read_amounts(file["cells"][resource]);
  }
  const YamlValue pll = file["pll"];
  const auto flag = [&](const char* key) { return pll.has(key) && pll[key].integer(0, 1) != 0; };
  family.pll = {pll["source"].text(),
                flag("optional"),
                read_range(pll["detector_mhz"]),
                read_range(pll["vco_mhz"]),
                read_range(pll["output_mhz"]),
                read_range(pll["divide_out"]),
                flag("powers_of_two")};
  return family;
}

LogicGrid read_grid(const YamlValue& value) {
  constexpr int kLargestCoordinate = 1000;
  value.allow_only({"columns", "rows", "other_rows", "ram_rows"});
  const auto rows = [&](const char* key) {
    std::vector<int> list;
    for (const YamlValue& row : value[key].items()) {
      list.push_back(static_cast<int>(row.integer(0, kLargestCoordinate)));
    }
    return list;
  };
  LogicGrid grid{read_range(value["columns"]), read_range(value["rows"]), rows("other_rows"),
                 value.has("ram_rows") ? rows("ram_rows") : std::vector<int>{}};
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
  value.allow_only(
      {"config", "clock_mhz", "seed", "placer", "router", "density", "empty_rows", "default"});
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
  if (placement.placer != "nextpnr" && !placement.own_placer()) {
    throw Error("the placer is satfab or nextpnr");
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
  file.allow_only({"format", "title", "part", "family", "device", "top", "constraints",
                   "oscillator_mhz", "loader", "resources", "logic_grid", "ceilings", "routes"});
  board.title = printable(file["title"].text());
  board.part = file["part"].text();
  board.family = read_family(file["family"]);
  board.device = file["device"].texts();
  board.top = read_path(file["top"], board.file);
  if (!is_identifier(board.top.stem())) file["top"].fail("name the file after its module");
  board.constraints = read_path(file["constraints"], board.file);
  board.oscillator_mhz = read_megahertz(file["oscillator_mhz"]);
  board.loader = file["loader"].texts();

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
