#include "gui/window/pickers.h"

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/commands/site.h"
#include "gui/editing/commands/structure.h"
#include "gui/editing/gestures/drop_target.h"
#include "gui/editing/search.h"
#include "gui/window/main_frame.h"
#include "gui/window/panels/palette.h"
#include "gui/window/widgets/pick_dialog.h"

namespace rbd {

void pickAndInsert(MainFrame& frame, const Placement& where) {
  const std::vector<PaletteItem> all = frame.palette().items();
  std::vector<PaletteItem> shown;
  const bool isAtEnd = where == Placement(Beside{outId}) || where == Placement(Beside{inId, Side::After});
  const std::string place = describe(frame.diagram(), isAtEnd ? OnWire{} : where);
  const auto chosen = pick(&frame, tr("Insert: {}", place), [&](const std::string& query) {
    shown = itemsMatching(all, query);
    std::vector<std::string> lines;
    lines.reserve(shown.size());
    for (const PaletteItem& item : shown)
      lines.push_back(item.rates.empty() ? item.name : item.name + "   (" + item.rates + ")");
    return lines;
  });
  if (chosen) insertFragment(frame.session(), where, shown[*chosen].fragment);
}

void pickAndStandBy(MainFrame& frame) {
  const std::vector<NodeIds> all = standbyChoices(frame.session());
  std::vector<NodeIds> shown;
  const std::string title = tr("Stand by for: what {} takes over", labelOf(*frame.session().selectedNode()));
  const auto chosen = pick(&frame, title, [&](const std::string& query) {
    shown.clear();
    std::vector<std::string> lines;
    for (const NodeIds& watched : all) {
      std::string line = watched.empty() ? tr("Nothing: it is always in service") : namesOf(frame.diagram(), watched);
      if (!matches(line, query)) continue;
      shown.push_back(watched);
      lines.push_back(std::move(line));
    }
    return lines;
  });
  if (chosen) standSelectionByFor(frame.session(), shown[*chosen]);
}

void pickAndFind(MainFrame& frame) {
  std::vector<Found> shown;
  const auto chosen = pick(&frame, tr("Find a block"), [&](const std::string& query) {
    constexpr std::size_t mostShown = 300;
    shown = findNodes(frame.project(), query);
    std::ranges::stable_partition(shown, [&](const Found& found) { return found.diagram == frame.diagram().id; });
    shown.resize(std::min(shown.size(), mostShown));
    std::vector<std::string> lines;
    for (const Found& found : shown) {
      const Diagram& diagram = *findDiagram(frame.project(), found.diagram);
      lines.push_back(labelOf(*findNode(diagram, found.node)) + "   (" + labelOf(diagram) + ")");
    }
    return lines;
  });
  if (chosen) frame.show(shown[*chosen].diagram, {shown[*chosen].node});
}

}  // namespace rbd
