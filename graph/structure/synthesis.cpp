#include "graph/structure/synthesis.h"

#include <algorithm>
#include <deque>
#include <list>
#include <utility>

#include "graph/structure/node_table.h"

namespace rbd::reduction {
namespace {

constexpr std::size_t firstAllowance = 20'000;
/// Past this, only the order that has got furthest goes on, so that memory holds one large table.
constexpr std::size_t longestRace = 1'500'000;
constexpr std::size_t lastAllowance = 24'000'000;

/// Builds the diagram gate by gate under one order of the variables, and can be resumed.
class Attempt {
 public:
  Attempt(const Circuit& circuit, const std::vector<VariableIndex>& order, Effort& effort)
      : circuit_(circuit),
        table_(effort),
        variableAt_(order.rbegin(), order.rend()),
        uses_(circuit.uses()),
        nodes_(circuit.size()),
        next_(circuit.firstCompound()) {
    for (int level = 0; level < std::ssize(variableAt_); ++level)
      nodes_[Circuit::variable(variableAt_[level])] = table_.variable(level);
  }

  bool finishesWithin(std::size_t steps) {
    table_.allow(steps);
    try {
      for (; next_ <= circuit_.output; ++next_)
        if (uses_[next_] > 0) nodes_[next_] = build(next_);
    } catch (const TooLarge&) {
      return false;
    }
    return true;
  }

  GateIndex gatesDone() const { return next_; }
  DecisionDiagram result() const { return table_.extract(nodes_[circuit_.output], variableAt_); }

 private:
  DiagramNode build(GateIndex gate) {
    std::vector<DiagramNode> inputs;
    for (const GateIndex input : circuit_.inputs(gate)) inputs.push_back(nodes_[input]);
    if (circuit_.kind(gate) == GateKind::Decision) return composed(*circuit_.diagram(gate), inputs);
    if (circuit_.kind(gate) == GateKind::Loop) return leastFixedPoint(circuit_.network(gate), inputs);
    return atLeast(circuit_.need(gate), std::move(inputs));
  }

  /// Takes the lowest inputs first, so that each next one goes on top and copies little.
  DiagramNode atLeast(int need, std::vector<DiagramNode> inputs) {
    const int count = static_cast<int>(inputs.size());
    std::stable_sort(inputs.begin(), inputs.end(),
                     [&](DiagramNode left, DiagramNode right) { return table_.level(left) < table_.level(right); });
    std::vector<DiagramNode> withVotes(need + 1, deadEnd);
    withVotes[0] = liveEnd;
    for (int taken = 1; taken <= count; ++taken) {
      const DiagramNode input = inputs[taken - 1];
      for (int votes = std::min(taken, need); votes >= std::max(1, need - (count - taken)); --votes)
        withVotes[votes] = table_.choose(input, withVotes[votes], withVotes[votes - 1]);
    }
    return withVotes[need];
  }

  DiagramNode composed(const DecisionDiagram& diagram, const std::vector<DiagramNode>& inputs) {
    std::vector<DiagramNode> image{deadEnd, liveEnd};
    for (const auto& layer : diagram.layers)
      for (DiagramNode node = layer.begin; node < layer.end; ++node)
        image.push_back(
            table_.choose(inputs[layer.input], image[diagram.nodes[node].low], image[diagram.nodes[node].high]));
    return image.back();
  }

  /// Starts with all but the source dead, and wakes vertices until nothing changes: so no loop keeps itself live.
  DiagramNode leastFixedPoint(const Network& network, const std::vector<DiagramNode>& inputs) {
    const std::size_t count = network.vertices.size();
    std::vector<std::vector<VertexIndex>> feeders(count);
    std::vector<std::vector<VertexIndex>> loads(count);
    for (const auto& arc : network.arcs) {
      feeders[arc.to].push_back(arc.from);
      loads[arc.from].push_back(arc.to);
    }
    std::vector<DiagramNode> live(count, deadEnd);
    std::vector<bool> isStale(count);
    std::deque<VertexIndex> stale;
    const auto update = [&](VertexIndex vertex, DiagramNode node) {
      if (std::exchange(live[vertex], node) == node) return;
      for (const VertexIndex load : loads[vertex]) {
        if (!isStale[load] && load != network.sink) stale.push_back(load);
        isStale[load] = true;
      }
    };
    const auto liveNow = [&](VertexIndex index) {
      const auto& vertex = network.vertices[index];
      std::vector<DiagramNode> feeds;
      for (const VertexIndex feeder : feeders[index]) feeds.push_back(live[feeder]);
      const DiagramNode fed = atLeast(vertex.need, std::move(feeds));
      return vertex.variable == alwaysWorks ? fed : table_.both(fed, inputs[vertex.variable]);
    };
    for (update(network.source, liveEnd); !stale.empty(); stale.pop_front()) {
      isStale[stale.front()] = false;
      update(stale.front(), liveNow(stale.front()));
    }
    return liveNow(network.sink);
  }

  const Circuit& circuit_;
  NodeTable table_;
  std::vector<VariableIndex> variableAt_;
  std::vector<int> uses_;
  std::vector<DiagramNode> nodes_;
  GateIndex next_;
};

}  // namespace

DecisionDiagram diagramOf(const Circuit& circuit, Effort& effort) {
  std::list<Attempt> attempts;
  std::vector<std::vector<VariableIndex>> tried;
  std::size_t allowance = firstAllowance + 8 * static_cast<std::size_t>(circuit.size());
  for (int which = 0; which < variableOrderCount; ++which) {
    auto order = variableOrder(circuit, which, effort);
    if (std::ranges::find(tried, order) != tried.end()) continue;
    if (attempts.emplace_back(circuit, order, effort).finishesWithin(allowance)) return attempts.back().result();
    tried.push_back(std::move(order));
  }
  for (allowance *= 2; attempts.size() > 1 && allowance <= longestRace; allowance *= 2)
    for (Attempt& attempt : attempts)
      if (attempt.finishesWithin(allowance)) return attempt.result();

  attempts.sort([](const Attempt& left, const Attempt& right) { return left.gatesDone() > right.gatesDone(); });
  attempts.erase(std::next(attempts.begin()), attempts.end());
  if (!attempts.front().finishesWithin(lastAllowance)) throwTooLarge();
  return attempts.front().result();
}

}  // namespace rbd::reduction
