#pragma once

#include <unordered_map>
#include <vector>

#include "satfab/cnf/formula.hpp"

namespace satfab::solver {

/// Numbers the user's variables from 1 as they first appear, so that gaps between them cost neither
/// memory nor a core's capacity.
class VariableNumbers {
 public:
  /// The literals in the inner numbers. They last until the next call.
  const std::vector<Literal>& enter(Span<Literal> literals);
  /// The inner literal, or 0 if its variable has not appeared.
  Literal find(Literal literal) const;
  /// The user's literal. Throws InvalidCertificate for a number that was never given out.
  Literal outer(Literal inner) const;

  int size() const { return static_cast<int>(outer_.size()); }

 private:
  int append(int variable);

  std::vector<int> outer_;
  // Most programs count their variables up from 1, and those are found by index.
  std::vector<int> low_;
  std::unordered_map<int, int> high_;
  std::vector<Literal> entered_;
};

}  // namespace satfab::solver
