#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/fabric.hpp"
#include "satfab/systemc/fabric/search_top.hpp"
#include "satfab/systemc/folded/folded_array.hpp"

namespace satfab::systemc {
namespace folded {
namespace {

SearchUnit::Parameters search_parameters(const CoreConfig& config) {
  const std::uint32_t array = regs::fabric::kArrayLanes.put(config.get("lanes")) |
                              regs::fabric::kArrayWords.put(config.get("words")) |
                              regs::fabric::kArrayPairRam.put(config.get("pair_ram"));
  return {regs::core::kKindFolded, config.variables(), static_cast<int>(config.get("trace_depth")),
          false, array};
}

/// For up to 64 * Words variables.
template <int Words>
std::unique_ptr<CoreModule> make_sized(const char* name, const CoreConfig& config) {
  return std::make_unique<SearchTop<FoldedArray<Words>>>(name, search_parameters(config), config);
}

std::unique_ptr<CoreModule> make_top(const char* name, const CoreConfig& config) {
  if (config.variables() <= 64) return make_sized<1>(name, config);
  if (config.variables() <= 128) return make_sized<2>(name, config);
  return make_sized<LiteralSet::kWords / 2>(name, config);
}

}  // namespace
}  // namespace folded

CoreModel folded_model() {
  return {"folded", folded::make_top};
}

}  // namespace satfab::systemc
