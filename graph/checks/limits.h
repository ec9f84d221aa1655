#pragma once

#include <string>

#include "graph/checks.h"
#include "graph/words.h"

// What is said of a diagram that passes a limit, whether the reader of a file or the checks of a project find it.
namespace rbd::checks {

inline std::string tooManyItems(const std::string& diagram) {
  return tr("With its counts and sub-diagrams expanded, \"{}\" passes the limit of a million items.", diagram);
}

inline std::string tooManyNodesAndLinks(const std::string& diagram) {
  return tr("With its counts and sub-diagrams expanded, \"{}\" passes the limit of ten million nodes and links.",
            diagram);
}

inline std::string tooManyLevels(const std::string& block) {
  return tr("At \"{}\", sub-diagrams pass the limit of {} levels of nesting.", block, mostLevels);
}

}  // namespace rbd::checks
