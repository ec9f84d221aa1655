#pragma once

#include <cairo.h>
#include <gtest/gtest.h>

#include <functional>
#include <string>

namespace rbd {

/// Blue, green, red and opacity for each pixel of a square that starts transparent.
inline std::string pixelsOf(int side, const std::function<void(cairo_t*)>& paint) {
  cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, side, side);
  cairo_t* cairo = cairo_create(surface);
  paint(cairo);
  EXPECT_EQ(cairo_status(cairo), CAIRO_STATUS_SUCCESS);
  cairo_destroy(cairo);
  cairo_surface_flush(surface);
  std::string pixels(reinterpret_cast<const char*>(cairo_image_surface_get_data(surface)),
                     std::size_t{4} * side * side);
  cairo_surface_destroy(surface);
  return pixels;
}

}  // namespace rbd
