#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <vector>

#include "satfab/engines/sparse/clause_batch.hpp"

namespace satfab::sparse {

/// Which of a batch's short clauses go to the banks, since the nodes' memory is full.
class Spill {
 public:
  void add(std::size_t index, std::size_t batch_size) {
    spilled_.resize(batch_size);
    spilled_[index] = true;
  }
  bool any() const { return !spilled_.empty(); }

  bool in_rows(const ClauseBatch& batch, std::size_t index) const {
    return batch.clause(index).size() > kNodeLiterals || (any() && spilled_[index]);
  }
  bool in_nodes(const ClauseBatch& batch, std::size_t index) const {
    return batch.clause(index).size() >= 2 && !in_rows(batch, index);
  }

 private:
  std::vector<bool> spilled_;
};

/// Counts the half nodes that short clauses take, as NodeImage packs them.
class NodeRoom {
 public:
  NodeRoom(std::int64_t nodes, std::int64_t lanes) : capacity_(nodes), lanes_(lanes) {}

  /// Takes as many of the batch's short clauses as fit, those of two literals first.
  Spill admit(const ClauseBatch& batch, int variables);
  /// Until a batch has not fitted at the first try, clauses that share a node are counted apart.
  std::int64_t used() const { return used_; }

 private:
  using Half = std::array<Code, 3>;  // a literal and two variables

  static Half half_of(Span<Code> clause, std::size_t place);
  void count(Code literal, int slots);
  void count_apart(const ClauseBatch& batch, int sign);
  void count_sharing_from_now();
  bool try_to_add(Span<Code> clause);

  const std::int64_t capacity_;
  const std::int64_t lanes_;
  std::int64_t used_ = 0;
  std::vector<std::uint32_t> slots_;  // for each literal; a half node has two
  bool sharing_ = false;
  std::vector<std::array<Code, 3>> triples_;  // until sharing_
  std::set<Half> halves_;
};

}  // namespace satfab::sparse
