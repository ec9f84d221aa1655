#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "fileformat/csv/heading.h"
#include "fileformat/csv/log/log_headings.h"
#include "fileformat/log_table.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

using enum LogField;

bool holdsDate(MomentForm form) { return form >= MomentForm::Date; }

/// A second line of the header joins the first: "(-), (dd.mm.yyyy), (min)", or "Date, Time" under a merged "Start".
void takeSecondLine(InputTable& table) {
  if (table.rows.empty()) return;
  const TableRow& row = table.rows[0];
  const auto isHint = [](const std::string& cell) {
    return isBlank(cell) || (!hasDigit(cell) && (isBracketed(cell) || namesDateOrTime(cell) || timeUnitNamed(cell)));
  };
  if (row.cells.size() > table.header.width || !std::ranges::all_of(row.cells, isHint)) return;
  std::vector<std::string>& headings = table.header.cells;
  headings.resize(std::max(headings.size(), row.cells.size()));
  std::string merged;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (!headings[column].empty()) merged = headings[column];
    const std::string hint(row.cell(column));
    if (!isBlank(hint)) headings[column] = trimmed(merged + ' ' + (timeUnitNamed(hint) ? '(' + hint + ')' : hint));
  }
  table.rows.erase(table.rows.begin());
}

/// Without a header, the first outage would pass for one and be lost.
void giveBackFirstOutage(InputTable& table) {
  if (std::ranges::none_of(table.header.cells, [](const std::string& cell) { return holdsDate(formOf(cell)); })) return;
  table.rows.insert(table.rows.begin(), table.header);
  table.header.cells.clear();
}

class ColumnGuesser {
 public:
  explicit ColumnGuesser(const InputTable& table) : table_(table), columns_(table.columnCount()) {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      forms_.push_back(formOfColumn(column, formOf));
      moments_.push_back(momentHeadingOf(heading(column)));
    }
    if (std::ranges::any_of(forms_, holdsDate)) return;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if ((moments_[column].end != Ignored || namesDateOrTime(heading(column))) && !namesDuration(heading(column)))
        forms_[column] = formOfColumn(column, formAmongDates);
    }
  }

  std::vector<LogColumn> guess() && {
    for (const LogField end : {Failed, Restored}) findEnd(end);
    swapStopAndStart();
    findDate();
    findDuration();
    askOfSpareTimes();
    findKinds();
    findUnits();
    return std::move(columns_);
  }

 private:
  using Places = std::vector<std::size_t>;

  std::string_view heading(std::size_t column) const { return table_.header.cell(column); }
  bool isFree(std::size_t column) const {
    return columns_[column].field == Ignored && columns_[column].question.empty();
  }

  template <class Test>
  Places freeColumns(const Test& test) const {
    Places places;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (isFree(column) && test(column)) places.push_back(column);
    }
    return places;
  }

  bool has(LogField field, std::initializer_list<MomentForm> forms = {}) const {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (columns_[column].field == field && (forms.size() == 0 || std::ranges::count(forms, forms_[column]) > 0))
        return true;
    }
    return false;
  }

  bool lacksTime(LogField end) const { return !has(end, {MomentForm::Time, MomentForm::DateAndTime}); }

  template <class Test>
  bool anyCell(std::size_t column, const Test& test) const {
    return std::ranges::any_of(table_.rows, [&](const TableRow& row) { return test(row.cell(column)); });
  }

  /// The fullest form of its cells, unless most of them have none.
  MomentForm formOfColumn(std::size_t column, MomentForm (*formOfCell)(std::string_view)) const {
    static const Heading::Names clock{"time, hour, hhmm, godzina, godz, uhrzeit, время"};
    constexpr int mostSeen = 200;
    const bool isOfClock = Heading(heading(column)).has(clock) && !namesDuration(heading(column)) &&
                           momentHeadingOf(heading(column)).end != Ignored;
    MomentForm fullest = MomentForm::None;
    int seen = 0;
    int balance = 0;
    for (const TableRow& row : table_.rows) {
      const std::string_view cell = row.cell(column);
      if (isBlank(cell)) continue;
      const bool isMilitary = isOfClock && cell.size() <= 4 && cell.find_first_not_of("0123456789") == cell.npos;
      const MomentForm form = isMilitary ? MomentForm::Time : formOfCell(cell);
      fullest = std::max(fullest, form);
      balance += form == MomentForm::None ? -1 : 1;
      if (++seen == mostSeen) break;
    }
    return balance >= 0 ? fullest : MomentForm::None;
  }

  /// Those whose headings are the least in doubt, and of several that hold the same, the first.
  Places surest(Places places) const {
    if (places.empty()) return places;
    const auto doubt = [&](std::size_t column) { return moments_[column].doubt; };
    const int least = doubt(std::ranges::min(places, {}, doubt));
    std::erase_if(places, [&](std::size_t column) { return doubt(column) > least; });
    const std::size_t first = places[0];
    std::erase_if(places, [&](std::size_t column) {
      return column != first &&
             std::ranges::all_of(table_.rows, [&](const TableRow& row) { return row.cell(column) == row.cell(first); });
    });
    return places;
  }

  /// Two columns that fit equally well both get the field, and so are refused until one is chosen.
  void findEnd(LogField end) {
    const auto isOfEnd = [&](std::size_t column) {
      return moments_[column].end == end && moments_[column].doubt < MomentHeading::foreseen;
    };
    Places dates =
        surest(freeColumns([&](std::size_t column) { return isOfEnd(column) && holdsDate(forms_[column]); }));
    for (const std::size_t column : dates) columns_[column].field = end;
    if (!lacksTime(end)) return;
    const Places times = freeColumns([&](std::size_t column) {
      const bool followsDate = dates.size() == 1 && column == dates[0] + 1;
      const bool isPlain = heading(column).empty() || namesDateOrTime(heading(column));
      return forms_[column] == MomentForm::Time &&
             (followsDate ? isOfEnd(column) || isPlain : isOfEnd(column) && !namesDuration(heading(column)));
    });
    const bool oneFollows = dates.size() == 1 && std::ranges::count(times, dates[0] + 1) > 0;
    for (const std::size_t column : oneFollows ? Places{dates[0] + 1} : surest(times)) columns_[column].field = end;
    if (has(end)) return;
    // A column of bad dates, or of none, is best refused row by row.
    constexpr int plainest = 4;
    const Places headed = surest(freeColumns([&](std::size_t column) {
      return isOfEnd(column) && moments_[column].doubt <= plainest && !namesDuration(heading(column)) &&
             (anyCell(column, hasDigit) || !anyCell(column, std::not_fn(isBlank)));
    }));
    if (!headed.empty()) columns_[headed[0]].field = end;
  }

  /// "Stop, Start" in this order tell of the unit, and not of its outage.
  void swapStopAndStart() {
    static const Heading::Names stop{"stop"};
    const auto first = std::ranges::find(columns_, Restored, &LogColumn::field);
    if (first >= std::ranges::find(columns_, Failed, &LogColumn::field) || !has(Failed) ||
        !Heading(heading(first - columns_.begin())).startsWith(stop))
      return;
    for (LogColumn& column : columns_) {
      if (column.field != Ignored) column.field = column.field == Failed ? Restored : Failed;
    }
  }

  /// A plain "Date" is that of the times beside it, or else of the failure.
  void findDate() {
    if (has(Failed, {MomentForm::Date, MomentForm::Midnight, MomentForm::DateAndTime})) return;
    const auto isPlain = [&](std::size_t column) { return namesDateOrTime(heading(column)); };
    const Places dates = freeColumns([&](std::size_t column) { return holdsDate(forms_[column]) && isPlain(column); });
    if (dates.size() != 1) return;
    if (has(Failed, {MomentForm::Time})) {
      columns_[dates[0]].field = Date;
      return;
    }
    for (LogColumn& column : columns_) {
      if (column.field == Failed) column = {};
    }
    columns_[dates[0]].field = Failed;
    const Places times =
        freeColumns([&](std::size_t column) { return forms_[column] == MomentForm::Time && isPlain(column); });
    if (times.size() == 1 && lacksTime(Failed)) columns_[times[0]].field = Failed;
  }

  /// It is needed where the ends don't tell the outage's length to the hour.
  void findDuration() {
    if (!lacksTime(Failed) && !lacksTime(Restored)) return;
    const Places durations = freeColumns([&](std::size_t column) {
      return namesDuration(heading(column)) && !holdsDate(forms_[column]) &&
             (table_.rows.empty() || anyCell(column, hasDigit));
    });
    for (const std::size_t column : durations) {
      columns_[column] = columnAs(Length, heading(column));
      const std::string_view next = table_.rows.empty() ? "" : table_.rows[0].cell(column + 1);
      if (!columns_[column].unit.empty() || !timeUnitNamed(next)) continue;
      ofDurationUnits_ = column + 1;
      if (!anyCell(column + 1, [&](std::string_view cell) { return timeUnitNamed(cell) != timeUnitNamed(next); }))
        columns_[column].unit = next;
    }
  }

  /// Left unused, they would turn hours into whole days.
  void askOfSpareTimes() {
    if (has(Length) || !has(Failed) || !has(Restored)) return;
    static const Heading::Names clock{"time, hour, minute, godzina, uhrzeit, время"};
    const auto mayBeTime = [&](std::size_t column) {
      const auto [end, doubt] = moments_[column];
      if (forms_[column] == MomentForm::Time)
        return doubt < MomentHeading::foreseen && (lacksTime(Failed) || lacksTime(Restored));
      return forms_[column] == MomentForm::None && end != Ignored && !has(end, {MomentForm::DateAndTime}) &&
             Heading(heading(column)).has(clock) && !namesDuration(heading(column)) && anyCell(column, hasDigit);
    };
    for (const std::size_t column : freeColumns(mayBeTime)) {
      columns_[column].question = tr(
          "The column {} is ambiguous: it could hold the time of day of a failure or a restoration, or another time.",
          table_.labelOf(column));
    }
  }

  void findKinds() {
    const auto isFlag = [](std::string_view cell) { return yesOrNo(cell) || cell == "P" || cell == "S"; };
    const auto isPlanned = [](std::string_view cell) { return kindNamedBy(cell) >= OutageKind::Doubtful; };
    const Places flags = freeColumns([&](std::size_t column) {
      return forms_[column] == MomentForm::None && flagNamedBy(heading(column)) != Ignored &&
             !namesDuration(heading(column)) && (anyCell(column, isFlag) || anyCell(column, isPlanned));
    });
    if (!flags.empty()) {
      columns_[flags[0]].field = flagNamedBy(heading(flags[0]));
      return;
    }
    const auto isNoKind = [](std::string_view cell) {
      return !isBlank(cell) && kindNamedBy(cell) == OutageKind::Unstated;
    };
    const auto namesPlannedWork = [](std::string_view cell) {
      return kindNamedBy(cell) == OutageKind::Planned && cell.size() > 4 && cell.find(' ') != cell.npos;
    };
    for (const std::size_t column : freeColumns([&](std::size_t one) { return forms_[one] == MomentForm::None; })) {
      if (unitHeadingOf(heading(column)) <= UnitHeading::Room && !namesKind(heading(column))) continue;
      if (namesKind(heading(column))
              ? anyCell(column, isPlanned)
              : anyCell(column, namesPlannedWork) || (!anyCell(column, isNoKind) && anyCell(column, isPlanned)))
        columns_[column].field = Planned;
    }
  }

  /// How many units these columns name together. A row that leaves one of them empty is passed over.
  std::size_t unitsNamedBy(const Places& places) const {
    std::set<std::string> names;
    for (const TableRow& row : table_.rows) {
      if (std::ranges::any_of(places, [&](std::size_t column) { return row.cell(column).empty(); })) continue;
      std::string name;
      for (const std::size_t column : places) name += folded(row.cell(column)) + '\n';
      names.insert(std::move(name));
    }
    return names.size();
  }

  void findUnits() {
    std::multimap<UnitHeading, std::size_t> ranked;
    for (const std::size_t column : freeColumns([&](std::size_t one) { return one != ofDurationUnits_; })) {
      const UnitHeading rank = unitHeadingOf(heading(column));
      if (rank == UnitHeading::Unit || forms_[column] == MomentForm::None) ranked.emplace(rank, column);
    }
    std::erase_if(ranked, [&](const auto& one) {
      return one.first != UnitHeading::Unit && !table_.rows.empty() && !anyCell(one.second, std::not_fn(isBlank));
    });
    if (ranked.empty()) return;
    const auto [best, first] = *ranked.begin();
    if (best > UnitHeading::Room) {
      for (const auto& [rank, column] : ranked) askIfUnits(rank, column);
      return;
    }
    // A name that never repeats may be the event's.
    if (best == UnitHeading::Part && table_.rows.size() > 1 && unitsNamedBy({first}) == table_.rows.size() &&
        !anyCell(first, hasDigit) && anyCell(first, [](std::string_view cell) { return cell.find(' ') != cell.npos; }))
      return askIfUnits(UnitHeading::Unknown, first);
    Places chosen{first};
    columns_[first].field = Unit;
    for (const auto& [rank, column] : ranked) {
      // A serial number stays with its unit wherever that goes.
      if (column == first || rank > UnitHeading::Room || best == UnitHeading::Serial) continue;
      const bool holdsUnits = rank == UnitHeading::Site || (column < first && rank != UnitHeading::Part);
      if (!holdsUnits && (rank == UnitHeading::Part || rank == UnitHeading::Device)) continue;
      Places more = chosen;
      more.push_back(column);
      const std::size_t apart = unitsNamedBy(more);
      const std::size_t together = unitsNamedBy(chosen);
      if (apart <= together) continue;
      if (holdsUnits || rank == UnitHeading::Serial) {
        columns_[column].field = Unit;
        chosen = std::move(more);
      } else {
        columns_[column].question =
            tr("The column {} is ambiguous: if it tells like-named units apart there are {}, and otherwise {}.",
               table_.labelOf(column), apart, together);
      }
    }
  }

  /// Where no heading names the units: an id that never repeats is the event's.
  void askIfUnits(UnitHeading rank, std::size_t column) {
    if (rank == UnitHeading::Other || namesDuration(heading(column))) return;
    const std::size_t names = unitsNamedBy({column});
    if (names < 2) return;
    const auto isNoUnit = [](std::string_view cell) { return unitHeadingOf(cell) > UnitHeading::Device; };
    const auto isNoTag = [](std::string_view cell) {
      return startsWithDigit(cell) || !hasDigit(cell) || cell.size() > 20;
    };
    if (!anyCell(column,
                 [&](std::string_view cell) { return isNoUnit(cell.substr(0, cell.find_first_of("0123456789"))); })) {
      if (!has(Unit)) columns_[column].field = Unit;
      return;
    }
    const bool repeats = names < table_.rows.size();
    const bool leads = std::ranges::none_of(std::span(columns_).first(column),
                                            [](const LogColumn& one) { return one.field != Ignored; });
    const bool isNumbered = !anyCell(column, std::not_fn(startsWithDigit));
    if (rank == UnitHeading::Id ? !repeats : leads ? isNumbered && (!repeats || column > 0) : anyCell(column, isNoTag))
      return;
    columns_[column].question =
        tr("The column {} is ambiguous: it could name {} units, or say something else of the outages of one.",
           table_.labelOf(column), names);
  }

  const InputTable& table_;
  std::vector<LogColumn> columns_;
  std::vector<MomentForm> forms_;
  std::vector<MomentHeading> moments_;
  std::optional<std::size_t> ofDurationUnits_;
};

}  // namespace

LogTable logTableOf(InputTable table) {
  giveBackFirstOutage(table);
  takeSecondLine(table);
  std::vector<LogColumn> columns = ColumnGuesser(table).guess();
  return {std::move(table), std::move(columns)};
}

LogTable parseLogTable(std::string_view bytes, const std::string& fileName, const std::optional<std::string>& encoding,
                       const std::optional<std::string>& sheet) {
  return logTableOf(parseTable(bytes, fileName, isLogHeading, encoding, sheet));
}

}  // namespace rbd
