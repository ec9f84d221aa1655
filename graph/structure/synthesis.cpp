#include "graph/structure/synthesis.h"

#include <algorithm>
#include <deque>
#include <list>
#include <utility>

#include "graph/structure/node_table.h"

namespace rbd::reduction {
namespace {

constexpr std::size_t fewInputs = 100;
constexpr std::size_t firstAllowance = 10'000;
/// The order that looks best gets this many times the steps of each other one.
constexpr std::size_t favour = 6;
/// Past this the others stop, so that memory holds only one large table.
constexpr std::size_t longestRace = 1'000'000;
constexpr std::size_t lastAllowance = 16'000'000;

/// Builds the diagram gate by gate under one order of the variables, and can be resumed.
class Attempt {
 public:
  Attempt(const Circuit& circuit, const std::vector<VariableIndex>& order, Effort& effort)
      : circuit_(circuit),
        table_(effort),
        variableAt_(order.rbegin(), order.rend()),
        uses_(circuit.uses()),
        nodes_(circuit.size()),
        lowestLevels_(circuit.size(), circuit.size()),
        stepsBefore_(circuit.firstCompound() + 1) {
    for (int level = 0; level < std::ssize(variableAt_); ++level) {
      nodes_[Circuit::variable(variableAt_[level])] = table_.variable(level);
      lowestLevels_[Circuit::variable(variableAt_[level])] = level;
    }
    for (GateIndex gate = circuit.firstCompound(); gate <= circuit.output; ++gate)
      for (const GateIndex input : circuit.inputs(gate))
        lowestLevels_[gate] = std::min(lowestLevels_[gate], lowestLevels_[input]);
  }

  bool finishesWithin(std::size_t steps) {
    if (table_.steps() >= steps) return false;
    table_.allow(steps);
    try {
      for (GateIndex gate = gatesDone(); gate <= circuit_.output; ++gate) {
        if (uses_[gate] > 0) nodes_[gate] = build(gate);
        stepsBefore_.push_back(table_.steps());
      }
    } catch (const TooLarge&) {
      return false;
    }
    return true;
  }

  /// Whether it took fewer steps than the other over the gates that both have begun.
  bool beats(const Attempt& other) const {
    const GateIndex done = std::min(gatesDone(), other.gatesDone());
    const GateIndex compared = gatesDone() == other.gatesDone() ? done : done + 1;
    return stepsTo(compared) < other.stepsTo(compared);
  }

  DecisionDiagram result() const { return table_.extract(nodes_[circuit_.output], variableAt_); }

 private:
  GateIndex gatesDone() const { return static_cast<GateIndex>(stepsBefore_.size()) - 1; }
  std::size_t stepsTo(GateIndex gate) const { return gate <= gatesDone() ? stepsBefore_[gate] : table_.steps(); }

  /// The lowest come first, so that each next one goes on top and copies little. Many inputs may all reach up to one
  /// common cause, so they are ranked only by how far down they reach.
  std::vector<DiagramNode> inputsOf(GateIndex gate) const {
    std::vector<GateIndex> gates(circuit_.inputs(gate).begin(), circuit_.inputs(gate).end());
    const auto heightOf = [&](GateIndex input) {
      return std::pair(gates.size() > fewInputs ? 0 : table_.level(nodes_[input]), lowestLevels_[input]);
    };
    if (circuit_.isSymmetric(gate)) std::ranges::stable_sort(gates, {}, heightOf);
    std::vector<DiagramNode> inputs;
    inputs.reserve(gates.size());
    for (const GateIndex input : gates) inputs.push_back(nodes_[input]);
    return inputs;
  }

  DiagramNode build(GateIndex gate) {
    const std::vector<DiagramNode> inputs = inputsOf(gate);
    if (circuit_.kind(gate) == GateKind::Decision) return composed(*circuit_.diagram(gate), inputs);
    if (circuit_.kind(gate) == GateKind::Loop) return leastFixedPoint(circuit_.network(gate), inputs);
    if (circuit_.isAllOrAny(gate)) return joinedInPairs(circuit_.kind(gate), inputs);
    return atLeast(circuit_.need(gate), inputs);
  }

  /// Neighbours first, so that few of the steps are taken on a large diagram.
  DiagramNode joinedInPairs(GateKind kind, std::span<const DiagramNode> inputs) {
    if (inputs.size() == 1) return inputs.front();
    const DiagramNode lower = joinedInPairs(kind, inputs.first(inputs.size() / 2));
    const DiagramNode upper = joinedInPairs(kind, inputs.subspan(inputs.size() / 2));
    return kind == GateKind::All ? table_.both(lower, upper) : table_.either(lower, upper);
  }

  DiagramNode atLeast(int need, const std::vector<DiagramNode>& inputs) {
    const int count = static_cast<int>(inputs.size());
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
      const DiagramNode fed = atLeast(vertex.need, feeds);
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
  std::vector<int> lowestLevels_;
  std::vector<std::size_t> stepsBefore_;
};

}  // namespace

DecisionDiagram diagramOf(const Circuit& circuit, Effort& effort) {
  std::list<Attempt> attempts;
  std::vector<std::vector<VariableIndex>> tried;
  std::size_t allowance = firstAllowance + 8 * static_cast<std::size_t>(circuit.size());
  for (const OrderRule rule : orderRules) {
    auto order = variableOrder(circuit, rule, effort);
    if (std::ranges::find(tried, order) != tried.end()) continue;
    if (attempts.emplace_back(circuit, order, effort).finishesWithin(allowance)) return attempts.back().result();
    tried.push_back(std::move(order));
  }
  const auto best = [&] { return std::ranges::min_element(attempts, &Attempt::beats); };
  for (; attempts.size() > 1 && allowance <= longestRace; allowance += allowance / 2) {
    for (Attempt& attempt : attempts)
      if (attempt.finishesWithin(allowance)) return attempt.result();
    if (const auto leader = best(); leader->finishesWithin(favour * allowance)) return leader->result();
  }
  const Attempt* leader = &*best();
  attempts.remove_if([&](const Attempt& attempt) { return &attempt != leader; });
  if (!attempts.front().finishesWithin(lastAllowance)) throwTooLarge();
  return attempts.front().result();
}

}  // namespace rbd::reduction
