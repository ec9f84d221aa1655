#include <wx/checkbox.h>
#include <wx/choice.h>
#include <wx/textctrl.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/charts/curve_chart.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/pages/comparison.h"
#include "gui/window/analysis/analysis_pane.h"
#include "gui/window/analysis/analysis_views.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

class CurvesPane : public AnalysisPane {
 public:
  CurvesPane(wxWindow* parent, Workspace& workspace) : AnalysisPane(parent, workspace) {
    std::vector<std::string> titles;
    std::ranges::transform(kinds, std::back_inserter(titles), curveTitle);
    kind_ = addChoice("", tr("The curve to plot, from new"), titles);
    kind_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
      isChosen_ = true;
      event.Skip();
    });
    span_ = addField(tr("over"), tr("The span of time, such as 30 d or 10 y. Leave it empty to have one chosen."), 100);
    span_->SetHint(toWx(tr("automatic")));
    others_ = addCheck(tr("With the other diagrams"), true);
    view_ = addView();
  }

 private:
  static constexpr std::array kinds{CurveKind::OutageChance,   CurveKind::Reliability, CurveKind::Availability,
                                    CurveKind::Unavailability, CurveKind::Hazard,      CurveKind::ExpectedOutages,
                                    CurveKind::OutageDensity};

  static double spanIn(const std::string& text) {
    if (trimmed(text).empty()) return 0;
    const double hours = parseDuration(asTyped(text)).hours();
    if (!(hours >= 1e-9 && hours <= 1e30)) throw Refusal(tr("“{}” is too short or too long a span to plot.", text));
    return hours;
  }

  /// In the project's order, so that a diagram keeps its colour from tab to tab.
  std::vector<DiagramId> plotted() const {
    const DiagramId& current = workspace_.diagram().id;
    std::vector<DiagramId> diagrams = topDiagrams(workspace_.project());
    if (!others_->GetValue() || std::ranges::count(diagrams, current) == 0) return {current};
    diagrams.resize(std::min(diagrams.size(), mostCompared));
    if (std::ranges::count(diagrams, current) == 0) diagrams.back() = current;
    return diagrams;
  }

  void update() override {
    if (!isChosen_) {
      const CurveKind leading = leadingCurve(workspace_.project(), workspace_.diagram().id);
      kind_->SetSelection(static_cast<int>(std::ranges::find(kinds, leading) - kinds.begin()));
    }
    const double span = read(*span_, spanIn);
    workInSteps([this, solved = solved(), scoped = scoper(), diagrams = plotted(),
                 kind = kinds.at(kind_->GetSelection()), current = workspace_.diagram().id,
                 span](const Progress& progress, const ShowStage& show) {
      const double hours = span > 0 ? span : tellingSpan(solved, {current}, kind, progress);
      const auto showChart = [&](Stage stage, Chart chart) {
        show(stage, [this, exhibit = chartExhibit(scoped(std::move(chart)))] { view_->show({exhibit}); });
      };
      const auto isMissing = [](const Series& each) { return each.samples.empty(); };
      Chart first = curveChart(solved, diagrams, kind, hours, firstLook, progress);
      const bool isWhole = std::ranges::none_of(first.series, isMissing);
      const auto hasRemark = [](const Series& each) { return !each.remark.empty(); };
      const bool isExact = isWhole && std::ranges::none_of(first.series, hasRemark);
      // What a first look can't give yet is left out.
      std::erase_if(first.series, isMissing);
      if (!first.series.empty()) showChart(isWhole ? Stage::Whole : Stage::Partial, std::move(first));
      if (!isExact) showChart(Stage::Whole, curveChart(solved, diagrams, kind, hours, {}, progress));
    });
  }

  wxChoice* kind_;
  wxTextCtrl* span_;
  wxCheckBox* others_;
  ExhibitView* view_;
  /// Until then, the curve is the one that says most about the diagram.
  bool isChosen_ = false;
};

}  // namespace

Pane* makeCurvesPane(wxWindow* parent, Workspace& workspace) { return new CurvesPane(parent, workspace); }

}  // namespace rbd
