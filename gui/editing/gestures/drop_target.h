#pragma once

#include <string>

#include "graph/edits/placement.h"
#include "gui/editing/session.h"

// Where in the structure the pointer would put something.
namespace rbd {

/// What is being dragged.
struct Carried {
  Equipment part = Equipment::Other;
  /// Its nodes, if they are in the diagram already. They are no target themselves.
  NodeIds moving;
  /// The selection that it could be in parallel with.
  NodeIds chosen;
};

/// Where a dragged part would go, and how to show it.
struct DropTarget {
  Placement placement;
  /// The part's centre in the preview.
  Point ghost;
  /// The blocks that it would back up or be in parallel with.
  Rect partner;
  /// The height of their wires.
  double wireLevel = 0;
};

/// `reach` is how near a wire counts, in paper units.
DropTarget dropTargetAt(const Session& session, Point point, double reach, const Carried& carried);

/// "In parallel with Rectifier". With the node as it would be there, also its time and its charger.
std::string describe(const Diagram& diagram, const Placement& placement, const Node* placed = nullptr);

}  // namespace rbd
