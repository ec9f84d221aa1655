#include <wx/checkbox.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fileformat/figure_text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/answers.h"
#include "gui/drawing/pages/reserves.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/drawing/pages/weak_spots.h"
#include "gui/window/analysis/analysis_pane.h"
#include "gui/window/analysis/analysis_views.h"
#include "solvers/verdicts.h"

namespace rbd {
namespace {

constexpr std::size_t mostRows = 100;

class WeakSpotsPane : public AnalysisPane {
 public:
  WeakSpotsPane(wxWindow* parent, Workspace& workspace) : AnalysisPane(parent, workspace) {
    addTopics({{"causes", tr("Causes"), tr("What causes the downtime? Click a cause to see it play.")},
               {"points", tr("Single points"), tr("What takes it down alone, and what can't be serviced live?")},
               {"shares", tr("Shares"), tr("Each item's share of the downtime, and its Birnbaum importance")},
               {"cuts", tr("Cut sets"), tr(infoOf(Figure::CutSets).definition)}});
    marks_ = addCheck(tr("Mark single points on the drawing"), false);
    marks_->Bind(wxEVT_CHECKBOX, [this](wxCommandEvent&) { workspace_.run("mark-points"); });
    left_ = addView();
    right_ = addView();
  }

 private:
  void update() override {
    marks_->SetValue(workspace_.marksWeakPoints());
    if (topic() == "causes") return updateCauses();
    if (topic() == "points") return updatePoints();
    topic() == "shares" ? updateShares() : updateCutSets();
  }

  /// A chosen row plays its scenario on the drawing.
  Exhibit playable(const Passage& passage, std::vector<Scenario> scenarios) {
    Exhibit exhibit = passageExhibit(passage);
    for (const Scenario& scenario : scenarios) exhibit.rowNames.push_back(scenario.title);
    exhibit.onChoose = [this, scenarios = std::move(scenarios)](std::optional<std::size_t> row) {
      workspace_.play(row ? std::optional(scenarios.at(*row)) : std::nullopt);
    };
    return exhibit;
  }

  /// A chosen row has its nodes marked on the drawing.
  Exhibit marking(Exhibit exhibit, std::vector<std::vector<NodeId>> nodes) {
    exhibit.onChoose = [this, nodes = std::move(nodes)](std::optional<std::size_t> row) {
      workspace_.highlight(row ? nodes.at(*row) : std::vector<NodeId>());
    };
    return exhibit;
  }

  void updateCauses() {
    if (showsHintFor(Figure::OutageCauses)) return;
    workInSteps(
        [this, solved = solved(), id = workspace_.diagram().id](const Progress& progress, const ShowStage& show) {
          Solution& solution = solved.solutionOf(id);
          constexpr std::array causes{Figure::OutageCauses};
          constexpr std::array lengths{Figure::OutageLengths};
          Results known;
          for (const Precision& precision : {firstLook, Precision{}}) {
            const auto stage = [&] { return known.figures.size() == 2 ? Stage::Whole : Stage::Partial; };
            if (sharpen(known, solution, causes, precision, progress) && hasAll(known, causes))
              show(stage(), [this, known] { showCauses(known); });
            if (!sharpen(known, solution, lengths, precision, progress) || !hasAll(known, lengths)) continue;
            show(stage(), [this, known] {
              right_->show({passageExhibit(outageLengthsPassage(workspace_.project(), workspace_.diagram(), known))});
            });
          }
        });
  }

  void showCauses(const Results& results) {
    std::vector<Scenario> scenarios;
    scenarios.reserve(results.foldedCauses.size());
    for (const OutageCause& cause : results.foldedCauses)
      scenarios.push_back({causeText(cause), cause.items, cause.nodes});
    const Passage passage = causesPassage(workspace_.project(), workspace_.diagram(), results, mostRows);
    left_->show({playable(passage, std::move(scenarios))});
  }

  static std::vector<Exhaustion> exhaustionsIn(const SolvedProject& solved, const DiagramId& id,
                                               const Results& points) {
    return exhaustionsOf(solved.project(), *findDiagram(solved.project(), id), points);
  }

  void updatePoints() {
    work([this, solved = solved(), id = workspace_.diagram().id](const Progress& progress) {
      const Results results = solved.solutionOf(id).figures(verdictFigures, {}, progress);
      return [this, results, why = exhaustionText(exhaustionsIn(solved, id, results))] { showPoints(results, why); };
    });
  }

  void showPoints(const Results& results, const std::string& whatRunsOut) {
    const Diagram& diagram = workspace_.diagram();
    std::vector<Scenario> failures;
    for (const SinglePoint& point : foldedPoints(results.singlePoints))
      failures.push_back({point.label, {point.item}, {point.node}});
    Exhibit work = passageExhibit(maintainabilityPassage(diagram, results, mostRows));
    std::vector<std::vector<NodeId>> nodes;
    for (const SinglePoint& point : foldedPoints(results.notMaintainable)) {
      work.rowNames.push_back("work:" + point.item.text());
      nodes.push_back({point.node});
    }
    left_->show({passageExhibit(verdictPassage(results, whatRunsOut), tr("Verdict"))});
    right_->show({playable(singlePointsPassage(diagram, results, mostRows), std::move(failures)),
                  marking(std::move(work), std::move(nodes))});
  }

  void updateShares() {
    workInSteps([this, solved = solved(), id = workspace_.diagram().id, goesOn = workspace_.mayLookClosely()](
                    const Progress& progress, const ShowStage& show) {
      Solution& solution = solved.solutionOf(id);
      Results spots;
      const auto look = [&](const Precision& precision, bool mayBeEmpty) {
        spots = solution.weakSpots(precision, progress);
        if (spots.weakSpots.empty() && !mayBeEmpty) return;
        show(Stage::Whole, [this, spots] {
          left_->show({itemsExhibit(spots, Figure::Criticality)});
          right_->show({itemsExhibit(spots, Figure::Birnbaum)});
        });
      };
      look(firstLook, false);
      if (spots.weakSpots.empty() || !isExact(answerOf(spots, Figure::Criticality))) look({}, true);
      if (goesOn && answerOf(spots, Figure::Criticality).method == Method::Simulation) look(closeLook, true);
    });
  }

  Exhibit itemsExhibit(const Results& results, Figure by) {
    const std::vector<Importance> items = rankedItems(results, by);
    if (by == Figure::Birnbaum && !items.empty() && !hasBirnbaum(items)) {
      return messageExhibit(
          tr("There is no Birnbaum importance for this diagram: it would take a solution of its own for each item."));
    }
    std::vector<Bar> bars = importanceBars(items, by);
    bars.resize(std::min(bars.size(), mostRows));
    const Answer& whole = answerOf(results, Figure::Criticality);
    std::string title = tr(infoOf(by).label);
    if (whole.method != Method::None && !isExact(whole)) title = tr("{} ({})", title, methodText(whole.method));
    if (bars.size() < items.size()) title = tr("{}: the largest {} of {}", title, bars.size(), items.size());
    Exhibit exhibit = passageExhibit({title,
                                      {BarList{bars}, Paragraph{importanceRemark(results, by), Tone::Soft},
                                       Paragraph{tr(infoOf(by).definition), Tone::Soft}}},
                                     tr(infoOf(by).label));
    exhibit.texts.front().make = [items] { return Passage{.contents = {importanceTable(items)}}; };
    std::vector<std::vector<NodeId>> nodes;
    for (std::size_t row = 0; row < bars.size(); ++row) {
      exhibit.rowNames.push_back(items[row].item.text());
      nodes.push_back({items[row].node});
    }
    return marking(std::move(exhibit), std::move(nodes));
  }

  void updateCutSets() {
    useViews(1);
    workInSteps(
        [this, solved = solved(), id = workspace_.diagram().id](const Progress& progress, const ShowStage& show) {
          Solution& solution = solved.solutionOf(id);
          const Results cuts = solution.cutSets(mostRows, progress);
          const std::string missing =
              missingCutSetsText(exhaustionsIn(solved, id, solution.figures(verdictFigures, {}, progress)), cuts);
          for (const Precision& precision : {firstLook, Precision{}}) {
            std::string remark = missing;
            addSentence(remark, cutSetRemark(cuts, solution.weakSpots(precision, progress)));
            show(Stage::Whole, [this, cuts, remark] { showCutSets(cuts, remark); });
          }
        });
  }

  void showCutSets(const Results& cuts, const std::string& remark) {
    Exhibit table = tableExhibit(cutSetTable(cuts), tr("Copy the cut sets as a picture"), tr("Copy the cut sets"));
    std::vector<std::vector<NodeId>> nodes;
    for (const CutSet& cut : cuts.cutSets) {
      table.rowNames.push_back(std::to_string(nodes.size() + 1));
      nodes.push_back(cut.nodes);
    }
    left_->show({remarkExhibit(remark), marking(std::move(table), std::move(nodes))});
  }

  wxCheckBox* marks_;
  ExhibitView* left_;
  ExhibitView* right_;
};

}  // namespace

Pane* makeWeakSpotsPane(wxWindow* parent, Workspace& workspace) { return new WeakSpotsPane(parent, workspace); }

}  // namespace rbd
