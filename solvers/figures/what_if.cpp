#include "solvers/what_if.h"

#include "solvers/model/outlook.h"

namespace rbd {

std::set<NodeId> liveNodes(const Project& project, const DiagramId& diagram, const std::vector<NodeId>& failed) {
  using namespace solver;
  Site site = siteOf(project, diagram);
  site.holdDown(std::vector<HeldDown>(failed.begin(), failed.end()));
  // `out` leaves out the blocks that don't feed it, and those are asked too.
  const Network& network = site.wiring->network();
  Signal everyNode{.kind = SignalKind::Reach,
                   .inputs = std::vector(network.variableCount, alwaysFalse),
                   .target = network.sink,
                   .wiring = site.wiring};
  for (const Site::TopNode& top : site.topNodes) {
    const VariableIndex variable = top.vertex == none ? alwaysWorks : network.vertices[top.vertex].variable;
    if (variable != alwaysWorks) everyNode.inputs[variable] = top.conducts;
  }
  Scope scope = wholeOf(site);
  scope.signals.push_back(scope.traced = site.add(std::move(everyNode)));
  const Logic logic(site, std::move(scope));
  const Outlook outlook = outlookOf(site, logic);

  std::set<NodeId> live{inId};
  if (outlook[logic.gateOfVertex(1)]) live.insert(outId);
  for (const Site::TopNode& top : site.topNodes) {
    if (top.vertex == none || !outlook[logic.gateOfVertex(top.vertex)]) continue;
    live.insert(top.node->id);
    const Signal& group = site[top.works];
    for (std::size_t branch = 0; group.kind == SignalKind::Group && branch < group.inputs.size(); ++branch) {
      if (!outlook.runs(site[group.inputs[branch]].branch)) continue;
      for (const Node& block : group.node->as<Standby>()->branches[branch].blocks) live.insert(block.id);
    }
  }
  return live;
}

}  // namespace rbd
