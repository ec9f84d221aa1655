#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fileformat/csv/row_review.h"
#include "graph/project.h"

// A parts list as a series diagram. Bad input throws a Refusal with the file, line and cause.
namespace rbd {

enum class PartField {
  Ignored,
  Name,
  Type,
  FailureRate,
  Mtbf,
  RepairTime,
  RepairRate,
  Count,
  Cost,
  Source,
  Depth,
  Parent,
  Fitted,
  NotFitted
};

constexpr bool isRate(PartField field) { return field == PartField::FailureRate || field == PartField::RepairRate; }
constexpr bool isTime(PartField field) { return field == PartField::Mtbf || field == PartField::RepairTime; }
constexpr bool isNumber(PartField field) {
  return isRate(field) || isTime(field) || field == PartField::Count || field == PartField::Cost;
}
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
  InputTable table;
  /// One for each column. They start as guessed from the headings, and a caller may correct them.
  std::vector<PartColumn> columns;
  DecimalMark decimalMark = DecimalMark::Unknown;
  RowChoice rows;
};

bool isPartsHeading(std::string_view cell);
PartsList partsListOf(InputTable table);
PartsList parsePartsList(std::string_view bytes, const std::string& fileName,
                         const std::optional<std::string>& encoding = {}, const std::optional<std::string>& sheet = {});

bool isSameUnit(std::string_view one, std::string_view other);

PartField fieldNamedBy(std::string_view heading);
/// "Qty (pcs)" does. "Qty per board" may mean something else.
bool namesCountPlainly(std::string_view heading);
/// Such as "References", whose cells may each name several parts.
bool namesDesignators(std::string_view heading);
/// The column with this heading, taken as this field.
PartColumn columnAs(PartField field, std::string_view heading);

struct ImportedParts {
  Diagram diagram;
  /// What was guessed or left out, for the user to see.
  std::vector<std::string> notices;
};

struct PartsReview : RowReview {
  /// Of use only if there are no faults.
  ImportedParts imported;
  /// What is likely to make the figures wrong.
  std::vector<std::string> warnings;
};

/// Goes on past a faulty row. A fault of the whole list is still thrown.
PartsReview reviewOf(const PartsList& list);
/// Throws the first fault.
ImportedParts seriesOf(const PartsList& list);

}  // namespace rbd
