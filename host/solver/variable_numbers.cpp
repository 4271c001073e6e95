#include "satfab/solver/variable_numbers.hpp"

#include <fmt/core.h>

#include "satfab/check/lrat_checker.hpp"

namespace satfab::solver {

const std::vector<Literal>& VariableNumbers::enter(Span<Literal> literals) {
  entered_.clear();
  for (const Literal literal : literals) {
    Literal inner = find(literal);
    if (inner == 0) inner = literal < 0 ? -append(-literal) : append(literal);
    entered_.push_back(inner);
  }
  return entered_;
}

Literal VariableNumbers::find(Literal literal) const {
  const int variable = std::abs(literal);
  int inner = static_cast<std::size_t>(variable) < low_.size() ? low_[variable] : 0;
  if (inner == 0 && !high_.empty()) {
    if (const auto found = high_.find(variable); found != high_.end()) inner = found->second;
  }
  return literal < 0 ? -inner : inner;
}

Literal VariableNumbers::outer(Literal inner) const {
  if (inner == 0 || inner < -size() || inner > size()) {
    throw InvalidCertificate(fmt::format("the literal {} is in no clause or assumption", inner));
  }
  return inner < 0 ? -outer_[-inner - 1] : outer_[inner - 1];
}

int VariableNumbers::append(int variable) {
  constexpr std::size_t kSlack = 1 << 12;
  const auto index = static_cast<std::size_t>(variable);
  if (index >= low_.size() && index < 8 * outer_.size() + kSlack) low_.resize(index + 1);
  outer_.push_back(variable);
  return (index < low_.size() ? low_[index] : high_[variable]) = size();
}

}  // namespace satfab::solver
