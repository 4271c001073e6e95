#include "satfab/systemc/sparse/loader.hpp"

namespace satfab::systemc::sparse {

void Loader::write(Word word) {
  tag_ = map::kLoadTag.get(word);
  data_ = map::kLoadData.get(word);
  const bool slow = tag_ == map::kLoadDeclare || tag_ == map::kLoadUnit || tag_ == map::kLoadLast ||
                    tag_ == map::kLoadPurge;
  clocks_left_ = slow ? 2 : 1;
}

void Loader::declare(bool last_clock) {
  if (b_.variables == b_.shape.variables) {
    full = full || last_clock;
    return;
  }
  const Word literal = (2 * b_.variables + data_ % 2) ^ (last_clock ? 0 : 1);
  b_.trail.free(literal);
  b_.nodes.set_list(literal, {});
  b_.writer.empty(literal);
  b_.minimiser.declare(b_.variables);
  b_.order.declare(literal, data_ / 2);
  b_.touching = true;
  if (last_clock) ++b_.variables;
}

void Loader::put(Word literal, Word bank) {
  if (seen_ == 0) b_.writer.begin(b_.banks[bank % b_.shape.banks], 0);
  if (seen_ < 2) watches_[seen_++] = literal;
  b_.writer.put(literal);
}

void Loader::execute(bool last_clock) {
  const int bits = b_.shape.var_bits;
  const Word lanes = b_.shape.lanes;
  const Word literal = low_bits(data_, bits + 1);
  switch (tag_) {
    case map::kLoadDeclare:
      return declare(last_clock);
    case map::kLoadUnit:
      if (!last_clock) b_.offer({literal, map::kKindFact, literal});
      return;
    case map::kLoadAssume:
      return search_.assume(literal);
    case map::kLoadKeep:
      return search_.keep_root();
    case map::kLoadMute:
      b_.stream.muted = true;
      return;
    case map::kLoadPurge:
      if (!last_clock && b_.variables != 0) search_.request_purge();
      return;
    case map::kLoadLiteral:
    case map::kLoadLast:
      if (tag_ == map::kLoadLiteral || !last_clock)
        return put(low_bits(data_ / 8, bits + 1), data_ % 8);
      seen_ = 0;
      full = full || b_.writer.overflow();
      if (!b_.writer.overflow()) b_.writer.close(watches_[0], watches_[1]);
      return;
    case map::kLoadSeek:
      address_ = list_start_ = low_bits(data_ * lanes, clog2(b_.shape.nodes));
      return;
    case map::kLoadUpper:
      upper_ = data_;
      return;
    case map::kLoadNode: {
      const std::uint64_t pair = std::uint64_t{upper_} << 24 | low_bits(data_, 24);
      return b_.nodes.store(address_++,
                            {static_cast<Word>(low_bits(pair, bits)),
                             static_cast<Word>(low_bits(pair >> bits, bits)), data_ >> 24});
    }
    case map::kLoadList:
      address_ += (lanes - address_ % lanes) % lanes;
      b_.nodes.set_list(literal, {list_start_ / lanes, address_ / lanes});
      list_start_ = address_;
      return;
    default:
      return;
  }
}

}  // namespace satfab::systemc::sparse
