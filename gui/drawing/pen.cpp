#include "gui/drawing/pen.h"

#include <pango/pangocairo.h>

#include <array>
#include <map>
#include <memory>
#include <numbers>
#include <tuple>

#include "gui/drawing/number_runs.h"
#include "gui/drawing/text_record.h"
#include "gui/platform/fonts.h"
#include "library/data_folder.h"

namespace rbd {
namespace {

constexpr double sizeStep = 0.5;

struct Unref {
  void operator()(void* object) const { g_object_unref(object); }
};
using Layout = std::unique_ptr<PangoLayout, Unref>;
using Context = std::unique_ptr<PangoContext, Unref>;

// Unhinted, so that text takes the same room at every zoom and on paper, and a shaped line can be kept.
Context contextOver(PangoFontMap* fonts) {
  if (fonts == nullptr) return nullptr;
  Context context(pango_font_map_create_context(fonts));
  g_object_unref(fonts);
  cairo_font_options_t* options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context.get(), options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(context.get(), FALSE);
  return context;
}

void keepNumbersWhole(PangoLayout* layout) {
  const std::string_view text = pango_layout_get_text(layout);
  PangoAttrList* attributes = pango_attr_list_new();
  for (const std::string_view run : numberRunsIn(text)) {
    PangoAttribute* unbroken = pango_attr_allow_breaks_new(FALSE);
    unbroken->start_index = static_cast<guint>(run.data() - text.data());
    unbroken->end_index = unbroken->start_index + static_cast<guint>(run.size());
    pango_attr_list_insert(attributes, unbroken);
  }
  pango_layout_set_attributes(layout, attributes);
  pango_attr_list_unref(attributes);
}

Layout shapeIn(PangoContext* context, std::string_view text, const TextStyle& style) {
  Layout layout(pango_layout_new(context));
  PangoFontDescription* font = pango_font_description_new();
  pango_font_description_set_family_static(font, "Noto Sans,DejaVu Sans,Sans");
  pango_font_description_set_absolute_size(font, style.size * PANGO_SCALE);
  pango_font_description_set_weight(font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description(layout.get(), font);
  pango_font_description_free(font);
  if (style.maxWidth > 0) {
    pango_layout_set_width(layout.get(), pango_units_from_double(style.maxWidth));
    pango_layout_set_wrap(layout.get(), PANGO_WRAP_WORD_CHAR);
  }
  std::string shown(text);
  if (style.maxWidth > 0 && (!style.wraps || style.maxHeight > 0)) {
    // Like names differ at their ends: "… #2", "… with bypass".
    pango_layout_set_ellipsize(layout.get(), style.wraps ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_MIDDLE);
    if (style.wraps) pango_layout_set_height(layout.get(), pango_units_from_double(style.maxHeight));
    // Pango shows a line of every paragraph, whatever the limit.
    std::ranges::replace_if(shown, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
  }
  if (style.align != Align::Left) {
    pango_layout_set_alignment(layout.get(), style.align == Align::Centre ? PANGO_ALIGN_CENTER : PANGO_ALIGN_RIGHT);
  }
  gchar* valid = g_utf8_make_valid(shown.data(), std::ssize(shown));
  pango_layout_set_text(layout.get(), valid, -1);
  g_free(valid);
  if (style.wraps) keepNumbersWhole(layout.get());
  return layout;
}

Layout shape(std::string_view text, const TextStyle& style) {
  thread_local const Context usual = contextOver(usualFonts(dataFolder() / "fonts"));
  Layout layout = shapeIn(usual.get(), text, style);
  if (pango_layout_get_unknown_glyphs_count(layout.get()) == 0) return layout;
  thread_local const Context wider = contextOver(widerFonts(dataFolder() / "fonts"));
  return wider ? shapeIn(wider.get(), text, style) : std::move(layout);
}

PangoLayout* shaped(std::string_view text, const TextStyle& style) {
  constexpr std::size_t mostKept = 8000;
  thread_local std::map<std::tuple<std::string, double, bool, Align, double, bool, double>, Layout> kept;
  if (kept.size() > mostKept) kept.clear();
  Layout& layout =
      kept[{std::string(text), style.size, style.bold, style.align, style.maxWidth, style.wraps, style.maxHeight}];
  if (!layout) layout = shape(text, style);
  return layout.get();
}

Rect extentOf(PangoLayout* layout) {
  PangoRectangle box;
  pango_layout_get_extents(layout, nullptr, &box);
  return {pango_units_to_double(box.x), 0, pango_units_to_double(box.width), pango_units_to_double(box.height)};
}

/// Whether some line starts at a place where a line of ordinary text could not.
bool breaksAWord(std::string_view text, const TextStyle& style) {
  PangoLayout* layout = shaped(text, style);
  if (pango_layout_is_wrapped(layout) == FALSE) return false;
  int count = 0;
  const PangoLogAttr* letters = pango_layout_get_log_attrs_readonly(layout, &count);
  const char* start = pango_layout_get_text(layout);
  for (int line = 1; line < pango_layout_get_line_count(layout); ++line) {
    const char* first = start + pango_layout_get_line_readonly(layout, line)->start_index;
    if (letters[g_utf8_pointer_to_offset(start, first)].is_line_break == 0) return true;
  }
  return false;
}

void traceBox(cairo_t* cairo, const Rect& box, double radius) {
  cairo_new_path(cairo);
  radius = std::min({radius, box.width / 2, box.height / 2});
  if (radius <= 0) {
    cairo_rectangle(cairo, box.x, box.y, box.width, box.height);
    return;
  }
  constexpr double quarter = std::numbers::pi / 2;
  cairo_arc(cairo, box.right() - radius, box.y + radius, radius, -quarter, 0);
  cairo_arc(cairo, box.right() - radius, box.bottom() - radius, radius, 0, quarter);
  cairo_arc(cairo, box.x + radius, box.bottom() - radius, radius, quarter, 2 * quarter);
  cairo_arc(cairo, box.x + radius, box.y + radius, radius, 2 * quarter, 3 * quarter);
  cairo_close_path(cairo);
}

}  // namespace

Extent drawText(cairo_t* cairo, std::string_view text, Point at, const TextStyle& style) {
  PangoLayout* layout = shaped(text, style);
  const Rect box = extentOf(layout);
  const double share = style.align == Align::Left ? 0 : style.align == Align::Centre ? 0.5 : 1;
  const Point origin{at.x - box.x - share * box.width, at.y};
  setColour(cairo, style.colour);
  cairo_move_to(cairo, origin.x, origin.y);
  if (TextRecord* record = TextRecord::of(cairo)) {
    record->add(layout, origin, style);
  } else {
    pango_cairo_show_layout(cairo, layout);
  }
  cairo_new_path(cairo);
  return {box.width, box.height};
}

void drawTextMidway(cairo_t* cairo, std::string_view text, Point at, const TextStyle& style) {
  drawText(cairo, text, {at.x, at.y - measureText(text, style).height / 2}, style);
}

Extent measureText(std::string_view text, const TextStyle& style) {
  const Rect box = extentOf(shaped(text, style));
  return {box.width, box.height};
}

TextStyle shrunkToWidth(std::string_view text, TextStyle style, double width, double smallest) {
  style.maxWidth = 0;
  style.size = std::max(style.size, smallest);
  const double natural = measureText(text, style).width;
  if (natural > width) style.size = std::max(smallest, std::floor(style.size * width / natural / sizeStep) * sizeStep);
  style.maxWidth = width + 1;
  return style;
}

TextStyle shrunkToHeight(std::string_view text, TextStyle style, double height, double smallest) {
  style.wraps = true;
  style.size = std::max(style.size, smallest);
  while (style.size > smallest && (measureText(text, style).height > height || breaksAWord(text, style))) {
    style.size = std::max(smallest, style.size - sizeStep);
  }
  if (measureText(text, style).height > height) style.maxHeight = height;
  return style;
}

void setColour(cairo_t* cairo, Colour colour) {
  cairo_set_source_rgba(cairo, colour.red, colour.green, colour.blue, colour.alpha);
}

void fillBox(cairo_t* cairo, const Rect& box, Colour colour, double radius) {
  traceBox(cairo, box, radius);
  setColour(cairo, colour);
  cairo_fill(cairo);
}

void strokeBox(cairo_t* cairo, const Rect& box, Colour colour, double lineWidth, double radius) {
  traceBox(cairo, box, radius);
  setColour(cairo, colour);
  cairo_set_line_width(cairo, lineWidth);
  cairo_stroke(cairo);
}

void strokeLine(cairo_t* cairo, Point from, Point to, Colour colour, double lineWidth) {
  cairo_move_to(cairo, from.x, from.y);
  cairo_line_to(cairo, to.x, to.y);
  setColour(cairo, colour);
  cairo_set_line_width(cairo, lineWidth);
  cairo_stroke(cairo);
}

void fillDisc(cairo_t* cairo, Point centre, double radius, Colour colour) {
  cairo_new_path(cairo);
  cairo_arc(cairo, centre.x, centre.y, radius, 0, 2 * std::numbers::pi);
  setColour(cairo, colour);
  cairo_fill(cairo);
}

void fillArrowHead(cairo_t* cairo, Point at, Point direction, Colour colour, double size) {
  const Point across = Point{-direction.y, direction.x} * (0.9 * size);
  const Point base = at - direction * size;
  cairo_new_path(cairo);
  for (const Point corner : {at + direction * size, base + across, base - across}) {
    cairo_line_to(cairo, corner.x, corner.y);
  }
  setColour(cairo, colour);
  cairo_fill(cairo);
}

void setDashes(cairo_t* cairo, double on, double off) {
  const std::array<double, 2> dashes{on, off};
  cairo_set_dash(cairo, dashes.data(), 2, 0);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_BUTT);
}

}  // namespace rbd
