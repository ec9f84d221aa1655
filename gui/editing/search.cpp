#include "gui/editing/search.h"

#include <sstream>

#include "fileformat/text.h"
#include "graph/lookup.h"

namespace rbd {

bool matches(std::string_view text, std::string_view query) {
  const std::string haystack = folded(text);
  std::istringstream words(folded(query));
  for (std::string word; words >> word;) {
    if (haystack.find(word) == std::string::npos) return false;
  }
  return true;
}

std::vector<Found> findNodes(const Project& project, std::string_view query) {
  std::vector<Found> found;
  for (const Diagram& diagram : project.diagrams) {
    forEachNode(diagram, [&](const Node& node) {
      if (matches(node.name + " " + node.id.text() + " " + node.type + " " + node.note, query))
        found.push_back({diagram.id, node.id});
    });
  }
  return found;
}

}  // namespace rbd
