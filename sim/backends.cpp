#include "satfab/sim/backends.hpp"

#include "satfab/common/error.hpp"
#include "satfab/driver/backend.hpp"
#include "satfab/sim/lockstep_core.hpp"
#include "satfab/sim/sparse_model_core.hpp"
#include "satfab/sim/wishbone_master.hpp"

namespace satfab::sim {
namespace {

std::unique_ptr<ClockedCore> make_clocked_core(const Backend& backend, const CoreConfig& config,
                                               const std::filesystem::path& wave) {
  if (!backend.runs_model && !backend.runs_rtl) {
    throw Error("unknown simulator '" + backend.name + "'; they are systemc, rtl and lockstep");
  }
  if (!backend.runs_rtl && wave.empty() && config.engine == "sparse") {
    return make_sparse_model_core(config);
  }
  if (!backend.runs_rtl) return std::make_unique<SystemcCore>(config, wave);
  auto rtl = std::make_unique<RtlCore>(core_recipe(config), wave);
  if (!backend.runs_model) return rtl;
  return std::make_unique<LockstepCore>(std::move(rtl), std::make_unique<SystemcCore>(config));
}

}  // namespace

std::shared_ptr<Bus> connect(const std::string& backend, const CoreConfig& config,
                             const BackendOptions& options) {
  return std::make_shared<WishboneMaster>(
      make_clocked_core(backend_named(backend), config, options.wave), options.stall_seed);
}

}  // namespace satfab::sim
