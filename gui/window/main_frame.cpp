#include "gui/window/main_frame.h"

#include <wx/config.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/splitter.h>
#include <wx/textentry.h>

#include "graph/errors.h"
#include "graph/words.h"
#include "gui/window/analysis/analyses.h"
#include "gui/window/analysis/compare_pane.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/manual.h"
#include "gui/window/menus.h"
#include "gui/window/panels/diagram_tabs.h"
#include "gui/window/panels/inspector.h"
#include "gui/window/panels/note_editor.h"
#include "gui/window/panels/palette.h"
#include "gui/window/panels/paper_view.h"
#include "gui/window/panels/results_view.h"
#include "gui/window/panels/status_line.h"
#include "gui/window/panels/time_line_bar.h"
#include "gui/window/panels/toolbar.h"
#include "gui/window/pickers.h"
#include "gui/window/probe.h"
#include "gui/window/settings.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {

MainFrame::MainFrame()
    : wxFrame(nullptr, wxID_ANY, "PowerRBD"),
      results_(onMainThread,
               [this] {
                 resultsView_->Refresh();
                 paper_->Refresh();
               }),
      findings_(onMainThread,
                [this] {
                  resultsView_->Refresh();
                  paper_->Refresh();
                  analyses_->showProblems();
                }),
      timeLine_(onMainThread,
                [this] {
                  resultsView_->Refresh();
                  paper_->Refresh();
                  timeLineBar_->refresh();
                }),
      actions_(*this),
      files_(std::make_unique<FileKeeper>(*this, session_)) {
  createPanels();
  layOutPanels();
  colourPanels(*this);
  installMenuBar(*this);
  restoreSize(*this);
  paper_->setShading(wxConfigBase::Get()->ReadBool("shade", true));

  session_.onChange = [this](Changed change) { follow(change); };
  inspector_->onLongTyping = [this] { files_->keepUnsavedWorkSoon(); };
  paper_->noteEditor().onTyping = inspector_->onLongTyping;
  files_->projectWithTyping = [this] {
    auto withNote = paper_->noteEditor().projectWithTyping();
    return withNote ? withNote : inspector_->projectWithTyping();
  };
  paper_->onInsertRequest = [this](const Placement& where) { attempt([&] { pickAndInsert(*this, where); }); };

  root_->Bind(wxEVT_CHAR_HOOK, &MainFrame::onKey, this);
  Bind(wxEVT_CLOSE_WINDOW, &MainFrame::onClose, this);
  follow(Changed::Project);
  attempt([this] { palette_->loadParts(); });
  paper_->SetFocus();
  startProbeIfAsked(*this);
}

// The panels refer to the session, which would otherwise go first.
MainFrame::~MainFrame() {
  session_.onChange = [](Changed) {};
  root_->Destroy();
}

void MainFrame::createPanels() {
  root_ = new wxPanel(this);
  toolbar_ = new Toolbar(root_, *this, actions_);
  splitter_ = new wxSplitterWindow(root_, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxSP_LIVE_UPDATE | wxSP_NOBORDER);
  auto* drawing = new wxPanel(splitter_);
  paper_ = new PaperView(drawing, *this);
  timeLineBar_ = new TimeLineBar(drawing, *this);
  analyses_ = new Analyses(*splitter_, *drawing, *this, *files_);
  palette_ = new Palette(root_, *this, *paper_);
  tabs_ = new DiagramTabs(root_, *this);
  comparison_ = new ComparePane(root_, *this);
  comparison_->Hide();
  side_ = new wxPanel(root_);
  resultsView_ = new ResultsView(side_, *this);
  inspector_ = new Inspector(side_, *this);
  status_ = new StatusLine(root_, *this);
}

void MainFrame::layOutPanels() {
  const auto stack = [](int direction, std::initializer_list<std::pair<wxWindow*, int>> parts) {
    auto* sizer = new wxBoxSizer(direction);
    for (const auto& [window, share] : parts) sizer->Add(window, wxSizerFlags(share).Expand());
    return sizer;
  };
  paper_->GetParent()->SetSizer(stack(wxVERTICAL, {{paper_, 1}, {timeLineBar_, 0}}));
  side_->SetSizer(stack(wxVERTICAL, {{resultsView_, 0}, {inspector_, 1}}));
  side_->SetMinSize(FromDIP(wxSize(312, 100)));
  side_->SetMaxSize(FromDIP(wxSize(312, -1)));
  splitter_->SetMinSize(FromDIP(wxSize(200, 200)));
  comparison_->SetMinSize(FromDIP(wxSize(200, 200)));
  wxSizer* middle = stack(wxHORIZONTAL, {{palette_, 0}});
  middle->Add(stack(wxVERTICAL, {{tabs_, 0}, {splitter_, 1}, {comparison_, 1}}), wxSizerFlags(1).Expand());
  middle->Add(side_, wxSizerFlags().Expand());
  wxSizer* all = stack(wxVERTICAL, {{toolbar_, 0}});
  all->Add(middle, wxSizerFlags(1).Expand());
  all->Add(status_, wxSizerFlags().Expand());
  root_->SetSizer(all);
  SetMinSize(FromDIP(wxSize(900, 560)));
}

void MainFrame::follow(Changed change) {
  if (change >= Changed::Tab) setComparing(false);
  if (change == Changed::Project) {
    comparison_->compare({});
    analyses_->beginProject();
    findings_.markWeakPoints({});
  }
  if (change >= Changed::Model) {
    results_.follow(session_);
    resultsView_->refresh();
    findings_.follow(session_, solved());
    timeLine_.follow(session_);
    palette_->refresh();
    analyses_->showScope();
    if (const std::tuple now(session_.snapshot(), diagram().id, load()); std::exchange(viewed_, now) != now)
      isComparing() ? comparison_->refresh() : analyses_->refresh();
  }
  if (change >= Changed::Drawing) files_->noteEdit();
  paper_->follow(change);
  inspector_->refresh();
  toolbar_->refresh();
  tabs_->Refresh();
  status_->Refresh();
}

void MainFrame::attempt(const std::function<void()>& deed) {
  say({});
  try {
    paper_->noteEditor().finish();
    inspector_->takeTyping();
    toolbar_->takeTyping();
    deed();
  } catch (const std::exception& refusal) {
    status_->say(refusal.what(), true);
  }
}

void MainFrame::run(std::string_view action) {
  attempt([&] {
    const Action& chosen = actions_.named(action);
    if (chosen.needsPaper) setComparing(false);
    chosen.run();
  });
  toolbar_->refresh();
}

bool MainFrame::runShortcut(std::string_view shortcut) {
  const auto action = std::ranges::find(actions_.all(), shortcut, &Action::shortcut);
  if (action == actions_.all().end()) return false;
  CallAfter([this, action] { run(action->name); });
  return true;
}

void MainFrame::say(const std::string& message) { status_->say(message); }

void MainFrame::showContextMenu(ContextMenu menu) { popUpMenu(*this, menu); }

void MainFrame::commit(const std::string& name, Project changed) {
  session_.edit(name, [&](Draft& draft) { draft.project = std::move(changed); });
}

void MainFrame::show(const DiagramId& diagram, const std::vector<NodeId>& selection) {
  session_.show(diagram);
  setComparing(false);
  if (selection.empty()) return;
  session_.select({selection});
  paper_->goToSelection();
}

void MainFrame::highlight(const std::vector<NodeId>& nodes) {
  play({});
  paper_->highlight(nodes);
}

void MainFrame::play(std::optional<Scenario> scenario) {
  if (scenario && session_.failed()) session_.setFailed(std::nullopt);
  paper_->highlight({});
  if (scenario) return timeLine_.show(session_, std::move(*scenario));
  if (timeLine_.scenario()) timeLine_.follow(session_);
}

void MainFrame::endTimeLine() {
  if (session_.failed()) return session_.setFailed(std::nullopt);
  play({});
  analyses_->pane().forgetChoice();
}

void MainFrame::toggleWeakPoints() {
  findings_.markWeakPoints(!findings_.marksWeakPoints());
  findings_.follow(session_, solved());
  analyses_->refresh();
}

void MainFrame::showComparison(const std::vector<DiagramId>& diagrams) {
  comparison_->compare(diagrams);
  setComparing(true);
}

bool MainFrame::isComparing() const { return comparison_->IsShown(); }

std::vector<DiagramId> MainFrame::compared() const { return comparison_->compared(); }

void MainFrame::handOver(const Snapshot& project, const std::function<void(const SolvedProject&)>& read) {
  Pane& pane = isComparing() ? *comparison_ : analyses_->pane();
  const bool wasAtWork = pane.interrupt();
  const std::exception_ptr failure = results_.handOver(project, read);
  if (wasAtWork) pane.refresh();
  if (failure) std::rethrow_exception(failure);
}

void MainFrame::toggleComparison() {
  if (!isComparing() && project().diagrams.size() < 2) {
    throw Refusal(
        tr("There is nothing to compare with yet. Press Variant to duplicate this diagram, change the copy, then "
           "compare."));
  }
  setComparing(!isComparing());
}

void MainFrame::setComparing(bool on) {
  if (on == isComparing()) return;
  comparison_->Show(on);
  splitter_->Show(!on);
  side_->Show(!on);
  root_->Layout();
  if (on) {
    comparison_->refresh();
    comparison_->SetFocus();
  } else {
    analyses_->refresh();
    paper_->SetFocus();
  }
  tabs_->Refresh();
  toolbar_->refresh();
  status_->Refresh();
}

void MainFrame::showAnalysis(std::string_view name) {
  setComparing(false);
  analyses_->open(name);
  analyses_->focusPane();
}

void MainFrame::stepTab(int step) {
  const std::vector<Diagram>& all = project().diagrams;
  const auto now = &diagram() - all.data();
  show(all[(now + step + std::ssize(all)) % std::ssize(all)].id, {});
}

void MainFrame::setTheme(ThemeChoice choice) {
  chooseTheme(choice);
  inspector_->rebuild();
  restyleManuals(*this);
  isComparing() ? comparison_->refresh() : analyses_->refresh();
  Refresh();
}

void MainFrame::focusInspector() { inspector_->focusFirstField(); }

void MainFrame::focusMissionTime() { toolbar_->focusMissionTime(); }

void MainFrame::focusNextPanel() {
  wxWindow* focus = FindFocus();
  if (focus == paper_) return focusInspector();
  if (inspector_->IsDescendant(focus) && analyses_->IsShown()) return analyses_->focusPane();
  if (inspector_->IsDescendant(focus) || analyses_->IsDescendant(focus)) return palette_->focusSearch();
  paper_->SetFocus();
}

void MainFrame::onClose(wxCloseEvent& event) {
  attempt([] {});
  if (event.CanVeto() && !files_->mayDiscard()) return event.Veto();
  event.CanVeto() ? files_->forgetUnsavedWork() : files_->keepUnsavedWorkQuietly();
  wxConfigBase::Get()->Write("shade", paper_->isShading());
  analyses_->storeSettings();
  saveSettings(*this);
  event.Skip();
}

// Each press of Escape undoes one thing, the most passing first.
void MainFrame::onKey(wxKeyEvent& event) {
  // A cell of the table that is being edited needs its own Escape.
  const bool isInCell = analyses_->IsDescendant(FindFocus()) && dynamic_cast<wxTextEntry*>(FindFocus()) != nullptr;
  if (event.GetKeyCode() != WXK_ESCAPE || isInCell) return event.Skip();
  if (paper_->cancelGesture()) return;
  say({});
  if (isComparing()) return setComparing(false);
  if (timeLine_.scenario()) return endTimeLine();
  if (FindFocus() != paper_) return paper_->SetFocus();
  if (session_.failed()) return endTimeLine();
  if (load() && (session_.selection().empty() || selectedNodes() == NodeIds{*load()})) turnTo({});
  session_.select({});
  paper_->highlight({});
}

}  // namespace rbd
