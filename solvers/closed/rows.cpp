#include "solvers/closed/rows.h"

#include <algorithm>
#include <vector>

namespace rbd::solver {
namespace {

constexpr AttributeSet acceptedByRows{Attribute::Count, Attribute::Need, Attribute::Rating};

bool isPlain(const Signal& signal) {
  if (signal.kind != SignalKind::Units || signal.count != 1 || signal.need != 1 || !signal.statesOnly(acceptedByRows))
    return false;
  return signal.unit->isRepaired() && signal.unit->wearsOut() && !signal.unit->life.isFixed();
}

Unit inSeries(const Unit& first, const Unit& second) {
  const double rate = first.life.rate() + second.life.rate();
  const double firstOdds = first.life.rate() * first.repair.mean();
  const double secondOdds = second.life.rate() * second.repair.mean();
  return {Distribution::exponential(rate),
          Distribution::exponential(rate / (firstOdds + secondOdds + firstOdds * secondOdds))};
}

}  // namespace

std::optional<Site> withRowsMerged(const Site& site) {
  const Place& top = site.places.front();
  const bool isStatic = !site.hasTimers() && site.branches.empty() && site.plannedWork.empty();
  if (site.supply == none || !isStatic || top.pool != none || top.stopper != none) return std::nullopt;
  const Network& network = site.wiring->network();
  std::vector<int> drawn(network.variableCount);
  for (const Network::Vertex& vertex : network.vertices) {
    if (vertex.variable != alwaysWorks) ++drawn[vertex.variable];
  }
  Site merged = site;
  const auto leafAt = [&](VertexIndex vertex) {
    const VariableIndex variable = network.vertices[vertex].variable;
    const bool isOwn = variable != alwaysWorks && drawn[variable] == 1;
    return isOwn && isPlain(merged[site[site.supply].inputs[variable]]) ? site[site.supply].inputs[variable] : none;
  };
  for (VertexIndex first = 0; first < std::ssize(network.vertices); ++first) {
    const SignalIndex kept = leafAt(first);
    for (VertexIndex vertex = first; kept != none && site.wiring->after(vertex).size() == 1;) {
      vertex = site.wiring->after(vertex)[0];
      if (vertex == first || site.wiring->before(vertex).size() != 1 || leafAt(vertex) == none) break;
      const SignalIndex next = leafAt(vertex);
      merged.signals[kept].unit = &merged.store->units.emplace_back(inSeries(*merged[kept].unit, *merged[next].unit));
      merged.hold(next, Held::Up);
    }
  }
  return merged;
}

}  // namespace rbd::solver
