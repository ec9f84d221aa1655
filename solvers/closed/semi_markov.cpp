#include "solvers/closed/semi_markov.h"

#include <set>

#include "solvers/closed/renewal.h"
#include "solvers/processes/composite.h"

namespace rbd::solver {
namespace {

constexpr AttributeSet acceptedBySemiMarkov{Attribute::Count,        Attribute::Need,         Attribute::DormantRate,
                                            Attribute::StartFailure, Attribute::TestInterval, Attribute::Rating};

/// Adds the leaves and constants, if the signal needs each of them and nothing else.
bool addInSeries(const Site& site, SignalIndex index, std::set<SignalIndex>& seen) {
  const Signal& signal = site[index];
  if (!seen.insert(index).second || signal.isConstant()) return true;
  if (signal.isLeaf()) {
    return signal.kind == SignalKind::Units && signal.statesOnly(acceptedBySemiMarkov) && signal.need == signal.count &&
           signal.unit->testInterval == 0;
  }
  const auto add = [&](SignalIndex input) { return addInSeries(site, input, seen); };
  if (signal.kind != SignalKind::Reach) {
    return signal.kind != SignalKind::Group && !signal.isDerived() && signal.need == std::ssize(signal.inputs) &&
           std::ranges::all_of(signal.inputs, add);
  }
  if (signal.target != signal.wiring->network().sink) return false;
  const Stages stages = stagesOf(*signal.wiring);
  return stages.stages.empty() &&
         std::ranges::all_of(stages.essential, [&](VariableIndex variable) { return add(signal.inputs[variable]); });
}

}  // namespace

bool SemiMarkovSeries::failsAtRandom() const {
  return std::ranges::all_of(
      members, [](const Member& member) { return member.unit->life.isExponential() && member.unit->isRepaired(); });
}

std::optional<SemiMarkovSeries> semiMarkovSeries(const Site& site, const Coupling& coupling, SignalIndex out) {
  const PlaceIndex place = site[out].place;
  std::set<SignalIndex> parts;
  if (site.places[place].out != out || site.places[place].stopper != place || !addInSeries(site, out, parts)) {
    return {};
  }
  const SignalIndex cluster = coupling.clusterOf(out);
  for (const SignalIndex leaf : cluster == none ? std::vector<SignalIndex>{} : coupling.leavesOf(cluster)) {
    const bool takesCrew = coupling.isShortOfCrews(site.places[site[leaf].place].pool);
    if (parts.contains(leaf) ? site[leaf].branch != site[out].branch : takesCrew) return {};
  }
  SemiMarkovSeries series;
  long long fixedLives = 0;
  for (const SignalIndex part : parts) {
    const Signal& signal = site[part];
    Chance sound;
    if (signal.isConstant()) {
      sound = atLeast(signal.need, 0, {});
    } else if (signal.isLeaf() && signal.unit->life.isEndless()) {
      sound = atLeast(signal.count, signal.count, {1 - signal.unit->failedAtStart, signal.unit->failedAtStart});
    } else if (signal.isLeaf()) {
      series.members.push_back({part, signal.unit, signal.count});
      if (signal.unit->life.isFixed()) fixedLives += signal.count;
    }
    series.atStart = {series.atStart.up * sound.up, series.atStart.down + series.atStart.up * sound.down};
  }
  // Fixed lives can end at the same moment, and then the repairs overlap.
  return fixedLives > 1 ? std::nullopt : std::optional(std::move(series));
}

ProcessPointer longRunOf(const SemiMarkovSeries& series) {
  double rate = 0;
  double downPerUp = 0;
  for (const auto& member : series.members) {
    if (!member.unit->isRepaired()) return constantProcess({0, 1}, 0, Method::SemiMarkov);
    rate += member.count * member.unit->life.rate();
    downPerUp += member.count * member.unit->life.rate() * member.unit->repair.mean();
  }
  const double up = series.atStart.up / (1 + downPerUp);
  return constantProcess({up, series.atStart.down + up * downPerUp}, up * rate, Method::SemiMarkov);
}

ProcessPointer fromNewOf(const SemiMarkovSeries& series, const Effort& effort) {
  double rate = 0;
  std::map<Distribution, double> repairs;
  for (const auto& member : series.members) {
    rate += member.count * member.unit->life.rate();
    repairs[member.unit->repair] += member.count * member.unit->life.rate();
  }
  for (auto& [repair, share] : repairs) share /= rate;
  if (rate == 0) return constantProcess(series.atStart);
  return inSeries({renewal(Distribution::exponential(rate), repairs, effort), constantProcess(series.atStart)},
                  effort.progress);
}

bool mayDependOnlyOnMeans(const Site& site, const Rules& rules) {
  long long fixedLives = 0;
  const bool areIndependent = std::ranges::none_of(rules.kinds(), &Rules::Kind::isCoupled);
  for (const Rules::Kind& kind : rules.kinds()) {
    if (!site[kind.leaves[0]].statesOnly(acceptedBySemiMarkov)) return false;
    if (!kind.unit || kind.seat.branch != none || kind.testInterval > 0) return false;
    if (!areIndependent && (kind.seat.stop == none || kind.seat.stop != rules.kinds().front().seat.stop)) return false;
    if (kind.failureRate > 0 && kind.repairRate == 0) return false;
    if (kind.unit->life.isFixed()) fixedLives += kind.count;
  }
  return rules.timers().empty() && fixedLives <= 1;
}

bool everyRepairRestores(Rules& rules, const Exploration& found) {
  std::vector<bool> isHalted;
  for (const StateCode& code : found.codes) {
    if (std::ranges::any_of(rules.kinds(), [&](const Rules::Kind& kind) { return kind.waitingIn(code) > 0; })) {
      return false;
    }
    rules.lookAt(code);
    isHalted.push_back(rules.wearOf(rules.kinds().front()) == Wear::Stopped);
  }
  for (StateIndex state = 0; state < found.space.chain.size(); ++state) {
    for (const Chain::Jump& jump : found.space.chain.from(state)) {
      if (isHalted[state] && isHalted[jump.to]) return false;
    }
  }
  return true;
}

}  // namespace rbd::solver
