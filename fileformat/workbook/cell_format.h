#pragma once

#include <string>
#include <string_view>

#include "fileformat/csv/table.h"

// A workbook holds dates, times and per cents as plain numbers. Only a cell's format tells them apart.
namespace rbd::workbook {

struct CellText {
  std::string text;
  CellKind kind = CellKind::Text;
};

class NumberFormat {
 public:
  NumberFormat() = default;
  /// Such as `0.0%` or `yyyy-mm-dd hh:mm`.
  explicit NumberFormat(std::string_view code);
  /// One that a workbook names by its number alone.
  static NumberFormat builtIn(unsigned id);

  /// With all its digits, as the readers of tables take it: "1.5%", "1600 FIT", "2025-02-13 08:00", "26:30:00".
  CellText textOf(double number, Epoch epoch) const;

 private:
  bool hasDate_ = false;
  bool hasYear_ = false;
  bool hasTime_ = false;
  bool isElapsed_ = false;
  bool isPerCent_ = false;
  /// The words beside the number, if they are a unit.
  std::string unit_;
};

}  // namespace rbd::workbook
