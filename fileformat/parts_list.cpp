#include "fileformat/parts_list.h"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "fileformat/quantity_text.h"
#include "fileformat/text.h"

namespace rbd {
namespace {

using enum PartField;

struct Headings {
  PartField field;
  std::string_view names;
};

/// Where two columns could be a name, the one that comes first here is.
constexpr std::array<Headings, 11> headings{{
    {Name, "|name|part name|component name|item name|block name|nazwa|bezeichnung|наименование|название|"},
    {Name, "|part|component|block|element|device|equipment|część|bauteil|komponente|элемент|"},
    {Name, "|description|item|opis|"},
    {Type, "|type|part type|kind|symbol|typ|rodzaj|тип|"},
    {FailureRate,
     "|failure rate|failurerate|fail rate|rate|lambda|λ|failure rate λ|failures|intensywność uszkodzeń|"
     "ausfallrate|интенсивность отказов|"},
    {Mtbf, "|mtbf|mttf|mean life|life|tm|mean time between failures|mean time to failure|наработка на отказ|"},
    {RepairTime,
     "|repair time|repairtime|repair|mttr|tn|mdt|mean repair time|time to repair|mean time to repair|"
     "czas naprawy|reparaturzeit|время восстановления|"},
    {RepairRate, "|repair rate|mu|µ|μ|"},
    {Count,
     "|count|qty|quantity|number of units|units|pcs|pieces|ilość|liczba|szt|anzahl|menge|stück|количество|кол во|"},
    {Cost, "|cost|unit cost|price|unit price|cena|koszt|preis|kosten|цена|стоимость|"},
    {Source, "|source|data source|źródło|quelle|источник|"},
}};

bool isBracketed(std::string_view heading, std::string_view names) {
  const auto open = heading.find_first_of("([/,");
  return open != heading.npos && afterName(heading.substr(0, open), names) == "";
}

bool isUnitName(std::string_view cell) { return rateUnitOf(cell) || timeUnitNamed(cell); }

struct Guess {
  PartColumn column;
  /// The lower, the surer.
  std::size_t doubt = 0;
};

Guess guessOf(std::string_view heading) {
  if (const auto unit = rateUnitNamed(heading); unit == RateUnit::Fit || unit == RateUnit::Fpmh) {
    return {{FailureRate, std::string(heading)}};
  }
  if (afterName(heading, "|fit rate|") == "") return {{FailureRate, "FIT"}};
  std::optional<Guess> best;
  for (std::size_t rank = 0; rank < headings.size(); ++rank) {
    const auto& [field, names] = headings[rank];
    const auto rest = afterName(heading, names);
    if (!rest || (best && best->column.unit.size() <= rest->size())) continue;
    const bool isUnit = (isRate(field) && rateUnitOf(*rest)) || (isTime(field) && timeUnitNamed(*rest));
    // "Repair cost" is no repair time, but "repair (weeks)" is one in a unit to refuse.
    if ((isRate(field) || isTime(field)) && !rest->empty() && !isUnit && !isBracketed(heading, names)) continue;
    if (field == Cost && rest->find("total") != rest->npos) continue;
    best = Guess{{field, *rest}, (rest->empty() || isUnit ? 0 : headings.size()) + (field == Name ? rank : 0)};
  }
  return best.value_or(Guess{});
}

/// A row of nothing but units is the second line of the header.
void takeUnitsRow(CsvTable& table) {
  if (table.rows.empty()) return;
  std::vector<std::string> units = table.rows[0].cells;
  for (std::string& unit : units)
    std::erase_if(unit, [](char letter) { return std::string_view("()[]").find(letter) != std::string_view::npos; });
  const auto isValue = [](const std::string& cell) {
    return cell.find_first_of("0123456789") != cell.npos && !isUnitName(cell);
  };
  if (std::ranges::any_of(units, isValue) || std::ranges::none_of(units, isUnitName)) return;
  for (std::size_t column = 0; column < units.size(); ++column) {
    if (guessOf(table.header.cell(column)).column.field == Name && !units[column].empty()) return;
  }
  for (std::size_t column = 0; column < std::min(units.size(), table.header.cells.size()); ++column) {
    if (!units[column].empty()) table.header.cells[column] += " (" + units[column] + ')';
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

PartColumn columnAs(PartField field, std::string_view heading) {
  if (!isRate(field) && !isTime(field)) return {field};
  if (const Guess guess = guessOf(heading); guess.column.field == field) return guess.column;
  const auto open = heading.find_first_of("([");
  if (open == heading.npos) return {field};
  return {field, std::string(trimmed(heading.substr(open + 1, heading.find_first_of(")]", open) - open - 1)))};
}

PartsList parsePartsList(std::string_view bytes, const std::string& fileName,
                         const std::optional<std::string>& encoding) {
  const auto isHeading = [](std::string_view cell) { return guessOf(cell).column.field != Ignored; };
  PartsList list{parseTable(bytes, fileName, isHeading, encoding)};
  takeUnitsRow(list.table);
  list.columns = guessColumns(list.table.header);
  return list;
}

}  // namespace rbd
