#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace satfab::compare {

/// A 95% confidence interval.
struct Interval {
  double low = 0;
  double high = 0;
};

/// The times of a side and of its baseline on the same formulas, and the ratios between them.
///
/// An interval says how far a ratio could move with other shuffled copies of the same formulas. The
/// copies of one formula are a stratum. The variance of the ratio's logarithm is estimated within
/// each stratum, to first order, and Student's t has the Welch-Satterthwaite degrees of freedom.
class Ratios {
 public:
  struct Ratio {
    double value = 0;
    std::optional<Interval> interval;  ///< Only if every formula has two pairs or more.
  };

  /// Both times are above zero. The copies of one formula are added under one name.
  void add(const std::string& formula, double own, double baseline);
  int size() const { return size_; }

  /// The baseline's summed time over the side's. Nothing without a pair.
  std::optional<Ratio> of_sums() const;
  /// The geometric mean of each pair's ratio. Nothing without a pair.
  std::optional<Ratio> geometric_mean() const;

 private:
  struct Pair {
    double own;
    double baseline;
  };

  /// `influence` gives what one pair adds to the logarithm of `value`.
  template <typename Influence>
  Ratio with_interval(double value, const Influence& influence) const;

  std::map<std::string, std::vector<Pair>> formulas_;
  int size_ = 0;
  Pair sums_{0, 0};
  double logarithms_ = 0;
};

}  // namespace satfab::compare
