#pragma once

#include <cstdint>
#include <cstdio>
#include <vector>

#include "satfab/cnf/proof_sink.hpp"
#include "satfab/driver/backend.hpp"

namespace satfab::solver {

/// Proof steps that wait for their check. A search that ends with a model then needs none, and a
/// step that nothing can use any more is never checked. The checker does not trust this class.
class StepBuffer : public ProofSink {
 public:
  /// Throws InvalidCertificate unless the number is above the latest.
  void add(ClauseId id, Span<Literal> literals, Span<ClauseId> hints) override;
  void remove(Span<ClauseId> ids) override;

  /// In literals, hints and steps.
  std::size_t size() const { return steps_.size() + literals_.size() + hints_.size(); }
  void clear();
  /// Sets addresses aside for that size. Memory is taken only as they are used.
  void reserve(std::size_t size) {
    steps_.reserve(size / 4);
    literals_.reserve(size);
    hints_.reserve(size);
  }

  /// Passes on the steps that are not deleted, and those that they rest on.
  void pass_live(ProofSink& sink) const;
  /// Passes on the first empty clause and what it rests on; with none here, nothing.
  void pass_refutation(ProofSink& sink) const;

  /// These return whether they could.
  bool save(std::FILE* file) const;
  bool load(std::FILE* file);

 private:
  /// A deletion has the number 0, and its clauses among the hints.
  struct Step {
    ClauseId id;
    std::uint32_t literals;
    std::uint32_t hints;
  };
  class Fates;

  void keep_ancestors(Fates& fates) const;
  void pass_kept(const Fates& fates, std::size_t steps, ProofSink& sink) const;

  std::vector<Step> steps_;
  std::vector<Literal> literals_;
  std::vector<ClauseId> hints_;
  ClauseId latest_ = 0;
};

/// The StepBuffer::size() at which to check. A board's is small, so that the host checks while the
/// core still solves.
std::size_t steps_to_defer(const Backend& backend);

}  // namespace satfab::solver
