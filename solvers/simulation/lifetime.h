#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <random>

#include "graph/law.h"

namespace rbd::simulation {

inline constexpr double never = std::numeric_limits<double>::infinity();

class Random {
 public:
  /// Each stream of a seed is a sequence of its own.
  void restart(std::uint64_t seed, std::uint64_t stream);

  /// Strictly between 0 and 1.
  double uniform() { return (static_cast<double>(static_cast<std::int64_t>(engine_() >> 12)) + 0.5) * 0x1p-52; }
  double exponential() { return -std::log(uniform()); }
  double normal() { return std::normal_distribution<>()(engine_); }
  double gamma(double shape) { return std::gamma_distribution<>(shape)(engine_); }
  /// Rounds up or down so that the mean is kept.
  double roundFairly(double amount) { return std::floor(amount + uniform()); }

 private:
  std::mt19937_64 engine_;
};

/// The law of a life or a repair time, seen through its cumulative hazard. By default it never ends.
class Lifetime {
 public:
  Lifetime() = default;
  explicit Lifetime(const Law& law);
  static Lifetime withRate(double perHour);

  bool ends() const { return mean_ < never; }
  bool isMemoryless() const { return kind_ == Kind::Exponential; }
  bool isFixed() const { return kind_ == Kind::Fixed; }
  double mean() const { return mean_; }

  /// When the cumulative hazard reaches `exposure`. A unit exponential gives a draw from the law.
  double timeAt(double exposure) const { return isMemoryless() ? exposure * mean_ : shapedTimeAt(exposure); }
  double exposureAt(double hours) const;
  /// 0 for a fixed time, which has no density.
  double hazardAt(double hours) const;
  /// The whole length of the life that is in progress at a random late moment. Not for a memoryless law.
  double drawInProgress(Random& random) const;

 private:
  enum class Kind { Exponential, Weibull, Lognormal, Fixed };

  double shapedTimeAt(double exposure) const;
  double standardised(double hours) const { return std::log(hours / scale_) / shape_; }

  Kind kind_ = Kind::Exponential;
  double mean_ = never;
  /// For the lognormal law, the median and the deviation of the logarithm.
  double scale_ = 0;
  double shape_ = 0;
};

}  // namespace rbd::simulation
