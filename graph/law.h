#pragma once

#include <optional>
#include <variant>

#include "graph/quantities.h"

namespace rbd {

// The exponential law has three spellings, kept apart so that a file is saved as it was typed.
struct ByRate {
  Rate rate;
  bool operator==(const ByRate&) const = default;
};
struct ByMean {
  Duration mean;
  bool operator==(const ByMean&) const = default;
};
/// λ = −ln R / t.
struct ByReliability {
  Probability reliability;
  Duration over;
  bool operator==(const ByReliability&) const = default;
};
struct Weibull {
  double shape = 1;
  Duration scale;
  bool operator==(const Weibull&) const = default;
};
/// Mean and standard deviation of the time itself, not of its logarithm.
struct Lognormal {
  Duration mean;
  Duration sd;
  bool operator==(const Lognormal&) const = default;
};
struct Fixed {
  Duration mean;
  bool operator==(const Fixed&) const = default;
};

/// The law of a life or of a repair time.
using Law = std::variant<ByRate, ByMean, ByReliability, Weibull, Lognormal, Fixed>;

/// Infinite for a rate of 0.
double meanHours(const Law& law);
/// The rate per hour, if the law is exponential.
std::optional<double> constantRate(const Law& law);

}  // namespace rbd
