#include "gui/editing/palette_items.h"

#include <algorithm>

#include "fileformat/figure_text.h"
#include "fileformat/text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/commands/structure.h"
#include "gui/editing/search.h"

namespace rbd {
namespace {

std::string ratesOf(const Node& node) {
  if (const auto* chance = node.behaves<FixedChance>())
    return tr("failed with chance {}", numberText(chance->failed.value));
  if (node.as<Load>()) return tr("a consumer of power");
  if (node.behaves<SubDiagram>()) return tr("sub-diagram");
  const auto* ageing = node.behaves<Ageing>();
  if (!ageing) return {};
  const auto rate = constantRate(ageing->life);
  return (rate ? rateText(*rate) : hoursText(meanHours(ageing->life))) + " · " +
         (ageing->repair ? hoursText(meanHours(*ageing->repair)) : tr("no repair"));
}

int rankOf(const PaletteItem& item, std::string_view query) {
  if (folded(item.name) == folded(query)) return 0;
  if (folded(item.name).starts_with(folded(query))) return 1;
  return matches(item.name, query) ? 2 : 3;
}

}  // namespace

std::vector<PaletteItem> paletteItems(const std::vector<Part>& parts, const Project& project,
                                      const DiagramId& current) {
  std::vector<PaletteItem> items;
  items.reserve(parts.size());
  for (const Part& part : parts) {
    items.push_back({part.category, labelOf(part.node), part.node.type, ratesOf(part.node), part.node.source,
                     part.keywords, fragmentOf(part.node, part.diagrams, part.parts)});
  }
  const std::string structure = tr("Structure");
  items.push_back({structure, tr("Junction"), "junction", tr("a bus or node"), "", "", junctionFragment(1)});
  items.push_back({structure, tr("Vote"), "vote", tr("k of n inputs"), "", "", junctionFragment(2)});
  items.push_back({structure, tr("State model"), "states", tr("Markov states"), "", "", stateModelFragment()});
  for (const Diagram& diagram : project.diagrams) {
    if (holdsDiagram(project, diagram.id, current)) continue;
    items.push_back(
        {tr("This project"), labelOf(diagram), "sub-diagram", tr("sub-diagram"), "", "", subDiagramFragment(diagram)});
  }
  return items;
}

std::vector<PaletteItem> itemsMatching(std::vector<PaletteItem> items, std::string_view query) {
  if (trimmed(query).empty()) return items;
  std::erase_if(items, [&](const PaletteItem& item) {
    return !matches(item.name + " " + item.symbol + " " + item.keywords + " " + item.category + " " + item.rates,
                    query);
  });
  std::ranges::stable_sort(items, {}, [&](const PaletteItem& item) { return rankOf(item, query); });
  return items;
}

}  // namespace rbd
