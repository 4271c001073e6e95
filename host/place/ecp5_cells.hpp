#pragma once

#include <nlohmann/json_fwd.hpp>

#include "satfab/place/cell_graph.hpp"

namespace satfab::place {

/// Reads the `cells` of a flat ECP5 module in Yosys's JSON, mapped without wide LUTs.
CellGraph read_ecp5_cells(const nlohmann::json& cells);

}  // namespace satfab::place
