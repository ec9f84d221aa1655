#include <algorithm>

#include "tests/oracle/oracle.h"
#include "tests/oracle/plant.h"

namespace oracle {

CutSets cutSetsOf(const Model& model) {
  const Plant plant(model);
  CutSets cutSets;
  for (Set items = 0; items < only(plant.items.size()); ++items) {
    Set failed = 0;
    std::set<std::string> ids;
    for (std::size_t item = 0; item < plant.items.size(); ++item) {
      if (!has(items, item)) continue;
      failed |= plant.items[item].units;
      ids.insert(plant.items[item].id);
    }
    const auto isWithin = [&](const auto& smaller) { return std::ranges::includes(ids, smaller); };
    if ((plant.outlook(failed, plant.transfers).unservedLoads & plant.loadsInQuestion) != 0 &&
        std::ranges::none_of(cutSets, isWithin))
      cutSets.insert(ids);
  }
  return cutSets;
}

}  // namespace oracle
