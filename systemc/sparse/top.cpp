#include "satfab/systemc/sparse/top.hpp"

namespace satfab::systemc::sparse {

Top::Top(const CoreConfig& config)
    : control_(regs::core::kKindSparse, config.variables(), true, map::kLoad),
      blocks_(Shape(config)) {}

[[gnu::flatten]] void Top::edge(const BusLines& bus) {
  const bool idle = control_.idle();
  const bool busy = control_.busy();
  const bool clear = control_.clearing();
  const bool writes = control_.writes(bus, preparing());
  if (!control_.coast(bus.reset || bus.requested, search_.finish)) {
    control_.edge(bus, {control_.reading() ? register_at(bus.address) : 0, preparing(),
                        loader_.full || search_.full, search_.finish, search_.claim});
    if (control_.reading()) fetch(bus.address);
  }
  if (idle) {
    counts_ = {};
  } else {
    for (; events_ != 0; events_ &= events_ - 1) ++counts_[__builtin_ctz(events_)];
  }

  const Blocks::Orders orders = search_.orders(busy);
  loader_.step();
  events_ = search_.step(idle, busy);
  if (!busy) events_ = 0;
  blocks_.step(orders);
  if (writes) {
    if (idle && bus.address == map::kLoad) loader_.write(bus.data);
    if (bus.address == map::kRingTail) blocks_.stream.tail = bus.data;
  }
  if (clear) {
    blocks_.clear();
    search_.clear();
    loader_.clear();
  }
}

/// The ring and the counters answer a clock after their address.
void Top::fetch(Word address) {
  ring_word_ = blocks_.stream.word(address);
  const std::uint64_t count = counts_[address / 2 % counts_.size()];
  count_word_ = static_cast<Word>(address % 2 == 0 ? count : low_bits(count >> 32, 16));
}

Word Top::register_at(Word address) const {
  const Shape& shape = blocks_.shape;
  const Stream& stream = blocks_.stream;
  if (address >= map::kRing) return ring_word_;
  if (address / 32 == map::kCounters / 32) return count_word_;
  switch (address) {
    case map::kCapacity:
      return shape.variables;
    case map::kShape:
      return map::kShapeNodesLog2.put(clog2(shape.nodes)) | map::kShapeLanes.put(shape.lanes) |
             map::kShapeBanks.put(shape.banks) | map::kShapeRowsLog2.put(clog2(shape.rows)) |
             map::kShapeRowLiterals.put(shape.row_literals) |
             map::kShapeActivityBits.put(shape.activity_bits) |
             map::kShapeRingLog2.put(clog2(shape.ring_words));
    case map::kRingHead: {
      const bool at_rest = resting() && !control_.busy() && !stream.writing();
      return stream.head | (at_rest ? map::kRingHeadAtRest.mask() : 0);
    }
    case map::kRingTail:
      return stream.tail;
    case map::kFeatures:
      return map::kFeaturesKeep.mask() | map::kFeaturesMute.mask();
    default:
      return 0;
  }
}

std::vector<Probe> Top::probes() const {
  std::vector<Probe> all;
  control_.add_probes("u_control.", all);
  const Blocks& b = blocks_;
  const int bits = b.shape.var_bits;
  const auto add = [&](const std::string& name, int width, const auto& value) {
    all.push_back(scalar_probe("u_core." + name, width, value));
  };
  add("u_search.state_q", 4, search_.state);
  add("u_trail.size_q", bits + 1, b.trail.size);
  add("u_commit.check_q", 1, b.commit.checking);
  add("u_commit.append_q", 1, b.commit.appended);
  add("u_commit.conflict_q", 1, b.commit.conflict);
  add("u_commit.literal_q", bits + 1, b.commit.last.literal);
  add("u_commit.kind_q", 2, b.commit.last.kind);
  add("u_commit.where_q", b.shape.where_bits, b.commit.last.where);
  add("u_nodes.head_q", 1, b.nodes.head);
  add("u_nodes.look_q", 1, b.nodes.look);
  add("u_nodes.slots_q", 2 * static_cast<int>(b.shape.lanes), b.nodes.slots);
  for (std::size_t index = 0; index < b.banks.size(); ++index) {
    const std::string bank = "u_banks.g_bank[" + std::to_string(index) + "].u_bank.";
    add(bank + "judge_q", 1, b.banks[index].judging());
    add(bank + "offer_q", 1, b.banks[index].offers);
    add(bank + "lent_q", 1, b.banks[index].lent);
  }
  add("u_banks.u_cleaner.state_q", 3, b.cleaner.state);
  add("u_banks.u_cleaner.limit_q", 7, b.cleaner.limit);
  add("u_analysis.u_walker.state_q", 2, b.walker.state);
  add("u_analysis.u_minimiser.state_q", 4, b.minimiser.state);
  add("u_analysis.u_minimiser.size_q", bits, b.minimiser.size);
  add("u_order.now_q", static_cast<int>(b.shape.activity_bits), b.order.now);
  all.push_back(scalar_probe("u_stream.head_q", 16, b.stream.head));
  all.push_back(scalar_probe("u_stream.tail_q", 16, b.stream.tail));
  all.push_back(scalar_probe("u_stream.room_q", 1, b.stream.room));
  return all;
}

}  // namespace satfab::systemc::sparse
