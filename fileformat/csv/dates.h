#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

// Dates and times as people write them. The machine's time zone and locale play no part.
namespace rbd {

using Moment = std::chrono::local_time<std::chrono::milliseconds>;

/// How to read 01/02/2025.
enum class DateOrder { Unknown, DayFirst, MonthFirst };

struct WrittenMoment {
  /// On the writer's clock.
  Moment moment;
  /// From UTC, if the text gives it.
  std::optional<std::chrono::minutes> offset;
};

/// "2025-02-13 08:00", "13.02.2025 8:00:30", "2/13/25 8:00 AM", "13 Feb 2025". Throws a Refusal that quotes the text,
/// also where the order is unknown and matters.
WrittenMoment parseMoment(std::string_view text, DateOrder order = DateOrder::Unknown);

/// The order that a date such as 13/02/2025 proves.
DateOrder orderShownBy(std::string_view text);

/// "2025-02-13", with the time unless it is midnight.
std::string toText(Moment moment);

}  // namespace rbd
