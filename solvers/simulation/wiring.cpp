#include "solvers/simulation/wiring.h"

#include <algorithm>

#include "graph/lookup.h"

namespace rbd::simulation {
namespace {

/// The gate that is on while each node is live. That of a block has two inputs: it is fed, and it works.
using LiveGates = std::unordered_map<NodeId, GateIndex>;

LiveGates addLinks(const Scope& scope, Draft& draft) {
  LiveGates live{{inId, draft.addGate(0)}, {outId, draft.addGate(1)}};
  for (const Node& node : scope.diagram.nodes) {
    live[node.id] = draft.addGate(node.as<Junction>() ? node.as<Junction>()->need : 2);
  }
  std::unordered_map<NodeId, std::vector<GateIndex>> feeds;
  for (const Link& link : scope.diagram.links) {
    feeds[link.to].push_back(live.at(link.from));
    if (link.bothWays) feeds[link.from].push_back(live.at(link.to));
  }
  draft.gates[live[outId]].inputs = feeds[outId];
  for (const Node& node : scope.diagram.nodes) {
    std::vector<GateIndex> inputs = std::move(feeds[node.id]);
    if (!node.as<Junction>()) inputs = {draft.atLeast(1, inputs), scope.pieceOf(node.id).works};
    draft.gates[live[node.id]].inputs = std::move(inputs);
  }
  return live;
}

/// A block of a branch is live when its group is fed, and it and the blocks before it work.
GateIndex liveGateOf(const NodeId& id, const Scope& scope, const LiveGates& live, Draft& draft) {
  if (live.contains(id)) return live.at(id);
  const Node& group = *groupOf(scope.diagram, id);
  std::vector<GateIndex> needed{draft.gates[live.at(group.id)].inputs.front()};
  for (const Branch& branch : group.as<Standby>()->branches) {
    const auto last = std::ranges::find(branch.blocks, id, &Node::id);
    if (last == branch.blocks.end()) continue;
    for (auto block = branch.blocks.begin(); block <= last; ++block) needed.push_back(scope.pieceOf(block->id).works);
  }
  return draft.atLeast(needed.size(), needed);
}

}  // namespace

GateIndex wire(const Scope& scope, Draft& draft) {
  for (const auto& [sound, branch] : scope.branches) {
    for (const Node& block : branch->blocks) draft.gates[sound].inputs.push_back(scope.pieceOf(block.id).works);
  }
  const LiveGates live = addLinks(scope, draft);
  std::vector<int> together;
  for (const auto& [battery, block] : scope.batteries) {
    if (block->chargedFrom) {
      draft.plant.batteries[battery].charger = liveGateOf(*block->chargedFrom, scope, live, draft);
    }
    together.push_back(battery);
  }
  if (!together.empty()) draft.batteriesTogether.push_back(std::move(together));
  return live.at(outId);
}

}  // namespace rbd::simulation
