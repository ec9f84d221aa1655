#include "gui/window/analysis/analysis_pane.h"

#include <wx/checkbox.h>
#include <wx/gauge.h>
#include <wx/menu.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include <algorithm>
#include <utility>

#include "graph/edits/links.h"
#include "graph/words.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/sub_diagrams.h"
#include "gui/window/analysis/hints.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

/// Work that ends sooner than this shows no sign of having run, so that an edit doesn't flicker.
constexpr int patienceMilliseconds = 120;
constexpr int space = 6;

wxSizerFlags inBar(const wxWindow& pane, int before = space) {
  return wxSizerFlags().CentreVertical().Border(wxLEFT, pane.FromDIP(before));
}

}  // namespace

AnalysisPane::AnalysisPane(wxWindow* parent, Workspace& workspace)
    : Pane(parent),
      workspace_(workspace),
      controls_(new wxBoxSizer(wxHORIZONTAL)),
      viewRow_(new wxBoxSizer(wxHORIZONTAL)),
      gauge_(new wxGauge(this, wxID_ANY, 100, wxDefaultPosition, FromDIP(wxSize(40, -1)))),
      stop_(makeButton(this, tr("Stop"), [this] { stop(); })),
      resume_(makeButton(this, tr("Resume"), [this] { refresh(); })),
      copy_(makeButton(this, tr("Copy") + " ▾", [this] { offerCopies(); })),
      job_(onMainThread) {
  auto* bar = new wxBoxSizer(wxHORIZONTAL);
  bar->Add(controls_, wxSizerFlags(1).CentreVertical());
  bar->Add(gauge_, inBar(*this));
  bar->Add(stop_, inBar(*this));
  bar->Add(resume_, inBar(*this));
  bar->Add(copy_, inBar(*this));
  auto* whole = new wxBoxSizer(wxVERTICAL);
  whole->Add(bar, wxSizerFlags().Expand().Border(wxTOP | wxBOTTOM, FromDIP(3)));
  whole->Add(viewRow_, wxSizerFlags(1).Expand());
  SetSizer(whole);
  for (wxButton* button : {stop_, resume_, copy_})
    button->SetMinSize({button->GetTextExtent(button->GetLabel()).x + FromDIP(36), -1});
  gauge_->Hide();
  stop_->Hide();
  resume_->Hide();
  patience_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { showWaiting(); });
}

void AnalysisPane::refresh() {
  if (!IsShown()) return;
  const Theme& theme = currentTheme();
  SetBackgroundColour(toWx(theme.panel));
  for (wxWindow* label : labels_) label->SetForegroundColour(toWx(theme.softInk));
  forgetChoice();
  viewsUsed_ = views_.size();
  try {
    update();
  } catch (const Refusal& refusal) {
    showMessage(refusal.what());
  }
  useViews(viewsUsed_);
}

void AnalysisPane::chooseTopic(std::string_view name) {
  if (topics_) topics_->choose(name);
}

void AnalysisPane::forgetChoice() {
  for (ExhibitView* view : views_) view->setChoice({});
}

SolvedProject AnalysisPane::solved() const { return workspace_.solved().forLoad(workspace_.load()); }

std::function<Chart(Chart)> AnalysisPane::scoper() const {
  return [name = workspace_.load() ? nameAt(workspace_.diagram(), *workspace_.load()) : ""](Chart chart) {
    if (!name.empty()) chart.title = tr("{}, for {} alone", chart.title, name);
    return chart;
  };
}

bool AnalysisPane::interrupt() {
  const bool wasBusy = job_.isBusy();
  job_.cancel();
  return wasBusy;
}

bool AnalysisPane::Show(bool show) {
  if (!show) job_.cancel();
  return Pane::Show(show);
}

void AnalysisPane::addControl(const std::string& label, wxWindow* control) {
  const int before = controls_->IsEmpty() ? 0 : space;
  if (!label.empty()) {
    labels_.push_back(makeLabel(this, label));
    controls_->Add(labels_.back(), inBar(*this, before + 4));
  }
  controls_->Add(control, inBar(*this, label.empty() ? before : space));
  control->MoveBeforeInTabOrder(stop_);
}

void AnalysisPane::addTopics(std::vector<TopicBar::Topic> topics) {
  topics_ = new TopicBar(this, std::move(topics), [this] {
    for (ExhibitView* view : views_) view->clear();
    refresh();
  });
  addControl("", topics_);
}

wxChoice* AnalysisPane::addChoice(const std::string& label, const std::string& tip,
                                  const std::vector<std::string>& items) {
  wxChoice* choice = makeChoice(this, items);
  choice->SetToolTip(toWx(tip));
  choice->Bind(wxEVT_CHOICE, [this](wxCommandEvent&) { refresh(); });
  addControl(label, choice);
  return choice;
}

wxCheckBox* AnalysisPane::addCheck(const std::string& label, bool checked) {
  auto* check = new wxCheckBox(this, wxID_ANY, plainLabel(label));
  check->SetValue(checked);
  check->Bind(wxEVT_CHECKBOX, [this](wxCommandEvent&) { refresh(); });

  addControl("", check);
  return check;
}

wxTextCtrl* AnalysisPane::addField(const std::string& label, const std::string& tip, int width) {
  auto* field = new wxTextCtrl(this, wxID_ANY, "", wxDefaultPosition, FromDIP(wxSize(width, -1)), wxTE_PROCESS_ENTER);
  field->SetToolTip(toWx(tip));
  const auto apply = [this, field] {
    field->DiscardEdits();
    refresh();
  };
  field->Bind(wxEVT_TEXT_ENTER, [apply](wxCommandEvent&) { apply(); });
  field->Bind(wxEVT_KILL_FOCUS, [this, field, apply](wxFocusEvent& event) {
    if (field->IsModified()) CallAfter(apply);
    event.Skip();
  });
  addControl(label, field);
  return field;
}

wxButton* AnalysisPane::addButton(const std::string& label, std::function<void()> action) {
  wxButton* button = makeButton(this, label, std::move(action));
  addControl("", button);
  return button;
}

ExhibitView* AnalysisPane::addView() {
  auto* view = new ExhibitView(this, workspace_);
  viewRow_->Add(view, wxSizerFlags(1).Expand().Border(wxLEFT, FromDIP(views_.empty() ? 0 : space)));
  view->onChoice = [this] { AnalysisPane::forgetChoice(); };
  views_.push_back(view);
  return view;
}

void AnalysisPane::useViews(std::size_t count) {
  viewsUsed_ = count;
  bool hasChanged = false;
  for (std::size_t index = 0; index < views_.size(); ++index) {
    if (!views_[index]->Show(index < count)) continue;
    views_[index]->clear();
    if (job_.isBusy()) views_[index]->outdate();
    hasChanged = true;
  }
  if (hasChanged) Layout();
}

double AnalysisPane::read(wxTextCtrl& field, const std::function<double(const std::string&)>& parse) const {
  try {
    const double value = parse(fromWx(field.GetValue()));
    field.SetForegroundColour(wxNullColour);
    return value;
  } catch (const Refusal&) {
    field.SetForegroundColour(toWx(currentTheme().bad));
    throw;
  }
}

void AnalysisPane::work(LatestJob::Work work) {
  workInSteps([work = std::move(work)](const Progress& progress, const ShowStage& show) {
    show(Stage::Whole, work(progress));
  });
}

void AnalysisPane::workInSteps(std::function<void(const Progress&, const ShowStage&)> steps) {
  if (isAboutCurrentDiagram() && !hasBlocks(workspace_.project(), workspace_.diagram().id)) {
    return showMessage(tr("The diagram has no blocks. Drag a part onto the wire."));
  }
  for (ExhibitView* view : views_) view->outdate();
  gauge_->SetValue(0);
  if (!patience_.IsRunning()) patience_.StartOnce(patienceMilliseconds);
  job_.startSteps(
      [this, steps = std::move(steps), giveWay = workspace_.givingWay()](const Progress& progress,
                                                                         const LatestJob::Deliver& deliver) {
        steps(progress, [&](Stage stage, LatestJob::Action show) {
          deliver([this, stage, show = std::move(show)] {
            if (stage == Stage::Whole) endWaiting();
            show();
          });
          giveWay(progress);
        });
      },
      [this](const std::string& failure) { showMessage(failure); },
      [this](double share) { gauge_->SetValue(static_cast<int>(100 * std::clamp(share, 0.0, 1.0))); });
}

void AnalysisPane::showMessage(const std::string& message) { showAlone(messageExhibit(message)); }

bool AnalysisPane::showsHintFor(Figure figure) {
  const DiagramId& id = workspace_.diagram().id;
  if (!hasBlocks(workspace_.project(), id) || applies(workspace_.project(), id, figure)) return false;
  showAlone(hintFor(workspace_, figure));
  return true;
}

void AnalysisPane::showAlone(Exhibit exhibit) {
  job_.cancel();
  endWaiting();
  useViews(1);
  views_.front()->show({std::move(exhibit)});
}

void AnalysisPane::showWaiting() {
  for (ExhibitView* view : views_) view->dimIfOutdated();
  gauge_->Show();
  stop_->Show();
  if (resume_->HasFocus() || copy_->HasFocus()) stop_->SetFocus();
  resume_->Hide();
  // They take its room, so that the other controls keep theirs.
  copy_->Hide();
  Layout();
}

void AnalysisPane::endWaiting() {
  patience_.Stop();
  if (!stop_->IsShown() && !resume_->IsShown()) return;
  copy_->Show();
  if (stop_->HasFocus() || resume_->HasFocus()) copy_->SetFocus();
  resume_->Hide();
  gauge_->Hide();
  stop_->Hide();
  Layout();
}

void AnalysisPane::stop() {
  job_.cancel();
  endWaiting();
  for (ExhibitView* view : views_) view->dimIfOutdated();
  workspace_.say(tr("The calculation was stopped."));
  resume_->Show();
  Layout();
}

void AnalysisPane::offerCopies() {
  wxMenu menu;
  for (ExhibitView* view : views_) view->addCopyItems(menu);
  if (menu.GetMenuItemCount() == 0) return workspace_.say(tr("There is nothing to copy yet."));
  PopupMenu(&menu, copy_->GetRect().GetBottomLeft());
}

}  // namespace rbd
