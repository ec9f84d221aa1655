#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

// Dates and times as people write them. The machine's time zone and locale play no part.
namespace rbd {

using DateTime = std::chrono::local_time<std::chrono::milliseconds>;

/// How to read 01/02/2025.
enum class DateOrder { Unknown, DayFirst, MonthFirst };

struct WrittenMoment {
  /// On the writer's clock.
  DateTime moment;
  /// From UTC, if the text gives it.
  std::optional<std::chrono::minutes> offset;
};

/// "2025-02-13 08:00", "13.02.2025 8:00:30", "2/13/25 8:00 AM", "13 Feb 2025", or Unix time.
/// Throws a Refusal that quotes the text, also where the order is unknown and matters.
WrittenMoment parseMoment(std::string_view text, DateOrder order = DateOrder::Unknown);

/// `Midnight` is a date with 00:00, which a database may have added. A time under the day that spreadsheets count
/// from, as in "1899-12-30 17:00", is a `Time`.
enum class MomentForm { None, Time, Date, Midnight, DateAndTime };

/// By its look alone: it may still be no day of the calendar.
MomentForm formOf(std::string_view text);

/// The day from which a spreadsheet counts its serial dates.
enum class Epoch { Of1900, Of1904 };

/// To the nearest second.
DateTime momentOfSerial(double serial, Epoch epoch);
/// "45701" or "45701,3333", from 1954 to 2119. Only its column can tell it from any other number.
std::optional<double> serialDateIn(std::string_view text);
/// As formOf(), in a column that is known to be of dates.
MomentForm formAmongDates(std::string_view text);

/// "2:30" and "26:30:15", where the hours come first. Throws a Refusal that quotes the text.
double hoursOnClock(std::string_view text);

struct WrittenTime {
  std::chrono::milliseconds sinceMidnight;
  std::optional<std::chrono::minutes> offset;
};

/// "17:30", "5:30 PM", "1730", "17". Throws a Refusal that quotes the text.
WrittenTime parseTimeOfDay(std::string_view text);

/// The order that a date such as 13/02/2025 proves.
DateOrder orderShownBy(std::string_view text);

/// "2025-02-13", with the time unless it is midnight.
std::string toText(DateTime moment);

}  // namespace rbd
