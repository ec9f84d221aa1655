#include "fileformat/parts_list.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <unordered_map>

#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/checks.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {
namespace {

using enum PartField;

/// The place of the mark in a number like 8,760 or 8.760.
std::optional<std::size_t> doubtfulMark(std::string_view cell) {
  constexpr std::string_view digits = "0123456789";
  const auto mark = cell.find_first_not_of(digits);
  if (mark == 0 || mark > 3 || cell[0] == '0' || (cell[mark] != ',' && cell[mark] != '.')) return std::nullopt;
  const auto end = std::min(cell.find_first_not_of(digits, mark + 1), cell.size());
  const bool goesOn = end < cell.size() && std::string_view(".,eE").find(cell[end]) != cell.npos;
  return end == mark + 4 && !goesOn ? std::optional(mark) : std::nullopt;
}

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
    pointMayGroup_ = mayUseDecimalCommas();
  }

  ImportedParts build() && {
    Diagram& diagram = imported_.diagram;
    diagram.name = printable(std::filesystem::path(table_.fileName).stem().string());
    diagram.id = freshDiagramId({}, diagram.name.substr(0, longestId));
    double items = 0;
    for (const TableRow& row : table_.rows) {
      table_.checkWidth(row);
      if (&row == &table_.rows.back() &&
          afterName(row.cells[0].empty() ? cell(row, Name) : row.cells[0], totals) == "") {
        notice(tr("Line {} is a total, and is left out.", row.line));
        continue;
      }
      items += diagram.nodes.emplace_back(partOf(row)).as<Block>()->count;
      if (items > mostItems) refuseAt(table_.fileName, row.line, tr("The list passes the limit of a million items."));
    }
    if (diagram.nodes.empty())
      refuseAt(table_.fileName, table_.header.line, tr("There are no parts below the header."));
    for (const Node& node : diagram.nodes)
      diagram.links.push_back({diagram.links.empty() ? inId : diagram.links.back().to, node.id});
    diagram.links.push_back({diagram.nodes.back().id, outId});
    addNotices();
    return std::move(imported_);
  }

 private:
  static constexpr std::size_t longestId = 40;
  static constexpr std::string_view totals = "|total|totals|sum|grand total|razem|suma|summe|gesamt|итого|всего|";

  void notice(std::string text) { imported_.notices.push_back(std::move(text)); }
  bool has(PartField field) const { return places_.contains(field); }
  std::string_view cell(const TableRow& row, PartField field) const {
    const std::string_view text = has(field) ? row.cell(places_.at(field)) : "";
    if (isText(field)) return text;
    return text == "-" || text == "—" || text == "–" ? "" : field == Cost ? withoutCurrency(text) : text;
  }

  void placeColumns() {
    const auto refuse = [&](const std::string& cause) { refuseAt(table_.fileName, table_.header.line, cause); };
    for (std::size_t column = 0; column < list_.columns.size(); ++column) {
      const PartField field = list_.columns[column].field;
      if (field == Ignored || places_.try_emplace(field, column).second) continue;
      refuse(tr("The columns {} and {} give the same thing. Choose one of them.",
                inQuotes(table_.header.cell(places_[field])), inQuotes(table_.header.cell(column))));
    }
    if (!has(Name)) refuse(tr("No column gives the parts' names. Head one \"name\", or choose it."));
    if (!has(FailureRate) && !has(Mtbf)) {
      refuse(tr("No column gives a failure rate or an MTBF. Head one \"failure rate\" or \"MTBF\", or choose it."));
    }
  }

  bool mayUseDecimalCommas() const {
    bool points = false;
    for (const TableRow& row : table_.rows) {
      for (const auto& [field, column] : places_) {
        const std::string_view text = cell(row, field);
        const auto mark = text.find_last_of(".,");
        if (isText(field) || mark == text.npos || doubtfulMark(text)) continue;
        // A mark that comes twice separates thousands.
        if ((text[mark] == ',') == (text.find(text[mark]) == mark)) return true;
        points = true;
      }
    }
    return table_.separator == ';' && !points;
  }

  std::string settled(std::string_view number) const {
    std::string text(number);
    const auto mark = doubtfulMark(text);
    if (!mark) return text;
    if (list_.decimalMark != DecimalMark::Unknown) {
      const bool isDecimal = (text[*mark] == ',') == (list_.decimalMark == DecimalMark::Comma);
      return text.replace(*mark, 1, isDecimal ? "." : "");
    }
    if (text[*mark] == '.' && !pointMayGroup_) return text;
    throw Refusal(
        tr("{} is ambiguous: \"{}\" could mark decimals or thousands. Say which the decimal mark is "
           "(--decimal comma or --decimal point).",
           inQuotes(text), text[*mark]));
  }

  template <class Parse>
  auto read(const TableRow& row, PartField field, const Parse& parse) const -> std::optional<decltype(parse(""))> {
    if (cell(row, field).empty()) return std::nullopt;
    try {
      return parse(settled(cell(row, field)));
    } catch (const Refusal& refusal) {
      table_.refuse(row, places_.at(field), refusal.what());
    }
  }

  /// Where the heading gives none, the unit may stand in the next column.
  const std::string& unitOf(const TableRow& row, PartField field) const {
    const std::size_t column = places_.at(field);
    const std::string_view next = row.cell(column + 1);
    return holdsUnits(column + 1) && !next.empty() ? row.cells[column + 1] : list_.columns[column].unit;
  }

  bool holdsUnits(std::size_t column) const {
    if (column == 0 || column >= list_.columns.size() || list_.columns[column].field != Ignored) return false;
    const auto& [field, unit] = list_.columns[column - 1];
    return (isRate(field) || isTime(field)) && unit.empty() && folded(table_.header.cell(column)).ends_with("unit");
  }

  std::optional<Law> rate(const TableRow& row, PartField field) const {
    return read(row, field, [&](const std::string& text) {
      const Rate given = parseRate(text);
      const std::string& unit = unitOf(row, field);
      if (given.unit != RateUnit::Bare) return Law(ByRate{given});
      if (unit.empty() && field == FailureRate && given.amount >= 1) {
        throw Refusal(
            tr("{} has no unit, and as failures an hour it is too high to believe. Put the unit in the "
               "heading: FIT, FPMH, /y or /h.",
               inQuotes(text)));
      }
      const auto named = unit.empty() ? RateUnit::PerHour : rateUnitOf(unit);
      if (!named) throw Refusal(tr("The unit {} is unknown. A rate is in /h, /d, /y, FIT or FPMH.", inQuotes(unit)));
      return Law(ByRate{parseRate(toText(Rate{given.amount, *named}))});
    });
  }

  std::optional<Law> mean(const TableRow& row, PartField field) const {
    return read(row, field, [&](const std::string& text) {
      const Duration given = parseDuration(text);
      const std::string& unit = unitOf(row, field);
      if (given.amount == 0) throw Refusal(tr("{} must be above 0.", inQuotes(text)));
      if (given.unit != TimeUnit::Bare) return Law(ByMean{given});
      const auto named = unit.empty() ? TimeUnit::Hour : timeUnitNamed(unit);
      if (!named) throw Refusal(tr("The unit {} is unknown. A time is in s, min, h, d or y.", inQuotes(unit)));
      return Law(ByMean{parseDuration(toText(Duration{given.amount, *named}))});
    });
  }

  std::optional<Law> law(const TableRow& row, PartField rateField, PartField meanField) const {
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
    const auto life = law(row, FailureRate, Mtbf);
    if (!life) refuseAt(table_.fileName, row.line, tr("{} has neither a failure rate nor an MTBF.", inQuotes(name)));
    Node node{freshId(name),
              Block{Ageing{*life, law(row, RepairRate, RepairTime)}, read(row, Count, parseCount).value_or(1)},
              std::string(name), folded(cell(row, Type)), std::string(cell(row, Source))};
    std::ranges::replace_if(node.type, [](char letter) { return letter == ' ' || letter == '/'; }, '-');
    node.cost = read(row, Cost, parseNumber);
    return node;
  }

  NodeId freshId(std::string_view name) {
    const std::string stem = freshNodeId({}, name.substr(0, longestId)).text();
    std::string id = stem;
    while (!uses_.try_emplace(id, 1).second) id = stem + '-' + std::to_string(++uses_[stem]);
    return NodeId(id);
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
    const auto unrepaired = std::ranges::count_if(imported_.diagram.nodes,
                                                  [](const Node& node) { return !node.behaves<Ageing>()->repair; });
    if (unrepaired > 0) {
      notice(trCount("{} part has no repair time, so Kg is 0 until it gets one.",
                     "{} parts have no repair time, so Kg is 0 until they get one.", unrepaired));
    }
  }

  const PartsList& list_;
  const CsvTable& table_;
  std::map<PartField, std::size_t> places_;
  bool pointMayGroup_ = false;
  std::unordered_map<std::string, int> uses_;
  ImportedParts imported_;
};

}  // namespace

ImportedParts seriesOf(const PartsList& list) { return SeriesBuilder(list).build(); }

}  // namespace rbd
