#include "solvers/simulation/simulator.h"

#include <algorithm>
#include <thread>

#include "graph/words.h"
#include "solvers/simulation/certainty.h"

namespace rbd::solver::simulation {
namespace {

using enum Figure;

constexpr std::size_t hoursScore = scoreIndex(Score::Hours);
constexpr std::size_t outagesScore = scoreIndex(Score::Outages);

struct LongRun {
  Answer unavailability;
  Answer outagesPerHour;
  Answer meanUp = undefined();
  Answer meanDown = undefined();
};

LongRun readLongRun(const Samples& samples, double span, bool wantsOutages) {
  const Estimate down = samples.estimate([&](auto means) { return means[hoursScore] / span; });
  const double outages = samples.hits(Score::Outages);
  LongRun run{chanceAnswer(down, samples.hits(Score::Hours), samples.unseenChance()), certain(0)};
  if (!wantsOutages) return run;
  run.outagesPerHour = scaled(meanAnswer(samples.mean(outagesScore), outages, samples.unseenChance()), 1 / span);
  if (!run.outagesPerHour.value) {
    run.meanUp = run.meanDown = {.method = run.outagesPerHour.method, .remark = run.outagesPerHour.remark};
    const double leastUp = run.unavailability.interval ? 1 - run.unavailability.interval->high : 0;
    if (leastUp > 0) run.meanUp.interval = {leastUp / run.outagesPerHour.interval->high, forever};
    return run;
  }
  const auto perUpHour = [&](auto means) { return means[outagesScore] / std::max(span - means[hoursScore], 0.0); };
  run.meanUp = reciprocal(meanAnswer(samples.estimate(perUpHour), outages, 0));
  const auto perOutage = [](auto means) { return means[hoursScore] / means[outagesScore]; };
  run.meanDown = meanAnswer(samples.estimate(perOutage), outages, 0);
  return run;
}

}  // namespace

Simulator::Simulator(std::shared_ptr<const Plant> plant, double missionHours, std::uint64_t seed)
    : owned_(std::move(plant)), plant_(*owned_), missionHours_(missionHours) {
  budget_.seed = seed;
}

void Simulator::open(const Limits& limits, const Progress& progress) {
  budget_.margin = limits.margin;
  budget_.whole = limits.work;
  budget_.threads = limits.threads > 0 ? limits.threads : std::max(1U, std::thread::hardware_concurrency());
  budget_.progress = progress;
  budget_.spent = budget_.shown = 0;
  results_ = {};
}

bool Simulator::wants(std::initializer_list<Figure> figures) const {
  return std::ranges::find_first_of(wanted_, figures) != wanted_.end();
}

void Simulator::give(Figure figure, Answer answer) {
  if (wants({figure})) results_.figures[figure] = std::move(answer);
}

Results Simulator::figures(const std::set<Figure>& wanted, const Limits& limits, const Progress& progress) {
  open(limits, progress);
  wanted_ = wanted;
  std::vector<void (Simulator::*)(double)> tasks;
  const auto plan = [&](std::initializer_list<Figure> figures, void (Simulator::*task)(double)) {
    if (wants(figures)) tasks.push_back(task);
  };
  // Those that are usually quick come first, and leave the rest what they don't use.
  plan({Reliability, Unreliability}, &Simulator::noRepair);
  plan({Mttf}, &Simulator::lifeWithoutRepair);
  plan({Kg, Unavailability, DowntimePerYear, OutagesPerYear, MeanUp, MeanDown}, &Simulator::longRun);
  plan({MeanUnavailability}, &Simulator::missionDowntime);
  plan({ExpectedOutages}, &Simulator::missionOutages);
  plan({UnreliabilityWithRepair}, &Simulator::firstOutage);
  plan({OperationalAvailability}, &Simulator::lateFirstOutage);
  plan({PointUnavailability}, &Simulator::missionEnd);
  plan({MttfWithRepair}, &Simulator::lifeWithRepair);
  plan({StatesLongRun}, &Simulator::lateStates);
  plan({StatesAtMission}, &Simulator::missionStates);
  plan({Birnbaum, Criticality}, &Simulator::importance);
  plan({EnergyNotSupplied}, &Simulator::energy);
  plan({BlackoutRisk}, &Simulator::blackout);
  plan({OutageCauses}, &Simulator::outageCauses);
  plan({OutageLengths}, &Simulator::outageLengths);
  for (std::size_t task = 0; task < tasks.size(); ++task) (this->*tasks[task])(budget_.allowance(tasks.size() - task));
  return std::move(results_);
}

Experiment Simulator::longRunExperiment() const {
  std::vector<Score> aims{Score::Hours};
  if (!comesToRest(plant_)) aims.push_back(Score::Outages);
  Experiment experiment = lateStretch(plant_, {plant_.out}, aims);
  experiment.keepsOutages = plant_.stateModels == 0;
  return experiment;
}

std::shared_ptr<const OutageSample> Simulator::outages(const Limits& limits, const Progress& progress) {
  const Answer whole = figures({Unavailability}, limits, progress).figures.at(Unavailability);
  if (!whole.value || whole.interval->low == whole.interval->high) return nullptr;
  // Where outages are common, Kg needs far fewer of them than the shares do.
  constexpr double wanted = 2500;
  constexpr double mostForMore = 5e6;
  const auto isEnough = [&](const Samples& sofar) {
    return 0.05 * std::sqrt(wanted / static_cast<double>(sofar.outages.size() + 1));
  };
  const Experiment experiment = longRunExperiment();
  if (!experiment.keepsOutages) return nullptr;
  budget_.margin = std::max(limits.margin, 0.05);
  const Samples& samples = sample(plant_, experiment, isEnough, std::min(limits.work, mostForMore), budget_);
  if (samples.outages.size() != outagesSeen_ || !outages_) {
    outages_ = OutageSample::of(owned_, samples.outages, *whole.value, progress);
    outagesSeen_ = samples.outages.size();
  }
  return outages_;
}

void Simulator::longRun(double allowance) {
  const bool wantsOutages = wants({OutagesPerYear, MeanUp, MeanDown}) && !comesToRest(plant_);
  const Experiment experiment = longRunExperiment();
  const Certainty certainty = certaintyOf(plant_, experiment);
  LongRun run{certain(certainty == Certainty::AlwaysDown ? 1 : 0), certain(0)};
  if (certainty == Certainty::Open) {
    const auto shortfall = [&](const Samples& samples) {
      const LongRun sofar = readLongRun(samples, experiment.span, wantsOutages);
      if (!wantsOutages) return marginOfBoth(sofar.unavailability);
      return std::max({marginOfBoth(sofar.unavailability), relativeMargin(sofar.outagesPerHour),
                       relativeMargin(sofar.meanUp), relativeMargin(sofar.meanDown)});
    };
    run = readLongRun(sample(plant_, experiment, shortfall, allowance, budget_), experiment.span, wantsOutages);
  }
  const Answer unavailability = judged(run.unavailability, budget_);
  give(Kg, complement(unavailability));
  give(Unavailability, unavailability);
  give(DowntimePerYear, scaled(unavailability, hoursPerYear));
  give(OutagesPerYear, scaled(judged(run.outagesPerHour, budget_), hoursPerYear));
  give(MeanUp, judged(run.meanUp, budget_));
  give(MeanDown, judged(run.meanDown, budget_));
}

void Simulator::noRepair(double allowance) {
  const Answer unreliability =
      sampleChance(plant_, toFirstOutage(plant_, withoutRepair, mission()), allowance, budget_);
  give(Reliability, complement(unreliability));
  give(Unreliability, unreliability);
}

void Simulator::missionEnd(double allowance) {
  give(PointUnavailability,
       sampleChance(plant_, fromNew(plant_, {plant_.out}, mission(), {Score::DownAtEnd}), allowance, budget_));
}

void Simulator::missionDowntime(double allowance) {
  give(MeanUnavailability,
       sampleChance(plant_, fromNew(plant_, {plant_.out}, mission(), {Score::Hours}), allowance, budget_));
}

void Simulator::missionOutages(double allowance) {
  const Experiment experiment = fromNew(plant_, {plant_.out}, mission(), {Score::Outages});
  const auto changes = [](const Component& component) { return component.wearsOut() || component.chain; };
  const bool isStill =
      plant_.timers().empty() && plant_.rounds.empty() && std::ranges::none_of(plant_.components, changes);
  if (isStill || certaintyOf(plant_, experiment) != Certainty::Open) return give(ExpectedOutages, certain(0));
  const auto read = [](const Samples& samples) {
    return meanAnswer(samples.mean(outagesScore), samples.hits(Score::Outages), samples.unseenChance());
  };
  const auto shortfall = [&](const Samples& samples) { return relativeMargin(read(samples)); };
  give(ExpectedOutages, judged(read(sample(plant_, experiment, shortfall, allowance, budget_)), budget_));
}

void Simulator::firstOutage(double allowance) {
  give(UnreliabilityWithRepair, sampleChance(plant_, toFirstOutage(plant_, withRepair, mission()), allowance, budget_));
}

void Simulator::lateFirstOutage(double allowance) {
  give(OperationalAvailability,
       complement(sampleChance(plant_, lateMission(plant_, missionHours_), allowance, budget_)));
}

Answer Simulator::timeToOutage(Conditions conditions, double allowance) {
  if (mayLastForEver(plant_, conditions)) return {.value = forever, .method = Method::Simulation};
  const Experiment experiment = wholeLife(plant_, conditions);
  if (certaintyOf(plant_, experiment) == Certainty::AlwaysDown) return certain(0);
  const auto read = [](const Samples& samples) -> Answer {
    const Estimate life = samples.mean(hoursScore);
    if (life.value == forever) return {.value = forever, .method = Method::Simulation};
    return meanAnswer(life, samples.hits(Score::Hours), samples.batches() > 0 ? 0 : forever);
  };
  const auto shortfall = [&](const Samples& samples) {
    const Answer life = read(samples);
    return life.value == forever ? 0 : relativeMargin(life);
  };
  const auto follow = [&](double work) { return read(sample(plant_, experiment, shortfall, work, budget_)); };
  const auto isGood = [&](const Answer& life) {
    return life.value == forever || relativeMargin(life) <= budget_.margin;
  };

  const double end = budget_.spent + allowance;
  Answer best;
  if (keepsRenewing(plant_, conditions)) {
    best = follow(allowance / 100);
    if (isGood(best)) return best;
    const Answer renewed = timeByRenewals(conditions, 0.6 * allowance);
    if (relativeMargin(renewed) <= relativeMargin(best)) best = renewed;
    if (relativeMargin(best) <= budget_.margin) return best;
  }
  Answer followed = follow(0.9 * (end - budget_.spent));
  if (followed.value == forever) return followed;
  if (relativeMargin(followed) < relativeMargin(best)) best = followed;
  return best.value ? judged(best, budget_) : timeAtLeast(conditions, allowance / 10);
}

// A plant that is started anew at each outage has them at the rate of one over the time to the first.
Answer Simulator::timeByRenewals(Conditions conditions, double allowance) {
  const Experiment experiment = renewingStretch(plant_, conditions);
  // New components and the first test differ from late ones for about this long.
  double youth = 0;
  for (const Component& component : plant_.components) {
    youth = std::max({youth, component.testInterval, component.life.isExponential() ? 0 : component.life.mean()});
  }
  for (const Round& round : plant_.rounds) youth = std::max({youth, round.every, round.first});
  const auto read = [&](const Samples& samples) {
    const Answer outages = meanAnswer(samples.mean(outagesScore), samples.hits(Score::Outages), samples.unseenChance());
    return reciprocal(scaled(outages, 1 / experiment.span));
  };
  const auto shortfall = [&](const Samples& samples) { return relativeMargin(read(samples)); };
  Answer life = read(sample(plant_, experiment, shortfall, allowance, budget_));
  if (life.interval) life.interval = {std::max(0.0, life.interval->low - youth), life.interval->high + youth};
  return life;
}

Answer Simulator::timeAtLeast(Conditions conditions, double allowance) {
  const Answer early = sampleChance(plant_, toFirstOutage(plant_, conditions, mission()), allowance, budget_);
  Answer life = notSimulated(tr("The first outage is too far off for the simulation to follow histories up to it."));
  if (!early.interval) return life;
  life.method = Method::Simulation;
  life.interval = {missionHours_ * (1 - early.interval->high), forever};
  return life;
}

Answer Simulator::lateChance(const Plant& plant, Goal goal, double allowance) {
  return sampleChance(plant, lateStretch(plant, goal, {Score::Hours}), allowance, budget_);
}

void Simulator::states(Figure figure, StateProbabilities& table, double allowance) {
  double count = 0;
  for (const Component& component : plant_.components) count += component.chain ? component.chain->size() : 0;
  if (count > mostRuns) return give(figure, notSimulated(tr("There are too many states to simulate each of them.")));
  for (int component = 0; component < std::ssize(plant_.components); ++component) {
    const StateChain* chain = plant_.components[component].chain;
    for (int state = 0; chain && state < chain->size(); ++state) {
      const Goal goal{.component = component, .state = state};
      const Experiment experiment = figure == StatesLongRun ? lateStretch(plant_, goal, {Score::Hours})
                                                            : fromNew(plant_, goal, mission(), {Score::DownAtEnd});
      table[nameOf(plant_.site, plant_.components[component].signal).id][(*chain)[state].id] =
          sampleChance(plant_, experiment, allowance / count, budget_);
    }
  }
  give(figure, undefined());
}

}  // namespace rbd::solver::simulation
