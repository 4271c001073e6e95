#include "satfab/check/growing_model.hpp"

#include <algorithm>
#include <utility>

#include "satfab/check/lrat_checker.hpp"
#include "satfab/check/model.hpp"

namespace satfab {
namespace {

/// The first place from `at` on where the models differ, or the end of the earlier, shorter one.
std::size_t next_change(const Model& before, const Model& now, std::size_t at) {
  for (; at < before.size(); ++at) {
#if defined(__GLIBCXX__) && !defined(_GLIBCXX_DEBUG)
    // The standard has no way to compare many bits at once. This library shows its words.
    const auto* const old_words = before.begin()._M_p;
    const auto* const new_words = now.begin()._M_p;
    constexpr std::size_t kBits = 8 * sizeof *old_words;
    if (at % kBits == 0) {
      const auto* const last = old_words + (before.size() - 1) / kBits;
      at = kBits *
           (std::mismatch(old_words + at / kBits, last, new_words + at / kBits).first - old_words);
    }
#endif
    if (before[at] != now[at]) break;
  }
  return at;
}

}  // namespace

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
  for (std::size_t at = 0; (at = next_change(model_, model, at)) < model_.size(); ++at) {
    std::size_t clause = std::exchange(first_[at], kNoClause);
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
