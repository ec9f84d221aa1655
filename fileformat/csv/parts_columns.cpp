#include "fileformat/parts_list.h"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "fileformat/csv/heading.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

using enum PartField;

struct Headings {
  PartField field;
  Heading::Names names;
};

/// Where two columns could be a name, the one that comes first here is.
const std::array<Headings, 11> headings{{
    {Name,
     {"name", "part name", "component name", "item name", "block name", "nazwa", "bezeichnung", "наименование",
      "название"}},
    {Name,
     {"part", "component", "block", "element", "device", "equipment", "część", "bauteil", "komponente", "элемент"}},
    {Name, {"description", "item", "opis"}},
    {Type, {"type", "part type", "kind", "symbol", "typ", "rodzaj", "тип"}},
    {FailureRate,
     {"failure rate", "failurerate", "fail rate", "rate", "lambda", "λ", "failure rate λ", "failures",
      "intensywność uszkodzeń", "ausfallrate", "интенсивность отказов"}},
    {Mtbf,
     {"mtbf", "mttf", "mean life", "life", "tm", "mean time between failures", "mean time to failure",
      "наработка на отказ"}},
    {RepairTime,
     {"repair time", "repairtime", "repair", "mttr", "tn", "mdt", "mean repair time", "time to repair",
      "mean time to repair", "czas naprawy", "reparaturzeit", "время восстановления"}},
    {RepairRate, {"repair rate", "mu", "µ", "μ"}},
    {Count,
     {"count", "qty", "quantity", "number of units", "units", "pcs", "pieces", "ilość", "liczba", "szt", "anzahl",
      "menge", "stück", "количество", "кол во"}},
    {Cost, {"cost", "unit cost", "price", "unit price", "cena", "koszt", "preis", "kosten", "цена", "стоимость"}},
    {Source, {"source", "data source", "źródło", "quelle", "источник"}},
}};

bool isUnitName(std::string_view cell) { return rateUnitOf(cell) || timeUnitNamed(cell); }
bool takesUnit(PartField field) { return isRate(field) || isTime(field); }

struct Guess {
  PartColumn column;
  /// The lower, the surer.
  std::size_t doubt = 0;
};

Guess guessOf(std::string_view cell) {
  static const Heading::Names fit{"fit", "fits", "fit rate"};
  static const Heading::Names fpmh{"fpmh", "per million hours", "failures per million hours"};
  const Heading heading(cell);
  if (heading.is(fit)) return {{FailureRate, "FIT"}};
  if (heading.is(fpmh)) return {{FailureRate, "FPMH"}};
  std::optional<Guess> best;
  for (std::size_t rank = 0; rank < headings.size(); ++rank) {
    const auto& [field, names] = headings[rank];
    const auto rest = heading.after(names);
    if (!rest || (best && best->column.unit.size() <= rest->text.size())) continue;
    const bool isPlain =
        rest->text.empty() || (isRate(field) && rateUnitOf(rest->text)) || (isTime(field) && timeUnitNamed(rest->text));
    // "Repair cost" is no repair time, but "repair (weeks)" is one in a unit to refuse.
    if (takesUnit(field) && !isPlain && !rest->isSetApart) continue;
    if (field == Cost && rest->text.find("total") != std::string::npos) continue;
    best = Guess{{field, rest->text}, (isPlain ? 0 : headings.size()) + (field == Name ? rank : 0)};
  }
  return best.value_or(Guess{});
}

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
    if (unit.find_first_of("0123456789") != unit.npos && !isUnitName(unit)) return false;
    hasName = hasName || (field == Name && !unit.empty() && !isBracketed(row.cells[column]));
    hasUnit = hasUnit || isUnitName(unit) || isBracketed(row.cells[column]);
    hasUnitForNumber = hasUnitForNumber || (takesUnit(field) && isUnitName(unit));
  }
  return hasName ? hasUnitForNumber : hasUnit;
}

/// A row of units is the second line of the header, and joins the first.
void takeUnitsRow(CsvTable& table) {
  if (table.rows.empty() || !isUnitsRow(table.rows[0], table.header)) return;
  for (std::size_t column = 0; column < table.header.cells.size(); ++column) {
    const std::string unit = unitIn(table.rows[0].cell(column));
    const auto [field, headed] = guessOf(table.header.cells[column]).column;
    if (unit.empty() || isText(field) || field == Cost) continue;
    if (headed.empty()) {
      table.header.cells[column] += " (" + unit + ')';
    } else if (!isSameUnit(unit, headed)) {
      table.refuse(table.rows[0], column, tr("The unit {} disagrees with the heading.", inQuotes(unit)));
    }
  }
  table.rows.erase(table.rows.begin());
}

/// Two columns of numbers that fit one field equally well both keep it, and so are refused until one is chosen.
std::vector<PartColumn> guessColumns(const TableRow& header) {
  std::vector<Guess> guesses;
  std::unordered_map<PartField, std::size_t> surest;
  for (const std::string& heading : header.cells) {
    const Guess& guess = guesses.emplace_back(guessOf(heading));
    const std::size_t index = guesses.size() - 1;
    std::size_t& held = surest.try_emplace(guess.column.field, index).first->second;
    if (guess.doubt < guesses[held].doubt) held = index;
  }
  std::vector<PartColumn> columns;
  for (const auto& [column, doubt] : guesses) {
    const std::size_t best = surest[column.field];
    const bool keeps = best == columns.size() || (!isText(column.field) && doubt == guesses[best].doubt);
    columns.push_back(keeps ? columnAs(column.field, header.cells[columns.size()]) : PartColumn{});
  }
  return columns;
}

}  // namespace

std::optional<RateUnit> rateUnitOf(std::string_view unit) {
  if (const auto named = rateUnitNamed(unit)) return named;
  std::string plain = folded(unit);
  std::erase(plain, ' ');
  for (const std::string_view start : {"failures", "×", "x", "*"}) {
    if (plain.starts_with(start)) plain.erase(0, start.size());
  }
  if (plain.starts_with("per")) plain.replace(0, 3, "/");
  if (plain.starts_with("1/")) plain.erase(0, 1);
  for (const std::string_view end : {"hours", "hrs", "hr"}) {
    if (plain.ends_with(end)) plain.replace(plain.size() - end.size(), end.size(), "h");
  }
  const auto among = [&](std::string_view forms) { return forms.find('|' + plain + '|') != forms.npos; };
  if (among("|10^-6/h|10⁻⁶/h|10-6/h|1e-6/h|e-6/h|/10^6h|/10⁶h|/1e6h|/millionh|")) return RateUnit::Fpmh;
  if (among("|10^-9/h|10⁻⁹/h|10-9/h|1e-9/h|e-9/h|/10^9h|/10⁹h|/1e9h|/billionh|")) return RateUnit::Fit;
  return std::nullopt;
}

bool isSameUnit(std::string_view one, std::string_view other) {
  return rateUnitOf(one) == rateUnitOf(other) && timeUnitNamed(one) == timeUnitNamed(other);
}

PartField fieldNamedBy(std::string_view heading) { return guessOf(heading).column.field; }

bool namesCountPlainly(std::string_view heading) {
  const auto [field, rest] = guessOf(heading).column;
  return field == Count && (rest.empty() || fieldNamedBy(rest) == Count);
}

PartColumn columnAs(PartField field, std::string_view heading) {
  if (!takesUnit(field)) return {field};
  if (const Guess guess = guessOf(heading); guess.column.field == field) return guess.column;
  return {field, Heading(heading).inBrackets()};
}

PartsList parsePartsList(std::string_view bytes, const std::string& fileName,
                         const std::optional<std::string>& encoding) {
  const auto isHeading = [](std::string_view cell) { return fieldNamedBy(cell) != Ignored; };
  PartsList list{parseTable(bytes, fileName, isHeading, encoding)};
  takeUnitsRow(list.table);
  list.columns = guessColumns(list.table.header);
  return list;
}

}  // namespace rbd
