#pragma once

#include <string>
#include <vector>

#include "graph/project.h"

namespace rbd {

struct RequirementPreset {
  std::string name;
  /// What it asks for and where that comes from, as a sentence.
  std::string description;
  std::vector<Requirement> requirements;
};

/// A security system, three to nine nines, and OST 45.183-2001.
std::vector<RequirementPreset> requirementPresets();

/// Kg of at least 0.99…9. Throws a Refusal unless there are from 1 to 15 nines.
Requirement ninesRequirement(int nines);

}  // namespace rbd
