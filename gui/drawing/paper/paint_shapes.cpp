#include "gui/drawing/paper/paint_shapes.h"

#include <numbers>
#include <utility>

#include "graph/words.h"
#include "gui/drawing/paper/shapes.h"
#include "gui/drawing/symbols.h"

namespace rbd::paper {
namespace {

constexpr double cornerRadius = 6;
constexpr double outlineWidth = 1.2;

Colour blend(Colour from, Colour to, double share) {
  return {std::lerp(from.red, to.red, share), std::lerp(from.green, to.green, share),
          std::lerp(from.blue, to.blue, share)};
}

/// The style at the largest size, down to `smallest`, at which the text takes one line.
TextStyle shrunk(const std::string& text, TextStyle style, double width, double smallest) {
  const double natural = measureText(text, style).width;
  if (natural > width) style.size = std::max(smallest, std::floor(2 * style.size * width / natural) / 2);
  style.maxWidth = width + 1;
  return style;
}

void paintPill(const Brush& brush, const std::string& text, Point at, Align align, Colour colour) {
  const TextStyle style{.size = 9, .colour = colour, .bold = true, .align = Align::Centre, .maxWidth = 84};
  const double width = measureText(text, style).width + 10;
  const double x = align == Align::Left ? at.x : align == Align::Right ? at.x - width : at.x - width / 2;
  const Rect pill{x, at.y - 7, width, 14};
  fillBox(brush.cairo, pill, brush.theme.paper, 7);
  strokeBox(brush.cairo, pill, colour, 0.8, 7);
  drawText(brush.cairo, text, {pill.centre().x, at.y - measureText(text, style).height / 2}, style);
}

/// At the corners, which wires leave free: first those at the top.
void paintTags(const Shape& shape, const Brush& brush) {
  int place = 0;
  const auto paint = [&](const std::string& text, Colour colour) {
    const bool isRight = place % 2 == 0;
    const int row = place / 2;
    const Point at{isRight ? shape.box.right() + 5 : shape.box.x - 5,
                   row == 0 ? shape.box.y - 2 : shape.box.bottom() + 3 + 15 * (row - 1)};
    paintPill(brush, text, at, isRight ? Align::Right : Align::Left, colour);
    ++place;
  };
  for (const Tag& tag : shape.tags) {
    const Theme& theme = brush.theme;
    paint(tag.text, tag.kind == Tag::Kind::Cause      ? theme.series[3]
                    : tag.kind == Tag::Kind::Autonomy ? theme.good
                                                      : theme.ink);
  }
  if (shape.loose) {
    paintPill(brush, tr("not connected"), {shape.box.centre().x, shape.box.bottom() + (place > 2 ? 18 : 6)},
              Align::Centre, brush.theme.warning);
  }
}

void paintSubDiagramGlyph(cairo_t* cairo, Point centre, Colour ink, Colour fill) {
  strokeLine(cairo, centre + Point{-19, 0}, centre + Point{19, 0}, ink, outlineWidth);
  const Rect loop = Rect::around(centre, 24, 15);
  fillBox(cairo, loop, fill);
  strokeBox(cairo, loop, ink, outlineWidth);
  for (const double y : {loop.y, loop.bottom()}) {
    fillBox(cairo, Rect::around({centre.x, y}, 13, 9), fill, 1.5);
    strokeBox(cairo, Rect::around({centre.x, y}, 13, 9), ink, outlineWidth, 1.5);
  }
}

void paintStatesGlyph(cairo_t* cairo, Point centre, Colour ink) {
  for (const double side : {-1.0, 1.0}) {
    strokeBox(cairo, Rect::around(centre + Point{13 * side, 0}, 13, 13), ink, outlineWidth, 7);
    const Point end = centre + Point{7 * side, -7 * side};
    cairo_move_to(cairo, centre.x - 9 * side, centre.y - 5.5 * side);
    cairo_curve_to(cairo, centre.x - 4 * side, centre.y - 11 * side, centre.x + 3 * side, centre.y - 11 * side, end.x,
                   end.y);
    cairo_stroke(cairo);
    paintArrowHead(cairo, end, {0.75 * side, 0.66 * side}, ink, 2.6);
  }
}

/// Paints the name with its foot at `bottom`, and gives its top.
double paintName(const Shape& shape, const Brush& brush, double bottom, Colour ink) {
  const double width = shape.box.width - (shape.content == Content::SubDiagram ? 14 : 8);
  const TextStyle full{.size = 12.5, .colour = ink, .bold = true, .align = Align::Centre};
  TextStyle style = shrunk(shape.name, full, width, 10.5);
  TextStyle unbounded = style;
  unbounded.maxWidth = 0;
  std::string text = shape.name;
  if (measureText(text, unbounded).width > style.maxWidth || text.find('\n') != std::string::npos) {
    const bool isOneWord = text.find_first_of(" -/\n") == std::string::npos;
    style = isOneWord ? shrunk(text, full, width, 8.5) : style;
    style.wraps = true;
    constexpr double tallest = 34;
    while (style.size > 8 && measureText(text, style).height > tallest) style.size -= 0.5;
    while (measureText(text, style).height > tallest) {
      std::size_t cut = std::min<std::size_t>(text.size() * 7 / 8 - 3, 120);
      while (cut > 0 && (static_cast<unsigned char>(text[cut]) & 0xc0) == 0x80) --cut;
      text = text.substr(0, cut) + "…";
      if (cut == 0) break;
    }
  }
  const double top = bottom - measureText(text, style).height;
  drawText(brush.cairo, text, {shape.box.centre().x, top}, style);
  return top;
}

void paintFace(const Shape& shape, const Brush& brush, Colour ink) {
  const Rect& box = shape.box;
  const bool showsData = brush.marks.blockData && !shape.data.empty();
  const double inset = shape.content == Content::SubDiagram ? 2 : 0;
  double foot = box.bottom() - (showsData ? 18 : 8) - inset;
  if (brush.detail == Detail::Words) {
    if (showsData) {
      const Colour colour = brush.marks.shade.empty() ? brush.theme.softInk : blend(brush.theme.softInk, ink, 0.5);
      const TextStyle style = shrunk(shape.data, {10, colour, false, Align::Centre}, box.width - 7 - 3 * inset, 7);
      drawText(brush.cairo, shape.data, {box.centre().x, foot + 7 - style.size * 0.7}, style);
    }
    foot = paintName(shape, brush, foot + 1, ink);
  } else {
    foot = box.bottom();
  }
  const double size = std::min(brush.detail == Detail::Words ? 36.0 : 56.0, foot - box.y - 4);
  const Point centre{box.centre().x, (box.y + foot) / 2 + 1.5};
  if (shape.symbol.empty() && shape.content == Content::SubDiagram) {
    paintSubDiagramGlyph(brush.cairo, centre, ink, fillOf(shape, brush));
  } else if (shape.symbol.empty() && shape.content == Content::States) {
    paintStatesGlyph(brush.cairo, centre, ink);
  } else {
    paintSymbol(brush.cairo, shape.symbol, Rect::around(centre, size, size), ink);
  }
}

void paintBlock(const Shape& shape, const Brush& brush) {
  cairo_t* cairo = brush.cairo;
  const Colour ink = hasFailed(shape, brush.marks) ? brush.theme.softInk : brush.theme.ink;
  if (std::ranges::count(shape.tags, Tag::Kind::Count, &Tag::kind) > 0) {
    const Rect behind{shape.box.x + 4, shape.box.y + 4, shape.box.width, shape.box.height};
    strokeBox(cairo, behind, brush.theme.softInk, 1, cornerRadius);
  }
  fillBox(cairo, shape.box, fillOf(shape, brush), cornerRadius);
  {
    const SavedState saved(cairo);
    if (shape.original) setDashes(cairo, 7, 3);
    strokeBox(cairo, shape.box, shape.loose ? brush.theme.warning : ink, outlineWidth, cornerRadius);
  }
  if (shape.content == Content::SubDiagram) strokeBox(cairo, shape.box.grown(-3), ink, 0.7, cornerRadius - 2);
  paintFace(shape, brush, ink);
}

/// The branches end at contacts. Those that run are closed, and the blade rests on the last of them.
void paintChangeover(const Shape& group, const Brush& brush) {
  cairo_t* cairo = brush.cairo;
  const Colour ink = brush.theme.ink;
  const double y = group.inPort.y;
  const double left = group.box.x + groupInlet;
  const double right = group.box.right() - groupOutlet;
  const Point pivot{right + 22, y};
  const auto wire = [&](Point from, Point to) { strokeLine(cairo, from, to, ink, wireWidth); };
  wire(group.inPort, {left, y});
  wire(pivot, group.outPort);
  if (group.branches.empty()) return;
  wire({left, y + group.branches.front()}, {left, y + group.branches.back()});
  const double count = static_cast<double>(group.branches.size());
  const double pitch = std::min(count > 2 ? 16.0 : 26.0, 48 / count + 2);
  const double trackStep = std::min(4.0, 16 / count);
  for (std::size_t branch = 0; branch < group.branches.size(); ++branch) {
    const double level = y + group.branches[branch];
    const double fromMiddle = static_cast<double>(branch) - (count - 1) / 2;
    const double track = right - 8 + trackStep * std::ceil(std::abs(fromMiddle));
    const Point contact{right + 5, y + pitch * fromMiddle};
    wire({left, level}, {track, level});
    wire({track, level}, {track, contact.y});
    wire({track, contact.y}, contact);
    if (std::cmp_less(branch, group.running)) wire(contact, pivot);
    paintDisc(cairo, contact, 2.8, ink);
    paintDisc(cairo, contact, 1.6, brush.theme.paper);
    if (branch > 0 && branch + 1 < group.branches.size()) paintDisc(cairo, {left, level}, 3, ink);
  }
  if (count > 1) paintDisc(cairo, {left, y}, 3, ink);
  paintDisc(cairo, pivot, 2.4, ink);
}

void paintGroup(const Shape& group, const Brush& brush) {
  cairo_t* cairo = brush.cairo;
  const Theme& theme = brush.theme;
  fillBox(cairo, group.box, fillOf(group, brush), 8);
  {
    const SavedState saved(cairo);
    setDashes(cairo, 5, 4);
    strokeBox(cairo, group.box, group.loose ? theme.warning : theme.softInk, 1, 8);
  }
  paintChangeover(group, brush);
  if (brush.detail != Detail::Words) return;
  const double width = group.box.width - 20;
  drawText(cairo, group.data, {group.box.x + 10, group.box.y + 7}, shrunk(group.data, {11, theme.softInk}, width, 9));
  drawText(cairo, group.name, {group.box.centre().x, group.box.bottom() - 24},
           shrunk(group.name, {12, theme.ink, true, Align::Centre}, width, 8));
}

void paintRound(const Shape& shape, const Brush& brush) {
  cairo_t* cairo = brush.cairo;
  const Theme& theme = brush.theme;
  const Point centre = shape.box.centre();
  const double radius = shape.box.width / 2;
  const bool isDeadLoad = shape.id == outId && brush.marks.live && !brush.marks.live->contains(outId);
  paintDisc(cairo, centre, radius + (shape.kind == ShapeKind::Terminal ? 0.7 : 0), isDeadLoad ? theme.bad : theme.ink);
  if (shape.id == inId || isDeadLoad || !shape.isPoint()) paintDisc(cairo, centre, radius - outlineWidth, theme.block);
  if (brush.detail != Detail::Words) return;
  if (!shape.isPoint()) {
    const TextStyle style = shrunk(shape.data, {13, theme.ink, true, Align::Centre}, 2 * radius - 6, 6);
    drawText(cairo, shape.data, centre - Point{0, measureText(shape.data, style).height / 2}, style);
  }
  if (shape.name.empty()) return;
  // A junction's name keeps clear of the wires that may leave it straight up and down.
  const bool isDot = shape.kind == ShapeKind::Junction && shape.isPoint();
  const TextStyle style{isDot ? 10.0 : 11.0, theme.softInk, false, isDot ? Align::Left : Align::Centre, 80};
  drawText(cairo, shape.name, centre + (isDot ? Point{4, -18} : Point{0, radius + 5}), style);
}

void paintMarks(const Shape& shape, const Brush& brush) {
  cairo_t* cairo = brush.cairo;
  const Theme& theme = brush.theme;
  const bool isRound = shape.kind == ShapeKind::Terminal || shape.kind == ShapeKind::Junction;
  const Rect box = shape.isPoint() ? shape.box.grown(3) : shape.box;
  const double radius = isRound ? box.width : cornerRadius;
  if (hasFailed(shape, brush.marks)) {
    const Rect cross = shape.kind == ShapeKind::Block ? Rect::around({box.centre().x, box.y + 24}, 44, 34)
                                                      : box.grown(isRound ? 0 : -8);
    strokeBox(cairo, box, theme.bad, 2, radius);
    strokeLine(cairo, {cross.x, cross.y}, {cross.right(), cross.bottom()}, theme.bad.faded(0.85), 2.5);
    strokeLine(cairo, {cross.x, cross.bottom()}, {cross.right(), cross.y}, theme.bad.faded(0.85), 2.5);
  }
  if (brush.marks.highlighted.contains(shape.id)) {
    const SavedState saved(cairo);
    strokeBox(cairo, box.grown(4), theme.accent.faded(0.2), 7, radius + 4);
    setDashes(cairo, 6, 4);
    strokeBox(cairo, box.grown(6), theme.accent, 1.6, radius + 6);
  }
  if (brush.marks.selected.contains(shape.id)) strokeBox(cairo, box, theme.accent, 2.8, radius);
  if (brush.marks.flagged.contains(shape.id)) {
    const Point at =
        isRound ? Point{box.x - 4, box.y - 8} : Point{box.x + 12, box.y + (shape.kind == ShapeKind::Group ? -2 : 16)};
    paintDisc(cairo, at, 7.5, theme.warning);
    strokeLine(cairo, at + Point{0, -4}, at + Point{0, 0.8}, theme.paper, 1.9);
    paintDisc(cairo, at + Point{0, 4}, 1.1, theme.paper);
  }
}

}  // namespace

Colour fillOf(const Shape& shape, const Brush& brush) {
  const Theme& theme = brush.theme;
  const Colour plain = shape.kind == ShapeKind::Group ? blend(theme.paper, theme.panel, 0.55) : theme.block;
  const auto share = brush.marks.shade.find(shape.original.value_or(shape.id));
  if (share == brush.marks.shade.end() || !(share->second > 0)) return plain;
  return blend(plain, theme.heat, std::sqrt(std::min(share->second, 1.0)));
}

bool hasFailed(const Shape& shape, const Marks& marks) {
  return marks.failed.contains(shape.id) || (shape.original && marks.failed.contains(*shape.original));
}

void paintShape(const Shape& shape, const Brush& brush) {
  if (shape.kind == ShapeKind::Block) {
    paintBlock(shape, brush);
  } else if (shape.kind == ShapeKind::Group) {
    paintGroup(shape, brush);
  } else {
    paintRound(shape, brush);
  }
  paintMarks(shape, brush);
  if (brush.detail == Detail::Words) paintTags(shape, brush);
}

void paintDisc(cairo_t* cairo, Point centre, double radius, Colour colour) {
  cairo_new_path(cairo);
  cairo_arc(cairo, centre.x, centre.y, radius, 0, 2 * std::numbers::pi);
  setColour(cairo, colour);
  cairo_fill(cairo);
}

void paintArrowHead(cairo_t* cairo, Point at, Point direction, Colour colour, double size) {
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

}  // namespace rbd::paper
