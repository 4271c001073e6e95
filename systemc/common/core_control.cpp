#include "satfab/systemc/common/core_control.hpp"

namespace satfab::systemc {

CoreControl::CoreControl(const sc_core::sc_module_name& name, std::uint32_t kind, int capacity,
                         bool resumable, std::uint32_t stream_address)
    : BusModule(name), logic_(kind, capacity, resumable, stream_address) {
  SC_HAS_PROCESS(CoreControl);
  SC_METHOD(on_edge);
  sensitive << clk_i.pos();
  dont_initialize();
  SC_METHOD(on_change);
  sensitive << stepped_ << wb_cyc_i << wb_stb_i << wb_we_i << wb_adr_i << wb_dat_i << preparing_i;
}

void CoreControl::on_edge() {
  const BusLines bus = lines();
  if (logic_.coast(bus.reset || bus.requested, finish_i.read())) return;
  logic_.edge(bus, {read_data_i.read(), preparing_i.read(), full_i.read(), finish_i.read(),
                    finish_claim_i.read()});
  wb_dat_o.write(logic_.data());
  clear_o.write(logic_.clearing());
  idle_o.write(logic_.idle());
  busy_o.write(logic_.busy());
  claim_o.write(logic_.claim());
  variables_o.write(logic_.variables());
  if (bus.requested) stepped_.notify(sc_core::SC_ZERO_TIME);
}

void CoreControl::on_change() {
  const BusLines bus = lines();
  write_o.write(logic_.writes(bus, preparing_i.read()));
  wb_ack_o.write(logic_.acknowledges(bus, preparing_i.read()));
}

void CoreControl::add_probes(const std::string& path, std::vector<Probe>& probes) const {
  logic_.add_probes(path, probes);
}

}  // namespace satfab::systemc
