#include "gui/editing/fields/typed_values.h"

#include <fmt/format.h>

#include <cmath>
#include <optional>

#include "fileformat/number_and_unit.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "fileformat/units.h"
#include "graph/errors.h"
#include "graph/words.h"
#include "gui/editing/fields/typed_words.h"

namespace rbd {
namespace {

// TRANSLATORS: Before a power factor, as in "750 kVA at 0.8".
constexpr const char* atWord = forTranslation("typed|at");

std::optional<NumberAndUnit> readingOf(std::string_view text) {
  try {
    return parseNumberAndUnit(asTyped(text));
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

double decadesBetween(double one, double other) { return std::abs(std::log10(one / other)); }

}  // namespace

Duration parseDurationOrZero(std::string_view text) {
  Duration duration = parseTypedDuration(asTyped(text));
  if (duration.unit == TimeUnit::Bare) duration.unit = TimeUnit::Hour;
  return duration;
}

Duration parsePositiveDuration(std::string_view text) {
  const Duration duration = parseDurationOrZero(text);
  if (duration.hours() <= 0) throw Refusal(tr("The time must be above 0."));
  return duration;
}

Rate parseTypedRate(std::string_view text) {
  Rate rate = parseRate(asTyped(text));
  if (rate.unit == RateUnit::Bare) rate.unit = RateUnit::PerHour;
  return rate;
}

int parseAtLeastOne(std::string_view text) {
  const int count = parseCount(text);
  if (count < 1) throw Refusal(tr("It must be 1 or more."));
  return count;
}

double parseErrorFactor(std::string_view text) {
  const double factor = parseNumber(asTyped(text));
  if (factor < 1)
    throw Refusal(tr("An error factor must be 1 or more. With 3, the truth may be a third or threefold."));
  return factor;
}

Power parseTypedPower(std::string_view text) {
  if (lacksPowerFactor(text))
    throw Refusal(tr("Give its power factor too, as in {}.", withPowerFactor(text, shownText(0.8))));
  const auto at = splitAtWord(asTyped(text), atWord);
  const auto apparent = at ? apparentPowerIn(at->before) : std::nullopt;
  if (!apparent) return parsePower(asTyped(text));
  const double factor = parseTypedProbability(at->after).value;
  if (factor == 0) throw Refusal(tr("A power factor must be above 0."));
  constexpr int digitsWithoutNoise = 12;
  return {rounded(apparent->amount * factor, digitsWithoutNoise), apparent->unit};
}

bool lacksPowerFactor(std::string_view text) { return readingOf(text) && apparentPowerIn(asTyped(text)); }

std::string withPowerFactor(std::string_view text, std::string_view factor) {
  return fmt::format("{} {} {}", trimmed(text), tr(atWord), trimmed(factor));
}

Duration parseTypedTarget(Figure figure, std::string_view text, std::string_view currency) {
  const Measure measure = infoOf(figure).measure;
  if (measure == Measure::Hours) return parseTypedDuration(asTyped(text));
  if (measure == Measure::NearOne || measure == Measure::Probability)
    return {parseTypedProbability(asTyped(text)).value, TimeUnit::Bare};
  return parseTarget(measure, asTyped(measure == Measure::Money ? withoutCurrency(text, currency) : std::string(text)));
}

std::string withShownUnit(std::string_view typed, std::string_view shown) {
  const auto fresh = readingOf(typed);
  const auto old = readingOf(shown);
  if (!fresh || !old || !fresh->unit.empty() || old->unit.empty()) return std::string(typed);
  const auto time = timeUnitNamed(old->unit);
  const auto rate = rateUnitNamed(old->unit);
  if (!time && !rate) return std::string(typed);
  const std::string_view symbol = shown.substr(shown.rfind(' ') + 1);
  if (fresh->number > 0 && old->number > 0) {
    constexpr double likelyDecades = 2;
    const double inHours = time ? Duration{old->number, *time}.hours() : Rate{old->number, *rate}.perHour();
    const double away = decadesBetween(fresh->number, old->number);
    if (away > likelyDecades && decadesBetween(fresh->number, inHours) < away)
      requireUnit(typed, symbol, time ? "h" : "/h");
  }
  return fmt::format("{} {}", trimmed(typed), symbol);
}

std::string withoutCurrency(std::string_view typed, std::string_view currency) {
  const std::string text = folded(typed);
  const std::string sign = folded(currency);
  if (sign.empty() || text == sign) return std::string(typed);
  if (text.starts_with(sign)) return std::string(trimmed(std::string_view(text).substr(sign.size())));
  if (text.ends_with(sign)) return std::string(trimmed(std::string_view(text).substr(0, text.size() - sign.size())));
  return std::string(typed);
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
