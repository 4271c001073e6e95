#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "satfab/place/floor.hpp"
#include "satfab/synth/board_design.hpp"
#include "satfab/synth/workspace.hpp"

namespace satfab::synth {

/// What satfab's placer may put in each row of the board's part.
place::FloorPlan floor_plan(const LogicGrid& grid, const Placement& placement);

/// The step of the flow that fixes the logic of netlist.json in place, and writes place.log.
void place_netlist(const BoardDesign& design, Workspace& work);

/// Makes nextpnr route the placed netlist for speed: adds to the staged constraints, and returns
/// the flags. Left alone, its routers may string a net's far ends on to its near ones.
std::vector<std::string> ask_for_timed_routing(const BoardDesign& design, const Workspace& work);

/// Throws if router2 still has `slow` connections after so many passes that it will not meet the
/// clock. It would try for 1,500.
void check_timed_routing(const BoardDesign& design, std::int64_t passes, std::int64_t slow);

}  // namespace satfab::synth
