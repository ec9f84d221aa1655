#include "solvers/simulation/modes.h"

#include <algorithm>
#include <set>

#include "solvers/model/twins.h"

namespace rbd::solver::simulation {
namespace {

/// The lengths of repair that batteries make special: a share of an autonomy, all of it, and two in a row.
std::vector<double> longRepairsOf(const Plant& plant) {
  constexpr std::size_t mostAutonomies = 4;
  std::set<double> autonomies;
  for (const Logic::Timer& timer : plant.timers()) {
    if (timer.reset != none && timer.role != TimerRole::Transfer && autonomies.size() < mostAutonomies)
      autonomies.insert(timer.hours);
  }
  std::set<double> lengths = autonomies;
  for (const double first : autonomies) {
    lengths.insert(first / 2);
    for (const double second : autonomies) {
      if (plant.timers().size() > 1) lengths.insert(first + second);
    }
  }
  return {lengths.begin(), lengths.end()};
}

/// Where the bands of a repair begin. Of two close bounds the later is kept.
std::vector<double> bandStarts(const Distribution& repair, const std::vector<double>& longRepairs) {
  constexpr double narrowest = 2;
  constexpr double beyondDoubles = 600;
  std::vector<double> starts;
  for (auto length = longRepairs.rbegin(); length != longRepairs.rend(); ++length) {
    const double exposure = repair.exposureAt(*length);
    const double above = starts.empty() ? beyondDoubles : starts.back();
    if (exposure >= narrowest && exposure <= above - narrowest) starts.push_back(exposure);
  }
  starts.push_back(0);
  std::ranges::reverse(starts);
  return starts;
}

double typicalRate(const Distribution& life, const Experiment& experiment) {
  if (life.isFixed()) return 0;
  if (life.isExponential() || experiment.conditions.late) return 1 / life.mean();
  if (experiment.span <= 0) return 0;
  return std::min(life.exposureAt(experiment.span) / experiment.span, std::max(1 / life.mean(), 3 / experiment.span));
}

}  // namespace

double Mode::naturalShare(double span) const {
  if (cause == Cause::Lottery || cause == Cause::Start) return likelihood;
  return likelihood > 0 ? likelihood / (likelihood + recovery + 1 / span) : 0;
}

Modes::Modes(const Plant& plant, const Experiment& experiment)
    : ofMoves_(plant.components.size()), longRepairs_(longRepairsOf(plant)) {
  for (int component = 0; component < std::ssize(plant.components); ++component) {
    const std::size_t first = modes_.size();
    firstOf_.push_back(static_cast<int>(first));
    if (plant.components[component].chain) {
      addMoves(*plant.components[component].chain, component);
    } else if (!experiment.conditions.late || !plant.components[component].isLostInTheEnd) {
      addFailures(plant, experiment, component);
    }
    const double alike = plant.components[component].likes * static_cast<double>(modes_.size() - first);
    for (Mode& mode : std::span(modes_).subspan(first)) {
      mode.blindShare = mode.likelihood > 0 ? 1 / std::sqrt(alike) : 0;
    }
  }
  firstOf_.push_back(static_cast<int>(modes_.size()));
  if (experiment.aims.empty()) return;
  const std::vector<SignalIndex> twins = twinsOf(plant.site);
  for (int mode = 0; mode < std::ssize(modes_); ++mode) {
    const int component = modes_[mode].component;
    const int twin = plant.componentOf(twins[plant.components[component].signal]);
    const bool isAlike = firstOf_[twin + 1] - firstOf_[twin] == firstOf_[component + 1] - firstOf_[component];
    likes_.push_back(isAlike ? mode - firstOf_[component] + firstOf_[twin] : mode);
  }
}

void Modes::evenOut(std::vector<double>& byMode) const {
  std::vector<double> sums(likes_.size());
  std::vector<int> counts(likes_.size());
  for (std::size_t mode = 0; mode < likes_.size(); ++mode) {
    sums[likes_[mode]] += byMode[mode];
    ++counts[likes_[mode]];
  }
  for (std::size_t mode = 0; mode < likes_.size(); ++mode) byMode[mode] = sums[likes_[mode]] / counts[likes_[mode]];
}

void Modes::addFailures(const Plant& plant, const Experiment& experiment, int component) {
  const Component& kind = plant.components[component];
  if (kind.failedAtStart > 0) {
    modes_.push_back({.component = component, .cause = Cause::Lottery, .likelihood = kind.failedAtStart});
  }
  const bool isRepaired = experiment.conditions.repairs && !kind.repair.isEndless();
  const std::vector<double> starts = isRepaired ? bandStarts(kind.repair, longRepairs_) : std::vector{0.0};
  const auto add = [&](Cause cause, double likelihood) {
    for (std::size_t band = 0; band < starts.size(); ++band) {
      Mode mode{component, cause, starts[band], band + 1 < starts.size() ? starts[band + 1] : forever};
      mode.bandShare = std::exp(-mode.leastExposure) - std::exp(-mode.mostExposure);
      mode.likelihood = likelihood * mode.bandShare;
      const double repair = band == 0 ? kind.repair.mean() : kind.repair.timeAt(mode.leastExposure + 1);
      const bool isSeen = kind.foundInUse && cause != Cause::Dormancy;
      if (isRepaired) mode.recovery = 1 / std::max(repair + (isSeen ? 0 : kind.testInterval / 2), 1e-12);
      if (experiment.conditions.repairs && kind.renewedBy) mode.recovery += 2 / kind.renewedBy->every.hours();
      modes_.push_back(mode);
    }
  };
  if (!kind.life.isEndless()) add(Cause::Ageing, typicalRate(kind.life, experiment));
  if (kind.dormantRate > 0) add(Cause::Dormancy, kind.dormantRate);
  if (kind.startFailure > 0) add(Cause::Start, kind.startFailure);
}

void Modes::addMoves(const StateChain& chain, int component) {
  const std::vector<int> distances = chain.distancesFrom(chain.start());
  for (int state = 0; state < chain.size(); ++state) {
    std::vector<int>& ofState = ofMoves_[component].emplace_back();
    for (const StateChain::Move& move : chain.movesFrom(state)) {
      const bool isRare = move.rate < 0.01 * chain.exitRate(state) && move.to != chain.start();
      const bool leadsAway = move.worsens || isRare || distances[move.to] > distances[state];
      ofState.push_back(leadsAway ? static_cast<int>(modes_.size()) : none);
      if (!leadsAway) continue;
      modes_.push_back({.component = component,
                        .cause = Cause::Move,
                        .likelihood = move.rate,
                        .recovery = chain.exitRate(move.to),
                        .move = move});
    }
  }
}

int Modes::ofFailure(int component, Cause cause, double repairExposure) const {
  for (int mode = firstOf_[component]; mode < firstOf_[component + 1]; ++mode) {
    if (modes_[mode].cause == cause && repairExposure < modes_[mode].mostExposure) return mode;
  }
  return none;
}

int Modes::ofMove(int component, int from, std::size_t move) const { return ofMoves_[component][from][move]; }

}  // namespace rbd::solver::simulation
