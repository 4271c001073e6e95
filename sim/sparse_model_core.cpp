#include "satfab/sim/sparse_model_core.hpp"

#include "satfab/systemc/sparse/top.hpp"

namespace satfab::sim {
namespace {

class SparseModelCore : public ClockedCore {
 public:
  explicit SparseModelCore(const CoreConfig& config) : top_(config) {}

  CoreOutputs tick(const CoreInputs& inputs) override {
    const systemc::BusLines bus{inputs.rst, inputs.wb_cyc && inputs.wb_stb, inputs.wb_we,
                                inputs.wb_adr & 0xffff, inputs.wb_dat};
    const bool ack_at_edge = top_.acknowledges(bus);
    top_.edge(bus);
    const systemc::ControlLogic& control = top_.control();
    return {top_.acknowledges(bus), control.data(), control.busy(), control.claim(), ack_at_edge};
  }

 private:
  systemc::sparse::Top top_;
};

}  // namespace

std::unique_ptr<ClockedCore> make_sparse_model_core(const CoreConfig& config) {
  return std::make_unique<SparseModelCore>(config);
}

}  // namespace satfab::sim
