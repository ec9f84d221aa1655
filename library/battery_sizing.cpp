#include "library/battery_sizing.h"

#include <array>
#include <cmath>
#include <utility>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

BatterySize timesOf(const BatteryDuty& duty) {
  if (duty.type == SupplyType::C)
    return {.autonomyHours = 720, .rule = tr("A primary battery must last 720 h at any grade.")};
  const bool highGrade = duty.grade >= 3;
  const double full = (highGrade ? 60 : 12) * (duty.type == SupplyType::B ? 2 : 1);
  BatterySize size{full, highGrade ? 24 : 72};
  size.rule = tr("Type {} must last {} h at grade {}.", duty.type == SupplyType::A ? "A" : "B", full, duty.grade);
  if (duty.secondSource && duty.grade >= 2) {
    size.autonomyHours = 4;
    size.rule = tr("A second primary source with automatic changeover cuts {} h to 4 h.", full);
  } else if (duty.monitored && highGrade) {
    size.autonomyHours = full / 2;
    size.rule = tr("Reporting to an alarm receiving centre halves {} h.", full);
  }
  return size;
}

}  // namespace

BatterySize sizeBattery(const BatteryDuty& duty) {
  if (duty.grade < 1 || duty.grade > 4) throw Refusal(tr("The grade is 1, 2, 3 or 4, not {}.", duty.grade));
  if (!(duty.margin >= 1)) throw Refusal(tr("The margin is a factor of at least 1, such as 1.25."));
  if (!(duty.alarmTime.hours() >= 0)) throw Refusal(tr("The alarm time must be 0 or more."));
  BatterySize size = timesOf(duty);
  for (const BatteryLoad& load : duty.loads) {
    if (!(load.standbyAmps >= 0 && load.alarmAmps >= 0 && load.count >= 0)) {
      throw Refusal(tr("The currents and the count of {} must be 0 or more.", inQuotes(load.name)));
    }
    size.standbyAmps += load.count * load.standbyAmps;
    size.alarmAmps += load.count * load.alarmAmps;
  }
  const auto capacityFor = [&](double hours) {
    const double capacity = duty.margin * (size.standbyAmps * hours + size.alarmAmps * duty.alarmTime.hours());
    if (!std::isfinite(capacity)) throw Refusal(tr("The currents are too large to work with."));
    return capacity;
  };
  size.capacityAh = capacityFor(size.autonomyHours);
  if (duty.type == SupplyType::C) size.capacityForYearAh = capacityFor(hoursPerYear);
  if (size.rechargeHours) size.chargerAmps = size.capacityAh / *size.rechargeHours;
  if (duty.type == SupplyType::A) size.supplyAmps = *size.chargerAmps + size.standbyAmps;
  return size;
}

std::string yearRemark(const BatterySize& size) {
  if (!size.capacityForYearAh) return {};
  std::string doubt = tr("A year (8760 h) may be required instead: check your edition of the standard.");
  if (*size.capacityForYearAh <= 0) return doubt;
  return doubt + ' ' + tr("A year takes {} Ah.", numberText(*size.capacityForYearAh, 4));
}

double parseAmps(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, double>, 4> perAmp{{{"ma", 1000}, {"ма", 1000}, {"a", 1}, {"а", 1}}};
  const std::string plain = folded(asTyped(text));
  for (const auto& [symbol, count] : perAmp) {
    if (plain.ends_with(symbol)) return parseNumber(plain.substr(0, plain.size() - symbol.size())) / count;
  }
  return parseNumber(asTyped(text));
}

}  // namespace rbd
