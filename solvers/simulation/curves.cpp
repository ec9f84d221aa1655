#include <algorithm>
#include <cmath>

#include "graph/words.h"
#include "solvers/simulation/certainty.h"
#include "solvers/simulation/simulator.h"

namespace rbd::solver::simulation {
namespace {

/// A curve has many points, each seen at a glance: it gets a part of the work.
constexpr double curveWorkShare = 0.2;
/// With this many points it is a line to look at, and a point that stands for one instant would make it ragged.
constexpr std::size_t pointsInALine = 24;
/// The part of a line over which each of its points is a mean, to either side.
constexpr double smoothedShare = 0.12;

double outagesBy(std::span<const double> means, std::size_t period) {
  double sum = 0;
  for (std::size_t earlier = 0; earlier <= period; ++earlier) sum += means[scoreIndex(Score::Outages, earlier)];
  return sum;
}

class CurveReader {
 public:
  CurveReader(CurveKind kind, std::span<const double> hours) : kind_(kind), hours_(hours) {}

  Experiment experiment(const Plant& plant) const {
    if (kind_ == CurveKind::BlackoutSurvival) return lateBlackout(plant, hours_);
    if (endsAtOutage())
      return toFirstOutage(plant, kind_ == CurveKind::OutageChance ? withRepair : withoutRepair, hours_);
    return fromNew(plant, {plant.out}, hours_, {aim()});
  }
  bool isSlope() const { return kind_ == CurveKind::Hazard || kind_ == CurveKind::OutageDensity; }
  bool isComplement() const {
    return kind_ == CurveKind::Reliability || kind_ == CurveKind::Availability || kind_ == CurveKind::BlackoutSurvival;
  }
  bool isChance() const {
    return isComplement() || kind_ == CurveKind::Unavailability || kind_ == CurveKind::OutageChance;
  }

  bool endsAtOutage() const { return kind_ == CurveKind::Hazard || (isChance() && aim() == Score::Outages); }

  /// The worst of a few points. A chance must also be close on the scale from 0 to 1, on which it is drawn.
  double shortfallOf(const Samples& samples) const {
    constexpr double scaleOfAChance = 0.15;
    double worst = 0;
    for (const std::size_t instant : {hours_.size() / 8, hours_.size() / 4, hours_.size() / 2, hours_.size() - 1}) {
      if (kind_ == CurveKind::Hazard && outageChanceBy(samples, instant) > 0.9) continue;
      const Answer point = at(samples, instant);
      if (2 * instant + 1 >= hours_.size() || kind_ == CurveKind::Hazard)
        worst = std::max(worst, relativeMargin(point));
      if (isChance() && point.value) worst = std::max(worst, relativeMargin(point) * *point.value / scaleOfAChance);
    }
    return worst;
  }

  double outageChanceBy(const Samples& samples, std::size_t instant) const {
    return samples.batches() == 0 ? 0 : outagesBy(samples.total().scores, instant) / samples.total().histories;
  }

  /// A hazard is that of the histories which are left.
  bool isKnownAt(const Samples& samples, std::size_t instant) const {
    constexpr double fewestLeft = 200;
    const double gone = outageChanceBy(samples, std::min(instant + reachAt(instant) / 2, hours_.size() - 1));
    return kind_ != CurveKind::Hazard || gone < 0.5 || (1 - gone) * samples.total().histories >= fewestLeft;
  }

  bool isSmoothed() const { return isSlope() || aim() == Score::Hours; }

  /// For a curve that is read by its nines, the complement.
  Answer at(const Samples& samples, std::size_t instant) const {
    const Estimate estimate = samples.estimate([&](auto means) { return statistic(means, instant); });
    const double unseen = samples.unseenChance() / (isSlope() ? stepAround(instant) : 1);
    if (!std::isfinite(estimate.value)) return {NAN, Method::Simulation, Interval{NAN, NAN}, {}};
    return (isChance() ? chanceAnswer : meanAnswer)(estimate, samples.hits(aim()), unseen);
  }

 private:
  Score aim() const {
    if (kind_ != CurveKind::Availability && kind_ != CurveKind::Unavailability) return Score::Outages;
    return hours_.size() < pointsInALine ? Score::DownAtEnd : Score::Hours;
  }

  /// In steps. It narrows towards the start, where a curve bends most.
  std::size_t reachAt(std::size_t instant) const {
    const auto widest = static_cast<std::size_t>(smoothedShare * static_cast<double>(hours_.size()));
    return hours_.size() < pointsInALine ? 1 : std::max<std::size_t>(1, std::min(widest, instant));
  }

  /// The sum over the steps near an instant, each weighed by how near it is. Step k ends at instant k.
  template <class OfStep>
  double sumAround(std::size_t instant, const OfStep& ofStep) const {
    const std::size_t reach = reachAt(instant);
    double sum = 0;
    for (std::size_t step = instant + 1 > reach ? instant + 1 - reach : 1;
         step <= instant + reach && step < hours_.size(); ++step) {
      const std::size_t distance = step > instant ? step - instant - 1 : instant - step;
      if (step > 0) sum += static_cast<double>(reach - distance) * ofStep(step);
    }
    return sum / static_cast<double>(reach);
  }

  double stepAround(std::size_t instant) const {
    return sumAround(instant, [&](std::size_t step) { return hours_[step] - hours_[step - 1]; });
  }

  double statistic(std::span<const double> means, std::size_t instant) const {
    if (aim() == Score::DownAtEnd) return means[scoreIndex(Score::DownAtEnd, instant)];
    if (kind_ == CurveKind::BlackoutSurvival) return outagesBy(means, instant) / means[scoreIndex(Score::DownAtEnd)];
    if (!isSmoothed()) return outagesBy(means, instant);
    std::optional<double> left;
    const auto gainIn = [&](std::size_t step) {
      const double gained = means[scoreIndex(aim(), step)];
      if (kind_ != CurveKind::Hazard) return gained;
      if (!left) left = 1 - outagesBy(means, step - 1);
      if (gained >= *left) return forever;
      return -std::log1p(-gained / std::exchange(*left, *left - gained));
    };
    return sumAround(instant, gainIn) / stepAround(instant);
  }

  CurveKind kind_;
  std::span<const double> hours_;
};

Curve sampleCurve(const Plant& plant, const CurveReader& reader, std::span<const double> hours, Budget& budget) {
  Experiment experiment = reader.experiment(plant);
  const Certainty certainty = certaintyOf(plant, experiment);
  const Samples nothing;
  const Samples* samples = &nothing;
  if (certainty == Certainty::Open) {
    // What is likely needs no forcing, and forced weights would leave noise where a curve should reach 0.
    if (reader.endsAtOutage()) {
      Experiment unforced = experiment;
      unforced.aims.clear();
      const Samples& glance = sample(plant, unforced, [](const Samples&) { return 0.0; }, budget.whole, budget);
      if (reader.outageChanceBy(glance, hours.size() - 1) > 0.3) experiment = std::move(unforced);
    }
    samples = &sample(
        plant, experiment, [&](const Samples& sofar) { return reader.shortfallOf(sofar); }, budget.whole, budget);
  }
  Curve curve{.hours = {hours.begin(), hours.end()}, .method = Method::Simulation};
  bool sawOutage = false;
  // The chance of an outage by then can't pass that by a later instant, which is the better bound while none is seen.
  const bool onlyRises = reader.endsAtOutage() && !reader.isSlope();
  double mostLater = forever;
  for (std::size_t instant = hours.size(); instant-- > 0;) {
    budget.progress.throwIfCancelled();
    if (!reader.isKnownAt(*samples, instant)) {
      curve.values.push_back(NAN);
      curve.intervals.push_back({NAN, NAN});
      continue;
    }
    Answer point = certainty == Certainty::Open
                       ? judged(reader.at(*samples, instant), budget)
                       : certain(certainty == Certainty::AlwaysDown && reader.isChance() ? 1 : 0);
    if (!point.interval) return {.hours = curve.hours, .remark = point.remark};
    if (instant + 1 == hours.size()) curve.remark = point.remark;
    if (onlyRises && !point.value) point.interval->high = std::min(point.interval->high, mostLater);
    mostLater = point.interval->high;
    sawOutage = sawOutage || point.value;
    point.value = point.value.value_or(0);
    if (reader.isComplement()) point = complement(point);
    curve.values.push_back(*point.value);
    curve.intervals.push_back(*point.interval);
  }
  std::ranges::reverse(curve.values);
  std::ranges::reverse(curve.intervals);
  if (!sawOutage) return {.hours = curve.hours, .remark = tr("The simulation saw no outage, so it has no curve.")};
  if (reader.isSmoothed()) curve.remark = joined(curve.remark, tr("Each point is a mean over the time around it."));
  return curve;
}

}  // namespace

Curve Simulator::curve(CurveKind kind, std::span<const double> hours, const Limits& limits, const Progress& progress) {
  const CurveReader reader(kind, hours);
  Curve empty{.hours = {hours.begin(), hours.end()}};
  if (hours.empty()) return empty;
  if (reader.isSlope() && hours.front() == hours.back()) {
    empty.remark = tr("A simulated rate needs at least two instants.");
    return empty;
  }
  open(limits, progress);
  budget_.whole *= curveWorkShare;
  return sampleCurve(plant_, reader, hours, budget_);
}

}  // namespace rbd::solver::simulation
