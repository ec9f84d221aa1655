#pragma once

#include <map>

#include "fileformat/csv/log/log_headings.h"
#include "fileformat/log_table.h"

namespace rbd {

struct LoggedOutage : Outage {
  /// Otherwise its ends are whole days.
  bool hasTimes = false;
  /// Its restoration is a time of day before that of its failure, and is taken as on the next day.
  bool passesMidnight = false;
};

/// The cells of a failure log by their meaning. A bad one throws a Refusal with its line and column.
class LogCells {
 public:
  /// Throws a Refusal unless the columns are enough for a log. The table must outlive it.
  explicit LogCells(const LogTable& log);

  bool isEmptyIn(const TableRow& row, std::initializer_list<LogField> fields) const;
  /// It has a planned start, and no actual times.
  bool neverCameAbout(const TableRow& row) const;
  LoggedOutage outageOf(const TableRow& row);
  OutageKind kindOf(const TableRow& row) const;
  std::vector<std::string> notices() const;

 private:
  /// Where one end of an outage stands. A date's cell may hold the time as well.
  struct EndPlaces {
    std::optional<std::size_t> date;
    std::optional<std::size_t> time;
  };

  const std::vector<std::size_t>& placesOf(LogField field) const { return places_.at(field); }
  [[noreturn]] void refuseColumns(const std::string& cause) const;
  void refuseTwo(LogField field, const std::vector<std::size_t>& places) const;
  EndPlaces placeEnd(LogField end) const;
  void requireEnough() const;
  void inferOrder();
  std::string unitOf(const TableRow& row) const;
  DateTime momentOf(const TableRow& row, const EndPlaces& places, bool isRestoration);
  std::chrono::milliseconds durationOf(const TableRow& row) const;

  const LogTable& log_;
  const InputTable& table_;
  std::map<LogField, std::vector<std::size_t>> places_;
  EndPlaces failed_;
  EndPlaces restored_;
  DateOrder inferred_ = DateOrder::Unknown;
  /// Times that give their offset are put on the clock of the first that does.
  std::optional<std::chrono::minutes> firstOffset_;
  std::optional<std::pair<std::string, DateTime>> firstSerial_;
};

}  // namespace rbd
