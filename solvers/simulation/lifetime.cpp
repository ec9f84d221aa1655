#include "solvers/simulation/lifetime.h"

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <numbers>

namespace rbd::simulation {
namespace {

using std::numbers::sqrt2;

double normalTail(double deviations) { return std::erfc(deviations / sqrt2) / 2; }

double deviationsWithTail(double tail) {
  using Quick = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return sqrt2 * boost::math::erfc_inv(2 * std::max(tail, 1e-300), Quick());
}

std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31);
}

}  // namespace

void Random::restart(std::uint64_t seed, std::uint64_t stream) { engine_.seed(scrambled(scrambled(seed) + stream)); }

Lifetime::Lifetime(const Law& law) : mean_(meanHours(law)) {
  if (constantRate(law)) return;
  kind_ = Kind::Fixed;
  if (const auto* weibull = std::get_if<Weibull>(&law)) {
    kind_ = Kind::Weibull;
    scale_ = weibull->scale.hours();
    shape_ = weibull->shape;
  } else if (const auto* lognormal = std::get_if<Lognormal>(&law); lognormal && lognormal->sd.hours() > 0) {
    const double spread = lognormal->sd.hours() / mean_;
    kind_ = Kind::Lognormal;
    scale_ = mean_ / std::hypot(1.0, spread);
    shape_ = std::sqrt(std::log1p(spread * spread));
  }
}

Lifetime Lifetime::withRate(double perHour) {
  Lifetime lifetime;
  if (perHour > 0) lifetime.mean_ = 1 / perHour;
  return lifetime;
}

double Lifetime::shapedTimeAt(double exposure) const {
  if (kind_ == Kind::Fixed) return mean_;
  if (kind_ == Kind::Weibull) return scale_ * std::pow(exposure, 1 / shape_);
  const double deviations = exposure > std::numbers::ln2 ? deviationsWithTail(std::exp(-exposure))
                                                         : -deviationsWithTail(-std::expm1(-exposure));
  return scale_ * std::exp(shape_ * deviations);
}

double Lifetime::exposureAt(double hours) const {
  if (kind_ == Kind::Exponential) return hours / mean_;
  if (kind_ == Kind::Fixed) return hours < mean_ ? 0 : never;
  if (kind_ == Kind::Weibull) return std::pow(hours / scale_, shape_);
  const double deviations = standardised(hours);
  return deviations > 0 ? -std::log(normalTail(deviations)) : -std::log1p(-normalTail(-deviations));
}

double Lifetime::hazardAt(double hours) const {
  if (kind_ == Kind::Exponential) return 1 / mean_;
  if (kind_ == Kind::Fixed || hours <= 0) return 0;
  if (kind_ == Kind::Weibull) return shape_ * exposureAt(hours) / hours;
  const double deviations = standardised(hours);
  const double density = std::exp(-deviations * deviations / 2) * std::numbers::inv_sqrtpi / sqrt2;
  return density / (shape_ * hours * std::max(normalTail(deviations), 1e-300));
}

double Lifetime::drawInProgress(Random& random) const {
  if (kind_ == Kind::Fixed) return mean_;
  if (kind_ == Kind::Weibull) return shapedTimeAt(random.gamma(1 + 1 / shape_));
  return scale_ * std::exp(shape_ * (shape_ + random.normal()));
}

}  // namespace rbd::simulation
