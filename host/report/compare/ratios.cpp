#include "satfab/report/compare/ratios.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace satfab::compare {
namespace {

/// The 97.5% quantile of Student's t. The degrees of freedom are rounded down, which widens it.
double student_quantile(double freedom) {
  constexpr std::array<double, 9> kFew{12.706, 4.303, 3.182, 2.776, 2.571,
                                       2.447,  2.365, 2.306, 2.262};
  const double whole = std::max(std::floor(freedom + 1e-9), 1.0);
  if (whole <= kFew.size()) return kFew.at(static_cast<std::size_t>(whole) - 1);
  // The Cornish-Fisher expansion, which is right to 0.001 from here on.
  return 1.95996 + (2.37227 + (2.82250 + 2.55585 / whole) / whole) / whole;
}

}  // namespace

void Ratios::add(const std::string& formula, double own, double baseline) {
  formulas_[formula].push_back({own, baseline});
  ++size_;
  sums_.own += own;
  sums_.baseline += baseline;
  logarithms_ += std::log(baseline / own);
}

template <typename Influence>
Ratios::Ratio Ratios::with_interval(double value, const Influence& influence) const {
  double variance = 0;
  double squares_by_freedom = 0;
  for (const auto& [formula, pairs] : formulas_) {
    if (pairs.size() < 2) return {value, std::nullopt};
    const auto count = static_cast<double>(pairs.size());
    double mean = 0;
    for (const Pair& pair : pairs) mean += influence(pair) / count;
    double squares = 0;
    for (const Pair& pair : pairs) squares += std::pow(influence(pair) - mean, 2);
    const double share = count * squares / (count - 1);
    variance += share;
    squares_by_freedom += share * share / (count - 1);
  }
  if (squares_by_freedom == 0) return {value, Interval{value, value}};
  const double freedom = variance * variance / squares_by_freedom;
  const double factor = std::exp(student_quantile(freedom) * std::sqrt(variance));
  return {value, Interval{value / factor, value * factor}};
}

std::optional<Ratios::Ratio> Ratios::of_sums() const {
  if (size_ == 0) return std::nullopt;
  return with_interval(sums_.baseline / sums_.own, [&](const Pair& pair) {
    return pair.baseline / sums_.baseline - pair.own / sums_.own;
  });
}

std::optional<Ratios::Ratio> Ratios::geometric_mean() const {
  if (size_ == 0) return std::nullopt;
  return with_interval(std::exp(logarithms_ / size_), [&](const Pair& pair) {
    return std::log(pair.baseline / pair.own) / size_;
  });
}

}  // namespace satfab::compare
