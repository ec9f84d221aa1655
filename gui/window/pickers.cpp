#include "gui/window/pickers.h"

#include <wx/dialog.h>
#include <wx/listbox.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/commands/structure.h"
#include "gui/editing/gestures/pointing.h"
#include "gui/editing/search.h"
#include "gui/window/main_frame.h"
#include "gui/window/panels/palette.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

using Search = std::function<std::vector<std::string>(const std::string&)>;

/// The place of the chosen line among those that `search` gave last.
std::optional<std::size_t> pick(wxWindow* parent, const std::string& title, const Search& search) {
  wxDialog dialog(parent, wxID_ANY, toWx(title), wxDefaultPosition, wxDefaultSize,
                  wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER);
  auto* query = new wxTextCtrl(&dialog, wxID_ANY);
  auto* list = new wxListBox(&dialog, wxID_ANY, wxDefaultPosition, {420, 320});
  auto* column = new wxBoxSizer(wxVERTICAL);
  column->Add(query, wxSizerFlags().Expand().Border(wxALL, 10));
  column->Add(list, wxSizerFlags(1).Expand().Border(wxLEFT | wxRIGHT, 10));
  column->Add(dialog.CreateButtonSizer(wxOK | wxCANCEL), wxSizerFlags().Expand().Border(wxTOP | wxBOTTOM, 10));
  dialog.SetSizerAndFit(column);

  const auto fill = [&] {
    const wxArrayString lines = toWx(search(fromWx(query->GetValue())));
    list->Set(lines);
    if (!lines.empty()) list->SetSelection(0);
    dialog.FindWindow(wxID_OK)->Enable(!lines.empty());
  };
  query->Bind(wxEVT_TEXT, [&](wxCommandEvent&) { fill(); });
  query->Bind(wxEVT_KEY_DOWN, [&](wxKeyEvent& event) {
    const int step = event.GetKeyCode() == WXK_DOWN ? 1 : event.GetKeyCode() == WXK_UP ? -1 : 0;
    if (step == 0 || list->IsEmpty()) return event.Skip();
    list->SetSelection(std::clamp(list->GetSelection() + step, 0, static_cast<int>(list->GetCount()) - 1));
  });
  list->Bind(wxEVT_LISTBOX_DCLICK, [&](wxCommandEvent&) { dialog.EndModal(wxID_OK); });
  fill();
  query->SetFocus();
  dialog.CentreOnParent();
  if (dialog.ShowModal() != wxID_OK || list->GetSelection() == wxNOT_FOUND) return std::nullopt;
  return list->GetSelection();
}

}  // namespace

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
