#include "satfab/driver/sparse/ring_reads.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "satfab/common/error.hpp"
#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/sparse.hpp"

namespace satfab::sparse {

std::vector<Bus::Block> ring_blocks(std::uint32_t ring, std::uint64_t first, std::uint32_t count) {
  const auto start = static_cast<std::uint32_t>(first % ring);
  const std::uint32_t unwrapped = std::min(count, ring - start);
  std::vector<Bus::Block> blocks;
  if (count > 0) blocks.push_back({regs::sparse::kRing + start, unwrapped});
  if (count > unwrapped) blocks.push_back({regs::sparse::kRing, count - unwrapped});
  return blocks;
}

RingHead ring_head(Span<std::uint32_t> words, std::uint64_t tail, std::uint32_t most) {
  if (!regs::core::kStatusBusy.test(words[0]) && !regs::core::kStatusDone.test(words[0])) {
    throw Error("the core was reset while it was solving");
  }
  const auto waiting =
      static_cast<std::uint16_t>(regs::sparse::kRingHeadCount.get(words[1]) - tail);
  if (waiting > most) {
    throw Error(fmt::format("the core reports {} words in a ring of {}", waiting, most));
  }
  return {waiting, regs::sparse::kRingHeadAtRest.test(words[1])};
}

}  // namespace satfab::sparse
