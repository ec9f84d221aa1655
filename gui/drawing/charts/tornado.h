#pragma once

#include <string>
#include <vector>

#include "gui/drawing/charts/axis.h"
#include "gui/drawing/charts/strip.h"

namespace rbd {

/// How far a figure moves to each side as one input after another does.
struct Tornado {
  struct Swing {
    std::string label;
    Interval range;
  };

  double centre = 0;
  Plotted plotted = Plotted::Number;
  std::vector<Swing> swings;
};

/// A row for each swing, on a logarithmic scale.
Strips tornadoStrips(const Tornado& tornado, double width, const Theme& theme);

}  // namespace rbd
