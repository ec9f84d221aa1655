#pragma once

#include <string>

#include "gui/drawing/pages/comparison.h"
#include "solvers/design/improve.h"
#include "solvers/design/sweep.h"

// What Improve, Sweep and the view of the money say.
namespace rbd {

/// A row for each, in their order. A saving of money comes with its payback.
Table improvementTable(const Improvements& improvements, Saving saving, const std::string& currency);
/// What goes below that table once it is whole.
std::string improvementRemark(const Improvements& improvements, Saving saving);
std::string planText(const Plan& plan, const std::string& currency);

/// A value of the parameter, in the unit that the parameter was typed in.
std::string parameterText(const Project& project, const Parameter& parameter, double value);
std::string justMetText(const Project& project, const Parameter& parameter, const JustMet& found);
/// Puts the horizontal axis of a sweep over a rate into that unit too.
Chart inTypedUnit(Chart sweep, const Project& project, const Parameter& parameter);

/// Each design's total cost, and its payback against the baseline.
Passage paybackPassage(const Comparison& comparison);

}  // namespace rbd
