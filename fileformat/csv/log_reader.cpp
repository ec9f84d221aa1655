#include <algorithm>
#include <array>
#include <unordered_map>

#include "fileformat/csv/heading.h"
#include "fileformat/csv/table.h"
#include "fileformat/failure_log.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

enum Column { Unit, Failed, Restored };

const std::array<Heading::Names, 3> headings{
    {{"unit", "unit id", "unit name", "device", "equipment", "asset", "serial", "serial number", "urządzenie",
      "zasilacz", "jednostka", "gerät", "einheit", "устройство", "объект"},
     {"failed", "failed at", "failed on", "failure", "failure date", "failure time", "time of failure", "date failed",
      "time failed", "start", "outage start", "down", "awaria", "uszkodzenie", "ausfall", "ausgefallen", "отказ"},
     {"restored", "restored at", "restored on", "restoration", "restoration date", "restoration time", "repaired",
      "date restored", "time restored", "end", "outage end", "up", "naprawa", "przywrócenie", "wiederhergestellt",
      "repariert", "восстановление"}}};

bool isHeading(std::string_view cell) {
  const Heading heading(cell);
  return std::ranges::any_of(headings, [&](const auto& names) { return heading.after(names).has_value(); });
}

/// A second line of the header, such as "(-), (dd.mm.yyyy), (dd.mm.yyyy)".
bool holdsOnlyHints(const TableRow& row) {
  return std::ranges::all_of(row.cells, [](const std::string& cell) {
    return isBlank(cell) || (isBracketed(cell) && cell.find_first_of("0123456789") == cell.npos);
  });
}

class LogReader {
 public:
  LogReader(const CsvTable& table, DateOrder order) : table_(table), order_(order) {
    for (const Column column : {Failed, Restored, Unit}) findColumn(column);
    if (order_ == DateOrder::Unknown) inferOrder();
  }

  Outage outageOf(const TableRow& row) {
    table_.checkWidth(row);
    Outage outage{cell(row, Unit), moment(row, Failed), moment(row, Restored), row.line};
    if (outage.unit.empty() && !places_[Unit].empty())
      table_.refuse(row, places_[Unit][0], tr("The unit has no name."));
    if (outage.restored < outage.failed) {
      refuseAt(table_.fileName, row.line,
               tr("The restoration, {}, comes before its failure, {}.", inQuotes(cell(row, Restored)),
                  inQuotes(cell(row, Failed))));
    }
    return outage;
  }

 private:
  /// A date and its time may stand in two columns side by side.
  void findColumn(Column column) {
    std::vector<std::size_t>& found = places_[column];
    std::vector<std::size_t> loosely;
    for (std::size_t index = 0; index < table_.header.cells.size(); ++index) {
      const auto rest = Heading(table_.header.cells[index]).after(headings[column]);
      if (!rest) continue;
      const bool isExact = rest->text.empty() || rest->text == "date" || rest->text == "time";
      (isExact ? found : loosely).push_back(index);
    }
    if (found.empty()) found = loosely;
    const auto refuse = [&](const std::string& cause) { refuseAt(table_.fileName, table_.header.line, cause); };
    constexpr std::array names{"unit", "failed", "restored"};
    const bool isOfOneUnit =
        column == Unit && table_.header.cells.size() == places_[Failed].size() + places_[Restored].size();
    if (found.empty() && !isOfOneUnit) {
      refuse(tr("There is no column \"{}\". A failure log has the columns unit, failed and restored.", names[column]));
    }
    const auto named =
        std::ranges::find(found, names[column], [&](std::size_t index) { return folded(table_.header.cells[index]); });
    if (named != found.end()) {
      const bool timeFollows = column != Unit && std::ranges::count(found, *named + 1) > 0;
      found = timeFollows ? std::vector{*named, *named + 1} : std::vector{*named};
    }
    if (found.size() > 1 && (column == Unit || found.back() != found[0] + 1)) {
      refuse(tr("Both {} and {} could be the column \"{}\". Rename one.", inQuotes(table_.header.cell(found[0])),
                inQuotes(table_.header.cell(found.back())), names[column]));
    }
  }

  std::string cell(const TableRow& row, Column column) const {
    std::string text;
    for (const std::size_t place : places_[column]) text.append(row.cell(place)).append(" ");
    return std::string(trimmed(text));
  }

  void inferOrder() {
    std::size_t provingLine = 0;
    for (const TableRow& row : table_.rows) {
      for (const Column column : {Failed, Restored}) {
        const DateOrder shown = orderShownBy(cell(row, column));
        if (shown == DateOrder::Unknown || shown == inferred_) continue;
        if (provingLine != 0) {
          table_.refuse(row, places_[column][0],
                        tr("The log mixes day-first and month-first dates: compare {} with line {}.",
                           inQuotes(cell(row, column)), provingLine));
        }
        inferred_ = shown;
        provingLine = row.line;
      }
    }
  }

  Moment moment(const TableRow& row, Column column) try {
    const std::string text = cell(row, column);
    if (text.empty() && column == Restored) {
      throw Refusal(tr("A date is missing. If the unit is still down, give the end of the observation."));
    }
    // What slashed dates prove says nothing of a dotted one, which is day-first by custom.
    const bool isDotted = text.find('.') < 3;
    const auto [moment, offset] = parseMoment(text, order_ != DateOrder::Unknown || isDotted ? order_ : inferred_);
    if (!offset) return moment;
    if (!firstOffset_) firstOffset_ = offset;
    return moment - (*offset - *firstOffset_);
  } catch (const Refusal& refusal) {
    table_.refuse(row, places_[column][0], refusal.what(), settingFor(refusal));
  }

  const CsvTable& table_;
  DateOrder order_;
  DateOrder inferred_ = DateOrder::Unknown;
  std::array<std::vector<std::size_t>, 3> places_;
  /// Times that give their offset are put on the clock of the first that does.
  std::optional<std::chrono::minutes> firstOffset_;
};

void refuseOverlaps(std::vector<const Outage*>& ofOneUnit, const std::string& fileName) {
  std::ranges::stable_sort(ofOneUnit, {}, [](const Outage* one) { return std::pair(one->failed, one->restored); });
  const auto earlier = std::ranges::adjacent_find(ofOneUnit, [](const Outage* one, const Outage* next) {
    return next->failed < one->restored || (next->failed == one->failed && next->restored == one->restored);
  });
  if (earlier == ofOneUnit.end()) return;
  const auto [first, second] = std::minmax(earlier[0]->line, earlier[1]->line);
  refuseAt(fileName, second, tr("This outage of {} overlaps the one on line {}.", inQuotes(earlier[0]->unit), first));
}

}  // namespace

FailureLog parseFailureLog(std::string_view bytes, const std::string& fileName, DateOrder order) {
  const CsvTable table = parseTable(bytes, fileName, isHeading);
  LogReader reader(table, order);
  FailureLog log{.notices = table.notices};
  for (const TableRow& row : table.rows) {
    if (&row != table.rows.data() || !holdsOnlyHints(row)) log.outages.push_back(reader.outageOf(row));
  }
  std::unordered_map<std::string, std::size_t> numbers;
  std::vector<std::vector<const Outage*>> byUnit;
  for (const Outage& outage : log.outages) {
    const auto [number, isNew] = numbers.try_emplace(folded(outage.unit), byUnit.size());
    if (isNew) byUnit.emplace_back();
    byUnit[number->second].push_back(&outage);
  }
  for (auto& outages : byUnit) refuseOverlaps(outages, fileName);
  log.units = static_cast<int>(byUnit.size() - numbers.count(""));
  return log;
}

}  // namespace rbd
