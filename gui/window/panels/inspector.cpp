#include "gui/window/panels/inspector.h"

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include <algorithm>

#include "graph/errors.h"
#include "graph/words.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/look.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

constexpr int margin = 16;
constexpr int labelWidth = 116;
constexpr int textWidth = 262;

std::string layoutOf(const std::vector<FormRow>& rows) {
  std::string layout;
  for (const FormRow& row : rows) {
    layout += row.key + "\n";
    for (const Choice& choice : row.choices) layout += choice.key + "\t" + choice.label + "\t";
  }
  return layout;
}

}  // namespace

wxWindow* Inspector::Row::control() const { return entry ? static_cast<wxWindow*>(entry) : choice; }

Inspector::Inspector(wxWindow* parent, Shell& shell)
    : wxScrolledWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxVSCROLL | wxTAB_TRAVERSAL), shell_(shell) {
  SetScrollRate(0, 12);
  SetSizer(new wxBoxSizer(wxVERTICAL));
}

void Inspector::refresh() {
  if (!std::exchange(isBehind_, true)) CallAfter([this] { catchUp(); });
}

void Inspector::rebuild() {
  layout_ = "?";
  refresh();
}

void Inspector::catchUp() {
  if (!std::exchange(isBehind_, false)) return;
  const Session& session = shell_.session();
  DataForm form = formOf(session);
  const bool hasRareRows = std::ranges::any_of(form.rows, &FormRow::isRare);
  std::ranges::stable_sort(form.rows, {}, &FormRow::isRare);
  if (!showsRareRows_) std::erase_if(form.rows, std::mem_fn(&FormRow::isRare));

  const std::pair subject(session.diagram().id, session.selection());
  const bool isNewSubject = std::exchange(subject_, subject) != subject;
  if (const std::string layout = "#" + layoutOf(form.rows); layout != layout_) {
    layout_ = layout;
    build(form.rows, hasRareRows);
  }
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    Row& row = rows_[index];
    const bool isBeingTyped = row.entry && (row.entry->IsModified() || row.reason->IsShown());
    const bool keepsTyping = isBeingTyped && !isNewSubject && row.form.text == form.rows[index].text;
    row.form = form.rows[index];
    if (!keepsTyping) showValue(row);
  }
  title_->SetLabelText(toWx(form.title));
  setWrapped(footnote_, form.footnote);
  FitInside();
  Layout();
}

wxStaticText* Inspector::addText(Colour colour, double scale) {
  auto* text = new wxStaticText(this, wxID_ANY, {});
  text->SetForegroundColour(toWx(colour));
  text->SetFont(GetFont().Scaled(static_cast<float>(scale)));
  return text;
}

void Inspector::setWrapped(wxStaticText* label, const std::string& text) {
  label->SetLabelText(toWx(text));
  label->Wrap(std::max(textWidth, GetClientSize().x - 2 * margin));
}

void Inspector::build(const std::vector<FormRow>& rows, bool hasRareRows) {
  const auto focused = std::ranges::find_if(rows_, [](const Row& row) { return row.control()->HasFocus(); });
  const std::string focusedKey = focused == rows_.end() ? "" : focused->form.key;
  const bool hadFocus = IsDescendant(FindFocus());
  rows_.clear();
  GetSizer()->Clear(true);

  title_ =
      new wxStaticText(this, wxID_ANY, {}, wxDefaultPosition, {textWidth, -1}, wxST_ELLIPSIZE_END | wxST_NO_AUTORESIZE);
  title_->SetFont(GetFont().Bold().Scaled(0.92F));
  title_->SetForegroundColour(toWx(currentTheme().softInk));
  GetSizer()->AddSpacer(10);
  GetSizer()->Add(title_, wxSizerFlags().Border(wxLEFT, margin));
  GetSizer()->AddSpacer(3);
  for (const FormRow& row : rows) {
    if (!row.isRare) addRow(row);
  }
  wxButton* fold = nullptr;
  if (hasRareRows) {
    fold = new wxButton(this, wxID_ANY, toWx((showsRareRows_ ? "▾  " : "▸  ") + tr("Standby, testing, notes")),
                        wxDefaultPosition, wxDefaultSize, wxBORDER_NONE | wxBU_EXACTFIT);
    fold->Bind(wxEVT_BUTTON, [this](wxCommandEvent&) {
      takeTyping();
      showsRareRows_ = !showsRareRows_;
      rebuild();
    });
    GetSizer()->AddSpacer(8);
    GetSizer()->Add(fold, wxSizerFlags().Border(wxLEFT, margin));
  }
  for (const FormRow& row : rows) {
    if (row.isRare) addRow(row);
  }
  footnote_ = addText(currentTheme().softInk, 0.88);
  GetSizer()->AddSpacer(6);
  GetSizer()->Add(footnote_, wxSizerFlags().Border(wxLEFT | wxBOTTOM, margin));

  const auto again = std::ranges::find_if(rows_, [&](const Row& row) { return row.form.key == focusedKey; });
  if (wxWindow* next = again != rows_.end() ? again->control() : fold; hadFocus && next) next->SetFocus();
}

void Inspector::addRow(const FormRow& form) {
  const std::size_t index = rows_.size();
  Row& row = rows_.emplace_back(Row{form});
  wxStaticText* label = addText(currentTheme().softInk, 1);
  label->SetLabelText(toWx(form.label));
  label->SetMinSize({form.isLong ? 40 : labelWidth, -1});
  if (form.choices.empty()) {
    row.entry = new wxTextCtrl(this, wxID_ANY, {}, wxDefaultPosition, {60, form.isLong ? 140 : -1},
                               form.isLong ? wxTE_MULTILINE : wxTE_PROCESS_ENTER);
    if (!form.isLong) row.entry->Bind(wxEVT_TEXT_ENTER, [this](wxCommandEvent&) { takeTyping(); });
    if (form.isLong) row.entry->Bind(wxEVT_TEXT, [this](wxCommandEvent&) { onLongTyping(); });
    row.entry->Bind(wxEVT_KILL_FOCUS, [this](wxFocusEvent& event) {
      CallAfter([this] { takeTyping(); });
      event.Skip();
    });
    row.entry->Bind(wxEVT_CHAR_HOOK, [this, index](wxKeyEvent& event) {
      if (event.GetKeyCode() == WXK_ESCAPE && !rows_[index].form.isLong) showValue(rows_[index]);
      event.Skip();
    });
  } else {
    row.choice = makeChoice(this, {});
    for (const Choice& choice : form.choices) row.choice->Append(toWx(choice.label));
    row.choice->SetMinSize({60, -1});
    row.choice->Bind(wxEVT_CHOICE, [this, index](wxCommandEvent& event) {
      takeTyping();
      enter(index, rows_[index].form.choices.at(event.GetSelection()).key);
    });
  }
  row.control()->SetToolTip(toWx(form.help));
  row.reason = addText(currentTheme().bad, 0.88);
  row.reason->Hide();

  auto* line = new wxBoxSizer(wxHORIZONTAL);
  line->Add(label, form.isLong ? wxSizerFlags() : wxSizerFlags().CentreVertical());
  line->Add(row.control(), wxSizerFlags(1).Expand());
  GetSizer()->AddSpacer(3);
  GetSizer()->Add(line, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT, margin));
  GetSizer()->Add(row.reason, wxSizerFlags().Border(wxLEFT, margin));
}

void Inspector::showValue(Row& row) {
  if (row.entry) {
    if (row.entry->GetValue() != toWx(row.form.text)) row.entry->ChangeValue(toWx(row.form.text));
    row.entry->DiscardEdits();
    if (!row.form.isLong) row.entry->SetHint(toWx(row.form.placeholder));
  } else {
    const auto found = std::ranges::find(row.form.choices, row.form.text, &Choice::key);
    row.choice->SetSelection(found == row.form.choices.end() ? wxNOT_FOUND
                                                             : static_cast<int>(found - row.form.choices.begin()));
  }
  mark(row, {});
}

void Inspector::mark(Row& row, const std::string& reason) {
  if (reason.empty() && !row.reason->IsShown()) return;
  markAsWrong(row.control()->GetHandle(), !reason.empty());
  setWrapped(row.reason, "⚠ " + reason);
  row.reason->Show(!reason.empty());
  FitInside();
  Layout();
}

void Inspector::enter(std::size_t index, const std::string& text) {
  try {
    submit(shell_.session(), rows_[index].form, text);
    mark(rows_[index], {});
    refresh();
  } catch (const Refusal& refusal) {
    if (rows_[index].choice) showValue(rows_[index]);
    mark(rows_[index], refusal.what());
  }
}

void Inspector::takeTyping() {
  if (subject_.first != shell_.session().diagram().id) return;
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    wxTextCtrl* entry = rows_[index].entry;
    if (!entry || !entry->IsModified()) continue;
    entry->DiscardEdits();
    enter(index, fromWx(entry->GetValue()));
  }
}

std::optional<Project> Inspector::projectWithTyping() const {
  const auto typed =
      std::ranges::find_if(rows_, [](const Row& row) { return row.form.isLong && row.entry->IsModified(); });
  if (typed == rows_.end() || isBehind_) return std::nullopt;
  Draft draft{shell_.project(), subject_.first, subject_.second};
  typed->form.apply(draft, fromWx(typed->entry->GetValue()));
  return std::move(draft.project);
}

void Inspector::focusFirstField() {
  catchUp();
  if (rows_.empty()) return;
  rows_.front().control()->SetFocus();
  if (rows_.front().entry) rows_.front().entry->SelectAll();
}

std::vector<std::pair<std::string, const wxWindow*>> Inspector::fields() const {
  std::vector<std::pair<std::string, const wxWindow*>> all;
  all.reserve(rows_.size());
  for (const Row& row : rows_) all.emplace_back(row.form.label, row.control());
  return all;
}

}  // namespace rbd
