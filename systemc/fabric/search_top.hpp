#pragma once

#include <vector>

#include "satfab/systemc/fabric/search_unit.hpp"

namespace satfab::systemc {

/// The twin of fabric_top.v and of folded_top.v: a search unit wired to an array of nodes.
template <typename Array>
class SearchTop : public CoreModule {
 public:
  template <typename Size>
  SearchTop(const sc_core::sc_module_name& name, const SearchUnit::Parameters& search,
            const Size& size)
      : CoreModule(name), search_("u_search", search, wires_), array_("u_array", size, wires_) {
    bind_core_ports(search_, *this);
    array_.clk_i(clk_i);
    array_.run_i(busy_o);
  }

  std::vector<Probe> probes() const override {
    std::vector<Probe> all;
    array_.add_probes("u_array.", all);
    search_.add_probes("u_search.", all);
    return all;
  }

 private:
  ArrayWires wires_;
  SearchUnit search_;
  Array array_;
};

}  // namespace satfab::systemc
