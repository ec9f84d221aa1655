#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace rbd::solver {

/// What is believed of a number before the fit.
struct Prior {
  double mean = 0;
  double deviation = 1;
};

/// A share of the downtime, times a power of each of some data.
struct Monomial {
  struct Factor {
    std::size_t datum = 0;
    Prior exponent;
  };

  Prior logShare;
  std::vector<Factor> factors;
};

struct Observation {
  std::vector<double> shifts;
  double logValue = 0;
  /// Of `logValue`, from a simulation or from bounds.
  double variance = 0;
};

/// The logarithm of the unavailability against the shifts of the data: that of a sum of monomials, as rare outages
/// give, plus a slope for each datum. It is fitted to solved draws by penalised least squares.
class Response {
 public:
  /// There is at least one observation.
  Response(std::vector<Monomial> monomials, std::span<const Observation* const> observations);

  double at(std::span<const double> shifts) const { return valueWith(numbers_, shifts, nullptr); }
  /// Of the difference between the values at two points, as far as the fit leaves it open.
  double deviationBetween(std::span<const double> one, std::span<const double> other) const;

 private:
  double valueWith(const std::vector<double>& numbers, std::span<const double> shifts, double* gradient) const;

  std::vector<Monomial> monomials_;
  /// A constant, the slopes, and then each monomial's share and exponents.
  std::vector<double> numbers_;
  /// The inverse of their covariance.
  std::vector<double> information_;
};

}  // namespace rbd::solver
