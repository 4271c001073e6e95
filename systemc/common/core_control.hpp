#pragma once

#include <cstdint>
#include <string>
#include <systemc>
#include <vector>

#include "satfab/systemc/common/control_logic.hpp"
#include "satfab/systemc/common/core_module.hpp"

namespace satfab::systemc {

/// The Wishbone slave and the registers that every core has; the twin of core_control.v.
///
///     CoreControl control{"u_control", regs::core::kKindFabric, 20};
///     bind_core_ports(control, top);   // then bind the ports towards the core
class CoreControl : public BusModule {
 public:
  sc_core::sc_out<bool> write_o{"write_o"};
  sc_core::sc_in<std::uint32_t> read_data_i{"read_data_i"};
  sc_core::sc_out<bool> clear_o{"clear_o"};
  sc_core::sc_out<bool> idle_o{"idle_o"};
  sc_core::sc_out<std::uint32_t> variables_o{"variables_o"};
  sc_core::sc_in<bool> preparing_i{"preparing_i"};
  sc_core::sc_in<bool> full_i{"full_i"};
  sc_core::sc_in<bool> finish_i{"finish_i"};
  sc_core::sc_in<std::uint32_t> finish_claim_i{"finish_claim_i"};

  /// The arguments are the parameters of core_control.v.
  CoreControl(const sc_core::sc_module_name& name, std::uint32_t kind, int capacity,
              bool resumable = false, std::uint32_t stream_address = 0);

  /// `path` is this module's place in the RTL, with a final dot.
  void add_probes(const std::string& path, std::vector<Probe>& probes) const;

 private:
  void on_edge();
  void on_change();

  ControlLogic logic_;
  sc_core::sc_event stepped_;
};

}  // namespace satfab::systemc
