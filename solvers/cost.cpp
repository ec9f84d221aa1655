#include "solvers/cost.h"

#include <unordered_map>

#include "graph/lookup.h"

namespace rbd {
namespace {

using Costs = std::unordered_map<DiagramId, std::optional<double>>;

std::optional<double> costWith(const Project& project, const DiagramId& id, Costs& known) {
  // The empty entry also ends a diagram that contains itself.
  if (const auto [entry, isNew] = known.try_emplace(id); !isNew) return entry->second;
  const Diagram* diagram = findDiagram(project, id);
  if (!diagram) return std::nullopt;
  std::optional<double> total;
  forEachNode(*diagram, [&](const Node& node) {
    if (node.behaves<Mirror>()) return;
    const auto* sub = node.behaves<SubDiagram>();
    const int count = node.as<Block>() ? node.as<Block>()->count : 1;
    for (const auto& cost : {node.cost, sub ? costWith(project, sub->diagram, known) : std::nullopt}) {
      if (cost) total = total.value_or(0) + count * *cost;
    }
  });
  return known[id] = total;
}

}  // namespace

std::optional<double> costOf(const Project& project, const DiagramId& diagram) {
  Costs known;
  return costWith(project, diagram, known);
}

}  // namespace rbd
