#pragma once

#include <string>
#include <string_view>

#include "graph/progress.h"
#include "graph/project.h"

// Fault trees in the Open-PSA model exchange format. Both throw a Refusal for what the other side can't express.
namespace rbd {

/// A diagram for each top event, down when that event has occurred. Its nodes have no positions yet.
Project importFaultTree(std::string_view bytes, const std::string& fileName);

/// A fault tree whose top event has the probability of the diagram's long-run unavailability.
std::string faultTreeText(const Project& project, const DiagramId& diagram, const Progress& progress = {});

}  // namespace rbd
