#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "tests/oracle/answers.h"
#include "tests/oracle/history.h"
#include "tests/oracle/markov.h"

namespace oracle {
namespace {

/// A mean of fewer scores than this, other than its commonest, is not near enough to normal to be given.
constexpr int fewestScores = 100;

/// One value from each of several independent histories.
using Sample = Vector;

Estimate meanOf(const Sample& sample) {
  const auto size = static_cast<double>(sample.size());
  const double mean = dot(sample, Sample(sample.size(), 1)) / size;
  double squares = 0;
  for (const double value : sample) squares += (value - mean) * (value - mean);
  return {mean, std::sqrt(squares / size / (size - 1))};
}

Estimate ratioOf(Sample above, const Sample& below) {
  const double ratio = meanOf(above).value / meanOf(below).value;
  addTo(above, below, -ratio);
  return {ratio, meanOf(above).error / meanOf(below).value};
}

bool isTelling(const Sample& sample) {
  const auto differing = [&](double usual) {
    return std::ranges::count_if(sample, [&](double value) { return std::abs(value - usual) > 1e-9; });
  };
  return !sample.empty() && std::min(differing(0), differing(1)) >= fewestScores;
}

void put(Figures& figures, const std::string& key, const Sample& sample) {
  if (isTelling(sample)) figures[key] = meanOf(sample);
}

double overlap(double from, double to, double begin, double end) {
  return std::max(0.0, std::min(to, end) - std::max(from, begin));
}

/// The longest that a unit takes on average to fail and come back. Infinite if one can be lost for good.
double longestCycleOf(const Plant& plant) {
  double longest = 0;
  Set renewed = 0;
  for (const Turn& turn : plant.turns) {
    longest = std::max(longest, turn.every);
    if (!turn.isCautious) renewed |= turn.renewed;
  }
  for (std::size_t index = 0; index < plant.units.size(); ++index) {
    const Unit& unit = plant.units[index];
    if (!unit.repair && (unit.life || unit.startFailure > 0) && !has(renewed, index)) return HUGE_VAL;
    if (unit.life && unit.repair) longest = std::max(longest, unit.life->mean + unit.testInterval + unit.repair->mean);
    for (const auto& transition : unit.states.transitions) longest = std::max(longest, 1 / transition.rate);
  }
  for (const Timer& timer : plant.timers) longest = std::max(longest, timer.hours);
  return longest > 0 ? longest : HUGE_VAL;
}

/// The time after which the tests and the planned work repeat, or else `cycle`.
double periodOf(const Plant& plant, double cycle) {
  Vector periods;
  if (const auto tests = testCycleOf(plant); !tests.empty()) periods.push_back(tests.back().hour);
  for (const Turn& turn : plant.turns) periods.push_back(turn.every);
  if (periods.empty()) return cycle;
  for (int multiple = 1;; ++multiple) {
    const double period = multiple * periods.front();
    if (std::ranges::all_of(periods, [&](double one) { return std::abs(std::remainder(period, one)) < 1e-6; }))
      return period;
  }
}

/// Hours so late that the start is forgotten: whole periods, which begin at no appointed time.
struct Window {
  explicit Window(const Plant& plant) {
    const double cycle = longestCycleOf(plant);
    if (std::isinf(cycle)) return;
    const double period = periodOf(plant, cycle);
    begin = 10 * std::numbers::pi * cycle;
    span = std::ceil(60 * cycle / period) * period;
  }

  double end() const { return begin + span; }
  bool holds(double hour) const { return hour >= begin && hour < end(); }
  double shareOf(double from, double to) const { return overlap(from, to, begin, end()) / span; }

  double begin = 0;
  /// 0 if no history gets that far.
  double span = 0;
};

/// What one history shows within the window. Times are shares of it, and counts are per hour.
struct Tally {
  struct Outages {
    double time = 0;
    double count = 0;
  };
  Outages whole;
  std::vector<Outages> loads;
  double lasting = 0;
  double shortfall = 0;
  /// By the units that are failed or out.
  std::map<Set, double> downtime;
  std::map<double, double> longerThan;
};

Tally tallyOf(const Plant& plant, History& history, const Window& window) {
  Tally tally{.loads = std::vector<Tally::Outages>(plant.loads().size())};
  const double lookAhead = std::max(plant.mission, plant.isASite ? outageLengths.back() + 1 : 0);
  double since = 0;
  history.restart();
  for (History::Stretch last, now; last.to < window.end() + lookAhead; last = now) {
    now = history.next();
    if (now.isUp != last.isUp) since = now.from;
    if (now.to < window.begin) continue;
    const double share = window.shareOf(now.from, now.to);
    const auto note = [&](Tally::Outages& outages, Set loads) {
      if ((now.outlook->downLoads & loads) == 0) return;
      outages.time += share;
      if (window.holds(now.from) && (last.outlook->downLoads & loads) == 0) outages.count += 1 / window.span;
    };
    note(tally.whole, plant.loadsInQuestion);
    for (std::size_t load = 0; load < tally.loads.size(); ++load) note(tally.loads[load], only(load));
    tally.shortfall += share * now.outlook->shortfall;
    if (now.isUp) {
      tally.lasting += window.shareOf(std::max(since, now.from - plant.mission), now.to - plant.mission);
      continue;
    }
    tally.downtime[now.lacking] += share;
    for (const double hours : outageLengths) {
      const double passing = since + hours + 100 * blink;
      if (window.holds(since) && now.from < passing && passing <= now.to) tally.longerThan[hours] += 1 / window.span;
    }
  }
  return tally;
}

/// By the keys of figures, and for those that are ratios, of their numerators.
using Samples = std::map<std::string, Sample>;

void addSite(Samples& samples, const Plant& plant, Tally& tally) {
  double cost = 0;
  for (std::size_t index = 0; index < plant.loads().size(); ++index) {
    if (!has(plant.loadsInQuestion, index)) continue;
    const Load& load = plant.loads()[index].data;
    const auto [time, count] = tally.loads[index];
    cost += 8760 * (count * load.costPerOutage + time * load.costPerHour);
    samples["loads " + load.id + " unavailability"].push_back(time);
    samples["loads " + load.id + " outages_per_year"].push_back(8760 * count);
  }
  samples["energy_not_supplied_kwh_per_year"].push_back(8760 * tally.shortfall);
  samples["outage_cost_per_year"].push_back(cost);
  if (cost > 0) samples["total_cost"].push_back(plant.blockCost + cost * plant.mission / 8760);
  for (const double hours : outageLengths)
    samples[fmt::format("outage_lengths {:g}", hours)].push_back(tally.longerThan[hours]);
}

Samples longRunOf(const Plant& plant, std::mt19937_64& random, double effort) {
  const Window window(plant);
  if (window.span == 0) return {};
  std::optional<OutageCauses> causes;
  if (OutageCauses::areKnownFor(plant)) causes.emplace(plant);
  Samples samples;
  History history(plant, random);
  for (int count = 0; count < 200 * effort; ++count) {
    Tally tally = tallyOf(plant, history, window);
    samples["kg"].push_back(1 - tally.whole.time);
    samples["unavailability"].push_back(tally.whole.time);
    samples["outages_per_year"].push_back(8760 * tally.whole.count);
    samples["operational_availability"].push_back(tally.lasting);
    if (plant.isASite) addSite(samples, plant, tally);
    if (!causes) continue;
    for (const auto& [cause, key] : causes->keys) {
      double& blamed = samples[key].emplace_back();
      for (const auto& [lacking, time] : tally.downtime) blamed += causes->isBlamed(cause, lacking) ? time : 0;
    }
  }
  return samples;
}

void addLongRun(Figures& figures, const Plant& plant, std::mt19937_64& random, double effort) {
  Samples samples = longRunOf(plant, random, effort);
  const Sample down = samples["unavailability"];
  Sample outages(down.size());
  addTo(outages, samples["outages_per_year"], 1 / 8760.0);
  for (const auto& [key, sample] : samples) {
    if (key.starts_with("outage_causes")) {
      if (!isTelling(down)) continue;
      // None is left out, so that the keys say which sets are causes. For a rare one, the error is a generous guess.
      Estimate& share = figures[key] = ratioOf(sample, down);
      if (!isTelling(sample)) share.error += 0.002;
    } else if (key.starts_with("outage_lengths")) {
      Sample shorter = outages;
      addTo(shorter, sample, -1);
      if (isTelling(sample) && isTelling(shorter)) figures[key] = ratioOf(sample, outages);
    } else if (sample.size() == down.size()) {
      put(figures, key, sample);
    }
  }
  if (!isTelling(outages)) return;
  figures["mean_up_hours"] = ratioOf(samples["kg"], outages);
  figures["mean_down_hours"] = ratioOf(down, outages);
}

bool goesDownWithin(History history, double hours) {
  History::Stretch now = history.next();
  while (now.isUp && now.to < hours - blink) now = history.next();
  return !now.isUp;
}

void addBlackout(Figures& figures, const Plant& plant, std::mt19937_64& random, double effort) {
  const Window window(plant);
  if (window.span == 0) return;
  const Plant unaided = plant.inBlackout();
  constexpr int moments = 50;
  Sample tried;
  Sample lost;
  History history(plant, random);
  for (int count = 0; count < 200 * effort; ++count) {
    history.restart();
    for (Sample* sample : {&tried, &lost}) sample->push_back(0);
    for (int moment = 0; moment < moments; ++moment) {
      const double hour = window.begin + window.span * (moment + uniform(random)) / moments;
      while (history.next(hour).to < hour) continue;
      if ((history.now().failed & plant.blackoutUnits) != 0) continue;
      ++tried.back();
      lost.back() += goesDownWithin(history.inBlackout(unaided), plant.blackoutHours);
    }
  }
  Sample survived = tried;
  addTo(survived, lost, -1);
  if (isTelling(lost) && isTelling(survived)) figures["blackout_risk"] = ratioOf(lost, tried);
}

void addMission(Figures& figures, const Plant& plant, std::mt19937_64& random, double effort) {
  Sample downAtEnd;
  Sample down;
  Sample outages;
  History history(plant, random);
  for (int count = 0; count < 10000 * effort; ++count) {
    history.restart();
    for (Sample* sample : {&downAtEnd, &down, &outages}) sample->push_back(0);
    for (History::Stretch last, now; last.to < plant.mission - blink; last = now) {
      now = history.next();
      downAtEnd.back() = now.isUp ? 0 : 1;
      if (!now.isUp) down.back() += overlap(now.from, now.to, 0, plant.mission) / plant.mission;
      if (last.isUp && !now.isUp) ++outages.back();
    }
  }
  put(figures, "point_unavailability", downAtEnd);
  put(figures, "mean_unavailability", down);
  put(figures, "expected_outages", outages);
}

void addFirstOutage(Figures& figures, const char* chanceKey, const char* timeKey, const Plant& plant,
                    std::mt19937_64& random, double effort) {
  Sample within;
  Sample times;
  // Once the events for the mean time are used up, the histories end with the mission.
  double eventsLeft = 300000 * effort;
  History history(plant, random);
  for (int count = 0; count < 10000 * effort; ++count) {
    history.restart();
    History::Stretch now = history.next();
    for (; now.isUp && std::isfinite(now.to) && (--eventsLeft > 0 || now.to < plant.mission);) now = history.next();
    within.push_back(!now.isUp && now.from < plant.mission - blink ? 1 : 0);
    times.push_back(now.isUp ? HUGE_VAL : now.from);
  }
  put(figures, chanceKey, within);
  if (std::isfinite(std::ranges::max(times))) put(figures, timeKey, times);
}

}  // namespace

Figures bySimulation(const Model& model, std::uint64_t seed, double effort) {
  const Plant plant(model);
  std::mt19937_64 random(seed);
  Figures figures;
  addLongRun(figures, plant, random, effort);
  if (plant.blackoutUnits != 0) addBlackout(figures, plant, random, effort);
  addMission(figures, plant, random, effort);
  addFirstOutage(figures, "unreliability_with_repair", "mttf_with_repair_hours", plant, random, effort);
  addFirstOutage(figures, "unreliability", "mttf_hours", plant.withoutRepair(), random, effort);
  return figures;
}

Figures importanceBySimulation(const Model& model, std::uint64_t seed, double effort) {
  Plant plant(model);
  plant.isASite = false;
  std::mt19937_64 random(seed);
  Figures figures;
  for (const Item& item : plant.items) {
    if (!item.isSelfContained) continue;
    Samples down = longRunOf(plant.holding(item, true), random, effort);
    Samples up = longRunOf(plant.holding(item, false), random, effort);
    if (down.empty() || !isTelling(up["unavailability"])) continue;
    const Estimate high = meanOf(down["unavailability"]);
    const Estimate low = meanOf(up["unavailability"]);
    figures["birnbaum " + item.id] = {high.value - low.value, std::hypot(high.error, low.error)};
  }
  return figures;
}

}  // namespace oracle
