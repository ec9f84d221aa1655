#include "fileformat/figure_text.h"
#include "fileformat/figures_json.h"
#include "fileformat/files.h"
#include "fileformat/log_table.h"
#include "fileformat/quantity_text.h"
#include "gui/batch/requests.h"
#include "gui/batch/table_flags.h"
#include "gui/platform/paths.h"
#include "library/battery_sizing.h"

namespace rbd {
namespace {

std::string adviceOn(Setting setting) {
  if (setting == Setting::DateOrder) return tr("Say which with --day-first or --month-first.");
  if (setting == Setting::Unit) return tr("--duration-unit names the unit.");
  if (setting == Setting::Columns)
    return tr(
        "--columns says what each column holds: unit, failed, restored, date, duration, planned, forced or skip.");
  return {};
}

std::string estimateTable(const Estimate& seen, double confidence) {
  std::vector<std::vector<std::string>> rows{
      {"", tr("Estimate"), tr("{} % confidence", numberText(100 * confidence, 6))},
      {tr("Units"), std::to_string(seen.units), ""},
      {tr("Failures"), std::to_string(seen.failures), ""}};
  // In hours, as a block's data is typed, and not in the unit that reads best.
  const auto hours = [](double amount) { return tr("{} h", numberText(amount, 5)); };
  for (const Figure figure : {Figure::MeanUp, Figure::MeanDown}) {
    const Answer& answer = seen.results.figures.at(figure);
    std::string bounds;
    if (const auto range = answer.interval) {
      bounds =
          answer.value ? tr("{} to {}", hours(range->low), hours(range->high)) : tr("at least {}", hours(range->low));
    }
    rows.push_back(
        {tr(infoOf(figure).label), answer.value ? hours(*answer.value) : figureText(seen.results, figure), bounds});
  }
  rows.push_back(
      {tr(infoOf(Figure::Kg).label), figureText(seen.results, Figure::Kg), intervalText(seen.results, Figure::Kg)});
  return aligned(rows);
}

std::string batteryTable(const BatteryDuty& duty, const BatterySize& size) {
  const auto text = [](double number) { return numberText(number, 4); };
  std::vector<std::vector<std::string>> rows{
      {tr("Autonomy"), tr("{} h", size.autonomyHours), size.rule},
      {tr("Capacity"), tr("{} Ah", text(size.capacityAh)),
       tr("{} × ({} A × {} h + {} A × {} h)", text(duty.margin), text(size.standbyAmps), size.autonomyHours,
          text(size.alarmAmps), text(duty.alarmTime.hours()))}};
  if (size.rechargeHours) {
    rows.push_back({tr("Recharge within"), tr("{} h", *size.rechargeHours), ""});
    rows.push_back({tr("Charger current"), tr("{} A", text(*size.chargerAmps)),
                    size.supplyAmps ? tr("With the standby load, the supply gives {} A.", text(*size.supplyAmps))
                                    : tr("For an outside charger, if there is one.")});
  }
  return aligned(rows) + (size.capacityForYearAh ? yearRemark(size) + '\n' : "");
}

FailureLog logOf(const EstimateRequest& request, DateOrder order) {
  LogTable table = parseLogTable(readBytes(toPath(request.file)), request.file, request.encoding, request.sheet);
  table.order = order;
  table.rows = rowChoiceOf(request);
  // In the order of the enumeration.
  setColumns<LogField>(request, table, {"skip", "unit", "failed", "restored", "date", "duration", "planned", "forced"});
  for (LogColumn& column : table.columns) {
    if (request.durationUnit && column.field == LogField::Length) column.unit = *request.durationUnit;
  }
  LogReview review = reviewOf(table);
  refuseFaults(review, table.rows, adviceOn);
  return std::move(review.log);
}

}  // namespace

Status run(const EstimateRequest& request, const Terminal& terminal) try {
  const DateOrder order = request.dayFirst     ? DateOrder::DayFirst
                          : request.monthFirst ? DateOrder::MonthFirst
                                               : DateOrder::Unknown;
  const auto parseDate = [&](std::string_view text) { return parseMoment(text, order).moment; };
  Observation observation{flagValue("--from", request.from, parseDate), flagValue("--to", request.to, parseDate)};
  if (request.units) observation.units = flagValue("--units", *request.units, parseCount);
  if (request.confidence)
    observation.confidence = flagValue("--confidence", *request.confidence, parseProbability).value;
  const Estimate seen = estimate(logOf(request, order), observation);
  terminal.notify(seen.notices);
  terminal.out << (request.json ? estimateJson(seen, observation.confidence)
                                : estimateTable(seen, observation.confidence));
  return Status::Done;
} catch (const Unsettled& refusal) {
  refuseWithAdvice(refusal, adviceOn);
}

Status run(const BatteryRequest& request, const Terminal& terminal) {
  BatteryDuty duty{static_cast<SupplyType>(flagChoice("--supply-type", request.supplyType, {"A", "B", "C"})),
                   flagValue("--grade", request.grade, parseCount), request.monitored, request.secondSource};
  duty.loads.push_back({{},
                        flagValue("--standby-current", request.standbyCurrent, parseAmps),
                        flagValue("--alarm-current", request.alarmCurrent.value_or("0"), parseAmps)});
  if (request.margin) duty.margin = flagValue("--margin", *request.margin, parseNumber);
  if (request.alarmTime) duty.alarmTime = flagValue("--alarm-time", *request.alarmTime, parseDuration);
  const BatterySize size = sizeBattery(duty);
  if (request.json && size.capacityForYearAh) terminal.notify({yearRemark(size)});
  terminal.out << (request.json ? numbersJson({{"autonomy_hours", size.autonomyHours},
                                               {"recharge_hours", size.rechargeHours},
                                               {"capacity_ah", size.capacityAh},
                                               {"charger_amps", size.chargerAmps},
                                               {"supply_amps", size.supplyAmps},
                                               {"capacity_for_a_year_ah", size.capacityForYearAh}})
                                : batteryTable(duty, size));
  return Status::Done;
}

}  // namespace rbd
