#include "satfab/simplify/extension.hpp"

#include <algorithm>

namespace satfab::simplifier {

void Extension::extend(Model& model) const {
  const auto is_true = [&](Literal literal) {
    return model[std::abs(literal) - 1] == (literal > 0);
  };
  for (std::size_t index = size(); index-- > 0;) {
    const Span<Literal> literals = clause(index);
    if (std::none_of(literals.begin(), literals.end(), is_true)) {
      model[std::abs(literals[0]) - 1] = literals[0] > 0;
    }
  }
}

}  // namespace satfab::simplifier
