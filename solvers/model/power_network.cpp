#include "solvers/model/power_network.h"

// GCC takes the optional inside Boost's edge iterator for unset.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <deque>
#include <functional>
#include <string>
#include <utility>

#include "solvers/numerics/memo.h"

namespace rbd::solver {

namespace {

std::vector<VertexIndex> keptOf(const Wiring& wiring, const std::vector<PowerNetwork::Sink>& sinks) {
  std::vector<VertexIndex> kept;
  for (VertexIndex vertex = 0; vertex < std::ssize(wiring.network().vertices); ++vertex) {
    const bool isInRow = wiring.before(vertex).size() == 1 && wiring.after(vertex).size() == 1;
    const bool isEnd =
        vertex == wiring.network().source || std::ranges::count(sinks, vertex, &PowerNetwork::Sink::vertex) > 0;
    if (!isInRow || isEnd) kept.push_back(vertex);
  }
  return kept;
}

}  // namespace

/// A vertex with one arc in and one out is part of an edge. Any other is an edge of its own, from an even number to the
/// next. The last number gathers the sinks.
struct PowerNetwork::Graph {
  using Edge = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>::edge_descriptor;
  struct Way {
    Amount capacity = 0;
    Amount room = 0;
    Edge back;
  };
  struct Run {
    Edge edge;
    std::vector<VertexIndex> vertices;
    /// The sink that alone it feeds, or -1.
    int sink = -1;
  };
  struct Routing {
    Amount flow = 0;
    /// By sink.
    std::vector<char> isShort;
  };

  // All numbers are there from the start, since an edge would not survive the graph's growing.
  Graph(const Wiring& wiring, const std::vector<Sink>& sinks, Amount any)
      : edges(2 * keptOf(wiring, sinks).size() + 1) {
    const Network& network = wiring.network();
    const auto lastSinkAt = [&](VertexIndex vertex) {
      const auto sink = std::ranges::find(sinks, vertex, &Sink::vertex);
      const auto isDeadEnd = [&](VertexIndex next) {
        return next == network.sink && wiring.after(next).empty() &&
               std::ranges::count(sinks, next, &Sink::vertex) == 0;
      };
      return sink != sinks.end() && std::ranges::all_of(wiring.after(vertex), isDeadEnd)
                 ? static_cast<int>(sink - sinks.begin())
                 : -1;
    };
    std::vector<int> entries(network.vertices.size(), -1);
    for (const VertexIndex vertex : keptOf(wiring, sinks)) {
      entries[vertex] = static_cast<int>(end);
      runs.push_back({join(end, end + 1, 0), {vertex}, lastSinkAt(vertex)});
      end += 2;
    }
    for (VertexIndex from = 0; from < std::ssize(entries); ++from) {
      for (VertexIndex to : entries[from] < 0 ? std::span<const VertexIndex>() : wiring.after(from)) {
        std::vector<VertexIndex> row;
        for (; entries[to] < 0; to = wiring.after(to)[0]) row.push_back(to);
        if (to == from) continue;
        const Edge edge = join(entries[from] + 1, entries[to], any);
        if (!row.empty()) runs.push_back({edge, std::move(row), lastSinkAt(to)});
      }
    }
    for (const Sink& sink : sinks) draws.push_back(join(entries[sink.vertex] + 1, end, 0));
    source = entries[network.source];
    before.resize(end + 1);
    colours.resize(end + 1);
    distances.resize(end + 1);
  }

  Edge join(std::size_t from, std::size_t to, Amount capacity) {
    const Edge forth = boost::add_edge(from, to, {capacity, 0, {}}, edges).first;
    edges[forth].back = boost::add_edge(to, from, {0, 0, forth}, edges).first;
    return forth;
  }

  /// They are set in one order. The key has those that differ from the first ones.
  void setCapacity(Edge edge, Amount capacity) {
    edges[edge].capacity = capacity;
    if (place == usual.size()) usual.push_back(capacity);
    if (usual[place++] == capacity) return;
    key.append({static_cast<char32_t>(place), static_cast<char32_t>(capacity), static_cast<char32_t>(capacity >> 32)});
  }

  bool fitsAFullFlow(std::span<const Amount> capacities) {
    tight.clear();
    for (std::size_t run = 0; run < peaks.size(); ++run) {
      if (capacities[run] < peaks[run]) tight.push_back(run);
    }
    return std::ranges::any_of(fullFlows, [&](const std::vector<Amount>& flows) {
      return std::ranges::all_of(tight, [&](std::size_t run) { return flows[run] <= capacities[run]; });
    });
  }

  void keepFullFlow() {
    constexpr std::size_t mostKept = 128;
    if (fullFlows.size() == mostKept) fullFlows.pop_back();
    std::vector<Amount>& flows = fullFlows.emplace_front();
    for (const Run& run : runs) flows.push_back(edges[run.edge].capacity - edges[run.edge].room);
    peaks.resize(runs.size());
    for (std::size_t run = 0; run < runs.size(); ++run) peaks[run] = std::max(peaks[run], flows[run]);
  }

  const Routing& route(Amount total) {
    constexpr std::size_t mostLetters = 1'500'000;
    place = 0;
    const std::u32string asked = std::exchange(key, {});
    if (const Routing* found = known.find(asked)) return *found;
    letters += asked.size() + draws.size() / 4 + 30;
    if (letters > mostLetters) {
      known.clear();
      letters = 0;
    }
    const Amount flow = boost::boykov_kolmogorov_max_flow(
        edges, get(&Way::capacity, edges), get(&Way::room, edges), get(&Way::back, edges), before.data(),
        colours.data(), distances.data(), get(boost::vertex_index, edges), source, end);
    if (flow == total) keepFullFlow();
    return known.add(asked, {flow, findShort()});
  }

  /// For each sink, whether power could still go from there to one that lacks some.
  std::vector<char> findShort() const {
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
    std::vector<char> isShort;
    isShort.reserve(draws.size());
    for (const Edge draw : draws) isShort.push_back(seen[boost::source(draw, edges)]);
    return isShort;
  }

  std::size_t source = 0;
  std::size_t end = 0;

  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Way> edges;
  std::vector<Run> runs;
  std::vector<Edge> draws;
  std::vector<Edge> before;
  std::vector<boost::default_color_type> colours;
  std::vector<long> distances;

  /// By run: what it passes now, and what it carried in some flows that met every demand.
  std::vector<Amount> passes;
  std::deque<std::vector<Amount>> fullFlows;
  /// The most that each carried in any of those, and the runs that now pass less.
  std::vector<Amount> peaks;
  std::vector<std::size_t> tight;
  std::vector<Amount> usual;
  std::size_t place = 0;
  std::u32string key;
  Memo<Routing> known;
  std::size_t letters = 0;
};

PowerNetwork::PowerNetwork(const Wiring& wiring, std::vector<Sink> sinks)
    : wiring_(wiring),
      sinks_(std::move(sinks)),
      beyond_(wiring.network().vertices.size()),
      passes_(beyond_.size()),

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
  if (!graph_) graph_ = std::make_unique<Graph>(wiring_, sinks_, total_ + 1);
  graph_->passes.clear();
  for (const auto& [edge, vertices, sink] : graph_->runs) {
    Amount& least = graph_->passes.emplace_back(total_ + 1);
    if (sink >= 0 && demandOf(sink) == 0) continue;
    for (const VertexIndex vertex : vertices) least = std::min(least, passes_[vertex]);
  }
  isAmple_ = graph_->fitsAFullFlow(graph_->passes);
  if (isAmple_) return wanted;
  for (std::size_t run = 0; run < graph_->runs.size(); ++run)
    graph_->setCapacity(graph_->runs[run].edge, graph_->passes[run]);
  for (std::size_t sink = 0; sink < sinks_.size(); ++sink) graph_->setCapacity(graph_->draws[sink], demandOf(sink));
  const Graph::Routing& routing = graph_->route(total_);
  isShort_ = routing.isShort;
  return routing.flow;
}

}  // namespace rbd::solver
