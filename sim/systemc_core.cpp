#include "satfab/sim/systemc_core.hpp"

#include <cstdlib>
#include <mutex>

#include "satfab/sim/vcd_writer.hpp"

namespace satfab::sim {
namespace {

// The banner would go to standard error when the first simulation starts. This is done on loading,
// since later another thread may be reading the environment.
[[maybe_unused]] const int kBannerOff = setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 0);

std::mutex systemc_kernel;

/// Makes a context SystemC's current one for a while. The process has only one current context, so
/// the cores of different threads take turns, a clock at a time.
class ContextScope {
 public:
  ContextScope() = default;
  explicit ContextScope(sc_core::sc_simcontext* context) { sc_core::sc_curr_simcontext = context; }
  ~ContextScope() { sc_core::sc_curr_simcontext = outer_; }
  ContextScope(const ContextScope&) = delete;
  ContextScope& operator=(const ContextScope&) = delete;

 private:
  const std::lock_guard<std::mutex> turn_{systemc_kernel};
  sc_core::sc_simcontext* outer_ = sc_core::sc_curr_simcontext;
};

std::vector<systemc::Probe> port_probes(const systemc::CoreSignals& pins) {
  using systemc::scalar_probe;
  // A signal's read() refers to its current value, wherever time goes.
  return {scalar_probe("clk_i", 1, pins.clk_i.read()),
          scalar_probe("rst_i", 1, pins.rst_i.read()),
          scalar_probe("wb_cyc_i", 1, pins.wb_cyc_i.read()),
          scalar_probe("wb_stb_i", 1, pins.wb_stb_i.read()),
          scalar_probe("wb_we_i", 1, pins.wb_we_i.read()),
          scalar_probe("wb_adr_i", 16, pins.wb_adr_i.read()),
          scalar_probe("wb_dat_i", 32, pins.wb_dat_i.read()),
          scalar_probe("wb_dat_o", 32, pins.wb_dat_o.read()),
          scalar_probe("wb_ack_o", 1, pins.wb_ack_o.read()),
          scalar_probe("busy_o", 1, pins.busy_o.read()),
          scalar_probe("claim_o", 2, pins.claim_o.read())};
}

}  // namespace

SystemcCore::SystemcCore(const CoreConfig& config, const std::filesystem::path& wave) {
  const ContextScope scope;
  auto context = std::make_unique<sc_core::sc_simcontext>();
  sc_core::sc_curr_simcontext = context.get();
  auto pins = std::make_unique<systemc::CoreSignals>();
  auto core = systemc::make_core("core", config);
  systemc::bind_core_ports(*core, *pins);
  if (!wave.empty()) {
    auto probes = port_probes(*pins);
    for (auto& probe : core->probes()) probes.push_back(std::move(probe));
    wave_ = std::make_unique<VcdWriter>(wave, config.engine + "_top", std::move(probes));
  }
  context_ = std::move(context);
  pins_ = std::move(pins);
  core_ = std::move(core);
}

SystemcCore::~SystemcCore() {
  const ContextScope scope(context_.get());
  core_.reset();
  pins_.reset();
  context_.reset();
}

void SystemcCore::run_half_period() {
  sc_core::sc_start(sc_core::sc_time::from_value(1));
  if (wave_) wave_->sample();
}

CoreOutputs SystemcCore::tick(const CoreInputs& inputs) {
  const ContextScope scope(context_.get());
  pins_->clk_i.write(false);
  pins_->rst_i.write(inputs.rst);
  pins_->wb_cyc_i.write(inputs.wb_cyc);
  pins_->wb_stb_i.write(inputs.wb_stb);
  pins_->wb_we_i.write(inputs.wb_we);
  pins_->wb_adr_i.write(inputs.wb_adr & 0xffff);
  pins_->wb_dat_i.write(inputs.wb_dat);
  run_half_period();
  const bool ack_at_edge = pins_->wb_ack_o.read();
  pins_->clk_i.write(true);
  run_half_period();
  return {pins_->wb_ack_o.read(), pins_->wb_dat_o.read(), pins_->busy_o.read(),
          pins_->claim_o.read(), ack_at_edge};
}

void SystemcCore::finish() {
  if (wave_) wave_->commit();
  wave_.reset();
}

}  // namespace satfab::sim
