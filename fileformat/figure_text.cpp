#include "fileformat/figure_text.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "fileformat/quantity_text.h"
#include "fileformat/units.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr const char* noValue = "—";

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
  return grouped(whole, whole.size()) + (fraction.empty() ? "" : '.' + fraction);
}

const Answer* complementOf(const Results& results, Figure figure) {
  for (const auto& [up, down] :
       {std::pair(Figure::Kg, Figure::Unavailability), std::pair(Figure::Reliability, Figure::Unreliability)}) {
    if (figure == up || figure == down) return findAnswer(results, figure == up ? down : up);
  }
  return nullptr;
}

std::string valueText(Figure figure, double value, std::optional<double> complement) {
  const Measure measure = infoOf(figure).measure;
  if (measure == Measure::NearOne || measure == Measure::Probability)
    return nearOneText({value, complement.value_or(1 - value)});
  if (measure == Measure::Hours) return hoursText(value);
  if (measure == Measure::Table && value < 1e15) return numberText(value, 15);
  return numberText(value);
}

}  // namespace

std::string nearOneText(Chance chance) {
  if (std::isnan(chance.down)) return noValue;
  if (chance.down <= 0) return "1";
  if (chance.down > 0.1) return numberText(chance.up);
  constexpr int mostNines = 15;
  const auto [digits, exponent] = rounded(chance.down, 3);
  const int nines = -exponent - 1;
  if (nines > mostNines) return "1 − " + numberText(chance.down);
  return "0." + grouped(std::string(nines, '9') + fmt::format("{:03}", 1000 - std::stoi(digits)), 0);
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

std::string figureText(const Results& results, Figure figure) {
  const Answer* answer = findAnswer(results, figure);
  if (answer == nullptr || !answer->value) return noValue;
  const Answer* complement = complementOf(results, figure);
  return valueText(figure, *answer->value, complement ? complement->value : std::nullopt);
}

std::string intervalText(const Results& results, Figure figure) {
  const Answer* answer = findAnswer(results, figure);
  if (answer == nullptr || !answer->interval) return {};
  const auto [low, high] = *answer->interval;
  if (std::isinf(high)) return tr("at least {}", valueText(figure, low, std::nullopt));
  if (infoOf(figure).measure == Measure::Hours) return hoursRangeText(low, high);
  const Answer* complement = complementOf(results, figure);
  const Interval rest = complement && complement->interval ? *complement->interval : Interval{1 - high, 1 - low};
  return tr("{} to {}", valueText(figure, low, rest.high), valueText(figure, high, rest.low));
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
      return tr("bounds only");
    case Method::None:
      break;
  }
  return tr("not found");
}

std::string requirementText(const Requirement& requirement) {
  const FigureInfo& info = infoOf(requirement.figure);
  std::string target = toText(requirement.amount);
  if (info.measure == Measure::Hours) {
    target =
        toText(Duration{requirement.amount, requirement.unit == TimeUnit::Bare ? TimeUnit::Hour : requirement.unit});
  } else if (target.starts_with("0.")) {
    target = "0." + grouped(target.substr(2), 0);
  }
  const std::string label = requirement.figure == Figure::Kg ? tr("Kg") : tr(info.label);
  return label + (requirement.bound == Bound::AtLeast ? " ≥ " : " ≤ ") + target;
}

}  // namespace rbd
