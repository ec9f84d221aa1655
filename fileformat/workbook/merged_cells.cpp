#include "fileformat/workbook/merged_cells.h"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "fileformat/csv/rate_scale.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"

namespace rbd::workbook {
namespace {

constexpr std::size_t mostHeaderRows = 4;

bool isUnitCell(const std::string& cell) { return timeUnitNamed(cell) || rateScaleOf(cell); }

bool holdsNoData(const TableRow& row) {
  return std::ranges::none_of(row.cells,
                              [](const std::string& cell) { return startsWithDigit(cell) && !isUnitCell(cell); });
}

/// Whether the lower row's cells are headings under those of the upper one.
bool areOneHeader(const TableRow& upper, const TableRow& lower, const std::vector<Merge>& merges) {
  if (lower.line != upper.line + 1 || !holdsNoData(upper) || !holdsNoData(lower)) return false;
  bool spansHeadings = false;
  for (const auto& [first, last] : merges) {
    if (first.line > upper.line || last.line < upper.line || upper.cell(first.column).empty()) continue;
    if (last.line > upper.line) return true;
    spansHeadings = spansHeadings || (last.column > first.column && !lower.cell(first.column + 1).empty());
  }
  // A title spans headings too. But it stands alone in its row, or else they are whole without it.
  if (!spansHeadings || std::ranges::count_if(upper.cells, std::not_fn(&std::string::empty)) < 2) return false;
  std::set<std::string_view> seen;
  for (std::size_t column = 0; column < std::max(upper.cells.size(), lower.cells.size()); ++column) {
    const std::string_view below = lower.cell(column);
    if (below.empty() ? !upper.cell(column).empty() : !seen.insert(below).second) return true;
  }
  return false;
}

void fillAcross(TableRow& row, const TableRow& below, const std::vector<Merge>& merges) {
  for (const auto& [first, last] : merges) {
    if (first.line > row.line || last.line != row.line || row.cell(first.column).empty()) continue;
    for (std::size_t column = first.column + 1; column <= last.column && column < below.cells.size(); ++column) {
      if (!below.cells[column].empty()) row.set(column, row.cells[first.column], CellKind::Text);
    }
  }
}

/// "Times (years)" and "Times in years", as their words and their unit.
std::pair<std::string, std::string> splitOffUnit(const std::string& heading) {
  const bool isInBrackets = heading.ends_with(')') || heading.ends_with(']');
  const std::size_t mark = heading.find_last_of(isInBrackets ? "([" : " ");
  if (mark == heading.npos) return {heading, {}};
  const std::string unit = heading.substr(mark + 1, heading.size() - mark - (isInBrackets ? 2 : 1));
  if (!isUnitCell(unit)) return {heading, {}};
  return {std::string(trimmed(std::string_view(heading).substr(0, mark))), unit};
}

std::string joined(const std::string& upper, const std::string& lower, const IsHeading& isHeading) {
  if (upper.empty() || upper == lower) return lower;
  if (lower.empty()) return upper;
  if (isUnitCell(lower) && isHeading(upper)) return upper + " (" + lower + ')';
  const auto [words, unit] = splitOffUnit(upper);
  const std::string both = words + ' ' + lower;
  const bool addsUnit = !unit.empty() && splitOffUnit(lower).second.empty();
  return (isHeading(both) || isHeading(words) || !isHeading(lower) ? both : lower) +
         (addsUnit ? " (" + unit + ')' : "");
}

}  // namespace

bool fillDown(SheetCells& sheet) {
  std::size_t work = 0;
  for (const auto& [first, last] : sheet.merges) {
    const auto top = std::ranges::lower_bound(sheet.rows, first.line, {}, &TableRow::line);
    if (top == sheet.rows.end() || top->line != first.line || top->cell(first.column).empty()) continue;
    for (auto row = top + 1; row != sheet.rows.end() && row->line <= last.line; ++row) {
      const std::string& text = top->cells[first.column];
      work += 1 + first.column - std::min(first.column, row->cells.size()) + text.size() / sizeof(std::string);
      if (work > InputTable::mostCells) return false;
      row->set(first.column, text, top->kindOf(first.column));
    }
  }
  return true;
}

std::size_t joinHeader(SheetCells& sheet, std::size_t header, const IsHeading& isHeading) {
  std::vector<TableRow>& rows = sheet.rows;
  std::size_t top = header;
  std::size_t bottom = header;
  const auto joinsNext = [&](std::size_t row) {
    return bottom - top + 1 < mostHeaderRows && areOneHeader(rows[row], rows[row + 1], sheet.merges);
  };
  while (bottom + 1 < rows.size() && joinsNext(bottom)) ++bottom;
  while (top > 0 && joinsNext(top - 1)) --top;
  for (std::size_t row = bottom; row > top; --row) {
    TableRow& upper = rows[row - 1];
    fillAcross(upper, rows[row], sheet.merges);
    for (std::size_t column = 0; column < rows[row].cells.size(); ++column) {
      const std::string& lower = rows[row].cells[column];
      const std::string own(upper.cell(column));
      // A cell that is merged downwards is in the lower heading already.
      const bool isRepeated = !own.empty() && lower.starts_with(own + ' ');
      upper.set(column, isRepeated ? lower : joined(own, lower, isHeading), CellKind::Text);
    }
  }
  rows.erase(rows.begin() + top + 1, rows.begin() + bottom + 1);
  return top;
}

}  // namespace rbd::workbook
