#include "solvers/powered.h"

#include "solvers/model/logic.h"

namespace rbd {

std::set<NodeId> liveNodes(const Project& project, const DiagramId& diagram, const std::vector<NodeId>& failed) {
  using namespace exact;
  Circuit circuit = circuitOf(project, diagram);
  circuit.holdDown(failed);
  const Wiring& wiring = *circuit[circuit.root()].wiring;
  const Network& network = wiring.network();
  std::vector<SignalIndex> signals;
  std::vector<SignalIndex> signalOfVariable(network.variableCount);
  for (const Circuit::TopNode& top : circuit.topNodes) {
    signals.push_back(top.works);
    const VariableIndex variable = top.vertex == none ? alwaysWorks : network.vertices[top.vertex].variable;
    if (variable != alwaysWorks) signalOfVariable[variable] = top.works;
  }
  Logic logic(circuit, signals);
  logic.evaluate();
  const auto works = [&](SignalIndex signal) { return logic[logic.slotOf(signal)]; };
  Wiring::Walk walk;
  wiring.findLive([&](VariableIndex variable) { return works(signalOfVariable[variable]); }, walk);
  const std::set<VertexIndex> vertices(walk.live.begin(), walk.live.end());

  std::set<NodeId> live{inId};
  if (vertices.contains(network.sink)) live.insert(outId);
  for (const Circuit::TopNode& top : circuit.topNodes) {
    if (!vertices.contains(top.vertex)) continue;
    live.insert(top.node->id);
    const Signal& signal = circuit[top.works];
    if (signal.gate != Gate::Group) continue;
    int running = 0;
    for (std::size_t branch = 0; branch < signal.inputs.size() && running < signal.need; ++branch) {
      if (!works(signal.inputs[branch])) continue;
      ++running;
      for (const Node& block : signal.node->as<Standby>()->branches[branch].blocks) live.insert(block.id);
    }
  }
  return live;
}

}  // namespace rbd
