#include "solvers/processes/like_branches.h"

namespace rbd::exact {
namespace {

bool hasLikeBranches(const Circuit& circuit, const Coupling& coupling, SignalIndex group) {
  const Signal& signal = circuit[group];
  if (signal.gate != Gate::Group || signal.branch != none || !coupling.isModule(group)) return false;
  const std::vector<SignalIndex>& leaves = coupling.leavesOf(coupling.clusterOf(group));
  if (circuit.places[signal.place].stopper != none || leaves.size() != signal.inputs.size()) return false;
  for (std::size_t branch = 0; branch < leaves.size(); ++branch) {
    const Signal& sound = circuit[signal.inputs[branch]];
    const Signal& leaf = circuit[leaves[branch]];
    const bool isAlone = sound.gate == Gate::Vote && sound.need == 1 && sound.inputs == std::vector{leaves[branch]};
    if (!isAlone || leaf.gate != Gate::Units || leaf.count != 1 || leaf.place != signal.place) return false;
    if (*leaf.unit != *circuit[leaves[0]].unit) return false;
  }
  const Unit& unit = *circuit[leaves[0]].unit;
  return unit.life.isExponential() && unit.repair.isExponential() && unit.failedAtStart == 0 &&
         unit.testInterval == 0 && std::isfinite(unit.life.rate() + unit.repair.rate());
}

}  // namespace

std::optional<StateSpace> likeBranchesOf(const Circuit& circuit, const Coupling& coupling, SignalIndex group) {
  if (!hasLikeBranches(circuit, coupling, group)) return std::nullopt;
  const Signal& signal = circuit[group];
  const Unit& unit = *circuit[coupling.leavesOf(coupling.clusterOf(group)).front()].unit;
  const auto count = static_cast<int>(signal.inputs.size());
  const PlaceIndex pool = circuit.places[signal.place].pool;
  const int crews = pool == none ? count : circuit.places[pool].diagram->crews.value_or(count);
  StateSpace space{.start = Masses(count + 1), .patterns = {{true}, {false}}};
  space.start[0] = 1;
  for (int failed = 0; failed <= count; ++failed) {
    const int running = std::min(signal.need, count - failed);
    const int waiting = count - failed - running;
    space.chain.addJump(failed - 1, std::min(failed, crews) * unit.repair.rate());
    double calls = running * unit.life.rate();
    for (int unstarted = 0; unstarted <= waiting; ++unstarted) {
      const double ends = unstarted < waiting ? calls * (1 - unit.startFailure) : calls;
      space.chain.addJump(failed + 1 + unstarted, ends + (unstarted == 0 ? waiting * unit.dormantRate : 0));
      calls *= unit.startFailure;
    }
    space.chain.endRow();
    space.patternOf.push_back(running == signal.need ? 0 : 1);
  }
  return space;
}

}  // namespace rbd::exact
