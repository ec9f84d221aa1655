#pragma once

#include <optional>
#include <string_view>

#include "fileformat/log_table.h"

// The words of failure logs.
namespace rbd {

struct MomentHeading {
  /// `Failed`, `Restored`, or `Ignored` if it names neither end of an outage.
  LogField end = LogField::Ignored;
  /// The lower, the surer.
  int doubt = 0;

  /// From here on it is a time that was planned or foreseen.
  static constexpr int foreseen = 100;
};

MomentHeading momentHeadingOf(std::string_view heading);
/// "Date", "Time", "Godzina": it says nothing else.
bool namesDateOrTime(std::string_view heading);
bool namesDuration(std::string_view heading);

/// From the surest on. A `Site` and a `Room` hold units, a `Part` is in one, and an `Id` may be an event's.
enum class UnitHeading { Unit, Serial, Device, Part, Site, Room, Id, Unknown, Other };

UnitHeading unitHeadingOf(std::string_view heading);

/// `Planned` or `Forced` for a heading over yes and no.
LogField flagNamedBy(std::string_view heading);
/// "Type", "Reason", "Category".
bool namesKind(std::string_view heading);

enum class OutageKind { Unstated, Failure, Doubtful, Planned };

OutageKind kindNamedBy(std::string_view cell);

}  // namespace rbd
