#include "gui/window/main_frame.h"

#include <wx/config.h>
#include <wx/display.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/splitter.h>
#include <wx/textentry.h>

#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/window/analysis/analyses.h"
#include "gui/window/analysis/compare_pane.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/menus.h"
#include "gui/window/panels/inspector.h"
#include "gui/window/panels/palette.h"
#include "gui/window/panels/paper_view.h"
#include "gui/window/panels/results_view.h"
#include "gui/window/panels/status_line.h"
#include "gui/window/panels/toolbar.h"
#include "gui/window/pickers.h"
#include "gui/window/probe.h"
#include "gui/window/widgets/tab_strip.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

std::string standingHint(const Session& session) {
  const Selection& selection = session.selection();
  if (session.failed()) return tr("Click a block, or select it and press Space, to fail it. The file doesn't change.");
  if (selection.nodes.size() > 1)
    return tr(
        "Drop a part above or below the selection to put it in parallel with all of it, or make the selection series, "
        "parallel, standby or k of n.");
  if (!selection.links.empty())
    return tr("Drag an end of the wire to attach it elsewhere. Press S to put a part on it.");
  return tr(
      "Drop a part on a wire for series, above or below a block for parallel, on a block for standby. To go round "
      "several blocks, select them first.");
}

wxSize wantedSize() {
  const wxConfigBase& config = *wxConfigBase::Get();
  return {static_cast<int>(config.ReadLong("width", 1400)), static_cast<int>(config.ReadLong("height", 850))};
}

wxSize startingSize() {
  wxSize size = wantedSize();
  const wxSize roomForFrame(10, 70);
  size.DecTo(wxDisplay().GetClientArea().GetSize() - roomForFrame);
  return size;
}

}  // namespace

MainFrame::MainFrame()
    : wxFrame(nullptr, wxID_ANY, "PowerRBD"),
      results_(onMainThread,
               [this] {
                 resultsView_->Refresh();
                 paper_->Refresh();
               }),
      actions_(*this),
      files_(std::make_unique<FileKeeper>(*this, session_)) {
  createPanels();
  layOutPanels();
  installMenuBar(*this);
  restoreSettings();

  session_.onChange = [this](Changed change) { follow(change); };
  paper_->onInsertRequest = [this](const Placement& where) { attempt([&] { pickAndInsert(*this, where); }); };

  root_->Bind(wxEVT_CHAR_HOOK, [this](wxKeyEvent& event) {
    // A cell of the table that is being edited needs its own Escape.
    const bool isInCell = analyses_->IsDescendant(FindFocus()) && dynamic_cast<wxTextEntry*>(FindFocus()) != nullptr;
    if (event.GetKeyCode() != WXK_ESCAPE || isInCell) return event.Skip();
    onEscape();
  });
  Bind(wxEVT_CLOSE_WINDOW, [this](wxCloseEvent& event) {
    attempt([] {});
    if (event.CanVeto() && !files_->mayDiscard()) return event.Veto();
    if (event.CanVeto()) files_->forgetUnsavedWork();
    storeSettings();
    event.Skip();
  });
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
  paper_ = new PaperView(splitter_, *this);
  analyses_ = new Analyses(*splitter_, *paper_, *this);
  palette_ = new Palette(root_, *this, *paper_);
  createDiagramTabs();
  comparison_ = new ComparePane(root_, *this);
  comparison_->Hide();
  side_ = new wxPanel(root_);
  resultsView_ = new ResultsView(side_, *this);
  inspector_ = new Inspector(side_, *this);
  status_ = new StatusLine(root_, [this] {
    return isComparing() ? tr("Ctrl+P prints this comparison. The report adds a sheet for each diagram.")
                         : standingHint(session_);
  });
}

void MainFrame::createDiagramTabs() {
  tabs_ = new TabStrip(root_, [this] {
    const std::vector<DiagramId> top = topDiagrams(project());
    std::vector<TabStrip::Tab> tabs;
    for (const Diagram& each : project().diagrams) {
      const bool isPart = std::ranges::count(top, each.id) == 0;
      tabs.push_back({"tab:" + labelOf(each), labelOf(each), [this, id = each.id] { attempt([&] { show(id, {}); }); },
                      each.id == diagram().id && !isComparing(), isPart ? "sub-diagram" : "", labelOf(each)});
    }
    tabs.push_back({.name = "add-tab",
                    .label = "+",
                    .onClick = [this] { run("new-diagram"); },
                    .tip = tr("New diagram"),
                    .isPinned = true});
    if (isComparing() || top.size() > 1) {
      tabs.push_back({"compare-tab", tr("Compare"), [this] { attempt([this] { setComparing(true); }); }, isComparing(),
                      "compare", "", true});
    }
    return tabs;
  });
  tabs_->onContextMenu = [this] { showContextMenu("tab"); };
  tabs_->onDoubleClick = [this] { CallAfter([this] { run("rename-diagram"); }); };
}

void MainFrame::layOutPanels() {
  const auto stack = [](int direction, std::initializer_list<std::pair<wxWindow*, int>> parts) {
    auto* sizer = new wxBoxSizer(direction);
    for (const auto& [window, share] : parts) sizer->Add(window, wxSizerFlags(share).Expand());
    return sizer;
  };
  side_->SetSizer(stack(wxVERTICAL, {{resultsView_, 0}, {inspector_, 1}}));
  side_->SetMinSize({312, 100});
  side_->SetMaxSize({312, -1});
  splitter_->SetMinSize({200, 200});
  comparison_->SetMinSize({200, 200});
  wxSizer* middle = stack(wxHORIZONTAL, {{palette_, 0}});
  middle->Add(stack(wxVERTICAL, {{tabs_, 0}, {splitter_, 1}, {comparison_, 1}}), wxSizerFlags(1).Expand());
  middle->Add(side_, wxSizerFlags().Expand());
  wxSizer* all = stack(wxVERTICAL, {{toolbar_, 0}});
  all->Add(middle, wxSizerFlags(1).Expand());
  all->Add(status_, wxSizerFlags().Expand());
  root_->SetSizer(all);
  SetMinSize({900, 560});
}

void MainFrame::restoreSettings() {
  const wxConfigBase& config = *wxConfigBase::Get();

  SetClientSize(startingSize());
  if (config.ReadBool("maximised", wantedSize().x > startingSize().x)) Maximize();
  paper_->setShading(config.ReadBool("shade", true));
}

void MainFrame::storeSettings() const {
  wxConfigBase& config = *wxConfigBase::Get();
  config.Write("maximised", IsMaximized());
  if (!IsMaximized()) {
    config.Write("width", GetClientSize().x);
    config.Write("height", GetClientSize().y);
  }
  config.Write("shade", paper_->isShading());
  config.Write("theme", static_cast<int>(chosenTheme()));
  analyses_->storeSettings();
  config.Flush();
}

void MainFrame::follow(Changed change) {
  if (change >= Changed::Tab) setComparing(false);
  if (change == Changed::Project) {
    comparison_->compare({});
    analyses_->beginProject();
  }
  if (change >= Changed::Model) {
    results_.follow(session_);
    palette_->refresh();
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
  hint({});
  try {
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

void MainFrame::hint(const std::string& text) { status_->say(text); }

void MainFrame::say(const std::string& message) { status_->say(message); }

void MainFrame::showContextMenu(std::string_view menu) { popUpMenu(*this, menu); }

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

void MainFrame::highlight(const std::vector<NodeId>& nodes) { paper_->highlight(nodes); }

void MainFrame::showComparison(const std::vector<DiagramId>& diagrams) {
  comparison_->compare(diagrams);
  setComparing(true);
}

bool MainFrame::isComparing() const { return comparison_->IsShown(); }

std::vector<DiagramId> MainFrame::compared() const { return comparison_->compared(); }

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

// Each press undoes one thing, the most passing first.
void MainFrame::onEscape() {
  if (paper_->cancelGesture()) return;
  hint({});
  if (isComparing()) return setComparing(false);
  if (FindFocus() != paper_) return paper_->SetFocus();
  if (session_.failed()) return session_.setFailed(std::nullopt);
  session_.select({});
  paper_->highlight({});
}

}  // namespace rbd
