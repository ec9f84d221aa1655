#include "graph/structure/dominators.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dominator_tree.hpp>

namespace rbd::reduction {

Dominators::Dominators(int vertexCount, const std::vector<std::pair<int, int>>& arcs, int root)
    : nearest_(vertexCount, root), place_(vertexCount), dominated_(vertexCount, 1) {
  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS>;
  const Graph graph(arcs.begin(), arcs.end(), vertexCount);
  std::vector<Graph::vertex_descriptor> parents(vertexCount, Graph::null_vertex());
  boost::lengauer_tarjan_dominator_tree(
      graph, boost::vertex(root, graph),
      boost::make_iterator_property_map(parents.begin(), boost::get(boost::vertex_index, graph)));

  std::vector<std::vector<int>> children(vertexCount);
  for (int vertex = 0; vertex < vertexCount; ++vertex) {
    if (vertex == root) continue;
    nearest_[vertex] = static_cast<int>(parents[vertex]);
    children[parents[vertex]].push_back(vertex);
  }
  for (std::vector<int> unvisited{root}; !unvisited.empty();) {
    const int vertex = unvisited.back();
    unvisited.pop_back();
    place_[vertex] = static_cast<int>(order_.size());
    order_.push_back(vertex);
    unvisited.insert(unvisited.end(), children[vertex].begin(), children[vertex].end());
  }
  for (int place = vertexCount - 1; place > 0; --place)
    dominated_[nearest_[order_[place]]] += dominated_[order_[place]];
}

}  // namespace rbd::reduction
