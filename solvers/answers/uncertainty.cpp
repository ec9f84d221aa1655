#include "solvers/uncertainty.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "solvers/answers/drawn_data.h"

namespace rbd {
namespace {

/// The share of the draws that `design` wins, if its logarithms are all off by `shift`, and each by `blur` on its own.
double shareWon(const Spread& design, const Spread& rival, double shift, double blur) {
  constexpr double rounding = 1e-9;
  const std::size_t count = std::min(design.draws.size(), rival.draws.size());
  double won = 0;
  for (std::size_t draw = 0; draw < count; ++draw) {
    const bool isTie = design.draws[draw] == rival.draws[draw];
    const double lead = (isTie ? 0 : std::log(rival.draws[draw] / design.draws[draw])) - shift;
    if (blur > 0) {
      won += std::erfc(-lead / blur / std::numbers::sqrt2) / 2;
    } else if (lead > -rounding) {
      won += lead > rounding ? 1 : 0.5;
    }
  }
  return won / static_cast<double>(count);
}

/// An end of Wilson's interval.
double wilson(double share, double count, double score) {
  const double pull = score * score / count;
  return std::clamp(
      (share + pull / 2 + std::copysign(std::sqrt(pull * (share * (1 - share) + pull / 4)), score)) / (1 + pull), 0.0,
      1.0);
}

}  // namespace

Spread spreadOf(Solution& solution, const Precision& precision, const Progress& progress) {
  const Answer asTyped = solution.figures(std::array{Figure::Unavailability}, precision, {progress.cancelled, {}})
                             .figures[Figure::Unavailability];
  try {
    solver::DrawnData drawn(solution, precision, progress);
    Spread spread = drawn.spread();
    spread.asTyped = asTyped;
    spread.tornado = drawn.tornado(asTyped);
    progress.advance(1);
    return spread;
  } catch (const Refusal& refusal) {
    return {.status = {.remark = refusal.what()}};
  }
}

// Two designs' own errors may cancel or add up, so the interval covers both.
Answer chanceOfBeating(const Spread& design, const Spread& rival) {
  for (const Spread* spread : {&design, &rival}) {
    if (spread->draws.empty()) return {.remark = spread->status.remark};
  }
  const double shift = 1.96 * std::hypot(design.sharedError, rival.sharedError);
  const double blur = std::hypot(design.ownError, rival.ownError);
  const auto count = static_cast<double>(std::min(design.draws.size(), rival.draws.size()));
  const double least = std::min(shareWon(design, rival, shift, 0), shareWon(design, rival, shift, blur));
  const double most = std::max(shareWon(design, rival, -shift, 0), shareWon(design, rival, -shift, blur));
  const double value = shareWon(design, rival, 0, 0);
  const Interval interval{std::min(value, wilson(least, count, -1.96)), std::max(value, wilson(most, count, 1.96))};
  return {value, Method::Simulation, interval, {}};
}

}  // namespace rbd
