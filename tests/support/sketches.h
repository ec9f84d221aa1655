#pragma once

#include <algorithm>
#include <random>
#include <sstream>
#include <string>

#include "graph/project.h"

// Diagrams that are made to be drawn, so their data doesn't matter.
namespace rbd::sketches {

inline Node block(const std::string& id) {
  return {NodeId(id), Block{Ageing{ByRate{{750, RateUnit::Fit}}, ByMean{{2, TimeUnit::Hour}}}}};
}

inline Node standby(const std::string& id, int branches) {
  Standby group;
  for (int branch = 1; branch <= branches; ++branch) group.branches.push_back({{block(id + std::to_string(branch))}});
  return {NodeId(id), group};
}

/// From chains such as "in>a>j1=b", where `=` is a two-way link. Nodes come in the order of their first mention. A
/// name that starts with j is a junction, with v a vote of two, and with g a standby group, and with "load" a load.
inline Diagram sketch(const std::string& chains) {
  Diagram diagram{DiagramId("sketch")};
  std::istringstream words(chains);
  for (std::string chain; words >> chain;) {
    NodeId previous;
    for (std::size_t start = 0; start < chain.size();) {
      const std::size_t end = std::min(chain.find_first_of(">=", start), chain.size());
      const NodeId id(chain.substr(start, end - start));
      const char kind = id.text().front();
      if (id != inId && id != outId && std::ranges::count(diagram.nodes, id, &Node::id) == 0) {
        diagram.nodes.push_back(kind == 'j' || kind == 'v'      ? Node{id, Junction{kind == 'v' ? 2 : 1}}
                                : kind == 'g'                   ? standby(id.text(), 2)
                                : id.text().starts_with("load") ? Node{id, Load{}}
                                                                : block(id.text()));
      }
      if (start > 0) diagram.links.push_back({previous, id, chain[start - 1] == '='});
      previous = id;
      start = end + 1;
    }
  }
  return diagram;
}

/// Parallel pairs in series.
inline Diagram pairs(int blocks) {
  Diagram diagram;
  NodeId previous = inId;
  for (int pair = 0; pair < blocks / 2; ++pair) {
    const NodeId next("j" + std::to_string(pair));
    for (const char* side : {"a", "b"}) {
      diagram.nodes.push_back(block(side + std::to_string(pair)));
      diagram.links.insert(diagram.links.end(), {{previous, diagram.nodes.back().id}, {diagram.nodes.back().id, next}});
    }
    diagram.nodes.push_back({next, Junction{}});
    previous = next;
  }
  diagram.links.push_back({previous, outId});
  return diagram;
}

/// Junctions named jROW-COLUMN with a two-way block between each two neighbours, fed from corner to corner.
inline Diagram grid(int rows, int columns) {
  Diagram diagram;
  const auto at = [](int row, int column) { return NodeId("j" + std::to_string(row) + "-" + std::to_string(column)); };
  const auto tie = [&](const NodeId& from, const NodeId& to) {
    diagram.nodes.push_back(block("t" + std::to_string(diagram.nodes.size())));
    const NodeId& id = diagram.nodes.back().id;
    diagram.links.insert(diagram.links.end(), {{from, id, true}, {id, to, true}});
  };
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      diagram.nodes.push_back({at(row, column), Junction{}});
      if (row > 0) tie(at(row - 1, column), at(row, column));
      if (column > 0) tie(at(row, column - 1), at(row, column));
    }
  }
  diagram.links.insert(diagram.links.end(), {{inId, at(0, 0)}, {at(rows - 1, columns - 1), outId}});
  return diagram;
}

/// Grown in series and in parallel, and then given links between any nodes at all.
inline Diagram tangle(std::mt19937& random, int nodes, int strayLinks) {
  Diagram diagram{.links = {{inId, outId}}};
  for (int number = 0; number < nodes; ++number) {
    const std::string id = "n" + std::to_string(number) + "-";
    const auto kind = random() % 12;
    Node node = kind == 0 ? standby(id, 2) : kind < 3 ? Node{NodeId(id), Junction{static_cast<int>(kind)}} : block(id);
    if (number == 0 || random() % 2 == 0) {
      Link& split = diagram.links[random() % diagram.links.size()];
      const Link rest{node.id, split.to};
      split.to = node.id;
      diagram.links.push_back(rest);
    } else {
      const NodeId twin = diagram.nodes[random() % diagram.nodes.size()].id;
      for (const Link& link : std::vector(diagram.links)) {
        if (link.from == twin) diagram.links.push_back({node.id, link.to});
        if (link.to == twin) diagram.links.push_back({link.from, node.id});
      }
    }
    diagram.nodes.push_back(std::move(node));
  }
  const auto anyNode = [&] {
    const auto pick = random() % (diagram.nodes.size() + 2);
    return pick < diagram.nodes.size() ? diagram.nodes[pick].id : pick == diagram.nodes.size() ? inId : outId;
  };
  for (int stray = 0; stray < strayLinks; ++stray) diagram.links.push_back({anyNode(), anyNode(), random() % 3 == 0});
  return diagram;
}

}  // namespace rbd::sketches
