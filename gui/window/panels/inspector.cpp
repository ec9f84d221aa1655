#include "gui/window/panels/inspector.h"

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/dcclient.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include <algorithm>
#include <utility>

#include "graph/errors.h"
#include "graph/words.h"
#include "gui/editing/fields/typed_values.h"
#include "gui/window/design/part_question_bar.h"
#include "gui/window/design/site_dialogs.h"
#include "gui/window/widgets/check_list.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/look.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

constexpr int margin = 16;
constexpr int labelWidth = 116;
constexpr int labelGap = 2;
constexpr int textWidth = 262;
constexpr int buttonTextWidth = 112;

std::string layoutOf(const std::vector<FormRow>& rows) {
  std::string layout;
  for (const FormRow& row : rows) {
    layout += row.key + (row.isRare ? "\t" : "\n") + row.label + "\n";
    if (row.picksSeveral) continue;
    for (const Choice& choice : row.choices) layout += choice.key + "\t" + choice.label + "\t";
  }
  return layout;
}

/// What a row's button says.
std::string summaryOf(const FormRow& row) {
  if (!row.picksSeveral) return row.text;
  std::string names;
  for (const NodeId& id : pickedIn(row.text)) {
    const auto found = std::ranges::find(row.choices, id.text(), &Choice::key);
    names += (names.empty() ? "" : ", ") + (found == row.choices.end() ? id.text() : found->label);
  }
  return names.empty() ? tr("Choose…") : names;
}

std::optional<std::string> askToPick(wxWindow* parent, const FormRow& row) {
  NodeIds picked = pickedIn(row.text);
  std::vector<Choice> choices = row.choices;
  std::ranges::stable_partition(choices, [&](const Choice& choice) { return contains(picked, NodeId(choice.key)); });
  std::vector<CheckList::Line> lines;
  lines.reserve(choices.size());
  for (const Choice& choice : choices) lines.push_back({choice.label, contains(picked, NodeId(choice.key))});
  const auto answer = pickSeveral(wxGetTopLevelParent(parent), row.label, row.help, std::move(lines));
  if (!answer) return std::nullopt;
  for (std::size_t index = 0; index < choices.size(); ++index) {
    if ((*answer)[index].isTicked) {
      addOnce(picked, NodeId(choices[index].key));
    } else {
      std::erase(picked, NodeId(choices[index].key));
    }
  }
  return pickedText(picked);
}

}  // namespace

wxWindow* Inspector::Row::control() const {
  if (entry) return entry;
  return button ? static_cast<wxWindow*>(button) : choice;
}

Inspector::Inspector(wxWindow* parent, Shell& shell)
    : wxScrolledWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxVSCROLL | wxTAB_TRAVERSAL), shell_(shell) {
  SetScrollRate(0, FromDIP(12));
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
  const std::string fold = std::ranges::any_of(form.rows, &FormRow::isRare) ? form.fold : "";
  std::ranges::stable_sort(form.rows, {}, &FormRow::isRare);
  if (!showsRareRows_) std::erase_if(form.rows, std::mem_fn(&FormRow::isRare));

  const std::pair subject(session.diagram().id, session.selection());
  const bool isNewSubject = std::exchange(subject_, subject) != subject;
  if (isNewSubject) entered_.clear();
  if (const std::string layout = "#" + fold + layoutOf(form.rows); layout != layout_) {
    layout_ = layout;
    build(form.rows, fold);
  }
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    Row& row = rows_[index];
    const bool isBeingTyped = row.entry && (row.entry->IsModified() || row.reason);
    const bool keepsTyping = isBeingTyped && !isNewSubject && row.form.text == form.rows[index].text;
    row.form = form.rows[index];
    if (!keepsTyping) showValue(row);
  }
  title_->SetLabelText(toWx(form.title));
  setWrapped(footnote_, form.footnote);
  placeQuestion();
  FitInside();
  Layout();
  Refresh();
  if (questionBar_ && (isNewSubject || !entered_.empty())) bringIntoView(*questionBar_);
}

// Below the field that raised it, or else at the top.
void Inspector::placeQuestion() {
  if (!question_.wordsFor(shell_.project())) {
    if (questionBar_) std::exchange(questionBar_, nullptr)->Destroy();
    return;
  }
  const auto askedRow = [this] {
    const auto found = std::ranges::find_if(rows_, [&](const Row& row) { return row.form.key == entered_; });
    return found == rows_.end() ? nullptr : &*found;
  };
  const auto onAnswer = [this, askedRow] {
    if (const Row* asked = askedRow()) asked->control()->SetFocus();
    refresh();
  };
  if (!questionBar_) questionBar_ = new PartQuestionBar(this, shell_, question_, onAnswer, textWidth);
  questionBar_->refresh();
  if (wxSizer* holder = questionBar_->GetContainingSizer()) holder->Detach(questionBar_);
  const Row* asked = askedRow();
  wxSizerItem* above = asked ? GetSizer()->GetItem(asked->lines) : GetSizer()->GetItem(title_);
  GetSizer()->Insert(GetSizer()->GetChildren().IndexOf(above) + 1, questionBar_,
                     wxSizerFlags().Border(wxLEFT, FromDIP(margin)));
  questionBar_->MoveAfterInTabOrder(asked ? asked->control() : title_);
}

void Inspector::bringIntoView(const wxWindow& child) {
  int across = 0;
  int step = 0;
  GetScrollPixelsPerUnit(&across, &step);
  const wxRect box = child.GetRect();
  const int hidden = box.y < 0 ? box.y - step : std::max(0, box.GetBottom() + step - GetClientSize().y);
  if (hidden / step != 0) Scroll(-1, std::max(0, GetViewStart().y + hidden / step));
}

wxStaticText* Inspector::addText(Colour colour, double scale) {
  auto* text = new wxStaticText(this, wxID_ANY, {});
  text->SetForegroundColour(toWx(colour));
  text->SetFont(GetFont().Scaled(static_cast<float>(scale)));
  return text;
}

void Inspector::setWrapped(wxStaticText* label, const std::string& text) {
  label->SetLabelText(toWx(text));
  label->Wrap(std::max(FromDIP(textWidth), GetClientSize().x - FromDIP(2 * margin)));
}

void Inspector::build(const std::vector<FormRow>& rows, const std::string& fold) {
  const auto focused = std::ranges::find_if(rows_, [](const Row& row) { return row.control()->HasFocus(); });
  const std::string focusedKey = focused == rows_.end() ? "" : focused->form.key;
  const bool hadFocus = IsDescendant(FindFocus());
  // Not frozen against flicker: a text box of several lines that is made in a frozen window crashes wxGTK.
  rows_.clear();
  questionBar_ = nullptr;
  GetSizer()->Clear(true);

  title_ = new wxStaticText(this, wxID_ANY, {}, wxDefaultPosition, FromDIP(wxSize(textWidth, -1)),
                            wxST_ELLIPSIZE_END | wxST_NO_AUTORESIZE);
  title_->SetFont(GetFont().Bold().Scaled(0.92F));
  title_->SetForegroundColour(toWx(currentTheme().softInk));
  GetSizer()->AddSpacer(FromDIP(10));
  GetSizer()->Add(title_, wxSizerFlags().Border(wxLEFT, FromDIP(margin)));
  GetSizer()->AddSpacer(FromDIP(3));
  for (const FormRow& row : rows) {
    if (!row.isRare) addRow(row);
  }
  fold_ = nullptr;
  if (!fold.empty()) {
    fold_ = new wxButton(this, wxID_ANY, toWx((showsRareRows_ ? "▾  " : "▸  ") + fold), wxDefaultPosition,
                         wxDefaultSize, wxBORDER_NONE | wxBU_EXACTFIT);
    fold_->SetName("fold");
    fold_->Bind(wxEVT_BUTTON, [this](wxCommandEvent&) {
      takeTyping();
      showsRareRows_ = !showsRareRows_;
      rebuild();
    });
    GetSizer()->AddSpacer(FromDIP(8));
    GetSizer()->Add(fold_, wxSizerFlags().Border(wxLEFT, FromDIP(margin)));
  }
  for (const FormRow& row : rows) {
    if (row.isRare) addRow(row);
  }
  footnote_ = addText(currentTheme().softInk, 0.88);
  GetSizer()->AddSpacer(FromDIP(6));
  GetSizer()->Add(footnote_, wxSizerFlags().Border(wxLEFT | wxBOTTOM, FromDIP(margin)));

  const auto again = std::ranges::find_if(rows_, [&](const Row& row) { return row.form.key == focusedKey; });
  if (wxWindow* next = again != rows_.end() ? again->control() : fold_; hadFocus && next) next->SetFocus();
}

void Inspector::addRow(const FormRow& form) {
  const std::size_t index = rows_.size();
  Row& row = rows_.emplace_back(Row{form});
  wxStaticText* label = addText(currentTheme().softInk, 1);
  label->SetLabelText(toWx(form.label));
  label->SetMinSize(FromDIP(wxSize(form.isLong ? 40 : labelWidth, -1)));
  if (const int room = FromDIP(labelWidth - labelGap); label->GetTextExtent(toWx(form.label)).x > room)
    label->Wrap(room);
  if (form.picksSeveral || !form.work.empty()) {
    row.button = new wxButton(this, wxID_ANY, "…", wxDefaultPosition, wxDefaultSize, wxBU_LEFT);
    row.button->SetMinSize(FromDIP(wxSize(60, -1)));
    row.button->Bind(wxEVT_BUTTON, [this, index](wxCommandEvent&) {
      takeTyping();
      CallAfter([this, shown = rows_[index].form] { openDialogOf(shown); });
    });
  } else if (form.choices.empty()) {
    addEntry(row, index);
  } else {
    row.choice = makeChoice(this, {});
    for (const Choice& choice : form.choices) row.choice->Append(toWx(choice.label));
    row.choice->SetMinSize(FromDIP(wxSize(60, -1)));
    // GTK would change the choice as it passes under a pointer that is scrolling the form.
    row.choice->Bind(wxEVT_MOUSEWHEEL, [this](wxMouseEvent& event) {
      const int steps = event.GetWheelRotation() * event.GetLinesPerAction() / std::max(1, event.GetWheelDelta());
      Scroll(-1, std::max(0, GetViewStart().y - steps));
    });
    row.choice->Bind(wxEVT_CHOICE, [this, index](wxCommandEvent& event) {
      takeTyping();
      enter(index, rows_[index].form.choices.at(event.GetSelection()).key);
    });
  }

  auto* line = new wxBoxSizer(wxHORIZONTAL);
  line->Add(label, form.isLong ? wxSizerFlags() : wxSizerFlags().CentreVertical());
  line->Add(row.control(), form.isLong ? wxSizerFlags(1).Expand() : wxSizerFlags(1).CentreVertical());
  GetSizer()->AddSpacer(FromDIP(3));
  row.lines = new wxBoxSizer(wxVERTICAL);
  row.lines->Add(line, wxSizerFlags().Expand());
  GetSizer()->Add(row.lines, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT, FromDIP(margin)));
}

void Inspector::addEntry(Row& row, std::size_t index) {
  const bool isLong = row.form.isLong;
  row.entry = new wxTextCtrl(this, wxID_ANY, {}, wxDefaultPosition, FromDIP(wxSize(60, isLong ? 140 : -1)),
                             isLong ? wxTE_MULTILINE : wxTE_PROCESS_ENTER);
  if (!isLong) row.entry->Bind(wxEVT_TEXT_ENTER, [this, index](wxCommandEvent&) { onEnterKey(index); });
  if (isLong) row.entry->Bind(wxEVT_TEXT, [this](wxCommandEvent&) { onLongTyping(); });
  row.entry->Bind(wxEVT_KILL_FOCUS, [this](wxFocusEvent& event) {
    CallAfter([this] { takeTyping(); });
    event.Skip();
  });
  row.entry->Bind(wxEVT_CHAR_HOOK, [this, index](wxKeyEvent& event) {
    if (event.GetKeyCode() == WXK_ESCAPE && !rows_[index].form.isLong) showValue(rows_[index]);
    event.Skip();
  });
}

// Only Enter opens a dialog. A field that is merely left is marked, since the user is then busy elsewhere.
void Inspector::onEnterKey(std::size_t index) {
  Row& row = rows_[index];
  const std::string text = fromWx(row.entry->GetValue());
  if (!row.form.takesPower || !lacksPowerFactor(text)) return takeTyping();
  row.entry->DiscardEdits();
  CallAfter([this, form = row.form, text] {
    const auto factor = askPowerFactor(this, shell_, text);
    enterAgain(form, factor ? withPowerFactor(text, *factor) : text);
  });
}

void Inspector::openDialogOf(const FormRow& form) {
  if (!form.work.empty()) return shell_.attempt([&] { runWorkDialog(this, shell_, form.work); });
  if (const auto picked = askToPick(this, form)) enterAgain(form, *picked);
}

void Inspector::enterAgain(const FormRow& form, const std::string& text) {
  const auto found = std::ranges::find_if(rows_, [&](const Row& row) { return row.form.key == form.key; });
  if (found != rows_.end()) enter(found - rows_.begin(), text);
}

void Inspector::showValue(Row& row) {
  const std::string summary = row.button ? summaryOf(row.form) : "";
  row.control()->SetToolTip(
      toWx(row.form.picksSeveral && !row.form.text.empty() ? summary + "\n" + row.form.help : row.form.help));
  if (row.button) {
    row.button->SetLabelText(wxControl::Ellipsize(toWx(summary), wxClientDC(row.button), wxELLIPSIZE_END,
                                                  buttonTextWidth, wxELLIPSIZE_FLAGS_NONE));
  } else if (row.entry) {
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
  if (reason.empty() && !row.reason) return;
  markAsWrong(*row.control(), !reason.empty());
  if (row.reason) std::exchange(row.reason, nullptr)->Destroy();
  if (!reason.empty()) {
    row.reason = addText(currentTheme().bad, 0.88);
    setWrapped(row.reason, "⚠ " + reason);
    row.lines->Add(row.reason);
  }
  FitInside();
  Layout();
  // Controls that move past one another leave their traces on Windows.
  Refresh();
  if (!reason.empty()) bringIntoView(*row.reason);
}

void Inspector::enter(std::size_t index, const std::string& text) {
  try {
    submit(shell_.session(), rows_[index].form, text, question_);
    if (rows_[index].form.isBlockData) entered_ = rows_[index].form.key;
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
