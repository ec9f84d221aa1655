#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <tuple>

#include "graph/structure/mesh.h"

// The frontier sweep decides vertices and arcs one by one. All that the decided part means to the rest is which open
// vertex feeds which, so decisions that lead to the same relation share a node of the diagram.
namespace rbd::reduction {
namespace {

constexpr std::size_t mostNodes = 12'000'000;
constexpr std::size_t mostBytesInLayer = std::size_t{48} << 20;
constexpr int endSlot = -1;

struct Step {
  enum Kind : std::uint8_t { Open, Join, JoinBothWays };
  Kind kind = Open;
  GateIndex gate = alwaysGate;
  /// Vertices at first, then their slots; the source and the sink have `endSlot`.
  int from = 0;
  int to = 0;
  /// Slots that no later arc enters, and that none leaves.
  std::uint32_t doneEntering = 0;
  std::uint32_t doneLeaving = 0;
  bool sourceDone = false;
  int width = 0;
};

std::vector<Step> stepsInOrder(const Mesh& mesh, const SweepOrder& order, Effort& effort) {
  const std::vector<int> rank = ranksIn(order, mesh);
  std::vector<Step> all;
  all.reserve(order.vertices.size() + mesh.arcs.size());
  for (const int vertex : order.vertices) all.push_back({Step::Open, mesh.vertices[vertex].gate, vertex, vertex});
  for (const auto& arc : mesh.arcs) all.push_back({Step::Join, arc.gate, arc.from, arc.to});
  const auto keyOf = [&](const Step& step) {
    effort.spend();
    const auto [earlier, later] = std::minmax(rank[step.from], rank[step.to]);
    return std::tuple(later, step.kind, earlier, rank[step.from]);
  };
  std::sort(all.begin(), all.end(), [&](const Step& left, const Step& right) { return keyOf(left) < keyOf(right); });

  std::vector<Step> steps;
  for (const Step& step : all) {
    const bool returns = !steps.empty() && step.kind == Step::Join && steps.back().from == step.to &&
                         steps.back().to == step.from && steps.back().gate == step.gate;
    if (returns) {
      steps.back().kind = Step::JoinBothWays;
    } else {
      steps.push_back(step);
    }
  }
  return steps;
}

std::vector<Step> planOf(const Mesh& mesh, const SweepOrder& order, Effort& effort) {
  std::vector<Step> steps = stepsInOrder(mesh, order, effort);
  std::vector<std::size_t> lastEntered(mesh.size());
  std::vector<std::size_t> lastLeft(mesh.size());
  for (std::size_t at = 0; at < steps.size(); ++at) {
    lastLeft[steps[at].from] = lastEntered[steps[at].to] = at;
    if (steps[at].kind == Step::JoinBothWays) lastLeft[steps[at].to] = lastEntered[steps[at].from] = at;
  }
  std::vector<int> slotOf(mesh.size(), endSlot);
  std::uint32_t taken = 0;
  for (std::size_t at = 0; at < steps.size(); ++at) {
    Step& step = steps[at];
    if (step.kind == Step::Open) {
      slotOf[step.to] = std::countr_one(taken);
      taken |= 1U << slotOf[step.to];
    }
    for (int* vertex : {&step.from, &step.to}) {
      const std::uint32_t bit = slotOf[*vertex] == endSlot ? 0 : 1U << slotOf[*vertex];
      if (lastEntered[*vertex] <= at) step.doneEntering |= bit;
      if (lastLeft[*vertex] <= at) step.doneLeaving |= bit;
      *vertex = slotOf[*vertex];
    }
    taken &= ~(step.doneEntering & step.doneLeaving);
    step.sourceDone = lastLeft[Mesh::source] <= at;
    step.width = std::popcount(taken);
  }
  return steps;
}

/// For each slot, the slots that would be live if it were fed. The last row is the source's, and the last bit the
/// sink's. What no longer matters is cleared, so that like frontiers are equal.
template <class Row>
class Frontier {
 public:
  void take(const Step& step, bool conducts) {
    if (conducts && step.kind == Step::Open) rows_[step.to] = bit(step.to);
    if (conducts && step.kind != Step::Open) join(step.from, step.to);
    if (conducts && step.kind == Step::JoinBothWays) join(step.to, step.from);
    for (std::uint32_t slots = step.doneEntering; slots != 0; slots &= slots - 1) rows_[std::countr_zero(slots)] = 0;
    const auto live = static_cast<Row>(rows_[last] & ~step.doneLeaving);
    const auto kept = static_cast<Row>(~(live | step.doneLeaving));
    for (Row& row : rows_) row = (row & bit(last)) != 0 ? bit(last) : static_cast<Row>(row & kept);
    rows_[last] = live;
  }

  bool feedsSink() const { return (rows_[last] & bit(last)) != 0; }
  bool isDark() const { return rows_[last] == 0; }

  std::uint64_t hash() const {
    std::array<std::uint64_t, sizeof(rows_) / 8> words{};
    std::memcpy(words.data(), rows_.data(), sizeof(rows_));
    std::uint64_t sum = 0;
    for (const std::uint64_t word : words) sum = std::rotl(sum, 23) + (sum ^ word) * 0x9e3779b97f4a7c15;
    return scrambled(sum);
  }
  bool operator==(const Frontier&) const = default;

 private:
  static constexpr int last = std::numeric_limits<Row>::digits - 1;
  static constexpr Row bit(int slot) { return static_cast<Row>(Row{1} << slot); }

  void join(int from, int to) {
    const Row gained = to == endSlot ? bit(last) : rows_[to];
    if (from == endSlot) {
      rows_[last] |= gained;
      return;
    }
    const Row feeder = bit(from);
    for (Row& row : rows_) row |= (row & feeder) != 0 ? gained : Row{0};
  }

  std::array<Row, last + 1> rows_{};
};

/// Children are the ends, or 2 and up for the nodes of the next layer.
using RawLayer = std::vector<DecisionDiagram::Node>;

/// Gives up as soon as the wider layers to come would pass the budget, even if each open vertex only doubled them.
void checkOutlook(std::span<const Step> remaining, std::size_t states, std::size_t nodesSoFar) {
  constexpr std::size_t statesWorthALook = 4096;
  std::size_t layersLikeThis = 0;
  if (states >= statesWorthALook)
    for (const Step& step : remaining)
      if (step.gate != alwaysGate && step.width > remaining.front().width)
        layersLikeThis += std::size_t{1} << std::min(step.width - remaining.front().width - 1, 3);
  if (nodesSoFar + states * layersLikeThis > mostNodes) throwTooLarge();
}

template <class Row>
std::vector<RawLayer> layersOf(std::span<const Step> steps, Effort& effort) {
  const auto isDecision = [](const Step& step) { return step.gate != alwaysGate; };
  std::vector<Frontier<Row>> states(1);
  std::vector<Frontier<Row>> following;
  auto first = steps.begin();
  for (; !isDecision(*first); ++first) states.front().take(*first, true);

  std::vector<RawLayer> layers;
  IndexTable known;
  for (std::size_t nodes = 0; first != steps.end(); states.swap(following)) {
    const auto end = std::find_if(first + 1, steps.end(), isDecision);
    const auto childOf = [&](Frontier<Row> state, bool conducts) {
      for (auto step = first; step != end; ++step) state.take(*step, conducts || step != first);
      if (state.feedsSink()) return liveEnd;
      if (end == steps.end() || (end[-1].sourceDone && state.isDark())) return deadEnd;
      const auto index = known.findOrAdd(state.hash(), following.size(),
                                         [&](std::uint32_t other) { return following[other] == state; });
      if (index == following.size()) following.push_back(state);
      return index + 2;
    };
    following.clear();
    following.reserve(2 * states.size());
    known.reset(states.size());
    RawLayer& layer = layers.emplace_back();
    layer.reserve(states.size());
    for (const auto& state : states) {
      effort.spend(end - first);
      layer.push_back({childOf(state, false), childOf(state, true)});
      if (following.size() * sizeof(state) > mostBytesInLayer) throwTooLarge();
    }
    nodes += layer.size();
    first = end;
    checkOutlook({first, steps.end()}, following.size(), nodes);
  }
  return layers;
}

/// Merges like nodes from the bottom up, and drops those whose decision makes no difference.
DecisionDiagram reduced(std::vector<RawLayer> layers, Effort& effort) {
  DecisionDiagram diagram;
  std::size_t rawNodes = 2;
  for (const RawLayer& layer : layers) rawNodes += layer.size();
  diagram.nodes.reserve(rawNodes);
  std::vector<DiagramNode> below{deadEnd, liveEnd};
  std::vector<DiagramNode> here;
  IndexTable known;
  for (; !layers.empty(); layers.pop_back(), below.swap(here)) {
    here = {deadEnd, liveEnd};
    known.reset(layers.back().size());
    for (const auto& raw : layers.back()) {
      effort.spend();
      const DecisionDiagram::Node node{below[raw.low], below[raw.high]};
      const auto isSame = [&](DiagramNode other) { return diagram.nodes[other] == node; };
      here.push_back(node.low == node.high ? node.low
                                           : known.findOrAdd(hashOfPair(node.low, node.high), diagram.size(), isSame));
      if (here.back() == diagram.size()) diagram.nodes.push_back(node);
    }
    diagram.closeLayer(static_cast<int>(layers.size()) - 1);
  }
  return diagram;
}

}  // namespace

GateIndex sweep(const Mesh& mesh, const SweepOrder& order, Circuit& circuit, Effort& effort) {
  const std::vector<Step> steps = planOf(mesh, order, effort);
  auto layers = order.width < 16 ? layersOf<std::uint16_t>(steps, effort) : layersOf<std::uint32_t>(steps, effort);
  auto diagram = std::make_shared<DecisionDiagram>(reduced(std::move(layers), effort));
  effort.keepNodes(diagram->size());
  std::vector<GateIndex> inputs;
  for (const Step& step : steps)
    if (step.gate != alwaysGate) inputs.push_back(step.gate);
  return circuit.decision(std::move(diagram), inputs);
}

}  // namespace rbd::reduction
