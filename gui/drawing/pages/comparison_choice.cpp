#include "gui/drawing/pages/comparison_choice.h"

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/names.h"
#include "gui/drawing/pages/comparison.h"
#include "gui/drawing/sub_diagrams.h"

namespace rbd {
namespace {

bool isAmong(const DiagramId& id, const std::vector<DiagramId>& diagrams) {
  return std::ranges::find(diagrams, id) != diagrams.end();
}

}  // namespace

void ComparisonChoice::choose(const Project& project, const std::vector<DiagramId>& diagrams) {
  chosen_ = diagrams;
  passedOver_.clear();
  if (diagrams.empty()) return;
  baseline_ = diagrams.front();
  passedOver_ = structuresOf(project);
  std::erase_if(passedOver_, [&](const DiagramId& id) { return isAmong(id, diagrams); });
}

std::vector<DiagramId> ComparisonChoice::compared(const Project& project) const {
  const std::vector<DiagramId> structures = structuresOf(project);
  std::vector<DiagramId> diagrams = chosen_;
  std::erase_if(diagrams, [&](const DiagramId& id) { return !hasBlocks(project, id); });
  std::ranges::copy_if(structures, std::back_inserter(diagrams),
                       [this](const DiagramId& id) { return !isAmong(id, chosen_) && !isAmong(id, passedOver_); });
  if (diagrams.size() < 2) diagrams = structures;
  if (const auto baseline = std::ranges::find(diagrams, baseline_); baseline != diagrams.end()) {
    std::rotate(diagrams.begin(), baseline, baseline + 1);
  }
  diagrams.resize(std::min(diagrams.size(), mostCompared));
  return diagrams;
}

std::string ComparisonChoice::leftOutText(const Project& project) const {
  const std::vector<DiagramId> shown = compared(project);
  std::vector<std::string> unchosen;
  std::vector<std::string> blank;
  for (const DiagramId& id : topDiagrams(project)) {
    if (isAmong(id, shown)) continue;
    // In quotes, since a variant's name has a comma.
    (hasBlocks(project, id) ? unchosen : blank).push_back(tr("“{}”", labelOf(*findDiagram(project, id))));
  }
  std::string text = unchosen.empty() ? "" : tr("Left out of this comparison: {}.", listText(unchosen));
  if (!blank.empty()) text += (text.empty() ? "" : " ") + tr("Left out for having no blocks: {}.", listText(blank));
  return text;
}

}  // namespace rbd
