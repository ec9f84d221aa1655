#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "graph/words.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/pages/answers.h"
#include "gui/drawing/pages/derivation.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/window/analysis/analysis_pane.h"
#include "gui/window/analysis/analysis_views.h"
#include "gui/window/analysis/hints.h"

namespace rbd {
namespace {

Exhibit exhibitOf(Derivation derivation) {
  if (!derivation.remark.empty()) return messageExhibit(derivation.remark);
  const auto shown = std::make_shared<const Derivation>(std::move(derivation));
  return {tr("Copy as a picture"),
          [shown](Extent room, const Theme& theme) { return derivationStrips(*shown, room.width, theme); },
          {{tr("Copy the working as text"), [shown] { return derivationText(*shown); }},
           {tr("Copy the working as LaTeX"), [shown] { return derivationLatex(*shown); }},
           {tr("Copy the formula as text"), [shown] { return shown->reduction.formula.text; }},
           {tr("Copy the formula as LaTeX"), [shown] { return shown->reduction.formula.latex; }}}};
}

class FiguresPane : public AnalysisPane {
 public:
  FiguresPane(wxWindow* parent, Workspace& workspace) : AnalysisPane(parent, workspace) {
    addTopics({{"all", tr("All figures"), tr("Each is exact where that is practical")},
               {"loads", tr("Loads and redundancy"), tr("The figures of each load, and what the ratings can spare")},
               {"simulated", tr("By simulation"), tr("All figures again, as a check by another method")},
               {"formula", tr("Formula for Kg"), tr("The reduction step by step")},
               {"formula-r", tr("Formula for R"), tr("The reduction step by step, without repair")}});
    left_ = addView();
    right_ = addView();
  }

 private:
  void update() override {
    if (topic() == "loads") return updateLoads();
    useViews(1);
    topic().starts_with("formula") ? updateFormula(topic() == "formula") : updateFigures(topic() == "simulated");
  }

  void updateFigures(bool bySimulation) {
    const Premises premises{.simulate = bySimulation ? Simulate::Always : Simulate::WhereNeeded};
    workInSteps([this, solved = solved(), id = workspace_.diagram().id, premises, goesOn = workspace_.mayLookClosely()](
                    const Progress& progress, const ShowStage& show) {
      Solution& solution = solved.solutionOf(id, premises);
      const std::vector<Figure> all = singleFigures(solved.project(), id);
      Results known;
      const auto look = [&](std::span<const Figure> figures, const Precision& precision) {
        if (!sharpen(known, solution, figures, precision, progress)) return;
        const Exhibit table = tableExhibit(explainedFigureTable(known, all, solved.project().currency),
                                           tr("Copy the table as a picture"), tr("Copy the table"));
        show(hasAll(known, all) ? Stage::Whole : Stage::Partial, [this, table] { left_->show({table}); });
      };
      // The figures from new, with repair, couple redundant items and may take much longer than the main ones.
      for (const Precision& precision : {firstLook, Precision{}}) {
        look(mainFigures(), precision);
        look(all, precision);
      }
      if (goesOn) look(mainFigures(), closeLook);
    });
  }

  void updateFormula(bool ofKg) {
    const std::string scope = workspace_.load() ? tr("This is for the whole, and not for one load.") : "";
    work([this, project = workspace_.project(), id = workspace_.diagram().id, ofKg, scope](const Progress& progress) {
      Working working = workingOf(project, id, progress);
      return [this, scope, exhibit = exhibitOf(std::move(ofKg ? working.kg : working.reliability))] {
        left_->show({remarkExhibit(scope), exhibit});
      };
    });
  }

  void updateLoads() {
    workInSteps([this, solved = workspace_.solved(), id = workspace_.diagram().id,
                 goesOn = workspace_.mayLookClosely()](const Progress& progress, const ShowStage& show) {
      Solution& solution = solved.solutionOf(id);
      const Project& project = solved.project();
      show(Stage::Partial, [this, found = redundanciesOf(project, id)] { showRedundancy(found); });
      if (!applies(project, id, Figure::Loads))
        return show(Stage::Whole, [this] { left_->show({hintFor(workspace_, Figure::Loads)}); });
      std::vector figures{Figure::Loads};
      if (applies(project, id, Figure::EnergyNotSupplied)) figures.push_back(Figure::EnergyNotSupplied);
      Results known;
      const auto look = [&](const Precision& precision) {
        if (sharpen(known, solution, figures, precision, progress) && hasAll(known, figures))
          show(Stage::Whole, [this, known] { showLoads(known); });
      };
      look(firstLook);
      look({});
      if (goesOn) look(closeLook);
    });
  }

  void showLoads(const Results& results) {
    Exhibit exhibit = passageExhibit(loadsPassage(workspace_.project(), workspace_.diagram(), results));
    for (const LoadFigures& load : results.loads) exhibit.rowNames.push_back(load.load.text());
    exhibit.onChoose = [this, loads = results.loads](std::optional<std::size_t> row) {
      workspace_.turnTo(row ? std::optional(loads.at(*row).load) : std::nullopt);
    };
    left_->show({exhibit});
    if (workspace_.load()) left_->setChoice(workspace_.load()->text());
  }

  void showRedundancy(const Redundancies& redundancies) {
    const Passage passage = redundancyPassage(workspace_.diagram(), redundancies);
    if (passage.isHint && !applies(workspace_.project(), workspace_.diagram().id, Figure::EnergyNotSupplied)) {
      return right_->show({hintExhibit(std::get<Paragraph>(passage.contents.front()).text, tr("Edit the load"),
                                       [this] { editLoad(workspace_); })});
    }
    Exhibit exhibit = passageExhibit(passage);
    for (const RatedStage& stage : redundancies.stages) exhibit.rowNames.push_back(stage.blocks.front().text());
    exhibit.onChoose = [this, stages = redundancies.stages](std::optional<std::size_t> row) {
      workspace_.highlight(row ? stages.at(*row).blocks : std::vector<NodeId>());
    };
    right_->show({exhibit});
  }

  ExhibitView* left_;
  ExhibitView* right_;
};

}  // namespace

Pane* makeFiguresPane(wxWindow* parent, Workspace& workspace) { return new FiguresPane(parent, workspace); }

}  // namespace rbd
