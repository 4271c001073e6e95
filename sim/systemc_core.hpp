#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "satfab/common/core_config.hpp"
#include "satfab/sim/clocked_core.hpp"
#include "satfab/systemc/common/core_module.hpp"

namespace satfab::sim {

class VcdWriter;

/// A SystemC model, clocked from outside. SystemC elaborates only once in a simulation context, so
/// each core has a context of its own, and a process can have any number of them, in any
/// threads.
class SystemcCore : public ClockedCore {
 public:
  /// Writes the ports and probes to `wave`, unless that is empty.
  explicit SystemcCore(const CoreConfig& config, const std::filesystem::path& wave = {});
  ~SystemcCore() override;
  SystemcCore(const SystemcCore&) = delete;
  SystemcCore& operator=(const SystemcCore&) = delete;

  CoreOutputs tick(const CoreInputs& inputs) override;
  void finish() override;

  std::vector<systemc::Probe> probes() const { return core_->probes(); }

 private:
  void run_half_period();

  std::unique_ptr<sc_core::sc_simcontext> context_;
  std::unique_ptr<systemc::CoreSignals> pins_;
  std::unique_ptr<systemc::CoreModule> core_;
  std::unique_ptr<VcdWriter> wave_;
};

}  // namespace satfab::sim
