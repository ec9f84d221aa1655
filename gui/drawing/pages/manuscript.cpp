#include "gui/drawing/pages/manuscript.h"

#include <algorithm>
#include <iterator>

#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/words.h"
#include "gui/drawing/charts/curve_chart.h"
#include "gui/drawing/pages/chapters.h"
#include "gui/drawing/pages/model_text.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/drawing/rate_unit.h"
#include "gui/drawing/sub_diagrams.h"

namespace rbd {
namespace {

using Breadth = Passage::Breadth;

struct Extras {
  bool curves = true;
  bool spreads = true;
};

/// A design that is down too seldom to mean anything would squeeze the others against the axis, and has only its
/// legend.
std::vector<Chart> meaningfulCurves(const SolvedProject& solved, const std::vector<Contender>& contenders,
                                    const Progress& progress) {
  std::vector<DiagramId> ids;
  std::vector<std::size_t> looks;
  std::vector<Series> leftOut;
  for (std::size_t look = 0; look < contenders.size(); ++look) {
    const Study& study = contenders[look].study;
    if (isBeyondMeaning(study.results)) {
      leftOut.push_back({.name = study.name, .look = look, .remark = tr("not plotted: below any meaning")});
    } else {
      ids.push_back(study.id);
      looks.push_back(look);
    }
  }
  std::vector<Chart> charts = comparedCurves(solved, ids, progress);
  for (Chart& chart : charts) {
    for (Series& series : chart.series) series.look = looks[series.look];
    chart.series.insert(chart.series.end(), leftOut.begin(), leftOut.end());
    std::ranges::sort(chart.series, {}, &Series::look);
  }
  return charts;
}

/// As few comparisons as hold them all, each with the same baseline.
std::vector<Comparison> comparisonsOf(const SolvedProject& solved, const std::vector<Study>& studies, Extras extras,
                                      const Progress& progress) {
  if (studies.empty()) return {};
  std::vector<std::vector<Study>> groups(1);
  for (const Study& study : studies) {
    if (groups.back().size() == mostCompared) groups.push_back({studies.front()});
    groups.back().push_back(study);
  }
  std::vector<Comparison> comparisons;
  for (std::vector<Study>& group : groups) {
    const Progress own = stepOf(progress, comparisons.size(), groups.size());
    std::vector<DiagramId> ids;
    std::ranges::transform(group, std::back_inserter(ids), &Study::id);
    Comparison& comparison = comparisons.emplace_back(compareStudies(solved.project(), std::move(group)));
    if (extras.curves) comparison.curves = meaningfulCurves(solved, comparison.contenders, stepOf(own, 0, 2));
    if (extras.spreads) comparison.spreads = comparedSpreads(solved, ids, stepOf(own, 1, 2));
  }
  return comparisons;
}

Chapter comparisonChapter(const Comparison& comparison, bool mustShowDrawings) {
  Chapter chapter{.title = withScope(tr("Comparison"), comparison.contenders.front().study),
                  .subject = tr("Comparison")};
  chapter.add(printedDrawings(comparison, mustShowDrawings));
  chapter.add(comparisonPassage(comparison));
  for (Passage& bars : barPassages(comparison)) chapter.add(std::move(bars));
  return chapter;
}

void addCharts(Chapter& chapter, const Comparison& comparison) {
  std::vector<Chart> charts = comparison.curves;
  std::ranges::move(costCharts(comparison), std::back_inserter(charts));
  std::erase_if(charts, [](const Chart& chart) {
    return std::ranges::all_of(chart.series, [](const Series& each) { return each.samples.empty(); });
  });
  for (Chart& chart : charts) chapter.add({.contents = {std::move(chart)}, .breadth = Breadth::Half});
}

std::vector<std::string> notesSharedBy(const std::vector<const Diagram*>& designs) {
  if (designs.size() < 2) return {};
  std::vector<std::string> shared = notesOf(*designs.front());
  for (const Diagram* design : designs) {
    const std::vector<std::string> own = notesOf(*design);
    std::erase_if(shared, [&](const std::string& note) { return std::ranges::count(own, note) == 0; });
  }
  return shared;
}

class StudyWriter {
 public:
  explicit StudyWriter(const SolvedProject& solved)
      : solved_(solved), project_(printedProject(solved.project())), ids_(structuresOf(project_)) {
    for (const DiagramId& id : ids_) designs_.push_back(findDiagram(project_, id));
  }

  Manuscript write(const Progress& progress) && {
    using enum StudySection;
    const bool hasFindings = has(Summary) || has(WeakSpots);
    studies_ = studiesOf(solved_, ids_, hasFindings ? ids_ : std::vector<DiagramId>{}, {}, stepOf(progress, 0, 3));
    comparisons_ =
        comparisonsOf(solved_, studies_, {has(Curves), hasFindings || has(Comparison)}, stepOf(progress, 1, 3));
    if (has(Summary) && !studies_.empty()) manuscript_.summary = summaryChapter(project_, comparisons_);
    manuscript_.wantsContents = has(Contents);
    if (has(Comparison) && studies_.size() > 1) {
      for (const rbd::Comparison& comparison : comparisons_) add(comparisonChapter(comparison, false));
    }
    if (has(Curves) && !isOneSheet()) addCurves();
    if (has(Designs)) addDesigns(stepOf(progress, 2, 3));
    if (has(WeakSpots)) addWeakSpots();
    if (has(BlockData)) addData();
    if (has(Assumptions) && !designs_.empty() && !isOneSheet()) addAssumptions();
    if (!manuscript_.summary && manuscript_.chapters.empty())
      throw Refusal(tr("The sections that are chosen leave nothing to print."));
    return std::move(manuscript_);
  }

 private:
  bool has(StudySection section) const { return !project_.page.sectionsLeftOut.contains(section); }
  bool isOneSheet() const { return designs_.size() == 1 && has(StudySection::Designs); }

  void add(Chapter chapter) {
    if (chapter.drawing || !chapter.passages.empty()) manuscript_.chapters.push_back(std::move(chapter));
  }

  void addCurves() {
    for (const Comparison& comparison : comparisons_) {
      Chapter chapter{.title = withScope(tr("Charts"), studies_.front()), .subject = tr("Charts")};
      addCharts(chapter, comparison);
      add(std::move(chapter));
    }
  }

  void addDesigns(const Progress& progress) {
    SheetScope scope{
        .figuresAreCompared = studies_.size() > 1 && has(StudySection::Comparison),
        .withAssumptions = isOneSheet() && has(StudySection::Assumptions),
        .withSources = !has(StudySection::BlockData),
        .withPlannedWork = !has(StudySection::BlockData),
        .notesLeftOut = has(StudySection::Assumptions) ? notesSharedBy(designs_) : std::vector<std::string>{}};
    if (isOneSheet()) {
      Chapter charts;
      addCharts(charts, comparisons_.front());
      scope.charts = std::move(charts.passages);
    }
    for (const Study& study : studies_) add(sheetChapter(project_, study, scope));
    std::vector<DiagramId> others;
    for (const Diagram& diagram : project_.diagrams) {
      if (std::ranges::count(ids_, diagram.id) > 0) continue;
      if (ids_.empty() || hasBlocks(project_, diagram.id)) others.push_back(diagram.id);
    }
    const std::vector<Study> parts = briefStudiesOf(solved_, others, progress);
    if (!ids_.empty()) return add(subDiagramsChapter(project_, parts));
    for (const Study& study : parts) add(sheetChapter(project_, study));
  }

  void addWeakSpots() {
    const WeakSpotScope scope{.withVerdicts = std::ranges::any_of(studies_, speaksOfVerdicts),
                              .spreadsAreCompared = studies_.size() > 1 && has(StudySection::Comparison)};
    for (Chapter& chapter : weakSpotChapters(project_, comparisons_, scope)) add(std::move(chapter));
  }

  void addData() {
    std::vector<const Diagram*> all;
    all.reserve(project_.diagrams.size());
    for (const Diagram& diagram : project_.diagrams) all.push_back(&diagram);
    Chapter data{.title = tr("Block data"), .subject = tr("Block data")};
    if (Table table = blockDataTable(project_, all); !table.rows.empty())
      data.add({.contents = {std::move(table)}, .breadth = Breadth::Page});
    add(std::move(data));
    Chapter work{.title = tr("Planned work"), .subject = tr("Planned work")};
    for (Passage& passage : plannedWorkPassages(project_, designs_)) work.add(std::move(passage));
    add(std::move(work));
  }

  void addAssumptions() {
    Chapter chapter{.title = tr("Assumptions"), .subject = tr("Assumptions")};
    chapter.add({.contents = {Bullets{assumptionsOf(project_, designs_)}}});
    if (const auto notes = notesSharedBy(designs_); !notes.empty()) chapter.add({tr("Notes"), {Bullets{notes}}});
    add(std::move(chapter));
  }

  const SolvedProject& solved_;
  Project project_;
  std::vector<DiagramId> ids_;
  std::vector<const Diagram*> designs_;
  std::vector<Study> studies_;
  std::vector<Comparison> comparisons_;
  Manuscript manuscript_;
};

}  // namespace

void Chapter::add(Passage passage) {
  if (!passage.isHint && !passage.contents.empty()) passages.push_back(std::move(passage));
}

Project printedProject(const Project& project) {
  Project printed = withAllNamed(project);
  printed.page.rateUnit = printedRateUnit(project);
  return printed;
}

Manuscript sheetManuscript(const SolvedProject& solved, const DiagramId& diagram, const Progress& progress) {
  const Study study = studyOf(solved, diagram, progress);
  return {.chapters = {sheetChapter(printedProject(solved.project()), study)}};
}

Manuscript comparisonManuscript(const SolvedProject& solved, const std::vector<DiagramId>& diagrams,
                                const Progress& progress) {
  if (diagrams.empty()) throw Refusal(tr("There are no diagrams to compare."));
  const std::vector<Study> studies = studiesOf(solved, diagrams, {}, {}, stepOf(progress, 0, 2));
  Manuscript manuscript;
  for (const Comparison& comparison : comparisonsOf(solved, studies, {}, stepOf(progress, 1, 2)))
    addCharts(manuscript.chapters.emplace_back(comparisonChapter(comparison, true)), comparison);
  return manuscript;
}

Manuscript studyManuscript(const SolvedProject& solved, const Progress& progress) {
  if (solved.project().diagrams.empty()) throw Refusal(tr("The project has no diagram."));
  return StudyWriter(solved).write(progress);
}

}  // namespace rbd
