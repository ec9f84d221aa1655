#pragma once

#include <optional>
#include <set>
#include <vector>

#include "graph/edits/links.h"

// Generators, ties and batteries: what waits in the network until a supply fails. These may throw a Refusal halfway.
namespace rbd {

/// For a battery that has none, unless it feeds an inverter.
inline constexpr Duration offeredAutonomy{4, TimeUnit::Hour};

/// Whether it is on standby for other nodes.
bool standsBy(const Diagram& diagram, const NodeId& id);
/// The blocks that carry nothing while all is sound.
std::set<NodeId> reservesOf(const Diagram& diagram);

/// Wires a source from `in` to the bus, and has it stand by for that bus. On a bus that only standby sources feed, it
/// is called with them.
void insertStandingBy(Diagram& diagram, const NodeId& bus, Node source);
/// Normally open, and closed when either bus is dead.
void insertTie(Diagram& diagram, const NodeId& one, const NodeId& other, Node tie);
/// Wires a battery from `in`: to the input of an inverter among the blocks, or else to what the last of them feeds.
void insertBattery(Diagram& diagram, const NodeIds& backedUp, Node battery);
/// A second generator or battery beside the first is called, or charged, as that one is.
void takeDutyFrom(const Node& twin, Node& node);

/// What a block could stand by for without being wanted while all is sound, the likeliest first.
std::vector<NodeIds> thingsToStandByFor(const Diagram& diagram, const NodeId& block);
/// A loose block is wired too. With nothing to watch, it is always in service.
void standByFor(Diagram& diagram, const NodeId& block, const NodeIds& watched);

}  // namespace rbd
