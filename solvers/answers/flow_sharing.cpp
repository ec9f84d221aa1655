#include "solvers/answers/flow_sharing.h"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/successive_shortest_path_nonnegative_weights.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace rbd::solver {
namespace {

using Edge = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>::edge_descriptor;

struct Way {
  std::int64_t capacity = 0;
  std::int64_t room = 0;
  /// A whole number. Boost adds up the greatest distance for a vertex out of reach, which an integer wouldn't survive.
  double price = 0;
  Edge back;
};

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Way>;

/// The whole demand is counted as about this.
constexpr double grains = 1e12;

double priceOf(const Conductor& conductor, double carried, double total) {
  constexpr double lastResort = 1e10;
  const double use = carried / std::min(conductor.kilowatts, 16 * total);
  return std::round(1e4 * use) + static_cast<int>(conductor.preference) * lastResort;
}

}  // namespace

// The mean of some cheapest flows, in each of which a block is the dearer the more it has carried in those before. So
// like ways take turns, and twelve rounds share evenly among two, three, four or six.
SharedFlow sharedFlowIn(const Network& network, std::span<const Conductor> conductors) {
  SharedFlow flow{std::vector<double>(conductors.size()), std::vector<double>(network.arcs.size())};
  double total = 0;
  std::size_t loads = 0;
  for (const Conductor& conductor : conductors) {
    total += conductor.demand;
    loads += conductor.demand > 0 ? 1 : 0;
  }
  if (loads == 0) return flow;
  const double perKilowatt = std::pow(10, std::floor(std::log10(grains / total)));
  const std::size_t end = 2 * conductors.size();
  Graph graph(end + 1);
  const auto join = [&](std::size_t from, std::size_t to, double kilowatts) {
    const std::int64_t capacity = std::llround(std::min(kilowatts, 2 * total) * perKilowatt);
    const Edge forth = boost::add_edge(from, to, {capacity, 0, 1, {}}, graph).first;
    const Edge back = boost::add_edge(to, from, {0, 0, -1, forth}, graph).first;
    graph[forth].back = back;
    return forth;
  };
  std::vector<Edge> vertices;
  std::vector<Edge> arcs;
  arcs.reserve(network.arcs.size());
  for (std::size_t vertex = 0; vertex < conductors.size(); ++vertex) {
    vertices.push_back(join(2 * vertex, 2 * vertex + 1, conductors[vertex].kilowatts));
    if (conductors[vertex].demand > 0) join(2 * vertex + 1, end, conductors[vertex].demand);
  }
  for (const auto [from, to] : network.arcs) arcs.push_back(join(2 * from + 1, 2 * to, HUGE_VAL));

  const int rounds = loads * conductors.size() < 2000 ? 12 : 2;
  std::vector<Edge> before(end + 1);
  std::vector<double> distances(end + 1);
  std::vector<double> potentials(end + 1);
  const auto carriedBy = [&](const Edge& edge) { return static_cast<double>(graph[edge].capacity - graph[edge].room); };
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t vertex = 0; vertex < conductors.size(); ++vertex) {
      Way& way = graph[vertices[vertex]];
      if (way.capacity > 0) way.price = priceOf(conductors[vertex], flow.ofVertices[vertex] / perKilowatt, total);
      graph[way.back].price = -way.price;
    }
    const auto index = get(boost::vertex_index, graph);
    boost::successive_shortest_path_nonnegative_weights(graph, 2 * static_cast<std::size_t>(network.source), end,
                                                        get(&Way::capacity, graph), get(&Way::room, graph),
                                                        get(&Way::price, graph), get(&Way::back, graph), index,
                                                        boost::make_iterator_property_map(before.begin(), index),
                                                        boost::make_iterator_property_map(distances.begin(), index),
                                                        boost::make_iterator_property_map(potentials.begin(), index));
    for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex)
      flow.ofVertices[vertex] += carriedBy(vertices[vertex]);
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) flow.ofArcs[arc] += carriedBy(arcs[arc]);
  }
  for (double& sum : flow.ofVertices) sum /= rounds * perKilowatt;
  for (double& sum : flow.ofArcs) sum /= rounds * perKilowatt;
  return flow;
}

}  // namespace rbd::solver
