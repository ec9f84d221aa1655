#include "gui/window/panels/diagram_tabs.h"

#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr const char* diagramPrefix = "tab:";

std::vector<TabStrip::Tab> tabsOf(Shell& shell) {
  const std::vector<DiagramId> top = topDiagrams(shell.project());
  std::vector<TabStrip::Tab> tabs;
  for (const Diagram& each : shell.project().diagrams) {
    tabs.push_back({.name = diagramPrefix + labelOf(each),
                    .label = labelOf(each),
                    .onClick = [&shell, id = each.id] { shell.attempt([&] { shell.show(id); }); },
                    .isCurrent = each.id == shell.diagram().id && !shell.isComparing(),
                    .icon = std::ranges::count(top, each.id) == 0 ? "sub-diagram" : "",
                    .tip = labelOf(each)});
  }
  tabs.push_back({.name = "add-tab",
                  .label = "+",
                  .onClick = [&shell] { shell.run("new-diagram"); },
                  .tip = tr("New diagram"),
                  .isPinned = true});
  if (!shell.isComparing() && top.size() < 2) return tabs;
  const auto compare = [&shell] {
    if (!shell.isComparing()) shell.run("compare");
  };
  tabs.push_back({.name = "compare-tab",
                  .label = tr("Compare"),
                  .onClick = compare,
                  .isCurrent = shell.isComparing(),
                  .icon = "compare",
                  .isPinned = true});
  return tabs;
}

}  // namespace

DiagramTabs::DiagramTabs(wxWindow* parent, Shell& shell) : TabStrip(parent, [&shell] { return tabsOf(shell); }) {
  Bind(wxEVT_RIGHT_DOWN, [this, &shell](wxMouseEvent& event) {
    if (const Hotspot* tab = diagramTabAt(event)) std::function(tab->onClick)();
    shell.showContextMenu(ContextMenu::Tab);
  });
  Bind(wxEVT_LEFT_DCLICK, [this, &shell](wxMouseEvent& event) {
    if (!diagramTabAt(event)) return event.Skip();
    CallAfter([&shell] { shell.run("rename-diagram"); });
  });
}

const DiagramTabs::Hotspot* DiagramTabs::diagramTabAt(const wxMouseEvent& event) const {
  const Hotspot* tab = hotspotAt(pointOf(event));
  return tab && tab->name.starts_with(diagramPrefix) ? tab : nullptr;
}

}  // namespace rbd
