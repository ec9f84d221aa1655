#include "solvers/cost.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "graph/lookup.h"

namespace rbd {
namespace {

using Costs = std::unordered_map<DiagramId, std::optional<double>>;

int countOf(const Node& node) { return node.as<Block>() ? node.as<Block>()->count : 1; }

std::optional<double> costWith(const Project& project, const DiagramId& id, Costs& known) {
  // The empty entry also ends a diagram that contains itself.
  if (const auto [entry, isNew] = known.try_emplace(id); !isNew) return entry->second;
  const Diagram* diagram = findDiagram(project, id);
  if (!diagram) return std::nullopt;
  std::optional<double> total;
  forEachNode(*diagram, [&](const Node& node) {
    if (node.behaves<Mirror>()) return;
    const auto* sub = node.behaves<SubDiagram>();
    for (const auto& cost : {node.cost, sub ? costWith(project, sub->diagram, known) : std::nullopt}) {
      if (cost) total = total.value_or(0) + countOf(node) * *cost;
    }
  });
  return known[id] = total;
}

/// Each diagram after those that it uses.
void listUsed(const Project& project, const DiagramId& id, std::unordered_set<DiagramId>& seen,
              std::vector<const Diagram*>& listed) {
  const Diagram* diagram = seen.insert(id).second ? findDiagram(project, id) : nullptr;
  if (!diagram) return;
  forEachNode(*diagram, [&](const Node& node) {
    if (const auto* sub = node.behaves<SubDiagram>()) listUsed(project, sub->diagram, seen, listed);
  });
  listed.push_back(diagram);
}

}  // namespace

std::optional<double> costOf(const Project& project, const DiagramId& diagram) {
  Costs known;
  return costWith(project, diagram, known);
}

std::vector<Unpriced> unpricedIn(const Project& project, const DiagramId& diagram) {
  std::unordered_set<DiagramId> seen;
  std::vector<const Diagram*> usersFirst;
  listUsed(project, diagram, seen, usersFirst);
  std::ranges::reverse(usersFirst);

  Costs known;
  std::unordered_map<DiagramId, double> copies{{diagram, 1}};
  std::vector<Unpriced> unpriced;
  for (const Diagram* each : usersFirst) {
    const double times = copies[each->id];
    if (times == 0) continue;
    forEachNode(*each, [&](const Node& node) {
      const double units = times * countOf(node);
      if (const auto* sub = node.behaves<SubDiagram>()) {
        if (!node.cost || costWith(project, sub->diagram, known)) copies[sub->diagram] += units;
      } else if (!node.cost && !node.behaves<Mirror>() && (node.as<Block>() || node.as<StateModel>())) {
        unpriced.push_back({&node, units});
      }
    });
  }
  return unpriced;
}

}  // namespace rbd
