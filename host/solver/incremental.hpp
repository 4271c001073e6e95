#pragma once

#include <functional>
#include <memory>

#include "satfab/solver/solve.hpp"

namespace satfab {

/// The sparse engine on a formula that grows between solves, which keep what they have learned.
/// Each answer is checked against the clauses so far. Variables need not be consecutive: only those
/// that appear take room.
///
///     IncrementalSolver solver;
///     solver.add(std::vector{1, 2});
///     solver.solve(std::vector{-1, -2}).failed;  // both
class IncrementalSolver {
 public:
  using Learner = std::function<void(Span<Literal>)>;

  /// Of the options, `backend`, `connect` and `run.config` count. Without a configuration a
  /// simulated core has room to grow. Once that is used up a larger one starts afresh.
  explicit IncrementalSolver(const SolveOptions& options = {});
  ~IncrementalSolver();
  IncrementalSolver(const IncrementalSolver&) = delete;
  IncrementalSolver& operator=(const IncrementalSolver&) = delete;

  void add(Span<Literal> clause);
  const Formula& formula() const;

  /// A model also satisfies the assumptions. Unsatisfiable means that the clauses contradict
  /// Solution::failed, which is a part of them. Counters, cycles and seconds are this call's.
  Solution solve(Span<Literal> assumptions = {}, const RunOptions& options = {});

  /// The same, but the model is left to is_true(), which is quicker where the numbers have gaps.
  Solution decide(Span<Literal> assumptions = {}, const RunOptions& options = {});
  /// By the latest model. A variable that had not appeared by then is false.
  bool is_true(Literal literal) const;

  /// Has `learner` called during solves with each learned clause of up to `max_size` literals,
  /// once, after its check. An empty function ends that.
  void on_learned(std::size_t max_size, Learner learner);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace satfab
