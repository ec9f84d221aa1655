#include <algorithm>
#include <unordered_map>

#include "fileformat/csv/heading.h"
#include "fileformat/csv/log/log_cells.h"
#include "fileformat/log_table.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

using namespace std::chrono;
using enum LogField;

/// "(line 4)" or "(lines 4, 7, 9)".
std::string linesText(std::vector<std::size_t> lines) {
  constexpr std::size_t mostListed = 12;
  std::ranges::sort(lines);
  std::string list;
  for (std::size_t index = 0; index < std::min(lines.size(), mostListed); ++index)
    list += (index == 0 ? "" : ", ") + std::to_string(lines[index]);
  if (lines.size() > mostListed) list += ", …";
  return lines.size() == 1 ? tr("(line {})", list) : tr("(lines {})", list);
}

/// A log that is kept by the day or the shift ends a row at its close, as 24:00 or 23:59, and opens another.
bool goesOn(const LoggedOutage& one, const LoggedOutage& next) {
  if (!one.hasTimes || !next.hasTimes || one.failed == one.restored || next.failed == next.restored) return false;
  return next.failed == one.restored || (next.failed == floor<days>(next.failed) && next.failed - one.restored <= 1min);
}

void sortByTime(std::vector<LoggedOutage>& outages) {
  std::ranges::stable_sort(outages, {}, [](const Outage& one) { return std::pair(one.failed, one.restored); });
}

class LogReader {
 public:
  explicit LogReader(const LogTable& log) : table_(log.table), columns_(log.columns), choice_(log.rows), cells_(log) {
    choice_.check(table_);
    review_.log.notices = table_.notices;
  }

  LogReview read() && {
    for (const TableRow& row : table_.rows) {
      try {
        take(row);
      } catch (const Refusal& refusal) {
        if (!review_.addFault(row.line, refusal)) break;
      }
    }
    for (OfUnit& unit : units_) {
      const std::size_t first = review_.log.outages.size();
      addFailures(unit.failures);
      addPlanned(unit.planned, first);
    }
    review_.log.units = static_cast<int>(units_.size() - numbers_.count(""));
    addNotices();
    return std::move(review_);
  }

 private:
  struct OfUnit {
    std::vector<LoggedOutage> failures;
    std::vector<LoggedOutage> planned;
  };

  OfUnit& unitOf(const Outage& outage) {
    const auto [number, isNew] = numbers_.try_emplace(folded(outage.unit), units_.size());
    return isNew ? units_.emplace_back() : units_[number->second];
  }

  void leaveOut(const TableRow& row, std::vector<std::size_t>& lines) {
    review_.leftOutLines.insert(row.line);
    lines.push_back(row.line);
  }

  /// The row may be anything, but if it is an outage its unit was watched all the same.
  std::optional<LoggedOutage> outageIfAny(const TableRow& row) try {
    LoggedOutage outage = cells_.outageOf(row);
    unitOf(outage);
    return outage;
  } catch (const Refusal&) {
    return std::nullopt;
  }

  static bool isTotal(const TableRow& row) {
    return std::ranges::none_of(row.cells, [](const std::string& cell) { return formOf(cell) >= MomentForm::Date; }) &&
           Heading(*std::ranges::find_if_not(row.cells, &std::string::empty)).startsWith(totalWords());
  }

  void take(const TableRow& row) {
    if (choice_.skips(row)) {
      outageIfAny(row);
      return leaveOut(row, skipped_);
    }
    table_.checkWidth(row);
    const OutageKind kind = choice_.keeps(row) ? OutageKind::Failure : cells_.kindOf(row);
    if (!choice_.keeps(row) &&
        (isTotal(row) || cells_.neverCameAbout(row) || cells_.isEmptyIn(row, {Unit, Failed, Restored, Date, Length})))
      return leaveOut(row, empty_);
    table_.checkValues(
        row, [&](std::size_t column) { return column < columns_.size() && columns_[column].field != Ignored; });
    if (kind == OutageKind::Planned) {
      if (auto outage = outageIfAny(row)) unitOf(*outage).planned.push_back(std::move(*outage));
      return leaveOut(row, planned_);
    }
    LoggedOutage outage = cells_.outageOf(row);
    if (kind == OutageKind::Doubtful) {
      refuseAt(table_, row.line, tr("The outage is ambiguous: it could be a failure or planned work."),
               Setting::DoubtfulRow);
    }
    if (outage.passesMidnight) overnight_.push_back(row.line);
    unitOf(outage).failures.push_back(std::move(outage));
  }

  void refuseOverlap(const LoggedOutage& one, const LoggedOutage& other) try {
    const auto [first, second] = std::minmax(one.line, other.line);
    if (one.unit.empty()) {
      refuseAt(
          table_.fileName, second,
          tr("This outage overlaps the one on line {}, and no column says that they are of different units.", first),
          Setting::Columns);
    }
    refuseAt(table_, second, tr("This outage of {} overlaps the one on line {}.", inQuotes(one.unit), first));
  } catch (const Refusal& refusal) {
    if (review_.faults.size() < RowReview::mostFaults) review_.addFault(std::max(one.line, other.line), refusal);
  }

  void addFailures(std::vector<LoggedOutage>& failures) {
    sortByTime(failures);
    std::vector<Outage>& outages = review_.log.outages;
    const LoggedOutage* last = nullptr;
    for (const LoggedOutage& next : failures) {
      // Outages that are known only by their day and length may share that day.
      const bool overlaps =
          last && (next.failed < last->restored || (next.failed == last->failed && next.restored == last->restored));
      if (overlaps && (next.hasTimes || next.restored == floor<days>(next.restored))) {
        refuseOverlap(*last, next);
        continue;
      }
      if (overlaps) {
        const DateTime free = outages.back().restored;
        outages.push_back({next.unit, free, free + (next.restored - next.failed), next.line});
      } else if (last && goesOn(*last, next) && !choice_.kept.contains(next.line)) {
        outages.back().restored = next.restored;
        joined_.push_back(next.line);
      } else {
        outages.push_back(next);
      }
      last = &next;
    }
  }

  /// Only the time that no failure, from `failure` on, and no other planned outage has taken.
  void addPlanned(std::vector<LoggedOutage>& planned, std::size_t failure) {
    sortByTime(planned);
    const std::vector<Outage>& failures = review_.log.outages;
    DateTime reached = DateTime::min();
    for (const LoggedOutage& one : planned) {
      for (reached = std::max(reached, one.failed); reached < one.restored;) {
        while (failure < failures.size() && failures[failure].restored <= reached) ++failure;
        const bool isCut = failure < failures.size() && failures[failure].failed < one.restored;
        const DateTime end = isCut ? failures[failure].failed : one.restored;
        if (end > reached) review_.log.planned.push_back({one.unit, reached, end, one.line});
        reached = isCut ? failures[failure].restored : end;
      }
    }
  }

  void addNotices() {
    std::vector<std::string>& notices = review_.log.notices;
    const auto add = [&](const std::vector<std::size_t>& lines, const std::string& text) {
      if (!lines.empty()) notices.push_back(text + ' ' + linesText(lines) + '.');
    };
    add(planned_, trCount("{} planned outage is no failure, and is left out",
                          "{} planned outages are no failures, and are left out", std::ssize(planned_)));
    add(skipped_, trCount("{} row is left out as asked", "{} rows are left out as asked", std::ssize(skipped_)));
    add(empty_, trCount("{} row holds no outage, and is left out", "{} rows hold no outage, and are left out",
                        std::ssize(empty_)));
    add(joined_,
        trCount("{} row starts as the one before it ends, and is taken as the same outage",
                "{} rows start as the one before them ends, and are taken as the same outage", std::ssize(joined_)));
    add(overnight_, trCount("{} outage is taken to end on the next day", "{} outages are taken to end on the next day",
                            std::ssize(overnight_)));
    for (std::string& text : cells_.notices()) notices.push_back(std::move(text));
  }

  const InputTable& table_;
  const std::vector<LogColumn>& columns_;
  const RowChoice& choice_;
  LogCells cells_;
  std::unordered_map<std::string, std::size_t> numbers_;
  std::vector<OfUnit> units_;
  /// The lines of the rows that get each notice.
  std::vector<std::size_t> planned_;
  std::vector<std::size_t> skipped_;
  std::vector<std::size_t> empty_;
  std::vector<std::size_t> joined_;
  std::vector<std::size_t> overnight_;
  LogReview review_;
};

}  // namespace

LogReview reviewOf(const LogTable& table) { return LogReader(table).read(); }

FailureLog logOf(const LogTable& table) {
  LogReview review = reviewOf(table);
  review.throwFirstFault();
  return std::move(review.log);
}

}  // namespace rbd
