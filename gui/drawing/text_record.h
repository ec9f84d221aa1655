#pragma once

#include <pango/pango.h>

#include <string>
#include <vector>

#include "gui/drawing/pen.h"

namespace rbd {

/// While it lives, the text that is drawn on a context is noted and not painted.
class TextRecord {
 public:
  /// In the device's units.
  struct Line {
    std::string text;
    /// On the baseline, at the side that `style.align` names.
    Point anchor;
    TextStyle style;
  };

  explicit TextRecord(cairo_t* cairo);
  ~TextRecord();
  TextRecord(const TextRecord&) = delete;
  TextRecord& operator=(const TextRecord&) = delete;

  /// Null if the context paints its text.
  static TextRecord* of(cairo_t* cairo);

  void add(PangoLayout* layout, Point origin, const TextStyle& style);
  const std::vector<Line>& lines() const { return lines_; }

 private:
  cairo_t* cairo_;
  std::vector<Line> lines_;
};

}  // namespace rbd
