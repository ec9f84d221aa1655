#include "gui/drawing/paper/paint_shapes.h"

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

/// A mirror is whatever its original is.
bool isAmong(const Shape& shape, const std::set<NodeId>& marked) {
  return marked.contains(shape.id) || (shape.original && marked.contains(*shape.original));
}

void paintPill(const Brush& brush, const std::string& text, Point at, Align align, Colour colour) {
  const TextStyle style{.size = 9, .colour = colour, .bold = true, .align = Align::Centre, .maxWidth = 84};
  const double width = measureText(text, style).width + 10;
  const double x = align == Align::Left ? at.x : align == Align::Right ? at.x - width : at.x - width / 2;
  const Rect pill{x, at.y - 7, width, 14};
  fillBox(brush.cairo, pill, brush.theme.paper, 7);
  strokeBox(brush.cairo, pill, colour, 0.8, 7);
  drawTextMidway(brush.cairo, text, pill.centre(), style);
}

Colour colourOf(const Tag& tag, const Theme& theme) {
  constexpr std::size_t magenta = 3;
  if (tag.kind == Tag::Kind::Cause) return theme.series[magenta];
  return tag.kind == Tag::Kind::Autonomy ? theme.good : theme.ink;
}

/// At the corners, which wires leave free: first those at the top.
void paintTags(const Shape& shape, const Brush& brush) {
  const Rect& box = shape.box;
  for (int place = 0; place < std::ssize(shape.tags); ++place) {
    const Tag& tag = shape.tags[place];
    const bool isRight = place % 2 == 0;
    const int row = place / 2;
    const Point at{isRight ? box.right() + 5 : box.x - 5, row == 0 ? box.y - 2 : box.bottom() + 3 + 15 * (row - 1)};
    paintPill(brush, tag.text, at, isRight ? Align::Right : Align::Left, colourOf(tag, brush.theme));
  }
  if (shape.loose) {
    const Point at{box.centre().x, box.bottom() + (shape.tags.size() > 2 ? 18 : 6)};
    paintPill(brush, tr("not connected"), at, Align::Centre, brush.theme.warning);
  }
}

/// Paints the name with its foot at `bottom`, and gives its top.
double paintName(const Shape& shape, const Brush& brush, double bottom, Colour ink) {
  constexpr double tallest = 34;
  const double width = shape.box.width - (shape.isSubDiagram ? 14 : 8);
  TextStyle style{.size = 12.5, .colour = ink, .bold = true, .align = Align::Centre};
  style = shrunkToWidth(shape.name, style, width, 10.5);
  style = shrunkToHeight(shape.name, style, tallest, 8);
  const double top = bottom - measureText(shape.name, style).height;
  drawText(brush.cairo, shape.name, {shape.box.centre().x, top}, style);
  return top;
}

void paintFace(const Shape& shape, const Brush& brush, Colour ink) {
  const Rect& box = shape.box;
  const bool showsData = brush.marks.blockData && !shape.data.empty();
  const double inset = shape.isSubDiagram ? 2 : 0;
  double foot = box.bottom() - (showsData ? 18 : 8) - inset;
  if (brush.detail == Detail::Words) {
    if (showsData) {
      const Colour colour = brush.marks.shade.empty() ? brush.theme.softInk : blend(brush.theme.softInk, ink, 0.5);
      const TextStyle style =
          shrunkToWidth(shape.data, {10, colour, false, Align::Centre}, box.width - 7 - 3 * inset, 7);
      drawText(brush.cairo, shape.data, {box.centre().x, foot + 7 - style.size * 0.7}, style);
    }
    foot = paintName(shape, brush, foot + 1, ink);
  } else {
    foot = box.bottom();
  }
  const double size = std::min(brush.detail == Detail::Words ? 36.0 : 56.0, foot - box.y - 4);
  const Point centre{box.centre().x, (box.y + foot) / 2 + 1.5};
  paintSymbol(brush.cairo, shape.symbol, Rect::around(centre, size, size), ink);
}

void paintBlock(const Shape& shape, const Brush& brush) {
  cairo_t* cairo = brush.cairo;
  const Colour ink = isAmong(shape, brush.marks.failed) ? brush.theme.softInk : brush.theme.ink;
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
  if (shape.isSubDiagram) strokeBox(cairo, shape.box.grown(-3), ink, 0.7, cornerRadius - 2);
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
    fillDisc(cairo, contact, 2.8, ink);
    fillDisc(cairo, contact, 1.6, brush.theme.paper);
    if (branch > 0 && branch + 1 < group.branches.size()) fillDisc(cairo, {left, level}, 3, ink);
  }
  if (count > 1) fillDisc(cairo, {left, y}, 3, ink);
  fillDisc(cairo, pivot, 2.4, ink);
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
  drawText(cairo, group.data, {group.box.x + 10, group.box.y + 7},
           shrunkToWidth(group.data, {11, theme.softInk}, width, 9));
  drawText(cairo, group.name, {group.box.centre().x, group.box.bottom() - 24},
           shrunkToWidth(group.name, {12, theme.ink, true, Align::Centre}, width, 8));
}

void paintRound(const Shape& shape, const Brush& brush) {
  cairo_t* cairo = brush.cairo;
  const Theme& theme = brush.theme;
  const Point centre = shape.box.centre();
  const double radius = shape.box.width / 2;
  const bool isDeadLoad = shape.id == outId && brush.marks.live && !brush.marks.live->contains(outId);
  const bool isHollow = shape.id == inId || isDeadLoad || !shape.isPoint();
  const double outer = radius + (shape.kind == ShapeKind::Terminal ? 0.7 : 0);
  if (!shape.liesBetweenForks) fillDisc(cairo, centre, outer, isDeadLoad ? theme.bad : theme.ink);
  if (isHollow) fillDisc(cairo, centre, radius - outlineWidth, theme.block);
  if (brush.detail != Detail::Words) return;
  if (!shape.isPoint()) {
    const TextStyle style = shrunkToWidth(shape.data, {13, theme.ink, true, Align::Centre}, 2 * radius - 6, 6);
    drawTextMidway(cairo, shape.data, centre, style);
  }
  if (shape.kind == ShapeKind::Terminal) {
    drawText(cairo, shape.name, centre + Point{0, radius + 5}, {11, theme.softInk, false, Align::Centre, 80});
  }
}

void paintMarks(const Shape& shape, const Brush& brush) {
  cairo_t* cairo = brush.cairo;
  const Theme& theme = brush.theme;
  const bool isRound = shape.kind == ShapeKind::Terminal || shape.kind == ShapeKind::Junction;
  const Rect box = shape.isPoint() ? shape.box.grown(3) : shape.box;
  const double radius = isRound ? box.width : cornerRadius;
  if (isAmong(shape, brush.marks.failed)) {
    const Rect cross = shape.kind == ShapeKind::Block ? Rect::around({box.centre().x, box.y + 24}, 44, 34)
                                                      : box.grown(isRound ? 0 : -8);
    strokeBox(cairo, box, theme.bad, 2, radius);
    strokeLine(cairo, {cross.x, cross.y}, {cross.right(), cross.bottom()}, theme.bad.faded(0.85), 2.5);
    strokeLine(cairo, {cross.x, cross.bottom()}, {cross.right(), cross.y}, theme.bad.faded(0.85), 2.5);
  }
  if (isAmong(shape, brush.marks.highlighted)) {
    const SavedState saved(cairo);
    strokeBox(cairo, box.grown(4), theme.accent.faded(0.2), 7, radius + 4);
    setDashes(cairo, 6, 4);
    strokeBox(cairo, box.grown(6), theme.accent, 1.6, radius + 6);
  }
  if (brush.marks.selected.contains(shape.id)) strokeBox(cairo, box, theme.accent, 2.8, radius);
  if (brush.marks.flagged.contains(shape.id)) {
    const Point at =
        isRound ? Point{box.x - 4, box.y - 8} : Point{box.x + 12, box.y + (shape.kind == ShapeKind::Group ? -2 : 16)};
    fillDisc(cairo, at, 7.5, theme.warning);
    strokeLine(cairo, at + Point{0, -4}, at + Point{0, 0.8}, theme.paper, 1.9);
    fillDisc(cairo, at + Point{0, 4}, 1.1, theme.paper);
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

}  // namespace rbd::paper
