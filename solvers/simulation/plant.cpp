#include "solvers/simulation/plant.h"

#include <algorithm>
#include <map>

#include "graph/words.h"
#include "solvers/chains/chain.h"

namespace rbd::solver::simulation {
namespace {

constexpr int mostStates = 1000;

std::vector<double> lateSharesOf(const StateChain& model) {
  if (model.size() > mostStates) {
    throw TooLarge(tr("A state model with more than {} states can't be simulated.", mostStates));
  }
  Chain chain;
  for (int state = 0; state < model.size(); ++state) {
    for (const StateChain::Move& move : model.movesFrom(state)) chain.addJump(move.to, move.rate);
    chain.endRow();
  }
  Masses start(model.size());
  start[model.start()] = 1;
  return longRunOf(chain, start, {}).limit;
}

double likesOf(const Site& site, const Signal& leaf) {
  double likes = leaf.count;
  for (const Place* place = &site.places[leaf.place]; place->block; place = &site.places[place->parent]) {
    likes *= place->block->as<Block>()->count;
  }
  return likes;
}

enum class Calls { AtMostOnce, AgainAndAgain, ByChance };

/// How often a leaf's branch is called, by what can happen in the branches before it and before those around it.
Calls callsOf(const Site& site, const Logic& logic, SignalIndex leaf) {
  std::vector<SignalIndex> earlier;
  for (BranchIndex index = site[leaf].branch; index != none; index = site.branches[index].outer) {
    const StandbyBranch& branch = site.branches[index];
    if (branch.group == none) earlier.push_back(branch.covered);
    if (branch.group == none || branch.position < site[branch.group].need) continue;
    for (int before = 1; before <= branch.position; ++before) earlier.push_back(site.branches[index - before].sound);
  }
  bool comesAndGoes = site.hasPlannedWork();
  bool goesForGood = false;
  for (const SignalIndex part : site.closureOf(earlier)) {
    const Signal& signal = site[part];
    if (signal.kind == SignalKind::Timer) (signal.reset == none ? goesForGood : comesAndGoes) = true;
    if (signal.kind == SignalKind::States) {
      comesAndGoes = true;
      goesForGood = goesForGood || !signal.chain->alwaysReturns(false);
    }
    if (signal.kind == SignalKind::Units && (signal.unit->canFail() || signal.unit->failedAtStart > 0)) {
      (signal.unit->isRepaired() ? comesAndGoes : goesForGood) = true;
    }
  }
  const bool alwaysRuns = outlookOf(site, logic).wearOf({logic.seatOf(site, leaf).branch, none}) == Wear::Running;
  return !comesAndGoes || alwaysRuns ? Calls::AtMostOnce : goesForGood ? Calls::ByChance : Calls::AgainAndAgain;
}

bool isAsked(const Site& site, const SiteLoad& load) {
  return site.askedLoad == none || &site.loads[site.askedLoad] == &load;
}

SignalIndex addFed(Site& site) {
  Signal fed;
  for (const SiteLoad& load : site.loads) {
    if (isAsked(site, load) && load.kilowatts > 0) fed.inputs.push_back(load.served);
  }
  fed.need = static_cast<int>(fed.inputs.size());
  return fed.inputs.empty() ? alwaysTrue : site.add(std::move(fed));
}

Scope scopeOf(const Site& site, SignalIndex fed) {
  Scope scope = wholeOf(site);
  scope.signals.push_back(fed);
  return scope;
}

}  // namespace

Plant::Plant(Site model)
    : site(std::move(model)),
      fed(addFed(site)),
      logic(site, scopeOf(site, fed)),
      out(logic.gateOf(site.root())),
      inZone(logic.zones().size()) {
  for (const SiteLoad& load : site.loads) loadsUp.push_back(logic.gateOf(load.up));
  std::map<PlaceIndex, int> pools;
  std::map<const StateChain*, std::shared_ptr<const std::vector<double>>> shares;
  for (SignalIndex index = 0; index < site.size(); ++index) {
    const Signal& signal = site[index];
    if (!signal.isLeaf() || signal.kind == SignalKind::Timer) continue;
    Component component{signal.unit ? *signal.unit : Unit{},
                        index,
                        0,
                        likesOf(site, signal),
                        logic.gateOf(index),
                        logic.seatOf(site, index),
                        none,
                        signal.chain,
                        {}};
    if (signal.branch == none) component.dormantRate = component.startFailure = 0;
    if (signal.chain) {
      auto& known = shares[signal.chain];
      if (!known) known = std::make_shared<const std::vector<double>>(lateSharesOf(*signal.chain));
      component.lateShares = known;
      ++stateModels;
    }
    if (const PlaceIndex pool = site.places[signal.place].pool; pool != none) {
      const auto [entry, isNew] = pools.try_emplace(pool, static_cast<int>(crews.size()));
      if (isNew) crews.push_back(*site.places[pool].diagram->crews);
      component.crewPool = entry->second;
    }
    const auto first = static_cast<int>(components.size());
    for (; component.number < signal.count; ++component.number) {
      if (component.foundInUse && signal.branch != none) foundInUse.push_back(static_cast<int>(components.size()));
      components.push_back(component);
    }
    for (int zone : {component.seat.branch, component.seat.stop}) {
      for (; zone != none; zone = logic.zones()[zone].outer) {
        inZone[zone] = {inZone[zone].last == 0 ? first : inZone[zone].first, first + signal.count};
      }
    }
  }
  addRounds();
  findLosses();
  for (const Site::TopNode& top : site.topNodes) {
    if (!site.diagram().blackout || std::ranges::count(site.diagram().blackout->members, top.node->id) == 0) continue;
    blackoutMembers.push_back(top);
    for (auto [component, last] = componentsOf(top.works); component < last; ++component)
      blackedOut.push_back(component);
  }
  const auto isNoCharge = [](const Logic::Timer& timer) { return timer.role != TimerRole::Charge; };
  if (!rounds.empty() || site.diagram().blackout || site.hasDerived() || std::ranges::any_of(timers(), isNoCharge))
    jitter = 1e-9;
}

void Plant::addRounds() {
  for (const SiteWork& work : site.plannedWork) {
    const PlannedWork& plan = *work.plan;
    Round round{plan.first.value_or(plan.every).hours(), plan.every.hours(), plan.duration.hours(), plan.cautious, {}};
    bool takesAny = false;
    for (const std::vector<SiteWork::Outing>& outings : work.turns) {
      Round::Turn& turn = round.turns.emplace_back();
      for (const SiteWork::Outing& outing : outings) {
        if (!site.reaches(outing)) continue;
        takesAny = true;
        const int own = turn.out.emplace_back(componentOf(outing.leaf) + outing.unit);
        for (int part = site[outing.leaf].isMask ? componentOf(outing.first) : own; plan.renews && part <= own;
             ++part) {
          const PlannedWork*& renewedBy = components[turn.renewed.emplace_back(part)].renewedBy;
          if (!renewedBy || renewedBy->every.hours() > round.every) renewedBy = &plan;
        }
      }
    }
    if (takesAny) rounds.push_back(std::move(round));
  }
}

void Plant::findLosses() {
  std::map<SignalIndex, Calls> known;
  for (Component& component : components) {
    if (component.isRepaired() || !component.canFail() || component.renewedBy) continue;
    const auto [calls, isNew] = known.try_emplace(component.signal, Calls::AgainAndAgain);
    if (isNew && !component.wearsOut()) calls->second = callsOf(site, logic, component.signal);
    component.isLostInTheEnd = calls->second == Calls::AgainAndAgain;
    if (calls->second != Calls::ByChance) continue;
    lateObstacle = tr(
        "\"{}\" is never repaired, and the long run turns on how often it is called early on. That can't be simulated.",
        nameOf(site, component.signal).label);
  }
}

double Plant::shortfallIn(const Outlook& outlook) const {
  double lacking = site.supply == none ? 0 : outlook.shortfall();
  for (const SiteLoad& load : site.loads) {
    if (site.supply == none && isAsked(site, load) && !outlook[logic.gateOf(load.served)]) lacking += load.kilowatts;
  }
  return lacking / site.askedKilowatts();
}

int Plant::componentOf(SignalIndex leaf) const {
  return static_cast<int>(std::ranges::lower_bound(components, leaf, {}, &Component::signal) - components.begin());
}

}  // namespace rbd::solver::simulation
