#include "gui/drawing/charts/axis.h"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "fileformat/figure_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/units.h"
#include "graph/language.h"

namespace rbd {
namespace {

constexpr double tickSlack = 1e-9;
constexpr double second = 1.0 / 3600;

struct Unit {
  double size = 1;
  const char* symbol = "";
};

Unit unitFor(double value, Plotted plotted) {
  value *= 1 + tickSlack;
  if (plotted == Plotted::PerHour) {
    if (value >= 1e-3) return {1 / hoursPerYear, "/y"};
    return value >= 1e-6 ? Unit{1e-6, "FPMH"} : Unit{1e-9, "FIT"};
  }
  if (plotted != Plotted::Hours) return {};
  if (value >= hoursPerYear) return {hoursPerYear, "y"};
  if (value > 120) return {24, "d"};
  if (value >= 1) return {1, "h"};
  if (value >= 60 * second) return {60 * second, "min"};
  return value >= second ? Unit{second, "s"} : Unit{second / 1000, "ms"};
}

/// A tick is a round number, so it needs no rounding, and a power of ten needs no factor.
std::string roundText(double number) {
  constexpr std::string_view once = "1 × ";
  const std::string text = numberText(number, 7);
  return text.starts_with(once) ? text.substr(once.size()) : text;
}

std::string labelOf(double value, Plotted plotted, Unit unit) {
  if (plotted != Plotted::Complement) return withUnit(roundText(value / unit.size), unit.symbol);
  if (value == 0 || value > 0.1) return roundText(std::abs(1 - value) < tickSlack ? 0 : 1 - value);
  std::string text = nearOneText({1 - value, value});
  if (text.starts_with(withDecimalMark("0."))) text.erase(text.find_last_of("123456789") + 1);
  return text;
}

double roundStep(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1.0, 2.0, 2.5, 5.0}) {
    if (factor * power >= least * (1 - tickSlack)) return factor * power;
  }
  return 10 * power;
}

/// Powers of ten from below the range to above it. Times start afresh with each unit: 10 s, 1 min, 10 min, 1 h.
std::vector<double> ladderAround(Interval range, Plotted plotted) {
  const int lowest = static_cast<int>(std::floor(std::log10(range.low))) - 5;
  const int highest = static_cast<int>(std::ceil(std::log10(range.high))) + 5;
  std::vector<double> sizes{1};
  if (plotted == Plotted::Hours) sizes = {second / 1000, second, 60 * second, 1, 24, hoursPerYear};
  if (plotted == Plotted::PerHour) sizes = {1e-9, 1e-6, 1 / hoursPerYear};
  std::vector<double> ladder;
  // The powers are of each unit, and the units are from 1e-9 to 1e4 times the bare one.
  for (const double size : sizes) {
    for (int power = lowest - 4; power <= highest + 9; ++power) {
      const double rung = size * std::pow(10.0, power);
      if (std::isnormal(rung) && unitFor(rung, plotted).size == size) ladder.push_back(rung);
    }
  }
  return ladder;
}

}  // namespace

std::string readingOf(double value, Plotted plotted) {
  switch (plotted) {
    case Plotted::Hours:
      return hoursText(value);
    case Plotted::PerHour:
      return rateText(value);
    case Plotted::Chance:
      return nearOneText({value, 1 - value});
    case Plotted::Complement:
      return nearOneText({1 - value, value});
    case Plotted::Number:
      break;
  }
  return numberText(value);
}

std::string readingOf(double value, Interval interval, Plotted plotted) {
  const Answer answer{value, Method::Estimate, interval};
  if (plotted == Plotted::Complement) {
    return answerText({1 - value, answer.method, Interval{1 - interval.high, 1 - interval.low}}, Measure::NearOne,
                      &answer);
  }
  if (plotted == Plotted::PerHour) {
    const ShownUnit unit = rateUnitFor(value, interval.high);
    return withUnit(
        readingOf(value / unit.size, {interval.low / unit.size, interval.high / unit.size}, Plotted::Number),
        unit.symbol);
  }
  return answerText(answer, plotted == Plotted::Hours    ? Measure::Hours
                            : plotted == Plotted::Chance ? Measure::Probability
                                                         : Measure::Count);
}

bool canPlot(double value, Scale scale) {
  constexpr double extreme = 1e280;
  return std::abs(value) < extreme && (scale == Scale::Linear || value > 1 / extreme);
}

Scale scaleFor(const std::vector<double>& values) {
  constexpr double widestLinear = 100;
  if (values.empty()) return Scale::Linear;
  const auto [least, most] = std::ranges::minmax(values);
  return least > 0 && most > widestLinear * least ? Scale::Logarithmic : Scale::Linear;
}

Axis::Axis(const AxisStyle& style, Interval range, int mostTicks) : plotted_(style.plotted), scale_(style.scale) {
  mostTicks = std::max(mostTicks, 3);
  if (scale_ == Scale::Logarithmic && range.low > 0) {
    divideByPowers(range, mostTicks);
  } else {
    scale_ = Scale::Linear;
    divideEvenly(range, mostTicks);
  }
  ends_ = {ticks_.front().value, ticks_.back().value};
}

void Axis::divideEvenly(Interval range, int mostTicks) {
  // Rounding noise on a constant must not be blown up into a slope.
  const double leastSpan = 0.1 * std::max(std::abs(range.low), std::abs(range.high));
  if (!canPlot(leastSpan, Scale::Logarithmic)) range = {0, 1};
  if (const double lack = leastSpan - (range.high - range.low); lack > 0) {
    const bool isChance = plotted_ == Plotted::Chance || plotted_ == Plotted::Complement;
    range.high = isChance ? std::min(1.0, range.high + lack / 2) : range.high + lack / 2;
    range.low = range.high - leastSpan;
  }
  const Unit unit = unitFor(range.high, plotted_);
  const double step = unit.size * roundStep((range.high - range.low) / unit.size / (mostTicks - 1));
  const auto first = static_cast<int>(std::floor(range.low / step + tickSlack));
  const auto last = static_cast<int>(std::ceil(range.high / step - tickSlack));
  for (int index = first; index <= last; ++index)
    ticks_.push_back({index * step, labelOf(index * step, plotted_, unit)});
}

void Axis::divideByPowers(Interval range, int mostTicks) {
  const std::vector<double> ladder = ladderAround(range, plotted_);
  std::size_t top = std::ranges::lower_bound(ladder, range.high * (1 - tickSlack)) - ladder.begin();
  std::size_t bottom = std::ranges::upper_bound(ladder, range.low * (1 + tickSlack)) - ladder.begin() - 1;
  if (bottom == top) --bottom;
  const std::size_t stride = (top - bottom + mostTicks - 2) / (mostTicks - 1);
  // Counted from the top, so that a chance never gets a tick above 1.
  for (;; top -= std::min(stride, top)) {
    ticks_.insert(ticks_.begin(), {ladder[top], labelOf(ladder[top], plotted_, unitFor(ladder[top], plotted_))});
    if (top <= bottom) break;
  }
  if (stride == 1 && 3 * std::ssize(ticks_) - 2 <= mostTicks) addTwosAndFives();
}

/// A value can't be read off between two lone powers of ten.
void Axis::addTwosAndFives() {
  std::vector<Tick> finer{ticks_.front()};
  for (std::size_t next = 1; next < ticks_.size(); ++next) {
    for (const double factor : {2.0, 5.0}) {
      const double value = factor * ticks_[next - 1].value;
      if (1.5 * value > ticks_[next].value) break;
      finer.push_back({value, labelOf(value, plotted_, unitFor(value, plotted_))});
    }
    finer.push_back(ticks_[next]);
  }
  ticks_ = std::move(finer);
}

void Axis::trimTo(Interval range) {
  const auto isOutside = [&](const Tick& tick) {
    return tick.value < range.low - tickSlack * std::abs(range.low) ||
           tick.value > range.high + tickSlack * std::abs(range.high);
  };
  if (std::ssize(ticks_) - std::ranges::count_if(ticks_, isOutside) < 3) return;
  std::erase_if(ticks_, isOutside);
  ends_ = range;
}

double Axis::shareOf(double value) const {
  const auto along = [this](double at) { return scale_ == Scale::Linear ? at : std::log(std::max(at, 1e-305)); };
  const double share = (along(value) - along(ends_.low)) / (along(ends_.high) - along(ends_.low));
  return plotted_ == Plotted::Complement ? 1 - share : share;
}

}  // namespace rbd
