#pragma once

#include <array>

#include "satfab/simplify/database.hpp"

namespace satfab::simplifier {

/// The clauses of one variable: side 0 has it positive, and side 1 negated.
struct Sides {
  std::array<std::vector<Ref>, 2> refs;
  /// So many clauses at the front of each side define the variable; 0 if none were found to.
  std::array<std::size_t, 2> defining{};
};

/// Looks for clauses that make a variable a function of others. Elimination then need not resolve
/// the remaining clauses with each other, as those resolvents follow from the rest.
class DefinitionFinder {
 public:
  explicit DefinitionFinder(Database& db);

  /// Reorders the sides, and sets `defining`.
  void find(Var var, Sides& sides);

 private:
  /// The rows of a truth table in which one clause forces the variable.
  struct Forcing {
    std::uint64_t rows;
    std::uint32_t side, place;
  };

  bool find_and(Lit output, Sides& sides);
  void find_table(Var var, Sides& sides);
  void choose_inputs(Var var, const Sides& sides);
  std::uint64_t forced_rows(Var var, Ref ref) const;

  Database& db_;
  std::vector<std::uint8_t> marks_;
  std::vector<std::array<std::uint16_t, 2>> meetings_;  // with the variable, on each side
  std::vector<std::uint8_t> column_;                    // from 1, for the table's inputs
  std::vector<Var> met_, inputs_;
  std::vector<Forcing> forcings_;
  std::vector<std::uint64_t> before_;
};

}  // namespace satfab::simplifier
