#include "fileformat/csv/part_cells.h"

#include <algorithm>
#include <cmath>

#include "fileformat/csv/heading.h"
#include "fileformat/csv/parts_headings.h"
#include "fileformat/csv/rate_scale.h"
#include "fileformat/number_and_unit.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

using enum PartField;

const Heading::Names unitHeadings{"unit, units, uom, jednostka, einheit, единица"};

std::string_view withoutCurrency(std::string_view cell) {
  for (const std::string_view sign :
       {"$", "€", "£", "₽", "zł", "руб.", "руб", "USD", "EUR", "GBP", "PLN", "RUB", "CHF"}) {
    if (cell.starts_with(sign)) return trimmed(cell.substr(sign.size()));
    if (cell.ends_with(sign)) return trimmed(cell.substr(0, cell.size() - sign.size()));
  }
  return cell;
}

/// From a title such as "Failure rates in FIT".
std::string rateUnitIn(const std::vector<TableRow>& titles) {
  static const Heading::Names aboutRates{
      "rate, rates, λ, lambda, values, unit, units, intensywnoś*, ausfallrate*, интенсивност*"};
  for (const TableRow& row : titles) {
    std::string title;
    for (const std::string& cell : row.cells) title += ' ' + folded(cell.substr(0, 200));
    if (title.size() > 400 || !Heading(title).has(aboutRates)) continue;
    title.erase(title.find_last_not_of(" .:)]") + 1);
    for (std::size_t at = 0; at < title.size(); at = title.find_first_of(" ([", at + 1)) {
      if (const std::string_view end = trimmed(std::string_view(title).substr(at + 1)); rateScaleOf(end))
        return std::string(end);
    }
  }
  return {};
}

}  // namespace

PartCells::PartCells(const PartsList& list) : list_(list), table_(list.table), titleUnit_(rateUnitIn(table_.titles)) {
  placeColumns();
  requireHeadings();
  seeMarks();
}

std::string_view PartCells::cell(const TableRow& row, PartField field) const {
  const std::string_view text = has(field) ? row.cell(placeOf(field)) : "";
  if (isText(field)) return text;
  if (isBlank(text)) return {};
  return field == Cost ? withoutCurrency(text) : text;
}

std::string PartCells::quotedLabel(const TableRow& row) const {
  if (!cell(row, Name).empty()) return inQuotes(cell(row, Name));
  return inQuotes(*std::ranges::find_if_not(row.cells, &std::string::empty));
}

bool PartCells::holdsOnly(const TableRow& row, std::initializer_list<PartField> fields) const {
  return std::ranges::all_of(places_, [&](const auto& place) {
    const PartField field = place.first;
    return !(isText(field) || isNumber(field)) || cell(row, field).empty() || std::ranges::count(fields, field) > 0;
  });
}

void PartCells::placeColumns() {
  const auto refuse = [&](const std::string& cause) { refuseAt(table_, table_.header.line, cause, Setting::Columns); };
  for (std::size_t column = 0; column < list_.columns.size(); ++column) {
    const PartField field = list_.columns[column].field;
    if (namesDesignators(table_.header.cell(column))) references_ = column;
    if (field == Ignored && Heading(table_.header.cell(column)).endsWith(unitHeadings)) unitColumns_.insert(column);
    if (field == Ignored || places_.try_emplace(field, column).second) continue;
    refuse(tr("The columns {} and {} give the same thing. Only one of them can be used.",
              table_.labelOf(places_[field]), table_.labelOf(column)));
  }
  if (!has(Name)) refuse(tr("No column gives the parts' names. Head one \"name\"."));
  if (!has(FailureRate) && !has(Mtbf)) {
    refuse(tr("No column gives a failure rate or an MTBF. Head one \"failure rate\" or \"MTBF\"."));
  }
  const PartField counting = has(Count) ? Count : Name;
  if (namesDesignators(headingOf(counting))) designators_ = counting;
  static const Heading::Names customarilyPerCent{"afr, annualized, annualised"};
  mayBePerCent_ = has(FailureRate) && list_.columns[placeOf(FailureRate)].unit == annualRateUnit &&
                  Heading(headingOf(FailureRate)).has(customarilyPerCent);
}

/// Without a header, the first part would pass for one and be lost.
void PartCells::requireHeadings() const {
  for (const PartField field : {FailureRate, Mtbf}) {
    const std::string_view heading = cell(table_.header, field);
    if (!startsWithDigit(heading.substr(heading.starts_with('.') ? 1 : 0)) || rateScaleOf(heading)) continue;
    refuseAt(table_, table_.header.line,
             tr("{} is a number, not a heading. Start the list with a row of headings, such as name and MTBF.",
                inQuotes(heading)));
  }
}

void PartCells::seeMarks() {
  for (const TableRow& row : table_.rows) {
    if (list_.rows.skips(row)) continue;
    for (const auto& [field, column] : places_) {
      if (isNumber(field) && field != designators_ && row.kindOf(column) == CellKind::Text)
        marks_[field].add(cell(row, field));
    }
  }
  const auto anySuggests = [&](char mark) {
    return std::ranges::any_of(marks_, [&](const auto& seen) { return seen.second.suggests(mark); });
  };
  // Where no number shows the decimal mark, only commas between the cells rule the comma out.
  pointMayGroup_ = anySuggests(',') || (table_.separator != ',' && !anySuggests('.'));
}

std::string PartCells::settled(std::string_view number, PartField field) {
  std::string text(number);
  const auto place = doubtfulMark(text);
  if (!place) return text;
  const char mark = text[*place];
  const auto withDecimalMark = [&](char decimalMark) {
    return std::string(number).replace(*place, 1, mark == decimalMark ? "." : "");
  };
  if (list_.decimalMark != DecimalMark::Unknown)
    return withDecimalMark(list_.decimalMark == DecimalMark::Comma ? ',' : '.');
  if (mark == '.' && !pointMayGroup_) return text;
  const auto shown = marks_[field].settling(mark);
  if (!shown) {
    throw Unsettled(tr("{} is ambiguous: \"{}\" could mark decimals or thousands.", inQuotes(text), mark),
                    Setting::DecimalMark);
  }
  std::string reading = withDecimalMark(*shown);
  firstSettled_.try_emplace(field, number, reading);
  return reading;
}

template <class Parse>
auto PartCells::read(const TableRow& row, PartField field, const Parse& parse) -> std::optional<decltype(parse(""))> {
  if (cell(row, field).empty()) return std::nullopt;
  try {
    const std::string text(cell(row, field));
    const CellKind kind = row.kindOf(places_.at(field));
    if (kind == CellKind::Clock && isTime(field)) return parse(toText(Duration{hoursOnClock(text)}));
    return parse(kind == CellKind::Number ? text : settled(text, field));
  } catch (const Refusal& refusal) {
    table_.refuse(row, places_.at(field), refusal.what(), settingFor(refusal));
  }
}

/// Whether a column gives the units of the one before it.
bool PartCells::holdsUnits(std::size_t column) const {
  if (column == 0 || !unitColumns_.contains(column)) return false;
  const auto& [field, unit] = list_.columns[column - 1];
  return (isRate(field) || isTime(field)) && unit.empty();
}

/// For a bare number: from the next column, the heading or a title. Empty if none gives one.
std::string_view PartCells::unitOf(const TableRow& row, PartField field) {
  const std::size_t column = places_.at(field);
  if (holdsUnits(column + 1) && !isBlank(row.cell(column + 1))) return row.cell(column + 1);
  const std::string_view headed = list_.columns[column].unit;
  for (const std::size_t other : unitColumns_) {
    const std::string_view unit = row.cell(other);
    const bool fits = isRate(field) ? rateScaleOf(unit).has_value() : timeUnitNamed(unit).has_value();
    if (!fits || holdsUnits(other)) continue;
    if (!headed.empty()) {
      if (other != column + 1 || isSameUnit(unit, headed)) continue;
      throw Refusal(tr("The unit {} disagrees with the heading.", inQuotes(unit)));
    }
    throw Refusal(
        tr("The number has no unit, and {} in the column {} may be meant for it. Put the unit in the "
           "heading, in the cell or in the next column.",
           inQuotes(unit), inQuotes(table_.header.cell(other))));
  }
  if (!headed.empty()) return headed;
  assumed_.insert(field);
  return field == FailureRate ? std::string_view(titleUnit_) : "";
}

RateScale PartCells::scaleOf(const TableRow& row, PartField field, const NumberAndUnit& given) {
  const std::string number = toText(given.number);
  const bool isPerCent = given.unit == "%";
  const std::string_view unit = given.unit.empty() || isPerCent ? unitOf(row, field) : given.unit;
  if (isPerCent && unit.empty()) {
    throw Unsettled(tr("{} % of what time? Put the unit in the heading, such as %/y or %/1000 h.", number),
                    Setting::Unit);
  }
  if (unit.empty() && field == FailureRate && given.number >= 1) {
    throw Unsettled(tr("{} has no unit, and as failures an hour it is too high to believe. Put the unit in the "
                       "heading: FIT, FPMH, /y, %/y or /h.",
                       inQuotes(number)),
                    Setting::Unit);
  }
  if (given.unit.empty() && field == FailureRate && mayBePerCent_ && given.number >= 0.1) {
    throw Unsettled(tr("{0} is ambiguous: it could be {1} failures a year, or {1} % a year.", inQuotes(number), number),
                    Setting::Unit);
  }
  const bool addsPerCent = isPerCent && unit.find('%') == unit.npos;
  const auto scale = unit.empty() ? RateScale{} : rateScaleOf((addsPerCent ? "%" : "") + std::string(unit));
  if (scale) return *scale;
  throw Unsettled(tr("The unit {} is unknown. A rate is in /h, /d, /y, %/y, FIT or FPMH.", inQuotes(unit)),
                  given.unit.empty() && field == FailureRate ? Setting::Unit : Setting::None);
}

std::optional<Law> PartCells::rate(const TableRow& row, PartField field) {
  return read(row, field, [&](const std::string& text) {
    const NumberAndUnit given = parseNumberAndUnit(text);
    // Parsed again, here and below, since a number may be out of range only in its unit.
    return Law(ByRate{parseRate(toText(scaleOf(row, field, given).of(given.number)))});
  });
}

std::optional<Law> PartCells::mean(const TableRow& row, PartField field) {
  return read(row, field, [&](const std::string& text) {
    const Duration given = parseDuration(text);
    if (given.amount == 0) throw Refusal(tr("{} must be above 0.", inQuotes(text)));
    if (given.unit != TimeUnit::Bare) return Law(ByMean{given});
    const std::string_view unit = unitOf(row, field);
    const auto named = unit.empty() ? TimeUnit::Hour : timeUnitNamed(unit);
    if (!named) throw Refusal(tr("The unit {} is unknown. A time is in s, min, h, d or y.", inQuotes(unit)));
    return Law(ByMean{parseDuration(toText(Duration{given.amount, *named}))});
  });
}

std::optional<Law> PartCells::law(const TableRow& row, PartField rateField, PartField meanField) {
  const auto byRate = rate(row, rateField);
  const auto byMean = mean(row, meanField);
  constexpr double rounding = 0.05;
  if (byRate && byMean && std::abs(*constantRate(*byRate) * meanHours(*byMean) - 1) > rounding) {
    table_.refuse(row, places_.at(meanField),
                  tr("{} disagrees with the rate {}.", inQuotes(cell(row, meanField)), inQuotes(cell(row, rateField))));
  }
  return byRate ? byRate : byMean;
}

std::optional<double> PartCells::number(const TableRow& row, PartField field) {
  return field == designators_ ? std::nullopt : read(row, field, parseNumber);
}

int PartCells::count(const TableRow& row) {
  if (designators_ != Ignored) return std::max(designatorCount(cell(row, designators_)), 1);
  if (const auto given = read(row, Count, parseCount)) return *given;
  return has(Count) && references_ ? std::max(designatorCount(row.cell(*references_)), 1) : 1;
}

bool PartCells::isUnitAssumed(PartField field) const {
  return assumed_.contains(field) && (field != FailureRate || titleUnit_.empty());
}

bool PartCells::uses(std::size_t column) const {
  return (column < list_.columns.size() && list_.columns[column].field != Ignored) || holdsUnits(column);
}

std::vector<std::string> PartCells::notices() const {
  std::vector<std::string> all = table_.noticesOfReading([&](std::size_t column) { return uses(column); });
  const auto label = [&](PartField field) { return table_.labelOf(placeOf(field)); };
  for (const auto& [field, example] : firstSettled_) {
    all.push_back(tr("In the column {}, {} is read as {}, as its other numbers show.", label(field),
                     inQuotes(example.first), example.second));
  }
  if (isUnitAssumed(FailureRate)) {
    all.push_back(tr("The column {} names no unit, so it is taken as per hour.", label(FailureRate)));
  } else if (assumed_.contains(FailureRate)) {
    all.push_back(tr("The column {} takes its unit from the title: {}.", label(FailureRate), inQuotes(titleUnit_)));
  }
  if (isUnitAssumed(Mtbf)) all.push_back(tr("The column {} names no unit, so it is taken as hours.", label(Mtbf)));
  if (designators_ != Ignored) {
    all.push_back(tr("A part counts once for each designator in the column {}.", label(designators_)));
  } else if (has(Count) && !namesCountPlainly(headingOf(Count))) {
    all.push_back(tr("The column {} is taken as the number of each part.", label(Count)));
  }
  return all;
}

}  // namespace rbd
