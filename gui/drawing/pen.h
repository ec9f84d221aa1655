#pragma once

#include <cairo.h>

#include <string_view>

#include "gui/drawing/geometry.h"
#include "gui/drawing/theme.h"

// The few strokes that every picture is made of.
namespace rbd {

enum class Align { Left, Centre, Right };

struct TextStyle {
  /// The em, in the context's units.
  double size = 13;
  Colour colour;
  bool bold = false;
  Align align = Align::Left;
  /// If above 0, longer text wraps, or else keeps to one line with an ellipsis in its middle.
  double maxWidth = 0;
  bool wraps = false;
  /// If above 0, text that wraps ends in an ellipsis at this height.
  double maxHeight = 0;
};

struct Extent {
  double width = 0;
  double height = 0;
};

/// Plain text, never markup. `at` is the top of the first line, at its left, centre or right.
Extent drawText(cairo_t* cairo, std::string_view text, Point at, const TextStyle& style);
/// The same, with `at` halfway down the text.
void drawTextMidway(cairo_t* cairo, std::string_view text, Point at, const TextStyle& style);
Extent measureText(std::string_view text, const TextStyle& style);

// Both give the style at the largest size, down to `smallest`, at which the text fits. Past that it is cut short.
TextStyle shrunkToWidth(std::string_view text, TextStyle style, double width, double smallest);
/// Wraps at the style's `maxWidth`, and within a word only at the smallest size.
TextStyle shrunkToHeight(std::string_view text, TextStyle style, double height, double smallest);

void setColour(cairo_t* cairo, Colour colour);
void fillBox(cairo_t* cairo, const Rect& box, Colour colour, double radius = 0);
void strokeBox(cairo_t* cairo, const Rect& box, Colour colour, double lineWidth = 1, double radius = 0);
void strokeLine(cairo_t* cairo, Point from, Point to, Colour colour, double lineWidth = 1);
void fillDisc(cairo_t* cairo, Point centre, double radius, Colour colour);
/// Centred on `at`, and twice `size` long.
void fillArrowHead(cairo_t* cairo, Point at, Point direction, Colour colour, double size);
/// For the strokes that follow.
void setDashes(cairo_t* cairo, double on, double off);

/// Restores the context's state at the end of a scope.
class SavedState {
 public:
  explicit SavedState(cairo_t* cairo) : cairo_(cairo) { cairo_save(cairo_); }
  ~SavedState() { cairo_restore(cairo_); }
  SavedState(const SavedState&) = delete;
  SavedState& operator=(const SavedState&) = delete;

 private:
  cairo_t* cairo_;
};

}  // namespace rbd
