#pragma once

#include <vector>

#include "fileformat/csv/table.h"

// A merged range holds its text in its first cell alone.
namespace rbd::workbook {

struct CellPlace {
  std::size_t line = 0;
  std::size_t column = 0;
};

struct Merge {
  CellPlace first;
  CellPlace last;
};

struct SheetCells {
  /// Those that hold something, in order.
  std::vector<TableRow> rows;
  std::vector<Merge> merges;
};

/// Gives a merged cell's text to each row that it spans. False if that would pass the limits of a table.
bool fillDown(SheetCells& sheet);

/// Makes one row of a header that merged cells spread over several, and gives its new place among the rows.
std::size_t joinHeader(SheetCells& sheet, std::size_t header, const IsHeading& isHeading);

}  // namespace rbd::workbook
