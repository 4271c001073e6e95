#pragma once

#include <cstdint>
#include <vector>

#include "satfab/driver/bus.hpp"

namespace satfab::sparse {

/// Where a ring of `ring` words holds `count` of them, from word number `first` on.
std::vector<Bus::Block> ring_blocks(std::uint32_t ring, std::uint64_t first, std::uint32_t count);

struct RingHead {
  std::uint32_t waiting = 0;
  bool at_rest = false;
};

/// From words that begin with STATUS and RING_HEAD, what the ring holds beyond `tail`. Throws if
/// the core was reset, or if that is more than `most`.
RingHead ring_head(Span<std::uint32_t> words, std::uint64_t tail, std::uint32_t most);

}  // namespace satfab::sparse
