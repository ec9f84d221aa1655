#include "solvers/figures/figures.h"

#include <cmath>

#include "solvers/figures/attempts.h"
#include "solvers/figures/over_time.h"
#include "solvers/model/logic.h"
#include "solvers/model/no_exact_method.h"

namespace rbd::exact {
namespace {

/// Puts down the wanted figures of one process.
class Sheet {
 public:
  Sheet(const Request& request, Results& results, const Process& process)
      : request_(request), results_(results), method_(process.traits.method) {}

  void put(Figure figure, std::optional<double> value, const std::string& remark = {}) {
    if (value && std::isnan(*value)) throw TooLarge(tr("A figure is beyond the range of numbers."));
    if (request_.wants(figure)) results_.figures[figure] = {value, method_, {}, remark};
  }

 private:
  const Request& request_;
  Results& results_;
  Method method_;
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

bool isDoomed(const Signal& leaf) {
  if (leaf.gate == Gate::Units)
    return leaf.unit->failedAtStart == 1 || (leaf.unit->canFail() && !leaf.unit->isRepaired());
  return leaf.gate == Gate::Charge && leaf.charger == none;
}

std::string doomOf(const Circuit& circuit, SignalIndex leaf) {
  const Signal& signal = circuit[leaf];
  const std::string label = nameOf(circuit, leaf).label;
  if (signal.gate == Gate::States) return tr("\"{}\" ends in a down state that it never leaves, so Kg is 0.", label);
  if (signal.gate == Gate::Charge) return tr("The battery \"{}\" is not recharged in the long run, so Kg is 0.", label);
  if (signal.unit->failedAtStart == 1) return tr("\"{}\" is always failed, so Kg is 0.", label);
  return tr("\"{}\" is never repaired, so in the long run the load has no power and Kg is 0.", label);
}

}  // namespace

// Fails the likely culprits in turn, and names the one with which the system goes down.
std::string whyAlwaysDown(const Circuit& circuit) {
  Logic logic(circuit, std::array{circuit.root()});
  std::vector<SignalIndex> suspects;
  for (const SignalIndex index : logic.signals()) {
    const Signal& signal = circuit[index];
    if (signal.isLeaf() && (signal.gate != Gate::Units || isDoomed(signal))) suspects.push_back(index);
  }
  std::ranges::stable_partition(suspects, [&](SignalIndex leaf) { return isDoomed(circuit[leaf]); });
  const auto survives = [&](std::size_t failed) {
    for (std::size_t index = 0; index < suspects.size(); ++index)
      logic.set(logic.slotOf(suspects[index]), index >= failed);
    logic.evaluate();
    return logic[logic.slotOf(circuit.root())];
  };
  if (!survives(0)) {
    return circuit.changed.empty() ? tr("There is no path from the supply to the load, so Kg is 0.")
                                   : tr("With these blocks failed, there is no path from the supply to the load.");
  }
  if (survives(suspects.size())) return tr("In the long run the load has no power.");
  std::size_t few = 0;
  for (std::size_t many = suspects.size(); many - few > 1;) {
    const std::size_t middle = (few + many) / 2;
    (survives(middle) ? few : many) = middle;
  }
  return doomOf(circuit, suspects[few]);
}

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

Curve exactCurve(const Circuit& circuit, CurveKind kind, std::span<const double> hours, const Progress& progress) {
  using enum CurveKind;
  return withGrowingEffort(hours.empty() ? 0 : hours.back(), progress, [&](const Effort& effort) {
    const Regime regime = kind == Reliability || kind == Hazard ? Regime::NoRepair : Regime::FromNew;
    const ProcessPointer process = systemProcess(circuit, regime, effort);
    if (process->traits.missedFlow > 0)
      requireNegligible(process->traits.missedShare, process->chanceAt(effort.horizon).down);
    Curve curve{.hours = {hours.begin(), hours.end()}, .method = process->traits.method};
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
