#include "tests/oracle/network.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "tests/oracle/flow.h"

namespace oracle {

bool Network::isTakenAsSound(const Element& element, const Facts& facts) const {
  return facts.batteriesAreSound && element.store && stores[*element.store].kind == Store::Battery;
}

bool Network::works(const Copy& copy, const Facts& facts) const {
  return (copy.gate & facts.lacking) == 0 && has(liveIn(scopes[copy.scope], facts), out);
}

bool Network::isAble(const Element& element, const Scope& scope, const Facts& facts) const {
  if (element.store && has(facts.storesLeftOut, *element.store)) return false;
  if (isTakenAsSound(element, facts)) return true;
  if ((element.causes & facts.lacking) != 0) return false;
  int working = std::popcount(element.units & ~facts.lacking);
  for (const Copy& copy : element.copies) working += works(copy, facts);
  if (!element.branches.empty()) working = std::popcount(choiceOf(element, scope, facts).conducting);
  if (element.store && (stores[*element.store].flatAfter[working] & facts.expired) != 0) return false;
  return working >= element.need;
}

bool Network::conducts(const Element& element, const Scope& scope, const Facts& facts) const {
  if (element.original) return conducts(scope[*element.original], scope, facts);
  if (element.post &&
      (!has(facts.wantedPosts, *element.post) || (posts[*element.post].transfer & ~facts.expired) != 0)) {
    return false;
  }
  return isAble(element, scope, facts);
}

Network::Choice Network::choiceOf(const Element& group, const Scope& scope, const Facts& facts) const {
  Choice choice;
  for (std::size_t index = 0; index < group.branches.size() && std::popcount(choice.running) < group.need; ++index) {
    const Branch& branch = group.branches[index];
    choice.wanted |= only(index);
    const auto isSound = [&](std::size_t block) { return conducts(scope[block], scope, facts); };
    if (!std::ranges::all_of(branch.blocks, isSound)) continue;
    choice.running |= only(index);
    if ((branch.transfer & ~facts.expired) == 0) choice.conducting |= only(index);
  }
  return choice;
}

Set Network::liveIn(const Scope& scope, const Facts& facts) const {
  Set live = only(in);
  for (Set before = 0; before != live;) {
    before = live;
    for (std::size_t index = 0; index < scope.size(); ++index) {
      if (has(live, index)) continue;
      const Element& element = scope[index];
      const auto fed = std::ranges::count_if(element.inputs, [&](std::size_t input) { return has(live, input); });
      if (fed >= element.inputsNeeded && conducts(element, scope, facts)) live |= only(index);
    }
  }
  return live;
}

// For an element that conducts.
double Network::passedBy(const Element& element, const Scope& scope, Facts facts) const {
  if (element.original || element.need == 0) return HUGE_VAL;
  if (isTakenAsSound(element, facts)) facts.lacking &= ~element.within;
  double sum = element.units == 0 ? 0 : element.rating * std::popcount(element.units & ~facts.lacking);
  for (const Copy& copy : element.copies) {
    if (!works(copy, facts)) continue;
    std::vector<double> taken(scopes[copy.scope].size());
    taken[out] = element.rating;
    sum += greatestFlowIn(scopes[copy.scope], taken, facts);
  }
  const Set conducting = choiceOf(element, scope, facts).conducting;
  for (std::size_t index = 0; index < element.branches.size(); ++index) {
    if (!has(conducting, index)) continue;
    double weakest = HUGE_VAL;
    for (const std::size_t block : element.branches[index].blocks) {
      weakest = std::min(weakest, passedBy(scope[block], scope, facts));
    }
    sum += weakest;
  }
  return sum;
}

// Each element is a way from its own number to that number past the scope's size.
double Network::greatestFlowIn(const Scope& scope, const std::vector<double>& taken, const Facts& facts) const {
  const std::size_t size = scope.size();
  const std::size_t sink = 2 * size;
  const Set live = liveIn(scope, facts);
  Capacities room(sink + 1, std::vector<double>(sink + 1));
  for (std::size_t index = 0; index < size; ++index) {
    if (!has(live, index) || scope[index].group) continue;
    for (const std::size_t input : scope[index].inputs) room[size + input][index] = HUGE_VAL;
    room[index][size + index] = passedBy(scope[index], scope, facts);
    room[size + index][sink] = taken[index];
  }
  return greatestFlow(std::move(room), in, sink);
}

double Network::greatestFlowTo(Set chosenLoads, const Facts& facts) const {
  std::vector<double> taken(scopes[0].size());
  for (std::size_t load = 0; load < loads.size(); ++load) {
    if (has(chosenLoads, load)) taken[loads[load].element] = loads[load].data.demand;
  }
  return std::ranges::max(taken) == 0 ? 0 : greatestFlowIn(scopes[0], taken, facts);
}

double Network::shareOf(std::size_t load, const Facts& facts) const {
  Set rivals = 0;
  for (std::size_t other = 0; other < loads.size(); ++other) {
    if (other != load && loads[other].data.priority <= loads[load].data.priority) rivals |= only(other);
  }
  return greatestFlowTo(rivals | only(load), facts) - greatestFlowTo(rivals, facts);
}

bool Network::isServed(std::size_t load, const Facts& facts) const {
  const double demand = loads[load].data.demand;
  return has(liveIn(scopes[0], facts), loads[load].element) && (demand == 0 || shareOf(load, facts) > demand - trickle);
}

}  // namespace oracle
