#include "gui/window/analysis/analyses.h"

#include <wx/config.h>
#include <wx/sizer.h>
#include <wx/splitter.h>

#include <algorithm>
#include <utility>

#include "graph/words.h"
#include "gui/editing/live_findings.h"
#include "gui/window/analysis/analysis_views.h"
#include "gui/window/analysis/block_table.h"
#include "gui/window/analysis/list_panes.h"
#include "gui/window/analysis/scope_chip.h"
#include "gui/window/widgets/tab_strip.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

constexpr std::string_view startPage = "examples";
constexpr int leastHeight = 90;
constexpr int usualHeight = 246;

}  // namespace

Analyses::Analyses(wxSplitterWindow& splitter, wxWindow& above, Shell& shell, FileKeeper& files)
    : wxPanel(&splitter),
      splitter_(splitter),
      above_(above),
      shell_(shell),
      usual_(fromWx(wxConfigBase::Get()->Read("analysis", "curves"))),
      height_(static_cast<int>(wxConfigBase::Get()->ReadLong("analysis-height", 0))) {
  addPages(files);
  if (std::ranges::count(pages_, usual_, &Page::name) == 0) usual_ = "curves";
  tabs_ = new TabStrip(this, [this] {
    std::vector<TabStrip::Tab> tabs;
    for (const Page& page : pages_) {
      const std::string label =
          page.name == "problems" ? tr("Problems ({})", shell_.findings().problems().size()) : page.label;
      tabs.push_back(
          {"pane:" + page.name, label, [this, &page] { shell_.attempt([&] { open(page.name); }); }, &page == current_});
    }
    return tabs;
  });
  SetSizer(new wxBoxSizer(wxVERTICAL));
  scope_ = new ScopeChip(this, shell);
  auto* row = new wxBoxSizer(wxHORIZONTAL);
  row->Add(tabs_, wxSizerFlags(1).Expand());
  row->Add(scope_, wxSizerFlags().Expand());
  GetSizer()->Add(row, wxSizerFlags().Expand());
  SetMinSize(FromDIP(wxSize(100, leastHeight)));

  splitter.SetSashGravity(1);
  splitter.SetMinimumPaneSize(FromDIP(leastHeight));
  splitter.SplitHorizontally(&above, this);
  splitter.Bind(wxEVT_SIZE, [this](wxSizeEvent& event) {
    CallAfter([this] { restoreHeight(); });
    event.Skip();
  });
  splitter.Bind(wxEVT_SPLITTER_SASH_POS_CHANGING, [this](wxSplitterEvent& event) {
    if (splitter_.HasCapture()) height_ = ToDIP(splitter_.GetClientSize().y - event.GetSashPosition());
  });
  open(startPage);
  if (!wxConfigBase::Get()->ReadBool("analysis-shown", true)) toggle();
}

void Analyses::addPages(FileKeeper& files) {
  const auto add = [this](const char* name, const std::string& label, auto make) {
    pages_.push_back({name, label, [this, make] { return make(this, shell_); }});
  };
  add("examples", tr("Start"),
      [&files](wxWindow* parent, Shell& shell) { return makeStartPane(parent, shell, files); });
  add("curves", tr("Curves"), makeCurvesPane);
  add("figures", tr("Figures"), makeFiguresPane);
  add("weak-spots", tr("Weak spots"), makeWeakSpotsPane);
  add("improve", tr("Improve"), makeImprovePane);
  add("sweep", tr("Sweep"), makeSweepPane);
  add("risks", tr("Risks"), makeRisksPane);
  add("table", tr("Blocks"), makeBlockTablePane);
  add("problems", tr("Problems"), makeProblemsPane);
}

void Analyses::restoreHeight() {
  const int total = splitter_.GetClientSize().y;
  const int height = FromDIP(height_ > 0 ? height_ : usualHeight);
  if (splitter_.IsSplit()) splitter_.SetSashPosition(std::max(total - height, FromDIP(leastHeight)));
}

void Analyses::open(std::string_view name) {
  if (!IsShown()) toggle();
  const std::size_t slash = name.find('/');
  const auto found = std::ranges::find(pages_, name.substr(0, slash), &Page::name);
  if (current_) current_->pane->Hide();
  current_ = found == pages_.end() ? &pages_.front() : &*found;
  if (current_->name != startPage) usual_ = current_->name;
  if (!current_->pane) {
    current_->pane = current_->make();
    current_->pane->Hide();
    current_->pane->SetMinSize(FromDIP(wxSize(100, 40)));
    GetSizer()->Add(current_->pane, wxSizerFlags(1).Expand());
  }
  if (slash != std::string_view::npos) current_->pane->chooseTopic(name.substr(slash + 1));
  current_->pane->Show();
  Layout();
  current_->pane->refresh();
  tabs_->Refresh();
}

void Analyses::beginProject() {
  wasBlank_ = true;
  if (IsShown() && shell_.diagram().nodes.empty()) open(startPage);
}

void Analyses::refresh() {
  tabs_->Refresh();
  if (!IsShown()) return;
  // The start page gives way once there is something to analyse.
  const bool isBlank = shell_.diagram().nodes.empty();
  const bool hasBegun = std::exchange(wasBlank_, isBlank) && !isBlank;
  if (hasBegun && current_->name == startPage) return open(usual_);
  current_->pane->refresh();
}

void Analyses::showProblems() {
  tabs_->Refresh();
  if (current_->name == "problems") current_->pane->refresh();
}

void Analyses::showScope() { scope_->refresh(); }

void Analyses::toggle() {
  if (splitter_.IsSplit()) {
    splitter_.Unsplit(this);
    return;
  }
  Show();
  splitter_.SplitHorizontally(&above_, this);
  restoreHeight();
  refresh();
}

void Analyses::focusPane() { current_->pane->SetFocus(); }

void Analyses::storeSettings() const {
  wxConfigBase& config = *wxConfigBase::Get();
  config.Write("analysis", toWx(usual_));
  config.Write("analysis-height", height_);
  config.Write("analysis-shown", IsShown());
}

}  // namespace rbd
