#include "solvers/simulation/journal.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace rbd::solver::simulation {

Journal::Journal(const Plant& plant) : plant_(plant) {
  std::set<double> lengths;
  for (const Logic::Timer& timer : plant.timers()) lengths.insert(timer.reset == none ? 0 : timer.hours);
  afterglow_ = 2 * std::accumulate(lengths.begin(), lengths.end(), 0.0);
  // A failure can have called off a turn.
  for (const Round& round : plant.rounds) afterglow_ = std::max(afterglow_, round.isCautious ? round.duration : 0);
}

Outage Journal::outageAt(const World& world, double moment) const {
  constexpr std::size_t mostIncidents = 200;
  Outage outage{moment, world.calendarOffset, {}, {}};
  int outstanding = 0;
  for (int component = 0; component < std::ssize(world.components); ++component) {
    const Health health = world.components[component].health;
    if (health == Health::Lost && plant_.components[component].failedAtStart > 0) {
      outage.failedByChance.push_back(component);
    }
    const bool comesBack = plant_.components[component].renewedBy && plant_.components[component].failedAtStart == 0;
    outstanding += health != Health::Up && (health != Health::Lost || comesBack);
  }
  // A failure to start comes of an earlier entry at the same instant.
  double since = moment - afterglow_;
  for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry) {
    if (outstanding == 0 && entry->incident.time < since) break;
    if (outage.incidents.size() == mostIncidents) return {moment, world.calendarOffset, {}, {}};
    outstanding += entry->isRepair ? 1 : -1;
    if (entry->isRepair) continue;
    outage.incidents.push_back(entry->incident);
    since = std::min(since, entry->incident.time);
  }
  std::ranges::reverse(outage.incidents);
  return outage;
}

}  // namespace rbd::solver::simulation
