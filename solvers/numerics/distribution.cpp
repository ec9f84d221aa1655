#include "solvers/numerics/distribution.h"

#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <numbers>

namespace rbd::exact {
namespace {

Chance afterHazard(double hazard) { return {std::exp(-hazard), -std::expm1(-hazard)}; }

double normalTail(double z) { return std::erfc(z / std::numbers::sqrt2) / 2; }

double logOf(double chance, double complement) { return complement < 0.5 ? std::log1p(-complement) : std::log(chance); }

constexpr std::size_t lanes = 4;
using Doubles = double __attribute__((vector_size(lanes * sizeof(double))));
using Integers = std::int64_t __attribute__((vector_size(lanes * sizeof(double))));

// exp(x) = 2^k (1 + p) with p = expm1(x − k ln 2), so that 1 − exp(x) needs no subtraction where k is 0.
[[gnu::always_inline]] inline void decayLanes(double rate, const double* hours, double* left, double* gone) {
  constexpr double lowest = -708;
  constexpr double rounder = 0x1.8p52;
  constexpr double ln2High = 0x1.62e42feep-1;
  constexpr double ln2Low = 0x1.a39ef35793c76p-33;
  Doubles x;
  std::memcpy(&x, hours, sizeof x);
  x *= -rate;
  const Integers vanishes = x < lowest;
  x = vanishes ? Doubles{} + lowest : x;
  const Doubles shifted = x * std::numbers::log2e + rounder;
  const Doubles k = shifted - rounder;
  const Doubles r = x - k * ln2High - k * ln2Low;
  const Doubles r2 = r * r;
  const Doubles r4 = r2 * r2;
  const Doubles low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
  const Doubles middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
  const Doubles high = (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800));
  const Doubles p = r + r2 * (low + r4 * (middle + r4 * high));
  Integers bits;
  std::memcpy(&bits, &shifted, sizeof bits);
  bits = ((bits + 1023) & 0x7ff & ~vanishes) << 52;
  Doubles power;
  std::memcpy(&power, &bits, sizeof power);
  const Doubles up = power + power * p;
  const Doubles down = (1.0 - power) - power * p;
  std::memcpy(left, &up, sizeof up);
  std::memcpy(gone, &down, sizeof down);
}

[[gnu::always_inline]] inline void decayAll(double rate, std::span<const double> hours, double* left, double* gone) {
  std::size_t done = 0;
  for (; done + lanes <= hours.size(); done += lanes) decayLanes(rate, &hours[done], left + done, gone + done);
  for (; done < hours.size(); ++done) {
    left[done] = std::exp(-rate * hours[done]);
    gone[done] = -std::expm1(-rate * hours[done]);
  }
}

#ifdef __x86_64__
[[gnu::target("avx2,fma")]] void decayWide(double rate, std::span<const double> hours, double* left, double* gone) {
  decayAll(rate, hours, left, gone);
}
#endif

/// The chance that at least `least` are up, where that is beyond the mean so that the terms fall.
double upperTail(int least, int count, Chance unit) {
  double sum = 0;
  double term = exactly(least, count, unit);
  for (int up = least; up <= count && term > sum * 1e-18; ++up) {
    sum += term;
    term *= (count - up) * unit.up / ((up + 1) * unit.down);
  }
  return sum;
}

}  // namespace

Distribution::Distribution(const Law& law) {
  const auto* lognormal = std::get_if<Lognormal>(&law);
  if (const auto rate = constantRate(law)) {
    scale_ = *rate;
  } else if (const auto* weibull = std::get_if<Weibull>(&law)) {
    kind_ = Kind::Weibull;
    scale_ = weibull->scale.hours();
    shape_ = weibull->shape;
  } else if (lognormal && lognormal->sd.hours() > 0) {
    const double spread = lognormal->sd.hours() / lognormal->mean.hours();
    kind_ = Kind::Lognormal;
    scale_ = lognormal->mean.hours() / std::hypot(1, spread);
    shape_ = std::sqrt(std::log1p(spread * spread));
  } else {
    kind_ = Kind::Fixed;
    scale_ = meanHours(law);
  }
}

Distribution Distribution::exponential(double rate) {
  Distribution made;
  made.scale_ = rate;
  return made;
}

double Distribution::mean() const {
  switch (kind_) {
    case Kind::Exponential:
      return 1 / scale_;
    case Kind::Weibull:
      return scale_ * std::tgamma(1 + 1 / shape_);
    case Kind::Lognormal:
      return scale_ * std::exp(shape_ * shape_ / 2);
    case Kind::Fixed:
      break;
  }
  return scale_;
}

Chance Distribution::at(double hours) const {
  switch (kind_) {
    case Kind::Exponential:
      return isEndless() || hours == 0 ? Chance{} : afterHazard(scale_ * hours);
    case Kind::Weibull:
      return afterHazard(std::pow(hours / scale_, shape_));
    case Kind::Lognormal: {
      const double z = std::log(hours / scale_) / shape_;
      return {normalTail(z), normalTail(-z)};
    }
    case Kind::Fixed:
      break;
  }
  return hours < scale_ ? Chance{1, 0} : Chance{0, 1};
}

double Distribution::density(double hours) const {
  if (isFixed() || std::isinf(hours)) return 0;
  if (isExponential()) return scale_ * at(hours).up;
  if (kind_ == Kind::Weibull) {
    const double up = at(hours).up;
    return up > 0 ? shape_ / scale_ * std::pow(hours / scale_, shape_ - 1) * up : 0;
  }
  if (hours == 0) return 0;
  const double z = std::log(hours / scale_) / shape_;
  return std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / (std::numbers::sqrt2 * shape_ * hours);
}

double Distribution::meanBeyond(double hours) const {
  switch (kind_) {
    case Kind::Exponential:
      return at(hours).up * mean();
    case Kind::Weibull: {
      const double hazard = std::pow(hours / scale_, shape_);
      return hazard > 1e4 ? 0 : mean() * boost::math::gamma_q(1 / shape_, hazard);
    }
    case Kind::Lognormal: {
      const double z = std::log(hours / scale_) / shape_;
      return std::max(0.0, mean() * normalTail(z - shape_) - hours * normalTail(z));
    }
    case Kind::Fixed:
      break;
  }
  return std::max(0.0, scale_ - hours);
}

std::vector<double> Distribution::landmarks() const {
  if (isFixed()) return {scale_};
  if (isExponential()) return {2 / scale_, 8 / scale_, 20 / scale_, 45 / scale_};
  constexpr double widestRatio = 4;
  std::vector<double> marks;
  if (kind_ == Kind::Lognormal) {
    const double step = std::min(1.5, std::log(widestRatio) / shape_);
    for (int mark = 0; mark * step < 18 + 2 * shape_; ++mark)
      marks.push_back(scale_ * std::exp((mark * step - 8) * shape_));
    return marks;
  }
  const double ratio = std::pow(widestRatio, std::min(shape_, 1.0));
  double hazard = std::max(1e-14, std::pow(1e-200, shape_));
  while (hazard < 60 + 4 / shape_) {
    marks.push_back(scale_ * std::pow(hazard, 1 / shape_));
    hazard = std::min(hazard * (hazard < 1e-9 ? ratio * ratio : ratio), hazard * 1.3 + 3);
  }
  return marks;
}

void decay(double rate, std::span<const double> hours, std::span<double> left, std::span<double> gone) {
  if (rate == 0) {
    std::ranges::fill(left, 1);
    std::ranges::fill(gone, 0);
    return;
  }
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    decayWide(rate, hours, left.data(), gone.data());
    return;
  }
#endif
  decayAll(rate, hours, left.data(), gone.data());
}

double exactly(int up, int count, Chance unit) {
  const int down = count - up;
  if (up < 0 || down < 0 || (up > 0 && unit.up == 0) || (down > 0 && unit.down == 0)) return 0;
  long double logarithm = 0;
  if (up > 0) logarithm += static_cast<long double>(up) * logOf(unit.up, unit.down);
  if (down > 0) logarithm += static_cast<long double>(down) * logOf(unit.down, unit.up);
  if (up == 1 || down == 1) {
    logarithm += std::log(count);
  } else if (up > 0 && down > 0) {
    // Not std::lgamma, which writes to a global.
    int sign = 0;
    logarithm += lgammal_r(count + 1, &sign) - lgammal_r(up + 1, &sign) - lgammal_r(down + 1, &sign);
  }
  return std::exp(static_cast<double>(logarithm));
}

Chance atLeast(int need, int count, Chance unit) {
  if (need <= 0) return {1, 0};
  if (need > count || unit.up == 0) return {0, 1};
  if (unit.down == 0) return {1, 0};
  if (need == count) return afterHazard(-count * logOf(unit.up, unit.down));
  if (need > (count + 1) * unit.up) {
    const double up = upperTail(need, count, unit);
    return {up, 1 - up};
  }
  const double down = upperTail(count - need + 1, count, {unit.down, unit.up});
  return {1 - down, down};
}

}  // namespace rbd::exact
