#include "gui/editing/fields/typed_values.h"

#include <fmt/format.h>

#include "fileformat/quantity_text.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {

Duration parsePositiveDuration(std::string_view text) {
  Duration duration = parseDuration(text);
  if (duration.hours() <= 0) throw Refusal(tr("The time must be above 0."));
  if (duration.unit == TimeUnit::Bare) duration.unit = TimeUnit::Hour;
  return duration;
}

Rate parseTypedRate(std::string_view text) {
  Rate rate = parseRate(text);
  if (rate.unit == RateUnit::Bare) rate.unit = RateUnit::PerHour;
  return rate;
}

int parseAtLeastOne(std::string_view text) {
  const int count = parseCount(text);
  if (count < 1) throw Refusal(tr("It must be 1 or more."));
  return count;
}

Duration handyDuration(double hours, int digits) {
  if (hours >= 2 * hoursPerYear) return {rounded(hours / hoursPerYear, digits), TimeUnit::Year};
  if (hours < 1) return {rounded(hours * 60, digits), TimeUnit::Minute};
  return {rounded(hours, digits), TimeUnit::Hour};
}

Rate handyRate(double perHour, int digits) {
  if (perHour < 1e-6) return {rounded(perHour * 1e9, digits), RateUnit::Fit};
  if (perHour < 1e-3) return {rounded(perHour * 1e6, digits), RateUnit::Fpmh};
  return {rounded(perHour * hoursPerYear, digits), RateUnit::PerYear};
}

double rounded(double number, int digits) { return parseNumber(fmt::format("{:.{}g}", number, digits)); }

}  // namespace rbd
