#include "satfab/systemc/sparse/top.hpp"

namespace satfab::systemc {
namespace sparse {
namespace {

/// The sparse core as one SystemC module: ports around Top.
class SparseModule : public CoreModule {
 public:
  SparseModule(const sc_core::sc_module_name& name, const CoreConfig& config)
      : CoreModule(name), top_(config) {
    SC_HAS_PROCESS(SparseModule);
    SC_METHOD(on_edge);
    sensitive << clk_i.pos();
    dont_initialize();
    SC_METHOD(on_change);
    sensitive << stepped_ << wb_cyc_i << wb_stb_i << wb_we_i << wb_adr_i << wb_dat_i;
  }

  std::vector<Probe> probes() const override { return top_.probes(); }

 private:
  void on_edge() {
    const BusLines bus = lines();
    top_.edge(bus);
    wb_dat_o.write(top_.control().data());
    busy_o.write(top_.control().busy());
    claim_o.write(top_.control().claim());
    if (bus.requested) stepped_.notify(sc_core::SC_ZERO_TIME);
  }
  void on_change() { wb_ack_o.write(top_.acknowledges(lines())); }

  Top top_;
  sc_core::sc_event stepped_;
};

}  // namespace
}  // namespace sparse

CoreModel sparse_model() {
  return {"sparse", [](const char* name, const CoreConfig& config) -> std::unique_ptr<CoreModule> {
            return std::make_unique<sparse::SparseModule>(name, config);
          }};
}

}  // namespace satfab::systemc
