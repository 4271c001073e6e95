#pragma once

#include <vector>

#include "satfab/cnf/formula.hpp"

namespace satfab::simplifier {

/// Turns a model of the simplified formula into one of the user's. It lists removed clauses, each
/// with a witness: a literal that can be made true without harm to any clause that was removed
/// later or not at all (Järvisalo, Heule and Biere, "Inprocessing rules", 2012).
class Extension {
 public:
  /// The clause's first literal is the witness. All are in the user's numbers.
  void push(const std::vector<Literal>& clause) { clauses_.add_clause(clause); }

  /// The model has the user's variables. Those that the simplified formula lacks may have any
  /// value.
  void extend(Model& model) const;

  std::size_t size() const { return clauses_.size(); }
  Span<Literal> clause(std::size_t index) const { return clauses_.clause(index); }

 private:
  Formula clauses_;
};

}  // namespace satfab::simplifier
