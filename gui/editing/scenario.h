#pragma once

#include <string>
#include <vector>

#include "graph/ids.h"

namespace rbd {

/// Failures that an analysis has found, such as a cause of outages, to be shown on the drawing.
struct Scenario {
  std::string title;
  std::vector<ItemId> items;
  /// For each item, the node or common cause of the diagram that is or holds it.
  std::vector<NodeId> nodes;
};

}  // namespace rbd
