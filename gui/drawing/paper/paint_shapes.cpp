#include "gui/drawing/paper/paint_shapes.h"

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "graph/words.h"
#include "gui/drawing/paper/shapes.h"
#include "gui/drawing/paper/tags.h"
#include "gui/drawing/symbols.h"

namespace rbd::paper {
namespace {

constexpr double cornerRadius = 6;
constexpr double outlineWidth = 1.2;
constexpr double twoDataLines = 26;
constexpr double smallestSymbol = 22;

Colour blend(Colour from, Colour to, double share) {
  return {std::lerp(from.red, to.red, share), std::lerp(from.green, to.green, share),
          std::lerp(from.blue, to.blue, share)};
}

/// A mirror is whatever its original is.
bool isAmong(const Shape& shape, const std::set<NodeId>& marked) {
  return marked.contains(shape.id) || (shape.original && marked.contains(*shape.original));
}

constexpr std::string_view dataSeparator = " · ";

/// Of data that has the separator.
std::array<std::string, 2> halvesOf(const std::string& data) {
  const std::size_t dot = data.find(dataSeparator);
  return {data.substr(0, dot), data.substr(dot + dataSeparator.size())};
}

bool dataBreaks(const Shape& shape, const Brush& brush, double width) {
  return shape.data.find(dataSeparator) != std::string::npos &&
         measureText(shape.data, {.size = brush.textSize(7)}).width > width;
}

/// Such as "400 kW · priority 2" at the foot of the room, on two lines if it must not shrink to one. Gives its top.
double paintData(const Shape& shape, const Brush& brush, const Rect& room, TextStyle style) {
  const double smallest = brush.textSize(7);
  const bool breaks = dataBreaks(shape, brush, room.width);
  const auto paintLine = [&](const std::string& text, double bottom) {
    const TextStyle fitted = shrunkToWidth(text, style, room.width, smallest);
    drawTextMidway(brush.cairo, text, {room.centre().x, bottom - 7}, fitted);
  };
  paintLine(breaks ? halvesOf(shape.data)[1] : shape.data, room.bottom());
  if (!breaks) return room.bottom() - 14;
  paintLine(halvesOf(shape.data)[0], room.bottom() - 12);
  return room.bottom() - twoDataLines;
}

TextStyle nameStyle(const Shape& shape, const Brush& brush, double width, Colour ink) {
  constexpr double tallest = 36;
  TextStyle style{.size = brush.textSize(12.5), .colour = ink, .bold = true, .align = Align::Centre};
  // Plain letters are narrower, and so keep a long word whole where the size can't give.
  if (brush.marks.smallestText > 10.5) style.bold = measureText(shape.name, style).width <= width;
  style = shrunkToWidth(shape.name, style, width, brush.textSize(10.5));
  return shrunkToHeight(shape.name, style, tallest, brush.textSize(8));
}

double symbolRoomBesideData(const Shape& shape, const Brush& brush) {
  constexpr double largest = 30;
  double widest = 0;
  for (const std::string& line : halvesOf(shape.data))
    widest = std::max(widest, measureText(line, {.size = brush.textSize(7)}).width);
  return std::min(largest, shape.box.width - (shape.isSubDiagram ? 10 : 6) - widest - 1);
}

/// A block so full of words that its symbol would be a speck above them has it beside its data, under the name.
void paintCrowdedFace(const Shape& shape, const Brush& brush, const TextStyle& name, TextStyle data) {
  constexpr double rowHeight = 32;
  const Rect inside = shape.box.grown(shape.isSubDiagram ? -5 : -3);
  const double rowTop = inside.bottom() - rowHeight;
  drawTextMidway(brush.cairo, shape.name, {inside.centre().x, (inside.y + rowTop) / 2 + 2}, name);
  const double size = symbolRoomBesideData(shape, brush);
  paintSymbol(brush.cairo, shape.symbol, Rect::around({inside.x + size / 2, rowTop + rowHeight / 2}, size, size),
              name.colour);
  const std::array<std::string, 2> lines = halvesOf(shape.data);
  data.size = brush.textSize(7);
  const double middle = (inside.x + size + inside.right()) / 2;
  drawTextMidway(brush.cairo, lines[0], {middle, rowTop + 10}, data);
  drawTextMidway(brush.cairo, lines[1], {middle, rowTop + 22}, data);
}

void paintFace(const Shape& shape, const Brush& brush, Colour ink) {
  const Rect& box = shape.box;
  const bool showsData = brush.marks.blockData && !shape.data.empty();
  const double inset = shape.isSubDiagram ? 2 : 0;
  double foot = box.bottom() - (showsData ? 18 : 8) - inset;
  if (brush.detail == Detail::Words) {
    const TextStyle style = nameStyle(shape, brush, box.width - (shape.isSubDiagram ? 14 : 8), ink);
    const double nameHeight = measureText(shape.name, style).height;
    if (showsData) {
      const Colour colour = brush.marks.shade.empty() ? brush.theme.softInk : blend(brush.theme.softInk, ink, 0.5);
      const Rect room = Rect::around({box.centre().x, foot + 7}, box.width - 7 - 3 * inset, 14);
      const TextStyle data{brush.textSize(10), colour, false, Align::Centre};
      const double roomAbove = room.bottom() - twoDataLines - nameHeight - box.y - 3;
      if (roomAbove < smallestSymbol && dataBreaks(shape, brush, room.width) &&
          symbolRoomBesideData(shape, brush) > roomAbove)
        return paintCrowdedFace(shape, brush, style, data);
      foot = paintData(shape, brush, room, data);
    }
    foot += 1 - nameHeight;
    drawText(brush.cairo, shape.name, {box.centre().x, foot}, style);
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
  if (shape.count > 1) {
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

bool isDeadLoad(const Shape& shape, const Marks& marks) {
  return shape.isLoad() && marks.moment && marks.moment->down.contains(shape.id);
}

bool enlargesKg(const Brush& brush) {
  constexpr double largestPixel = 1.15;
  return brush.marks.staysLegible && brush.pixel > largestPixel;
}

Colour colourOfKg(const Brush& brush) {
  return brush.marks.isLoadKgStale ? brush.theme.softInk.faded(0.6) : brush.theme.accent;
}

void traceLoad(cairo_t* cairo, const Rect& box) {
  cairo_new_path(cairo);
  for (const Point corner :
       {Point{box.x, box.y}, Point{box.right() - loadTip, box.y}, Point{box.right(), box.centre().y},
        Point{box.right() - loadTip, box.bottom()}, Point{box.x, box.bottom()}}) {
    cairo_line_to(cairo, corner.x, corner.y);
  }
  cairo_close_path(cairo);
}

void strokeLoad(cairo_t* cairo, const Rect& box, Colour colour, double width) {
  traceLoad(cairo, box);
  setColour(cairo, colour);
  cairo_set_line_width(cairo, width);
  cairo_stroke(cairo);
}

void paintLoadWords(const Shape& shape, const Brush& brush) {
  const Theme& theme = brush.theme;
  const Marks& marks = brush.marks;
  const auto kg = marks.loadKg.find(shape.id);
  const double width = shape.box.width - loadTip - 2;
  const double middle = shape.box.x + 3 + width / 2;
  const TextStyle name = nameStyle(shape, brush, width, theme.ink);
  const double nameHeight = measureText(shape.name, name).height;
  const double dataHeight = shape.data.empty() ? 0 : dataBreaks(shape, brush, width) ? twoDataLines : 14;
  const TextStyle style{brush.textSize(11), colourOfKg(brush), marks.smallestText < tagTextSize, Align::Centre};
  const std::string text = kg == marks.loadKg.end() || enlargesKg(brush) ? "" : tr("Kg {}", kg->second);
  // Nines are never cut short: those that the load can't hold stand below it.
  TextStyle fitted = shrunkToWidth(text, style, width, brush.textSize(7));
  fitted.maxWidth = 0;
  const bool isKgBelow = measureText(text, fitted).width > width + 1;
  const double kgHeight = text.empty() || isKgBelow ? 0 : 16;
  const double top = shape.box.centre().y - (nameHeight + dataHeight + kgHeight) / 2;
  drawText(brush.cairo, shape.name, {middle, top}, name);
  const Rect room{middle - width / 2, top + nameHeight, width, dataHeight};
  if (dataHeight > 0) paintData(shape, brush, room, {brush.textSize(10.5), theme.ink, false, Align::Centre});
  if (kgHeight > 0) drawTextMidway(brush.cairo, text, {middle, room.bottom() + kgHeight / 2}, fitted);
  if (!isKgBelow) return;
  double foot = shape.box.bottom();
  for (const Rect& tag : tagPlaces(shape, tagsOf(shape, marks), brush.textSize(tagTextSize)))
    foot = std::max(foot, tag.bottom());
  fitted.align = Align::Left;
  drawTextMidway(brush.cairo, text, {shape.box.x, foot + 2 + fitted.size / 2}, fitted);
}

void paintLoad(const Shape& shape, const Brush& brush) {
  const Theme& theme = brush.theme;
  const bool isChosen = brush.marks.chosenLoad == shape.id;
  traceLoad(brush.cairo, shape.box);
  setColour(brush.cairo, blend(theme.block, theme.accent, isChosen ? 0.14 : 0));
  cairo_fill(brush.cairo);
  const bool isDead = isDeadLoad(shape, brush.marks);
  {
    const SavedState saved(brush.cairo);
    if (isDead) setDashes(brush.cairo, 4, 5);
    strokeLoad(brush.cairo, shape.box, isDead ? theme.bad : shape.loose ? theme.warning : theme.ink, 1.8);
  }
  if (isChosen) strokeLoad(brush.cairo, shape.box.grown(4), theme.accent, 1.6);
  if (brush.detail == Detail::Words) paintLoadWords(shape, brush);
}

bool conducts(const Shape& group, std::size_t branch, const Marks& marks) {
  if (!marks.moment) return std::cmp_less(branch, group.running);
  const NodeId& head = group.branchHeads[branch];
  return marks.moment->closed.contains(head) || marks.moment->live.contains(head);
}

/// The branches end at contacts, and a blade rests on each that conducts.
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
    if (conducts(group, branch, brush.marks)) wire(contact, pivot);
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
           shrunkToWidth(group.data, {brush.textSize(11), theme.softInk}, width, brush.textSize(9)));
  drawText(cairo, group.name, {group.box.centre().x, group.box.bottom() - 24},
           shrunkToWidth(group.name, {12, theme.ink, true, Align::Centre}, width, brush.textSize(8)));
}

/// From where each input ends on the box, to the circle.
void paintVoteInputs(const Shape& vote, Point centre, const Brush& brush) {
  for (const double height : vote.branches) {
    const Point start{vote.box.x, centre.y + height};
    const Point inwards = directionOf(start, centre);
    const Point rim = centre - inwards * (voteDiameter / 2);
    strokeLine(brush.cairo, start, rim - inwards * 4, brush.theme.ink, wireWidth);
    fillArrowHead(brush.cairo, rim - inwards * 4, inwards, brush.theme.ink, vote.branches.size() > 5 ? 2.8 : 4);
  }
}

void paintRound(const Shape& shape, const Brush& brush) {
  cairo_t* cairo = brush.cairo;
  const Theme& theme = brush.theme;
  const double radius = shape.isPoint() ? shape.box.width / 2 : voteDiameter / 2;
  const Point centre{shape.box.right() - radius, shape.box.centre().y};
  const bool isDead = isDeadLoad(shape, brush.marks);
  const bool isHollow = shape.id == inId || isDead || !shape.isPoint();
  paintVoteInputs(shape, centre, brush);
  const double outer = radius + (shape.kind == ShapeKind::Terminal ? 0.7 : 0);
  if (!shape.liesBesideDot) fillDisc(cairo, centre, outer, isDead ? theme.bad : theme.ink);
  if (isHollow) fillDisc(cairo, centre, radius - outlineWidth, theme.block);
  if (brush.detail != Detail::Words) return;
  if (!shape.isPoint()) {
    TextStyle style =
        shrunkToWidth(shape.data, {13, theme.ink, true, Align::Centre}, 2 * radius - 6, brush.textSize(6));
    style.maxWidth = 0;
    drawTextMidway(cairo, shape.data, centre, style);
  }
  if (shape.kind == ShapeKind::Terminal) {
    drawText(cairo, shape.name, centre + Point{0, radius + 5},
             {brush.textSize(11), theme.softInk, false, Align::Centre, 80});
  }
}

void paintMarks(const Shape& shape, const Brush& brush) {
  cairo_t* cairo = brush.cairo;
  const Theme& theme = brush.theme;
  const bool isRound = shape.kind == ShapeKind::Terminal || shape.kind == ShapeKind::Junction;
  const Rect box = shape.isPoint() ? shape.box.grown(3) : shape.box;
  const double radius = isRound ? voteDiameter / 2 : cornerRadius;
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
  if (isAmong(shape, brush.marks.cause)) {
    strokeBox(cairo, box.grown(4), theme.bad.faded(0.2), 7, radius + 4);
    strokeBox(cairo, box.grown(7), theme.bad, 2.6, radius + 7);
  }
  if (brush.marks.selected.contains(shape.id)) {
    if (shape.kind == ShapeKind::Load) {
      strokeLoad(cairo, box, theme.accent, 3.2);
    } else {
      strokeBox(cairo, box, theme.accent, 2.8, radius);
    }
  }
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
  } else if (shape.kind == ShapeKind::Load) {
    paintLoad(shape, brush);
  } else {
    paintRound(shape, brush);
  }
  paintMarks(shape, brush);
}

void paintEnlargedKg(const std::vector<const Shape*>& shapes, const Brush& brush) {
  if (!enlargesKg(brush)) return;
  const double pixel = brush.pixel;
  const TextStyle style{11, colourOfKg(brush), true, Align::Centre};
  std::vector<Rect> taken;
  for (const Shape* shape : shapes) {
    const auto kg = brush.marks.loadKg.find(shape->id);
    if (shape->kind != ShapeKind::Load || kg == brush.marks.loadKg.end()) continue;
    const std::string text = tr("Kg {}", kg->second);
    const Rect pill = Rect::around({}, measureText(text, style).width + 8, 16);
    const Rect& box = shape->box;
    Rect place = Rect::around({box.centre().x, box.bottom() + 7 * pixel}, pill.width * pixel, pill.height * pixel);
    // Its feeders and their names are on its left.
    place.x = std::max(place.x, box.x);
    // A load at the edge of a fitted drawing has no room beside it.
    if (const auto& visible = brush.marks.visible; visible && box.right() <= visible->right())
      place.x = std::min(place.x, visible->right() - place.width - pixel);
    if (std::ranges::any_of(taken, [&](const Rect& other) { return other.touches(place); })) continue;
    taken.push_back(place);
    const PixelScale scale(brush, place.centre());
    fillBox(brush.cairo, pill, brush.theme.paper, 4);
    strokeBox(brush.cairo, pill, style.colour, 0.8, 4);
    drawTextMidway(brush.cairo, text, {}, style);
  }
}

}  // namespace rbd::paper
