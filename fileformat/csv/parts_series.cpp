#include "fileformat/parts_list.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <set>
#include <span>

#include "fileformat/csv/heading.h"
#include "fileformat/csv/number_marks.h"
#include "fileformat/csv/part_sums.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/checks.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/unique_names.h"
#include "graph/words.h"

namespace rbd {
namespace {

using enum PartField;

const Heading::Names totals{"total",       "totals",    "subtotal", "sub total", "grand total",
                            "sum",         "razem",     "suma",     "summe",     "zwischensumme",
                            "gesamt",      "итого",     "всего",    "łącznie",   "ogółem",
                            "gesamtsumme", "insgesamt", "σ",        "∑"};
const Heading::Names unitHeadings{"unit", "units", "uom", "jednostka", "einheit", "единица"};

std::string_view withoutCurrency(std::string_view cell) {
  for (const std::string_view sign :
       {"$", "€", "£", "₽", "zł", "руб.", "руб", "USD", "EUR", "GBP", "PLN", "RUB", "CHF"}) {
    if (cell.starts_with(sign)) return trimmed(cell.substr(sign.size()));
    if (cell.ends_with(sign)) return trimmed(cell.substr(0, cell.size() - sign.size()));
  }
  return cell;
}

class SeriesBuilder {
 public:
  explicit SeriesBuilder(const PartsList& list) : list_(list), table_(list.table) {
    placeColumns();
    requireHeadings();
    requireSkippedRows();
    imported_.notices = table_.notices;
    seeMarks();
  }

  PartsReview build() && {
    refuseTooManyItems();
    for (const TableRow& row : table_.rows) {
      try {
        take(row);
      } catch (const Refusal& refusal) {
        faults_.push_back({row.line, refusal.what(), settingFor(refusal)});
        if (faults_.size() == PartsReview::mostFaults) break;
      }
    }
    if (faults_.empty()) finishSeries();
    return {std::move(imported_), std::move(leftOutLines_), std::move(faults_)};
  }

 private:
  static constexpr std::size_t longestId = 40;

  void finishSeries() {
    Diagram& diagram = imported_.diagram;
    diagram.name = printable(std::filesystem::path(table_.fileName).stem().string());
    diagram.id = freshDiagramId({}, diagram.name.substr(0, longestId));
    if (diagram.nodes.empty())
      refuseAt(table_.fileName, table_.header.line, tr("There are no parts below the header."));
    for (const Node& node : diagram.nodes)
      diagram.links.push_back({diagram.links.empty() ? inId : diagram.links.back().to, node.id});
    diagram.links.push_back({diagram.nodes.back().id, outId});
    addNotices();
    noticeLikelyTotal();
  }

  void notice(std::string text) { imported_.notices.push_back(std::move(text)); }
  bool has(PartField field) const { return places_.contains(field); }
  std::string_view cell(const TableRow& row, PartField field) const {
    const std::string_view text = has(field) ? row.cell(places_.at(field)) : "";
    if (isText(field)) return text;
    if (isBlank(text)) return {};
    return field == Cost ? withoutCurrency(text) : text;
  }

  bool isSkipped(const TableRow& row) const { return list_.skippedLines.contains(row.line); }

  void requireSkippedRows() const {
    for (const std::size_t line : list_.skippedLines) {
      if (!std::ranges::binary_search(table_.rows, line, {}, &TableRow::line))
        refuseAt(table_.fileName, line, tr("No row of the list starts here, so none can be left out."));
    }
  }

  /// They are counted before any is built, so that a list past the limit is refused quickly.
  void refuseTooManyItems() {
    double items = 0;
    std::size_t faults = 0;
    for (const TableRow& row : table_.rows) {
      try {
        if (!isSkipped(row) && !cell(row, Name).empty() && !isUnfitted(row) && !isTotal(row)) items += countOf(row);
      } catch (const Refusal&) {
        if (++faults == PartsReview::mostFaults) return;
      }
      if (items > mostItems) refuseAt(table_.fileName, row.line, tr("The list passes the limit of a million items."));
    }
  }

  void take(const TableRow& row) {
    const auto leaveOut = [&](std::string why) {
      leftOutLines_.insert(row.line);
      notice(std::move(why));
    };
    if (isSkipped(row)) return leaveOut(tr("Line {}, {}, is left out as asked.", row.line, quotedLabel(row)));
    table_.checkWidth(row);
    if (isUnfitted(row))
      return leaveOut(tr("Line {}, {}, has a count of 0, and is left out.", row.line, quotedLabel(row)));
    if (isTotal(row) || isUnlabelledTotal(row)) {
      sinceTotal_ = {};
      return leaveOut(tr("Line {} is a total, and is left out.", row.line));
    }
    if (holdsOnly(row, {})) {
      return leaveOut(
          tr("Line {}, {}, has nothing in the columns that are used, and is left out.", row.line, quotedLabel(row)));
    }
    const Node& part = imported_.diagram.nodes.emplace_back(partOf(row));
    sinceStart_.add(part);
    sinceTotal_.add(part);
  }

  std::string quotedLabel(const TableRow& row) const {
    if (!cell(row, Name).empty()) return inQuotes(cell(row, Name));
    return inQuotes(*std::ranges::find_if_not(row.cells, &std::string::empty));
  }

  bool holdsOnly(const TableRow& row, std::initializer_list<PartField> fields) const {
    return std::ranges::all_of(places_, [&](const auto& place) {
      return cell(row, place.first).empty() || std::ranges::count(fields, place.first) > 0;
    });
  }

  bool isUnfitted(const TableRow& row) const {
    const std::string_view count = cell(row, Count);
    return count.starts_with('0') && count.find_first_not_of("0.,") == count.npos;
  }

  /// It has no name, holds only what can be summed, and the sums are right.
  bool isUnlabelledTotal(const TableRow& row) {
    if (!holdsOnly(row, {FailureRate, Mtbf, Count, Cost})) return false;
    const auto life = law(row, FailureRate, Mtbf);
    const auto perHour = life ? constantRate(*life) : std::nullopt;
    const auto items = read(row, Count, parseNumber);
    const auto cost = read(row, Cost, parseNumber);
    return sinceStart_.match(perHour, items, cost) || sinceTotal_.match(perHour, items, cost);
  }

  /// Taken as a part, a total would count the parts above it a second time.
  bool isTotal(const TableRow& row) const {
    const std::string_view label = cell(row, Name).empty() ? std::string_view(row.cells[0]) : cell(row, Name);
    const Heading words(label);
    const auto rest = words.after(totals);
    if (rest && (rest->text.empty() || fieldNamedBy(rest->text) != Ignored)) return true;
    if (!rest && !words.endsWith(totals)) return false;
    refuseAt(table_.fileName, row.line,
             tr("{} is ambiguous: it could be a part or a total. If it is a part, rename it.", inQuotes(label)));
  }

  int countOf(const TableRow& row) { return read(row, Count, parseCount).value_or(1); }

  void placeColumns() {
    const auto refuse = [&](const std::string& cause) {
      refuseAt(table_.fileName, table_.header.line, cause, Setting::Columns);
    };
    for (std::size_t column = 0; column < list_.columns.size(); ++column) {
      const PartField field = list_.columns[column].field;
      if (field == Ignored && Heading(table_.header.cell(column)).endsWith(unitHeadings)) unitColumns_.insert(column);
      if (field == Ignored || places_.try_emplace(field, column).second) continue;
      refuse(tr("The columns {} and {} give the same thing. Only one of them can be used.",
                inQuotes(table_.header.cell(places_[field])), inQuotes(table_.header.cell(column))));
    }
    if (!has(Name)) refuse(tr("No column gives the parts' names. Head one \"name\"."));
    if (!has(FailureRate) && !has(Mtbf)) {
      refuse(tr("No column gives a failure rate or an MTBF. Head one \"failure rate\" or \"MTBF\"."));
    }
  }

  /// Without a header, the first part would pass for one and be lost.
  void requireHeadings() const {
    for (const PartField field : {FailureRate, Mtbf}) {
      const std::string_view heading = cell(table_.header, field);
      if (!startsWithDigit(heading.substr(heading.starts_with('.') ? 1 : 0)) || rateUnitOf(heading)) continue;
      refuseAt(table_.fileName, table_.header.line,
               tr("{} is a number, not a heading. Start the list with a row of headings, such as name and MTBF.",
                  inQuotes(heading)));
    }
  }

  void seeMarks() {
    for (const TableRow& row : table_.rows) {
      if (isSkipped(row)) continue;
      for (const auto& [field, column] : places_) {
        if (!isText(field)) marks_[field].add(cell(row, field));
      }
    }
    const auto anySuggests = [&](char mark) {
      return std::ranges::any_of(marks_, [&](const auto& seen) { return seen.second.suggests(mark); });
    };
    // Where no number shows the decimal mark, only commas between the cells rule the comma out.
    pointMayGroup_ = anySuggests(',') || (table_.separator != ',' && !anySuggests('.'));
  }

  std::string settled(std::string_view number, PartField field) {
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
  auto read(const TableRow& row, PartField field, const Parse& parse) -> std::optional<decltype(parse(""))> {
    if (cell(row, field).empty()) return std::nullopt;
    try {
      return parse(settled(cell(row, field), field));
    } catch (const Refusal& refusal) {
      table_.refuse(row, places_.at(field), refusal.what(), settingFor(refusal));
    }
  }

  /// Whether a column gives the units of the one before it.
  bool holdsUnits(std::size_t column) const {
    if (column == 0 || !unitColumns_.contains(column)) return false;
    const auto& [field, unit] = list_.columns[column - 1];
    return (isRate(field) || isTime(field)) && unit.empty();
  }

  /// For a bare number: from the next column or the heading. Empty if neither gives one.
  std::string_view unitOf(const TableRow& row, PartField field) {
    const std::size_t column = places_.at(field);
    if (holdsUnits(column + 1) && !isBlank(row.cell(column + 1))) return row.cell(column + 1);
    const std::string_view headed = list_.columns[column].unit;
    for (const std::size_t other : unitColumns_) {
      const std::string_view unit = row.cell(other);
      const bool fits = isRate(field) ? rateUnitOf(unit).has_value() : timeUnitNamed(unit).has_value();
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
    if (headed.empty()) assumed_.insert(field);
    return headed;
  }

  std::optional<Law> rate(const TableRow& row, PartField field) {
    return read(row, field, [&](const std::string& text) {
      const Rate given = parseRate(text);
      if (given.unit != RateUnit::Bare) return Law(ByRate{given});
      const std::string_view unit = unitOf(row, field);
      if (unit.empty() && field == FailureRate && given.amount >= 1) {
        throw Unsettled(tr("{} has no unit, and as failures an hour it is too high to believe. Put the unit in the "
                           "heading: FIT, FPMH, /y or /h.",
                           inQuotes(text)),
                        Setting::Unit);
      }
      const auto named = unit.empty() ? RateUnit::PerHour : rateUnitOf(unit);
      if (!named) throw Refusal(tr("The unit {} is unknown. A rate is in /h, /d, /y, FIT or FPMH.", inQuotes(unit)));
      // Parsed again, here and below, since a number may be out of range only in its unit.
      return Law(ByRate{parseRate(toText(Rate{given.amount, *named}))});
    });
  }

  std::optional<Law> mean(const TableRow& row, PartField field) {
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

  std::optional<Law> law(const TableRow& row, PartField rateField, PartField meanField) {
    const auto byRate = rate(row, rateField);
    const auto byMean = mean(row, meanField);
    constexpr double rounding = 0.05;
    if (byRate && byMean && std::abs(*constantRate(*byRate) * meanHours(*byMean) - 1) > rounding) {
      table_.refuse(
          row, places_.at(meanField),
          tr("{} disagrees with the rate {}.", inQuotes(cell(row, meanField)), inQuotes(cell(row, rateField))));
    }
    return byRate ? byRate : byMean;
  }

  Node partOf(const TableRow& row) {
    const std::string_view name = cell(row, Name);
    if (name.empty()) table_.refuse(row, places_.at(Name), tr("The part has no name."));
    if (holdsOnly(row, {Name})) {
      refuseAt(table_.fileName, row.line,
               tr("{} has neither a failure rate nor an MTBF: it could be a heading, or a part whose data is missing.",
                  inQuotes(name)));
    }
    const auto life = law(row, FailureRate, Mtbf);
    if (!life) refuseAt(table_.fileName, row.line, tr("{} has neither a failure rate nor an MTBF.", inQuotes(name)));
    Node node{NodeId(ids_.take(freshNodeId({}, name.substr(0, longestId)).text())),
              Block{Ageing{*life, law(row, RepairRate, RepairTime)}, countOf(row)}, std::string(name),
              folded(cell(row, Type)), std::string(cell(row, Source))};
    std::ranges::replace_if(node.type, [](char letter) { return letter == ' ' || letter == '/'; }, '-');
    node.cost = read(row, Cost, parseNumber);
    if (has(Count) && cell(row, Count).empty()) ++uncounted_;
    return node;
  }

  void addNotices() {
    if (table_.guessedEncoding) {
      notice(tr("The file doesn't name its encoding, and was read as {}. Check the names.", *table_.guessedEncoding));
    }
    for (std::size_t column = 0; column < list_.columns.size(); ++column) {
      const std::string_view heading = table_.header.cell(column);
      if (list_.columns[column].field != Ignored || heading.empty() || holdsUnits(column)) continue;
      notice(tr("The column {} is not used.", inQuotes(heading)));
    }
    const auto headingOf = [&](PartField field) { return table_.header.cell(places_.at(field)); };
    for (const auto& [field, example] : firstSettled_) {
      notice(tr("In the column {}, {} is read as {}, as its other numbers show.", inQuotes(headingOf(field)),
                inQuotes(example.first), example.second));
    }
    if (assumed_.contains(FailureRate)) {
      notice(tr("The column {} names no unit, so it is taken as per hour.", inQuotes(headingOf(FailureRate))));
    }
    if (assumed_.contains(Mtbf)) {
      notice(tr("The column {} names no unit, so it is taken as hours.", inQuotes(headingOf(Mtbf))));
    }
    if (has(Count) && !namesCountPlainly(headingOf(Count))) {
      notice(tr("The column {} is taken as the number of each part.", inQuotes(headingOf(Count))));
    }
    if (uncounted_ > 0) {
      notice(trCount("{} part has no count, and is taken once.", "{} parts have no count, and are each taken once.",
                     uncounted_));
    }
    const auto unrepaired = std::ranges::count_if(imported_.diagram.nodes,
                                                  [](const Node& node) { return !node.behaves<Ageing>()->repair; });
    if (unrepaired > 0) {
      notice(trCount("{} part has no repair time, so Kg is 0 until it gets one.",
                     "{} parts have no repair time, so Kg is 0 until they get one.", unrepaired));
    }
  }

  /// A total may go by any name, such as "Whole supply".
  void noticeLikelyTotal() {
    constexpr std::size_t fewestSummed = 3;
    const std::vector<Node>& parts = imported_.diagram.nodes;
    const auto rateOf = [](const Node& part) { return part.as<Block>()->count * rateOfOne(part); };
    double above = 0;
    for (const Node& part : std::span(parts).first(parts.size() - 1)) above += rateOf(part);
    if (parts.size() > fewestSummed && isNearSum(rateOf(parts.back()), above)) {
      notice(tr("{} fails as often as all the parts above it. If it is their total, leave its row out.",
                inQuotes(parts.back().name)));
    }
  }

  const PartsList& list_;
  const CsvTable& table_;
  std::map<PartField, std::size_t> places_;
  std::map<PartField, MarksSeen> marks_;
  bool pointMayGroup_ = false;
  /// In each field, the first doubtful number that the others settled, and how it was read.
  std::map<PartField, std::pair<std::string, std::string>> firstSettled_;
  PartSums sinceStart_;
  PartSums sinceTotal_;
  UniqueNames ids_;
  /// The columns that are headed as units, and are taken as nothing else.
  std::set<std::size_t> unitColumns_;
  /// The fields in which a number had no unit at all.
  std::set<PartField> assumed_;
  /// The parts with an empty cell in the column of counts.
  int uncounted_ = 0;
  ImportedParts imported_;
  std::set<std::size_t> leftOutLines_;
  std::vector<RowFault> faults_;
};

}  // namespace

PartsReview reviewOf(const PartsList& list) { return SeriesBuilder(list).build(); }

ImportedParts seriesOf(const PartsList& list) {
  PartsReview review = reviewOf(list);
  if (!review.faults.empty()) throw Unsettled(review.faults[0].text, review.faults[0].setting);
  return std::move(review.imported);
}

}  // namespace rbd
