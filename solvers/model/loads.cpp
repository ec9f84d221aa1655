#include <algorithm>
#include <utility>

#include "solvers/model/expansion.h"

// The part of the expansion that serves the solved diagram's loads.
namespace rbd::solver {
namespace {

/// For each signal, no more than the kW that it passes whenever it is true.
std::vector<double> leastPassed(const Site& site) {
  std::vector<double> least(site.size(), forever);
  for (SignalIndex index = 0; index < site.size(); ++index) {
    const Signal& signal = site[index];
    if (signal.isDerived()) continue;
    double weakest = forever;
    for (const SignalIndex input : signal.inputs) weakest = std::min(weakest, input < index ? least[input] : 0);
    least[index] = signal.kind == SignalKind::Units
                       ? signal.need * signal.rating
                       : std::min(signal.rating, signal.isSideBySide ? signal.need * weakest : weakest);
  }
  return least;
}

}  // namespace

void Expansion::listLoads(const Copy& top) {
  site_.wiring = top.blueprint.wiring;
  for (const auto& [node, vertex] : top.blueprint.loads) {
    const Load& load = *node->as<Load>();
    site_.loads.push_back({node, vertex, load.demand ? load.demand->kilowatts() : 0, load.priority});
  }
  const auto isRated = [](const Signal& signal) { return signal.rating < forever; };
  if (site_.askedKilowatts() == 0 || std::ranges::none_of(site_.signals, isRated)) return;
  std::vector<double> reached(top.blueprint.slotOfVariable.size());
  for (const SiteLoad& load : site_.loads) {
    const std::vector<bool> feeds = site_.wiring->variablesOnWayTo(load.vertex);
    for (std::size_t variable = 0; variable < feeds.size(); ++variable) {
      reached[variable] += feeds[variable] ? load.kilowatts : 0;
    }
  }
  const std::vector<double> least = leastPassed(site_);
  for (std::size_t variable = 0; variable < reached.size(); ++variable) {
    mayFallShort_ |= least[top.works[top.blueprint.slotOfVariable[variable]]] < reached[variable] * (1 - 1e-12);
  }
}

SignalIndex Expansion::addFlow(const Copy& top, SignalKind kind) {
  const SignalIndex flow = reach(top, top.blueprint.end, top.blueprint.feedsEnd);
  site_.signals[flow].kind = kind;
  return flow;
}

SignalIndex Expansion::outcomeOf(const Copy& top, SignalIndex flow, int number) {
  return add(top, none, {.kind = SignalKind::Outcome, .inputs = {flow}, .target = number});
}

SignalIndex Expansion::addLoads(const Copy& top) {
  if (mayFallShort_) site_.supply = addFlow(top, SignalKind::Supply);
  bool isWiringEnough = !mayFallShort_;
  std::vector<SignalIndex> ups;
  for (SiteLoad& load : site_.loads) {
    const double hours = load.node->as<Load>()->rideThrough.value_or(Duration{}).hours();
    if (site_.loads.size() == 1 && !mayFallShort_ && hours == 0) {
      return load.up = load.served = reach(top, load.vertex, top.blueprint.feedsEnd, top.firstCause);
    }
    load.up = load.served = mayFallShort_ && load.kilowatts > 0
                                ? outcomeOf(top, site_.supply, static_cast<int>(ups.size()))
                                : reach(top, load.vertex, site_.wiring->variablesOnWayTo(load.vertex));
    if (hours > 0) {
      const Signal timer{.kind = SignalKind::Timer,
                         .role = TimerRole::RideThrough,
                         .reset = load.served,
                         .hours = hours,
                         .node = load.node,
                         .stated = {Attribute::RideThrough}};
      load.up = anyOf(top, none, {load.served, add(top, none, timer)});
      isWiringEnough = false;
    }
    ups.push_back(load.up);
  }
  if (isWiringEnough) return reach(top, top.blueprint.end, top.blueprint.feedsEnd, top.firstCause);
  return allOf(top, none, std::move(ups), top.firstCause);
}

// A battery is recharged only while its charger is live and nothing draws on it.
void Expansion::addDrains(const Copy& top) {
  std::vector<const Store*> batteries;
  for (const Store& store : stores_) {
    if (store.isBattery) batteries.push_back(&store);
  }
  const auto isRecharged = [&](const Store* battery) { return site_[battery->charges[0]].reset != none; };
  if (site_.askedKilowatts() == 0 || std::ranges::none_of(batteries, isRecharged)) return;
  Replacements full;
  for (const Store* battery : batteries) {
    full[battery->works] = site_.fullBatteries.emplace_back(add(top, none, {.rating = battery->kilowatts}));
  }
  const SignalIndex drain = variantOf(site_, addFlow(top, SignalKind::Drain), full);
  for (int number = 0; number < std::ssize(batteries); ++number) {
    if (!isRecharged(batteries[number])) continue;
    const SignalIndex spared = outcomeOf(top, drain, number);
    for (const SignalIndex charge : batteries[number]->charges) {
      const SignalIndex reset = allOf(top, none, {site_[charge].reset, spared});
      site_.signals[charge].reset = reset;
    }
  }
}

}  // namespace rbd::solver
