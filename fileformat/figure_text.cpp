#include "fileformat/figure_text.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "fileformat/shown_text.h"
#include "fileformat/units.h"
#include "graph/language.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr const char* noValue = "—";
constexpr int mostDigits = 3;
/// A chance whose complement is no more than this is read by its nines.
constexpr double mostForNines = 0.1;

/// A positive number as d.dd × 10^exponent.
struct Rounded {
  std::string digits;
  int exponent = 0;
};

Rounded rounded(double number, int digits) {
  std::string text = fmt::format("{:.{}e}", number, std::max(digits, 1) - 1);
  const auto mark = text.find('e');
  const int exponent = std::stoi(text.substr(mark + 1));
  text.resize(mark);
  std::erase(text, '.');
  return {text, exponent};
}

std::string raised(int exponent) {
  constexpr std::array raisedDigits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text;
  for (const char letter : std::to_string(exponent)) text += letter == '-' ? "⁻" : raisedDigits.at(letter - '0');
  return text;
}

/// In threes, counted from `start`. Four digits read well enough without.
std::string grouped(const std::string& digits, std::size_t start) {
  if (digits.size() <= 4) return digits;
  std::string text;
  for (std::size_t at = 0; at < digits.size(); ++at) {
    if (at > 0 && at % 3 == start % 3) text += ' ';
    text += digits[at];
  }
  return text;
}

std::string withPoint(const std::string& whole, std::string fraction) {
  fraction.erase(fraction.find_last_not_of('0') + 1);
  return grouped(whole, whole.size()) + (fraction.empty() ? "" : decimalMark() + fraction);
}

const Answer* complementOf(const Results& results, Figure figure) {
  for (const auto& [up, down] :
       {std::pair(Figure::Kg, Figure::Unavailability), std::pair(Figure::Reliability, Figure::Unreliability)}) {
    if (figure == up || figure == down) return findAnswer(results, figure == up ? down : up);
  }
  return nullptr;
}

/// The worth of a 1 in the last of so many digits.
double lastPlace(double number, int digits) { return std::pow(10.0, std::floor(std::log10(number)) - digits + 1); }

bool canRound(double number) { return number > 1e-300 && std::isfinite(number); }

/// What was observed, as in a failure log, has an interval too, but no unsettled digits.
bool isApproximate(const Answer& answer) { return answer.interval && answer.method != Method::None; }

int digitsOf(const Answer& answer) {
  return isApproximate(answer) && answer.value ? settledDigits(*answer.value, *answer.interval) : mostDigits;
}

/// The interval, widened to ends that have so many digits.
Interval widened(const Answer& answer, int digits) {
  if (!isApproximate(answer)) return *answer.interval;
  constexpr double slack = 1e-9;
  auto [low, high] = *answer.interval;
  if (canRound(low)) low = std::floor(low / lastPlace(low, digits) + slack) * lastPlace(low, digits);
  if (canRound(high)) high = std::ceil(high / lastPlace(high, digits) - slack) * lastPlace(high, digits);
  return {low, high};
}

int digitsOfEnds(const Answer& answer) {
  return isApproximate(answer) && !answer.value ? 2 : std::min(digitsOf(answer) + 1, mostDigits);
}

Answer inUnit(Answer answer, const ShownUnit& unit) {
  if (answer.value) *answer.value /= unit.size;
  if (answer.interval) answer.interval = {answer.interval->low / unit.size, answer.interval->high / unit.size};
  return answer;
}

/// 1 − the answer, with the solver's own digits as far as it has them.
Answer restOf(const Answer& answer, const Answer* complement) {
  Answer rest{.method = answer.method};
  if (answer.value) rest.value = complement && complement->value ? *complement->value : 1 - *answer.value;
  if (!answer.interval) return rest;
  rest.interval = complement && complement->interval ? *complement->interval
                                                     : Interval{1 - answer.interval->high, 1 - answer.interval->low};
  return rest;
}

bool isChance(Measure measure) { return measure == Measure::NearOne || measure == Measure::Probability; }

bool isOnlyBounded(const Answer& answer) {
  return isApproximate(answer) && answer.value <= 0.0 && answer.interval->high > 0;
}

std::string plainText(const Answer& answer, const ShownUnit& unit = {}) {
  const Answer shown = inUnit(answer, unit);
  if (isOnlyBounded(shown)) return "≤ " + unit.text(widened(shown, 1).high * unit.size);
  return std::isfinite(*shown.value) ? withUnit(numberText(*shown.value, digitsOf(shown)), unit.symbol)
                                     : numberText(*shown.value);
}

ShownUnit energyUnitFor(double kilowattHours) {
  if (kilowattHours >= 0.9995e6) return {1e6, "GWh"};
  if (kilowattHours >= 0.9995e3) return {1e3, "MWh"};
  if (kilowattHours > 0 && kilowattHours < 0.9995) return {1e-3, "Wh"};
  return {1, "kWh"};
}

ShownUnit unitFor(Measure measure, double value, double other) {
  if (measure == Measure::Energy) return energyUnitFor(value > 0 ? value : other);
  return measure == Measure::Hours ? timeUnitFor(value, other) : ShownUnit{};
}

std::string withCurrency(const std::string& text, const std::string& currency) {
  return currency.empty() || text.empty() || text == noValue ? text : text + ' ' + currency;
}

std::string currencyOf(Figure figure, const std::string& currency) {
  return infoOf(figure).measure == Measure::Money ? currency : "";
}

double roundedTo(double number, int digits) {
  return canRound(number) ? std::round(number / lastPlace(number, digits)) * lastPlace(number, digits) : number;
}

std::string ninesText(double down, int digits) { return nearOneText({1 - down, down}, digits); }

}  // namespace

std::string nearOneText(Chance chance, int digits) {
  if (std::isnan(chance.down)) return noValue;
  if (chance.down <= 0) return "1";
  if (chance.down > mostForNines) return numberText(chance.up, digits);
  constexpr int mostNines = 15;
  const auto [text, exponent] = rounded(chance.down, digits);
  const int nines = -exponent - 1;
  if (nines > mostNines) return "1 − " + numberText(chance.down, digits);
  const long long rest = std::llround(std::pow(10, digits)) - std::stoll(text);
  return withDecimalMark("0.") + grouped(std::string(nines, '9') + fmt::format("{:0{}}", rest, digits), 0);
}

std::string numberText(double number, int digits) {
  if (std::isnan(number)) return noValue;
  if (number < 0) return "−" + numberText(-number, digits);
  if (std::isinf(number)) return "∞";
  if (number == 0) return "0";
  auto [text, exponent] = rounded(number, digits);
  if (exponent < -3 || exponent >= std::max(6, digits)) {
    return withPoint(text.substr(0, 1), text.substr(1)) + " × 10" + raised(exponent);
  }
  if (exponent < 0) return withPoint("0", std::string(-exponent - 1, '0') + text);
  text.resize(std::max<std::size_t>(text.size(), exponent + 1), '0');
  return withPoint(text.substr(0, exponent + 1), text.substr(exponent + 1));
}

std::string hoursText(double hours) { return timeUnitFor(hours).text(hours); }
std::string rateText(double perHour) { return rateUnitFor(perHour).text(perHour); }

std::string energyText(double kilowattHours) { return energyUnitFor(kilowattHours).text(kilowattHours); }

std::string moneyText(double amount, const std::string& currency) {
  if (amount < 0) return "−" + moneyText(-amount, currency);
  const bool isWhole = amount >= 100 && amount < 1e12;
  return withCurrency(isWhole ? withPoint(fmt::format("{:.0f}", amount), "") : numberText(amount), currency);
}

int settledDigits(double value, Interval interval) {
  if (!canRound(value)) return 1;
  const double margin = std::max(value - interval.low, interval.high - value);
  int digits = mostDigits;
  while (digits > 1 && lastPlace(value, digits) < margin) --digits;
  const double shown = roundedTo(value, digits);
  return shown < interval.low || shown > interval.high ? std::min(digits + 1, mostDigits) : digits;
}

std::string answerText(const Answer& answer, Measure measure, const Answer* complement) {
  if (!answer.value) return noValue;
  if (measure == Measure::Table && *answer.value < 1e15) return numberText(*answer.value, 15);
  if (measure == Measure::Hours || measure == Measure::Energy) {
    const ShownUnit unit = unitFor(measure, *answer.value, answer.interval ? answer.interval->high : 0);
    const Answer shown = inUnit(answer, unit);
    const bool roundsToNextUnit =
        isApproximate(answer) && std::abs(roundedTo(*shown.value, digitsOf(shown)) - 1000) < 1e-6;
    return plainText(answer, roundsToNextUnit ? unitFor(measure, 1001 * unit.size, 0) : unit);
  }
  if (measure == Measure::Money && !isOnlyBounded(answer))
    return moneyText(isApproximate(answer) ? roundedTo(*answer.value, digitsOf(answer)) : *answer.value);
  const Answer rest = restOf(answer, complement);
  if (!isChance(measure) || *rest.value > mostForNines) return plainText(answer);
  return isOnlyBounded(rest) ? "≥ " + ninesText(widened(rest, 1).high, 1) : ninesText(*rest.value, digitsOf(rest));
}

std::string rangeText(const Answer& answer, Measure measure, const Answer* complement) {
  if (!answer.interval) return {};
  if (isChance(measure)) {
    const Answer rest = restOf(answer, complement);
    const Interval up = widened(answer, digitsOfEnds(answer));
    const Interval down = widened(rest, digitsOfEnds(rest));
    const auto endText = [&](Chance end) {
      return end.down > mostForNines ? numberText(end.up) : nearOneText(end, digitsOfEnds(rest));
    };
    return tr("{} to {}", endText({up.low, down.high}), endText({up.high, down.low}));
  }
  const ShownUnit unit = unitFor(measure, answer.interval->low, answer.interval->high);
  const Answer shown = inUnit(answer, unit);
  const auto [low, high] = widened(shown, digitsOfEnds(shown));
  const auto endText = [&](double end) {
    return measure == Measure::Money ? moneyText(end) : unit.text(end * unit.size);
  };
  return std::isinf(high) ? tr("at least {}", endText(low)) : tr("{} to {}", endText(low), endText(high));
}

std::string marginText(const Answer& answer) {
  if (!answer.interval || !answer.value || !canRound(*answer.value)) return {};
  constexpr double leastShown = 0.001;
  const double reach = std::max(*answer.value - answer.interval->low, answer.interval->high - *answer.value);
  const double percent = std::max(100 * reach / *answer.value, leastShown);
  if (!(percent <= 100)) return {};
  return "±" + numberText(widened({{}, answer.method, Interval{0, percent}}, percent > 10 ? 2 : 1).high) + " %";
}

std::string figureText(const Results& results, Figure figure, const std::string& currency) {
  const Answer* answer = findAnswer(results, figure);
  if (answer == nullptr) return noValue;
  return withCurrency(answerText(*answer, infoOf(figure).measure, complementOf(results, figure)),
                      currencyOf(figure, currency));
}

std::string intervalText(const Results& results, Figure figure, const std::string& currency) {
  const Answer* answer = findAnswer(results, figure);
  if (answer == nullptr || (answer->interval && answer->interval->low == answer->interval->high)) return {};
  return withCurrency(rangeText(*answer, infoOf(figure).measure, complementOf(results, figure)),
                      currencyOf(figure, currency));
}

std::string methodText(Method method) {
  switch (method) {
    case Method::Reduction:
      return tr("exact, reduction");
    case Method::DecisionDiagram:
      return tr("exact, decision diagram");
    case Method::MarkovChain:
      return tr("exact, Markov chain");
    case Method::SemiMarkov:
      return tr("exact, semi-Markov");
    case Method::Convolution:
      return tr("exact, convolution");
    case Method::Simulation:
      return tr("simulated");
    case Method::Bounds:
      return tr("proven bounds");
    case Method::Estimate:
      return tr("estimate");
    case Method::None:
      break;
  }
  return tr("not found");
}

std::string methodAndIntervalText(const Results& results, Figure figure) {
  const Answer* answer = findAnswer(results, figure);
  const std::string method = methodText(answer ? answer->method : Method::None);
  const std::string interval = intervalText(results, figure);
  return interval.empty() ? method : tr("{}: {}", method, interval);
}

std::string briefMethodText(const Results& results, Figure figure) {
  const Answer* answer = findAnswer(results, figure);
  const Measure measure = infoOf(figure).measure;
  const bool hasNines = answer && isChance(measure) && answer->value >= 1 - mostForNines;
  const std::string margin = answer && !hasNines ? marginText(*answer) : "";
  if (answer && answer->value && isOnlyBounded(*answer)) return methodText(answer->method);
  if (margin.empty()) return methodAndIntervalText(results, figure);
  return (answer->method == Method::Bounds ? tr("bounds") : methodText(answer->method)) + " " + margin;
}

std::string meaningOfIntervals(const std::set<Method>& methods) {
  constexpr std::array meanings{
      std::pair(Method::Bounds, forTranslation("Proven bounds are sure to hold the figure.")),
      std::pair(Method::Estimate,
                forTranslation("An estimate comes from the likeliest states only, and its interval is not proven.")),
      std::pair(Method::Simulation, forTranslation("A simulated figure has its 95 % interval."))};
  std::string text;
  for (const auto& [method, meaning] : meanings) {
    if (methods.contains(method)) text += (text.empty() ? "" : " ") + tr(meaning);
  }
  return text;
}

std::string requirementText(const Requirement& requirement, const std::string& currency) {
  const FigureInfo& info = infoOf(requirement.figure);
  std::string target = shownText(requirement.amount);
  if (info.measure == Measure::Hours) {
    target =
        shownText(Duration{requirement.amount, requirement.unit == TimeUnit::Bare ? TimeUnit::Hour : requirement.unit});
  } else if (info.measure == Measure::Energy) {
    target = withUnit(target, "kWh");
  } else if (info.measure == Measure::Money) {
    target = withCurrency(requirement.amount == std::floor(requirement.amount) ? moneyText(requirement.amount) : target,
                          currency);
  } else if (target.starts_with(withDecimalMark("0."))) {
    target = target.substr(0, 2) + grouped(target.substr(2), 0);
  }
  const std::string label = requirement.figure == Figure::Kg ? tr("Kg") : tr(info.label);
  return label + (requirement.bound == Bound::AtLeast ? " ≥ " : " ≤ ") + target;
}

}  // namespace rbd
