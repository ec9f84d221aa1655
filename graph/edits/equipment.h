#pragma once

#include "graph/project.h"

namespace rbd {

/// What a node's symbol suggests that it is for. No figure depends on it: edits use it to guess the wiring.
enum class Equipment { Other, Utility, Generator, Bus, Breaker, Tie, Ats, Battery, Charger, Inverter, Load };

Equipment equipmentOf(const Node& node);
/// Of a piece that is wired from `in` to `out`. One that leads to nothing but loads is a load itself.
Equipment equipmentOf(const Diagram& piece);
/// A mirror is what its original is.
Equipment equipmentAt(const Diagram& diagram, const NodeId& id);

/// Whether an autonomy of it is spoken of as fuel, and not as a charge.
bool burnsFuel(const Node& node);

/// A switchboard or the like, or a plain junction.
bool isBus(const Node& node);
bool isBus(const Diagram& diagram, const NodeId& id);

}  // namespace rbd
