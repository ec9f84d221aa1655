#include "solvers/figures/figures.h"

#include <array>
#include <cmath>

#include "solvers/figures/attempts.h"
#include "solvers/figures/over_time.h"
#include "solvers/model/refusals.h"

namespace rbd::exact {
namespace {

/// Puts down the wanted figures of one process.
class Sheet {
 public:
  Sheet(const Request& request, Results& results, const Process& process)
      : request_(request), results_(results), method_(process.traits.method), caveat_(remarkOnMissed(process.traits)) {}

  void put(Figure figure, std::optional<double> value, const std::string& remark = {}) {
    if (value && std::isnan(*value)) throw TooLarge(tr("A figure is beyond the range of numbers."));
    if (request_.wants(figure)) results_.figures[figure] = {value, method_, {}, joined(remark, caveat_)};
  }

 private:
  const Request& request_;
  Results& results_;
  Method method_;
  std::string caveat_;
};

template <class Work>
void withProcess(const Request& request, Regime regime, Results& results, const Work& work) {
  withGrowingEffort(request.mission, request.progress, [&](const Effort& effort) {
    const ProcessPointer process = systemProcess(request.circuit, regime, effort);
    Sheet sheet(request, results, *process);
    work(*process, sheet);
  });
}

void putMeanLife(Process& process, Figure figure, Sheet& sheet) {
  const double hours = meanLifeOf(process);
  requireNegligible(process.traits.missedFlow, 1 / hours);
  sheet.put(figure, hours, std::isinf(hours) ? tr("The load may stay powered for ever.") : "");
}

}  // namespace

void addLongRun(const Request& request, Results& results) {
  using enum Figure;
  withProcess(request, Regime::LongRun, results, [&](Process& process, Sheet& sheet) {
    const bool wantsFlow = request.wants(OutagesPerYear) || request.wants(MeanUp) || request.wants(MeanDown);
    const Average average = averageOf(process, WithFlow{wantsFlow});
    const auto [up, down] = average.chance;
    requireNegligible(process.traits.missedShare, std::min(up, down));
    if (wantsFlow) requireNegligible(process.traits.missedFlow, average.flow);
    const std::string doom = up == 0 ? whyAlwaysDown(request.circuit) : "";
    sheet.put(Kg, up, doom);
    sheet.put(Unavailability, down, doom);
    sheet.put(DowntimePerYear, hoursPerYear * down, doom);
    sheet.put(OutagesPerYear, hoursPerYear * average.flow);
    for (const auto& [figure, share] : {std::pair{MeanUp, up}, std::pair{MeanDown, down}}) {
      average.flow > 0 ? sheet.put(figure, share / average.flow)
                       : sheet.put(figure, {}, tr("In the long run no outage begins or ends."));
    }
  });
}

void addWithoutRepair(const Request& request, Results& results) {
  withProcess(request, Regime::NoRepair, results, [&](Process& process, Sheet& sheet) {
    if (request.wants(Figure::Reliability) || request.wants(Figure::Unreliability)) {
      const Chance chance = process.chanceAt(request.mission);
      sheet.put(Figure::Reliability, chance.up);
      sheet.put(Figure::Unreliability, chance.down);
    }
    if (request.wants(Figure::Mttf)) putMeanLife(process, Figure::Mttf, sheet);
  });
}

void addFromNew(const Request& request, Results& results) {
  withProcess(request, Regime::FromNew, results, [&](Process& process, Sheet& sheet) {
    const std::array mission{request.mission};
    const auto put = [&](Figure figure, double value, double missed) {
      requireNegligible(missed, value);
      sheet.put(figure, value);
    };
    if (request.wants(Figure::PointUnavailability)) {
      put(Figure::PointUnavailability, process.chanceAt(request.mission).down, process.traits.missedShare);
    }
    if (request.wants(Figure::MeanUnavailability)) {
      const double share = accumulated(process, mission, WithFlow::No)[0] / request.mission;
      put(Figure::MeanUnavailability, std::min(share, 1.0), process.traits.missedShare);
    }
    if (request.wants(Figure::ExpectedOutages)) {
      put(Figure::ExpectedOutages, accumulated(process, mission, WithFlow::Yes)[0],
          process.traits.missedFlow * request.mission);
    }
  });
}

void addFirstOutage(const Request& request, Results& results) {
  withProcess(request, Regime::FirstOutage, results, [&](Process& process, Sheet& sheet) {
    const double down = process.chanceAt(request.mission).down;
    requireNegligible(process.traits.missedFlow * request.mission, down);
    sheet.put(Figure::UnreliabilityWithRepair, down);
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
    requireNegligible(process.traits.missedShare + process.traits.missedFlow * request.mission,
                      std::min(up, 1e3 * down));
    sheet.put(Figure::OperationalAvailability, up);
  });
}

void addStates(const Request& request, Results& results) {
  const Circuit& circuit = request.circuit;
  const bool isLongRun = request.wants(Figure::StatesLongRun);
  Planner planner(circuit, isLongRun ? Regime::LongRun : Regime::FromNew,
                  {.horizon = request.mission, .progress = request.progress});
  StateProbabilities found;
  for (SignalIndex index = 0; index < circuit.size(); ++index) {
    if (circuit[index].gate != Gate::States) continue;
    const std::vector<State>& states = circuit[index].node->as<StateModel>()->states;
    const std::vector<ProcessPointer> marginals = planner.marginalsOf(index);
    auto& chances = found[nameOf(circuit, index).id];
    for (std::size_t state = 0; state < states.size(); ++state) {
      Process& process = *marginals[state];
      const Chance chance = isLongRun ? averageOf(process).chance : process.chanceAt(request.mission);
      chances[states[state].id] = {chance.down, Method::MarkovChain, {}, {}};
    }
  }
  (isLongRun ? results.statesLongRun : results.statesAtMission) = std::move(found);
  results.figures[isLongRun ? Figure::StatesLongRun : Figure::StatesAtMission].method = Method::MarkovChain;
}

Curve exactCurve(const Circuit& circuit, CurveKind kind, std::span<const double> hours, const Progress& progress) {
  using enum CurveKind;
  return withGrowingEffort(hours.empty() ? 0 : hours.back(), progress, [&](const Effort& effort) {
    const Regime regime = kind == Reliability || kind == Hazard ? Regime::NoRepair : Regime::FromNew;
    const ProcessPointer process = systemProcess(circuit, regime, effort);
    if (process->traits.leavesStatesOut()) {
      const Course last = process->courseAt(std::array{effort.horizon}, WithFlow::Yes);
      const bool countsOutages = kind == ExpectedOutages || kind == OutageDensity;
      requireNegligible(process->traits.missedShare, std::min(last.up[0], last.down[0]));
      if (countsOutages) requireNegligible(process->traits.missedFlow, last.flow[0]);
    }
    Curve curve{.hours = {hours.begin(), hours.end()},
                .method = process->traits.method,
                .remark = remarkOnMissed(process->traits)};
    if (kind == ExpectedOutages) {
      curve.values = accumulated(*process, hours, WithFlow::Yes);
      return curve;
    }
    const bool isFlow = kind == Hazard || kind == OutageDensity;
    Course course = process->courseAt(hours, WithFlow{isFlow});
    if (kind == Hazard) std::ranges::transform(course.flow, course.up, course.flow.begin(), std::divides{});
    curve.values = std::move(isFlow ? course.flow : kind == Unavailability ? course.down : course.up);
    return curve;
  });
}

}  // namespace rbd::exact
