#include "gui/window/widgets/pick_dialog.h"

#include <wx/dialog.h>
#include <wx/listbox.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include <algorithm>

#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {

std::optional<std::size_t> pick(wxWindow* parent, const std::string& title, const LineSearch& search) {
  wxDialog dialog(parent, wxID_ANY, toWx(title), wxDefaultPosition, wxDefaultSize,
                  wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER);
  auto* query = new wxTextCtrl(&dialog, wxID_ANY);
  auto* list = new wxListBox(&dialog, wxID_ANY, wxDefaultPosition, dialog.FromDIP(wxSize(420, 320)));
  const int margin = dialog.FromDIP(10);
  auto* column = new wxBoxSizer(wxVERTICAL);
  column->Add(query, wxSizerFlags().Expand().Border(wxALL, margin));
  column->Add(list, wxSizerFlags(1).Expand().Border(wxLEFT | wxRIGHT, margin));
  column->Add(makeOkAndCancel(dialog), wxSizerFlags().Expand().Border(wxTOP | wxBOTTOM, margin));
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

}  // namespace rbd
