#pragma once

#include "satfab/simplify/database.hpp"

namespace satfab::simplifier {

/// Removes a clause that contains another. If it does so but for one negated literal, it is
/// strengthened instead: resolving the two takes that literal out (Eén and Biere, "Effective
/// preprocessing in SAT through variable and clause elimination", 2005). One search finds both
/// cases, in the clauses of the shorter clause's rarest variable.
class Subsumption {
 public:
  explicit Subsumption(Database& db) : db_(db), marks_(2 * db.variables()) {}

  /// Tries each clause that was added since the last call against all others.
  void try_new_clauses();
  /// Also tries older clauses against those that were added since the last call of this.
  void try_all_clauses();
  /// Whether the clause subsumes or strengthens another. It changes none.
  bool would_hit(Ref ref);

  std::uint64_t subsumed = 0, strengthened = 0;

 private:
  struct Hit {
    Ref ref;
    Lit negated;  // kNone if it is subsumed
  };

  void try_clause(Ref ref);
  void find_hits(Ref ref);
  void compare(std::uint32_t size, Ref other);
  void strengthen(const Hit& hit, ClauseId by);

  Database& db_;
  std::vector<std::uint8_t> marks_;
  std::vector<Hit> hits_;
  std::vector<Lit> shorter_;
};

}  // namespace satfab::simplifier
