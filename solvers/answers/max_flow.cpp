#include "solvers/answers/max_flow.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/edmonds_karp_max_flow.hpp>

namespace rbd::solver {

double greatestFlow(std::span<const FlowArc> arcs, int source, int sink) {
  using namespace boost;
  using Edge = adjacency_list_traits<vecS, vecS, directedS>::edge_descriptor;
  using Room =
      property<edge_capacity_t, double, property<edge_residual_capacity_t, double, property<edge_reverse_t, Edge>>>;
  adjacency_list<vecS, vecS, directedS, no_property, Room> graph(2);
  for (const FlowArc& arc : arcs) {
    const Edge there = add_edge(arc.from, arc.to, Room(arc.capacity), graph).first;
    const Edge back = add_edge(arc.to, arc.from, Room(0.0), graph).first;
    put(edge_reverse, graph, there, back);
    put(edge_reverse, graph, back, there);
  }
  return edmonds_karp_max_flow(graph, source, sink);
}

}  // namespace rbd::solver
