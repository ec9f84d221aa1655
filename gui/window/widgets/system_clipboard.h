#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "gui/drawing/pen.h"

namespace rbd {

struct Passage;

/// How to get the plain text, where a spreadsheet prefers the formatted table.
std::string pastingHint();

// These throw a Refusal if the clipboard doesn't take it.
void copyText(std::string_view text);
/// The text, and beside it the passage's formatted tables for a word processor.
void copyTable(std::string_view text, const Passage& shown);
/// That area of what `paint` draws, on light paper.
void copyPicture(const Rect& area, const std::function<void(cairo_t*)>& paint);

std::string clipboardText();

}  // namespace rbd
