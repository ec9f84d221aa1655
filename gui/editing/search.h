#pragma once

#include <string_view>

#include "graph/project.h"

namespace rbd {

/// Whether each word of the query is in the text, whatever the letter case.
bool matches(std::string_view text, std::string_view query);

struct Found {
  DiagramId diagram;
  NodeId node;
};

/// By name, id, type or note, in all diagrams.
std::vector<Found> findNodes(const Project& project, std::string_view query);

}  // namespace rbd
