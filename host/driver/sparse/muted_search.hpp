#pragma once

#include <fmt/core.h>

#include <utility>

#include "satfab/common/error.hpp"
#include "satfab/driver/sparse/load_words.hpp"
#include "satfab/engines/sparse/session.hpp"

namespace satfab::sparse {

/// What the host keeps of a search that sends no proof: the values for a model, and the formula's
/// words, with which the core starts again if a proof is needed.
struct MutedSearch {
  MutedSearch(LoadWords formula, int variables) : load(std::move(formula)), values(variables) {}

  void read(Span<std::uint32_t> words) {
    namespace map = regs::sparse;
    for (const std::uint32_t word : words) {
      const std::uint32_t tag = map::kRingTag.get(word);
      const std::uint32_t literal = map::kRingData.get(word);
      if ((tag != map::kWordUnit && tag != map::kWordLiteral) || literal / 2 >= values.size()) {
        throw Error(fmt::format("the muted core sent the word {:#010x}, which is no value", word));
      }
      values[literal / 2] = literal % 2 == 1;
    }
  }

  LoadWords load;
  Model values;
};

}  // namespace satfab::sparse
