#include "solvers/model/charging.h"

#include <algorithm>
#include <array>
#include <map>

#include "solvers/model/variants.h"
#include "solvers/numerics/loops.h"

namespace rbd::solver {

void breakChargingRings(Site& site, std::span<const SignalIndex> charges, const Progress& progress) {
  std::map<SignalIndex, std::size_t> numbers;
  for (const SignalIndex charge : charges) numbers.emplace(charge, numbers.size());
  Arcs feeds;
  for (const auto& [charge, number] : numbers) {
    progress.throwIfCancelled();
    for (const SignalIndex part : site.closureOf(std::array{site[charge].reset})) {
      if (numbers.contains(part)) feeds.emplace_back(numbers.at(part), number);
    }
  }
  if (feeds.empty()) return;
  const std::vector<int> rings = loopsOf(feeds, charges.size());
  for (const auto& [charge, number] : numbers) {
    Replacements copies;
    for (std::size_t other = 0; other < charges.size(); ++other) {
      if (rings[other] == rings[number]) copies[charges[other]] = alwaysFalse;
    }
    const SignalIndex reset = variantOf(site, site[charge].reset, copies);
    site.signals[charge].reset = reset;
  }
}

}  // namespace rbd::solver
