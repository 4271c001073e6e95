#pragma once

#include <vector>

#include "satfab/engines/sparse/proof_log.hpp"
#include "satfab/engines/sparse/propagator.hpp"
#include "satfab/engines/sparse/variable_order.hpp"

namespace satfab::sparse {

/// Resolves along the trail, and gives the log each clause that it visits. The caller ends the
/// step.
class Analysis {
 public:
  Analysis(Propagator& state, VariableOrder& order, ProofLog& log)
      : state_(state), order_(order), log_(log) {}

  void declare(int variables);

  /// The clause of the first unique implication point, less the literals that follow from
  /// the rest. That point comes first, and a literal of the next level down second. It
  /// bumps the variables that had a part in the conflict.
  const std::vector<Code>& learn(Propagator::Ref conflict);
  /// The glue of that clause: how many levels its literals span, not counting the first's.
  std::uint32_t glue() const { return glue_; }
  /// The number of calls to learn(), with which it stamps the clauses that it resolves on.
  std::uint32_t now() const { return now_; }

  /// The negations of a false assumption and of the decisions that imply it, the latest first.
  const std::vector<Code>& explain(Code assumption);
  /// The negations of the decisions that make this clause false, the latest first.
  const std::vector<Code>& explain_conflict(Propagator::Ref conflict);
  /// Hints a clause, with the units of those of its literals that are false at the root.
  void hint_with_units(Propagator::Ref ref);

 private:
  enum class Mark : std::uint8_t {
    kNone,
    kListed,   ///< In the clause, and not yet looked at by minimise().
    kKept,     ///< In the clause for good.
    kImplied,  ///< It follows from the clause, and its reason is noted.
    kFailed,   ///< It is not in the clause, and does not follow from it.
  };

  void touch(Propagator::Clause clause);
  std::uint32_t count_levels(Span<Code> literals);
  void minimise();
  bool follows(Code literal, int depth);
  bool settle(Code literal, int depth);
  void bump();
  std::uint32_t mark_causes(Propagator::Ref ref);
  void trace_to_decisions(std::uint32_t open);

  Propagator& state_;
  VariableOrder& order_;
  ProofLog& log_;
  std::vector<Mark> marks_;
  std::vector<std::uint32_t> listed_at_;   // for each level, how many of the clause's literals
  std::vector<std::uint32_t> counted_at_;  // for each level, the latest count_levels() that met it
  std::vector<Code> clause_;
  std::vector<Code> seen_;          // the literals that learn() has met
  std::vector<std::uint32_t> met_;  // their variables, but for the root's
  std::vector<Code> visited_;       // the others that minimise() has marked
  std::vector<ClauseId> reasons_;   // that minimise() rests on, each after its own premises
  std::uint32_t glue_ = 0;
  std::uint32_t now_ = 0;
  std::uint32_t count_ = 0;
};

}  // namespace satfab::sparse
