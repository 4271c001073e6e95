#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "satfab/common/core_config.hpp"
#include "satfab/synth/pll.hpp"

namespace satfab::synth {

using Amounts = std::map<std::string, std::int64_t>;

/// What a tool's log says, as regular expressions. An empty one never matches.
struct LogPatterns {
  struct Progress {
    std::string match;
    std::string say;  ///< With $1 for the first group.
  };
  std::vector<Progress> progress;
  std::string logic_cells;  ///< Its groups are those used and those that there are.
  std::string slow_arcs;    ///< The router's passes, and the connections that are still too slow.
  std::string slack;        ///< The worst setup and hold slacks, in ns.
};

/// An FPGA family and its tools, from hw/flows/FAMILY.yaml.
struct Family {
  std::string synthesize;          ///< A Yosys command.
  std::vector<std::string> route;  ///< A tool and its arguments.
  std::vector<std::string> pack;
  std::string bitstream;
  /// For each resource, how much of it a cell takes, by the start of the cell's name.
  std::map<std::string, Amounts> cells;
  std::string logic_cell;
  /// A Yosys command that maps to LUTs. Given if satfab's placer knows the family.
  std::string ordered_mapping;
  PllLimits pll;
  std::string yosys = "yosys";  ///< The tool that runs `synthesize`.
  /// More arguments of `route`, with {mhz}, {seed}, {router} and {density} in them: always, with
  /// a density, and after satfab's placer.
  std::vector<std::string> route_flags{};
  std::vector<std::string> density_flags{};
  std::vector<std::string> timed_flags{};
  std::string timed_constraint{};  ///< What holds the router to {mhz} after satfab's placer.
  /// If not empty, the vendor's tool builds the bitstream, and this is the script of its project.
  std::string project{};
  LogPatterns log{};
  /// If not empty, a Yosys command that maps RAMs before `synthesize` does, and its rams.txt.
  std::string ram_mapping{};
  std::filesystem::path ram_library{};
  /// Why no netlist may have such a cell, by the start of the cell's name.
  std::map<std::string, std::string> refused_cells{};
  std::filesystem::path file{};
};

constexpr int kUsualEmptyRows = 8;

/// How a design is to be placed and routed.
struct Placement {
  int seed = 1;
  std::string router = "router1";
  double density = 0;  ///< How full the placer may fill a region; 0 for its own choice.
  /// satfab's placer leaves one logic row in this many to carry chains; 0 for kUsualEmptyRows.
  int empty_rows = 0;
  /// "nextpnr" is the tools' usual flow. "satfab", and nextpnr's "heap", "sa" and "static", place
  /// between the ordered mapping and the timed routing of docs/placer.md.
  std::string placer = "nextpnr";

  bool own_placer() const { return placer == "satfab"; }
  bool ordered_flow() const { return placer != "nextpnr"; }
};

/// Throws unless the placer and the router exist and the numbers are in range.
void check_placement(const Placement& placement);

/// A configuration that is known to route on a board, and to meet this clock.
struct Route {
  CoreConfig config;
  double clock_mhz = 0;
  Placement placement;
  bool by_default = true;  ///< False if it has given up too much for its size to be a default.
  bool confirmed = true;   ///< False if no report stands behind it, and it gives only defaults.
};

/// Where a part's logic tiles are, in nextpnr's coordinates.
struct LogicGrid {
  Range columns;
  Range rows;
  std::vector<int> other_rows;  ///< Of RAMs and multipliers.
  std::vector<int> ram_rows;
  std::vector<int> ram_columns{};  ///< The first of each group of four RAMs in such a row.
};

/// A board, from hw/boards/NAME.yaml; docs/porting.md explains the keys.
struct Board {
  std::string name;
  std::filesystem::path file;
  std::string title;
  std::string part;
  Family family;
  std::vector<std::string> device;
  std::filesystem::path top;  ///< Named after its module.
  std::filesystem::path constraints;
  double oscillator_mhz = 0;
  std::vector<std::string> loader;
  Amounts resources;
  LogicGrid grid;                           ///< All zero if the file gives none.
  std::map<std::string, Amounts> ceilings;  ///< By engine, then by parameter.
  std::vector<Route> routes;                ///< The defaults last, by rising capacity.
  bool ethernet = false;                    ///< The host reaches it over UDP, not a serial line.
  double round_trip_seconds = 0;            ///< Assumed, of a request and a reply of no length.
  std::map<std::string, double> other_clocks{};  ///< MHz, by the net's name in the top.
  std::vector<std::string> packer{};             ///< The packer's flags for the part.
  std::vector<std::string> notes{};              ///< What to know before loading.
  double usual_mhz = 0;                          ///< For a core with no known route.
  std::string usual_config{};                    ///< What to build if no route is known.

  /// Null if none is known.
  const Route* largest_route(const std::string& engine) const;
  /// That of a core with exactly these parameters, or null.
  const Route* route_of(const CoreConfig& config) const;
};

std::vector<std::string> board_names();

/// One of board_names(), or the user's own YAML file.
Board load_board(const std::string& name_or_file);

}  // namespace satfab::synth
