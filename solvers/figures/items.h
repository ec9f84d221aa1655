#pragma once

#include "graph/structure/network.h"
#include "solvers/processes/planner.h"

namespace rbd::exact {

/// One unit of a block, a standby group, a state model or a common cause.
struct Item {
  SignalIndex signal = 0;
  int unit = 0;
};

/// Whether the signal stands for items, rather than being part of one or made of them.
bool standsForItems(const Signal& signal);

/// The leaves that the signal depends on, and all that are coupled with those, rising.
std::vector<SignalIndex> leavesBearingOn(const Circuit& circuit, const Coupling& coupling, SignalIndex signal);

struct ItemNetwork {
  Network network;
  /// One for each variable.
  std::vector<Item> items;
};

/// The system as a function of its items, with each battery taken as charged.
ItemNetwork itemNetworkOf(const Circuit& circuit);

struct WeighedItems {
  Network network;
  std::vector<Item> items;
  std::vector<Chance> chances;
};

/// In the long run, or without repair at the horizon. Throws Refusal unless the items are independent.
WeighedItems weighedItemsOf(Circuit circuit, Regime regime, const Effort& effort);

/// By its own failures: of any one unit, if the signal stands for several.
ProcessPointer ownFailuresOf(Planner& longRun, SignalIndex item);

}  // namespace rbd::exact
