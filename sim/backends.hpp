#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "satfab/common/core_config.hpp"
#include "satfab/driver/bus.hpp"

namespace satfab::sim {

struct BackendOptions {
  std::filesystem::path wave;  ///< A VCD file to write; it appears at Bus::finish().
  /// If not 0, seeds random idle cycles before transfers and long pauses, as of a slow host.
  std::uint32_t stall_seed = 0;
};

/// A bus to a freshly reset core, which may solve any number of formulas. The backend is "systemc",
/// "rtl" (Verilator; built on first use, then cached) or "lockstep" (both, compared on every clock;
/// the first signal that differs is named in an Error). A bus is for one thread at a time.
std::shared_ptr<Bus> connect(const std::string& backend, const CoreConfig& config,
                             const BackendOptions& options = {});

}  // namespace satfab::sim
