#pragma once

#include "graph/structure/network.h"
#include "solvers/figures/attempts.h"
#include "solvers/model/items.h"
#include "solvers/processes/planner.h"

namespace rbd::solver {

/// One unit of a block, a standby group, a state model or a common cause.
struct Item {
  SignalIndex signal = 0;
  int unit = 0;
};

struct ItemNetwork {
  Network network;
  /// One for each variable.
  std::vector<Item> items;
};

/// Folded, a counted block has only as many units as must fail, which stand for any choice of so many.
enum class Fold : bool { No, Yes };

/// The system as a function of its items, with each battery taken as charged.
ItemNetwork itemNetworkOf(const Site& site, Fold fold = Fold::No);

struct WeighedItems {
  Network network;
  std::vector<Item> items;
  std::vector<Chance> chances;
};

/// In the long run, or without repair at the horizon. Throws Refusal unless the items are independent.
WeighedItems weighedItemsOf(Site site, Regime regime, Attempt& attempt);

/// By its own failures: of any one unit, if the signal stands for several.
ProcessPointer ownFailuresOf(Planner& longRun, SignalIndex item);

}  // namespace rbd::solver
