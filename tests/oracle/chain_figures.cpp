#include <fmt/format.h>

#include <cmath>

#include "tests/oracle/answers.h"
#include "tests/oracle/whole_chain.h"

namespace oracle {
namespace {

constexpr double rounding = 1e-13;

void addStates(Figures& figures, const char* key, const Plant& plant, const WholeChain& chain, const Vector& masses) {
  for (std::size_t unit = 0; unit < plant.units.size(); ++unit) {
    for (int state = 0; state < std::ssize(plant.units[unit].states.levels); ++state) {
      figures[fmt::format("{} {} s{}", key, plant.units[unit].id, state)] = {
          chain.meanOf(masses, [&](const Situation& now, const Outlook&) { return now.states.at(unit) == state; })};
    }
  }
}

double frequencyOf(const WholeChain& chain, const Vector& masses, Set loads) {
  return chain.recoveries(masses, loads) + chain.recoveriesByTimers(masses, loads);
}

void addLoads(Figures& figures, const Plant& plant, const WholeChain& chain, const Vector& masses) {
  double cost = 0;
  for (std::size_t index = 0; index < plant.loads().size(); ++index) {
    if (!has(plant.loadsInQuestion, index)) continue;
    const Load& load = plant.loads()[index].data;
    const double down =
        chain.meanOf(masses, [&](const Situation&, const Outlook& seen) { return has(seen.downLoads, index); });
    const double outages = 8760 * frequencyOf(chain, masses, only(index));
    cost += outages * load.costPerOutage + 8760 * down * load.costPerHour;
    figures["loads " + load.id + " unavailability"] = {down};
    figures["loads " + load.id + " outages_per_year"] = {outages};
  }
  if (plant.demand() > 0) {
    figures["energy_not_supplied_kwh_per_year"] = {
        8760 * chain.meanOf(masses, [](const Situation&, const Outlook& seen) { return seen.shortfall; })};
  }
  if (cost == 0) return;
  figures["outage_cost_per_year"] = {cost};
  figures["total_cost"] = {plant.blockCost + cost * plant.mission / 8760};
}

void addCauses(Figures& figures, const Plant& plant, const WholeChain& chain, const Vector& masses) {
  const OutageCauses causes(plant);
  for (const auto& cause : causes.keys) {
    const auto isBlamed = [&](const Situation& now, const Outlook& seen) {
      return !seen.isUp && causes.isBlamed(cause.first, now.failed);
    };
    figures[cause.second] = {chain.meanOf(masses, isBlamed) / chain.down(masses)};
  }
}

void addBlackout(Figures& figures, const Plant& plant, WholeChain::Weighted before, std::size_t mostStates) {
  std::erase_if(before, [&](const auto& one) { return (one.first.failed & plant.blackoutUnits) != 0; });
  if (before.empty()) return;
  const Plant unaided = plant.inBlackout();
  const WholeChain chain(unaided, 2 * mostStates, before);
  if (!chain.isSolvable()) return;
  const Vector end = chain.fromNew(plant.blackoutHours, WholeChain::Absorb).end;
  figures["blackout_risk"] = {chain.down(end) / (chain.down(end) + chain.up(end))};
}

void addLongRun(Figures& figures, const Plant& plant, const WholeChain& chain, std::size_t mostStates) {
  const std::optional<Vector> masses = chain.longRun();
  if (!masses) return;
  const double up = chain.up(*masses);
  const double down = chain.down(*masses);
  const double frequency = frequencyOf(chain, *masses, plant.loadsInQuestion);
  figures["kg"] = {up};
  figures["unavailability"] = {down};
  figures["downtime_hours_per_year"] = {8760 * down};
  figures["outages_per_year"] = {8760 * frequency};
  figures["mean_up_hours"] = {frequency > 0 ? up / frequency : NAN};
  figures["mean_down_hours"] = {frequency > 0 ? down / frequency : NAN};
  addStates(figures, "states_long_run", plant, chain, *masses);
  if (plant.isASite) addLoads(figures, plant, chain, *masses);
  if (down > 0 && OutageCauses::areKnownFor(plant)) addCauses(figures, plant, chain, *masses);
  if (plant.blackoutUnits != 0 && plant.timers.empty())
    addBlackout(figures, plant, chain.situationsOf(*masses), mostStates);
  if (chain.hasTests() || !plant.timers.empty()) return;
  for (const double hours : outageLengths) {
    if (!plant.isASite || frequency == 0) break;
    figures[fmt::format("outage_lengths {:g}", hours)] = {chain.outagesLongerThan(*masses, hours) / frequency,
                                                          rounding};
  }
  figures["operational_availability"] = {chain.up(chain.untilOutage(*masses, plant.mission))};
}

void addMission(Figures& figures, const Plant& plant, const WholeChain& chain) {
  if (chain.startsWithATransferDone()) return;
  const auto [end, integral] = chain.fromNew(plant.mission, WholeChain::Pass);
  const double downAtFirst = chain.down(chain.fromNew(0, WholeChain::Pass).end);
  figures["point_unavailability"] = {chain.down(end)};
  figures["mean_unavailability"] = {chain.down(integral) / plant.mission};
  if (!chain.canTimerEndOutage()) {
    const double ended = chain.recoveries(integral, plant.loadsInQuestion);
    figures["expected_outages"] = {ended + chain.down(end) - downAtFirst, rounding * downAtFirst};
  }
  addStates(figures, "states_at_mission", plant, chain, end);
  if (!plant.timers.empty()) return;
  figures["unreliability_with_repair"] = {chain.down(chain.fromNew(plant.mission, WholeChain::Absorb).end)};
  if (const auto hours = chain.meanTimeToOutage()) figures["mttf_with_repair_hours"] = {*hours};
}

void addWithoutRepair(Figures& figures, const Plant& plant, std::size_t mostStates) {
  const WholeChain chain(plant, mostStates);
  if (!chain.isSolvable() || chain.startsWithATransferDone()) return;
  if (!plant.timers.empty() && (chain.canTimerEndOutage() || chain.canJumpEndOutage())) return;
  const Vector end = chain.fromNew(plant.mission, WholeChain::Absorb).end;
  figures["reliability"] = {chain.up(end)};
  figures["unreliability"] = {chain.down(end)};
  if (const auto hours = chain.meanTimeToOutage()) figures["mttf_hours"] = {*hours};
}

/// NaN if there is no chain.
double unavailabilityOf(const Plant& plant, std::size_t mostStates) {
  const WholeChain chain(plant, mostStates);
  const std::optional<Vector> masses = chain.isSolvable() ? chain.longRun() : std::nullopt;
  return masses ? chain.down(*masses) : NAN;
}

}  // namespace

Figures byChain(const Model& model, std::size_t mostStates) {
  const Plant plant(model);
  const WholeChain chain(plant, mostStates);
  if (!chain.isSolvable()) return {};
  Figures figures;
  addLongRun(figures, plant, chain, mostStates);
  addMission(figures, plant, chain);
  addWithoutRepair(figures, plant.withoutRepair(), mostStates);
  return figures;
}

Figures importanceByChain(const Model& model, std::size_t mostStates) {
  const Plant plant(model);
  const WholeChain chain(plant, mostStates);
  const std::optional<Vector> masses = chain.isSolvable() ? chain.longRun() : std::nullopt;
  if (!masses || chain.down(*masses) == 0) return {};
  Figures figures;
  for (std::size_t index = 0; index < plant.items.size(); ++index) {
    const Item& item = plant.items[index];
    if (!item.isSelfContained) continue;
    const double heldDown = unavailabilityOf(plant.holding(item, true), mostStates);
    const double birnbaum = heldDown - unavailabilityOf(plant.holding(item, false), mostStates);
    if (std::isnan(birnbaum)) continue;
    figures["birnbaum " + item.id] = {birnbaum, rounding * heldDown};
    if (plant.isASite && queuesLikeUnitsTogether(plant)) continue;
    const auto isDown = [&](const Situation&, const Outlook& outlook) { return has(outlook.downItems, index); };
    const double weight = chain.meanOf(*masses, isDown) / chain.down(*masses);
    figures["criticality " + item.id] = {birnbaum * weight, rounding * heldDown * weight};
  }
  return figures;
}

}  // namespace oracle
