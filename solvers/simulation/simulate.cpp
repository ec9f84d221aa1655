#include "solvers/simulation/simulate.h"

#include <algorithm>

#include "graph/words.h"
#include "solvers/simulation/certainty.h"
#include "solvers/simulation/study.h"

namespace rbd {
namespace {

using namespace simulation;

/// A curve has many points, each seen at a glance: it gets a part of the work.
constexpr double curveWorkShare = 0.2;

double outagesBy(std::span<const double> means, std::size_t period) {
  double sum = 0;
  for (std::size_t earlier = 0; earlier <= period; ++earlier) sum += means[scoreIndex(Score::Outages, earlier)];
  return sum;
}

class CurveReader {
 public:
  CurveReader(CurveKind kind, std::span<const double> hours) : kind_(kind), hours_(hours) {}

  Experiment experiment(const Plant& plant) const {
    if (kind_ == CurveKind::Reliability || kind_ == CurveKind::Hazard) {
      return toFirstOutage(plant, withoutRepair, hours_);
    }
    return fromNew(plant, {plant.out}, hours_, {aim()});
  }
  bool isSlope() const { return kind_ == CurveKind::Hazard || kind_ == CurveKind::OutageDensity; }
  bool isComplement() const { return kind_ == CurveKind::Reliability || kind_ == CurveKind::Availability; }
  bool isChance() const { return isComplement() || kind_ == CurveKind::Unavailability; }

  /// For a curve that is read by its nines, the complement.
  Answer at(const Samples& samples, std::size_t instant) const {
    const Estimate estimate = samples.estimate([&](auto means) { return statistic(means, instant); });
    const double unseen = samples.unseenChance() / (isSlope() ? stepAround(instant) : 1);
    if (!std::isfinite(estimate.value)) return {0.0, Method::Simulation, Interval{0, never}, {}};
    return (isChance() ? chanceAnswer : meanAnswer)(estimate, samples.hits(aim()), unseen);
  }

 private:
  Score aim() const {
    return kind_ == CurveKind::Availability || kind_ == CurveKind::Unavailability ? Score::DownAtEnd : Score::Outages;
  }
  static std::size_t before(std::size_t instant) { return instant > 0 ? instant - 1 : 0; }
  std::size_t after(std::size_t instant) const { return std::min(instant + 1, hours_.size() - 1); }
  double stepAround(std::size_t instant) const { return hours_[after(instant)] - hours_[before(instant)]; }

  double statistic(std::span<const double> means, std::size_t instant) const {
    if (aim() == Score::DownAtEnd) return means[scoreIndex(Score::DownAtEnd, instant)];
    if (!isSlope()) return outagesBy(means, instant);
    const double first = outagesBy(means, before(instant));
    const double gained = outagesBy(means, after(instant)) - first;
    return (kind_ == CurveKind::Hazard ? -std::log1p(-gained / (1 - first)) : gained) / stepAround(instant);
  }

  CurveKind kind_;
  std::span<const double> hours_;
};

Curve sampleCurve(const Plant& plant, const CurveReader& reader, std::span<const double> hours, Budget budget) {
  const Experiment experiment = reader.experiment(plant);
  const Certainty certainty = certaintyOf(plant, experiment);
  Samples samples;
  if (certainty == Certainty::Open) {
    const auto shortfall = [&](const Samples& sofar) {
      return std::max(relativeMargin(reader.at(sofar, hours.size() / 2)),
                      relativeMargin(reader.at(sofar, hours.size() - 1)));
    };
    samples = sample(plant, experiment, shortfall, budget.whole, budget);
  }
  Curve curve{.hours = {hours.begin(), hours.end()}, .method = Method::Simulation};
  bool sawOutage = false;
  for (std::size_t instant = 0; instant < hours.size(); ++instant) {
    budget.progress.throwIfCancelled();
    Answer point = certainty == Certainty::Open
                       ? judged(reader.at(samples, instant))
                       : certain(certainty == Certainty::AlwaysDown && reader.isChance() ? 1 : 0);
    if (!point.interval) return {.hours = curve.hours, .remark = point.remark};
    if (instant + 1 == hours.size()) curve.remark = point.remark;
    sawOutage = sawOutage || point.value;
    point.value = point.value.value_or(0);
    if (reader.isComplement()) point = complement(point);
    curve.values.push_back(*point.value);
    curve.intervals.push_back(*point.interval);
  }
  if (!sawOutage) return {.hours = curve.hours, .remark = tr("The simulation saw no outage, so it has no curve.")};
  if (reader.isSlope() && curve.remark.empty()) curve.remark = tr("Each point is the mean over the steps beside it.");
  return curve;
}

}  // namespace

Results simulate(const Project& project, const DiagramId& diagram, const SolveOptions& options,
                 const Progress& progress, const SimulationLimits& limits) {
  try {
    return Study(project, diagram, options, budgetOf(options, limits, progress)).run();
  } catch (const TooLarge& refusal) {
    Results results;
    for (const Figure figure : options.figures) results.figures[figure] = notSimulated(refusal.what());
    return results;
  }
}

Curve simulateCurve(const Project& project, const DiagramId& diagram, CurveKind kind, std::span<const double> hours,
                    const SolveOptions& options, const Progress& progress, const SimulationLimits& limits) {
  const CurveReader reader(kind, hours);
  Curve empty{.hours = {hours.begin(), hours.end()}};
  if (hours.empty()) return empty;
  if (reader.isSlope() && hours.front() == hours.back()) {
    empty.remark = tr("A simulated rate needs at least two instants.");
    return empty;
  }
  Budget budget = budgetOf(options, limits, progress);
  budget.whole *= curveWorkShare;
  try {
    return sampleCurve(buildPlant(project, diagram, {.down = options.heldDown}, progress), reader, hours, budget);
  } catch (const TooLarge& refusal) {
    empty.remark = refusal.what();
    return empty;
  }
}

}  // namespace rbd
