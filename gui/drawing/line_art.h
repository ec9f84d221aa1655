#pragma once

#include <string_view>
#include <vector>

#include "gui/drawing/pen.h"

namespace rbd {

/// A drawing in one colour, from as much of SVG as the icons use: paths, rectangles and circles in a square view box,
/// filled, or stroked with round ends and perhaps dashed.
class LineArt {
 public:
  /// Throws a Refusal for whatever else the text holds.
  explicit LineArt(std::string_view svg);

  void paint(cairo_t* cairo, const Rect& square, Colour ink) const;

 private:
  struct Mark {
    std::vector<cairo_path_data_t> outline;
    bool isFilled = false;
    /// Zero for no line.
    double lineWidth = 0;
    std::vector<double> dashes;
  };

  double side_ = 0;
  std::vector<Mark> marks_;
};

}  // namespace rbd
