#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "graph/project.h"

// The small steps that edits are made of.
namespace rbd {

using NodeIds = std::vector<NodeId>;

bool contains(const NodeIds& ids, const NodeId& id);
void addOnce(NodeIds& ids, const NodeId& id);
bool sameSet(const NodeIds& one, const NodeIds& other);

bool isTerminal(const NodeId& id);
/// `out` is one too.
bool isLoad(const Diagram& diagram, const NodeId& id);
bool anyLoad(const Diagram& diagram, const NodeIds& ids);
/// A junction that needs more than one input, and so counts them.
bool isVote(const Diagram& diagram, const NodeId& id);
bool anyVote(const Diagram& diagram, const NodeIds& ids);
bool isPlainJunction(const Diagram& diagram, const NodeId& id);
bool isWired(const Diagram& diagram, const NodeId& id);
bool hasTwoWayLink(const Diagram& diagram, const NodeId& id);

/// Both go by one-way links alone.
NodeIds feedersOf(const Diagram& diagram, const NodeId& id);
NodeIds fedBy(const Diagram& diagram, const NodeId& id);
/// The nodes that a wire leads to from `start`, however far.
std::set<NodeId> reachedFrom(const Diagram& diagram, const NodeId& start, const std::set<NodeId>& avoided = {});

/// Adds each one-way link that isn't there yet.
void linkAll(Diagram& diagram, const NodeIds& sources, const NodeIds& targets);
void unlink(Diagram& diagram, const NodeId& id);
/// Moves the links of one node to another.
void relink(Diagram& diagram, const NodeId& from, const NodeId& to);

/// Its place in Diagram::nodes, or that of its standby group: the order in which parallel branches are drawn.
std::size_t rankOf(const Diagram& diagram, const NodeId& id);
void addNode(Diagram& diagram, std::size_t rank, Node node);
NodeId addJunction(Diagram& diagram, std::size_t rank, int need = 1);
/// Takes a node out of Diagram::nodes, and leaves its links.
Node takeNode(Diagram& diagram, const NodeId& id);

/// The node, or the standby group that holds it: what links can reach.
NodeId outerId(const Diagram& diagram, const NodeId& id);
/// Refuses an id that the diagram doesn't have.
Node& nodeAt(Diagram& diagram, const NodeId& id);
/// What a message calls it. A mirror goes by its original's name.
std::string nameAt(const Diagram& diagram, const NodeId& id);

/// Where several nodes feed several, around this one, puts a junction between them.
void bundleAround(Diagram& diagram, const NodeId& id);
/// Takes out a plain junction that has come to join nothing.
void dropIfIdle(Diagram& diagram, const NodeId& junction);

}  // namespace rbd
