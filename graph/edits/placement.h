#pragma once

#include <variant>

#include "graph/edits/equipment.h"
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
/// For a load.
struct FedFrom {
  NodeIds sources;
  bool operator==(const FedFrom&) const = default;
};
/// As a source of its own, which starts when the bus is dead.
struct StandsBy {
  NodeId bus;
  bool operator==(const StandsBy&) const = default;
};
struct AsTie {
  NodeId one;
  NodeId other;
  bool operator==(const AsTie&) const = default;
};
struct AsBattery {
  NodeIds backedUp;
  bool operator==(const AsBattery&) const = default;
};
struct Loose {
  Point at;
  bool operator==(const Loose&) const = default;
};

/// Where in the structure something goes.
using Placement = std::variant<Loose, OnWire, Beside, InParallel, AsStandby, FedFrom, StandsBy, AsTie, AsBattery>;

/// What a designer means by that place for such a part: a generator as the standby of a bus stands by for it, a
/// battery in parallel with a rectifier is charged from it, and a load is tapped off.
Placement suitedTo(Equipment part, const Diagram& diagram, const Placement& where);

void place(Diagram& diagram, const Placement& where, Node node);

/// Moves a node there, and closes the gap that it left.
void moveInStructure(Diagram& diagram, const NodeId& id, const Placement& where);

/// Gives a wire's end, which may lie on other wires, a node to hold on to.
NodeId tapWire(Diagram& diagram, const OnWire& wire);

/// Makes a battery a source of its own that feeds what its charger feeds, for `autonomy` after that goes dead.
void chargeFrom(Diagram& diagram, const NodeId& battery, const NodeId& charger, Duration autonomy);

}  // namespace rbd
