#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "gui/drawing/charts/chart.h"
#include "gui/drawing/pages/study.h"

// Results as tables and phrases, for screen and paper alike.
namespace rbd {

/// For a spreadsheet: with all its digits, and its interval.
FullNumber inFull(const Answer& answer);
std::set<Method> methodsIn(const Results& results);
/// With its interval.
Answer scaled(Answer answer, double factor);
void addSentence(std::string& text, const std::string& sentence);

/// Where there is no room for an interval, “≈” says that the answer has one.
std::string markedIfInexact(const std::string& text, const Answer& answer);
/// "30 %", "≈ 12 %", "≤ 2 %".
std::string shareText(const Answer& share);
/// "Detector (12 units)". “12 × Detector” is kept for how many of them fail.
std::string likeUnitsText(const std::string& label, int units);
std::string costText(double cost);
std::string withCurrency(const std::string& amount, const std::string& currency);

/// Whether the unavailability is so small that only what the model leaves out could matter.
bool isBeyondMeaning(const Results& results);
std::string beyondMeaningRemark();
/// The figure for large type or a sentence. Where it is beyond meaning, that is said in its place.
std::string headlineText(const Results& results, Figure figure, const std::string& currency = {});
/// The same, marked if it is inexact.
std::string briefText(const Results& results, Figure figure, const std::string& currency = {});

/// With the mission time, if that is given and the figure is over it.
Cell figureLabelCell(Figure figure, double missionHours = 0);
/// With the interval, if it has one.
Cell figureCell(const Results& results, Figure figure, const std::string& currency = {});
Cell verdictCell(const Results& results, const Requirement& requirement);

/// Figure, value and method.
Table figureTable(const Results& results, std::span<const Figure> figures, const std::string& currency = {});
/// The same with each figure's remark, such as why it has no value, and its definition.
Table explainedFigureTable(const Results& results, std::span<const Figure> figures, const std::string& currency = {});

}  // namespace rbd
