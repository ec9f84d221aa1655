#include "graph/structure/shrinking_graph.h"

namespace rbd::reduction {

ShrinkingGraph::ShrinkingGraph(const Network& network, Circuit& circuit, Effort& effort)
    : circuit_(circuit), effort_(effort), source_(network.source), bundleIndex_(network.arcs.size()) {
  vertices_.reserve(network.vertices.size() + 1);
  for (const auto& vertex : network.vertices) {
    effort_.spend();
    vertices_.push_back(
        {vertex.variable == alwaysWorks ? alwaysGate : Circuit::variable(vertex.variable), std::max(vertex.need, 1)});
  }
  vertices_[source_] = {};
  vertices_.emplace_back();
  bundles_.reserve(network.arcs.size() + network.vertices.size());
  arcs_.reserve(bundles_.capacity());
  for (VertexIndex vertex = sink() - 1; vertex >= 0; --vertex) {
    enqueue(vertex);
    if (network.vertices[vertex].need <= 0) addArc(source_, vertex, alwaysGate);
  }
  for (const auto& arc : network.arcs) addArc(arc.from, arc.to, alwaysGate);
  addArc(network.sink, sink(), alwaysGate);
}

void ShrinkingGraph::shrink() {
  while (!queue_.empty()) {
    effort_.spend();
    const VertexIndex vertex = queue_.back();
    queue_.pop_back();
    vertices_[vertex].queued = false;
    if (contains(vertex)) applyRules(vertex);
  }
}

void ShrinkingGraph::addArc(VertexIndex from, VertexIndex to, GateIndex gate) {
  effort_.spend();
  if (from == to || to == source_ || gate == neverGate) return;
  const std::array owner{to, from};
  const auto index = bundleIndex_.findOrAdd(hashOfPair(from, to), bundles_.size(),
                                            [&](std::uint32_t known) { return bundles_[known].owner == owner; });
  if (index == bundles_.size()) bundles_.push_back({owner});
  Bundle& bundle = bundles_[index];
  if (bundle.arcCount > 0 && need(to) == 1) {
    arcs_[bundle.firstArc].gate = circuit_.either(arcs_[bundle.firstArc].gate, gate);
    return;
  }
  if (bundle.arcCount == 0) attach(static_cast<int>(index));
  arcs_.push_back({gate, bundle.firstArc});
  bundle.firstArc = static_cast<int>(arcs_.size()) - 1;
  ++bundle.arcCount;
  ++vertices_[to].arcsIn;
}

void ShrinkingGraph::removeArcs(VertexIndex from, VertexIndex to) {
  if (const int bundle = findBundle(from, to); bundle != none) detach(bundle);
}

void ShrinkingGraph::removeVertex(VertexIndex vertex) {
  vertices_[vertex].removed = true;
  for (const Side side : {In, Out})
    while (vertices_[vertex].firstBundle[side] != none) detach(vertices_[vertex].firstBundle[side]);
}

std::vector<VertexIndex> ShrinkingGraph::neighbours(VertexIndex vertex, Side side) const {
  std::vector<VertexIndex> found;
  found.reserve(vertices_[vertex].degree[side]);
  for (int bundle = vertices_[vertex].firstBundle[side]; bundle != none; bundle = bundles_[bundle].next[side])
    found.push_back(bundles_[bundle].owner[1 - side]);
  effort_.spend(1 + found.size());
  return found;
}

std::vector<GateIndex> ShrinkingGraph::arcGates(VertexIndex from, VertexIndex to) const {
  std::vector<GateIndex> gates;
  if (const int bundle = findBundle(from, to); bundle != none)
    for (int arc = bundles_[bundle].firstArc; arc != none; arc = arcs_[arc].next) gates.push_back(arcs_[arc].gate);
  return gates;
}

int ShrinkingGraph::findBundle(VertexIndex from, VertexIndex to) const {
  const std::array owner{to, from};
  const auto index =
      bundleIndex_.find(hashOfPair(from, to), [&](std::uint32_t known) { return bundles_[known].owner == owner; });
  return index == IndexTable::absent || bundles_[index].arcCount == 0 ? none : static_cast<int>(index);
}

void ShrinkingGraph::attach(int index) {
  Bundle& bundle = bundles_[index];
  for (const Side side : {In, Out}) {
    Vertex& owner = vertices_[bundle.owner[side]];
    bundle.previous[side] = none;
    bundle.next[side] = owner.firstBundle[side];
    if (bundle.next[side] != none) bundles_[bundle.next[side]].previous[side] = index;
    owner.firstBundle[side] = index;
    ++owner.degree[side];
  }
}

void ShrinkingGraph::detach(int index) {
  effort_.spend();
  Bundle& bundle = bundles_[index];
  for (const Side side : {In, Out}) {
    Vertex& owner = vertices_[bundle.owner[side]];
    const int previous = bundle.previous[side];
    (previous == none ? owner.firstBundle[side] : bundles_[previous].next[side]) = bundle.next[side];
    if (bundle.next[side] != none) bundles_[bundle.next[side]].previous[side] = previous;
    --owner.degree[side];
    enqueue(bundle.owner[side]);
  }
  vertices_[bundle.owner[In]].arcsIn -= bundle.arcCount;
  bundle.arcCount = 0;
  bundle.firstArc = none;
}

void ShrinkingGraph::enqueue(VertexIndex vertex) {
  if (isEnd(vertex) || vertices_[vertex].queued || !contains(vertex)) return;
  vertices_[vertex].queued = true;
  queue_.push_back(vertex);
}

VertexIndex ShrinkingGraph::firstNeighbour(VertexIndex vertex, Side side) const {
  return bundles_[vertices_[vertex].firstBundle[side]].owner[1 - side];
}

void ShrinkingGraph::applyRules(VertexIndex index) {
  const Vertex& vertex = vertices_[index];
  // Nothing is gained by feeding one's only feeder, or by being fed from one's only load.
  if (vertex.degree[In] == 1) removeArcs(index, firstNeighbour(index, In));
  if (vertex.degree[Out] == 1) removeArcs(firstNeighbour(index, Out), index);

  if (vertex.arcsIn < vertex.need || vertex.degree[Out] == 0) {
    removeVertex(index);
  } else if (vertex.need > 1) {
    if (vertex.degree[In] == 1) mergeVotes(index);
  } else if (vertex.degree == std::array{1, 1}) {
    bypassOneWay(index);
  } else if (vertex.degree == std::array{2, 2}) {
    bypassBothWays(index);
  }
}

void ShrinkingGraph::mergeVotes(VertexIndex vertex) {
  const VertexIndex feeder = firstNeighbour(vertex, In);
  const GateIndex votes = circuit_.atLeast(need(vertex), arcGates(feeder, vertex));
  removeArcs(feeder, vertex);
  setNeed(vertex, 1);
  addArc(feeder, vertex, votes);
}

void ShrinkingGraph::bypassOneWay(VertexIndex vertex) {
  const auto [in, out] = vertices_[vertex].firstBundle;
  if (bundles_[out].arcCount > 1) return;
  const GateIndex through = gateThrough(in, out);
  removeVertex(vertex);
  addArc(bundles_[in].owner[Out], bundles_[out].owner[In], through);
}

void ShrinkingGraph::bypassBothWays(VertexIndex vertex) {
  const int fromLeft = vertices_[vertex].firstBundle[In];
  const int fromRight = bundles_[fromLeft].next[In];
  const VertexIndex left = bundles_[fromLeft].owner[Out];
  const VertexIndex right = bundles_[fromRight].owner[Out];
  const int toLeft = findBundle(vertex, left);
  const int toRight = findBundle(vertex, right);
  if (toLeft == none || toRight == none || bundles_[toLeft].arcCount > 1 || bundles_[toRight].arcCount > 1) return;
  const GateIndex rightwards = gateThrough(fromLeft, toRight);
  const GateIndex leftwards = gateThrough(fromRight, toLeft);
  removeVertex(vertex);
  addArc(left, right, rightwards);
  addArc(right, left, leftwards);
}

/// The two arcs are joined first, so that both ways through a vertex come to the same gate.
GateIndex ShrinkingGraph::gateThrough(int in, int out) {
  const GateIndex arcs = circuit_.both(arcs_[bundles_[in].firstArc].gate, arcs_[bundles_[out].firstArc].gate);
  return circuit_.both(arcs, gate(bundles_[in].owner[In]));
}

}  // namespace rbd::reduction
