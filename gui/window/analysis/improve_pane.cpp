#include <wx/button.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fileformat/figure_text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/sub_diagrams.h"
#include "gui/editing/advice.h"
#include "gui/window/analysis/analysis_pane.h"
#include "gui/window/analysis/analysis_views.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

constexpr std::size_t mostChanges = 200;
constexpr std::size_t mostParameters = 500;

class ImprovePane : public AnalysisPane {
 public:
  ImprovePane(wxWindow* parent, Workspace& workspace) : AnalysisPane(parent, workspace) {
    addTopics({{"downtime", tr("By downtime"), tr("Single changes, ranked by the downtime that they save")},
               {"savings", tr("By money"), tr("Single changes, ranked by the outage costs that they save")},
               {"just-met", tr("Where it is just met"), tr("How far one number may go before a requirement fails")}});
    meet_ = addButton(tr("Meet the requirement"), [this] { workspace_.attempt([this] { meet(); }); });
    meet_->SetName("meet");
    left_ = addView();
    right_ = addView();
  }

 private:
  std::vector<Requirement> requirements() const { return requirementsOf(workspace_.project(), workspace_.diagram()); }

  std::string requirementsText() const {
    std::string text;
    for (const Requirement& requirement : requirements())
      text += (text.empty() ? "" : "; ") + requirementText(requirement, workspace_.project().currency);
    return text;
  }

  void update() override {
    planJob_.cancel();
    labelButton();
    if (topic() == "just-met") return updateJustMet();
    useViews(1);
    if (topic() == "downtime") return rank(Saving::Downtime);
    if (!showsHintFor(Figure::OutageCostPerYear)) rank(Saving::OutageCost);
  }

  void rank(Saving saving) {
    workInSteps([this, solved = solved(), id = workspace_.diagram().id, saving](const Progress& progress,
                                                                                const ShowStage& show) {
      const auto showSoFar = [&](const Improvements& found) {
        if (!found.empty()) show(Stage::Partial, [=, this] { showRanking(found, saving, tr("Trying changes…")); });
      };
      show(Stage::Whole, [this, saving, all = improvementsOf(solved.solutionOf(id), progress, showSoFar, saving)] {
        showRanking(all, saving, improvementRemark(all, saving));
      });
    });
  }

  void showRanking(Improvements found, Saving saving, const std::string& remark) {
    if (found.empty()) return left_->show({messageExhibit(remark)});
    found.resize(std::min(found.size(), mostChanges));
    Exhibit table = tableExhibit(improvementTable(found, saving, workspace_.project().currency),
                                 tr("Copy the table as a picture"), tr("Copy the table"));
    std::vector<Change> changes;
    for (const Improvement& one : found) {
      table.rowNames.push_back(one.change.description);
      changes.push_back(one.change);
    }
    table.onChoose = [this, changes](std::optional<std::size_t> row) {
      workspace_.highlight(row ? nodesOf(changes.at(*row), workspace_.diagram()) : std::vector<NodeId>());
    };
    table.button = {tr("Apply"), [this, changes](std::size_t row) {
                      const Change& change = changes.at(row);
                      workspace_.commit(change.description,
                                        withChange(workspace_.project(), workspace_.diagram().id, change));
                    }};
    left_->show({table, remarkExhibit(remark)});
  }

  void updateJustMet() {
    if (requirements().empty()) {
      return showAlone(hintExhibit(tr("Set a requirement to see how far each number may go before it fails."),
                                   tr("Set a requirement…"), [this] { workspace_.run("requirements"); }));
    }
    std::vector<Parameter> all = parametersOf(workspace_.project(), workspace_.diagram().id);
    all.resize(std::min(all.size(), mostParameters));
    auto chosen = std::ranges::find_if(all, [&](const Parameter& one) { return one.id == parameter_; });
    // The mission time comes first, and is the least telling.
    if (chosen == all.end()) chosen = all.begin() + (all.size() > 1 ? 1 : 0);
    const std::string heading = tr("For the whole to meet {}", requirementsText());
    work([this, project = workspace_.project(), id = workspace_.diagram().id, wanted = requirements(),
          parameter = *chosen, heading](const Progress& progress) {
      const std::string text = justMetText(project, parameter, justMet(project, id, parameter, wanted, progress));
      return
          [this, passage = Passage{parameter.label, {Paragraph{text, Tone::Strong}, Paragraph{heading, Tone::Soft}}}] {
            right_->show({passageExhibit(passage)});
          };
    });
    if (hasBlocks(workspace_.project(), workspace_.diagram().id)) listParameters(all, *chosen);
  }

  void listParameters(const std::vector<Parameter>& all, const Parameter& chosen) {
    Table table;
    std::vector<std::string> names;
    for (const Parameter& one : all) {
      table.rows.push_back({Cell{one.label}, Cell{parameterText(workspace_.project(), one, one.value), Tone::Soft}});
      names.push_back(one.label);
    }
    Exhibit list = tableExhibit(std::move(table), tr("Copy the parameters as a picture"), tr("Copy the parameters"));
    list.rowNames = std::move(names);
    list.onChoose = [this, all](std::optional<std::size_t> row) {
      if (row) parameter_ = all.at(*row).id;
      refresh();
    };
    left_->show({list});
    left_->setChoice(chosen.label);
  }

  void labelButton() {
    const std::string label = planJob_.isBusy()        ? tr("Stop the search")
                              : requirements().empty() ? tr("Set a requirement…")
                                                       : tr("Meet the requirement");
    meet_->SetToolTip(toWx(tr("Finds the cheapest changes with which the whole meets its requirements.") + "\n" +
                           requirementsText()));
    if (meet_->GetLabel() == toWx(label)) return;
    meet_->SetLabel(toWx(label));
    Layout();
  }

  void meet() {
    if (planJob_.isBusy()) {
      planJob_.cancel();
      return labelButton();
    }
    if (requirements().empty()) return workspace_.run("requirements");
    const auto end = [this](const std::string& outcome) {
      labelButton();
      workspace_.say(outcome);
    };
    planJob_.start(
        [this, end, project = workspace_.project(), id = workspace_.diagram().id,
         wanted = requirements()](const Progress& progress) {
          return [this, end, plan = cheapestPlan(project, id, wanted, progress)] {
            if (!plan) return end(tr("The search found no set of these changes that meets the requirement."));
            if (plan->changes.empty()) return end(tr("The requirement is met already."));
            labelButton();
            workspace_.attempt([&] { open(*plan); });
          };
        },
        end, [this](double share) { workspace_.say(tr("Searching… {:.0f} %", 100 * share)); });
    labelButton();
  }

  void open(const Plan& plan) {
    Project project = workspace_.project();
    const DiagramId original = workspace_.diagram().id;
    const DiagramId variant = addVariant(project, original, plan);
    std::string note;
    for (const Change& change : plan.changes) note += "• " + change.description + "\n";
    findDiagram(project, variant)->notes.push_back({note + planText(plan, project.currency)});
    workspace_.commit(tr("Meet the requirement"), std::move(project));
    workspace_.showComparison({original, variant});
    workspace_.say(planText(plan, workspace_.project().currency));
  }

  // Out of sight it would miss the edits that outdate its plan.
  bool Show(bool show) override {
    if (!show) planJob_.cancel();
    return AnalysisPane::Show(show);
  }

  wxButton* meet_;
  ExhibitView* left_;
  ExhibitView* right_;
  std::optional<ParameterId> parameter_;
  LatestJob planJob_{onMainThread};
};

}  // namespace

Pane* makeImprovePane(wxWindow* parent, Workspace& workspace) { return new ImprovePane(parent, workspace); }

}  // namespace rbd
