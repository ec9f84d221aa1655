#include "solvers/figures/figures.h"

#include <array>
#include <cmath>

#include "graph/lookup.h"
#include "solvers/closed/capacities.h"
#include "solvers/figures/attempts.h"
#include "solvers/figures/over_time.h"
#include "solvers/model/refusals.h"

namespace rbd::solver {
namespace {

/// Outages an hour that the states left out could add or take away: by being entered, or by a failure meanwhile.
double missedOutagesOf(const Site& site, const Traits& traits) {
  if (traits.missed.share == 0) return 0;
  double failures = 0;
  for (const Signal& signal : site.signals) {
    if (signal.kind == SignalKind::Units)
      failures += signal.count * std::max(signal.unit->life.rate(), signal.unit->dormantRate);
    for (int state = 0; signal.kind == SignalKind::States && state < signal.chain->size(); ++state) {
      failures += signal.chain->exitRate(state);
    }
  }
  return traits.missed.frequency + static_cast<double>(1 + traits.lags.size()) * failures * traits.missed.share;
}

/// Puts down the wanted figures of one process.
class Sheet {
 public:
  Sheet(const Request& request, Results& results, Attempt& attempt, const Traits& traits)
      : request_(request), results_(results), attempt_(attempt), traits_(traits) {}

  void put(Figure figure, Answer answer, const std::string& remark = {}) {
    if (answer.value && std::isnan(*answer.value)) throw TooLarge(tr("A figure is beyond the range of numbers."));
    answer.remark = joined(remark, answer.remark);
    if (request_.wants(figure)) results_.figures[figure] = std::move(answer);
  }
  void put(Figure figure, double value, double error, const std::string& remark = {}) {
    if (request_.wants(figure)) put(figure, attempt_.answer(traits_, value, error, value), remark);
  }
  /// It turns on the states that were left out.
  void putUnknown(Figure figure) {
    if (request_.wants(figure)) attempt_.allow(traits_, 1, 0);
    put(figure, {.remark = tooManyStates().what()});
  }
  /// It is judged beside the smaller of itself and its complement.
  void putChance(Figure figure, Chance chance, double error, const std::string& remark = {}) {
    if (request_.wants(figure))
      put(figure, attempt_.answer(traits_, chance.up, error, std::min(chance.up, chance.down), 1), remark);
  }
  void putRatio(Figure figure, double over, double overError, double under, double underError) {
    if (!request_.wants(figure)) return;
    const double error =
        overError == 0 && underError == 0 ? 0 : (overError > 0 ? overError / over : 0) + underError / under;
    if (attempt_.allow(traits_, error, 1))
      return put(figure, {over / under, traits_.method, {}, remarkOnMissed(traits_)});
    put(figure, boundedAnswer(traits_, over / under,
                              {std::max(0.0, over - overError) / (under + underError),
                               (over + overError) / std::max(0.0, under - underError)}));
  }

 private:
  const Request& request_;
  Results& results_;
  Attempt& attempt_;
  const Traits& traits_;
};

template <class Work>
void withProcess(const Request& request, Regime regime, Results& results, const Work& work) {
  refine(request.precision, request.effort(), [&](Attempt& attempt) {
    const ProcessPointer process = systemProcess(request.site, regime, attempt.effort());
    Sheet sheet(request, results, attempt, process->traits);
    work(*process, sheet);
  });
}

void putMeanLife(Process& process, Figure figure, Sheet& sheet) {
  const double hours = meanLifeOf(process);
  const double missed = process.traits.missed.frequency;
  if (missed > 0) return sheet.putRatio(figure, 1, 0, 1 / hours, missed);
  sheet.put(figure, {hours, process.traits.method}, std::isinf(hours) ? tr("The load may stay powered for ever.") : "");
}

void putLongRun(const Request& request, Process& process, Sheet& sheet) {
  using enum Figure;
  const bool wantsFrequency = request.wants(OutagesPerYear) || request.wants(MeanUp) || request.wants(MeanDown);
  const Average average = averageOf(process, WithFrequency{wantsFrequency});
  const auto [up, down] = average.chance;
  const double missed = process.traits.missed.share;
  const double missedOutages = missedOutagesOf(request.site, process.traits);
  const std::string doom = up == 0 ? whyAlwaysDown(request.site) : "";
  // No state that was left out can give a path that the wiring lacks.
  const double error = up == 0 && !hasPath(request.site) ? 0 : missed;
  sheet.putChance(Kg, {up, down}, error, doom);
  sheet.putChance(Unavailability, {down, up}, error, doom);
  sheet.put(DowntimePerYear, hoursPerYear * down, hoursPerYear * error, doom);
  sheet.put(OutagesPerYear, hoursPerYear * average.frequency, error > 0 ? hoursPerYear * missedOutages : 0);
  for (const auto& [figure, share] : {std::pair{MeanUp, up}, std::pair{MeanDown, down}}) {
    if (average.frequency > 0) {
      sheet.putRatio(figure, share, missed, average.frequency, missedOutages);
    } else if (error > 0) {
      sheet.putUnknown(figure);
    } else {
      sheet.put(figure, {{}, process.traits.method}, tr("In the long run no outage begins or ends."));
    }
  }
}

/// Each is down for the share of the asked demand that it stands for.
std::vector<std::pair<ProcessPointer, double>> shortfallsOf(Planner& planner) {
  const Site& site = planner.site();
  const double asked = site.askedKilowatts();
  if (site.supply != none) {
    if (ProcessPointer sum = shortfallOfCapacities(planner)) return {{std::move(sum), asked}};
    const ChainScope scope{.leaves = planner.coupling().leavesBearingOn(std::array{site.supply}),
                           .outputs = {alwaysTrue},
                           .weighsShortfall = true};
    const auto shareIn = [&](const Pattern& pattern) { return shortfallIn(pattern) / asked; };
    return {{weighedPatterns(planner.chains().observe(scope).chain, shareIn), asked}};
  }
  std::vector<std::pair<ProcessPointer, double>> shortfalls;
  for (int number = 0; number < std::ssize(site.loads); ++number) {
    const SiteLoad& load = site.loads[number];
    const bool isAsked = site.askedLoad == none || site.askedLoad == number;
    if (isAsked && load.kilowatts > 0) shortfalls.emplace_back(planner.processOf(load.served), load.kilowatts);
  }
  return shortfalls;
}

}  // namespace

void addLongRun(const Request& request, Results& results) {
  withProcess(request, Regime::LongRun, results,
              [&](Process& process, Sheet& sheet) { putLongRun(request, process, sheet); });
}

void addLoads(const Request& request, Results& results) {
  const Site& site = request.site;
  Request each = request;
  each.wanted = {Figure::Kg, Figure::Unavailability, Figure::OutagesPerYear};
  std::vector<SignalIndex> ups;
  ups.reserve(site.loads.size());
  for (const SiteLoad& load : site.loads) ups.push_back(load.up);
  const Attempt last = refine(
      request.precision, request.effort(),
      [&](Attempt& attempt) {
        Planner planner(site, Regime::LongRun, attempt.effort());
        const bool isOneChain = planner.coupling().isTangled(site.places[0].out);
        const auto chain =
            isOneChain ? planner.chains().chainOf(planner.coupling().leavesBearingOn(ups), ups) : nullptr;
        std::vector<LoadFigures> loads;
        for (std::size_t load = 0; load < ups.size(); ++load) {
          const auto isDown = [load](const Pattern& pattern) { return pattern[load] ? 0 : 1; };
          const ProcessPointer process = chain ? weighedPatterns(chain, isDown) : planner.processOf(ups[load]);
          Results own;
          Sheet sheet(each, own, attempt, process->traits);
          putLongRun(each, *process, sheet);
          loads.push_back({site.loads[load].node->id, labelOf(*site.loads[load].node), own.figures[Figure::Kg],
                           own.figures[Figure::Unavailability], own.figures[Figure::OutagesPerYear]});
        }
        results.loads = std::move(loads);
      },
      request.precision.margin);
  if (last.margin() > request.precision.margin) throw tooManyStates();
}

void addEnergy(const Request& request, Results& results) {
  refine(request.precision, request.effort(), [&](Attempt& attempt) {
    Planner planner(request.site, Regime::LongRun, attempt.effort());
    Traits traits;
    double lacking = 0;
    double error = 0;
    for (const auto& [process, kilowatts] : shortfallsOf(planner)) {
      traits.include(process->traits);
      lacking += kilowatts * averageOf(*process).chance.down;
      error += kilowatts * process->traits.missed.share;
    }
    Sheet(request, results, attempt, traits)
        .put(Figure::EnergyNotSupplied, hoursPerYear * lacking, hoursPerYear * error);
  });
}

void addWithoutRepair(const Request& request, Results& results) {
  withProcess(request, Regime::NoRepair, results, [&](Process& process, Sheet& sheet) {
    if (request.wants(Figure::Reliability) || request.wants(Figure::Unreliability)) {
      const Chance chance = process.chanceAt(request.mission);
      sheet.put(Figure::Reliability, chance.up, 0);
      sheet.put(Figure::Unreliability, chance.down, 0);
    }
    if (request.wants(Figure::Mttf)) putMeanLife(process, Figure::Mttf, sheet);
  });
}

void addFromNew(const Request& request, Results& results) {
  withProcess(request, Regime::FromNew, results, [&](Process& process, Sheet& sheet) {
    const std::array mission{request.mission};
    const double missed = process.traits.missed.share;
    if (request.wants(Figure::PointUnavailability)) {
      sheet.put(Figure::PointUnavailability, process.chanceAt(request.mission).down, missed);
    }
    if (request.wants(Figure::MeanUnavailability)) {
      const double share = accumulated(process, mission, WithFrequency::No)[0] / request.mission;
      sheet.put(Figure::MeanUnavailability, std::min(share, 1.0), missed);
    }
    if (request.wants(Figure::ExpectedOutages)) {
      sheet.put(Figure::ExpectedOutages, accumulated(process, mission, WithFrequency::Yes)[0],
                missedOutagesOf(request.site, process.traits) * request.mission);
    }
  });
}

void addFirstOutage(const Request& request, Results& results) {
  withProcess(request, Regime::FirstOutage, results, [&](Process& process, Sheet& sheet) {
    const double down = process.chanceAt(request.mission).down;
    sheet.put(Figure::UnreliabilityWithRepair, down, process.traits.missed.frequency * request.mission);
  });
}

void addMeanToOutage(const Request& request, Results& results) {
  const auto put = [](Process& process, Sheet& sheet) { putMeanLife(process, Figure::MttfWithRepair, sheet); };
  try {
    withProcess(request, Regime::FirstOutage, results, put);
  } catch (const NoExactMethod&) {
    withProcess(request, Regime::MeanToOutage, results, put);
  }
}

void addOperationalAvailability(const Request& request, Results& results) {
  withProcess(request, Regime::LateMission, results, [&](Process& process, Sheet& sheet) {
    const auto [up, down] = averageOf(process).chance;
    const Missed& missed = process.traits.missed;
    sheet.putChance(Figure::OperationalAvailability, {up, down}, missed.share + missed.frequency * request.mission);
  });
}

void addStates(const Request& request, Results& results) {
  const Site& site = request.site;
  const bool isLongRun = request.wants(Figure::StatesLongRun);
  Planner planner(site, isLongRun ? Regime::LongRun : Regime::FromNew,
                  {wholeChains, request.mission, request.progress});
  StateProbabilities found;
  for (SignalIndex index = 0; index < site.size(); ++index) {
    if (site[index].kind != SignalKind::States) continue;
    const std::vector<State>& states = site[index].node->as<StateModel>()->states;
    const std::vector<ProcessPointer> marginals = planner.marginalsOf(index);
    auto& chances = found[nameOf(site, index).id];
    for (std::size_t state = 0; state < states.size(); ++state) {
      Process& process = *marginals[state];
      const Chance chance = isLongRun ? averageOf(process).chance : process.chanceAt(request.mission);
      chances[states[state].id] = {chance.down, Method::MarkovChain, {}, {}};
    }
  }
  (isLongRun ? results.statesLongRun : results.statesAtMission) = std::move(found);
  results.figures[isLongRun ? Figure::StatesLongRun : Figure::StatesAtMission].method = Method::MarkovChain;
}

Curve exactCurve(const Request& request, CurveKind kind, std::span<const double> hours) {
  using enum CurveKind;
  constexpr double finerThanALine = 1e-3;
  if (kind == BlackoutSurvival) throw NoExactMethod("");
  const Regime regime = kind == Reliability || kind == Hazard ? Regime::NoRepair
                        : kind == OutageChance                ? Regime::FirstOutage
                                                              : Regime::FromNew;
  const bool isDown = kind == Unavailability || kind == OutageChance;
  const bool countsOutages = kind == ExpectedOutages || kind == OutageDensity;
  const double horizon = hours.empty() ? 0 : hours.back();
  Precision precision = request.precision;
  precision.margin = std::min(precision.margin, finerThanALine);
  precision.prefersExact = precision.prefersExact && hours.size() < 10;
  const auto missedBy = [&](const Traits& traits, double instant) {
    return kind == OutageChance ? traits.missed.frequency * instant : traits.missed.share;
  };
  ProcessPointer process;
  const Attempt last = refine(precision, {{}, horizon, request.progress, request.explored}, [&](Attempt& attempt) {
    ProcessPointer made = systemProcess(request.site, regime, attempt.effort());
    if (const Traits& traits = made->traits; traits.missed.share > 0) {
      const Course end = made->courseAt(std::array{horizon}, WithFrequency{countsOutages});
      countsOutages ? attempt.allow(traits, missedOutagesOf(request.site, traits), end.frequency[0])
                    : attempt.allow(traits, missedBy(traits, horizon), std::min(end.up[0], end.down[0]));
    }
    process = std::move(made);
  });
  if (last.margin() > request.precision.margin) throw tooManyStates();
  const Traits& traits = process->traits;
  Curve curve{.hours = {hours.begin(), hours.end()}, .method = traits.method, .remark = remarkOnMissed(traits)};
  if (kind == ExpectedOutages) {
    curve.values = accumulated(*process, hours, WithFrequency::Yes);
  } else {
    const bool isFrequency = kind == Hazard || kind == OutageDensity;
    Course course = process->courseAt(hours, WithFrequency{isFrequency});
    if (kind == Hazard) std::ranges::transform(course.frequency, course.up, course.frequency.begin(), std::divides{});
    curve.values = std::move(isFrequency ? course.frequency : isDown ? course.down : course.up);
  }
  if (last.margin() <= Attempt::negligible) return curve;
  for (std::size_t instant = 0; instant < hours.size(); ++instant) {
    const double error = countsOutages
                             ? missedOutagesOf(request.site, traits) * (kind == ExpectedOutages ? hours[instant] : 1)
                             : missedBy(traits, hours[instant]);
    const double value = curve.values[instant];
    curve.intervals.push_back({std::max(0.0, value - error), std::min(value + error, countsOutages ? forever : 1)});
  }
  curve.method = Method::Estimate;
  curve.remark = boundedAnswer(traits, 0, {}).remark;
  return curve;
}

}  // namespace rbd::solver
