#pragma once

#include <span>
#include <string>
#include <vector>

#include "gui/drawing/charts/chart.h"
#include "gui/drawing/pages/study.h"

// Results as tables and bars, for screen and paper alike.
namespace rbd {

/// All but those that are tables.
std::vector<Figure> singleFigures();

Cell figureLabelCell(Figure figure);
/// With the interval, if it has one.
Cell figureCell(const Results& results, Figure figure);
Cell verdictCell(const Results& results, const Requirement& requirement);
std::string costText(double cost);

/// Figure, value and method.
Table figureTable(const Results& results, std::span<const Figure> figures);
/// The same with each figure's remark, such as why it has no value, and its definition.
Table explainedFigureTable(const Results& results, std::span<const Figure> figures);

/// The items with the largest share of the downtime first.
std::vector<Importance> rankedItems(const Results& results, Figure by = Figure::Criticality);
std::vector<Bar> importanceBars(const std::vector<Importance>& items, Figure by);
/// The solver's remark, and what a share means if it isn't the criticality.
std::string importanceRemark(const Results& results, Figure by);
Table importanceTable(const std::vector<Importance>& items);

Table cutSetTable(const Results& results);
/// What the sets leave out. It goes above them.
std::string cutSetRemark(const Results& results);

}  // namespace rbd
