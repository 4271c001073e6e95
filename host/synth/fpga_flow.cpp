#include "satfab/synth/fpga_flow.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/process.hpp"
#include "satfab/common/text.hpp"
#include "satfab/driver/serial/board.hpp"
#include "satfab/synth/own_placer.hpp"

namespace satfab::synth::fpga {
namespace {

[[noreturn]] void refuse(const BoardDesign& design, const std::string& cause) {
  throw Error(fmt::format("{} cannot fit the {}: {}. {}", printable(design.config.name),
                          design.board.title, cause,
                          what_fits(design.board, design.config.variables())));
}

void check_room(const BoardDesign& design, std::string what, std::int64_t used,
                std::int64_t available) {
  if (used <= available) return;
  std::replace(what.begin(), what.end(), '_', ' ');
  refuse(design, fmt::format("it needs {} {} and there are {}", used, what, available));
}

// Yosys would work for minutes or hours on a core that is far too large.
void check_ceilings(const BoardDesign& design) {
  const auto ceilings = design.board.ceilings.find(design.config.engine);
  if (ceilings == design.board.ceilings.end()) return;
  for (const auto& [key, most] : ceilings->second) {
    const auto value = design.config.parameters.find(key);
    if (value == design.config.parameters.end()) {
      throw Error(fmt::format("{}: ceilings: {} has no parameter '{}'",
                              printable(design.board.file.string()), design.config.engine,
                              printable(key)));
    }
    if (value->second <= most) continue;
    refuse(design, fmt::format("it has {}: {}, and none above {} fits", key, value->second, most));
  }
}

// The output folder may hold the results of an earlier run for a board of any family.
std::vector<std::string> result_names(const Board& board) {
  std::vector<std::string> names{"netlist.v", "place.log", "satfab.bin", "satfab.bit"};
  if (std::find(names.begin(), names.end(), board.family.bitstream) == names.end()) {
    names.push_back(board.family.bitstream);
  }
  return names;
}

// The synthesis scripts end by renaming every cell, which takes minutes on a large core.
std::string synthesis_commands(const BoardDesign& design) {
  const Family& family = design.board.family;
  const std::string command = family.synthesize + " -top " + design.board.top.stem().string();
  if (!design.placement.own_placer()) return command + " -run :check";
  return fmt::format("{0} -run :map_luts\n{1}\nclean\n{0} -run map_cells:check", command,
                     family.ordered_mapping);
}

std::string yosys_script(const BoardDesign& design, const Workspace& work, bool netlist) {
  std::string settings;
  for (const auto& [name, value] : design.macros()) {
    settings += fmt::format("`define {} {}\n", name, value);
  }
  write_file(work.path("settings.v"), settings);
  work.stage(design.board.top, "top.v");
  return fmt::format(
      "read_verilog settings.v\n"
      "{} top.v\n"
      "{}\n"
      "check -assert\n"
      "tee -q -o cells.json stat -json\n"
      "blackbox =A:whitebox\n"
      "write_json netlist.json\n"
      "{}",
      work.stage_verilog(design.sources()), synthesis_commands(design),
      netlist ? "splitnets\nopt_clean -purge\nwrite_verilog -noattr netlist.v\n" : "");
}

// From "4.12. Executing TECHMAP pass (map to technology primitives)."
std::string yosys_progress(const std::string& line) {
  const std::string marker = ". Executing ";
  const std::size_t at = line.find(marker);
  if (at == std::string::npos) return "";
  const std::size_t start = at + marker.size();
  return printable(line.substr(start, line.find(' ', start) - start));
}

Amounts synthesize(const BoardDesign& design, Workspace& work, bool netlist) {
  write_file(work.path("synth.ys"), yosys_script(design, work, netlist));
  work.run({"synthesis", "yosys", {"-s", "synth.ys"}, "yosys.log", yosys_progress});

  const auto statistics = nlohmann::json::parse(read_file(work.path("cells.json")));
  Amounts used;
  for (const auto& [resource, weights] : design.board.family.cells) {
    std::int64_t& total = used[resource];
    for (const auto& cell : statistics.at("design").at("num_cells_by_type").items()) {
      for (const auto& [prefix, weight] : weights) {
        if (cell.key().rfind(prefix, 0) == 0) total += weight * cell.value().get<std::int64_t>();
      }
    }
  }
  for (const auto& [resource, available] : design.board.resources) {
    check_room(design, resource, used[resource], available);
  }
  return used;
}

std::int64_t number_after(const std::string& line, std::size_t at) {
  return std::strtoll(line.c_str() + at + 1, nullptr, 10);
}

// Also stops a design that no longer fits once packed, which the placer would struggle with.
std::string nextpnr_progress(const BoardDesign& design, const std::string& line) {
  const auto has = [&](const std::string& words) { return line.find(words) != std::string::npos; };
  if (has(design.board.family.logic_cell + ":") && has("/") && has("%")) {
    check_room(design, "logic cells", number_after(line, line.rfind(':')),
               number_after(line, line.find('/')));
    return "placing";
  }
  if (has("iter=") && has("overused=")) {
    const auto figure = [&](const std::string& name) {
      return number_after(line, line.find(name) + name.size() - 1);
    };
    if (has("tmgfail=")) check_timed_routing(design, figure("iter="), figure("tmgfail="));
    return fmt::format("routing, {} wires overused", figure("overused="));
  }
  // The rows of router1: iterations | ripped up, not | the same of late | arcs left | seconds |
  if (std::count(line.begin(), line.end(), '|') != 5) return "";
  std::size_t bar = 0;
  for (int column = 0; column < 3; ++column) bar = line.find('|', bar + 1);
  const std::int64_t left = number_after(line, bar);
  return left > 0 ? fmt::format("routing, {} arcs left", left) : "";
}

struct Routed {
  double fmax_mhz = 0;
  std::int64_t logic_cells = 0;
  std::int64_t logic_cells_available = 0;
};

Routed place_and_route(const BoardDesign& design, Workspace& work) {
  const Family& family = design.board.family;
  const Placement& placement = design.placement;
  if (placement.own_placer()) place_netlist(design, work);
  work.stage(design.board.constraints, "pins");
  std::vector<std::string> arguments(family.route.begin() + 1, family.route.end());
  arguments.insert(arguments.end(), design.board.device.begin(), design.board.device.end());
  arguments.insert(arguments.end(),
                   {"--json", "netlist.json", "--report", "routed.json", "--timing-allow-fail",
                    "--freq", fmt::format("{:.3f}", design.clock.mhz), "--seed",
                    std::to_string(placement.seed), "--router", placement.router});
  if (placement.own_placer()) {
    for (const std::string& flag : ask_for_timed_routing(design, work)) arguments.push_back(flag);
  } else if (placement.density > 0) {
    arguments.insert(arguments.end(), {"--placer-heap-beta", fmt::format("{}", placement.density)});
  }
  work.run({placement.own_placer() ? "routing" : "place and route", family.route.at(0), arguments,
            "nextpnr.log",
            [&](const std::string& line) { return nextpnr_progress(design, line); }});

  const auto report = nlohmann::json::parse(read_file(work.path("routed.json")));
  std::vector<double> clocks;
  for (const auto& clock : report.at("fmax")) clocks.push_back(clock.at("achieved").get<double>());
  if (clocks.empty()) throw Error("nextpnr timed no clock; does the board's top hold the system?");
  const auto& cells = report.at("utilization").at(family.logic_cell);
  const Routed routed{std::floor(*std::min_element(clocks.begin(), clocks.end()) * 100) / 100,
                      cells.at("used").get<std::int64_t>(),
                      cells.at("available").get<std::int64_t>()};
  if (routed.fmax_mhz < design.clock.mhz) {
    throw Error(fmt::format(
        "{} misses its clock on the {}: it routes at {:.2f} MHz and must run at {:.2f}. Try "
        "--clock {:.0f} or another --seed; nextpnr.log has the critical path",
        printable(design.config.name), design.board.title, routed.fmax_mhz, design.clock.mhz,
        std::floor(routed.fmax_mhz * 0.95)));
  }
  return routed;
}

std::vector<std::string> next_steps(const BoardDesign& design, const std::filesystem::path& out) {
  const std::string baud =
      design.baud == kDefaultBaud ? "" : fmt::format(" --baud {}", design.baud);
  std::string load = "  openFPGALoader";
  for (const std::string& argument : design.board.loader) load += " " + shell_word(argument);
  std::string bitstream = out / design.board.family.bitstream;
  if (bitstream.front() == '-') bitstream.insert(0, "./");
  return {fmt::format("Once loaded: satfab solve FILE --engine {} --backend board --port DEVICE{}",
                      design.config.engine, baud),
          find_program("openFPGALoader")
              ? "Load the board with:"
              : "Load the board, after `apt install openfpgaloader`, with:",
          load + " " + shell_word(bitstream)};
}

}  // namespace
}  // namespace satfab::synth::fpga

namespace satfab::synth {

std::vector<std::string> run_fpga_flow(const BoardDesign& design, const FlowOptions& options,
                                       bool netlist) {
  const Board& board = design.board;
  const Family& family = board.family;
  fpga::check_ceilings(design);
  FlowOptions guarded = options;
  guarded.inputs.insert(guarded.inputs.end(), {board.file, board.top, board.constraints});
  Workspace work(guarded, fpga::result_names(board));
  for (const std::string& tool : {std::string("yosys"), family.route.at(0), family.pack.at(0)}) {
    work.tool(tool);
  }
  if (options.say) {
    options.say(fmt::format("{} for the {} at {:.2f} MHz", printable(design.config.name),
                            board.title, design.clock.mhz));
  }

  Amounts used = fpga::synthesize(design, work, netlist);
  const fpga::Routed routed = fpga::place_and_route(design, work);
  work.run({"bitstream", family.pack[0], {family.pack.begin() + 1, family.pack.end()}, "pack.log"});
  if (!std::filesystem::exists(work.path(family.bitstream))) {
    throw Error(family.pack[0] + " wrote no bitstream");
  }

  work.finish(board.name, design.config,
              {{"board", board.name},
               {"part", board.part},
               {"luts", used["luts"]},
               {"flip_flops", used["flip_flops"]},
               {"block_rams", used["block_rams"]},
               {"logic_cells", routed.logic_cells},
               {"luts_available", board.resources.at("luts")},
               {"block_rams_available", board.resources.at("block_rams")},
               {"fmax_mhz", routed.fmax_mhz},
               {"clock_mhz", std::round(design.clock.mhz * 1000) / 1000},
               {"baud", std::int64_t{design.baud}},
               {"seed", std::int64_t{design.placement.seed}},
               {"placer", design.placement.placer},
               {"router", design.placement.router},
               {"density", design.placement.density},
               {"empty_rows", std::int64_t{design.placement.empty_rows}},
               {"bitstream", family.bitstream}});

  std::vector<std::string> lines = fpga::next_steps(design, options.out);
  lines.insert(
      lines.begin(),
      {fmt::format("{} LUTs and {} flip-flops in {} of {} logic cells; {} of {} block RAMs",
                   used["luts"], used["flip_flops"], routed.logic_cells,
                   routed.logic_cells_available, used["block_rams"],
                   board.resources.at("block_rams")),
       fmt::format("Runs at {:.2f} MHz; the post-route limit is {:.2f} MHz", design.clock.mhz,
                   routed.fmax_mhz)});
  return lines;
}

}  // namespace satfab::synth
