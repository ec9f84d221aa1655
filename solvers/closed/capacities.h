#pragma once

#include "solvers/processes/planner.h"

// One load behind ratings that lie only in series and side by side: the law of what they pass is built up step by step.
// Both give null for any other site, and throw TooLarge if there are too many different amounts.
namespace rbd::solver {

/// If the signal says just that the load is served.
ProcessPointer sumOfCapacities(Planner& planner, SignalIndex signal);

/// It is down by the share of the demand that is lacking.
ProcessPointer shortfallOfCapacities(Planner& planner);

}  // namespace rbd::solver
