#include "satfab/synth/fpga_flow.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "satfab/common/error.hpp"
#include "satfab/common/process.hpp"
#include "satfab/common/text.hpp"
#include "satfab/driver/serial/board.hpp"
#include "satfab/synth/fit.hpp"
#include "satfab/synth/routing.hpp"
#include "satfab/synth/synthesis.hpp"
#include "satfab/synth/vendor_project.hpp"

namespace satfab::synth::fpga {
namespace {

using Lines = std::vector<std::string>;

// The output folder may hold the results of an earlier run for a board of any family.
std::vector<std::string> result_names(const Board& board) {
  std::vector<std::string> names{"netlist.v", "place.log",     "satfab.bin",        "satfab.bit",
                                 "satfab.fs", kProjectVerilog, kProjectConstraints, kProjectScript};
  if (std::find(names.begin(), names.end(), board.family.bitstream) == names.end()) {
    names.push_back(board.family.bitstream);
  }
  return names;
}

std::string path_word(const std::filesystem::path& path) {
  const std::string text = path;
  return shell_word(text.front() == '-' ? "./" + text : text);
}

void add_next_steps(const BoardDesign& design, const std::filesystem::path& out, Lines& lines) {
  std::string port = design.board.ethernet ? design.addresses.udp.url() : "DEVICE";
  if (!design.board.ethernet && design.baud != kDefaultBaud) {
    port += fmt::format(" --baud {}", design.baud);
  }
  lines.push_back("Once loaded: satfab selftest --port " + port);
  lines.push_back("and then:    satfab solve FILE --backend board --port " + port);
  for (const std::string& note : design.board.notes) lines.push_back(printable(note));
  lines.emplace_back(find_program("openFPGALoader")
                         ? "Load the board, as a member of the group plugdev, with:"
                         : "Load the board, after `apt install openfpgaloader` and as a member of "
                           "the group plugdev, with:");
  std::string load = "  openFPGALoader";
  for (const std::string& argument : design.board.loader) load += " " + shell_word(argument);
  lines.push_back(load + " " + path_word(out / design.board.family.bitstream));
}

Figures design_figures(const BoardDesign& design, const Amounts& used) {
  const Board& board = design.board;
  Figures figures{{"board", board.name},
                  {"part", board.part},
                  {"luts", used.at("luts")},
                  {"flip_flops", used.at("flip_flops")},
                  {"block_rams", used.at("block_rams")},
                  {"luts_available", board.resources.at("luts")},
                  {"block_rams_available", board.resources.at("block_rams")},
                  {"clock_mhz", std::round(design.clock.mhz * 1000) / 1000}};
  if (board.ethernet) {
    figures.insert(figures.end(),
                   {{"port", design.addresses.udp.url()}, {"mac", design.addresses.mac_text()}});
  } else {
    figures.emplace_back("baud", std::int64_t{design.baud});
  }
  return figures;
}

std::string clock_line(const BoardDesign& design, double fmax_mhz) {
  return fmt::format("Runs at {:.2f} MHz; the post-route limit is {:.2f} MHz", design.clock.mhz,
                     fmax_mhz);
}

void note_bitstream(const Family& family, const std::string& tool, const Workspace& work,
                    Figures& figures) {
  if (!std::filesystem::exists(work.path(family.bitstream)))
    throw Error(tool + " wrote no bitstream");
  figures.emplace_back("bitstream", family.bitstream);
}

Lines build_with_open_tools(const BoardDesign& design, const FlowOptions& options, Workspace& work,
                            bool netlist) {
  const Board& board = design.board;
  const Family& family = board.family;
  for (const std::string& tool : {family.yosys, family.route.at(0), family.pack.at(0)})
    work.tool(tool);
  std::string read = stage_design(design, work);
  if (board.ethernet) {
    work.tool("liteeth");
    work.stage(ethernet_stack(options.install, Deadline(options.time_limit)), "ethernet_stack.v");
    read += " ethernet_stack.v";
  }
  const Amounts used = synthesize(design, work, read, netlist);
  const Routed routed = place_and_route(design, work);
  std::vector<std::string> pack = board.packer;
  pack.insert(pack.end(), family.pack.begin() + 1, family.pack.end());
  work.run({"bitstream", family.pack[0], pack, "pack.log"});

  Figures figures = design_figures(design, used);
  figures.insert(figures.end(), {{"fmax_mhz", routed.fmax_mhz},
                                 {"logic_cells", routed.logic_cells},
                                 {"seed", std::int64_t{design.placement.seed}},
                                 {"placer", design.placement.placer},
                                 {"router", design.placement.router},
                                 {"density", design.placement.density},
                                 {"empty_rows", std::int64_t{design.placement.empty_rows}}});
  Lines lines{fmt::format("{} LUTs and {} flip-flops in {} of {} logic cells; {} of {} block RAMs",
                          used.at("luts"), used.at("flip_flops"), routed.logic_cells,
                          routed.logic_cells_available, used.at("block_rams"),
                          board.resources.at("block_rams")),
              clock_line(design, routed.fmax_mhz)};
  for (const auto& [net, mhz] : routed.other_fmax_mhz) {
    figures.emplace_back("fmax_mhz_" + net, mhz);
    lines.push_back(fmt::format("{} runs at {:g} MHz; its limit is {:.2f} MHz", printable(net),
                                board.other_clocks.at(net), mhz));
  }
  note_bitstream(family, family.pack[0], work, figures);
  work.finish(board.name, design.config, figures);
  return lines;
}

Lines build_with_vendor_tool(const BoardDesign& design, const FlowOptions& options, Workspace& work,
                             bool netlist) {
  const Board& board = design.board;
  const Family& family = board.family;
  const std::string& vendor = family.route.at(0);
  const bool has_vendor = find_program(vendor).has_value();
  work.tool(family.yosys);
  if (has_vendor) work.tool(vendor);
  write_project(design, work);
  const Amounts used =
      synthesize(design, work, fmt::format("read_verilog -defer {}", kProjectVerilog), netlist);

  Figures figures = design_figures(design, used);
  Lines lines{fmt::format("By Yosys's count, {} of {} LUTs, {} flip-flops and {} of {} block RAMs",
                          used.at("luts"), board.resources.at("luts"), used.at("flip_flops"),
                          used.at("block_rams"), board.resources.at("block_rams"))};
  if (has_vendor) {
    const double fmax_mhz = build_project(design, work);
    figures.emplace_back("fmax_mhz", fmax_mhz);
    note_bitstream(family, vendor, work, figures);
    lines.push_back(clock_line(design, fmax_mhz));
  } else {
    std::string command = "  (cd " + path_word(options.out) + " &&";
    for (const std::string& word : family.route) command += " " + shell_word(word);
    lines.push_back(
        fmt::format("{} is not on PATH, so there is no bitstream yet, and the clock is "
                    "unchecked. Build the project with:",
                    vendor));
    lines.push_back(command + ")");
  }
  work.finish(board.name, design.config, figures);
  return lines;
}

}  // namespace
}  // namespace satfab::synth::fpga

namespace satfab::synth {

std::vector<std::string> run_fpga_flow(const BoardDesign& design, const FlowOptions& options,
                                       bool netlist) {
  const Board& board = design.board;
  fpga::check_ceilings(design);
  FlowOptions guarded = options;
  guarded.inputs.insert(guarded.inputs.end(), {board.file, board.top, board.constraints});
  Workspace work(guarded, fpga::result_names(board));
  if (options.say) {
    options.say(fmt::format("{} for the {} at {:.2f} MHz", printable(design.config.name),
                            board.title, design.clock.mhz));
    if (const Route* route = board.route_of(design.config); route == nullptr || !route->confirmed) {
      options.say("No route of this core is recorded for this board, so it may miss that clock");
    }
  }
  const auto build =
      board.family.project.empty() ? fpga::build_with_open_tools : fpga::build_with_vendor_tool;
  fpga::Lines lines = build(design, options, work, netlist);
  fpga::add_next_steps(design, options.out, lines);
  return lines;
}

}  // namespace satfab::synth
