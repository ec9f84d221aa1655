#pragma once

#include "graph/edits/fragment.h"
#include "library/catalogue.h"

namespace rbd {

/// Something that can be put into a diagram.
struct PaletteItem {
  std::string category;
  std::string name;
  std::string symbol;
  /// "6.07 FPMH · 2 h".
  std::string rates;
  std::string source;
  std::string keywords;
  Fragment fragment;
};

/// The parts, then junctions and the state model, then the project's diagrams that `current` may hold.
std::vector<PaletteItem> paletteItems(const std::vector<Part>& parts, const Project& project, const DiagramId& current);

/// Those that match, with those whose name starts so first. All of them for an empty query.
std::vector<PaletteItem> itemsMatching(std::vector<PaletteItem> items, std::string_view query);

}  // namespace rbd
