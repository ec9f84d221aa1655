#include <algorithm>

#include "graph/edits/links.h"
#include "graph/edits/loads.h"
#include "graph/edits/reserves.h"
#include "graph/edits/wiring.h"
#include "graph/lookup.h"
#include "graph/references.h"

namespace rbd {
namespace {

NodeIds mirrorsOf(const Diagram& diagram, const NodeId& id) {
  NodeIds mirrors;
  forEachNode(diagram, [&](const Node& node) {
    if (const auto* mirror = node.behaves<Mirror>(); mirror && mirror->original == id) mirrors.push_back(node.id);
  });
  return mirrors;
}

void dissolve(Diagram& diagram, const NodeId& group) {
  std::vector<Node> blocks = std::move(nodeAt(diagram, group).as<Standby>()->branches.front().blocks);
  // The last block takes over from the group, since it is live just when the group was.
  Node last = std::move(blocks.back());
  blocks.pop_back();
  const NodeId lastId = last.id;
  Node& place = nodeAt(diagram, group);
  last.position = place.position;
  place = std::move(last);
  renameNodes(diagram, {{group, lastId}});
  for (Node& block : blocks) insertBeside(diagram, lastId, Side::Before, std::move(block));
}

Node detachFromGroup(Diagram& diagram, const NodeId& groupId, const NodeId& id) {
  Node node = nodeAt(diagram, id);
  Standby& group = *nodeAt(diagram, groupId).as<Standby>();
  for (Branch& branch : group.branches) std::erase_if(branch.blocks, [&](const Node& block) { return block.id == id; });
  const bool lostBranch = std::erase_if(group.branches, [](const Branch& branch) { return branch.blocks.empty(); }) > 0;
  group.need = std::max(1, std::min(group.need, static_cast<int>(group.branches.size())));
  if (group.branches.empty()) {
    for (const NodeId& mirror : mirrorsOf(diagram, groupId)) removeNode(diagram, mirror);
    removeNode(diagram, groupId);
  } else if (lostBranch && group.branches.size() == 1 && mirrorsOf(diagram, groupId).empty()) {
    dissolve(diagram, groupId);
  }
  return node;
}

std::size_t linkCount(const Diagram& diagram, const NodeId& id) {
  return std::ranges::count_if(diagram.links, [&](const Link& link) { return link.from == id || link.to == id; });
}

// A tie between two buses goes away. One of several blocks along a tie leaves the rest joined.
void healTie(Diagram& diagram, const std::vector<Link>& old, const NodeId& id) {
  if (old.size() != 2) return;
  const Link& in = old[0].to == id ? old[0] : old[1];
  const Link& out = old[0].to == id ? old[1] : old[0];
  Link joined{in.from == id ? in.to : in.from, out.to == id ? out.from : out.to, in.bothWays && out.bothWays};
  if (isLoad(diagram, joined.from)) std::swap(joined.from, joined.to);
  const auto isLeftHanging = [&](const NodeId& end) {
    return linkCount(diagram, end) < (end == inId || isLoad(diagram, end) ? 1U : 2U);
  };
  if (joined.from == joined.to || (!isLeftHanging(joined.from) && !isLeftHanging(joined.to))) return;
  if (joined.bothWays) {
    std::erase_if(diagram.links, [&](const Link& link) {
      return std::minmax(link.from, link.to) == std::minmax(joined.from, joined.to);
    });
    diagram.links.push_back(joined);
  } else if (joined.to != inId && joined.from != outId) {
    linkAll(diagram, {joined.from}, {joined.to});
  }
}

std::set<NodeId> openTiesOf(const Diagram& diagram) {
  std::set<NodeId> ties = reservesOf(diagram);
  std::erase_if(ties, [&](const NodeId& id) { return !hasTwoWayLink(diagram, id); });
  return ties;
}

// The gap closes, except between two nodes that another path already joins: there a wire would short that path.
void healPath(Diagram& diagram, const NodeIds& sources, const NodeIds& targets, std::size_t rank, bool mayAddJunction) {
  std::vector<Link> closing;
  const std::set<NodeId> open = openTiesOf(diagram);
  for (const NodeId& source : sources) {
    const std::set<NodeId> reached =
        fedBy(diagram, source).empty() ? std::set<NodeId>() : reachedFrom(diagram, source, open);
    for (const NodeId& target : targets) {
      if (source != target && !reached.contains(target)) closing.push_back({source, target});
    }
  }
  const bool feedsVote = anyVote(diagram, targets);
  const bool allClose = closing.size() == sources.size() * targets.size();
  if (mayAddJunction && allClose && sources.size() > 1 && (feedsVote || targets.size() > 1)) {
    const NodeId junction = addJunction(diagram, rank);
    linkAll(diagram, sources, {junction});
    linkAll(diagram, {junction}, targets);
  } else {
    diagram.links.insert(diagram.links.end(), closing.begin(), closing.end());
  }
}

// The item lives on in its first mirror that can hold it, so that deleting one drawing of it loses no data.
bool handOverToMirror(Diagram& diagram, const NodeId& id) {
  const bool isBlock = nodeAt(diagram, id).as<Block>() != nullptr;
  for (const NodeId& mirror : mirrorsOf(diagram, id)) {
    if (!isBlock && groupOf(diagram, mirror)) continue;
    Node& original = nodeAt(diagram, id);
    Node& heir = nodeAt(diagram, mirror);
    std::swap(original.position, heir.position);
    std::swap(original, heir);
    const NodeId spare = freshNodeId(diagram, "spare");
    relink(diagram, id, spare);
    relink(diagram, mirror, id);
    relink(diagram, spare, mirror);
    removeNode(diagram, mirror);
    return true;
  }
  return false;
}

// What watched the node goes on to watch its only normal feeder.
void forget(Diagram& diagram, const NodeId& id, const NodeIds& feeders) {
  const NodeId heir = feeders.size() == 1 && findNode(diagram, feeders.front()) ? feeders.front() : NodeId();
  changeReferences(diagram, [&](const NodeReference& reference, NodeId& named) {
    if (named != id) return;
    named = reference.role == NodeReference::Role::Watched && reference.holder->id != heir ? heir : NodeId();
  });
}

}  // namespace

Node detach(Diagram& diagram, const NodeId& id) {
  if (const NodeId group = outerId(diagram, id); group != id) return detachFromGroup(diagram, group, id);
  const bool isJunction = nodeAt(diagram, id).as<Junction>() != nullptr;
  const NodeIds sources = feedersOf(diagram, id);
  const NodeIds targets = fedBy(diagram, id);
  std::vector<Link> old = diagram.links;
  std::erase_if(old, [&](const Link& link) { return link.from != id && link.to != id; });
  const std::size_t rank = rankOf(diagram, id);

  unlink(diagram, id);
  if (std::ranges::any_of(old, &Link::bothWays) && (sources.empty() || targets.empty())) {
    // A wire in the place of an open tie would close it for good.
    if (!standsBy(diagram, id)) healTie(diagram, old, id);
  } else {
    healPath(diagram, sources, targets, rank, !isJunction);
  }
  Node node = takeNode(diagram, id);
  for (const Link& link : old) dropIfIdle(diagram, link.from == id ? link.to : link.from);
  return node;
}

void removeNode(Diagram& diagram, const NodeId& id) {
  if (handOverToOut(diagram, id) || handOverToMirror(diagram, id)) return;
  if (const auto* group = nodeAt(diagram, id).as<Standby>()) {
    for (const Branch& branch : std::vector(group->branches)) {
      for (const Node& block : branch.blocks) forget(diagram, block.id, {});
    }
  }
  NodeIds feeders = feedersOf(diagram, id);
  std::erase_if(feeders, [&](const NodeId& feeder) { return standsBy(diagram, feeder); });
  detach(diagram, id);
  forget(diagram, id, feeders);
}

}  // namespace rbd
