#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "graph/words.h"
#include "gui/drawing/charts/curve_chart.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/pages/answers.h"
#include "gui/editing/advice.h"
#include "gui/window/analysis/analysis_pane.h"
#include "gui/window/analysis/analysis_views.h"

namespace rbd {
namespace {

class RisksPane : public AnalysisPane {
 public:
  RisksPane(wxWindow* parent, Workspace& workspace) : AnalysisPane(parent, workspace) {
    addTopics({{"blackout", tr("Blackout"), tr("Is a long loss of the supply survived, and what ends it?")},
               {"money", tr("Money"), tr("What do the outages cost, and which design pays back?")},
               {"doubt", tr("How sure"), tr("How sure are the figures, and which data matter most?")}});
    left_ = addView();
    right_ = addView();
  }

 private:
  void update() override {
    if (topic() == "blackout") return updateBlackout();
    topic() == "money" ? updateMoney() : updateDoubt();
  }

  void updateBlackout() {
    if (showsHintFor(Figure::BlackoutRisk)) return;
    workInSteps([this, solved = solved(), scoped = scoper(), diagram = workspace_.diagram(),
                 goesOn = workspace_.mayLookClosely()](const Progress& progress, const ShowStage& show) {
      Solution& solution = solved.solutionOf(diagram.id);
      constexpr std::array risk{Figure::BlackoutRisk};
      Results known;
      const auto look = [&](const Precision& precision, Stage stage) {
        if (!sharpen(known, solution, risk, precision, progress) || !hasAll(known, risk)) return;
        show(stage, [this, shown = passageExhibit(blackoutPassage(solved.project(), diagram, known))] {
          left_->show({shown});
        });
      };
      look(firstLook, Stage::Partial);
      look({}, Stage::Partial);
      const Chart survival = curveChart(solved, {diagram.id}, CurveKind::BlackoutSurvival, {}, {}, progress);
      show(Stage::Whole, [this, shown = chartExhibit(scoped(survival))] { right_->show({shown}); });
      if (goesOn) look(closeLook, Stage::Whole);
    });
  }

  void updateMoney() {
    if (showsHintFor(Figure::OutageCostPerYear)) return;
    std::vector<DiagramId> designs = workspace_.compared();
    std::erase_if(designs, [&](const DiagramId& id) { return !applies(workspace_.project(), id, Figure::TotalCost); });
    workInSteps([this, solved = solved(), diagram = workspace_.diagram(), designs,
                 goesOn = workspace_.mayLookClosely()](const Progress& progress, const ShowStage& show) {
      constexpr std::array costs{Figure::OutageCostPerYear, Figure::TotalCost};
      Results known;
      const auto look = [&](const Precision& precision) {
        if (sharpen(known, solved.solutionOf(diagram.id), costs, precision, progress) && hasAll(known, costs)) {
          show(Stage::Partial, [this, shown = passageExhibit(moneyPassage(solved.project(), diagram, known))] {
            left_->show({shown});
          });
        }
        if (designs.size() < 2) return show(Stage::Whole, [this] { offerVariant(); });
        const Comparison all = compareStudies(solved.project(), studiesOf(solved, designs, {}, precision, progress));
        show(Stage::Whole,
             [this, shown = passageExhibit(paybackPassage(all), tr("Payback"))] { right_->show({shown}); });
      };
      look(firstLook);
      look({});
      if (goesOn) look(closeLook);
    });
  }

  void offerVariant() {
    right_->show({hintExhibit(tr("Add a second design, with its costs, to get its payback."), tr("Make a variant"),
                              [this] { workspace_.run("variant"); })});
  }

  void updateDoubt() {
    if (showsHintFor(Figure::UnavailabilityPercentiles)) return;
    work([this, solved = solved(), id = workspace_.diagram().id](const Progress& progress) {
      return [this, spread = spreadOf(solved.solutionOf(id), {}, progress)] { showSpread(spread); };
    });
  }

  void showSpread(const Spread& spread) {
    constexpr std::size_t mostBars = 30;
    left_->show({passageExhibit(percentilesPassage(workspace_.project(), workspace_.diagram(), spread))});
    const Passage passage = tornadoPassage(spread, mostBars);
    if (passage.isHint) return right_->show({});
    Exhibit tornado = passageExhibit(passage);
    for (const TornadoRow& row : spread.tornado) tornado.rowNames.push_back(row.label);
    tornado.onChoose = [this, rows = spread.tornado](std::optional<std::size_t> row) {
      workspace_.highlight(row ? rows.at(*row).nodes : std::vector<NodeId>());
    };
    right_->show({tornado});
  }

  ExhibitView* left_;
  ExhibitView* right_;
};

}  // namespace

Pane* makeRisksPane(wxWindow* parent, Workspace& workspace) { return new RisksPane(parent, workspace); }

}  // namespace rbd
