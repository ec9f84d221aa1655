#pragma once

#include <functional>

#include "tests/oracle/model.h"

// Small random models with all that a whole site can state. Each is a function of its seed and its mix.
namespace oracle {

struct SiteMix {
  bool ratings = true;
  /// Groups, and blocks with `standby-for`.
  bool standby = true;
  /// Transfer times and ride-through.
  bool delays = false;
  /// Batteries and fuel.
  bool stores = false;
  bool work = false;
  bool tests = false;
  /// Crews, stops, sub-diagrams, mirrors, common causes and state models.
  bool theRest = true;
  bool otherLaws = false;
  /// Multiplies the rates of failure. At 1, a unit is down about a fifth of the time.
  double rarity = 1;
};

/// The first so many that have at most `mostUnits`, serve every load while all is sound, and are wanted. A third of
/// those with several loads ask for the figures of one. POWERRBD_FIRST_SEED moves a longer search on to other models.
std::vector<Model> randomWholeSites(unsigned count, const SiteMix& mix, std::size_t mostUnits,
                                    const std::function<bool(const Model&)>& isWanted = {});

/// No group or diagram is mere wire. While all is sound, every load is served and no block with `standby-for` is
/// wanted.
bool isSensible(const Model& model);

}  // namespace oracle
