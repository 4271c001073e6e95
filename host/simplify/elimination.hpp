#pragma once

#include "satfab/simplify/definition.hpp"
#include "satfab/simplify/subsumption.hpp"

namespace satfab::simplifier {

/// How much more the resolvents may have than the clauses that they replace.
struct Growth {
  std::int64_t clauses = 0;
  std::int64_t literals = 0;
};

/// Bounded variable elimination: replaces a variable's clauses by their resolvents on it, if those
/// are not many more (Eén and Biere, 2005). Variables with the fewest pairs of clauses go first.
class Elimination {
 public:
  Elimination(Database& db, Subsumption& subsumption);

  /// Goes on until no variable is within the bound, or until at most `enough` variables are left.
  void run(const Growth& bound, std::size_t enough);
  /// Whether run() could take this variable now. It changes no clause.
  bool would_eliminate(Var var, const Growth& bound);

  std::uint64_t eliminated = 0;

 private:
  bool plan(Var var);
  bool try_variable(Var var);
  bool within_bound(Var var);
  void replace_clauses(Var var);

  Database& db_;
  Subsumption& subsumption_;
  DefinitionFinder definitions_;
  Growth bound_;
  /// For each variable, the least that it was seen to add. A wider bound skips those beyond it.
  std::vector<Growth> needed_;
  Sides sides_;
  std::vector<std::uint8_t> marks_;
  std::vector<std::pair<Ref, Ref>> pairs_;
  std::vector<Lit> resolvent_;
};

}  // namespace satfab::simplifier
