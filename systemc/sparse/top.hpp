#pragma once

#include "satfab/systemc/common/control_logic.hpp"
#include "satfab/systemc/sparse/loader.hpp"

namespace satfab::systemc::sparse {

/// The whole core behind its pins; the twin of sparse_top.v, with its counters.
class Top {
 public:
  explicit Top(const CoreConfig& config);

  /// One rising edge, with these values on the inputs.
  void edge(const BusLines& bus);
  bool acknowledges(const BusLines& bus) const { return control_.acknowledges(bus, preparing()); }
  /// It has the registered outputs.
  const ControlLogic& control() const { return control_; }

  std::vector<Probe> probes() const;

 private:
  bool resting() const { return search_.state == Search::State::kIdle; }
  bool preparing() const { return loader_.preparing() || (control_.idle() && !resting()); }
  void fetch(Word address);
  Word register_at(Word address) const;

  ControlLogic control_;
  Blocks blocks_;
  Search search_{blocks_};
  Loader loader_{blocks_, search_};
  std::array<std::uint64_t, 16> counts_{};
  Word events_ = 0, ring_word_ = 0, count_word_ = 0;
};

}  // namespace satfab::systemc::sparse
