#include "satfab/synth/synthesis.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/text.hpp"
#include "satfab/synth/fit.hpp"

namespace satfab::synth::fpga {
namespace {

void check_cells(const Board& board, const nlohmann::json& counts) {
  for (const auto& cell : counts.items()) {
    for (const auto& [prefix, reason] : board.family.refused_cells) {
      if (cell.key().rfind(prefix, 0) != 0) continue;
      throw Error(
          fmt::format("the netlist has {} cells of type {}, which are not used on the {}: {}",
                      cell.value().dump(), printable(cell.key()), board.title, reason));
    }
  }
}

std::string yosys_script(const BoardDesign& design, const std::string& read, bool netlist) {
  return fmt::format(
      "{}\n"
      "{}\n"
      "check -assert\n"
      "tee -q -o cells.json stat -json\n"
      "blackbox =A:whitebox\n"
      "write_json netlist.json\n"
      "{}",
      read,
      synthesis_commands(design.board.family, design.board.top.stem(),
                         design.placement.ordered_flow()),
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

}  // namespace

// The synthesis scripts end by renaming every cell, which takes minutes on a large core.
std::string synthesis_commands(const Family& family, const std::string& top, bool ordered) {
  const std::string command = family.synthesize + " -top " + top;
  std::string commands;
  std::string from;
  if (!family.ram_mapping.empty()) {
    commands = fmt::format("{} -run :map_ram\n{}\n", command, family.ram_mapping);
    from = "map_ram";
  }
  if (ordered) {
    commands +=
        fmt::format("{} -run {}:map_luts\n{}\nclean\n", command, from, family.ordered_mapping);
    from = "map_cells";
  }
  return fmt::format("{}{} -run {}:check", commands, command, from);
}

Amounts count_resources(const Family& family, const Amounts& cells) {
  Amounts used;
  for (const auto& [resource, weights] : family.cells) {
    std::int64_t& total = used[resource];
    for (const auto& [type, count] : cells) {
      for (const auto& [prefix, weight] : weights) {
        if (type.rfind(prefix, 0) == 0) total += weight * count;
      }
    }
  }
  return used;
}

std::string macro_definitions(const BoardDesign& design) {
  std::string lines;
  for (const auto& [name, value] : design.macros())
    lines += fmt::format("`define {} {}\n", name, value);
  return lines;
}

std::string stage_design(const BoardDesign& design, const Workspace& work) {
  write_file(work.path("settings.v"), macro_definitions(design));
  work.stage(design.board.top, "top.v");
  return fmt::format("read_verilog settings.v\n{} top.v", work.stage_verilog(design.sources()));
}

Amounts synthesize(const BoardDesign& design, Workspace& work, const std::string& read,
                   bool netlist) {
  work.note_source(design.board.family.file);
  if (design.board.ethernet) work.note_source(data_folder() / "hw/flows/ethernet.py");
  if (const auto& rams = design.board.family.ram_library; !rams.empty())
    work.stage(rams, "rams.txt");
  write_file(work.path("synth.ys"), yosys_script(design, read, netlist));
  work.run(
      {"synthesis", design.board.family.yosys, {"-s", "synth.ys"}, "yosys.log", yosys_progress});

  const auto statistics = nlohmann::json::parse(read_file(work.path("cells.json")));
  check_cells(design.board, statistics.at("design").at("num_cells_by_type"));
  Amounts used =
      count_resources(design.board.family, statistics.at("design").at("num_cells_by_type"));
  for (const auto& [resource, available] : design.board.resources) {
    check_room(design, resource, used[resource], available);
  }
  return used;
}

}  // namespace satfab::synth::fpga
