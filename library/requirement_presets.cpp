#include "library/requirement_presets.h"

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {

Requirement ninesRequirement(int nines) {
  if (nines < 1 || nines > 15) throw Refusal(tr("A target has from 1 to 15 nines."));
  return {Figure::Kg, Bound::AtLeast, parseNumber("0." + std::string(nines, '9'))};
}

std::vector<RequirementPreset> requirementPresets() {
  std::vector<RequirementPreset> presets{{tr("Security system"),
                                          tr("Kg of at least 0.9: less is a serious threat to a security system."),
                                          {ninesRequirement(1)}}};
  for (int nines = 3; nines <= 9; ++nines) {
    const Requirement target = ninesRequirement(nines);
    presets.push_back({trCount("{} nine", "{} nines", nines),
                       tr("{}: at most {} of downtime a year.", requirementText(target),
                          hoursText((1 - target.amount) * hoursPerYear)),
                       {target}});
  }
  presets.push_back({tr("OST 45.183-2001"),
                     tr("A telecom supply with a battery: Tm of at least a million hours, and Tn of at most 0.5 h."),
                     {{Figure::MeanUp, Bound::AtLeast, 1e6, TimeUnit::Hour},
                      {Figure::MeanDown, Bound::AtMost, 0.5, TimeUnit::Hour}}});
  return presets;
}

}  // namespace rbd
