#pragma once

#include <compare>
#include <vector>

#include "graph/law.h"

namespace rbd::exact {

/// A law as numbers in hours, however it was spelt.
class Distribution {
 public:
  /// A time that never ends.
  Distribution() = default;
  explicit Distribution(const Law& law);
  static Distribution exponential(double rate);

  bool isExponential() const { return kind_ == Kind::Exponential; }
  bool isFixed() const { return kind_ == Kind::Fixed; }
  bool isEndless() const { return isExponential() && scale_ == 0; }
  /// One over the mean.
  double rate() const { return isExponential() ? scale_ : 1 / mean(); }
  double mean() const;

  /// `up` is the chance of lasting beyond `hours`.
  Chance at(double hours) const;
  /// 0 for a fixed time.
  double density(double hours) const;
  /// The integral of `up` from `hours` on.
  double meanBeyond(double hours) const;
  /// Rising instants between which the density is smooth enough for one Gauss rule. The last is where it has died
  /// out, and unless the law is exponential the first is where it begins to count.
  std::vector<double> landmarks() const;

  auto operator<=>(const Distribution&) const = default;

 private:
  enum class Kind { Exponential, Weibull, Lognormal, Fixed };
  Kind kind_ = Kind::Exponential;
  /// The rate, the scale, the median or the time.
  double scale_ = 0;
  /// Weibull's shape, or the standard deviation of the logarithm.
  double shape_ = 1;
};

}  // namespace rbd::exact
