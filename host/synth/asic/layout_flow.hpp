#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "satfab/synth/asic/asic_flow.hpp"
#include "satfab/synth/asic/pin_recording.hpp"

namespace satfab::synth {

struct LayoutOptions {
  double density = 0;  ///< The share of the rows that cells fill, or 0 for what the wires allow.
  std::int64_t seed = 1;
  std::int64_t flop_ram_bits = 512;  ///< A larger RAM stays off the die, as a macro.
};

/// Lays a core out in the OSU 0.18 um process, checks it, and takes its energy from a replay of
/// `solves` on the routed netlist. Steps that an earlier run finished in the same output folder are
/// not repeated. Throws on an unrouted net, an LVS mismatch, a hold violation or a wrong output.
/// Returns lines for the user.
std::vector<std::string> run_layout_flow(const CoreConfig& config, const AsicOptions& options,
                                         const LayoutOptions& layout,
                                         const asic::PinRecording& solves, const FlowOptions& flow);

}  // namespace satfab::synth
