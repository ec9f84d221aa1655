#include "fileformat/failure_log.h"

#include <algorithm>
#include <array>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <unordered_map>

#include "fileformat/table.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

enum Column { Unit, Failed, Restored };

constexpr std::array<std::string_view, 3> headings{
    "|unit|unit id|unit name|device|equipment|asset|serial|serial number|urządzenie|zasilacz|jednostka|gerät|einheit|"
    "устройство|объект|",
    "|failed|failed at|failed on|failure|failure date|failure time|time of failure|date failed|time failed|start|"
    "outage start|down|awaria|uszkodzenie|ausfall|ausgefallen|отказ|",
    "|restored|restored at|restored on|restoration|restoration date|restoration time|repaired|date restored|"
    "time restored|end|outage end|up|naprawa|przywrócenie|wiederhergestellt|repariert|восстановление|"};

bool isHeading(std::string_view cell) {
  return std::ranges::any_of(headings, [&](auto names) { return afterName(cell, names).has_value(); });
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
      const auto rest = afterName(table_.header.cells[index], headings[column]);
      if (rest) (rest->empty() || rest == "date" || rest == "time" ? found : loosely).push_back(index);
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
    table_.refuse(row, places_[column][0], refusal.what());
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

double hoursBetween(Moment from, Moment to) {
  return std::chrono::duration<double, std::ratio<3600>>(to - from).count();
}

/// The observation ends at a set time, so the lower bound on Tm allows for one more failure.
Results figuresOf(const Estimate& seen, double confidence) {
  using boost::math::gamma_p_inv;
  using boost::math::gamma_q_inv;
  const double failures = seen.failures;
  const double up = seen.upHours;
  const double down = seen.downHours;
  const double tail = (1 - confidence) / 2;
  // The ratio of two gamma variables of these shapes passes this with the chance `tail`.
  const auto highRatio = [&](double above, double below) {
    double rest = 0;
    const double share = boost::math::ibetac_inv(above, below, tail, &rest);
    return share / rest;
  };
  const double leastDown = down / highRatio(failures, failures);
  const double mostDown = down * highRatio(failures + 1, failures);
  const auto answer = [](double value, double low, double high) {
    return Answer{value, Method::Bounds, Interval{low, high}};
  };
  return {
      {{Figure::MeanUp, answer(up / failures, up / gamma_q_inv(failures + 1, tail), up / gamma_p_inv(failures, tail))},
       {Figure::MeanDown,
        answer(down / failures, down / gamma_q_inv(failures, tail), down / gamma_p_inv(failures, tail))},
       {Figure::Kg, answer(up / (up + down), up / (up + mostDown), up / (up + leastDown))},
       {Figure::Unavailability, answer(down / (up + down), leastDown / (up + leastDown), mostDown / (up + mostDown))}}};
}

Results boundWithoutFailures(double upHours, double confidence) {
  const Interval bound{upHours / -std::log1p(-confidence), std::numeric_limits<double>::infinity()};
  return {{{Figure::MeanUp, {{}, Method::Bounds, bound}},
           {Figure::MeanDown, {}},
           {Figure::Kg, {}},
           {Figure::Unavailability, {}}}};
}

}  // namespace

FailureLog parseFailureLog(std::string_view bytes, const std::string& fileName, const LogOptions& options) {
  const CsvTable table = parseTable(bytes, fileName, isHeading, options.encoding);
  LogReader reader(table, options.dateOrder);
  FailureLog log;
  for (const TableRow& row : table.rows) log.outages.push_back(reader.outageOf(row));
  std::unordered_map<std::string, std::size_t> numbers;
  std::vector<std::vector<const Outage*>> byUnit;
  for (const Outage& outage : log.outages) {
    const auto [number, isNew] = numbers.try_emplace(folded(outage.unit), byUnit.size());
    (isNew ? byUnit.emplace_back() : byUnit[number->second]).push_back(&outage);
  }
  for (auto& outages : byUnit) refuseOverlaps(outages, fileName);
  log.units = static_cast<int>(byUnit.size() - numbers.count(""));
  return log;
}

std::optional<Observation> spanOf(const FailureLog& log) {
  using std::chrono::days;
  if (log.outages.empty()) return std::nullopt;
  return Observation{floor<days>(std::ranges::min_element(log.outages, {}, &Outage::failed)->failed),
                     floor<days>(std::ranges::max_element(log.outages, {}, &Outage::restored)->restored) + days(1)};
}

Estimate estimate(const FailureLog& log, const Observation& observation) {
  const auto& [from, to, units, confidence] = observation;
  if (to <= from)
    throw Refusal(tr("The observation must end after it starts, and {} is not after {}.", toText(to), toText(from)));
  if (!(confidence > 0 && confidence < 1)) throw Refusal(tr("The confidence must be above 0 and below 1."));
  Estimate seen{.units = units.value_or(std::max(log.units, 1))};
  if (seen.units < std::max(log.units, 1))
    throw Refusal(tr("The log names {} units, so there can't be only {}.", log.units, seen.units));
  if (!units && log.units == 0) seen.notices.push_back(tr("The log names no unit, so one is assumed."));
  int outside = 0;
  int cut = 0;
  for (const Outage& outage : log.outages) {
    const bool failedWithin = outage.failed >= from && outage.failed < to;
    const double hours = std::max(hoursBetween(std::max(outage.failed, from), std::min(outage.restored, to)), 0.);
    seen.failures += failedWithin ? 1 : 0;
    seen.downHours += hours;
    if (!failedWithin || outage.restored > to) ++(hours > 0 ? cut : outside);
  }
  seen.upHours = std::max(seen.units * hoursBetween(from, to) - seen.downHours, 0.);
  seen.results = seen.failures > 0 ? figuresOf(seen, confidence) : boundWithoutFailures(seen.upHours, confidence);
  if (outside > 0) {
    seen.notices.push_back(trCount("{} outage is outside the observation, and is left out.",
                                   "{} outages are outside the observation, and are left out.", outside));
  }
  if (cut > 0) {
    seen.notices.push_back(trCount("{} outage runs over an end of the observation: only its time within counts.",
                                   "{} outages run over an end of the observation: only their time within counts.",
                                   cut));
  }
  if (seen.failures == 0) seen.notices.push_back(tr("With no failures there is only a lower bound on Tm."));
  return seen;
}

}  // namespace rbd
