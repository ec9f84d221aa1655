#include "solvers/answers/quantiles.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace rbd::solver {
namespace {

constexpr std::size_t groups = 24;
/// Student's 97.5th percentile for so many groups.
constexpr double studentScore = 2.07;

double valueAt(std::span<const double> rising, double share) {
  const auto size = static_cast<double>(rising.size());
  return rising[static_cast<std::size_t>(std::clamp(share * size, 0.0, size - 1))];
}

/// Near `centre`, a true value is a straight line in the foretold one, plus one of the misses seen there. Those are
/// shrunk by what the noise of solving has added to them.
double quantileWithout(std::size_t group, std::span<const double> foretold, std::span<const CheckedDraw> checked,
                       double share, double width) {
  const double centre = valueAt(foretold, share);
  std::vector<double> weights(checked.size());
  double total = 0;
  for (std::size_t index = 0; index < checked.size(); ++index) {
    const double distance = (checked[index].foretold - centre) / width;
    if (index % groups != group) total += weights[index] = std::exp(-distance * distance / 2) + 1e-9;
  }
  const auto meanOf = [&](const auto& term) {
    double sum = 0;
    for (std::size_t index = 0; index < checked.size(); ++index) sum += weights[index] * term(checked[index]);
    return sum / total;
  };
  const double meanForetold = meanOf([](const CheckedDraw& one) { return one.foretold; });
  const double meanSolved = meanOf([](const CheckedDraw& one) { return one.solved; });
  const double scatter = meanOf([&](const CheckedDraw& one) { return std::pow(one.foretold - meanForetold, 2); });
  const double joint =
      meanOf([&](const CheckedDraw& one) { return (one.foretold - meanForetold) * (one.solved - meanSolved); });
  const double slope = scatter > 0 ? std::clamp(joint / scatter, 1e-3, 10.0) : 1;
  const auto lineAt = [&](double value) { return meanSolved + slope * (value - meanForetold); };
  const auto missOf = [&](const CheckedDraw& one) { return one.solved - lineAt(one.foretold); };
  const double missed = meanOf([&](const CheckedDraw& one) { return std::pow(missOf(one), 2); });
  const double noise = meanOf([](const CheckedDraw& one) { return one.variance; });
  const double shrink = missed > noise ? std::sqrt(1 - noise / missed) : 0;

  const double reach = 8 * std::sqrt(missed);
  double low = lineAt(centre) - reach;
  double high = lineAt(centre) + reach;
  for (int step = 0; step < 14; ++step) {
    const double middle = (low + high) / 2;
    const double below = meanOf([&](const CheckedDraw& one) {
      const double limit = meanForetold + (middle - shrink * missOf(one) - meanSolved) / slope;
      return static_cast<double>(std::ranges::upper_bound(foretold, limit) - foretold.begin());
    });
    (below < share * static_cast<double>(foretold.size()) ? low : high) = middle;
  }
  return (low + high) / 2;
}

}  // namespace

Quantile plainQuantile(std::span<const double> values, double share) {
  const auto size = static_cast<double>(values.size());
  const double reach = 1.96 * std::sqrt(share * (1 - share) / size) + 0.5 / size;
  return {valueAt(values, share), {valueAt(values, share - reach), valueAt(values, share + reach)}};
}

// The interval is a jackknife over groups of the checked draws, with that of the foretold values' own quantile.
Quantile correctedQuantile(std::span<const double> foretold, std::span<const CheckedDraw> checked, double share) {
  const auto count = static_cast<double>(checked.size());
  double missed = 0;
  for (const CheckedDraw& one : checked) missed += std::pow(one.solved - one.foretold, 2) / count;
  const double deviation = (valueAt(foretold, 0.84) - valueAt(foretold, 0.16)) / 2;
  const double width = std::max({2.5 * deviation * std::pow(count, -0.2), 2 * std::sqrt(missed), 1e-12});

  const double value = quantileWithout(groups, foretold, checked, share, width);
  double scatter = 0;
  for (std::size_t group = 0; group < groups; ++group) {
    scatter += std::pow(quantileWithout(group, foretold, checked, share, width) - value, 2);
  }
  const Interval drawn = plainQuantile(foretold, share).interval;
  const double margin =
      std::hypot(studentScore * std::sqrt(scatter * (groups - 1) / groups), (drawn.high - drawn.low) / 2);
  return {value, {value - margin, value + margin}};
}

}  // namespace rbd::solver
