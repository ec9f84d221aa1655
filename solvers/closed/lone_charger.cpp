#include "solvers/closed/lone_charger.h"

#include <array>
#include <cmath>
#include <set>

#include "solvers/model/outlook.h"

namespace rbd::solver {
namespace {

constexpr AttributeSet acceptedByLoneCharger{Attribute::Count,        Attribute::Need,         Attribute::DormantRate,
                                             Attribute::StartFailure, Attribute::TestInterval, Attribute::Autonomy,
                                             Attribute::ChargedFrom,  Attribute::Rating};

bool isOnItsOwn(const Site& site, const Coupling& coupling, SignalIndex leaf) {
  for (PlaceIndex place = site[leaf].place; place != none; place = site.places[place].parent) {
    if (coupling.stops(place)) return false;
  }
  return site[leaf].branch == none;
}

/// Whether the signal is true just while the block works.
bool follows(const Site& site, SignalIndex signal, SignalIndex block) {
  if (signal == none) return false;
  const Logic logic(site, {{signal, block}});
  const auto isOtherLeaf = [&](SignalIndex part) { return part != block && site[part].isLeaf(); };
  const GateIndex gate = logic.gateOf(signal);
  return std::ranges::none_of(logic.signals(), isOtherLeaf) && outlookOf(site, logic)[gate] &&
         !outlookOf(site, logic, {block})[gate];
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

SignalIndex loneChargerOf(const Site& site, const Coupling& coupling, const std::vector<SignalIndex>& leaves) {
  const auto isTimer = [&](SignalIndex leaf) { return site[leaf].kind == SignalKind::Timer; };
  if (leaves.size() < 2 || std::ranges::count_if(leaves, isTimer) != std::ssize(leaves) - 1) return none;
  const SignalIndex block = *std::ranges::find_if_not(leaves, isTimer);
  if (site[block].kind != SignalKind::Units || site[block].count != 1) return none;
  const Unit& unit = *site[block].unit;
  const bool alternates = !unit.life.isEndless() && unit.isRepaired() && unit.repair.mean() > 0;
  if (!alternates || unit.testInterval > 0 || (unit.life.isFixed() && unit.repair.isFixed())) return none;
  const auto fits = [&](SignalIndex leaf) {
    return site[leaf].statesOnly(acceptedByLoneCharger) && isOnItsOwn(site, coupling, leaf) &&
           (leaf == block || follows(site, site[leaf].reset, block));
  };
  return std::ranges::all_of(leaves, fits) ? block : none;
}

StateSpace stagesOfRepair(const Site& site, SignalIndex charger, const ChainScope& scope) {
  const Unit& unit = *site[charger].unit;
  std::set<double> begins{0};
  for (const SignalIndex leaf : scope.leaves) {
    if (leaf != charger && unit.repair.meanBeyond(site[leaf].hours) > 0) {
      begins.insert(site[leaf].hours);
    }
  }
  StateSpace space;
  space.chain = chainOf(unit, {begins.begin(), begins.end()});
  space.start.resize(begins.size() + 1);
  space.start[0] = 1;
  Scope asked{scope.leaves};
  for (const SignalIndex output : scope.outputs) {
    if (!site[output].isLeaf()) asked.signals.push_back(output);
  }
  const Logic logic(site, std::move(asked));
  const auto addPattern = [&](const Situation& situation) {
    const Outlook outlook = outlookOf(site, logic, situation);
    Pattern pattern;
    for (const SignalIndex output : scope.outputs) pattern.push_back(static_cast<char>(outlook[logic.gateOf(output)]));
    const auto known = std::ranges::find(space.patterns, pattern);
    space.patternOf.push_back(static_cast<int>(known - space.patterns.begin()));
    if (known == space.patterns.end()) space.patterns.push_back(std::move(pattern));
  };
  addPattern({});
  for (const double hours : begins) {
    Situation out = scope.leaves;
    std::erase_if(out, [&](SignalIndex leaf) { return leaf != charger && site[leaf].hours > hours; });
    addPattern(out);
  }
  return space;
}

}  // namespace rbd::solver
