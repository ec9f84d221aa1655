#pragma once

#include <string_view>

#include "gui/drawing/pen.h"

namespace rbd {

/// Draws icons/parts/TYPE.svg in one colour, as large as fits the box. An unknown type is a plain box.
void paintSymbol(cairo_t* cairo, std::string_view type, const Rect& box, Colour ink);

/// The same for icons/actions/NAME.svg.
void paintActionIcon(cairo_t* cairo, std::string_view name, const Rect& box, Colour ink);

}  // namespace rbd
