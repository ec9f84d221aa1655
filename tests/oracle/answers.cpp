#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "tests/oracle/answers.h"
#include "tests/oracle/forecast.h"

namespace oracle {
namespace {

constexpr double serviceHours = 8;

/// Timers that restart each other never come to rest, so each is given the time to run out a few times over.
double horizonOf(const Plant& plant) {
  double sum = 0;
  for (const Timer& timer : plant.timers) sum += timer.hours;
  return 3 * sum;
}

Forecast afterLosing(const Plant& plant, Set failed, Set out = 0) {
  Instant instant(plant, Instant::first(plant).settle(everythingStarts));
  instant.fail(failed);
  if (out != 0) instant.takeOut(out);
  return forecastOf(plant, instant.settle(everythingStarts), Countdown(plant), horizonOf(plant));
}

bool isDownAt(const Plant& plant, const Forecast& forecast, double hour) {
  const auto next = std::ranges::upper_bound(forecast, hour + blink, {}, &Spell::from);
  return (std::prev(next)->downLoads & plant.loadsInQuestion) != 0;
}

}  // namespace

bool holdsWhenSound(const Model& model) {
  const Plant plant(model);
  return std::isinf(hoursToOutage(afterLosing(plant, 0), everything));
}

std::map<std::string, double> singlePointsOf(const Model& model) {
  const Plant plant(model);
  std::map<std::string, double> found;
  for (std::size_t unit = 0; unit < plant.units.size(); ++unit) {
    const double hours = hoursToOutage(afterLosing(plant, only(unit)), plant.loadsInQuestion);
    if (std::isfinite(hours) && !plant.units[unit].isGate) found[plant.units[unit].id] = hours;
  }
  return found;
}

std::set<std::string> notMaintainableOf(const Model& model) {
  const Plant plant(model);
  std::set<std::string> found;
  for (std::size_t index = 0; index < plant.units.size(); ++index) {
    const Unit& unit = plant.units[index];
    const double hours = hoursToOutage(afterLosing(plant, 0, only(index)), plant.loadsInQuestion);
    if (hours < serviceHours - blink && !unit.isCause && !unit.isGate) found.insert(unit.id);
  }
  return found;
}

bool queuesLikeUnitsTogether(const Plant& plant) {
  return std::ranges::any_of(plant.units, [](const Unit& unit) {
    return unit.crews > 0 && unit.isOnStandby && unit.startFailure > 0 && unit.id.find('#') != std::string::npos;
  });
}

bool OutageCauses::areKnownFor(const Plant& plant) {
  return plant.isASite && plant.units.size() <= 9 && !queuesLikeUnitsTogether(plant);
}

OutageCauses::OutageCauses(const Plant& plant) {
  std::vector<Forecast> forecasts;
  std::set<double> hours;
  for (Set failed = 0; failed < only(plant.units.size()); ++failed) {
    forecasts.push_back(afterLosing(plant, failed));
    for (const Spell& spell : forecasts.back()) hours.insert(spell.from);
  }
  std::set<Set> causes;
  for (const double hour : hours) {
    std::vector<Set> smallest;
    for (Set failed = 0; failed < forecasts.size(); ++failed) {
      const auto isWithin = [&](Set smaller) { return (smaller & ~failed) == 0; };
      if (isDownAt(plant, forecasts[failed], hour) && std::ranges::none_of(smallest, isWithin))
        smallest.push_back(failed);
    }
    causes.insert(smallest.begin(), smallest.end());
  }
  causes.erase(0);
  for (const Set cause : causes) {
    std::set<std::string> ids;
    for (std::size_t unit = 0; unit < plant.units.size(); ++unit) {
      if (has(cause, unit)) ids.insert(plant.units[unit].id);
    }
    keys[cause] = fmt::format("outage_causes {}", fmt::join(ids, " + "));
  }
}

bool OutageCauses::isBlamed(Set cause, Set lacking) const {
  const auto isLargerAndPresent = [&](const auto& other) {
    return other.first != cause && (cause & ~other.first) == 0 && (other.first & ~lacking) == 0;
  };
  return (cause & ~lacking) == 0 && std::ranges::none_of(keys, isLargerAndPresent);
}

}  // namespace oracle
