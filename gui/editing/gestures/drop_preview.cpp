#include "gui/editing/gestures/drop_preview.h"

#include <algorithm>

#include "graph/lookup.h"
#include "gui/drawing/symbols.h"

namespace rbd {
namespace {

void dash(cairo_t* cairo) {
  constexpr double pattern[] = {6, 4};
  cairo_set_dash(cairo, pattern, 2, 0);
}

void paintGhost(cairo_t* cairo, const Theme& theme, const Rect& box, const Node& part, Colour colour) {
  fillBox(cairo, box, theme.block.faded(0.93), 7);
  fillBox(cairo, box, colour.faded(0.1), 7);
  strokeBox(cairo, box, colour, 2, 7);
  const double symbol = box.height * 0.45;
  const std::string_view type = part.as<Junction>() ? "junction"
                                : part.as<Load>()   ? "load"
                                                    : std::string_view(part.type);
  paintSymbol(cairo, type, Rect::around({box.centre().x, box.y + box.height * 0.36}, symbol, symbol), colour);
  drawText(
      cairo, labelOf(part), {box.centre().x, box.y + box.height * 0.64},
      {.size = box.height * 0.16, .colour = colour, .bold = true, .align = Align::Centre, .maxWidth = box.width - 6});
}

}  // namespace

void paintDashedPath(cairo_t* cairo, const std::vector<Point>& points, Colour colour) {
  const SavedState saved(cairo);
  cairo_new_path(cairo);
  for (const Point& point : points) cairo_line_to(cairo, point.x, point.y);
  dash(cairo);
  setColour(cairo, colour);
  cairo_set_line_width(cairo, 2);
  cairo_stroke(cairo);
}

void paintDropPreview(cairo_t* cairo, const Theme& theme, const DropTarget& target, const Node& part, Colour colour) {
  const bool inSeries =
      std::holds_alternative<OnWire>(target.placement) || std::holds_alternative<Beside>(target.placement);
  // In series it is drawn small, so that its neighbours still show.
  const double scale = inSeries ? 0.7 : 1;
  const Rect box = Rect::around(target.ghost, blockWidth * scale, blockHeight * scale);
  const double y = target.ghost.y;
  const Rect around = target.partner.united(box).grown(16);
  if (inSeries) strokeLine(cairo, {box.x - 14, y}, {box.right() + 14, y}, colour, 3);
  if (std::holds_alternative<InParallel>(target.placement)) {
    paintDashedPath(
        cairo, {{around.x, target.wireLevel}, {around.x, y}, {around.right(), y}, {around.right(), target.wireLevel}},
        colour);
    for (const double x : {around.x, around.right()})
      fillBox(cairo, Rect::around({x, target.wireLevel}, 8, 8), colour, 4);
  }
  if (std::holds_alternative<AsStandby>(target.placement)) {
    const SavedState saved(cairo);
    fillBox(cairo, around, colour.faded(0.06), 10);
    dash(cairo);
    strokeBox(cairo, around, colour, 2, 10);
  }
  paintGhost(cairo, theme, box, part, colour);
}

void paintNewWires(cairo_t* cairo, const Scene& scene, const Diagram& outcome, const NodeId& part, Point ghost,
                   Colour colour) {
  const Rect box = Rect::around(ghost, blockWidth, blockHeight);
  for (const Link& link : outcome.links) {
    const Shape* other = link.from == part ? scene.find(link.to) : link.to == part ? scene.find(link.from) : nullptr;
    if (!other) continue;
    if (link.bothWays) {
      const Point bus = other->box.centre();
      const Point edge{bus.x, bus.y < ghost.y ? other->box.bottom() : other->box.y};
      paintDashedPath(cairo, {edge, {bus.x, ghost.y}, ghost}, colour);
      continue;
    }
    // A source of its own: a wire from `in` would cross all that lies between.
    if (link.from == inId) continue;
    const bool isFed = link.to == part;
    const Point port = isFed ? other->outPort : other->inPort;
    const double x = port.x + (isFed ? gridStep : -gridStep);
    paintDashedPath(cairo, {port, {x, port.y}, {x, ghost.y}, {isFed ? box.x : box.right(), ghost.y}}, colour);
    fillDisc(cairo, {x, port.y}, 4, colour);
  }
}

void paintCaption(cairo_t* cairo, const Theme& theme, const std::string& text, Point at, double zoom, Colour colour) {
  const SavedState saved(cairo);
  cairo_translate(cairo, at.x, at.y);
  cairo_scale(cairo, 1 / zoom, 1 / zoom);
  Point least;
  Point most;
  cairo_clip_extents(cairo, &least.x, &least.y, &most.x, &most.y);
  const Rect room = Rect::between(least, most).grown(-4);
  const double widest = std::clamp(room.width - 18, 60.0, 360.0);
  const TextStyle style{
      .size = 12, .colour = theme.paper, .bold = true, .align = Align::Centre, .maxWidth = widest, .wraps = true};
  const Extent size = measureText(text, style);
  Rect pill{-size.width / 2 - 9, -size.height - 6, size.width + 18, size.height + 6};
  pill.x = std::max(room.x, std::min(pill.x, room.right() - pill.width));
  pill.y = std::max(room.y, std::min(pill.y, room.bottom() - pill.height));
  fillBox(cairo, pill, colour, 11);
  drawText(cairo, text, {pill.centre().x, pill.y + 3}, style);
}

void paintPort(cairo_t* cairo, const Theme& theme, Point at, double zoom) {
  const double size = 9 / zoom;
  fillBox(cairo, Rect::around(at, size, size), theme.paper, size);
  strokeBox(cairo, Rect::around(at, size, size), theme.accent, 1.5 / zoom, size);
}

}  // namespace rbd
