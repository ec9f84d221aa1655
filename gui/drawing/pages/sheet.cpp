#include <algorithm>
#include <iterator>

#include "fileformat/figure_text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/pages/answers.h"
#include "gui/drawing/pages/chapters.h"
#include "gui/drawing/pages/model_text.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/drawing/pages/tiles.h"
#include "solvers/requirements.h"

namespace rbd {
namespace {

std::vector<Figure> headlineFigures(const Study& study) {
  if (isJudgedWithoutRepair(study)) return {Figure::Reliability, Figure::Mttf};
  if (!study.results.figures.contains(Figure::UnreliabilityWithRepair)) return {Figure::Kg, Figure::DowntimePerYear};
  return {Figure::Kg, Figure::UnreliabilityWithRepair, Figure::DowntimePerYear};
}

Passage headline(const Study& study) {
  if (!study.failure.empty()) return {tr("This diagram has no figures"), {Paragraph{study.failure}}};
  Passage passage;
  for (const Figure figure : headlineFigures(study)) {
    const std::string text = headlineText(study.results, figure);
    const bool isNumber = text == figureCell(study.results, figure).text;
    passage.contents.emplace_back(LargeFigure{figureLabelCell(figure, study.missionHours).text, text,
                                              isNumber ? methodAndIntervalText(study.results, figure) : "",
                                              passage.contents.empty()});
  }
  return passage;
}

std::string gistOf(const Study& study) {
  if (!study.failure.empty()) return {};
  std::string text;
  for (const Figure figure : headlineFigures(study)) {
    const std::string label = figure == Figure::Kg ? tr("Kg") : figureLabelCell(figure, study.missionHours).text;
    text += (text.empty() ? "" : "  ·  ") + label + " " + briefText(study.results, figure);
  }
  if (study.requirements.empty()) return text;
  const bool meetsAll =
      std::ranges::all_of(study.requirements, [&](const Requirement& each) { return meets(study.results, each); });
  return text + "  ·  " + (meetsAll ? tr("Requirements met") : tr("Requirements not met"));
}

Passage requirementPassage(const Study& study) {
  Table table;
  for (const Requirement& requirement : study.requirements)
    table.rows.push_back({{requirementText(requirement, study.currency)}, verdictCell(study.results, requirement)});
  return table.rows.empty() ? Passage{} : Passage{tr("Requirements"), {table}};
}

Passage figurePassage(const Study& study) {
  if (!study.failure.empty()) return {};
  const std::vector<Figure> large = headlineFigures(study);
  Table table;
  for (const Figure figure : study.figures) {
    const Method method = answerOf(study.results, figure).method;
    if (std::ranges::count(large, figure) > 0 || !isListed(study, figure)) continue;
    Cell value = figureCell(study.results, figure, study.currency);
    const bool isSecondary = study.withRepair && isWithoutRepair(figure);
    value.tone = isSecondary ? Tone::Soft : Tone::Strong;
    value.detail = method == Method::None                     ? ""
                   : isExact(answerOf(study.results, figure)) ? tr("exact")
                                                              : briefMethodText(study.results, figure);
    table.rows.push_back({figureLabelCell(figure, study.missionHours), value});
    if (isSecondary) table.rows.back()[0].tone = Tone::Soft;
  }
  if (study.cost) table.rows.push_back({{tr("Cost")}, {totalCostText(study), Tone::Strong, unpricedText(study)}});
  return {tr("Figures"), {table, Paragraph{meaningOfIntervals(methodsIn(study.results)), Tone::Soft}}};
}

Passage listed(const std::string& heading, const std::vector<std::string>& lines) {
  return lines.empty() ? Passage{} : Passage{heading, {Bullets{lines}}};
}

std::vector<std::string> cautionsOf(const Study& study) {
  std::vector<std::string> lines;
  if (isBeyondMeaning(study.results)) lines.push_back(beyondMeaningRemark());
  for (const Figure figure : study.figures) {
    if (figure == Figure::TotalCost && study.cost && !study.unpriced.empty()) continue;
    const std::string& remark = answerOf(study.results, figure).remark;
    if (!remark.empty() && std::ranges::count(lines, remark) == 0) lines.push_back(remark);
  }
  if (study.cost && !study.unpriced.empty()) lines.push_back(tr("The cost leaves out {}.", listText(study.unpriced)));
  std::ranges::move(warningLines(study), std::back_inserter(lines));
  return lines;
}

/// What the small print in the blocks means, if they have any.
std::string keyToBlockData(const Project& project, const Diagram& diagram) {
  bool hasRates = false;
  forEachNode(diagram, [&](const Node& node) { hasRates = hasRates || node.behaves<Ageing>(); });
  if (!hasRates || !project.page.showBlockData) return {};
  std::string key = tr("In a block: failure rate or life · mean repair time.");
  if (project.page.rateUnit == RateUnit::Fit) addSentence(key, tr("FIT is failures in 10⁹ h."));
  if (project.page.rateUnit == RateUnit::Fpmh) addSentence(key, tr("FPMH is failures in 10⁶ h."));
  return key;
}

/// Single points are marked only where they are the exception.
Marks marksOf(const Project& project, const Study& study) {
  Marks marks{.blockData = project.page.showBlockData};
  for (const LoadFigures& load : study.results.loads)
    marks.loadKg[load.load] = answerText(load.kg, Measure::NearOne, &load.unavailability);
  for (const auto& [block, redundancy] : study.redundancies.blocks) marks.redundancy[block] = textOf(redundancy);
  if (!study.isSite) return marks;
  for (const SinglePoint& point : study.results.singlePoints)
    marks.singlePoints.try_emplace(point.node, point.hoursToOutage);
  return marks;
}

std::string sheetKeyTo(const Marks& marks, const Project& project, const Diagram& diagram) {
  std::string key = keyToBlockData(project, diagram);
  if (!marks.singlePoints.empty())
    addSentence(key, tr("“Single” marks a single point of failure, with any time until the outage."));
  return key;
}

}  // namespace

Chapter sheetChapter(const Project& project, const Study& study, const SheetScope& scope) {
  const Diagram& diagram = *findDiagram(project, study.id);
  const Marks marks = marksOf(project, study);
  Chapter chapter{.title = withScope(study.name, study),
                  .subject = withScope(study.name, study),
                  .drawing = Chapter::Drawing{study.scene, marks, sheetKeyTo(marks, project, diagram), gistOf(study)}};
  const auto addCompared = [&](Passage passage) {
    passage.isRepeated = scope.figuresAreCompared && study.failure.empty();
    chapter.add(std::move(passage));
  };
  addCompared(headline(study));
  addCompared(requirementPassage(study));
  addCompared(listed(tr("Take note"), cautionsOf(study)));
  addCompared(figurePassage(study));
  if (study.failure.empty()) {
    Passage loads = loadsPassage(project, diagram, study.results);
    loads.isRepeated = scope.figuresAreCompared && study.results.loads.size() <= mostComparedLoads;
    chapter.add(std::move(loads));
    chapter.add(redundancyPassage(diagram, study.redundancies));
  }
  if (scope.withAssumptions) chapter.add(listed(tr("Assumptions"), assumptionsOf(project, {&diagram})));
  std::vector<std::string> notes = notesOf(diagram);
  std::erase_if(notes, [&](const std::string& note) { return std::ranges::count(scope.notesLeftOut, note) > 0; });
  notes.insert(notes.begin(), study.notesSetAside.begin(), study.notesSetAside.end());
  if (scope.withSources) std::ranges::move(sourcesOf(diagram), std::back_inserter(notes));
  chapter.add(listed(scope.withSources ? tr("Notes and sources") : tr("Notes"), notes));
  for (Passage& balance : energyBalances(diagram)) chapter.add(std::move(balance));
  for (const Passage& chart : scope.charts) chapter.add(chart);
  for (Passage& states : statePassages(project, study)) chapter.add(std::move(states));
  if (scope.withPlannedWork) {
    for (Passage& passage : plannedWorkPassages(project, {&diagram})) {
      if (passage.heading.empty()) passage.heading = tr("Planned work");
      chapter.add(std::move(passage));
    }
  }
  return chapter;
}

Chapter subDiagramsChapter(const Project& project, const std::vector<Study>& studies) {
  Chapter chapter{.title = tr("Sub-diagrams"), .subject = tr("Sub-diagrams")};
  for (const Study& study : studies) {
    const Marks marks{.blockData = project.page.showBlockData};
    const std::string figures = study.failure.empty() ? gistOf(study) : study.failure;
    const auto layOut = [scene = study.scene, marks](Extent room, const Theme&) {
      constexpr double largestScale = 0.85;
      return readableDrawing(scene, marks, room, largestScale);
    };
    chapter.add({study.name,
                 {Illustration{layOut, frameOf(*study.scene).width * readableScale}, Paragraph{figures, Tone::Soft},
                  Bullets{notesOf(*findDiagram(project, study.id))}},
                 Passage::Breadth::Half});
  }
  for (const Study& study : studies) {
    for (Passage& balance : energyBalances(*findDiagram(project, study.id))) chapter.add(std::move(balance));
    for (Passage& states : statePassages(project, study)) chapter.add(std::move(states));
  }
  return chapter;
}

}  // namespace rbd
