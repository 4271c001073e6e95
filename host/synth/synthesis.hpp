#pragma once

#include <string>

#include "satfab/synth/board_design.hpp"
#include "satfab/synth/workspace.hpp"

namespace satfab::synth::fpga {

/// The Yosys commands that map `top` to a family's cells; `ordered` is for satfab's placer.
std::string synthesis_commands(const Family& family, const std::string& top, bool ordered);

/// The resources that so many cells of each type take.
Amounts count_resources(const Family& family, const Amounts& cells);

/// The design's macros, as lines of Verilog.
std::string macro_definitions(const BoardDesign& design);

/// Copies the design's Verilog into the workspace, and returns the Yosys commands that read it.
std::string stage_design(const BoardDesign& design, const Workspace& work);

/// Runs Yosys on what `read` reads, into netlist.json and perhaps netlist.v. Returns the resources
/// used, and throws if the board has too few.
Amounts synthesize(const BoardDesign& design, Workspace& work, const std::string& read,
                   bool netlist);

}  // namespace satfab::synth::fpga
