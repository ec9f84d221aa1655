#pragma once

#include <algorithm>
#include <cmath>

#include "graph/words.h"
#include "solvers/results.h"

namespace rbd::solver {

inline bool isExact(const Answer& answer) { return answer.method != Method::None && !answer.interval; }

/// Half the width of the interval over the value: 0 for an exact answer, and infinite for one without a value.
inline double relativeMargin(const Answer& answer) {
  if (isExact(answer) || (answer.value && answer.interval && answer.interval->low == answer.interval->high)) return 0;
  if (!answer.value || !answer.interval) return HUGE_VAL;
  return (answer.interval->high - answer.interval->low) / 2 / std::abs(*answer.value);
}

/// No share of the downtime is below 0, whatever noise or rounding makes of it.
inline Answer asShare(Answer answer) {
  if (answer.value) answer.value = std::max(*answer.value, 0.0);
  if (answer.interval) answer.interval = {std::max(answer.interval->low, 0.0), std::max(answer.interval->high, 0.0)};
  return answer;
}

/// What the error of a share in a table is judged beside. A small share needn't be known as closely as a large one, and
/// the finer the margin, the smaller are those that must be.
inline double scaleOfShare(double share, double margin) { return std::max(share, std::min(1.0, 5 * margin)); }

inline std::string remarkOnShortfall() {
  return tr("The simulation reached its limit of work before the interval was as narrow as was asked.");
}

/// Two remarks as one. Either may be empty.
inline std::string joined(const std::string& first, const std::string& second) {
  return first.empty() || second.empty() ? first + second : first + " " + second;
}

}  // namespace rbd::solver
