#include "solvers/processes/lone_charger.h"

#include <array>
#include <cmath>
#include <set>

#include "solvers/model/logic.h"

namespace rbd::exact {
namespace {

bool isOnItsOwn(const Circuit& circuit, const Coupling& coupling, SignalIndex leaf) {
  for (PlaceIndex place = circuit[leaf].place; place != none; place = circuit.places[place].parent) {
    if (coupling.stops(place)) return false;
  }
  return circuit[leaf].branch == none;
}

/// Whether the signal is true just while the block works.
bool follows(const Circuit& circuit, SignalIndex signal, SignalIndex block) {
  if (signal == none) return false;
  Logic logic(circuit, std::array{signal, block});
  const auto isOtherLeaf = [&](SignalIndex part) { return part != block && circuit[part].isLeaf(); };
  if (std::ranges::any_of(logic.signals(), isOtherLeaf)) return false;
  return std::ranges::all_of(std::array{true, false}, [&](bool works) {
    logic.set(logic.slotOf(block), works);
    logic.evaluate();
    return logic[logic.slotOf(signal)] == works;
  });
}

/// The mean part of the time that falls between the two instants.
double meanBetween(const Distribution& law, double from, double to) {
  if (std::isinf(to)) return law.meanBeyond(from);
  if (law.isFixed()) return std::min(law.mean(), to) - from;
  std::set<double> cuts{from, to};
  for (const double mark : law.landmarks()) cuts.insert(std::clamp(mark, from, to));
  const auto lasting = [&](std::span<const double> hours) {
    std::vector<std::vector<double>> rows(1);
    for (const double instant : hours) rows[0].push_back(law.at(instant).up);
    return rows;
  };
  return integrate(std::vector(cuts.begin(), cuts.end()), lasting).sums[0];
}

/// State 0 is at work, and k + 1 under repair since `begins[k]` or longer.
Chain chainOf(const Unit& unit, const std::vector<double>& begins) {
  Chain chain;
  chain.addJump(1, unit.life.rate());
  chain.endRow();
  for (std::size_t stage = 0; stage < begins.size(); ++stage) {
    const bool isLast = stage + 1 == begins.size();
    const Chance reached = stage == 0 ? Chance{1, 0} : unit.repair.at(begins[stage]);
    const Chance passed = isLast ? Chance{0, 1} : unit.repair.at(begins[stage + 1]);
    const double hours = meanBetween(unit.repair, begins[stage], isLast ? HUGE_VAL : begins[stage + 1]);
    chain.addJump(0, fallOf(reached, passed) / hours);
    chain.addJump(chain.size() + 1, passed.up / hours);
    chain.endRow();
  }
  return chain;
}

}  // namespace

SignalIndex loneChargerOf(const Circuit& circuit, const Coupling& coupling, const std::vector<SignalIndex>& leaves) {
  const auto isCharge = [&](SignalIndex leaf) { return circuit[leaf].gate == Gate::Charge; };
  if (leaves.size() < 2 || std::ranges::count_if(leaves, isCharge) != std::ssize(leaves) - 1) return none;
  const SignalIndex block = *std::ranges::find_if_not(leaves, isCharge);
  if (circuit[block].gate != Gate::Units || circuit[block].count != 1) return none;
  const Unit& unit = *circuit[block].unit;
  const bool alternates = !unit.life.isEndless() && unit.isRepaired() && unit.repair.mean() > 0;
  if (!alternates || unit.testInterval > 0 || (unit.life.isFixed() && unit.repair.isFixed())) return none;
  const auto fits = [&](SignalIndex leaf) {
    return isOnItsOwn(circuit, coupling, leaf) && (leaf == block || follows(circuit, circuit[leaf].charger, block));
  };
  return std::ranges::all_of(leaves, fits) ? block : none;
}

StateSpace stagesOfRepair(const Circuit& circuit, SignalIndex charger, const ChainScope& scope) {
  const Unit& unit = *circuit[charger].unit;
  std::set<double> begins{0};
  for (const SignalIndex leaf : scope.leaves) {
    if (leaf != charger && unit.repair.meanBeyond(circuit[leaf].autonomy()) > 0) {
      begins.insert(circuit[leaf].autonomy());
    }
  }
  StateSpace space{.chain = chainOf(unit, {begins.begin(), begins.end()})};
  space.start.resize(begins.size() + 1);
  space.start[0] = 1;
  Logic logic(circuit, scope.outputs);
  const auto addPattern = [&] {
    logic.evaluate();
    Pattern pattern;
    for (const SignalIndex output : scope.outputs) pattern.push_back(logic[logic.slotOf(output)]);
    const auto known = std::ranges::find(space.patterns, pattern);
    space.patternOf.push_back(static_cast<int>(known - space.patterns.begin()));
    if (known == space.patterns.end()) space.patterns.push_back(std::move(pattern));
  };
  addPattern();
  for (const double hours : begins) {
    for (const SignalIndex part : logic.signals()) {
      if (circuit[part].isLeaf()) logic.set(logic.slotOf(part), part != charger && circuit[part].autonomy() > hours);
    }
    addPattern();
  }
  return space;
}

}  // namespace rbd::exact
