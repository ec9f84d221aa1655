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

}  // namespace rbd::solver
