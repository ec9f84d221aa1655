#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "gui/drawing/number_runs.h"
#include "gui/drawing/pen.h"

namespace rbd {

/// Of its widest number or word. A word longer than any of a language may be broken, and counts as no wider.
inline double unbreakableWidthOf(std::string_view text, const TextStyle& style) {
  const double longestWord = 8 * style.size;
  double width = 0;
  for (const std::string_view number : numberRunsIn(text)) width = std::max(width, measureText(number, style).width);
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(' ', start), text.size());
    width = std::max(width, std::min(longestWord, measureText(text.substr(start, end - start), style).width));
    start = end + 1;
  }
  return width;
}

}  // namespace rbd
