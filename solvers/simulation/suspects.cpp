#include "solvers/simulation/suspects.h"

#include <algorithm>

#include "solvers/numerics/chances.h"
#include "solvers/numerics/minimal_sets.h"

namespace rbd::solver::simulation {
namespace {

constexpr double evenChance = 0.5;

/// Every cut breaks any one way of keeping the goal on, so it is enough to try the leaves of that way in turn.
class CutSearch {
 public:
  /// `chances` has, for each gate that is switched from outside, the chance that it is off.
  CutSearch(const Gates& gates, GateIndex goal, std::vector<double> chances, double effort, const Progress& progress)
      : gates_(gates),
        goal_(goal),
        chances_(std::move(chances)),
        effort_(effort),
        progress_(progress),
        states_(gates),
        seen_(gates.size()) {}

  /// By gate, the share of the cuts found that hold it. Each pass goes on to less likely cuts.
  std::vector<double> shares(const std::vector<GateIndex>& leaves) {
    for (const GateIndex leaf : leaves) {
      if (chances_[leaf] < 1) states_.feed(leaf, gates_.needOf(leaf));
    }
    spread();
    std::vector<double> found(gates_.size());
    double foundTotal = 0;
    for (least_ = 1; least_ > 0.003 * foundTotal; least_ = bestSkipped_ / 4) {
      weights_.assign(gates_.size(), 0);
      total_ = bestSkipped_ = 0;
      explore(1);
      if (effort_ < 0) break;
      foundTotal = total_;
      for (std::size_t gate = 0; gate < found.size() && total_ > 0; ++gate) found[gate] = weights_[gate] / total_;
      effort_ -= static_cast<double>(found.size());
    }
    return found;
  }

 private:
  void spread() {
    effort_ -= 10 + static_cast<double>(states_.spread(touched_));
    touched_.clear();
  }

  void explore(double chance) {
    constexpr std::size_t largestCut = 100;
    progress_.throwIfCancelled();
    if (states_.rankOf(goal_) == 0) {
      total_ += chance;
      for (const GateIndex leaf : off_) weights_[leaf] += chance;
      return;
    }
    if (off_.size() == largestCut) return;
    std::vector<std::pair<GateIndex, double>> tried;
    for (const GateIndex leaf : oneWayOn()) {
      const double further = chance * chances_[leaf];
      if (further < least_) bestSkipped_ = std::max(bestSkipped_, further);
      if (further < least_ || effort_ < 0) continue;
      states_.feed(leaf, -1);
      spread();
      off_.push_back(leaf);
      explore(further);
      off_.pop_back();
      states_.feed(leaf, 1);
      spread();
      // The cuts that hold it have all been met.
      tried.emplace_back(leaf, std::exchange(chances_[leaf], 0));
    }
    for (const auto& [leaf, own] : tried) chances_[leaf] = own;
  }

  std::vector<GateIndex> oneWayOn() {
    std::vector<GateIndex> leaves;
    ++visit_;
    for (std::vector<GateIndex> open{goal_}; !open.empty(); effort_ -= 2) {
      const GateIndex gate = open.back();
      open.pop_back();
      if (chances_[gate] > 0) leaves.push_back(gate);
      int missing = gates_.needOf(gate);
      const auto take = [&](GateIndex input, bool supports) {
        if (missing <= 0 || states_.rankOf(input) == 0 || !supports) return;
        --missing;
        if (std::exchange(seen_[input], visit_) != visit_) open.push_back(input);
      };
      for (const GateIndex input : gates_.plainInputsOf(gate)) take(input, true);
      for (const GateIndex input : gates_.loopInputsOf(gate)) take(input, states_.rankOf(input) < states_.rankOf(gate));
    }
    return leaves;
  }

  const Gates& gates_;
  GateIndex goal_;
  std::vector<double> chances_;
  double effort_;
  const Progress& progress_;

  GateStates states_;
  std::vector<GateIndex> touched_;
  std::vector<GateIndex> off_;
  std::vector<std::size_t> seen_;
  std::size_t visit_ = 0;
  double least_ = 1;
  double bestSkipped_ = 0;
  std::vector<double> weights_;
  double total_ = 0;
};

/// The same where a failure may help, so that each set is tried: once as it is after the transfers, with the batteries
/// charged; once during the transfers; and once with the batteries flat.
std::vector<double> triedShares(const Plant& plant, GateIndex goal, const std::vector<double>& chances, int pass,
                                double effort, const Progress& progress) {
  constexpr double effortOfATry = 30;
  std::vector<GateIndex> leaves;
  std::vector<int> counts;
  for (const Component& component : plant.components) {
    if (component.number > 0 || chances[component.gate] == 0 || chances[component.gate] == 1) continue;
    leaves.push_back(component.gate);
    counts.push_back(plant.site[component.signal].count);
  }
  Outlook outlook(plant.logic);
  for (const Component& component : plant.components) {
    if (chances[component.gate] == 1) outlook.takeOut(component.gate, 1);
  }
  Consequences consequences;
  const auto isCut = [&](const Selection& selection) {
    progress.throwIfCancelled();
    for (const int leaf : selection) outlook.takeOut(leaves[leaf], 1);
    for (int timer = 0; timer < std::ssize(plant.timers()); ++timer) {
      const TimerRole role = plant.timers()[timer].role;
      outlook.setRun(timer, role == TimerRole::Charge ? pass == 2 : pass != 1);
    }
    outlook.settle(consequences);
    const bool isDown = !outlook[goal];
    for (const int leaf : selection) outlook.takeOut(leaves[leaf], -1);
    return isDown;
  };
  std::vector<double> shares(chances.size());
  double total = 0;
  for (const Selection& cut : minimalSetsOf(counts, isCut, std::min(effort / effortOfATry, 2500.0)).sets) {
    double chance = 1;
    for (const int leaf : cut) chance *= chances[leaves[leaf]] * counts[leaf];
    for (const int leaf : cut) shares[leaves[leaf]] += chance / counts[leaf];
    total += chance;
  }
  for (double& share : shares) share = total > 0 ? share / total : 0;
  return shares;
}

double roughChance(const Plant& plant, const Experiment& experiment, const Modes& modes, int index) {
  const Component& component = plant.components[index];
  if (component.failedAtStart == 1 || (experiment.conditions.late && component.isLostInTheEnd)) return 1;
  double chance = 0;
  const ComponentRange own = modes.ofComponent(index);
  for (int mode = own.first; mode < own.last; ++mode) {
    if (!component.chain || component.chain->isDown(modes[mode].move.to))
      chance += modes[mode].naturalShare(experiment.span);
  }
  if (component.life.isFixed() && (experiment.conditions.late || component.life.mean() <= experiment.span)) {
    chance += experiment.conditions.repairs ? component.repair.mean() / component.life.mean() : 1;
  }
  double lateChance = 0;
  for (int state = 0; component.chain && state < component.chain->size(); ++state) {
    if (component.chain->isDown(state)) lateChance += component.lateShares->at(state);
  }
  return std::min(lateChance > 0 && experiment.conditions.repairs ? std::min(chance, lateChance) : chance, evenChance);
}

}  // namespace

std::vector<double> suspicionOf(const Plant& plant, const Experiment& experiment, const Modes& modes, double effort,
                                const Progress& progress) {
  std::vector<double> suspicion(modes.all().size());
  if (experiment.goal.gate == none || experiment.aims.empty()) return suspicion;
  const Gates& gates = plant.logic.gates();
  std::vector<GateIndex> leaves;
  std::vector<double> chances(gates.size());
  // By leaf: the chance that one of its units is down, and the part of them that are when it is.
  std::vector<double> own(gates.size());
  std::vector<double> involved(gates.size());
  for (int index = 0; index < std::ssize(plant.components); ++index) {
    const Component& component = plant.components[index];
    if (component.number > 0) continue;
    const int count = plant.site[component.signal].count;
    const int need = gates.needOf(component.gate);
    const double down = own[component.gate] = roughChance(plant, experiment, modes, index);
    leaves.push_back(component.gate);
    chances[component.gate] = down == 1 ? 1 : std::min(atLeast(need, count, {1 - down, down}).down, evenChance);
    involved[component.gate] = std::clamp(static_cast<double>(count - need + 1) / count, 0.0, 1.0);
  }
  for (const Logic::Timer& timer : plant.timers()) leaves.push_back(timer.gate);
  // Once with batteries that always last, and once with ones that often don't.
  const bool isTangled = plant.site.hasDerived();
  if (isTangled) std::ranges::fill(involved, 1);
  const int passes = plant.timers().empty() ? 1 : isTangled ? 3 : 2;
  for (int pass = 0; pass < passes; ++pass) {
    for (const Logic::Timer& timer : plant.timers()) {
      const bool hasRun = timer.role == TimerRole::RideThrough || (experiment.conditions.late && timer.reset == none);
      chances[timer.gate] = hasRun ? 1 : pass * evenChance;
    }
    const std::vector<double> shares =
        isTangled ? triedShares(plant, experiment.goal.gate, own, pass, effort / passes, progress)
                  : CutSearch(gates, experiment.goal.gate, chances, effort / passes, progress).shares(leaves);
    for (std::size_t index = 0; index < suspicion.size(); ++index) {
      const Mode& mode = modes.all()[index];
      const GateIndex works = plant.components[mode.component].gate;
      const ComponentRange ways = modes.ofComponent(mode.component);
      // A repair's length matters only where batteries run down.
      const auto counts = [&](const Mode& way) {
        return way.likelihood > 0 && (pass == passes - 1 || way.leastExposure == 0);
      };
      if (!counts(mode)) continue;
      const auto alike = std::count_if(modes.all().begin() + ways.first, modes.all().begin() + ways.last, counts);
      suspicion[index] += shares[works] * involved[works] * (1 - own[works]) / static_cast<double>(passes * alike);
    }
  }
  return suspicion;
}

}  // namespace rbd::solver::simulation
