#include "graph/edits/wiring.h"

#include <algorithm>
#include <utility>

#include "graph/edits/region.h"
#include "graph/edits/reserves.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/unique_names.h"
#include "graph/words.h"

namespace rbd {
namespace {

void insertInBranch(Diagram& diagram, const NodeId& group, const NodeId& target, Side side, Node node) {
  requireFitForBranch(node);
  for (Branch& branch : nodeAt(diagram, group).as<Standby>()->branches) {
    const auto found = std::ranges::find(branch.blocks, target, &Node::id);
    if (found == branch.blocks.end()) continue;
    branch.blocks.insert(side == Side::After ? found + 1 : found, std::move(node));
    return;
  }
}

NodeId wrapInGroup(Diagram& diagram, const NodeId& target, const NodeId& newcomer) {
  UniqueNames ids = idsIn(diagram);
  ids.reserve(newcomer.text());
  NodeId id(ids.take("standby"));
  Node& place = nodeAt(diagram, target);
  requireFitForBranch(place);
  Node block = std::move(place);
  const auto position = std::exchange(block.position, std::nullopt);
  std::string name = tr("{} with standby", labelOf(block));
  place = Node{.id = id, .body = Standby{.branches = {Branch{{std::move(block)}}}}, .name = std::move(name)};
  // A group is larger than its block, so a wired one is placed anew and its neighbours make room.
  if (!isWired(diagram, target)) place.position = position;
  // The group takes over the block's place in the network, but the item is still the block.
  changeReferences(diagram, [&](const NodeReference& reference, NodeId& named) {
    const bool isOfPlace =
        reference.role == NodeReference::Role::LinkEnd || reference.role == NodeReference::Role::Watched;
    if (isOfPlace && named == target) named = id;
  });
  return id;
}

void copyLinks(Diagram& diagram, const NodeId& from, const NodeId& to) {
  for (Link link : std::vector(diagram.links)) {
    if (link.from != from && link.to != from) continue;
    (link.from == from ? link.from : link.to) = to;
    diagram.links.push_back(link);
  }
}

/// From the first of the nodes to the last, whatever else is wired to those between.
bool linkRound(Diagram& diagram, const NodeIds& nodes, const NodeId& id) {
  const NodeIds first = firstOf(diagram, nodes);
  const NodeIds last = lastOf(diagram, nodes);
  if (first.size() != 1 || last.size() != 1 || isVote(diagram, first.front())) return false;
  const NodeIds sources = feedersOf(diagram, first.front());
  const NodeIds targets = fedBy(diagram, last.front());
  if (sources.empty() || targets.empty()) return false;
  linkAll(diagram, sources, {id});
  linkAll(diagram, {id}, targets);
  return true;
}

}  // namespace

void insertOnLinks(Diagram& diagram, const std::vector<std::size_t>& links, Node node) {
  NodeIds sources;
  NodeIds targets;
  bool bothWays = false;
  for (const std::size_t index : links) {
    const Link& link = diagram.links.at(index);
    addOnce(sources, link.from);
    addOnce(targets, link.to);
    bothWays = bothWays || link.bothWays;
  }
  const bool mergesVotes = sources.size() > 1 && anyVote(diagram, targets);
  if (links.empty() || links.size() != sources.size() * targets.size() || mergesVotes ||
      (bothWays && links.size() > 1)) {
    throw Refusal(tr("Several wires run here. Choose one of them, closer to its block."));
  }
  for (const std::size_t index : std::set<std::size_t, std::greater<>>(links.begin(), links.end())) {
    diagram.links.erase(diagram.links.begin() + static_cast<std::ptrdiff_t>(index));
  }
  for (const NodeId& source : sources) diagram.links.push_back({source, node.id, bothWays});
  for (const NodeId& target : targets) diagram.links.push_back({node.id, target, bothWays});

  // It is ranked with the neighbour that is in its own parallel branch.
  const bool followsSource =
      sources.size() == 1 && sources.front() != inId && fedBy(diagram, sources.front()).size() <= 1;
  std::size_t rank = followsSource ? rankOf(diagram, sources.front()) + 1 : diagram.nodes.size();
  if (!followsSource) {
    for (const NodeId& target : targets) rank = std::min(rank, rankOf(diagram, target));
  }
  addNode(diagram, rank, std::move(node));
}

void insertBeside(Diagram& diagram, const NodeId& target, Side side, Node node) {
  if (const NodeId group = outerId(diagram, target); group != target) {
    insertInBranch(diagram, group, target, side, std::move(node));
    return;
  }
  if (target == inId) side = Side::After;
  if (isLoad(diagram, target)) side = Side::Before;
  const bool after = side == Side::After;
  if (!after && isVote(diagram, target))
    throw Refusal(tr("A vote counts its inputs. Choose one of the wires into it."));

  const bool bothWays =
      hasTwoWayLink(diagram, target) && (after ? fedBy(diagram, target) : feedersOf(diagram, target)).empty();
  for (Link& link : diagram.links) {
    NodeId& end = after ? link.from : link.to;
    if (end == target && link.bothWays == bothWays) end = node.id;
  }
  diagram.links.push_back(after ? Link{target, node.id, bothWays} : Link{node.id, target, bothWays});
  addNode(diagram, rankOf(diagram, target) + (after && target != inId ? 1 : 0), std::move(node));
}

void insertInParallel(Diagram& diagram, const std::vector<NodeId>& targets, Side side, Node node) {
  const NodeIds outer = outerNodes(diagram, targets);
  if (outer.empty()) throw Refusal(tr("Select the blocks that it should be in parallel with."));
  if (anyLoad(diagram, outer)) throw Refusal(tr("A load feeds nothing, so only a load can be in parallel with it."));
  const NodeId id = node.id;
  if (outer.size() == 1 && !nodeAt(diagram, outer.front()).as<Junction>()) {
    if (!isWired(diagram, outer.front())) {
      throw Refusal(tr("“{}” is loose. Put it on a wire first.", labelOf(nodeAt(diagram, outer.front()))));
    }
    copyLinks(diagram, outer.front(), id);
    takeDutyFrom(nodeAt(diagram, outer.front()), node);
  } else if (const auto region = regionOf(diagram, outer)) {
    linkAll(diagram, region->sources, {id});
    linkAll(diagram, {id}, region->targets);
  } else if (!linkRound(diagram, outer, id)) {
    throw Refusal(tr("The selected blocks have no single way in and way out to be in parallel with."));
  }
  addNode(diagram, side == Side::Before ? rankOf(diagram, outer.front()) : rankOf(diagram, outer.back()) + 1,
          std::move(node));
  bundleAround(diagram, id);
}

void insertAsStandby(Diagram& diagram, const NodeId& target, Node node) {
  requireFitForBranch(node);
  NodeId group = outerId(diagram, target);
  if (!nodeAt(diagram, group).as<Standby>()) group = wrapInGroup(diagram, target, node.id);
  node.position.reset();
  Node& holder = nodeAt(diagram, group);
  holder.as<Standby>()->branches.push_back(Branch{{std::move(node)}});
  if (isWired(diagram, group)) holder.position.reset();
}

void requireFitForBranch(const Node& node) {
  if (node.as<Load>())
    throw Refusal(tr("“{}” is a load: it feeds nothing, and so can't be in standby.", labelOf(node)));
  if (node.as<Block>() && !node.as<Block>()->standbyFor.empty())
    throw Refusal(tr("“{}” stands by already, so it can't be in a standby group too.", labelOf(node)));
  if (node.as<Block>()) return;
  throw Refusal(tr("A standby branch holds only blocks. Make “{}” a sub-diagram first.", labelOf(node)));
}

void connect(Diagram& diagram, const Link& link) {
  Link wire{outerId(diagram, link.from), outerId(diagram, link.to), link.bothWays};
  if (wire.from == wire.to) throw Refusal(tr("A wire needs two different ends."));
  if (wire.to == inId || isLoad(diagram, wire.from)) std::swap(wire.from, wire.to);
  if (isLoad(diagram, wire.from)) throw Refusal(tr("A load feeds nothing, not even another load."));
  if (wire.from == inId || isLoad(diagram, wire.to)) wire.bothWays = false;
  for (Link& other : diagram.links) {
    const bool same = other.from == wire.from && other.to == wire.to;
    const bool opposite = other.from == wire.to && other.to == wire.from;
    if (!same && !opposite) continue;
    if (other.bothWays || (same && !wire.bothWays)) throw Refusal(tr("These two are already wired together."));
    other.bothWays = true;
    return;
  }
  diagram.links.push_back(wire);
}

}  // namespace rbd
