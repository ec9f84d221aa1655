#include "solvers/requirements.h"

namespace rbd {

bool meets(const Results& results, const Requirement& requirement) {
  const Answer* found = findAnswer(results, requirement.figure);
  if (!found) return false;
  const Answer& answer = *found;
  if (!answer.value && !answer.interval) return false;
  const Interval range = answer.interval ? *answer.interval : Interval{*answer.value, *answer.value};
  return requirement.bound == Bound::AtLeast ? range.low >= requirement.target() : range.high <= requirement.target();
}

}  // namespace rbd
