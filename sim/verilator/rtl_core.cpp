#include "satfab/sim/verilator/rtl_core.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "satfab/common/error.hpp"

namespace satfab::sim {

ModelRecipe core_recipe(const CoreConfig& config) {
  const CoreDescription& core = describe_core(config.engine);
  if (core.verilator_variables != 0 && config.variables() > core.verilator_variables) {
    throw Error(fmt::format(
        "the RTL simulator holds up to {} variables, and {} has {}; try --backend systemc",
        core.verilator_variables, config.name, config.variables()));
  }
  ModelRecipe recipe;
  recipe.name = fmt::format("{}{}", config.engine, config.variables());
  recipe.top = core.top;
  recipe.sources = {"sim/verilator/common.vlt", "sim/verilator/" + config.engine + ".vlt"};
  recipe.sources.insert(recipe.sources.end(), core.sources.begin(), core.sources.end());
  recipe.parameters = config.verilog_parameters();
  recipe.flags = core.verilator_flags;
  recipe.flags.emplace_back("-DSATFAB_ASSERTIONS_THROW");
  recipe.flags.emplace_back("-DSATFAB_FAST_SIMULATION");
  recipe.harness = "sim/verilator/core_harness.cpp";
  return recipe;
}

RtlCore::RtlCore(ModelRecipe recipe, const std::filesystem::path& wave) : top_(recipe.top) {
  if (!wave.empty()) {
    wave_.emplace(wave);
    recipe.flags.emplace_back("-USATFAB_FAST_SIMULATION");  // a waveform shows no stale values
    recipe.flags.insert(recipe.flags.end(), {"--trace", "--trace-max-width", "16384",
                                             "--trace-max-array", "0", "--no-trace-params"});
  }
  const ModelLibrary library(build_model(recipe));
  harness_ = library.function<const CoreHarness*()>("satfab_core_harness")();
  model_ = harness_->create(wave_ ? write_wave : nullptr, this);
}

RtlCore::~RtlCore() {
  harness_->destroy(model_);
}

void RtlCore::write_wave(void* self, const char* bytes, std::size_t count) {
  auto* core = static_cast<RtlCore*>(self);
  try {
    core->wave_->write({bytes, count});
  } catch (const Error&) {
    core->wave_failure_ = std::current_exception();
  }
}

CoreOutputs RtlCore::tick(const CoreInputs& inputs) {
  if (wave_failure_) std::rethrow_exception(wave_failure_);
  try {
    return harness_->tick(model_, inputs);
  } catch (const std::logic_error& assertion) {
    finish();  // The waveform up to here is what the user needs next.
    throw Error(fmt::format("the RTL's assertion {} failed", assertion.what()));
  }
}

void RtlCore::finish() {
  if (!wave_) return;
  harness_->close_wave(model_);
  if (wave_failure_) std::rethrow_exception(wave_failure_);
  wave_->commit();
  wave_.reset();
}

RtlSignal RtlCore::signal(const std::string& path) const {
  const std::string whole = "TOP." + top_ + "." + path;
  const std::size_t dot = whole.rfind('.');
  const RtlSignal found = harness_->find(model_, whole.substr(0, dot).c_str(), &whole[dot + 1]);
  if (found.data == nullptr) {
    throw Error(
        fmt::format("the RTL shows no signal {}; see the .vlt files in sim/verilator", path));
  }
  return found;
}

}  // namespace satfab::sim
