#include "satfab/synth/board_design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <limits>
#include <set>
#include <sstream>

#include "satfab/common/error.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/common/text.hpp"
#include "satfab/driver/serial/board.hpp"

namespace satfab::synth {
namespace {

constexpr int kLeastClocksPerBit = 4;
// A reply leaves at a word a clock, and gigabit Ethernet takes 31.25 million words a second.
constexpr double kLeastEthernetMhz = 40;

CoreConfig default_config(const Board& board, const std::string& engine) {
  if (engine.empty() && !board.routes.empty()) return board.routes.back().config;
  if (const Route* route = board.largest_route(engine)) return route->config;
  if (!board.usual_config.empty()) {
    CoreConfig usual = load_config(board.usual_config);
    if (engine.empty() || engine == usual.engine) return usual;
  }
  if (!engine.empty()) describe_core(engine);  // throws the better error if it has no hardware
  throw Error(fmt::format("no {}core is known to route on the {}; try one with --config. {}",
                          engine.empty() ? "" : engine + " ", board.title, what_fits(board, 0)));
}

// The route of this very core, else of the next larger one, whose clock is likely to be met.
const Route* nearest_route(const Board& board, const CoreConfig& config) {
  if (const Route* own = board.route_of(config)) return own;
  const Route* nearest = nullptr;
  for (const Route& route : board.routes) {
    // Those that are no default come first, and serve only an engine that has no other.
    if (route.config.engine != config.engine) continue;
    if (nearest != nullptr && nearest->by_default != route.by_default) nearest = nullptr;
    if (nearest == nullptr || nearest->config.variables() < config.variables()) nearest = &route;
  }
  return nearest;
}

// A known route's clock is close to its limit, so another core gets a margin.
double likely_mhz(const Board& board, const Route* route, const CoreConfig& config) {
  constexpr double kMargin = 0.8;
  if (route == nullptr) return board.usual_mhz;
  if (route->config.parameters == config.parameters) return route->clock_mhz;
  return std::max(kMargin * route->clock_mhz, std::min(route->clock_mhz, board.usual_mhz));
}

Placement plan_placement(const Board& board, const Route* route, const DesignChoices& choices) {
  const Family& family = board.family;
  if (!family.project.empty() &&
      (choices.placer || choices.router || choices.seed || choices.density || choices.empty_rows)) {
    throw Error(
        fmt::format("{} places and routes the {} by its own settings; change them in the project",
                    family.route.at(0), board.title));
  }
  const bool has_own_placer = !family.ordered_mapping.empty() && !board.grid.ram_rows.empty();
  Placement known;
  if (route != nullptr) {
    known = route->placement;
  } else if (has_own_placer) {
    known = {1, "router2", 0, 0, "satfab"};
  } else if (!board.routes.empty()) {
    known.router = board.routes.back().placement.router;
  }
  const std::string placer = choices.placer.value_or(known.placer);
  if (placer != known.placer) known = {known.seed, known.router};
  Placement placement{choices.seed.value_or(known.seed), choices.router.value_or(known.router),
                      choices.density.value_or(known.density),
                      choices.empty_rows.value_or(known.empty_rows), placer};
  check_placement(placement);
  if (placement.own_placer()) {
    if (has_own_placer) return placement;
    throw Error("--placer satfab needs an ECP5 board whose logic_grid has ram_rows");
  }
  if (placement.ordered_flow() && family.ordered_mapping.empty()) {
    throw Error(fmt::format("--placer {} needs an ECP5 board", placer));
  }
  if (family.density_flags.empty() && placement.density > 0) {
    throw Error("nextpnr's placer ignores a density on an ECP5; use --placer satfab");
  }
  if (placement.empty_rows > 0) {
    throw Error("--empty-rows needs --placer satfab and an ECP5; on an iCE40, use --density");
  }
  return placement;
}

void plan_serial_link(BoardDesign& design, const DesignChoices& choices) {
  if (choices.addresses) {
    throw Error(
        fmt::format("--ip, --mac and --udp-port are for a board on Ethernet, not for the {}",
                    design.board.title));
  }
  design.baud = choices.baud.value_or(kDefaultBaud);
  check_baud(design.baud);
  if (design.clock.mhz * 1e6 < 1.0 * kLeastClocksPerBit * design.baud) {
    throw Error(fmt::format(
        "{} baud needs a clock of at least {:g} MHz, not {:g}; raise --clock or lower --baud",
        design.baud, kLeastClocksPerBit * 1e-6 * design.baud, design.clock.mhz));
  }
}

void plan_ethernet_link(BoardDesign& design, const DesignChoices& choices) {
  if (choices.baud) {
    throw Error(
        fmt::format("--baud has no meaning for the {}, which is on Ethernet", design.board.title));
  }
  design.addresses = choices.addresses.value_or(Addresses{});
  if (design.clock.mhz < kLeastEthernetMhz) {
    throw Error(
        fmt::format("gigabit Ethernet needs a clock of at least {:g} MHz, not {:g}; raise --clock",
                    kLeastEthernetMhz, design.clock.mhz));
  }
}

// A top may use the design's general-purpose modules by their short names, or have its own of
// those.
void add_short_names(const std::filesystem::path& top, std::vector<std::string>& files) {
  constexpr std::array<std::array<const char*, 2>, 8> kShortNames{
      {{"rtl/common/sync_ram.v", "rtl/common/satfab_ram.v"},
       {"rtl/common/or_tree.v", "rtl/common/satfab_or_tree.v"},
       {"rtl/fabric/tournament.v", "rtl/common/satfab_tournament.v"},
       {"rtl/folded/one_hot_index.v", "rtl/common/satfab_one_hot_index.v"},
       {"rtl/nanosat/first_set.v", "rtl/common/satfab_first_set.v"},
       {"rtl/boards/uart_baud.v", "rtl/boards/satfab_uart_baud.v"},
       {"rtl/boards/uart_rx.v", "rtl/boards/satfab_uart_rx.v"},
       {"rtl/boards/uart_tx.v", "rtl/boards/satfab_uart_tx.v"}}};
  std::string text = read_file(top);
  std::replace_if(
      text.begin(), text.end(),
      [](unsigned char letter) { return std::isalnum(letter) == 0 && letter != '_'; }, ' ');
  std::istringstream words(text);
  std::set<std::string> used;
  std::set<std::string> defined;
  for (std::string before, word; words >> word; before = word) {
    (before == "module" ? defined : used).insert(word);
  }
  for (const auto& [alias, original] : kShortNames) {
    const std::string name = std::filesystem::path(alias).stem();
    if (used.count(name) != 0 && defined.count(name) == 0 &&
        std::find(files.begin(), files.end(), original) != files.end()) {
      files.emplace_back(alias);
    }
  }
}

}  // namespace

std::vector<std::string> BoardDesign::sources() const {
  std::vector<std::string> files = describe_core(config.engine).sources;
  const std::string ram = "rtl/common/satfab_ram.v";
  if (std::find(files.begin(), files.end(), ram) == files.end()) files.push_back(ram);
  const std::vector<const char*> serial{"satfab_uart_baud", "satfab_uart_rx", "satfab_uart_tx",
                                        "link_crc",         "link_framer",    "link_bridge",
                                        "serial_link",      "board_system"};
  const std::vector<const char*> ethernet{"udp_crc", "udp_queue", "udp_bridge", "udp_link",
                                          "ethernet_system"};
  for (const char* module : board.ethernet ? ethernet : serial) {
    files.push_back(fmt::format("rtl/boards/{}.v", module));
  }
  files.push_back(board.family.pll.source);
  add_short_names(board.top, files);
  return files;
}

std::map<std::string, std::string> BoardDesign::macros() const {
  std::string parameters;
  for (const auto& [name, value] : config.verilog_parameters()) {
    parameters += fmt::format("{}.{}({})", parameters.empty() ? "" : ",", name, value);
  }
  return {{"SATFAB_CORE", fmt::format("{}#({})", describe_core(config.engine).top, parameters)},
          {"SATFAB_BAUD", std::to_string(baud)},
          {"SATFAB_CLOCK_HZ", std::to_string(std::llround(clock.mhz * 1e6))},
          {"SATFAB_PLL_DIVIDE_IN", std::to_string(clock.divide_in)},
          {"SATFAB_PLL_MULTIPLY", std::to_string(clock.multiply)},
          {"SATFAB_PLL_DIVIDE_OUT", std::to_string(clock.divide_out)},
          {"SATFAB_OSCILLATOR_MHZ", fmt::format("{:g}", board.oscillator_mhz)},
          {"SATFAB_OSCILLATOR_TEXT", fmt::format("\"{:g}\"", board.oscillator_mhz)},
          {"SATFAB_MAC_ADDRESS", fmt::format("48'h{:012x}", addresses.mac)},
          {"SATFAB_IP_ADDRESS", fmt::format("32'h{:08x}", addresses.udp.ip)},
          {"SATFAB_UDP_PORT", fmt::format("16'd{}", addresses.udp.port)}};
}

DesignChoices design_choices(const OptionValues& options) {
  DesignChoices choices{options.text("--engine"), options.text("--config")};
  if (options.has("--clock")) choices.clock_mhz = options.positive("--clock", 0);
  if (options.has("--baud")) {
    choices.baud = static_cast<int>(options.integer("--baud", 0, 1, 100000000));
  }
  if (options.has("--seed")) {
    choices.seed =
        static_cast<int>(options.integer("--seed", 1, 1, std::numeric_limits<int>::max()));
  }
  if (options.has("--placer")) choices.placer = options.text("--placer");
  if (options.has("--router")) choices.router = options.text("--router");
  if (options.has("--density")) choices.density = options.positive("--density", 0);
  if (options.has("--empty-rows")) {
    choices.empty_rows = static_cast<int>(options.integer("--empty-rows", 0, 0, 1000));
  }
  choices.addresses = chosen_addresses(options);
  return choices;
}

std::optional<CoreConfig> chosen_config(const DesignChoices& choices) {
  if (choices.config.empty()) return std::nullopt;
  if (choices.engine.empty()) return load_config(choices.config);
  CoreConfig config = load_config(choices.config, choices.engine);
  if (config.engine != choices.engine) {
    throw Error(fmt::format("{} is a configuration of the engine {}, not of {}",
                            printable(config.name), config.engine, printable(choices.engine)));
  }
  return config;
}

BoardDesign plan_design(const Board& board, const DesignChoices& choices) {
  BoardDesign design;
  design.board = board;
  const std::optional<CoreConfig> chosen = chosen_config(choices);
  design.config = chosen ? *chosen : default_config(board, choices.engine);
  const Route* route = nearest_route(board, design.config);
  const double known_mhz = likely_mhz(board, route, design.config);
  design.clock =
      choose_pll(board.family.pll, board.oscillator_mhz, choices.clock_mhz.value_or(known_mhz));
  design.placement = plan_placement(board, route, choices);
  (board.ethernet ? plan_ethernet_link : plan_serial_link)(design, choices);
  return design;
}

std::string what_fits(const Board& board, int variables) {
  std::string here;
  for (const Route& route : board.routes) {
    if (&route != board.largest_route(route.config.engine) || !route.confirmed) continue;
    here += fmt::format("{}--config {}", here.empty() ? "" : ", ", printable(route.config.name));
  }
  std::string text = "Known to route on it: " + (here.empty() ? "nothing yet" : here) + ".";
  if (variables == 0 || (!here.empty() && board.routes.back().config.variables() >= variables)) {
    return text;
  }
  std::string advice;
  int least = std::numeric_limits<int>::max();
  for (const std::string& name : board_names()) {
    const Board other = load_board(name);
    if (other.routes.empty() || !other.routes.back().confirmed) continue;
    const CoreConfig& largest = other.routes.back().config;
    if (largest.variables() < variables || largest.variables() >= least) continue;
    least = largest.variables();
    advice =
        fmt::format(" For {} variables: --board {} --config {}.", variables, name, largest.name);
  }
  return text + advice;
}

}  // namespace satfab::synth
