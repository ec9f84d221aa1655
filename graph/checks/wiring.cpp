#include <algorithm>

#include "graph/checks/paths.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd::checks {
namespace {

std::vector<int> loadsAndWatchedNodes(const Inspection& inspection) {
  std::vector<int> ends = inspection.loads();
  const auto add = [&](const NodeId& id) {
    const int watched = inspection.numberOf(id);
    if (watched == none) return;
    const int group = inspection.entries()[watched].group;
    ends.push_back(group == none ? watched : group);
  };
  for (const auto& entry : inspection.entries()) {
    const auto* block = entry.node ? entry.node->as<Block>() : nullptr;
    if (block == nullptr) continue;
    if (block->chargedFrom) add(*block->chargedFrom);
    std::ranges::for_each(block->standbyFor, add);
  }
  std::ranges::sort(ends);
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  return ends;
}

void checkWires(Inspection& inspection) {
  const auto& links = inspection.diagram().links;
  for (std::size_t index = 0; index < links.size(); ++index) {
    const Link& link = links[index];
    if (link.from != link.to && (link.to != inId || link.bothWays)) continue;
    const Node* start = inspection.find(link.from);
    const char* text = link.to == inId ? forTranslation("The wire from \"{}\" back to the supply has no effect.")
                                       : forTranslation("The wire from \"{}\" to itself has no effect.");
    inspection
        .warning(start ? std::optional(start->id) : std::nullopt, tr(text, start ? labelOf(*start) : link.from.text()))
        .link = index;
  }
}

}  // namespace

void checkWiring(Inspection& inspection, const Paths& paths) {
  const std::size_t size = inspection.entries().size();
  const Neighbours& feeds = paths.feeds();
  const Neighbours& fedBy = paths.fedBy();
  const std::vector<int>& needs = paths.needs();
  const auto live = spread(feeds, {in}, needs);
  const bool allLive = std::ranges::all_of(inspection.loads(), [&](int load) { return live[load]; });
  if (inspection.loads().front() == out && !live[out]) {
    inspection.warning({}, tr("\"{}\" has no path from the supply to the load.", labelOf(inspection.diagram())));
  }
  const std::vector<int> ones(size, 1);
  const auto fed = spread(feeds, {in}, ones);
  const auto ends = loadsAndWatchedNodes(inspection);
  const auto useful = spread(fedBy, ends, ones);
  const auto needed = spread(Neighbours(size, paths.arcsThatMatter(), Neighbours::Upstream), ends, ones);
  for (int number = Inspection::firstNode; number < static_cast<int>(size); ++number) {
    const auto& [node, group, branch] = inspection.entries()[number];
    if (group != none) continue;
    const auto warn = [&, culprit = node](const char* text) { inspection.warnOf(*culprit, text); };
    if (feeds[number].empty() && fedBy[number].empty()) {
      warn(forTranslation("\"{}\" is loose: no wire reaches it."));
    } else if (node->as<Load>()) {
      if (!live[number]) warn(forTranslation("The load \"{}\" has no path from the supply."));
    } else if (needs[number] > 1 && std::ssize(fedBy[number]) < needs[number]) {
      warn(forTranslation("\"{}\" needs more inputs than it has, so it is never live."));
    } else if (!fed[number] && (allLive || fedBy[number].empty())) {
      warn(forTranslation("\"{}\" gets no power from the supply."));
    } else if (!useful[number] && (allLive || feeds[number].empty())) {
      warn(forTranslation("\"{}\" doesn't lead to the load."));
    } else if (fed[number] && useful[number] && !needed[number] && !node->as<Junction>()) {
      warn(forTranslation("The load never depends on \"{}\" here: a wire shorts it, or it is a dead end."));
    }
  }
  checkWires(inspection);
}

}  // namespace rbd::checks
