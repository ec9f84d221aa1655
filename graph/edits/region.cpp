#include "graph/edits/region.h"

#include <algorithm>
#include <map>

#include "graph/lookup.h"

namespace rbd {
namespace {

std::set<NodeId> withJunctionsBetween(const Diagram& diagram, const NodeIds& nodes) {
  std::set<NodeId> inside(nodes.begin(), nodes.end());
  std::map<NodeId, bool> onlyTouchesInside;
  for (const Node& node : diagram.nodes) {
    if (node.as<Junction>() && !inside.contains(node.id)) onlyTouchesInside[node.id] = true;
  }
  std::set<NodeId> touched;
  for (const Link& link : diagram.links) {
    for (const auto& [end, other] : {std::tie(link.from, link.to), std::tie(link.to, link.from)}) {
      const auto junction = onlyTouchesInside.find(end);
      if (junction == onlyTouchesInside.end()) continue;
      touched.insert(end);
      junction->second = junction->second && inside.contains(other);
    }
  }
  for (const NodeId& junction : touched) {
    if (onlyTouchesInside[junction]) inside.insert(junction);
  }
  return inside;
}

NodeIds inDiagramOrder(const Diagram& diagram, const std::set<NodeId>& ids) {
  NodeIds ordered;
  for (const Node& node : diagram.nodes) {
    if (ids.contains(node.id)) ordered.push_back(node.id);
  }
  return ordered;
}

/// Those that aren't at this end of a one-way link among them.
NodeIds neverAt(NodeId Link::* end, const Diagram& diagram, NodeIds nodes) {
  const NodeIds all = withJunctionsAmong(diagram, nodes);
  const std::set<NodeId> inside(all.begin(), all.end());
  std::set<NodeId> met;
  for (const Link& link : diagram.links) {
    if (!link.bothWays && inside.contains(link.from) && inside.contains(link.to)) met.insert(link.*end);
  }
  std::erase_if(nodes, [&](const NodeId& id) { return met.contains(id); });
  return nodes;
}

}  // namespace

NodeIds outerNodes(const Diagram& diagram, const NodeIds& chosen) {
  std::set<NodeId> wanted(chosen.begin(), chosen.end());
  const auto isChosen = [&](const Node& block) { return wanted.contains(block.id); };
  for (const Node& node : diagram.nodes) {
    const auto* group = node.as<Standby>();
    if (!group) continue;
    for (const Branch& branch : group->branches) {
      if (std::ranges::any_of(branch.blocks, isChosen)) wanted.insert(node.id);
    }
  }
  return inDiagramOrder(diagram, wanted);
}

NodeIds withJunctionsAmong(const Diagram& diagram, const NodeIds& nodes) {
  std::set<NodeId> inside(nodes.begin(), nodes.end());
  std::set<NodeId> fed;
  std::set<NodeId> feeding;
  for (const Link& link : diagram.links) {
    if (inside.contains(link.from)) fed.insert(link.to);
    if (inside.contains(link.to)) feeding.insert(link.from);
  }
  for (const Node& node : diagram.nodes) {
    const auto* junction = node.as<Junction>();
    if (junction && junction->need == 1 && fed.contains(node.id) && feeding.contains(node.id)) inside.insert(node.id);
  }
  return inDiagramOrder(diagram, inside);
}

NodeIds firstOf(const Diagram& diagram, const NodeIds& nodes) { return neverAt(&Link::to, diagram, nodes); }
NodeIds lastOf(const Diagram& diagram, const NodeIds& nodes) { return neverAt(&Link::from, diagram, nodes); }

std::optional<Region> regionOf(const Diagram& diagram, const NodeIds& chosen) {
  const std::set<NodeId> inside = withJunctionsBetween(diagram, outerNodes(diagram, chosen));
  Region region{.nodes = inDiagramOrder(diagram, inside)};
  std::size_t linksIn = 0;
  std::size_t linksOut = 0;
  std::set<NodeId> wired;
  for (const Link& link : diagram.links) {
    wired.insert({link.from, link.to});
    const bool fromInside = inside.contains(link.from);
    if (fromInside == inside.contains(link.to)) continue;
    if (link.bothWays) return std::nullopt;
    addOnce(fromInside ? region.exits : region.sources, link.from);
    addOnce(fromInside ? region.targets : region.entries, link.to);
    ++(fromInside ? linksOut : linksIn);
  }
  const bool complete = linksIn == region.sources.size() * region.entries.size() &&
                        linksOut == region.exits.size() * region.targets.size();
  const bool allWired = std::ranges::all_of(region.nodes, [&](const NodeId& id) { return wired.contains(id); });
  const bool countsSources = region.sources.size() > 1 && anyVote(diagram, region.entries);
  if (linksIn == 0 || linksOut == 0 || !complete || !allWired || countsSources) return std::nullopt;
  return region;
}

Region withItsVote(const Diagram& diagram, const Region& region) {
  if (region.targets.size() != 1 || !isVote(diagram, region.targets.front())) return region;
  if (feedersOf(diagram, region.targets.front()).size() != region.exits.size()) return region;
  NodeIds wider = region.nodes;
  wider.push_back(region.targets.front());
  return regionOf(diagram, wider).value_or(region);
}

std::optional<std::vector<NodeIds>> runsOf(const Diagram& diagram, const Region& region) {
  const auto isJunction = [&](const NodeId& id) { return findNode(diagram, id)->as<Junction>() != nullptr; };
  const auto innerBlocks = [&](NodeIds ids) {
    std::erase_if(ids, [&](const NodeId& id) { return !contains(region.nodes, id) || isJunction(id); });
    return ids;
  };
  const NodeIds blocks = innerBlocks(region.nodes);
  std::vector<NodeIds> runs;
  std::size_t taken = 0;
  for (const NodeId& first : blocks) {
    if (!innerBlocks(feedersOf(diagram, first)).empty()) continue;
    NodeIds& run = runs.emplace_back(NodeIds{first});
    for (NodeIds next; !(next = innerBlocks(fedBy(diagram, run.back()))).empty();) {
      if (next.size() > 1 || feedersOf(diagram, next.front()).size() > 1) return std::nullopt;
      run.push_back(next.front());
    }
    taken += run.size();
  }
  if (taken != blocks.size()) return std::nullopt;
  return runs;
}

}  // namespace rbd
