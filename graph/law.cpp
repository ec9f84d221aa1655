#include "graph/law.h"

#include <cmath>
#include <limits>

#include "graph/overloaded.h"

namespace rbd {

std::optional<double> constantRate(const Law& law) {
  if (const auto* given = std::get_if<ByRate>(&law)) return given->rate.perHour();
  if (const auto* given = std::get_if<ByMean>(&law)) return 1 / given->mean.hours();
  if (const auto* given = std::get_if<ByReliability>(&law)) {
    return std::abs(std::log(given->reliability.value)) / given->over.hours();
  }
  if (const auto* given = std::get_if<Weibull>(&law); given && given->shape == 1) return 1 / given->scale.hours();
  return std::nullopt;
}

double meanHours(const Law& law) {
  const auto inverseRate = [&] {
    const double rate = *constantRate(law);
    return rate > 0 ? 1 / rate : std::numeric_limits<double>::infinity();
  };
  return std::visit(
      Overloaded{[&](const ByRate&) { return inverseRate(); }, [&](const ByReliability&) { return inverseRate(); },
                 [](const Weibull& given) { return given.scale.hours() * std::tgamma(1 + 1 / given.shape); },
                 [](const auto& given) { return given.mean.hours(); }},
      law);
}

}  // namespace rbd
