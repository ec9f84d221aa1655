#include "gui/window/widgets/check_list.h"

#include <wx/checklst.h>
#include <wx/dialog.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include <algorithm>
#include <utility>

#include "fileformat/text.h"
#include "graph/words.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/look.h"

namespace rbd {

CheckList::CheckList(wxWindow* parent, wxSize size)
    : wxPanel(parent), query_(new wxTextCtrl(this, wxID_ANY)), list_(new wxCheckListBox(this, wxID_ANY)) {
  query_->SetHint(toWx(tr("Search")));
  list_->SetMinSize(FromDIP(wxSize(100, 60)));
  auto* column = new wxBoxSizer(wxVERTICAL);
  column->Add(query_, wxSizerFlags().Expand().Border(wxBOTTOM, FromDIP(4)));
  column->Add(list_, wxSizerFlags(1).Expand());
  SetSizer(column);
  SetMinSize(FromDIP(size));
  query_->Bind(wxEVT_TEXT, [this](wxCommandEvent&) { fill(); });
  list_->Bind(wxEVT_CHECKLISTBOX, [this](wxCommandEvent& event) {
    lines_[shown_.at(event.GetInt())].isTicked = list_->IsChecked(event.GetInt());
    onTick();
  });
}

void CheckList::setLines(std::vector<Line> lines) {
  constexpr std::size_t mostWithoutSearch = 8;
  lines_ = std::move(lines);
  query_->ChangeValue({});
  query_->Show(lines_.size() > mostWithoutSearch);
  fill();
  Layout();
  const auto ticked = std::ranges::find_if(lines_, &Line::isTicked);
  if (ticked != lines_.end()) list_->EnsureVisible(static_cast<int>(ticked - lines_.begin()));
}

void CheckList::fill() {
  const std::string query = folded(fromWx(query_->GetValue()));
  std::vector<std::string> texts;
  shown_.clear();
  for (std::size_t index = 0; index < lines_.size(); ++index) {
    if (folded(lines_[index].text).find(query) == std::string::npos) continue;
    shown_.push_back(index);
    texts.push_back(lines_[index].text);
  }
  list_->Set(toWx(texts));
  for (unsigned place = 0; place < shown_.size(); ++place) {
    if (lines_[shown_[place]].isTicked) list_->Check(place);
  }
}

std::optional<std::vector<CheckList::Line>> pickSeveral(wxWindow* parent, const std::string& title,
                                                        const std::string& help, std::vector<CheckList::Line> lines) {
  constexpr int width = 400;
  wxDialog dialog(parent, wxID_ANY, toWx(title), wxDefaultPosition, wxDefaultSize,
                  wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER);
  const int margin = dialog.FromDIP(12);
  auto* remark = new Remark(&dialog, width, 2);
  remark->say(help, currentTheme().softInk);
  auto* list = new CheckList(&dialog, {width, 320});
  list->setLines(std::move(lines));
  auto* column = new wxBoxSizer(wxVERTICAL);
  column->Add(remark, wxSizerFlags().Expand().Border(wxALL, margin));
  column->Add(list, wxSizerFlags(1).Expand().Border(wxLEFT | wxRIGHT, margin));
  column->Add(makeOkAndCancel(dialog), wxSizerFlags().Expand().Border(wxTOP | wxBOTTOM, margin));
  dialog.SetSizerAndFit(column);
  dialog.CentreOnParent();
  list->SetFocus();
  if (dialog.ShowModal() != wxID_OK) return std::nullopt;
  return list->lines();
}

}  // namespace rbd
