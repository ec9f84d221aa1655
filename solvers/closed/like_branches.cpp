#include "solvers/closed/like_branches.h"

namespace rbd::solver {
namespace {

constexpr AttributeSet acceptedByLikeBranches{Attribute::Count, Attribute::Need, Attribute::DormantRate,
                                              Attribute::StartFailure, Attribute::Rating};

bool hasLikeBranches(const Site& site, const Coupling& coupling, SignalIndex group) {
  const Signal& signal = site[group];
  if (signal.kind != SignalKind::Group || signal.branch != none || !coupling.isModule(group)) return false;
  const std::vector<SignalIndex>& leaves = coupling.leavesOf(coupling.clusterOf(group));
  if (site.places[signal.place].stopper != none || leaves.size() != signal.inputs.size()) return false;
  for (std::size_t branch = 0; branch < leaves.size(); ++branch) {
    const Signal& sound = site[signal.inputs[branch]];
    const Signal& leaf = site[leaves[branch]];
    const bool isAlone =
        sound.kind == SignalKind::Vote && sound.need == 1 && sound.inputs == std::vector{leaves[branch]};
    if (!isAlone || leaf.kind != SignalKind::Units || leaf.count != 1 || leaf.place != signal.place) return false;
    if (!leaf.statesOnly(acceptedByLikeBranches) || *leaf.unit != *site[leaves[0]].unit) return false;
  }
  const Unit& unit = *site[leaves[0]].unit;
  return unit.life.isExponential() && unit.repair.isExponential() && unit.failedAtStart == 0 &&
         unit.testInterval == 0 && std::isfinite(unit.life.rate() + unit.repair.rate());
}

}  // namespace

std::optional<StateSpace> likeBranchesOf(const Site& site, const Coupling& coupling, SignalIndex group) {
  if (!hasLikeBranches(site, coupling, group)) return std::nullopt;
  const Signal& signal = site[group];
  const Unit& unit = *site[coupling.leavesOf(coupling.clusterOf(group)).front()].unit;
  const auto count = static_cast<int>(signal.inputs.size());
  const PlaceIndex pool = site.places[signal.place].pool;
  const int crews = pool == none ? count : site.places[pool].diagram->crews.value_or(count);
  StateSpace space;
  space.start.resize(count + 1);
  space.patterns = {Pattern(1, 1), Pattern(1, 0)};
  space.start[0] = 1;
  for (int failed = 0; failed <= count; ++failed) {
    const int running = std::min(signal.need, count - failed);
    const int waiting = count - failed - running;
    if (failed > 0) space.chain.addJump(failed - 1, std::min(failed, crews) * unit.repair.rate());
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

}  // namespace rbd::solver
