#pragma once

#include "satfab/simplify/database.hpp"

namespace satfab::simplifier {

/// Derives a clause from a handful of premises, by propagation and by splitting into cases.
class LocalProver {
 public:
  explicit LocalProver(Database& db) : db_(db), values_(2 * db.variables()) {}

  void clear();
  /// The proof must have the clause under this number.
  void add_premise(Span<Lit> literals, ClauseId id);
  /// Returns the clause's number in the proof, or 0 if it does not follow by splitting on `cases`.
  /// The time is exponential in their count.
  ClauseId prove(Span<Lit> literals, Span<Lit> cases);

 private:
  struct Premise {
    std::uint32_t start, size;
    ClauseId id;
  };

  ClauseId prove_goal(Span<Lit> cases);
  bool propagate();
  void assign(Lit lit);

  Database& db_;
  std::vector<Premise> premises_;
  std::vector<Lit> literals_, goal_, trail_;
  std::vector<std::int8_t> values_;
  std::vector<ClauseId> hints_;
};

}  // namespace satfab::simplifier
