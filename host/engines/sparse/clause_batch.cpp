#include "satfab/engines/sparse/clause_batch.hpp"

#include <fmt/core.h>

#include <cmath>

#include "satfab/common/error.hpp"
#include "satfab/engines/sparse/policy.hpp"

namespace satfab::sparse {

void ClauseBatch::add(Span<Literal> clause, ClauseId id) {
  if (!normalize(clause, scratch_)) return;
  // Doubling would touch twice the memory that a batch of middling size needs.
  if (size() == ids_.capacity() && size() >= 1024 && size() < (1U << 20)) {
    codes_.reserve(8 * codes_.size());
    starts_.reserve(8 * starts_.size());
    ids_.reserve(8 * size());
  }
  codes_.insert(codes_.end(), scratch_.begin(), scratch_.end());
  starts_.push_back(codes_.size());
  ids_.push_back(id);
}

void ClauseBatch::clear() {
  // A small batch keeps its memory, since many easy solves may follow.
  constexpr std::size_t kKept = 1024;
  if (codes_.capacity() + ids_.capacity() > kKept) *this = {};
  codes_.clear();
  starts_.resize(1);
  ids_.clear();
}

int largest_variable(Span<Literal> literals) {
  int largest = 0;
  for (const Literal literal : literals) {
    if (literal == 0 || literal > kMaxVariables || literal < -kMaxVariables) {
      throw Error(fmt::format("the sparse engine takes variables from 1 to {}, not the literal {}",
                              kMaxVariables, literal));
    }
    largest = std::max(largest, std::abs(literal));
  }
  return largest;
}

std::vector<Prior> priors(const ClauseBatch& batch, int first, int variables) {
  const auto count = static_cast<std::size_t>(variables - first);
  const auto offset = 2 * static_cast<Code>(first);
  std::vector<float> weights(2 * count);
  for (std::size_t index = 0; index < batch.size(); ++index) {
    const Span<Code> clause = batch.clause(index);
    const float weight = 1.0F / static_cast<float>(1U << std::min<std::size_t>(clause.size(), 30));
    for (const Code literal : clause) {
      if (literal >= offset) weights[literal - offset] += weight;
    }
  }
  const auto score = [&](std::size_t v) { return weights[2 * v] * weights[2 * v + 1]; };
  float best = 0;
  for (std::size_t v = 0; v < count; ++v) best = std::max(best, score(v));

  std::vector<Prior> result(count);
  for (std::size_t v = 0; v < count; ++v) {
    result[v].value = weights[2 * v + 1] > weights[2 * v];
    if (score(v) == 0) continue;
    // A straight line between powers of two serves as the logarithm, and is the same everywhere.
    int exponent = 0;
    const float fraction = std::frexp(score(v) / best, &exponent);
    const int below = kPriorOctave * (2 - exponent) - static_cast<int>(2 * kPriorOctave * fraction);
    result[v].activity = static_cast<std::uint16_t>(std::max(0, kBestPrior - below));
  }
  return result;
}

}  // namespace satfab::sparse
