#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fileformat/csv/dates.h"
#include "fileformat/unsettled.h"

// A table as people lay it out, with a title above the header and empty rows, from whatever file its cells come.
namespace rbd {

/// What a workbook knows of a cell. The point in a `Number` is a decimal one, a `Clock` is hours, minutes and seconds,
/// and `Uncalculated` is a formula with no stored value.
enum class CellKind : std::uint8_t { Text, Number, Clock, Error, Uncalculated };

struct TableRow {
  /// The line of the file that the row starts on, or its number in the sheet.
  std::size_t line = 0;
  /// Trimmed. Empty cells at the end are left out.
  std::vector<std::string> cells;
  /// With the empty cells at the end.
  std::size_t width = 0;
  /// The spaces before its first word.
  std::size_t indent = 0;
  /// For each cell, if they come from a workbook.
  std::vector<CellKind> kinds;

  std::string_view cell(std::size_t column) const { return column < cells.size() ? cells[column] : std::string_view(); }
  CellKind kindOf(std::size_t column) const { return column < kinds.size() ? kinds[column] : CellKind::Text; }
  void set(std::size_t column, std::string text, CellKind kind);
};

struct InputTable {
  std::string fileName;
  /// Of the cells, if they come from text.
  char separator = '\0';
  /// Set if the file doesn't show its encoding, so that letters outside ASCII may be wrong.
  std::optional<std::string> guessedEncoding;
  /// The rows above the header.
  std::vector<TableRow> titles;
  TableRow header;
  /// Those below the header that hold something.
  std::vector<TableRow> rows;
  /// The width of the narrowest of them.
  std::size_t leastWidth = 0;
  /// What was left out that may be data, for the user to see.
  std::vector<std::string> notices;
  /// Of a workbook: all its sheets, the one that was read, and the number of empty columns before the table.
  std::vector<std::string> sheets;
  std::string sheet;
  std::size_t firstColumn = 0;
  Epoch epoch = Epoch::Of1900;

  static constexpr std::size_t mostColumns = 1000;
  static constexpr std::size_t mostCells = 6'000'000;

  /// With those that hold something under an empty heading.
  std::size_t columnCount() const;
  /// For a message: its heading in quotation marks, or else its number or its letters.
  std::string labelOf(std::size_t column) const;
  /// "C12".
  std::string cellName(const TableRow& row, std::size_t column) const;
  /// A sentence that lists them.
  std::string otherSheetsText() const;
  /// The encoding if it was guessed, and each column that is not used.
  std::vector<std::string> noticesOfReading(const std::function<bool(std::size_t column)>& isUsed) const;
  /// Throws a Refusal with the file, the row's line or the sheet and cell, and the column's heading.
  [[noreturn]] void refuse(const TableRow& row, std::size_t column, const std::string& cause,
                           Setting setting = Setting::None) const;
  /// Refuses a row that is wider than the header, where its cells may have slipped.
  void checkWidth(const TableRow& row) const;
  /// Refuses an error, or a formula with no value, in a column that is used.
  void checkValues(const TableRow& row, const std::function<bool(std::size_t column)>& isUsed) const;
  [[noreturn]] void refuseAsTooLarge(std::size_t line) const;
};

/// Throws a Refusal with the file and line, or with the file, sheet and row.
[[noreturn]] void refuseAt(const InputTable& table, std::size_t line, const std::string& cause,
                           Setting setting = Setting::None);

/// Whether a cell is the heading of a column that the caller knows. It picks the header and the separator.
using IsHeading = std::function<bool(std::string_view)>;

/// Gives each row that holds something, and then nothing.
using NextRow = std::function<std::optional<TableRow>()>;

struct HeaderPlace {
  /// Among the rows that hold something.
  std::size_t row = 0;
  std::ptrdiff_t knownHeadings = 0;
  std::size_t rowsOfOneWidth = 0;
};

/// The row with the most known headings, or failing that the first full one.
HeaderPlace findHeader(const NextRow& next, const IsHeading& isHeading);
/// Takes the same rows again, from the first, into a table that has none yet. Throws a Refusal if there are none, or
/// too many.
InputTable tableOf(InputTable table, const NextRow& next, const HeaderPlace& header);

/// A workbook, or CSV in any usual encoding, with any usual separator. Throws a Refusal with the file, place and cause.
/// `encoding` serves where a text has no byte-order mark. Without `sheet`, the headings pick one.
InputTable parseTable(std::string_view bytes, const std::string& fileName, const IsHeading& isHeading,
                      const std::optional<std::string>& encoding = {}, const std::optional<std::string>& sheet = {});

/// Also one that can't be read, such as an .xls.
bool looksLikeWorkbook(std::string_view bytes);
InputTable parseWorkbook(std::string_view bytes, const std::string& fileName, const IsHeading& isHeading,
                         const std::optional<std::string>& sheet);

bool hasDigit(std::string_view cell);
bool startsWithDigit(std::string_view cell);
/// Empty, or filled only to show that it is: "-", "(–)", "---", "n/a".
bool isBlank(std::string_view cell);
/// Wholly within brackets, as the cells of a header's second line often are.
bool isBracketed(std::string_view cell);

}  // namespace rbd
