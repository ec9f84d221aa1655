#pragma once

#include <functional>
#include <string>

#include "gui/drawing/pen.h"

namespace rbd {

/// As 0xRRGGBB.
unsigned rgbOf(Colour colour);

using Painting = std::function<void(cairo_t*)>;

// The bytes of a file that shows a painting, whose size is in points. Each throws a Refusal with cairo's reason.

/// On white.
std::string svgOf(Extent size, const Painting& paint);
/// On white, with so many pixels to a point.
std::string pngOf(Extent size, double scale, const Painting& paint);

/// The painting ends each page itself.
std::string pdfOf(Extent size, const Painting& paint);

}  // namespace rbd
