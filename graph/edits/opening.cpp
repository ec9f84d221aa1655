#include "graph/edits/opening.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "graph/edits/fragment.h"
#include "graph/edits/wiring.h"
#include "graph/lookup.h"
#include "graph/references.h"

namespace rbd {
namespace {

using Role = NodeReference::Role;

bool isNamedAs(const Diagram& diagram, const NodeId& id, Role role) {
  bool isNamed = false;
  forEachReference(diagram, [&](const NodeReference& reference, const NodeId& named) {
    isNamed = isNamed || (named == id && reference.role == role);
  });
  return isNamed;
}

/// Only a source is sure to be fed, as the inside of a group or a sub-diagram is taken to be.
bool canBeOpened(const Diagram& diagram, const NodeId& id) {
  return feedersOf(diagram, id) == NodeIds{inId} && !hasTwoWayLink(diagram, id) &&
         !isNamedAs(diagram, id, Role::Original) && !isNamedAs(diagram, id, Role::Member);
}

/// A junction has taken the node's place, and stays only where something needs the one point.
void settleOutlet(Diagram& diagram, const NodeId& junction, NodeIds& nodes) {
  const NodeIds sources = feedersOf(diagram, junction);
  const NodeIds targets = fedBy(diagram, junction);
  if (isNamedAs(diagram, junction, Role::Watched) ||
      (sources.size() > 1 && (targets.size() > 1 || anyVote(diagram, targets)))) {
    nodes.push_back(junction);
    return;
  }
  unlink(diagram, junction);
  takeNode(diagram, junction);
  linkAll(diagram, sources, targets);
}

bool isUsedAsBlock(const Project& project, const DiagramId& inner) {
  bool isUsed = false;
  const auto look = [&](const Node& node) {
    isUsed = isUsed || (node.behaves<SubDiagram>() && node.behaves<SubDiagram>()->diagram == inner);
  };
  for (const Diagram& diagram : project.diagrams) forEachNode(diagram, look);
  std::ranges::for_each(project.parts, look);
  return isUsed;
}

}  // namespace

std::optional<NodeIds> openGroup(Diagram& diagram, const NodeId& group) {
  const Standby held = *nodeAt(diagram, group).as<Standby>();
  if (held.need != 1 || held.branches.size() != 2 || !canBeOpened(diagram, group)) return std::nullopt;
  const std::vector<Node>& running = held.branches[0].blocks;
  const std::vector<Node>& waiting = held.branches[1].blocks;
  const auto hasAutonomy = [](const Node& node) { return node.as<Block>()->hasAutonomy(); };
  const auto isMirror = [](const Node& node) { return node.behaves<Mirror>() != nullptr; };
  if (running.empty() || waiting.empty() || std::ranges::any_of(running, hasAutonomy) ||
      std::ranges::any_of(waiting, isMirror))
    return std::nullopt;

  std::size_t rank = rankOf(diagram, group);
  nodeAt(diagram, group) = {.id = group, .body = Junction{}};
  std::erase_if(diagram.links, [&](const Link& link) { return link.to == group; });
  NodeIds nodes;
  for (const std::vector<Node>* branch : {&running, &waiting}) {
    NodeId previous = inId;
    for (Node node : *branch) {
      if (branch == &waiting) node.as<Block>()->standbyFor = {running.back().id};
      diagram.links.push_back({std::exchange(previous, node.id), node.id});
      nodes.push_back(node.id);
      addNode(diagram, rank++, std::move(node));
    }
    diagram.links.push_back({previous, group});
  }
  settleOutlet(diagram, group, nodes);
  return nodes;
}

std::optional<NodeIds> openSubDiagram(Project& project, const DiagramId& diagram, const NodeId& block) {
  Diagram& host = *findDiagram(project, diagram);
  Node& node = nodeAt(host, block);
  const DiagramId innerId = node.behaves<SubDiagram>()->diagram;
  const Diagram* found = findDiagram(project, innerId);
  const bool isPlain = *node.as<Block>() == Block{.behaviour = SubDiagram{innerId}} && !node.cost;
  if (!found || !isPlain || !canBeOpened(host, block)) return std::nullopt;
  Diagram inner = *found;
  if (inner.crews || inner.stopsWhileDown || contains(fedBy(inner, inId), outId) || hasTwoWayLink(inner, inId) ||
      hasTwoWayLink(inner, outId) || isNamedAs(inner, outId, Role::Watched))
    return std::nullopt;

  node = {.id = block, .body = Junction{}};
  // A copy's work would be put off until the host's like work has ended, but this is the same work as before.
  const std::vector<PlannedWork> work = inner.plannedWork;
  inner.blackout.reset();
  NodeIds nodes = splice(project, diagram, Beside{block, Side::Before}, {.piece = inner, .parts = project.parts});
  Diagram& filled = *findDiagram(project, diagram);
  for (std::size_t index = 0; index < work.size(); ++index)
    filled.plannedWork[filled.plannedWork.size() - work.size() + index].first = work[index].first;
  settleOutlet(filled, block, nodes);
  if (isUsedAsBlock(project, innerId)) return nodes;
  for (const Note& note : inner.notes) filled.notes.push_back({note.text});
  std::erase_if(project.diagrams, [&](const Diagram& each) { return each.id == innerId; });
  return nodes;
}

}  // namespace rbd
