#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <systemc>
#include <vector>

#include "satfab/common/core_config.hpp"

namespace satfab::systemc {

/// A register of the model, under the name that it has in the RTL. Co-simulation compares probes
/// on every clock, and waveforms show them.
struct Probe {
  std::string name;  ///< From the top module, such as "u_search.depth_q".
  int width = 1;
  /// Sets the value's bits in zeroed words, least significant first.
  std::function<void(std::uint32_t*)> read;
};

/// A probe of a member of at most 64 bits.
template <typename T>
Probe scalar_probe(std::string name, int width, const T& value) {
  return {std::move(name), width, [&value, width](std::uint32_t* words) {
            const auto bits = static_cast<std::uint64_t>(value);
            words[0] = static_cast<std::uint32_t>(bits);
            if (width > 32) words[1] = static_cast<std::uint32_t>(bits >> 32);
          }};
}

/// The values on a core's input ports in one clock.
struct BusLines {
  bool reset = false;
  bool requested = false;  ///< CYC and STB.
  bool write = false;
  std::uint32_t address = 0;
  std::uint32_t data = 0;
};

/// A module with the ports of every core's top module. Models use SC_METHOD processes only.
class BusModule : public sc_core::sc_module {
 public:
  sc_core::sc_in<bool> clk_i{"clk_i"};
  sc_core::sc_in<bool> rst_i{"rst_i"};
  sc_core::sc_in<bool> wb_cyc_i{"wb_cyc_i"};
  sc_core::sc_in<bool> wb_stb_i{"wb_stb_i"};
  sc_core::sc_in<bool> wb_we_i{"wb_we_i"};
  sc_core::sc_in<std::uint32_t> wb_adr_i{"wb_adr_i"};
  sc_core::sc_in<std::uint32_t> wb_dat_i{"wb_dat_i"};
  sc_core::sc_out<std::uint32_t> wb_dat_o{"wb_dat_o"};
  sc_core::sc_out<bool> wb_ack_o{"wb_ack_o"};
  sc_core::sc_out<bool> busy_o{"busy_o"};
  sc_core::sc_out<std::uint32_t> claim_o{"claim_o"};

 protected:
  explicit BusModule(const sc_core::sc_module_name& name) : sc_module(name) {}

  BusLines lines() const {
    return {rst_i.read(), wb_cyc_i.read() && wb_stb_i.read(), wb_we_i.read(), wb_adr_i.read(),
            wb_dat_i.read()};
  }
};

/// A core's top module.
class CoreModule : public BusModule {
 public:
  virtual std::vector<Probe> probes() const = 0;

 protected:
  explicit CoreModule(const sc_core::sc_module_name& name) : BusModule(name) {}
};

/// Binds the ports of a BusModule to their namesakes: signals, or an enclosing module's ports.
template <typename Module, typename Wires>
void bind_core_ports(Module& module, Wires& wires) {
  module.clk_i(wires.clk_i);
  module.rst_i(wires.rst_i);
  module.wb_cyc_i(wires.wb_cyc_i);
  module.wb_stb_i(wires.wb_stb_i);
  module.wb_we_i(wires.wb_we_i);
  module.wb_adr_i(wires.wb_adr_i);
  module.wb_dat_i(wires.wb_dat_i);
  module.wb_dat_o(wires.wb_dat_o);
  module.wb_ack_o(wires.wb_ack_o);
  module.busy_o(wires.busy_o);
  module.claim_o(wires.claim_o);
}

/// A signal for each port of a BusModule.
struct CoreSignals {
  sc_core::sc_signal<bool> clk_i, rst_i, wb_cyc_i, wb_stb_i, wb_we_i, wb_ack_o, busy_o;
  sc_core::sc_signal<std::uint32_t> wb_adr_i, wb_dat_i, wb_dat_o, claim_o;
};

/// One row of the model table in core_module.cpp.
struct CoreModel {
  std::string engine;
  std::unique_ptr<CoreModule> (*make)(const char* name, const CoreConfig&) = nullptr;
};

/// The model of the configuration's engine. Call it during elaboration.
std::unique_ptr<CoreModule> make_core(const char* name, const CoreConfig& config);

}  // namespace satfab::systemc
