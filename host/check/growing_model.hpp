#pragma once

#include <cstddef>
#include <vector>

#include "satfab/cnf/formula.hpp"

namespace satfab {

/// Checks one model after another against a formula that grows. Each clause is filed under a
/// variable that makes it true, so only new clauses and those of changed variables are read.
class GrowingModel {
 public:
  /// The formula may only be appended to.
  explicit GrowingModel(const Formula& formula) : formula_(formula) {}

  /// Takes the model if check_model() would, and otherwise throws as that does and forgets all.
  void check(Model model);
  /// The latest one that has passed.
  const Model& model() const { return model_; }

 private:
  static constexpr std::size_t kNoClause = ~std::size_t{0};

  bool update(const Model& model);
  bool file(std::size_t clause, const Model& model);

  const Formula& formula_;
  Model model_;
  // A linked list of clauses for each variable.
  std::vector<std::size_t> first_;
  std::vector<std::size_t> next_;
};

}  // namespace satfab
