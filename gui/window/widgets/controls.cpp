#include "gui/window/widgets/controls.h"

#include <wx/dialog.h>
#include <wx/listctrl.h>
#include <wx/menu.h>
#include <wx/sizer.h>

#include <algorithm>

#include "graph/words.h"
#include "gui/platform/desktop.h"
#include "gui/platform/widget_style.h"

namespace rbd {
namespace {

/// GTK measures a choice by its items, so an empty one would be laid out too low for the text that it gets later.
class Choice : public wxChoice {
 public:
  explicit Choice(wxWindow* parent)
      : wxChoice(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, toWx(std::vector<std::string>{"x"})),
        height_(wxChoice::DoGetBestSize().y) {}

 private:
  wxSize DoGetBestSize() const override {
    const wxSize best = wxChoice::DoGetBestSize();
    return {best.x, std::max(best.y, height_)};
  }

  int height_;
};

}  // namespace

wxButton* makeButton(wxWindow* parent, const std::string& label, std::function<void()> onClick) {
  auto* button = new wxButton(parent, wxID_ANY, toWx(label));
  button->Bind(wxEVT_BUTTON, [onClick = std::move(onClick)](wxCommandEvent&) { onClick(); });
  return button;
}

wxStaticText* makeLabel(wxWindow* parent, const std::string& label) {
  return new wxStaticText(parent, wxID_ANY, toWx(label));
}

wxSizer* makeOkAndCancel(wxDialog& dialog) {
  wxSizer* buttons = dialog.CreateStdDialogButtonSizer(wxOK | wxCANCEL);
  dialog.FindWindow(wxID_OK)->SetLabel(toWx(tr("&OK")));
  dialog.FindWindow(wxID_CANCEL)->SetLabel(toWx(tr("&Cancel")));
  if (widgetHabits().putsActionFirst) buttons->AddSpacer(dialog.FromDIP(7));
  return buttons;
}

wxChoice* makeChoice(wxWindow* parent, const std::vector<std::string>& items, int chosen) {
  auto* choice = new Choice(parent);
  choice->Set(toWx(items));
  keepListOnScreen({choice->GetHandle()});
  if (!items.empty()) choice->SetSelection(chosen);
  return choice;
}

void setItems(wxItemContainer& list, const std::vector<std::string>& items) {
  if (const wxArrayString texts = toWx(items); texts != list.GetStrings()) list.Set(texts);
}

wxMenuItem* addMenuItem(wxMenu& menu, const std::string& text, std::function<void()> onChoose, wxItemKind kind) {
  wxMenuItem* item = menu.Append(wxID_ANY, plainLabel(text), wxString(), kind);
  menu.Bind(wxEVT_MENU, [onChoose = std::move(onChoose)](wxCommandEvent&) { onChoose(); }, item->GetId());
  return item;
}

Remark::Remark(wxWindow* parent, int width, int lines)
    : wxStaticText(parent, wxID_ANY, {}, wxDefaultPosition, wxDefaultSize,
                   wxST_NO_AUTORESIZE | (lines == 1 ? wxST_ELLIPSIZE_END : 0)),
      width_(width) {
  SetMinSize({FromDIP(width), lines * GetCharHeight() + 2});
}

void Remark::say(const std::string& text, std::optional<Colour> colour) {
  SetForegroundColour(colour ? toWx(*colour) : wxNullColour);
  SetLabelText(toWx(text));
  SetToolTip(toWx(text));
  SetMinSize({FromDIP(width_), GetMinSize().y});
}

wxListCtrl* makeTable(wxWindow* parent, const std::vector<Column>& columns, int height) {
  auto* table = new wxListCtrl(parent, wxID_ANY, wxDefaultPosition, parent->FromDIP(wxSize(-1, height)),
                               wxLC_REPORT | wxLC_SINGLE_SEL);
  for (const Column& column : columns)
    table->AppendColumn(toWx(column.title), wxLIST_FORMAT_LEFT, parent->FromDIP(column.width));
  return table;
}

void addTableRow(wxListCtrl& table, const std::vector<std::string>& cells) {
  const long row = table.InsertItem(table.GetItemCount(), toWx(cells.front()));
  for (int cell = 1; cell < std::ssize(cells); ++cell) table.SetItem(row, cell, toWx(cells[cell]));
}

}  // namespace rbd
