#pragma once

#include <vector>

#include "gui/editing/session.h"

namespace rbd {

/// What the results panel lists under Kg, the most useful first.
struct PanelFigures {
  std::vector<Figure> leading;
  /// One click away.
  std::vector<Figure> further;
  /// They are for the whole as it is designed, so there are none for a load or in a what-if.
  std::vector<Requirement> requirements;
  /// All that these need, with Kg.
  std::vector<Figure> toSolve;
};

PanelFigures panelFiguresOf(const Session& session);

}  // namespace rbd
