#include "tests/oracle/plant.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace oracle {

using Store = Network::Store;

double Plant::demand() const {
  double sum = 0;
  for (std::size_t load = 0; load < loads().size(); ++load)
    sum += has(loadsInQuestion, load) ? loads()[load].data.demand : 0;
  return sum;
}

Set Plant::storesOfKind(Store::Kind kind) const {
  Set found = 0;
  for (std::size_t store = 0; store < network_.stores.size(); ++store) {
    if (network_.stores[store].kind == kind) found |= only(store);
  }
  return found;
}

bool Plant::isWanted(const Network::Post& post, Facts facts) const {
  facts.storesLeftOut = storesOfKind(Store::Battery) | storesOfKind(Store::InBranch);
  for (std::size_t other = 0; other < network_.posts.size(); ++other) {
    if (network_.posts[other].transferHours >= post.transferHours) facts.wantedPosts &= ~only(other);
  }
  const bool hasTransferred = (post.transfer & ~facts.expired) == 0;
  for (std::size_t timer = 0; timer < timers.size() && !hasTransferred; ++timer) {
    if (has(transfers, timer) && timers[timer].hours < post.transferHours) facts.expired |= only(timer);
  }
  const Set live = network_.liveIn(network_.scopes[post.scope], facts);
  return std::ranges::any_of(post.watched, [&](std::size_t node) {
    const auto load = std::ranges::find(loads(), node, &Network::Consumer::element);
    const bool isLoad = post.scope == 0 && load != loads().end();
    return isLoad ? !network_.isServed(load - loads().begin(), facts) : !has(live, node);
  });
}

// Whether a post is wanted turns on the faster ones alone.
Facts Plant::factsOf(Set lacking, Set expired) const {
  std::vector<std::size_t> order(network_.posts.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t post) { return network_.posts[post].transferHours; });
  Facts facts{.lacking = lacking, .expired = expired};
  for (const std::size_t post : order) {
    if (isWanted(network_.posts[post], facts)) facts.wantedPosts |= only(post);
  }
  return facts;
}

bool Plant::isCharged(std::size_t store, const Facts& facts) const {
  const Store& one = network_.stores[store];
  return one.charger && has(network_.liveIn(network_.scopes[one.scope], facts.without(only(store))), *one.charger);
}

bool Plant::canCharge(std::size_t source, std::size_t store) const {
  if (source == store) return true;
  if ((storesOfKind(Store::Fuel) & (only(source) | only(store))) != 0) return false;
  Facts facts{.expired = transfers, .wantedPosts = everything};
  for (facts.lacking = 0; facts.lacking < only(units.size()); ++facts.lacking) {
    for (Set others = 0; others < only(network_.stores.size()); ++others) {
      if (has(others, source) || has(others, store)) continue;
      if (isCharged(store, facts.without(others)) != isCharged(store, facts.without(others | only(source))))
        return true;
    }
  }
  return false;
}

const std::vector<Set>& Plant::rings() const {
  const std::size_t count = network_.stores.size();
  if (rings_.size() == count) return rings_;
  std::vector<Set> sources(count);
  for (std::size_t one = 0; one < count; ++one) {
    for (std::size_t other = 0; other < count; ++other) {
      if (canCharge(other, one)) sources[one] |= only(other);
    }
  }
  for (std::size_t through = 0; through < count; ++through) {
    for (Set& found : sources) found |= has(found, through) ? sources[through] : 0;
  }
  rings_.resize(count);
  for (std::size_t one = 0; one < count; ++one) {
    for (std::size_t other = 0; other < count; ++other) {
      if (has(sources[one], other) && has(sources[other], one)) rings_[one] |= only(other);
    }
  }
  return rings_;
}

bool Plant::isDrawnOn(std::size_t battery, Facts facts) const {
  facts.batteriesAreSound = true;
  const Set all = storesOfKind(Store::Battery);
  const auto flowWithout = [&](Set stores) { return network_.greatestFlowTo(everything, facts.without(stores)); };
  return flowWithout(all & ~only(battery)) > flowWithout(all) + trickle ||
         flowWithout(only(battery)) < flowWithout(0) - trickle;
}

bool Plant::runsDown(std::size_t store, const Facts& facts) const {
  const Store& one = network_.stores[store];
  if (one.kind == Store::Fuel) {
    return one.charger ? !isCharged(store, facts.without(everything)) : has(facts.wantedPosts, *one.post);
  }
  return !isCharged(store, facts.without(rings()[store])) || (one.kind == Store::Battery && isDrawnOn(store, facts));
}

void Plant::judgeLoads(Outlook& outlook, const Facts& facts) const {
  for (std::size_t load = 0; load < loads().size(); ++load) {
    if (network_.isServed(load, facts)) continue;
    outlook.unservedLoads |= only(load);
    outlook.holding |= loads()[load].rideThrough;
    if ((loads()[load].rideThrough & ~facts.expired) == 0) outlook.downLoads |= only(load);
  }
  outlook.isUp = (outlook.downLoads & loadsInQuestion) == 0;
  if ((outlook.unservedLoads & loadsInQuestion) == 0) return;
  outlook.shortfall =
      demand() - (loadsInQuestion == everything ? network_.greatestFlowTo(everything, facts)
                                                : network_.shareOf(std::countr_zero(loadsInQuestion), facts));
}

void Plant::judgeStandby(Outlook& outlook, const Network::Element& element, const Network::Scope& scope,
                         const Facts& facts) const {
  const auto judge = [&](Set within, bool wanted, bool callable, bool running) {
    if (!wanted) outlook.wanted &= ~within;
    if (!wanted || !callable) outlook.callable &= ~within;
    if (!wanted || !running) outlook.running &= ~within;
  };
  const Network::Choice choice = network_.choiceOf(element, scope, facts);
  for (std::size_t index = 0; index < element.branches.size(); ++index) {
    if (has(choice.wanted, index)) outlook.holding |= element.branches[index].transfer;
    for (const std::size_t block : element.branches[index].blocks) {
      judge(scope[block].within, has(choice.wanted, index), has(choice.running, index), has(choice.running, index));
    }
  }
  if (!element.post) return;
  const bool wanted = has(facts.wantedPosts, *element.post);
  const bool isAble = network_.isAble(element, scope, facts);
  if (wanted) outlook.holding |= network_.posts[*element.post].transfer;
  judge(element.within, wanted, element.copies.empty() ? (element.causes & facts.lacking) == 0 : isAble, isAble);
}

const Outlook& Plant::outlook(Set lacking, Set expired) const {
  const auto [entry, isNew] = outlooks_.try_emplace({lacking, expired});
  Outlook& outlook = entry->second;
  if (!isNew) return outlook;

  const Facts facts = factsOf(lacking, expired);
  judgeLoads(outlook, facts);
  outlook.wanted = outlook.callable = outlook.running = only(units.size()) - 1;
  Set downScopes = outlook.downLoads != 0 ? only(0) : 0;
  for (std::size_t number = 0; number < network_.scopes.size(); ++number) {
    const Network::Scope& scope = network_.scopes[number];
    if (number > 0 && !has(network_.liveIn(scope, facts), Network::out)) downScopes |= only(number);
    for (const Network::Element& element : scope) {
      judgeStandby(outlook, element, scope, facts);
      if (element.item && !network_.conducts(element, scope, facts)) outlook.downItems |= only(*element.item);
    }
  }
  for (std::size_t unit = 0; unit < units.size(); ++unit) {
    if (units[unit].isCause) outlook.running |= only(unit);
    if ((units[unit].stoppers & downScopes) != 0) outlook.stopped |= only(unit);
  }
  for (std::size_t item = 0; item < items.size(); ++item) {
    if ((items[item].units & ~lacking) == 0) outlook.downItems |= only(item);
  }
  for (std::size_t store = 0; store < network_.stores.size(); ++store) {
    if (runsDown(store, facts)) outlook.holding |= network_.stores[store].timers;
  }
  return outlook;
}

Set Plant::standing(Set lacking, Set expired) const {
  Set counted = expired;
  for (std::size_t round = 0; round <= 2 * timers.size(); ++round) {
    if (expired == 0) return 0;
    const Set held = expired & outlook(lacking, counted).holding;
    if (held == counted) return counted;
    counted = held;
  }
  throw TimersInACircle();
}

Plant Plant::withoutRepair() const {
  Plant plant = *this;
  plant.turns.clear();
  for (Unit& unit : plant.units) {
    unit.repair.reset();
    unit.testInterval = 0;
    std::erase_if(unit.states.transitions,
                  [&](const auto& transition) { return unit.states.levels[transition.from] == StateModel::Down; });
  }
  return plant;
}

Plant Plant::inBlackout() const {
  Plant plant = withoutRepair();
  for (Unit& unit : plant.units) {
    const auto& levels = unit.states.levels;
    std::erase_if(unit.states.transitions, [&](const auto& move) { return levels[move.to] < levels[move.from]; });
  }
  return plant;
}

Plant Plant::holding(const Item& item, bool isDown) const {
  Plant plant = *this;
  for (std::size_t unit = 0; unit < units.size(); ++unit) {
    if (has(item.units, unit)) plant.units[unit] = {.id = units[unit].id, .failedAtStart = isDown ? 1.0 : 0.0};
  }
  for (Turn& turn : plant.turns) {
    turn.units &= ~item.units;
    turn.renewed &= ~item.units;
  }
  std::erase_if(plant.turns, [](const Turn& turn) { return turn.units == 0; });
  return plant;
}

}  // namespace oracle
