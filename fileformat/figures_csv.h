#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "graph/project.h"
#include "solvers/results.h"

// Figures for a spreadsheet, at full precision. No name can turn into a formula there.
namespace rbd {

struct SolvedDiagram {
  DiagramId id;
  std::string name;
  Results results;

  const std::string& label() const { return name.empty() ? id.text() : name; }
};

/// The main ones, and those that the diagram's loads and blackout give a meaning to.
std::vector<Figure> figuresToExport(const Diagram& diagram);

/// A row for each diagram and a column for each single-valued figure that any has, headed by its key. Figures
/// that aren't exact get columns for their intervals. A diagram with several loads is followed by a row for each.
std::string figuresCsv(std::span<const SolvedDiagram> diagrams);

/// For the clipboard: separated by tabs, with a row for each figure and a column for each diagram.
std::string figuresClipboardText(std::span<const SolvedDiagram> diagrams, char decimalMark = '.');

/// With all its digits, and empty if there is none.
std::string numberCell(std::optional<double> number, char decimalMark);

bool startsLikeFormula(std::string_view text);
/// Any text as one cell between such separators. What starts like a formula gets an apostrophe in front.
std::string textCell(std::string_view text, char separator);

/// Any table of texts for the clipboard.
std::string tabSeparated(const std::vector<std::vector<std::string>>& rows);

}  // namespace rbd
