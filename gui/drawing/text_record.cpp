#include "gui/drawing/text_record.h"

#include <map>

namespace rbd {
namespace {

const cairo_user_data_key_t recordKey{};

/// In the order of reading, with an ellipsis for what was cut out.
std::string textOf(PangoLayout* layout, const PangoLayoutLine& line) {
  std::map<int, std::string> pieces;
  for (const GSList* run = line.runs; run != nullptr; run = run->next) {
    const PangoItem& item = *static_cast<const PangoGlyphItem*>(run->data)->item;
    const bool isCut = (item.analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS) != 0;
    pieces[item.offset] = isCut ? "…" : std::string(pango_layout_get_text(layout) + item.offset, item.length);
  }
  std::string text;
  for (const auto& [offset, piece] : pieces) text += piece;
  text.erase(text.find_last_not_of(' ') + 1);
  return text;
}

}  // namespace

TextRecord::TextRecord(cairo_t* cairo) : cairo_(cairo) { cairo_set_user_data(cairo_, &recordKey, this, nullptr); }
TextRecord::~TextRecord() { cairo_set_user_data(cairo_, &recordKey, nullptr, nullptr); }

TextRecord* TextRecord::of(cairo_t* cairo) { return static_cast<TextRecord*>(cairo_get_user_data(cairo, &recordKey)); }

void TextRecord::add(PangoLayout* layout, Point origin, const TextStyle& style) {
  Point em{style.size, 0};
  cairo_user_to_device_distance(cairo_, &em.x, &em.y);
  const TextStyle onDevice{.size = distance(em, {}), .colour = style.colour, .bold = style.bold, .align = style.align};
  const double share = style.align == Align::Left ? 0 : style.align == Align::Centre ? 0.5 : 1;
  PangoLayoutIter* lines = pango_layout_get_iter(layout);
  do {
    PangoRectangle box;
    pango_layout_iter_get_line_extents(lines, nullptr, &box);
    Point anchor = origin + Point{pango_units_to_double(box.x) + share * pango_units_to_double(box.width),
                                  pango_units_to_double(pango_layout_iter_get_baseline(lines))};
    cairo_user_to_device(cairo_, &anchor.x, &anchor.y);
    std::string text = textOf(layout, *pango_layout_iter_get_line_readonly(lines));
    if (!text.empty()) lines_.push_back({std::move(text), anchor, onDevice});
  } while (pango_layout_iter_next_line(lines) != FALSE);
  pango_layout_iter_free(lines);
}

}  // namespace rbd
