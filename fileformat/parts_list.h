#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fileformat/csv/table.h"
#include "graph/project.h"

// A CSV parts list as a series diagram. Bad input throws a Refusal with the file, line and cause.
namespace rbd {

enum class PartField { Ignored, Name, Type, FailureRate, Mtbf, RepairTime, RepairRate, Count, Cost, Source };

constexpr bool isRate(PartField field) { return field == PartField::FailureRate || field == PartField::RepairRate; }
constexpr bool isTime(PartField field) { return field == PartField::Mtbf || field == PartField::RepairTime; }
constexpr bool isText(PartField field) {
  return field == PartField::Name || field == PartField::Type || field == PartField::Source;
}

struct PartColumn {
  PartField field = PartField::Ignored;
  /// Of the cells that give none, as the heading spells it, in any letter case.
  std::string unit;
  bool operator==(const PartColumn&) const = default;
};

/// What `8,760` and `8.760` mean. While it is `Unknown`, such a number is refused unless the others settle it.
enum class DecimalMark { Unknown, Point, Comma };

struct PartsList {
  CsvTable table;
  /// One for each column. They start as guessed from the headings, and a caller may correct them.
  std::vector<PartColumn> columns;
  DecimalMark decimalMark = DecimalMark::Unknown;
  /// The lines of the rows that the user leaves out.
  std::set<std::size_t> skippedLines;
};

PartsList parsePartsList(std::string_view bytes, const std::string& fileName,
                         const std::optional<std::string>& encoding = {});

/// A heading may give a rate's scale in place of its name: "10⁻⁶/h", "per 1e9 h".
std::optional<RateUnit> rateUnitOf(std::string_view unit);
bool isSameUnit(std::string_view one, std::string_view other);

PartField fieldNamedBy(std::string_view heading);
/// "Qty (pcs)" does. "Units sold" may mean something else.
bool namesCountPlainly(std::string_view heading);
/// The column with this heading, taken as this field.
PartColumn columnAs(PartField field, std::string_view heading);

struct ImportedParts {
  Diagram diagram;
  /// What was guessed or left out, for the user to see.
  std::vector<std::string> notices;
};

struct RowFault {
  std::size_t line = 0;
  /// With the file and the line.
  std::string text;
  Setting setting = Setting::None;
};

struct PartsReview {
  /// Of use only if there are no faults.
  ImportedParts imported;
  /// The rows that are left out, by the user or because they are plainly no parts. Each has a notice.
  std::set<std::size_t> leftOutLines;
  /// In the file's order. The review stops at `mostFaults`.
  std::vector<RowFault> faults;

  static constexpr std::size_t mostFaults = 1000;
};

/// Goes on past a faulty row. A fault of the whole list is still thrown.
PartsReview reviewOf(const PartsList& list);
/// Throws the first fault.
ImportedParts seriesOf(const PartsList& list);

}  // namespace rbd
