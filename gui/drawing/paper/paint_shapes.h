#pragma once

#include <algorithm>
#include <vector>

#include "gui/drawing/paper/paint_scene.h"

namespace rbd::paper {

inline constexpr double wireWidth = 1.5;

/// How much of a drawing is worth painting at its size on the screen.
enum class Detail { Specks, Outlines, Symbols, Words };

struct Brush {
  cairo_t* cairo;
  const Theme& theme;
  const Marks& marks;
  Detail detail;
  /// A pixel, in paper units.
  double pixel;

  double textSize(double usual) const { return std::max(usual, marks.smallestText); }
};

/// For its scope, the context's unit is a pixel, and its origin is at a place on the paper.
class PixelScale {
 public:
  PixelScale(const Brush& brush, Point origin) : saved_(brush.cairo) {
    cairo_translate(brush.cairo, origin.x, origin.y);
    cairo_scale(brush.cairo, brush.pixel, brush.pixel);
  }

 private:
  SavedState saved_;
};

/// The colour inside a block: its shade, if it has one.
Colour fillOf(const Shape& shape, const Brush& brush);

/// A group's frame and switch, without its blocks; any other shape whole, but for its tags.
void paintShape(const Shape& shape, const Brush& brush);

/// Where the loads are too small to read their Kg in them, puts it below each, as far as there is room.
void paintEnlargedKg(const std::vector<const Shape*>& shapes, const Brush& brush);

}  // namespace rbd::paper
