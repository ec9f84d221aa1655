#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fileformat/csv/row_review.h"
#include "fileformat/failure_log.h"

// A table of outages as a failure log. Bad input throws a Refusal with the file, line and cause.
namespace rbd {

/// Several columns may name the unit together, and a date and its time may have one each. `Date` serves both ends
/// where they are times of day. `Planned` and `Forced` say yes or no, or name the kind of outage.
enum class LogField { Ignored, Unit, Failed, Restored, Date, Length, Planned, Forced };

struct LogColumn {
  LogField field = LogField::Ignored;
  /// Of the durations that give none.
  std::string unit;
  /// If the column has two readings, both of them. The log is refused until the column is set anew.
  std::string question;
};

struct LogTable {
  InputTable table;
  /// One for each column. They start as guessed from the headings and the cells, and a caller may correct them.
  std::vector<LogColumn> columns;
  /// While it is unknown, the log's own dates must settle it.
  DateOrder order = DateOrder::Unknown;
  RowChoice rows;
};

bool isLogHeading(std::string_view cell);
LogTable logTableOf(InputTable table);
LogTable parseLogTable(std::string_view bytes, const std::string& fileName,
                       const std::optional<std::string>& encoding = {}, const std::optional<std::string>& sheet = {});

/// The column with this heading, taken as this field.
LogColumn columnAs(LogField field, std::string_view heading);

struct LogReview : RowReview {
  /// Of use only if there are no faults.
  FailureLog log;
};

/// Goes on past a faulty row. A fault of the whole log is still thrown.
LogReview reviewOf(const LogTable& table);
/// Throws the first fault.
FailureLog logOf(const LogTable& table);

}  // namespace rbd
