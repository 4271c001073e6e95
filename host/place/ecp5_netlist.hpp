#pragma once

#include <string>

#include "satfab/place/annealer.hpp"

namespace satfab::place {

/// Places module `top` of an ECP5 netlist in Yosys's JSON. Returns the netlist with a BEL attribute
/// on its LUTs and flip-flops; nextpnr places the rest around them. No connection is changed.
std::string place_ecp5_netlist(const std::string& netlist, const std::string& top,
                               const FloorPlan& plan, const Schedule& schedule);

}  // namespace satfab::place
