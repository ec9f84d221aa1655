#include "gui/window/states/state_form.h"

#include <wx/listbox.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include <map>

#include "fileformat/figure_text.h"
#include "fileformat/shown_text.h"
#include "graph/errors.h"
#include "graph/words.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

constexpr int formWidth = 270;

wxFlexGridSizer* twoColumns(wxWindow* panel) {
  auto* sizer = new wxFlexGridSizer(2, panel->FromDIP(wxSize(8, 6)));
  sizer->AddGrowableCol(1);
  return sizer;
}

/// The label comes first, so that its mnemonic leads to the control.
template <class Make>
auto* addRow(wxWindow* panel, wxSizer* sizer, const std::string& label, const Make& make) {
  sizer->Add(makeLabel(panel, label), wxSizerFlags().CentreVertical());
  auto* control = make();
  control->SetMinSize({panel->FromDIP(120), -1});
  sizer->Add(control, wxSizerFlags().Expand());
  return control;
}

void showNote(wxStaticText* note, const std::string& text, Colour colour) {
  note->SetForegroundColour(toWx(colour));
  note->SetLabelText(toWx(text));
  note->Wrap(note->FromDIP(formWidth - 6));
}

}  // namespace

StateForm::StateForm(wxWindow* parent, StateHost& host) : wxPanel(parent), host_(host) {
  auto* sizer = new wxBoxSizer(wxVERTICAL);
  sizer->Add(makeLabel(this, tr("&States and transitions")), wxSizerFlags().Border(wxBOTTOM));
  list_ = new wxListBox(this, wxID_ANY);
  list_->SetMinSize(FromDIP(wxSize(formWidth, 100)));
  list_->Bind(wxEVT_LISTBOX, [this](wxCommandEvent& event) {
    if (event.GetSelection() < 0) return;
    finishTyping();
    host_.attempt([&] { host_.editor().selectPlace(event.GetSelection()); });
  });
  sizer->Add(list_, wxSizerFlags(1).Expand());
  stateFields_ = makeStateFields();
  transitionFields_ = makeTransitionFields();
  for (wxPanel* fields : {stateFields_, transitionFields_}) {
    fields->SetMinSize(FromDIP(wxSize(formWidth, 190)));
    sizer->Add(fields, wxSizerFlags().Expand().DoubleBorder(wxTOP));
  }
  SetSizer(sizer);
}

wxTextCtrl* StateForm::makeEntry(wxWindow* parent) {
  auto* entry = new wxTextCtrl(parent, wxID_ANY, "", wxDefaultPosition, wxDefaultSize, wxTE_PROCESS_ENTER);
  entry->Bind(wxEVT_TEXT_ENTER, [this](wxCommandEvent&) {
    if (finishTyping()) host_.focusDrawing();
  });
  entry->Bind(wxEVT_KILL_FOCUS, [this](wxFocusEvent& event) {
    event.Skip();
    CallAfter([this] { finishTyping(); });
  });
  return entry;
}

wxPanel* StateForm::makeStateFields() {
  auto* panel = new wxPanel(this);
  auto* sizer = twoColumns(panel);
  name_ = addRow(panel, sizer, tr("&Name"), [&] { return makeEntry(panel); });
  level_ = addRow(panel, sizer, tr("&Level"), [&] {
    return makeChoice(panel, {levelText(Level::Up), levelText(Level::Degraded), levelText(Level::Down)});
  });
  level_->SetToolTip(toWx(tr("The block conducts while it is up or degraded.")));
  target_ = addRow(panel, sizer, tr("Lead t&o"), [&] { return makeChoice(panel, {}); });
  target_->SetToolTip(toWx(tr("Adds a transition from this state to another.")));
  start_ = addRow(panel, sizer, "", [&] {
    return makeButton(panel, tr("Start &here"), [this] {
      host_.focusDrawing();
      host_.attempt([&] { host_.editor().makeStart(); });
    });
  });
  panel->SetSizer(sizer);

  level_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
    host_.attempt([&] { host_.editor().setLevel(static_cast<Level>(event.GetSelection())); });
  });
  target_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
    StateEditor& editor = host_.editor();
    if (event.GetSelection() < 1 || !editor.selectedState()) return;
    const std::size_t from = editor.selection()->index;
    const auto other = static_cast<std::size_t>(event.GetSelection() - 1);
    host_.attempt([&] { editor.connect(from, other < from ? other : other + 1); });
    CallAfter([this] { startTyping(); });
  });
  return panel;
}

wxPanel* StateForm::makeTransitionFields() {
  auto* panel = new wxPanel(this);
  auto* rows = twoColumns(panel);
  rate_ = addRow(panel, rows, tr("&Rate"), [&] { return makeEntry(panel); });
  rateNote_ = new wxStaticText(panel, wxID_ANY, "");
  wxButton* reverse = makeButton(panel, tr("Re&verse"), [this] { host_.attempt([&] { host_.editor().reverse(); }); });
  auto* sizer = new wxBoxSizer(wxVERTICAL);
  sizer->Add(rows, wxSizerFlags().Expand());
  sizer->Add(rateNote_, wxSizerFlags(1).Expand().Border(wxTOP));
  sizer->Add(reverse, wxSizerFlags().Right());
  panel->SetSizer(sizer);
  return panel;
}

void StateForm::showList() {
  const StateEditor& editor = host_.editor();
  std::vector<std::string> lines;
  std::map<StateId, std::string> names;
  for (const State& state : editor.model().states) {
    names[state.id] = labelOf(state);
    lines.push_back(labelOf(state) + " · " + levelText(state.level));
  }
  for (const Transition& each : editor.model().transitions) lines.push_back(names[each.from] + " → " + names[each.to]);
  setItems(*list_, lines);
  const int place = editor.selectedPlace() ? static_cast<int>(*editor.selectedPlace()) : wxNOT_FOUND;
  if (place != list_->GetSelection()) list_->SetSelection(place);
}

void StateForm::showState(const State& state) {
  const StateModel& model = host_.editor().model();
  name_->ChangeValue(toWx(labelOf(state)));
  level_->SetSelection(static_cast<int>(state.level));
  start_->Enable(state.id != model.start);
  std::vector targets{tr("Choose a state…")};
  for (const State& other : model.states) {
    if (&other != &state) targets.push_back(labelOf(other));
  }
  setItems(*target_, targets);
  target_->SetSelection(0);
}

void StateForm::showModel() {
  const State* state = host_.canEdit() ? host_.editor().selectedState() : nullptr;
  const Transition* transition = host_.canEdit() ? host_.editor().selectedTransition() : nullptr;
  showList();
  if (state) showState(*state);
  if (transition) {
    rate_->ChangeValue(toWx(shownText(transition->rate)));
    showNote(rateNote_,
             tr("On average after {}.", hoursText(1 / transition->rate.perHour())) + "\n" +
                 tr("Type a rate (750 FIT), a mean time (10 h) or a reliability (0.949 over 1 y)."),
             currentTheme().softInk);
  }
  name_->DiscardEdits();
  rate_->DiscardEdits();
  stateFields_->Show(state != nullptr);
  transitionFields_->Show(transition != nullptr);
  Layout();
}

bool StateForm::finishTyping() {
  if (!name_->IsModified() && !rate_->IsModified()) return true;
  try {
    if (name_->IsModified()) host_.editor().rename(fromWx(name_->GetValue()));
    if (rate_->IsModified()) host_.editor().setRate(fromWx(rate_->GetValue()));
  } catch (const Refusal& refusal) {
    showNote(rateNote_, "⚠ " + std::string(refusal.what()), currentTheme().bad);
    transitionFields_->Layout();
    return false;
  }
  host_.attempt([] {});
  return true;
}

void StateForm::startTyping() {
  if (!host_.editor().selection()) return;
  wxTextCtrl* entry = host_.editor().selectedState() ? name_ : rate_;
  entry->SetFocus();
  entry->SelectAll();
}

bool StateForm::cancelTyping() {
  if (!name_->HasFocus() && !rate_->HasFocus()) return false;
  showModel();
  host_.focusDrawing();
  return true;
}

}  // namespace rbd
