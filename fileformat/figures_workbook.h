#pragma once

#include <span>
#include <string>
#include <vector>

#include "fileformat/figures_csv.h"

namespace rbd {

/// A spreadsheet's format with three digits past the nines of a chance near 1, and at least three of any other number.
std::string numberFormatOf(double number, Measure measure);

/// Those of the CSV, with the loads and the causes of outages.
std::vector<Figure> figuresForWorkbook(const Diagram& diagram);

/// The bytes of an .xlsx file, with sheets of figures, loads, causes and block data. No name turns into a formula.
std::string figuresWorkbook(const Project& project, std::span<const SolvedDiagram> diagrams);

}  // namespace rbd
