#include "fileformat/csv/table.h"

#include <algorithm>
#include <map>

#include "fileformat/text.h"
#include "graph/checks.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr std::string_view digitLetters = "0123456789";
constexpr std::size_t rowsSearchedForHeader = 50;

/// A comment, a ruled line, a fence of Markdown, or the Ctrl+Z that ends a file from DOS, as printable() leaves it.
bool isFiller(const TableRow& row) {
  return (row.width == 1 &&
          (row.cells[0].starts_with('#') || row.cells[0].starts_with("```") || row.cells[0] == "\ufffd")) ||
         std::ranges::all_of(row.cells, isBlank);
}

std::size_t leadingDigits(std::string_view cell) { return std::min(cell.find_first_not_of(digitLetters), cell.size()); }

std::string columnLetters(std::size_t column) {
  return (column < 26 ? "" : columnLetters(column / 26 - 1)) + static_cast<char>('A' + column % 26);
}

}  // namespace

void TableRow::set(std::size_t column, std::string text, CellKind kind) {
  if (column >= cells.size()) cells.resize(column + 1);
  kinds.resize(cells.size());
  cells[column] = std::move(text);
  kinds[column] = kind;
}

void refuseAt(const InputTable& table, std::size_t line, const std::string& cause, Setting setting) {
  if (table.sheets.empty()) refuseAt(table.fileName, line, cause, setting);
  const bool mayBeOtherSheet = setting == Setting::Columns && table.sheets.size() > 1;
  throw Unsettled(tr("{}, sheet {}, row {}: {}", table.fileName, inQuotes(table.sheet), line, trimmed(cause)) +
                      (mayBeOtherSheet ? ' ' + table.otherSheetsText() : ""),
                  setting);
}

void InputTable::refuse(const TableRow& row, std::size_t column, const std::string& cause, Setting setting) const {
  const std::string text = tr("Column {}: {}", labelOf(column), trimmed(cause));
  if (sheets.empty()) refuseAt(fileName, row.line, text, setting);
  throw Unsettled(tr("{}, sheet {}, cell {}: {}", fileName, inQuotes(sheet), cellName(row, column), text), setting);
}

void InputTable::refuseAsTooLarge(std::size_t line) const {
  refuseAt(*this, line, tr("The table passes the limit of a million rows, 1000 columns or six million cells."));
}

std::string InputTable::cellName(const TableRow& row, std::size_t column) const {
  return columnLetters(firstColumn + column) + std::to_string(row.line);
}

std::string InputTable::otherSheetsText() const {
  constexpr std::size_t mostListed = 12;
  std::string list;
  for (std::size_t index = 0; index < std::min(sheets.size(), mostListed); ++index) {
    if (sheets[index] != sheet) list += (list.empty() ? "" : ", ") + inQuotes(sheets[index]);
  }
  return tr("The workbook also has: {}.", sheets.size() > mostListed ? list + ", …" : list);
}

void InputTable::checkValues(const TableRow& row, const std::function<bool(std::size_t)>& isUsed) const {
  for (std::size_t column = 0; column < row.kinds.size(); ++column) {
    if (row.kinds[column] == CellKind::Error && isUsed(column)) {
      refuse(row, column,
             tr("The cell shows the error {}. Mend its formula, or type the value.", inQuotes(row.cell(column))));
    }
    if (row.kinds[column] == CellKind::Uncalculated && isUsed(column)) {
      refuse(row, column,
             tr("The formula has never been worked out. Open the workbook in your spreadsheet program, recalculate "
                "it and save it."));
    }
  }
}

std::string InputTable::labelOf(std::size_t column) const {
  if (!header.cell(column).empty()) return inQuotes(header.cell(column));
  return sheets.empty() ? std::to_string(column + 1) : columnLetters(firstColumn + column);
}

std::size_t InputTable::columnCount() const {
  std::size_t count = header.cells.size();
  for (const TableRow& row : rows) count = std::max(count, std::min(row.cells.size(), header.width));
  return count;
}

std::vector<std::string> InputTable::noticesOfReading(const std::function<bool(std::size_t)>& isUsed) const {
  std::vector<std::string> all;
  if (guessedEncoding)
    all.push_back(tr("The file doesn't name its encoding, and was read as {}. Check the names.", *guessedEncoding));
  for (std::size_t column = 0, count = columnCount(); column < count; ++column) {
    const auto isFilled = [&](const TableRow& row) { return !row.cell(column).empty(); };
    if (!isUsed(column) && (isFilled(header) || std::ranges::any_of(rows, isFilled)))
      all.push_back(tr("The column {} is not used.", labelOf(column)));
  }
  return all;
}

void InputTable::checkWidth(const TableRow& row) const {
  if (row.cells.size() > header.width) {
    refuseAt(fileName, row.line,
             tr("The row has {} cells, up to {}, but the header has {}. A cell that holds the separator needs "
                "quotation marks.",
                row.cells.size(), inQuotes(row.cells.back()), header.width));
  }
  if (row.width <= header.width || separator != ',') return;
  // The spare cells are empty. Either each row ends in a comma, or a comma within a number has pushed them out.
  const auto split = std::ranges::adjacent_find(row.cells, [&](const std::string& left, const std::string& right) {
    const std::size_t after = leadingDigits(right);
    const bool looksGrouped = left.size() <= 3 && after == 3;
    return !left.empty() && leadingDigits(left) == left.size() && after > 0 && (looksGrouped || row.width > leastWidth);
  });
  if (split == row.cells.end()) return;
  refuseAt(fileName, row.line,
           tr("{} is ambiguous: it could be one number or two, as the row has more commas than the header. Put a "
              "number that holds a comma in quotation marks, or take out the spare commas.",
              inQuotes(split[0] + ',' + split[1])));
}

HeaderPlace findHeader(const NextRow& next, const IsHeading& isHeading) {
  HeaderPlace place;
  std::map<std::size_t, std::size_t> rowsByWidth;
  std::size_t widest = 0;
  std::size_t firstWidest = 0;
  for (std::size_t index = 0; index < rowsSearchedForHeader; ++index) {
    const auto row = next();
    if (!row) break;
    if (row->cells.size() < 2) continue;
    place.rowsOfOneWidth = std::max(place.rowsOfOneWidth, ++rowsByWidth[row->width]);
    if (row->cells.size() > widest) {
      widest = row->cells.size();
      firstWidest = index;
    }
    if (std::ssize(row->cells) <= place.knownHeadings) continue;
    const auto known = std::ranges::count_if(row->cells, isHeading);
    // Data may hold the words of headings too, but then beside numbers.
    const auto numbers = std::ranges::count_if(row->cells, startsWithDigit);
    if (known - (index > firstWidest || place.knownHeadings >= 2 ? numbers : 0) > place.knownHeadings) {
      place.knownHeadings = known;
      place.row = index;
    }
  }
  if (place.knownHeadings < 2) {
    place.knownHeadings = 0;
    place.row = firstWidest;
  }
  return place;
}

InputTable tableOf(InputTable table, const NextRow& next, const HeaderPlace& header) {
  std::size_t cells = 0;
  for (std::size_t index = 0; auto row = next(); ++index) {
    cells += row->cells.size();
    if (row->cells.size() > InputTable::mostColumns || cells > InputTable::mostCells || table.rows.size() > mostItems)
      table.refuseAsTooLarge(row->line);
    if (index < header.row) {
      if (row->cells.size() > 1 && std::ranges::any_of(row->cells, startsWithDigit))
        table.notices.push_back(tr("Line {} holds a number but stands above the header, and is left out.", row->line));
      table.titles.push_back(std::move(*row));
    } else if (index == header.row) {
      table.header = std::move(*row);
    } else if (row->cells != table.header.cells && !isFiller(*row)) {
      table.rows.push_back(std::move(*row));
    }
  }
  if (table.header.cells.empty()) refuseAt(table, 1, tr("The file is empty."));
  if (!table.rows.empty()) table.leastWidth = std::ranges::min_element(table.rows, {}, &TableRow::width)->width;
  return table;
}

bool hasDigit(std::string_view cell) { return cell.find_first_of(digitLetters) != cell.npos; }

bool startsWithDigit(std::string_view cell) { return leadingDigits(cell.substr(0, 1)) > 0; }

bool isBlank(std::string_view cell) {
  if (hasDigit(cell)) return false;
  std::string text = folded(cell);
  if (isBracketed(text)) text = trimmed(text.substr(1, text.size() - 2));
  return text.find_first_not_of("-: ") == text.npos || text == "–" || text == "—" || text == "n/a";
}

bool isBracketed(std::string_view cell) {
  const std::string text = folded(cell);
  return (text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']'));
}

}  // namespace rbd
