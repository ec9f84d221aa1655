#pragma once

#include <optional>
#include <utility>

#include "graph/ids.h"

namespace rbd {

/// What-if: a block, group or state model of the solved diagram that is down from the start, and takes no crew.
struct HeldDown {
  /// Implicit, since it is usually the whole node.
  HeldDown(NodeId id, std::optional<int> someUnits = {}) : node(std::move(id)), units(someUnits) {}

  NodeId node;
  /// Of a block with a count, how many. All if absent.
  std::optional<int> units;
  auto operator<=>(const HeldDown&) const = default;
};

}  // namespace rbd
