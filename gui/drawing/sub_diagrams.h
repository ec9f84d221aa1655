#pragma once

#include <algorithm>
#include <set>
#include <vector>

#include "graph/lookup.h"

namespace rbd {

/// The diagram, then each one that it uses at any depth, once. Those that the project lacks are left out.
inline std::vector<const Diagram*> diagramsWithin(const Project& project, const DiagramId& top) {
  std::vector<const Diagram*> found;
  std::set<DiagramId> seen;
  const auto add = [&](const DiagramId& id) {
    if (!seen.insert(id).second) return;
    if (const Diagram* diagram = findDiagram(project, id)) found.push_back(diagram);
  };
  add(top);
  for (std::size_t next = 0; next < found.size(); ++next) {
    forEachNode(*found[next], [&](const Node& node) {
      if (const auto* use = node.behaves<SubDiagram>()) add(use->diagram);
    });
  }
  return found;
}

/// Whether it is more than wire, at any depth.
inline bool hasBlocks(const Project& project, const DiagramId& id) {
  const auto isItem = [](const Node& node) { return !node.as<Junction>() && !node.behaves<SubDiagram>(); };
  return std::ranges::any_of(diagramsWithin(project, id),
                             [&](const Diagram* diagram) { return std::ranges::any_of(diagram->nodes, isItem); });
}

}  // namespace rbd
