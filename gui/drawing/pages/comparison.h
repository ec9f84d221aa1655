#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "gui/drawing/pages/passage.h"
#include "gui/drawing/pages/study.h"
#include "solvers/uncertainty.h"
#include "solvers/verdicts.h"

namespace rbd {

/// As many as have a look of their own in a chart.
inline constexpr std::size_t mostCompared = 8;
/// With more, the table has no row for each.
inline constexpr std::size_t mostComparedLoads = 8;

struct Contender {
  Study study;
  /// What differs from the baseline, on the drawing and in words.
  std::set<NodeId> marked;
  std::string summary;
  /// The first contender with the same unpriced blocks. Costs can be set against each other only where this agrees.
  std::size_t pricedLike = 0;
};

struct Comparison {
  /// The baseline comes first.
  std::vector<Contender> contenders;
  std::vector<Chart> curves;
  /// One for each contender, or none.
  std::vector<Spread> spreads;
};

/// The diagrams that have blocks and are no sub-diagram.
std::vector<DiagramId> structuresOf(const Project& project);

/// Leaves the curves and the spreads out, as they take longer.
Comparison compareStudies(const Project& project, std::vector<Study> studies);
std::vector<Chart> comparedCurves(const SolvedProject& solved, const std::vector<DiagramId>& diagrams,
                                  const Progress& progress = {});
/// None unless some of them have error factors.
std::vector<Spread> comparedSpreads(const SolvedProject& solved, const std::vector<DiagramId>& diagrams,
                                    const Progress& progress = {});

/// None for the baseline itself, or where their costs can't be set against each other.
std::optional<Payback> paybackAgainst(const Contender& contender, const Contender& baseline);

/// Whether costs are shown although some blocks have none.
bool leavesOutCosts(const Comparison& comparison);
/// Figures, cost and requirements, with the best of each row marked and ratios to the baseline.
Table comparisonTable(const Comparison& comparison);
/// That table with its key, and the warnings.
Passage comparisonPassage(const Comparison& comparison);

// The parts of the picture, for screen and paper. One with nothing to show has no strips.
/// The drawings keep to `room` unless that makes them too small to read; then they take up to `mostHeight`.
Strips comparedDrawings(const Comparison& comparison, Extent room, double mostHeight, const Theme& theme);
Strips comparedFigures(const Comparison& comparison, double width, const Theme& theme);
Strips comparedBars(const Comparison& comparison, double width, const Theme& theme);
std::vector<Passage> barPassages(const Comparison& comparison);
/// For paper. Unless they `mustBeShown`, drawings that no page holds readably give way to their differences in words.
Passage printedDrawings(const Comparison& comparison, bool mustBeShown);
Strips chartRows(const std::vector<Chart>& charts, double width, const Theme& theme);
/// Cost against downtime: none unless two diagrams have both, and the same unpriced blocks.
std::vector<Chart> costCharts(const Comparison& comparison);

}  // namespace rbd
