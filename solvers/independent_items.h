#pragma once

#include <string>
#include <vector>

#include "graph/progress.h"
#include "graph/project.h"
#include "graph/structure/network.h"

namespace rbd {

/// A diagram as a structure over items that are up or down independently. A standby group, a state model and a common
/// cause are one item each, and a counted block is one for each unit.
struct IndependentItems {
  struct Item {
    ItemId id;
    std::string label;
    Chance longRun;
  };
  Network network;
  /// One for each variable.
  std::vector<Item> items;
};

/// Throws Refusal if the diagram has an error, or its items depend on each other, or one has no exact figure.
IndependentItems independentItemsOf(const Project& project, const DiagramId& diagram, const Progress& progress = {});

}  // namespace rbd
