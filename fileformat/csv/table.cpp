#include "fileformat/csv/table.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "fileformat/encoding.h"
#include "fileformat/text.h"
#include "graph/checks.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr std::string_view separators = "\t;,|";
constexpr std::string_view digits = "0123456789";
constexpr std::size_t mostColumns = 1000;
constexpr std::size_t mostCells = 6'000'000;
constexpr std::size_t rowsSearchedForHeader = 50;
constexpr std::size_t bytesSearchedForHeader = std::size_t{1} << 18;

class RowReader {
 public:
  RowReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  /// The next row that holds something.
  std::optional<TableRow> next() {
    while (!rest_.empty()) {
      if (TableRow row = readRow(); !row.cells.empty()) return row;
    }
    return std::nullopt;
  }

  /// The line of the first quotation mark that is never closed, or 0.
  std::size_t openQuote() const { return openQuote_; }

 private:
  TableRow readRow() {
    TableRow row{line_};
    row.cells.reserve(lastSize_);
    for (bool more = true; more; ++row.width) {
      if (std::string cell = readCell(); !cell.empty() && row.cells.size() <= mostColumns) {
        row.cells.resize(std::min(row.width, mostColumns));
        row.cells.push_back(std::move(cell));
      }
      more = rest_.starts_with(separator_);
      rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest_.size(), 1));
    }
    ++line_;
    lastSize_ = row.cells.size();
    return row;
  }

  std::string readCell() {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    std::string cell;
    const std::size_t firstLine = line_;
    // Spreadsheets write ="007" to keep a cell as text.
    if (rest_.starts_with("=\"")) rest_.remove_prefix(1);
    for (bool first = true; rest_.starts_with('"'); first = false) {
      const auto close = rest_.find('"', 1);
      if (close == rest_.npos && openQuote_ == 0) openQuote_ = firstLine;
      const std::string_view inside = rest_.substr(1, close - 1);
      cell.append(first ? "" : "\"").append(inside);
      line_ += std::ranges::count(inside, '\n');
      rest_.remove_prefix(std::min(inside.size() + 2, rest_.size()));
    }
    const auto endsCell = [&](char letter) { return letter == separator_ || letter == '\r' || letter == '\n'; };
    const auto length = static_cast<std::size_t>(std::ranges::find_if(rest_, endsCell) - rest_.begin());
    // A mark with more text after it belongs to a later cell, and the rows between would be lost in this one.
    if (line_ > firstLine && openQuote_ == 0 && !trimmed(rest_.substr(0, length)).empty()) openQuote_ = firstLine;
    cell += rest_.substr(0, length);
    rest_.remove_prefix(length);
    return cell.empty() ? cell : printable(trimmed(cell));
  }

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
  std::size_t openQuote_ = 0;
  std::size_t lastSize_ = 0;
};

struct Layout {
  char separator = ',';
  /// Among the rows that hold something.
  std::size_t headerRow = 0;
  std::ptrdiff_t knownHeadings = 0;
  std::size_t rowsOfOneWidth = 0;
};

/// The header is the row with the most known headings, or failing that the first full one.
Layout layoutWith(char separator, std::string_view text, const IsHeading& isHeading) {
  Layout layout{separator};
  std::map<std::size_t, std::size_t> rowsByWidth;
  std::size_t widest = 0;
  std::size_t firstWidest = 0;
  RowReader reader(text.substr(0, bytesSearchedForHeader), separator);
  for (std::size_t index = 0; index < rowsSearchedForHeader; ++index) {
    const auto row = reader.next();
    if (!row) break;
    if (row->cells.size() < 2) continue;
    layout.rowsOfOneWidth = std::max(layout.rowsOfOneWidth, ++rowsByWidth[row->width]);
    if (row->cells.size() > widest) {
      widest = row->cells.size();
      firstWidest = index;
    }
    if (std::ssize(row->cells) <= layout.knownHeadings) continue;
    if (const auto known = std::ranges::count_if(row->cells, isHeading); known > layout.knownHeadings) {
      layout.knownHeadings = known;
      layout.headerRow = index;
    }
  }
  if (layout.knownHeadings < 2) {
    layout.knownHeadings = 0;
    layout.headerRow = firstWidest;
  }
  return layout;
}

Layout likeliestLayout(std::string_view text, const IsHeading& isHeading) {
  Layout best;
  for (const char separator : separators) {
    const Layout layout = layoutWith(separator, text, isHeading);
    if (std::tie(layout.knownHeadings, layout.rowsOfOneWidth) > std::tie(best.knownHeadings, best.rowsOfOneWidth)) {
      best = layout;
    }
  }
  return best;
}

/// A comment, a ruled line, or the Ctrl+Z that ends a file from DOS, as printable() leaves it.
bool isFiller(const TableRow& row) {
  return (row.width == 1 && (row.cells[0].starts_with('#') || row.cells[0] == "\ufffd")) ||
         std::ranges::all_of(row.cells, isBlank);
}

std::size_t leadingDigits(std::string_view cell) { return std::min(cell.find_first_not_of(digits), cell.size()); }

}  // namespace

void CsvTable::refuse(const TableRow& row, std::size_t column, const std::string& cause, Setting setting) const {
  refuseAt(fileName, row.line, tr("Column {}: {}", inQuotes(header.cell(column)), cause), setting);
}

void CsvTable::checkWidth(const TableRow& row) const {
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

CsvTable parseTable(std::string_view bytes, const std::string& fileName, const IsHeading& isHeading,
                    const std::optional<std::string>& encoding) {
  CsvTable table{fileName};
  auto known = markedEncoding(bytes);
  if (!known) known = encoding;
  if (!known && !looksLikeUtf8(bytes)) known = table.guessedEncoding = guessedCodePage(bytes);
  const std::string text = decode(bytes, known.value_or("UTF-8"), fileName);

  const Layout layout = likeliestLayout(text, isHeading);
  table.separator = layout.separator;
  RowReader reader(text, layout.separator);
  std::size_t cells = 0;
  for (std::size_t index = 0; auto row = reader.next(); ++index) {
    cells += row->cells.size();
    if (row->cells.size() > mostColumns || cells > mostCells || table.rows.size() > mostItems) {
      refuseAt(fileName, row->line,
               tr("The table passes the limit of a million rows, 1000 columns or six million cells."));
    }
    if (index < layout.headerRow) {
      if (row->cells.size() > 1 && std::ranges::any_of(row->cells, startsWithDigit))
        table.notices.push_back(tr("Line {} holds a number but stands above the header, and is left out.", row->line));
    } else if (index == layout.headerRow) {
      table.header = std::move(*row);
    } else if (row->cells != table.header.cells && !isFiller(*row)) {
      table.rows.push_back(std::move(*row));
    }
  }
  if (reader.openQuote() != 0)
    refuseAt(fileName, reader.openQuote(), tr("A quotation mark opens here and is never closed."));
  if (table.header.cells.empty()) refuseAt(fileName, 1, tr("The file is empty."));
  if (!table.rows.empty()) table.leastWidth = std::ranges::min_element(table.rows, {}, &TableRow::width)->width;
  return table;
}

bool startsWithDigit(std::string_view cell) { return leadingDigits(cell.substr(0, 1)) > 0; }

bool isBlank(std::string_view cell) {
  if (cell.find_first_of(digits) != cell.npos) return false;
  std::string text = folded(cell);
  if (isBracketed(text)) text = trimmed(text.substr(1, text.size() - 2));
  return text.find_first_not_of("-: ") == text.npos || text == "–" || text == "—" || text == "n/a";
}

bool isBracketed(std::string_view cell) {
  const std::string text = folded(cell);
  return (text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']'));
}

}  // namespace rbd
