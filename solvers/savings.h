#pragma once

#include <algorithm>
#include <cmath>

#include "solvers/results.h"

namespace rbd::solver {

inline double halfWidthOf(const Answer& answer) {
  return answer.interval ? (answer.interval->high - answer.interval->low) / 2 : 0;
}

/// Without any cost of an outage the figure is 0, and its remark says what to add.
inline bool isPriced(const Answer& outageCost) {
  return outageCost.value && (*outageCost.value > 0 || outageCost.remark.empty());
}

/// Both have values. The noise of two simulations is independent, and bounds may err to opposite sides.
inline Answer differenceOf(const Answer& before, const Answer& after) {
  const int simulated = (before.method == Method::Simulation) + (after.method == Method::Simulation);
  Answer saved{*before.value - *after.value,
               simulated > 0 ? Method::Simulation : std::max(before.method, after.method)};
  const double margin =
      simulated == 2 ? std::hypot(halfWidthOf(before), halfWidthOf(after)) : halfWidthOf(before) + halfWidthOf(after);
  if (margin > 0) saved.interval = {*saved.value - margin, *saved.value + margin};
  return saved;
}

}  // namespace rbd::solver
