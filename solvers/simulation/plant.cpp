#include "solvers/simulation/plant.h"

#include "solvers/simulation/chargers.h"
#include "solvers/simulation/draft.h"

namespace rbd::simulation {
namespace {

/// The needs that keep a gate on, and off, whatever is switched.
constexpr int alwaysMet = 0;
constexpr int neverMet = 1 << 30;

/// Fixes the items and batteries of the piece. They no longer fail, and so take no crew.
void holdLeaves(Draft& draft, const Piece& piece, int need) {
  for (Item& item : draft.plant.items) {
    if (!piece.contains(item.works)) continue;
    draft.gates[item.works].need = need;
    item = {.works = item.works};
  }
  for (const Battery& battery : draft.plant.batteries) {
    if (piece.contains(battery.charged)) draft.gates[battery.charged].need = need;
  }
}

void hold(Draft& draft, const Piece& piece, Hold how) {
  if (how == Hold::Up) return holdLeaves(draft, piece, alwaysMet);
  if (how == Hold::Down) {
    draft.gates[piece.works].need = neverMet;
    return holdLeaves(draft, piece, neverMet);
  }
  const std::set<GateIndex> upstream = upstreamOf(draft.gates, piece.works);
  for (const GateIndex cause : draft.causes) {
    if (upstream.contains(cause) && !piece.contains(cause)) holdLeaves(draft, {cause, cause + 1}, alwaysMet);
  }
}

/// Gives the gates that are watched.
std::vector<GateIndex> addWatchers(Plant& plant) {
  std::vector<GateIndex> watched;
  const auto watch = [&](GateIndex gate, Watcher watcher) {
    plant.watchers[gate].push_back(watcher);
    watched.push_back(gate);
  };
  for (int group = 0; group < std::ssize(plant.groups); ++group) {
    for (const int zone : plant.groups[group].branches) watch(plant.zones[zone].up, {Watcher::Kind::Group, group});
  }
  for (const int zone : plant.stoppingZones) watch(plant.zones[zone].up, {Watcher::Kind::Stop, zone});
  for (int battery = 0; battery < std::ssize(plant.batteries); ++battery) {
    const GateIndex charger = plant.batteries[battery].charger;
    if (charger != none) watch(charger, {Watcher::Kind::Battery, battery});
  }
  return watched;
}

}  // namespace

Plant buildPlant(const Project& project, const DiagramId& diagram, const Holds& holds, const Progress& progress) {
  Draft draft = draftOf(project, diagram, progress);
  Plant& plant = draft.plant;
  if (holds.part) hold(draft, draft.parts[*holds.part], holds.how);
  for (const NodeId& id : holds.down) {
    if (draft.nodes.contains(id)) hold(draft, draft.nodes.at(id), Hold::Down);
  }
  // Gates are copied for the chargers, so that must follow the holds.
  for (const auto& together : draft.batteriesTogether) {
    isolateChargers(draft.gates, plant.batteries, together, progress);
  }
  std::erase_if(plant.batteries, [&](const Battery& battery) {
    const int need = draft.gates[battery.charged].need;
    return need == alwaysMet || need == neverMet;
  });
  plant.watchers.resize(draft.gates.size());
  plant.gates = Gates(draft.gates, addWatchers(plant));
  return std::move(plant);
}

}  // namespace rbd::simulation
