#include "gui/window/analysis/compare_pane.h"

#include <wx/menu.h>

#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/charts/curve_chart.h"
#include "gui/drawing/pages/comparison.h"
#include "gui/drawing/sub_diagrams.h"
#include "gui/window/widgets/controls.h"

namespace rbd {
namespace {

Exhibit chartsExhibit(const std::vector<Chart>& charts, const std::string& pictureLabel, const std::string& textLabel) {
  const auto values = [charts] { return Passage{.contents = {charts.begin(), charts.end()}}; };
  return {pictureLabel,
          [charts](Extent room, const Theme& theme) { return chartRows(charts, room.width, theme); },
          {{textLabel, values}}};
}

Exhibit dimmed(const std::vector<Chart>& charts) {
  return {.layOut = [charts](Extent room, const Theme& theme) {
    const Strip picture = stacked(chartRows(charts, room.width, theme));
    return Strips{{picture.height, [=](cairo_t* cairo, const Pointer&) {
                     paintStrip(cairo, picture, {});
                     fillBox(cairo, {0, 0, room.width, picture.height}, theme.paper.faded(0.68));
                   }}};
  }};
}

bool isAllExact(const Study& study) {
  return !study.failure.empty() ||
         std::ranges::all_of(study.figures, [&](Figure figure) { return isExact(answerOf(study.results, figure)); });
}

std::vector<Exhibit> figureExhibits(const std::shared_ptr<const Comparison>& comparison, const std::string& leftOut) {
  const auto drawings = [comparison, leftOut](Extent room, const Theme& theme) {
    Strips strips = paragraphs(leftOut, {.size = bodyTextSize, .colour = theme.ink, .maxWidth = room.width});
    if (!strips.empty()) strips.push_back(gap(4));
    const double left = room.height - heightOf(strips) - heightOf(comparedFigures(*comparison, room.width, theme)) - 20;
    append(strips, comparedDrawings(*comparison, {room.width, left}, std::max(0.85 * room.height, 420.0), theme));
    return strips;
  };
  return {{tr("Copy the drawings"), drawings, {}},
          {tr("Copy the table as a picture"),
           [comparison](Extent room, const Theme& theme) { return comparedFigures(*comparison, room.width, theme); },
           {{tr("Copy the table"), [comparison] { return Passage{.contents = {comparisonTable(*comparison)}}; }}}},
          {tr("Copy the bars"),
           [comparison](Extent room, const Theme& theme) { return comparedBars(*comparison, room.width, theme); },
           {}}};
}

}  // namespace

ComparePane::ComparePane(wxWindow* parent, Workspace& workspace)
    : AnalysisPane(parent, workspace),
      diagrams_(addButton(tr("Choose diagrams") + " ▾", [this] { offerDiagrams(); })),
      baselineChoice_(addChoice(tr("Baseline"), tr("The diagram that the others are set against"), {})),
      whole_(addButton(tr("Back to the whole"), [this] { workspace_.turnTo({}); })),
      view_(addView()) {
  whole_->SetName("whole");
  baselineChoice_->SetMinSize(FromDIP(wxSize(260, -1)));
  baselineChoice_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
    choice_.setBaseline(listed_.at(event.GetSelection()));
    refresh();
  });
}

void ComparePane::compare(const std::vector<DiagramId>& diagrams) {
  choice_.choose(workspace_.project(), diagrams);
  refresh();
}

std::vector<DiagramId> ComparePane::compared() const { return choice_.compared(workspace_.project()); }

void ComparePane::offerDiagrams() {
  const std::vector<DiagramId> shown = compared();
  wxMenu menu;
  for (const Diagram& diagram : workspace_.project().diagrams) {
    wxMenuItem* item = addMenuItem(menu, labelOf(diagram), [this, id = diagram.id] { toggle(id); }, wxITEM_CHECK);
    item->Check(std::ranges::count(shown, diagram.id) > 0);
    item->Enable(hasBlocks(workspace_.project(), diagram.id));
  }
  menu.AppendSeparator();
  addMenuItem(menu, tr("All but sub-diagrams"), [this] { compare({}); });
  PopupMenu(&menu, diagrams_->GetRect().GetBottomLeft());
}

void ComparePane::toggle(const DiagramId& diagram) {
  std::vector<DiagramId> diagrams = compared();
  if (std::erase(diagrams, diagram) == 0) diagrams.push_back(diagram);
  if (diagrams.size() < 2 || diagrams.size() > mostCompared) {
    return workspace_.say(tr("A comparison takes from two to {} diagrams.", mostCompared));
  }
  compare(diagrams);
}

void ComparePane::update() {
  const Project& project = workspace_.project();
  if (whole_->Show(workspace_.load().has_value())) Layout();
  listed_ = compared();
  std::vector<std::string> names;
  names.reserve(listed_.size());
  for (const DiagramId& id : listed_) names.push_back(labelOf(*findDiagram(project, id)));
  setItems(*baselineChoice_, names);
  if (!names.empty()) baselineChoice_->SetSelection(0);
  if (listed_.size() < 2) {
    return showMessage(
        tr("A comparison takes two or more diagrams that have blocks. Duplicate a diagram as a variant, change it, and "
           "come back here."));
  }
  workInSteps([this, solved = solved(), diagrams = listed_, goesOn = workspace_.mayLookClosely()](
                  const Progress& progress, const ShowStage& deliver) {
    Comparison comparison;
    const auto showNow = [&] {
      deliver(comparison.curves.empty() ? Stage::Partial : Stage::Whole,
              [this, now = std::make_shared<const Comparison>(comparison)] { show(now); });
    };
    bool isSettled = false;
    const auto look = [&](const Precision& precision) {
      if (isSettled) return;
      std::vector<Study> studies = studiesOf(solved, diagrams, {}, precision, progress);
      isSettled = std::ranges::all_of(studies, isAllExact);
      comparison.contenders = compareStudies(solved.project(), std::move(studies)).contenders;
      showNow();
    };
    look(firstLook);
    look({});
    comparison.curves = comparedCurves(solved, diagrams, progress);
    showNow();
    comparison.spreads = comparedSpreads(solved, diagrams, progress);
    if (!comparison.spreads.empty()) showNow();
    if (goesOn) look(closeLook);
  });
}

void ComparePane::show(const std::shared_ptr<const Comparison>& comparison) {
  std::vector<Exhibit> exhibits = figureExhibits(comparison, choice_.leftOutText(workspace_.project()));
  if (const std::optional<NodeId>& load = workspace_.load()) {
    const std::string scope = tr("All figures are for {} alone", nameAt(workspace_.diagram(), *load));
    const auto heading = [scope](Extent room, const Theme& theme) {
      return Strips{headingStrip(scope, room.width, theme)};
    };
    exhibits.insert(exhibits.begin(), {.layOut = heading, .message = scope});
  }
  if (comparison->curves.empty()) {
    exhibits.push_back(dimmed(lastCurves_));
  } else {
    lastCurves_ = comparison->curves;
    exhibits.push_back(chartsExhibit(lastCurves_, tr("Copy the curves"), tr("Copy the curves' values")));
  }
  if (const std::vector<Chart> costs = costCharts(*comparison); !costs.empty()) {
    exhibits.push_back(chartsExhibit(costs, tr("Copy cost against downtime"), tr("Copy the costs and downtimes")));
  }
  view_->show(std::move(exhibits));
}

}  // namespace rbd
