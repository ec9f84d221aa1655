#pragma once

#include <functional>
#include <map>

#include "graph/project.h"

// The one walk over all that names a node, or a diagram, by its id.
namespace rbd {

struct NodeReference {
  enum class Role {
    LinkEnd,
    /// An attribute that asks whether the node is live, such as a battery's charger.
    Watched,
    /// Of a mirror.
    Original,
    /// Of a common cause, of planned work, or of the blackout.
    Member,
  };

  Role role;
  /// Null for a link or a member.
  const Node* holder = nullptr;
};

void forEachReference(const Diagram& diagram, const std::function<void(const NodeReference&, const NodeId&)>& visit);

/// `change` may set an id, or empty it to drop the reference. Then a link goes, a mirror is left with no data, a
/// common cause goes once it joins no two units, and work or a blackout once it has no members.
void changeReferences(Diagram& diagram, const std::function<void(const NodeReference&, NodeId&)>& change);

/// Changes the ids of nodes, common causes and planned work, all at once, and all that refers to them.
void renameNodes(Diagram& diagram, const std::map<NodeId, NodeId>& newIds);

/// For a piece that leaves its diagram. A battery keeps its autonomy, and the checks ask for a new charger: without
/// the autonomy it would silently last for ever. Likewise they say that a transfer time has become idle.
void stopWatchingOutside(Diagram& piece);

/// The diagrams that this one uses at any depth, each once, the nearest first. It need not be in the project.
std::vector<const Diagram*> diagramsUsedBy(const Project& project, const Diagram& diagram);
/// The diagram itself, and then those. None if there is no such diagram.
std::vector<const Diagram*> diagramsWithin(const Project& project, const DiagramId& top);

}  // namespace rbd
