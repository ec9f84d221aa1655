#pragma once

#include <limits>
#include <string>
#include <vector>

#include "graph/project.h"
#include "gui/drawing/pages/passage.h"
#include "solvers/redundancy.h"
#include "solvers/uncertainty.h"

// The answers to a client's questions, for screen and paper alike. Each takes results that hold the figures named. One
// that doesn't apply is a hint of what to add, and one that wasn't found gives the reason.
namespace rbd {

inline constexpr std::size_t everyRow = std::numeric_limits<std::size_t>::max();

/// Loads, and EnergyNotSupplied if they have it. Its rows are `results.loads`.
Passage loadsPassage(const Project& project, const Diagram& diagram, const Results& results);
/// Its rows are the stages.
Passage redundancyPassage(const Diagram& diagram, const Redundancies& redundancies);

/// Like units as one, labelled "Chiller (3 units)".
std::vector<SinglePoint> foldedPoints(const std::vector<SinglePoint>& points);
/// The verdictFigures: whether it is fault tolerant and concurrently maintainable, and what stops it. `whatRunsOut` is
/// the exhaustionText().
Passage verdictPassage(const Results& results, const std::string& whatRunsOut);
/// SinglePoints. Its rows are foldedPoints(results.singlePoints).
Passage singlePointsPassage(const Diagram& diagram, const Results& results, std::size_t mostRows = everyRow);
/// NotMaintainable. Its rows are foldedPoints(results.notMaintainable).
Passage maintainabilityPassage(const Diagram& diagram, const Results& results, std::size_t mostRows = everyRow);

/// "Utility and Diesel".
std::string causeText(const OutageCause& cause);
/// OutageCauses. Its rows are `results.foldedCauses`.
Passage causesPassage(const Project& project, const Diagram& diagram, const Results& results,
                      std::size_t mostRows = everyRow);
/// OutageLengths.
Passage outageLengthsPassage(const Project& project, const Diagram& diagram, const Results& results);

/// BlackoutRisk, and what ends it. The curve is curveChart()'s BlackoutSurvival.
Passage blackoutPassage(const Project& project, const Diagram& diagram, const Results& results);
/// OutageCostPerYear and TotalCost. The payback is in the comparison.
Passage moneyPassage(const Project& project, const Diagram& diagram, const Results& results);

Passage percentilesPassage(const Project& project, const Diagram& diagram, const Spread& spread);
/// Its rows are `spread.tornado`. It is empty if there are none.
Passage tornadoPassage(const Spread& spread, std::size_t mostRows = everyRow);

}  // namespace rbd
