#include "solvers/model/variants.h"

#include <utility>

namespace rbd::solver {

SignalIndex variantOf(Site& site, SignalIndex original, Replacements& replacements) {
  if (const auto known = replacements.find(original); known != replacements.end()) return known->second;
  if (site[original].kind == SignalKind::Not) return original;
  Signal signal = site[original];
  for (SignalIndex& input : signal.inputs) input = variantOf(site, input, replacements);
  if (signal.inputs == site[original].inputs) return replacements[original] = original;
  if (signal.kind == SignalKind::Group || signal.kind == SignalKind::Copies) signal.kind = SignalKind::Vote;
  return replacements[original] = site.add(std::move(signal));
}

Site unhindered(Site site) {
  for (SignalIndex index = site.size() - 1; index > alwaysTrue; --index) {
    Signal& signal = site.signals[index];
    if (signal.kind == SignalKind::Outcome && site[signal.inputs[0]].kind == SignalKind::Supply) {
      const Signal& supply = site[signal.inputs[0]];
      signal = {.kind = SignalKind::Reach,
                .inputs = supply.inputs,
                .first = index,
                .target = site.loads[signal.target].vertex,
                .wiring = supply.wiring};
    } else if (signal.isDerived()) {
      site.hold(index, Held::Up);
    }
  }
  site.supply = none;
  return site;
}

}  // namespace rbd::solver
