#include "solvers/simulation/chargers.h"

#include <map>

namespace rbd::simulation {
namespace {

/// `origin` and all that `before` leads to from it.
template <class Before>
std::set<int> closureOf(int origin, const Before& before) {
  std::set<int> found{origin};
  for (std::vector<int> open{origin}; !open.empty();) {
    const int next = open.back();
    open.pop_back();
    for (const int other : before(next)) {
      if (found.insert(other).second) open.push_back(other);
    }
  }
  return found;
}

GateIndex copyWithout(std::vector<Gate>& gates, GateIndex original, const std::set<GateIndex>& left) {
  std::map<GateIndex, GateIndex> copies;
  for (const GateIndex gate : upstreamOf(gates, original)) {
    if (!gates[gate].inputs.empty()) copies.emplace(gate, static_cast<GateIndex>(gates.size() + copies.size()));
  }
  for (const auto& [gate, copy] : copies) {
    Gate made{gates[gate].need, {}};
    for (const GateIndex input : gates[gate].inputs) {
      if (!left.contains(input)) made.inputs.push_back(copies.contains(input) ? copies[input] : input);
    }
    gates.push_back(std::move(made));
  }
  return copies.at(original);
}

}  // namespace

std::set<GateIndex> upstreamOf(const std::vector<Gate>& gates, GateIndex gate) {
  return closureOf(gate, [&](GateIndex next) -> const auto& { return gates[next].inputs; });
}

void isolateChargers(std::vector<Gate>& gates, std::vector<Battery>& batteries, const std::vector<int>& own,
                     const Progress& progress) {
  std::map<int, std::vector<int>> feeders;
  for (const int battery : own) {
    progress.throwIfCancelled();
    if (batteries[battery].charger == none) continue;
    const std::set<GateIndex> upstream = upstreamOf(gates, batteries[battery].charger);
    for (const int other : own) {
      if (upstream.contains(batteries[other].charged)) feeders[battery].push_back(other);
    }
  }
  std::map<int, std::set<int>> reliesOn;
  for (const int battery : own) {
    progress.throwIfCancelled();
    reliesOn[battery] = closureOf(battery, [&](int next) -> const auto& { return feeders[next]; });
  }
  std::map<std::pair<GateIndex, std::set<GateIndex>>, GateIndex> copies;
  for (const int battery : own) {
    progress.throwIfCancelled();
    std::set<GateIndex> left;
    for (const int other : feeders[battery]) {
      if (reliesOn[other].contains(battery)) left.insert(batteries[other].charged);
    }
    if (left.empty()) continue;
    GateIndex& charger = batteries[battery].charger;
    const auto [copy, isNew] = copies.try_emplace({charger, left});
    if (isNew) copy->second = copyWithout(gates, charger, left);
    charger = copy->second;
  }
}

}  // namespace rbd::simulation
