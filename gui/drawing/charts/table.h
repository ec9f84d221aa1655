#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "gui/drawing/charts/strip.h"
#include "solvers/results.h"

namespace rbd {

/// `Best`, `Pass` and `Fail` put a sign before the text, so that they don't rest on colour.
enum class Tone { Plain, Soft, Strong, Best, Pass, Fail };

/// A number with all its digits. A time is in hours.
struct FullNumber {
  std::optional<double> value;
  std::optional<Interval> interval;
};

struct Cell {
  std::string text;
  Tone tone = Tone::Plain;
  /// Smaller, after the text or below it.
  std::string detail;
  /// What a spreadsheet gets in place of the text and its detail, unless it is empty or not finite.
  std::variant<std::string, FullNumber> copied;
};
using Row = std::vector<Cell>;

struct Table {
  /// None, or one for each column.
  std::vector<std::string> titles;
  std::vector<Row> rows;
  /// Its columns are like each other, so one that is too wide may be split.
  bool comparesColumns = false;
};

std::string signedText(const Cell& cell);
TextStyle styleOf(Tone tone, double size, const Theme& theme);

/// The titles, then a strip for each row. Text wraps and is never cut short, and no row is left alone.
Strips tableStrips(const Table& table, double width, const Theme& theme, double textSize = bodyTextSize);
/// As few tables, each with the first column and some of the others, as leave no number broken over two lines.
std::vector<Table> splitToFit(const Table& table, double width, double textSize);

struct TableColumns {
  std::vector<double> widths;
  bool hasDetailsBelow = false;
};
/// As tableStrips() sets them.
TableColumns tableColumnsOf(const Table& table, double width, double textSize);

/// The titles as a row in strong type, and then the others.
std::vector<Row> allRows(const Table& table);
/// Null unless the cell holds a finite one.
const FullNumber* numberIn(const Cell& cell);
/// For pasting into a spreadsheet, where no cell becomes a formula.
std::string tabSeparated(const Table& table, char decimalMark = '.');

}  // namespace rbd
