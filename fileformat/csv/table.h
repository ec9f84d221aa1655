#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fileformat/unsettled.h"

// CSV as spreadsheets save it: any usual encoding and separator, a title above the header, empty rows.
namespace rbd {

struct TableRow {
  /// The line of the file that the row starts on.
  std::size_t line = 0;
  /// Trimmed. Empty cells at the end are left out.
  std::vector<std::string> cells;
  /// With the empty cells at the end.
  std::size_t width = 0;

  std::string_view cell(std::size_t column) const { return column < cells.size() ? cells[column] : std::string_view(); }
};

struct CsvTable {
  std::string fileName;
  char separator = ',';
  /// Set if the file doesn't show its encoding, so that letters outside ASCII may be wrong.
  std::optional<std::string> guessedEncoding;
  TableRow header;
  /// Those below the header that hold something.
  std::vector<TableRow> rows;
  /// The width of the narrowest of them.
  std::size_t leastWidth = 0;
  /// What was left out that may be data, for the user to see.
  std::vector<std::string> notices;

  /// Throws a Refusal with the file, the row's line and the column's heading.
  [[noreturn]] void refuse(const TableRow& row, std::size_t column, const std::string& cause,
                           Setting setting = Setting::None) const;
  /// Refuses a row that is wider than the header, where its cells may have slipped.
  void checkWidth(const TableRow& row) const;
};

/// Whether a cell is the heading of a column that the caller knows. It picks the header and the separator.
using IsHeading = std::function<bool(std::string_view)>;

/// Throws a Refusal with the file, line and cause. `encoding` serves where the file has no byte-order mark.
CsvTable parseTable(std::string_view bytes, const std::string& fileName, const IsHeading& isHeading,
                    const std::optional<std::string>& encoding = {});

bool startsWithDigit(std::string_view cell);
/// Empty, or filled only to show that it is: "-", "(–)", "---", "n/a".
bool isBlank(std::string_view cell);
/// Wholly within brackets, as the cells of a header's second line often are.
bool isBracketed(std::string_view cell);

}  // namespace rbd
