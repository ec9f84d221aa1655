#pragma once

#include <memory>
#include <string_view>

#include "gui/drawing/pen.h"

namespace rbd {

class LogoPicture {
 public:
  /// It is blank unless these are the bytes of a PNG file.
  explicit LogoPicture(std::string_view png);

  /// Its width over its height, or 0 if it is blank.
  double aspect() const;
  /// As large as fits, in the middle of the box.
  void paint(cairo_t* cairo, const Rect& box) const;

 private:
  std::shared_ptr<cairo_surface_t> surface_;
  Extent pixels_;
};

}  // namespace rbd
