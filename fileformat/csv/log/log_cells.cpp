#include "fileformat/csv/log/log_cells.h"

#include <algorithm>
#include <cmath>

#include "fileformat/csv/heading.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

using namespace std::chrono;
using enum LogField;

double hoursIn(std::string_view text, const std::string& unit) {
  if (text.find(':') != text.npos) {
    static const Heading::Names ofMinutes{"mm ss, m ss, min, mins, minutes"};
    static const Heading::Names ofHours{"h, hh, hr, hrs, hours"};
    const bool isOfMinutes =
        std::ranges::count(text, ':') == 1 && Heading(unit).has(ofMinutes) && !Heading(unit).has(ofHours);
    return hoursOnClock(text) / (isOfMinutes ? 60 : 1);
  }
  // "1 h 30 min": a digit after a unit starts another term.
  constexpr std::size_t longest = 60;
  for (std::size_t at = 2; at < text.size() && text.size() <= longest; ++at) {
    const std::string_view before = trimmed(text.substr(0, at));
    if (!startsWithDigit(text.substr(at)) || before.empty() ||
        std::string_view("dhsnry").find(before.back()) == text.npos)
      continue;
    return hoursIn(before, {}) + hoursIn(text.substr(at), {});
  }
  const bool isInMinutes =
      text.size() > 1 && text.ends_with('m') && startsWithDigit(trimmed(text.substr(0, text.size() - 1)));
  Duration given = parseDuration(isInMinutes ? std::string(text) + "in" : std::string(text));
  if (given.unit != TimeUnit::Bare || given.amount == 0) return given.hours();
  if (unit.empty()) {
    throw Unsettled(
        tr("{} is ambiguous: it could be in hours, minutes or seconds. Put the unit in the heading.", inQuotes(text)),
        Setting::Unit);
  }
  const auto named = timeUnitNamed(unit);
  if (!named)
    throw Unsettled(tr("The unit {} is unknown. A time is in s, min, h, d or y.", inQuotes(unit)), Setting::Unit);
  given.unit = *named;
  return given.hours();
}

}  // namespace

LogCells::LogCells(const LogTable& log) : log_(log), table_(log.table) {
  for (const LogField field : {Ignored, Unit, Failed, Restored, Date, Length, Planned, Forced}) places_[field];
  for (std::size_t column = 0; column < log.columns.size(); ++column)
    places_[log.columns[column].field].push_back(column);
  refuseTwo(Date, placesOf(Date));
  refuseTwo(Length, placesOf(Length));
  failed_ = placeEnd(Failed);
  restored_ = placeEnd(Restored);
  if (!placesOf(Date).empty()) {
    if (failed_.date) refuseTwo(Date, {placesOf(Date)[0], *failed_.date});
    failed_.date = placesOf(Date)[0];
  }
  requireEnough();
  for (const LogColumn& column : log.columns) {
    if (!column.question.empty()) refuseColumns(column.question);
  }
  if (log.order == DateOrder::Unknown) inferOrder();
}

void LogCells::refuseColumns(const std::string& cause) const {
  refuseAt(table_, table_.header.line, cause, Setting::Columns);
}

void LogCells::refuseTwo(LogField field, const std::vector<std::size_t>& places) const {
  if (places.size() < 2) return;
  const char* cause = field == Failed     ? forTranslation("Both {} and {} could say when a unit failed.")
                      : field == Restored ? forTranslation("Both {} and {} could say when a unit was restored.")
                      : field == Date     ? forTranslation("Both {} and {} could give an outage's date.")
                                          : forTranslation("Both {} and {} could give an outage's duration.");
  refuseColumns(tr(cause, table_.labelOf(places[0]), table_.labelOf(places[1])));
}

LogCells::EndPlaces LogCells::placeEnd(LogField end) const {
  const std::vector<std::size_t>& places = placesOf(end);
  std::vector<std::size_t> dates;
  std::vector<std::size_t> times;
  for (const std::size_t column : places) {
    const auto any = [&](const auto& test) {
      return std::ranges::any_of(table_.rows, [&](const TableRow& row) { return test(row.cell(column)); });
    };
    const bool holdsDates = any([](std::string_view cell) { return formAmongDates(cell) >= MomentForm::Date; });
    const bool holdsTimes = !holdsDates && (!dates.empty() || !placesOf(Date).empty() || any([](std::string_view cell) {
      return formOf(cell) == MomentForm::Time || (cell.size() == 4 && startsWithDigit(cell));
    }));
    (holdsTimes ? times : dates).push_back(column);
  }
  refuseTwo(end, dates);
  refuseTwo(end, times);
  return {dates.empty() ? std::nullopt : std::optional(dates[0]),
          times.empty() ? std::nullopt : std::optional(times[0])};
}

void LogCells::requireEnough() const {
  const bool hasDuration = !placesOf(Length).empty();
  const bool lacksStart = !failed_.date && !(hasDuration && restored_.date && !failed_.time);
  if (!lacksStart && (restored_.date || restored_.time || hasDuration)) return;
  if (table_.header.cells.empty())
    refuseColumns(tr("The log has no header. Start it with a row of headings, such as unit, failed and restored."));
  for (const std::size_t column : placesOf(Ignored)) {
    const auto [end, doubt] = momentHeadingOf(table_.header.cell(column));
    if (end != (lacksStart ? Failed : Restored) || doubt < MomentHeading::foreseen) continue;
    refuseColumns(tr("The column {} is ambiguous: its times could be those that came about, or only those foreseen.",
                     table_.labelOf(column)));
  }
  refuseColumns(lacksStart ? tr("No column gives the date when a unit failed. Head one \"failed\".")
                           : tr("No column says when a unit was restored. Head one \"restored\" or \"duration\"."));
}

void LogCells::inferOrder() {
  std::size_t provingLine = 0;
  for (const TableRow& row : table_.rows) {
    for (const auto column : {failed_.date, restored_.date}) {
      if (!column || log_.rows.skips(row)) continue;
      const DateOrder shown = orderShownBy(row.cell(*column));
      if (shown == DateOrder::Unknown || shown == inferred_) continue;
      if (provingLine != 0) {
        table_.refuse(row, *column,
                      tr("The log mixes day-first and month-first dates: compare {} with line {}.",
                         inQuotes(row.cell(*column)), provingLine));
      }
      inferred_ = shown;
      provingLine = row.line;
    }
  }
}

bool LogCells::isEmptyIn(const TableRow& row, std::initializer_list<LogField> fields) const {
  return std::ranges::all_of(fields, [&](LogField field) {
    return std::ranges::all_of(placesOf(field), [&](std::size_t column) { return isBlank(row.cell(column)); });
  });
}

bool LogCells::neverCameAbout(const TableRow& row) const {
  return isEmptyIn(row, {Failed, Restored}) && std::ranges::any_of(placesOf(Ignored), [&](std::size_t column) {
           const auto [end, doubt] = momentHeadingOf(table_.header.cell(column));
           return end == Failed && doubt >= MomentHeading::foreseen && !isBlank(row.cell(column));
         });
}

std::string LogCells::unitOf(const TableRow& row) const {
  std::string name;
  for (const std::size_t column : placesOf(Unit)) {
    if (row.cell(column).empty()) table_.refuse(row, column, tr("The unit has no name."));
    name.append(name.empty() ? "" : " / ").append(row.cell(column));
  }
  return name;
}

DateTime LogCells::momentOf(const TableRow& row, const EndPlaces& places, bool isRestoration) {
  std::size_t column = *places.date;
  try {
    const std::string_view text = row.cell(column);
    if (isRestoration && (isBlank(text) || (places.time && isBlank(row.cell(*places.time)) && !restored_.date)))
      throw Refusal(tr("A date is missing. If the unit is still down, give the end of the observation."));
    // What slashed dates prove says nothing of a dotted one, which is day-first by custom.
    const std::size_t mark = text.find_first_of("./-", text.find_first_of("0123456789"));
    const bool isDotted = mark != text.npos && text[mark] == '.';
    const auto serial = serialDateIn(text);
    auto [moment, offset] =
        serial ? WrittenMoment{momentOfSerial(*serial, table_.epoch)}
               : parseMoment(text, log_.order != DateOrder::Unknown || isDotted ? log_.order : inferred_);
    if (serial && !firstSerial_) firstSerial_.emplace(text, moment);
    if (places.time) {
      column = *places.time;
      const auto [time, timeOffset] = parseTimeOfDay(row.cell(column));
      moment = floor<days>(moment) + time;
      offset = timeOffset;
    }
    if (!offset) return moment;
    if (!firstOffset_) firstOffset_ = offset;
    return moment - (*offset - *firstOffset_);
  } catch (const Refusal& refusal) {
    table_.refuse(row, column, refusal.what(), settingFor(refusal));
  }
}

milliseconds LogCells::durationOf(const TableRow& row) const {
  const std::size_t column = placesOf(Length)[0];
  try {
    const double hours = hoursIn(folded(row.cell(column)), log_.columns[column].unit);
    if (hours > 100 * hoursPerYear) throw Refusal(tr("{} is longer than a century.", inQuotes(row.cell(column))));
    return milliseconds(std::llround(hours * 3.6e6));
  } catch (const Refusal& refusal) {
    table_.refuse(row, column, refusal.what(), settingFor(refusal));
  }
}

LoggedOutage LogCells::outageOf(const TableRow& row) {
  const auto hasTime = [&](const EndPlaces& end) {
    return end.time || (end.date && formAmongDates(row.cell(*end.date)) > MomentForm::Date);
  };
  LoggedOutage outage{{unitOf(row), {}, {}, row.line}};
  const bool hasEnd = restored_.date || restored_.time;
  if (!placesOf(Length).empty() && (!hasEnd || !failed_.date || !isEmptyIn(row, {Length}))) {
    const milliseconds length = durationOf(row);
    const bool endsAtKnownTime = !failed_.date || (!hasTime(failed_) && restored_.date && hasTime(restored_));
    outage.failed = endsAtKnownTime ? momentOf(row, restored_, true) - length : momentOf(row, failed_, false);
    outage.restored = outage.failed + length;
    outage.hasTimes = hasTime(endsAtKnownTime ? restored_ : failed_);
    return outage;
  }
  outage.failed = momentOf(row, failed_, false);
  outage.restored = momentOf(row, {restored_.date ? restored_.date : failed_.date, restored_.time}, true);
  outage.hasTimes = hasTime(failed_) && hasTime(restored_);
  // 00:00 on the day of the failure can only be the end of that day.
  const bool endsItsDay = outage.hasTimes && outage.restored == floor<days>(outage.failed);
  if (outage.restored < outage.failed && (!restored_.date || endsItsDay)) {
    outage.restored += days(1);
    outage.passesMidnight = !endsItsDay;
  }
  if (outage.restored < outage.failed) {
    refuseAt(table_, row.line,
             tr("The restoration, {}, comes before its failure, {}.", toText(outage.restored), toText(outage.failed)));
  }
  return outage;
}

OutageKind LogCells::kindOf(const TableRow& row) const {
  bool isFailure = false;
  OutageKind kind = OutageKind::Unstated;
  for (const LogField field : {Planned, Forced}) {
    for (const std::size_t column : placesOf(field)) {
      const std::string_view cell = row.cell(column);
      const bool isFlag = !namesKind(table_.header.cell(column)) || flagNamedBy(table_.header.cell(column)) != Ignored;
      const auto said = isFlag ? yesOrNo(cell) : std::nullopt;
      OutageKind one = kindNamedBy(cell);
      if (said) one = *said == (field == Planned) ? OutageKind::Planned : OutageKind::Failure;
      if (flagNamedBy(table_.header.cell(column)) != Ignored && (cell == "P" || cell == "S")) one = OutageKind::Planned;
      if (one == OutageKind::Unstated && flagNamedBy(table_.header.cell(column)) != Ignored &&
          (!isBlank(cell) || field == Forced))
        one = OutageKind::Doubtful;
      isFailure = isFailure || one == OutageKind::Failure;
      kind = std::max(kind, one);
    }
  }
  if (!isFailure) return kind;
  return kind == OutageKind::Planned ? OutageKind::Doubtful : OutageKind::Failure;
}

std::vector<std::string> LogCells::notices() const {
  std::vector<std::string> all = table_.noticesOfReading(
      [&](std::size_t column) { return column < log_.columns.size() && log_.columns[column].field != Ignored; });
  if (firstSerial_) {
    all.push_back(tr("Numbers are read as a spreadsheet's serial dates: {} is {}.", inQuotes(firstSerial_->first),
                     toText(firstSerial_->second)));
  }
  const std::vector<std::size_t>& units = placesOf(Unit);
  std::string labels;
  for (const std::size_t column : units) labels += (labels.empty() ? "" : ", ") + table_.labelOf(column);
  if (units.size() > 1) {
    all.push_back(tr("A unit is named by these columns together: {}.", labels));
  } else if (!units.empty() && unitHeadingOf(table_.header.cell(units[0])) > UnitHeading::Device) {
    all.push_back(tr("The column {} is taken to name the units.", labels));
  }
  return all;
}

}  // namespace rbd
