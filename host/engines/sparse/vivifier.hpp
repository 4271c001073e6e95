#pragma once

#include <vector>

#include "satfab/engines/sparse/analysis.hpp"

namespace satfab::sparse {

/// Shortens learned clauses by making their literals false one by one: if propagation meets a
/// conflict or settles a literal on the way, the decisions behind that are a shorter clause (Luo,
/// Li, Xiao, Manyà and Lü 2017).
class Vivifier {
 public:
  Vivifier(Propagator& state, Analysis& analysis, ProofLog& log)
      : state_(state), analysis_(analysis), log_(log) {}

  /// Starts at the root's fixpoint, spends about so many of the propagator's ticks, and ends at the
  /// root. Returns the unit clauses that it has proved, which are not yet on the trail.
  std::vector<Code> run(std::uint64_t ticks);

 private:
  struct Candidate {
    Propagator::Ref ref;
    std::uint32_t begin;  // of its literals
    std::uint32_t size;
  };

  void choose();
  void vivify(const Candidate& candidate);
  void backjump(std::uint32_t level) {
    state_.backjump(level, [](Code) {});
  }

  Propagator& state_;
  Analysis& analysis_;
  ProofLog& log_;
  std::vector<Candidate> candidates_;
  std::vector<Code> literals_;
  std::vector<std::uint32_t> counts_;  // of each literal among the candidates
  std::vector<Code> units_;
};

}  // namespace satfab::sparse
