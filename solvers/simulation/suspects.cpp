#include "solvers/simulation/suspects.h"

#include <algorithm>

namespace rbd::simulation {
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
        spreader_(gates),
        seen_(gates.size()) {}

  /// By gate, the share of the cuts found that hold it. Each pass goes on to less likely cuts.
  std::vector<double> shares(const std::vector<GateIndex>& leaves) {
    spreader_.reset(states_);
    for (const GateIndex leaf : leaves) {
      if (chances_[leaf] < 1) spreader_.switchOn(states_, leaf);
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
    effort_ -= 10 + static_cast<double>(spreader_.spread(states_, touched_));
    touched_.clear();
  }

  void explore(double chance) {
    constexpr std::size_t largestCut = 100;
    progress_.throwIfCancelled();
    if (states_[goal_].rank == 0) {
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
      spreader_.switchOff(states_, leaf);
      spread();
      off_.push_back(leaf);
      explore(further);
      off_.pop_back();
      spreader_.switchOn(states_, leaf);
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
        if (missing <= 0 || states_[input].rank == 0 || !supports) return;
        --missing;
        if (std::exchange(seen_[input], visit_) != visit_) open.push_back(input);
      };
      for (const GateIndex input : gates_.plainInputsOf(gate)) take(input, true);
      for (const GateIndex input : gates_.loopInputsOf(gate)) take(input, states_[input].rank < states_[gate].rank);
    }
    return leaves;
  }

  const Gates& gates_;
  GateIndex goal_;
  std::vector<double> chances_;
  double effort_;
  const Progress& progress_;
  Spreader spreader_;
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

double roughChance(const Plant& plant, const Experiment& experiment, const Modes& modes, int index) {
  const Item& item = plant.items[index];
  if (item.failedAtStart == 1 || (experiment.regime.late && isLostInTheEnd(item))) return 1;
  double chance = 0;
  const ItemRange own = modes.ofItem(index);
  for (int mode = own.first; mode < own.last; ++mode) {
    if (!item.chain || item.chain->isDown(modes[mode].move.to)) chance += modes[mode].naturalShare(experiment.span);
  }
  if (item.life.isFixed() && (experiment.regime.late || item.life.mean() <= experiment.span)) {
    chance += experiment.regime.repairs ? item.repair.mean() / item.life.mean() : 1;
  }
  double lateChance = 0;
  for (int state = 0; item.chain && state < item.chain->size(); ++state) {
    if (item.chain->isDown(state)) lateChance += item.chain->lateShares()[state];
  }
  return std::min(lateChance > 0 && experiment.regime.repairs ? std::min(chance, lateChance) : chance, evenChance);
}

}  // namespace

std::vector<double> suspicionOf(const Plant& plant, const Experiment& experiment, const Modes& modes, double effort,
                                const Progress& progress) {
  std::vector<double> suspicion(modes.all().size());
  if (experiment.goal.gate == none || experiment.aims.empty()) return suspicion;
  std::vector<GateIndex> leaves;
  std::vector<double> chances(plant.gates.size());
  for (int item = 0; item < std::ssize(plant.items); ++item) {
    leaves.push_back(plant.items[item].works);
    chances[leaves.back()] = roughChance(plant, experiment, modes, item);
  }
  for (const Battery& battery : plant.batteries) leaves.push_back(battery.charged);

  // Once with batteries that always last, and once with ones that often don't.
  const int passes = plant.batteries.empty() ? 1 : 2;
  for (int pass = 0; pass < passes; ++pass) {
    for (const Battery& battery : plant.batteries) {
      chances[battery.charged] = experiment.regime.late && battery.charger == none ? 1 : pass * evenChance;
    }
    const std::vector<double> shares =
        CutSearch(plant.gates, experiment.goal.gate, chances, effort / passes, progress).shares(leaves);
    for (std::size_t index = 0; index < suspicion.size(); ++index) {
      const Mode& mode = modes.all()[index];
      const GateIndex works = plant.items[mode.item].works;
      const ItemRange own = modes.ofItem(mode.item);
      if (mode.likelihood > 0) {
        suspicion[index] += shares[works] * (1 - chances[works]) / (passes * (own.last - own.first));
      }
    }
  }
  return suspicion;
}

}  // namespace rbd::simulation
