#include "solvers/model/power_network.h"

// GCC takes the optional inside Boost's edge iterator for unset.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <utility>

namespace rbd::solver {

/// Vertex v of the wiring is the edge from 2v to 2v + 1, and the last vertex gathers the sinks.
struct PowerNetwork::Graph {
  using Edge = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>::edge_descriptor;
  struct Way {
    Amount capacity = 0;
    Amount room = 0;
    Edge back;
  };

  Graph(const Network& network, const std::vector<Sink>& sinks, Amount any)
      : end(2 * network.vertices.size()), edges(end + 1), before(end + 1), colours(end + 1), distances(end + 1) {
    for (std::size_t vertex = 0; vertex < network.vertices.size(); ++vertex) {
      through.push_back(join(2 * vertex, 2 * vertex + 1, 0));
    }
    for (const auto [from, to] : network.arcs) join(2 * from + 1, 2 * to, any);
    for (const Sink& sink : sinks) draws.push_back(join(2 * sink.vertex + 1, end, 0));
  }

  Edge join(std::size_t from, std::size_t to, Amount capacity) {
    const Edge forth = boost::add_edge(from, to, {capacity, 0, {}}, edges).first;
    edges[forth].back = boost::add_edge(to, from, {0, 0, forth}, edges).first;
    return forth;
  }

  Amount flowFrom(VertexIndex source) {
    return boost::boykov_kolmogorov_max_flow(edges, get(&Way::capacity, edges), get(&Way::room, edges),
                                             get(&Way::back, edges), before.data(), colours.data(), distances.data(),
                                             get(boost::vertex_index, edges), 2 * source, end);
  }

  /// By vertex of the wiring: whether power could still go from there to a sink that lacks some.
  void findShort(std::vector<char>& isShort) const {
    std::vector<char> seen(end + 1);
    seen[end] = 1;
    for (std::vector<std::size_t> open{end}; !open.empty();) {
      const std::size_t vertex = open.back();
      open.pop_back();
      for (const Edge edge : boost::make_iterator_range(out_edges(vertex, edges))) {
        const std::size_t other = target(edge, edges);
        if (edges[edges[edge].back].room > 0 && !std::exchange(seen[other], 1)) open.push_back(other);
      }
    }
    for (std::size_t vertex = 0; vertex < isShort.size(); ++vertex) isShort[vertex] = seen[2 * vertex + 1];
  }

  std::size_t end;
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Way> edges;
  std::vector<Edge> through;
  std::vector<Edge> draws;
  std::vector<Edge> before;
  std::vector<boost::default_color_type> colours;
  std::vector<long> distances;
};

PowerNetwork::PowerNetwork(const Wiring& wiring, std::vector<Sink> sinks)
    : wiring_(wiring),
      sinks_(std::move(sinks)),
      beyond_(wiring.network().vertices.size()),
      passes_(beyond_.size()),
      isShort_(beyond_.size()),
      inputs_(beyond_.size()) {
  for (const Sink& sink : sinks_) {
    total_ += sink.demand;
    std::ranges::fill(inputs_, 0);
    open_.assign(1, sink.vertex);
    inputs_[sink.vertex] = 1;
    for (std::size_t next = 0; next < open_.size(); ++next) {
      beyond_[open_[next]] += sink.demand;
      for (const VertexIndex before : wiring.before(open_[next])) {
        if (!std::exchange(inputs_[before], 1)) open_.push_back(before);
      }
    }
  }
}

PowerNetwork::PowerNetwork(PowerNetwork&&) noexcept = default;
PowerNetwork::~PowerNetwork() = default;

void PowerNetwork::setCapacities(std::span<const Amount> capacities) {
  const Network& network = wiring_.network();
  std::ranges::fill(passes_, 0);
  std::ranges::fill(inputs_, 0);
  passes_[network.source] = total_ + 1;
  open_.assign(1, network.source);
  for (std::size_t next = 0; next < open_.size(); ++next) {
    for (const VertexIndex vertex : wiring_.after(open_[next])) {
      const auto [variable, need] = network.vertices[vertex];
      if (++inputs_[vertex] != need || vertex == network.source) continue;
      passes_[vertex] = variable == alwaysWorks ? total_ + 1 : capacities[variable];
      if (passes_[vertex] > 0) open_.push_back(vertex);
    }
  }
}

// Most situations need no routing: each load has a way whose every node could carry all that lies beyond it.
bool PowerNetwork::findAmpleWays(std::span<const char> marked) {
  std::ranges::fill(inputs_, 0);
  open_.assign(1, wiring_.network().source);
  inputs_[open_[0]] = 1;
  for (std::size_t next = 0; next < open_.size(); ++next) {
    for (const VertexIndex vertex : wiring_.after(open_[next])) {
      const bool isAmple = passes_[vertex] > 0 && passes_[vertex] >= beyond_[vertex];
      if (isAmple && !std::exchange(inputs_[vertex], 1)) open_.push_back(vertex);
    }
  }
  for (std::size_t sink = 0; sink < sinks_.size(); ++sink) {
    if (marked[sink] && isLive(sink) && sinks_[sink].demand > 0 && !inputs_[sinks_[sink].vertex]) return false;
  }
  return true;
}

Amount PowerNetwork::greatestFlow(std::span<const char> marked) {
  const auto demandOf = [&](std::size_t sink) { return marked[sink] && isLive(sink) ? sinks_[sink].demand : 0; };
  Amount wanted = 0;
  for (std::size_t sink = 0; sink < sinks_.size(); ++sink) wanted += demandOf(sink);
  isAmple_ = wanted == 0 || findAmpleWays(marked);
  if (isAmple_) return wanted;
  if (!graph_) graph_ = std::make_unique<Graph>(wiring_.network(), sinks_, total_ + 1);
  for (std::size_t vertex = 0; vertex < passes_.size(); ++vertex) {
    graph_->edges[graph_->through[vertex]].capacity = passes_[vertex];
  }
  for (std::size_t sink = 0; sink < sinks_.size(); ++sink) graph_->edges[graph_->draws[sink]].capacity = demandOf(sink);
  const Amount flow = graph_->flowFrom(wiring_.network().source);
  isAmple_ = flow == wanted;
  if (!isAmple_) graph_->findShort(isShort_);
  return flow;
}

}  // namespace rbd::solver
