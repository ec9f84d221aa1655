#pragma once

#include <functional>

#include "gui/drawing/pen.h"

namespace rbd {

// These throw a Refusal if the clipboard doesn't take it.
void copyText(std::string_view text);
/// That area of what `paint` draws, on light paper.
void copyPicture(const Rect& area, const std::function<void(cairo_t*)>& paint);

std::string clipboardText();

}  // namespace rbd
