#include "fileformat/parts_list.h"

#include <algorithm>
#include <map>
#include <set>

#include "fileformat/csv/heading.h"
#include "fileformat/csv/parts_headings.h"
#include "fileformat/csv/rate_scale.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

using enum PartField;

bool isUnitName(std::string_view cell) { return rateScaleOf(cell) || timeUnitNamed(cell) || cell == "%"; }
bool takesUnit(PartField field) { return isRate(field) || isTime(field); }

std::string unitIn(std::string_view cell) {
  return isBlank(cell) ? "" : isBracketed(cell) ? Heading(cell).inBrackets() : std::string(cell);
}

/// A part whose data is missing must not pass for one: it has a name, and no unit where its number belongs.
bool isUnitsRow(const TableRow& row, const TableRow& header) {
  bool hasName = false;
  bool hasUnit = false;
  bool hasUnitForNumber = false;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const std::string unit = unitIn(row.cells[column]);
    const PartField field = fieldNamedBy(header.cell(column));
    if (hasDigit(unit) && !isUnitName(unit)) return false;
    hasName = hasName || (field == Name && !unit.empty() && !isBracketed(row.cells[column]));
    hasUnit = hasUnit || isUnitName(unit) || isBracketed(row.cells[column]);
    hasUnitForNumber = hasUnitForNumber || (takesUnit(field) && isUnitName(unit));
  }
  return hasName ? hasUnitForNumber : hasUnit;
}

/// A row of units is the second line of the header, and joins the first.
void takeUnitsRow(InputTable& table) {
  if (table.rows.empty() || !isUnitsRow(table.rows[0], table.header)) return;
  for (std::size_t column = 0; column < table.header.cells.size(); ++column) {
    const std::string unit = unitIn(table.rows[0].cell(column));
    const PartGuess guess = guessOf(table.header.cells[column]);
    const auto& [field, headed] = guess.column;
    if (unit.empty() || isText(field) || field == Cost) continue;
    if (headed.empty() || (unit == "%" && isRate(field))) {
      table.header.cells[column] += " (" + unit + ')';
    } else if (!isSameUnit(unit, headed)) {
      table.refuse(table.rows[0], column, tr("The unit {} disagrees with the heading.", inQuotes(unit)));
    }
  }
  table.rows.erase(table.rows.begin());
}

bool isWrittenLikeLevel(std::string_view cell) { return cell.find_first_not_of("0123456789.-> Ll") == cell.npos; }

/// Whether the column numbers its rows 1, 1.1, 1.2, 2 and so on.
bool holdsOutline(const InputTable& table, std::size_t column) {
  static const Heading::Names numbering{
      "item, item no, item number, pos, position, no, nr, id, #, wbs, lp, l p, poz, pozycja, №, № п/п, поз, line, "
      "index"};
  if (!Heading(table.header.cell(column)).is(numbering)) return false;
  std::set<std::string_view> seen;
  for (const TableRow& row : table.rows) {
    const std::string_view cell = row.cell(column);
    if (!startsWithDigit(cell) || cell.find_first_not_of("0123456789.") != cell.npos) continue;
    const std::string_view number = outlineNumber(cell);
    if (const auto point = number.rfind('.'); point != number.npos && seen.contains(number.substr(0, point)))
      return true;
    seen.insert(number);
  }
  return false;
}

/// Some headings mean what they seem to only over the right cells: "Level" may be a floor, "Installed" a date.
bool suitsCells(PartField field, const InputTable& table, std::size_t column) {
  const auto mostAre = [&](const auto& fits) {
    std::ptrdiff_t balance = 0;
    for (const TableRow& row : table.rows) balance += isBlank(row.cell(column)) ? 0 : fits(row.cell(column)) ? 1 : -1;
    return balance > 0;
  };
  if (field == Depth) return mostAre(isWrittenLikeLevel);
  if (field != Fitted) return true;
  return mostAre([](std::string_view cell) { return !startsWithDigit(cell) || cell.size() == 1; });
}

/// "Number" or "N" is a count over small whole numbers, unless they rise row by row as positions do.
bool holdsCounts(const InputTable& table, std::size_t column) {
  static const Heading::Names vague{"number, n, no, nos, num, amount, installed, fitted, used"};
  if (!Heading(table.header.cell(column)).is(vague)) return false;
  int last = 0;
  int most = 0;
  bool rises = true;
  for (const TableRow& row : table.rows) {
    const std::string_view cell = row.cell(column);
    if (isBlank(cell)) continue;
    if (cell.size() > 3 || cell.find_first_not_of("0123456789") != cell.npos) return false;
    const int number = std::stoi(std::string(cell));
    rises = rises && number > last;
    most = std::max(most, number);
    last = number;
  }
  return most > 1 && !(rises && (column == 0 || (table.rows.size() > 1 && table.rows[0].cell(column) == "1" &&
                                                 most == std::ssize(table.rows))));
}

PartGuess guessByCells(const InputTable& table, std::size_t column) {
  if (holdsOutline(table, column)) return {{Depth}, PartGuess::loose};
  if (holdsCounts(table, column)) return {{Count}, 3 * PartGuess::loose};
  PartGuess guess = guessOf(table.header.cell(column));
  const std::string_view first = table.rows.empty() ? "" : table.rows[0].cell(column);
  if (guess.column.unit == "FIT" && !hasDigit(first) && yesOrNo(first)) return {{Fitted}};
  return suitsCells(guess.column.field, table, column) ? guess : PartGuess{};
}

/// Names change no figure, so any column of words will do.
void nameByFirstText(std::vector<PartColumn>& columns, const InputTable& table) {
  if (table.rows.empty() || std::ranges::count(columns, Name, &PartColumn::field) > 0) return;
  for (const PartField spare : {Ignored, Type}) {
    for (std::size_t column = 0; column < columns.size(); ++column) {
      const std::string_view cell = table.rows[0].cell(column);
      if (columns[column].field != spare || isBlank(cell) || startsWithDigit(cell) || isUnitName(cell)) continue;
      columns[column].field = Name;
      return;
    }
  }
}

/// Two columns of numbers that fit one field equally well both keep it, and so are refused until one is chosen.
std::vector<PartColumn> guessColumns(const InputTable& table) {
  std::vector<PartGuess> guesses;
  std::map<PartField, std::size_t> surest;
  for (std::size_t column = 0, count = table.columnCount(); column < count; ++column) {
    const PartGuess& guess = guesses.emplace_back(guessByCells(table, column));
    std::size_t& held = surest.try_emplace(guess.column.field, column).first->second;
    if (guess.doubt < guesses[held].doubt) held = column;
  }
  const auto yieldsTo = [&](const PartGuess& guess, PartField rival) {
    return guess.doubt >= PartGuess::loose && surest.contains(rival) && guesses[surest[rival]].doubt < guess.doubt;
  };
  const std::map<PartField, PartField> rivals{
      {FailureRate, Mtbf}, {Mtbf, FailureRate}, {RepairTime, RepairRate}, {RepairRate, RepairTime}, {Parent, Depth}};
  std::vector<PartColumn> columns;
  for (const PartGuess& guess : guesses) {
    const PartField field = guess.column.field;
    const std::size_t best = surest[field];
    const bool isBest = best == columns.size() || (isNumber(field) && guess.doubt == guesses[best].doubt);
    const bool yields = (rivals.contains(field) && yieldsTo(guess, rivals.at(field))) ||
                        (guess.doubt == PartGuess::ofWholeRow && surest.contains(Count));
    columns.push_back(isBest && !yields ? PartColumn{field, takesUnit(field) ? guess.column.unit : ""} : PartColumn{});
  }
  nameByFirstText(columns, table);
  for (std::size_t column = 0; column < columns.size() && !surest.contains(Count); ++column) {
    const auto namesSeveral = [&](const TableRow& row) { return designatorCount(row.cell(column)) > 1; };
    if (columns[column].field != Ignored || !namesDesignators(table.header.cell(column)) ||
        std::ranges::none_of(table.rows, namesSeveral))
      continue;
    columns[column].field = Count;
    break;
  }
  return columns;
}

}  // namespace

bool isSameUnit(std::string_view one, std::string_view other) {
  return rateScaleOf(one) == rateScaleOf(other) && timeUnitNamed(one) == timeUnitNamed(other);
}

PartsList partsListOf(InputTable table) {
  takeUnitsRow(table);
  std::vector<PartColumn> columns = guessColumns(table);
  return {std::move(table), std::move(columns)};
}

PartsList parsePartsList(std::string_view bytes, const std::string& fileName,
                         const std::optional<std::string>& encoding, const std::optional<std::string>& sheet) {
  return partsListOf(parseTable(bytes, fileName, isPartsHeading, encoding, sheet));
}

}  // namespace rbd
