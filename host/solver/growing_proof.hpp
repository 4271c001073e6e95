#pragma once

#include <deque>

#include "satfab/check/lrat_checker.hpp"
#include "satfab/solver/incremental.hpp"
#include "satfab/solver/step_buffer.hpp"

namespace satfab::solver {

/// Checks the steps of a session whose formula grows, in memory bounded as StreamedProof's is.
class GrowingProof : public ProofSink {
 public:
  struct Listener {
    std::size_t max_size = 0;
    IncrementalSolver::Learner learner;
  };

  GrowingProof(const Formula& formula, std::size_t capacity, const Listener& listener)
      : givens_(formula), capacity_(capacity), listener_(listener) {}

  /// The formula's next clause has this number.
  void number_next_given(ClauseId id) { givens_.waiting.push_back(id); }
  void add(ClauseId id, Span<Literal> literals, Span<ClauseId> hints) override;
  void remove(Span<ClauseId> ids) override { buffer_.remove(ids); }

  /// Throws InvalidCertificate unless all of `failed` are among the assumptions, and the clause
  /// `conclusion` follows from the formula and is false under them.
  void check_failure(Span<Literal> assumptions, Span<Literal> failed, ClauseId conclusion);

  std::uint64_t steps() const { return givens_.checker.steps(); }
  /// Spent on checking while steps came in.
  double seconds() const { return seconds_; }

 private:
  /// Puts the formula's clauses between the steps, each where its number belongs.
  struct Givens : ProofSink {
    explicit Givens(const Formula& clauses) : formula(clauses) {}

    void add(ClauseId id, Span<Literal> literals, Span<ClauseId> hints) override;
    void remove(Span<ClauseId> ids) override { checker.remove(ids); }
    void catch_up(ClauseId id);

    const Formula& formula;
    std::size_t next = 0;
    std::deque<ClauseId> waiting;
    LratChecker checker;
  };

  void check_buffer();

  Givens givens_;
  StepBuffer buffer_;
  std::size_t capacity_;
  const Listener& listener_;
  double seconds_ = 0;
  std::vector<Literal> assumed_;  // These two are kept only for their memory.
  std::vector<Literal> blamed_;
};

}  // namespace satfab::solver
