#pragma once

#include <variant>

#include "graph/edits/links.h"
#include "graph/edits/wiring.h"

namespace rbd {

struct OnWire {
  std::vector<std::size_t> links;
  bool operator==(const OnWire&) const = default;
};
struct Beside {
  NodeId target;
  Side side = Side::After;
  bool operator==(const Beside&) const = default;
};
struct InParallel {
  NodeIds targets;
  Side side = Side::After;
  bool operator==(const InParallel&) const = default;
};
struct AsStandby {
  NodeId target;
  bool operator==(const AsStandby&) const = default;
};
struct Loose {
  Point at;
  bool operator==(const Loose&) const = default;
};

/// Where in the structure something goes.
using Placement = std::variant<Loose, OnWire, Beside, InParallel, AsStandby>;

void place(Diagram& diagram, const Placement& where, Node node);

/// Moves a node there, and closes the gap that it left.
void moveInStructure(Diagram& diagram, const NodeId& id, const Placement& where);

/// Gives a wire's end, which may lie on other wires, a node to hold on to.
NodeId tapWire(Diagram& diagram, const OnWire& wire);

/// Makes a battery a source of its own that feeds what its charger feeds, for `autonomy` after that goes dead.
void chargeFrom(Diagram& diagram, const NodeId& battery, const NodeId& charger, Duration autonomy);

}  // namespace rbd
