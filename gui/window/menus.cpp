#include "gui/window/menus.h"

#include <wx/menu.h>

#include <sstream>

#include "graph/words.h"
#include "gui/drawing/symbols.h"
#include "gui/platform/desktop.h"
#include "gui/platform/paths.h"
#include "gui/platform/widget_style.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/languages.h"
#include "gui/window/main_frame.h"
#include "gui/window/widgets/controls.h"
#include "library/catalogue.h"

namespace rbd {
namespace {

constexpr int firstActionId = wxID_HIGHEST + 100;

wxBitmapBundle iconOf(const Action& action) {
  constexpr Colour readsOnAnyTheme = Colour::hex(0x7b8696);
  const auto at = [&](double scale) {
    return paintedBitmap({16, 16}, scale, [&](cairo_t* cairo) {
      paintActionIcon(cairo, action.iconName(), {0, 0, 16, 16}, readsOnAnyTheme);
    });
  };
  return wxBitmapBundle::FromBitmaps(at(1), at(2));
}

wxString itemLabel(const Action& action, const std::string& detail = {}) {
  return toWx(action.label) + plainLabel(detail.empty() ? "" : ": " + detail) +
         toWx(action.shortcut.empty() ? "" : "\t" + shortcutInMenu(action.shortcut));
}

const char* itemsOf(ContextMenu menu) {
  switch (menu) {
    case ContextMenu::Blocks:
      return "insert insert-parallel insert-standby | "
             "series parallel standby k-of-n sub-diagram mirror common-cause both-ways | second-side stand-by-for "
             "plan-work | "
             "cut copy duplicate delete | rename state-graph keep-part | make-part select-like update-part";
    case ContextMenu::Wire:
      return "insert paste junction | both-ways reverse | delete";
    case ContextMenu::Tab:
      return "variant rename-diagram delete-diagram | new-diagram compare";
    case ContextMenu::Paper:
      break;
  }
  return "insert paste note | select-all tidy fit copy-picture | second-side variant state-graph blackout";
}

/// `names` are those of actions, with `|` for a separator.
wxMenu* addItems(wxMenu* menu, const Actions& actions, const std::string& names) {
  std::istringstream words(names);
  for (std::string name; words >> name;) {
    if (name == "|") {
      menu->AppendSeparator();
      continue;
    }
    const Action& action = actions.named(name);
    const int id = firstActionId + static_cast<int>(&action - actions.all().data());
    auto* item = new wxMenuItem(menu, id, itemLabel(action), {}, action.isChecked ? wxITEM_CHECK : wxITEM_NORMAL);
    if (!action.isChecked && widgetHabits().hasMenuIcons) item->SetBitmap(iconOf(action));
    menu->Append(item);
  }
  return menu;
}

void addChoice(wxMenu* menu, MainFrame& frame, const std::string& label, const std::function<void()>& deed) {
  addMenuItem(*menu, label, [&frame, deed] { frame.CallAfter([&frame, deed] { frame.attempt(deed); }); });
}

wxMenu* fileMenu(MainFrame& frame) {
  const Actions& actions = frame.actions();
  FileKeeper& files = frame.files();
  auto* recent = new wxMenu;
  files.onRecentChange = [recent, &frame, &files] {
    while (recent->GetMenuItemCount() > 0) recent->Destroy(recent->FindItemByPosition(0));
    for (const auto& file : files.recent())
      addChoice(recent, frame, pathText(file), [&files, file] { files.open(file); });
    if (files.recent().empty()) recent->Append(wxID_ANY, toWx(tr("None yet")))->Enable(false);
  };
  files.onRecentChange();
  auto* samples = new wxMenu;
  for (const Example& example : files.shippedExamples())
    addChoice(samples, frame, example.title, [&files, example] { files.openExample(example); });
  auto* starts = new wxMenu;
  for (const Example& start : files.shippedStarts())
    addChoice(starts, frame, start.title, [&files, start] { files.startFrom(start); });

  wxMenu* menu = addItems(new wxMenu, actions, "new");
  menu->AppendSubMenu(starts, toWx(tr("New &from")));
  addItems(menu, actions, "open");
  menu->AppendSubMenu(recent, toWx(tr("Open &recent")));
  menu->AppendSubMenu(samples, toWx(tr("E&xamples")));
  addItems(menu, actions, "| save save-as reload | import read-block-data export export-workbook export-report |");
  menu->AppendSubMenu(addItems(new wxMenu, actions, "keep-part forget-part | import-library export-library"),
                      toWx(tr("My &library")));
  addItems(menu, actions, "| title-block page-setup");
  menu->AppendSubMenu(addItems(new wxMenu, actions, reportLanguageItems()), toWx(tr("Report lan&guage")));
  return addItems(menu, actions, "preview print report | quit");
}

void bindMenuEvents(MainFrame& frame) {
  const std::vector<Action>& all = frame.actions().all();
  const int lastId = firstActionId + static_cast<int>(all.size()) - 1;
  // Later, so that a dialog opens after the menu has closed.
  frame.Bind(
      wxEVT_MENU,
      [&](wxCommandEvent& event) {
        frame.CallAfter([&frame, &action = all[event.GetId() - firstActionId]] { frame.run(action.name); });
      },
      firstActionId, lastId);
  frame.Bind(
      wxEVT_UPDATE_UI,
      [&](wxUpdateUIEvent& event) {
        const Action& action = all[event.GetId() - firstActionId];
        if (action.isChecked) event.Check(action.isChecked());
        if (action.detail) event.SetText(itemLabel(action, action.detail()));
      },
      firstActionId, lastId);
}

}  // namespace

void installMenuBar(MainFrame& frame) {
  const Actions& actions = frame.actions();
  const auto menuOf = [&](const std::string& names) { return addItems(new wxMenu, actions, names); };
  wxMenu* view =
      menuOf("zoom-in zoom-out zoom-reset fit | shade mark-points panes next-pane | next-tab previous-tab |");
  if (widgetHabits().takesStyles)
    view->AppendSubMenu(menuOf("theme-system theme-light theme-dark"), toWx(tr("&Theme")));
  view->AppendSubMenu(menuOf(windowLanguageItems()), toWx(tr("Lan&guage")));
  wxMenu* arrange = menuOf(
      "series parallel standby k-of-n sub-diagram mirror common-cause charge | second-side stand-by-for plan-work | "
      "both-ways "
      "reverse | tidy");
  arrange->AppendSubMenu(menuOf("align-left align-centre align-top align-middle | distribute-across distribute-down"),
                         toWx(tr("&Align")));

  auto* bar = new wxMenuBar;
  bar->Append(fileMenu(frame), toWx(tr("&File")));
  bar->Append(menuOf("undo redo | cut copy paste duplicate delete | select-all select-like find rename | make-part "
                     "update-part | copy-picture copy-figures "
                     "| mission-time"),
              toWx(tr("&Edit")));
  bar->Append(view, toWx(tr("&View")));
  bar->Append(menuOf("insert insert-before insert-parallel insert-standby insert-loose | wire junction vote states "
                     "note | new-diagram variant delete-diagram"),
              toWx(tr("&Insert")));
  bar->Append(arrange, toWx(tr("A&rrange")));
  wxMenu* analyse = menuOf(
      "compare next-load what-if | curves figures weak-spots improve sweep risks table problems | formula state-graph "
      "simulate stop | blackout error-factor | requirements battery estimate");
  constexpr std::size_t belowWhatIf = 3;
  analyse->Insert(belowWhatIf, wxID_ANY, toWx(tr("Ti&me line")), menuOf("play previous-moment next-moment"));
  bar->Append(analyse, toWx(tr("&Analyse")));
  bar->Append(menuOf("first-design help examples | about"), toWx(tr("&Help")));
  frame.SetMenuBar(bar);
  bindMenuEvents(frame);
}

void popUpMenu(MainFrame& frame, ContextMenu menu) {
  wxMenu popUp;
  frame.PopupMenu(addItems(&popUp, frame.actions(), itemsOf(menu)));
}

}  // namespace rbd
