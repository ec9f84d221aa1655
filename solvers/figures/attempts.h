#pragma once

#include "solvers/model/refusals.h"
#include "solvers/processes/planner.h"

namespace rbd::exact {

/// The states left out of a chain may bear on a result.
class TooFewStates : public TooLarge {
 public:
  TooFewStates() : TooLarge(tooManyStates()) {}
};

/// Throws TooFewStates unless what was missed is lost in the rounding of `value`.
inline void requireNegligible(double missed, double value) {
  if (missed > 0 && !(missed <= 1e-9 * value)) throw TooFewStates();
}

/// What goes with a figure of such a process; empty if no states were left out.
inline std::string remarkOnMissed(const Traits& traits) {
  if (!traits.leavesStatesOut()) return {};
  return tr(
      "The unlikeliest states of a large Markov chain were left out. Their effect is estimated at under one part in a "
      "million.");
}

/// Does the work with small chains first, and again with larger ones while it throws TooFewStates.
template <class Work>
auto withGrowingEffort(double horizon, const Progress& progress, const Work& work) {
  for (const std::size_t mostStates : {3000, 24000}) {
    try {
      return work(Effort{mostStates, horizon, progress});
    } catch (const TooFewStates&) {
      continue;
    }
  }
  return work(Effort{200000, horizon, progress});
}

}  // namespace rbd::exact
