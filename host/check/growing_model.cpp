#include "satfab/check/growing_model.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "satfab/check/lrat_checker.hpp"
#include "satfab/check/model.hpp"

namespace satfab {

void GrowingModel::check(Model model) {
  if (update(model)) {
    model_ = std::move(model);
    return;
  }
  model_.clear();
  first_.clear();
  next_.clear();
  check_model(formula_, model);  // for its message
  throw InvalidCertificate("the model does not satisfy the formula");
}

bool GrowingModel::update(const Model& model) {
  if (model.size() != static_cast<std::size_t>(formula_.variables())) return false;
  first_.resize(model.size(), kNoClause);
  for (auto before = model_.cbegin(), now = model.cbegin();; ++before, ++now) {
    std::tie(before, now) = std::mismatch(before, model_.cend(), now);
    if (before == model_.cend()) break;
    std::size_t clause = std::exchange(first_[now - model.cbegin()], kNoClause);
    while (clause != kNoClause) {
      if (!file(std::exchange(clause, next_[clause]), model)) return false;
    }
  }
  while (next_.size() < formula_.size()) {
    next_.push_back(kNoClause);
    if (!file(next_.size() - 1, model)) return false;
  }
  return true;
}

bool GrowingModel::file(std::size_t clause, const Model& model) {
  for (const Literal literal : formula_.clause(clause)) {
    const int index = std::abs(literal) - 1;
    if (model[index] != (literal > 0)) continue;
    next_[clause] = std::exchange(first_[index], clause);
    return true;
  }
  return false;
}

}  // namespace satfab
