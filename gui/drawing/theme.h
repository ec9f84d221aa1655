#pragma once

#include <array>

namespace rbd {

struct Colour {
  double red = 0;
  double green = 0;
  double blue = 0;
  double alpha = 1;

  static constexpr Colour hex(unsigned rgb) {
    return {((rgb >> 16) & 255) / 255.0, ((rgb >> 8) & 255) / 255.0, (rgb & 255) / 255.0};
  }
  constexpr Colour faded(double opacity) const { return {red, green, blue, alpha * opacity}; }
};

struct Theme {
  Colour panel;
  Colour paper;
  Colour block;
  Colour rule;
  Colour ink;
  Colour softInk;
  Colour accent;
  Colour good;
  Colour warning;
  Colour bad;
  /// A block with all of the downtime.
  Colour heat;
  std::array<Colour, 8> series;
};

const Theme& lightTheme();
const Theme& darkTheme();

}  // namespace rbd
