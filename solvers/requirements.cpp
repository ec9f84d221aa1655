#include "solvers/requirements.h"

namespace rbd {

bool meets(const Results& results, const Requirement& requirement) {
  const auto found = results.figures.find(requirement.figure);
  if (found == results.figures.end()) return false;
  const Answer& answer = found->second;
  if (!answer.value && !answer.interval) return false;
  const Interval range = answer.interval ? *answer.interval : Interval{*answer.value, *answer.value};
  return requirement.bound == Bound::AtLeast ? range.low >= requirement.target() : range.high <= requirement.target();
}

}  // namespace rbd
