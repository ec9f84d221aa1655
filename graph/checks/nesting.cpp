#include "graph/checks/nesting.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/checks.h"
#include "graph/lookup.h"

namespace rbd::checks {

bool isRepaired(const Node& node) {
  const auto* ageing = node.behaves<Ageing>();
  return ageing && ageing->repair && std::isfinite(meanHours(*ageing->repair));
}

bool hasDemand(const Node& load) { return load.as<Load>()->demand.value_or(Power{}).amount > 0; }

bool hasDemand(const Diagram& diagram) {
  return std::ranges::any_of(loadsOf(diagram), [](const Node* load) { return hasDemand(*load); });
}

Nesting::Facts* Nesting::factsOf(const DiagramId& diagram) {
  if (facts_.empty()) {
    for (const Diagram& each : project_.diagrams) facts_.try_emplace(each.id, Facts{&each});
    spreadSurroundings();
  }
  const auto found = facts_.find(diagram);
  return found == facts_.end() ? nullptr : &found->second;
}

// A diagram is looked at again only when it gains a flag, and so six times at most.
void Nesting::spreadSurroundings() {
  std::vector<Facts*> unspread;
  unspread.reserve(facts_.size());
  for (auto& [id, facts] : facts_) unspread.push_back(&facts);
  while (!unspread.empty()) {
    const Diagram& diagram = *unspread.back()->diagram;
    const Surroundings outer = unspread.back()->surroundings;
    unspread.pop_back();
    const bool underDemand = outer.underDemand || hasDemand(diagram);
    const auto passOn = [&](const Node& node, bool inBranch, bool isSpare) {
      const auto* sub = node.behaves<SubDiagram>();
      const auto inner = sub ? facts_.find(sub->diagram) : facts_.end();
      if (inner == facts_.end()) return;
      Surroundings& known = inner->second.surroundings;
      const Surroundings now{true, known.inBranch || outer.inBranch || inBranch,
                             known.inSpareBranch || outer.inSpareBranch || isSpare,
                             known.underCrews || outer.underCrews || diagram.crews, known.underDemand || underDemand};
      if (std::exchange(known, now) != now) unspread.push_back(&inner->second);
    };
    for (const Node& node : diagram.nodes) {
      const bool standsBy = node.as<Block>() && !node.as<Block>()->standbyFor.empty();
      passOn(node, standsBy, standsBy);
      const auto* group = node.as<Standby>();
      for (int branch = 0; group && branch < std::ssize(group->branches); ++branch) {
        for (const Node& block : group->branches[branch].blocks) passOn(block, true, branch >= group->need);
      }
    }
  }
}

Surroundings Nesting::surroundingsOf(const DiagramId& diagram) {
  const Facts* facts = factsOf(diagram);
  return facts ? facts->surroundings : Surroundings{};
}

Contents Nesting::contentsOf(const DiagramId& diagram, int depth) {
  Facts* facts = factsOf(diagram);
  if (facts == nullptr || depth > mostLevels) return {};
  if (facts->contents) return *facts->contents;
  // This ends a diagram that contains itself.
  facts->contents.emplace();
  Contents contents{.repairable = static_cast<double>(facts->diagram->commonCauses.size())};
  forEachNode(*facts->diagram, [&](const Node& node) {
    const auto* block = node.as<Block>();
    if (block == nullptr) return;
    Contents unit{isRepaired(node) || node.behaves<NoData>() ? 1. : 0.};
    if (const auto* sub = node.behaves<SubDiagram>()) {
      unit = contentsOf(sub->diagram, depth + 1);
      if (const Facts* inner = factsOf(sub->diagram); inner && inner->diagram->crews) unit.repairable = 0;
    }
    contents.repairable += block->count * unit.repairable;
    contents.hasAutonomy = contents.hasAutonomy || unit.hasAutonomy || block->hasAutonomy();
    contents.hasRating = contents.hasRating || unit.hasRating || block->rating;
  });
  return *(facts->contents = contents);
}

bool Nesting::holdsRating(const Node& node) {
  if (const auto* group = node.as<Standby>()) {
    return std::ranges::any_of(group->branches, [&](const Branch& branch) {
      return std::ranges::any_of(branch.blocks, [&](const Node& block) { return holdsRating(block); });
    });
  }
  const auto* sub = node.behaves<SubDiagram>();
  return (node.as<Block>() && node.as<Block>()->rating) || (sub && contentsOf(sub->diagram).hasRating);
}

}  // namespace rbd::checks
