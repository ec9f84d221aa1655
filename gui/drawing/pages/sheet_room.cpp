#include "gui/drawing/pages/sheet_room.h"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <variant>

#include "gui/drawing/charts/unbreakable.h"
#include "gui/drawing/pages/columns.h"
#include "gui/drawing/pages/page_frame.h"
#include "gui/drawing/pages/tiles.h"
#include "gui/drawing/paper/tags.h"

namespace rbd {
namespace {

/// What is inked when the drawing's frame begins at `corner`, with a margin around each thing.
std::vector<Rect> inkOf(const Scene& scene, const Marks& marks, Point corner, double scale) {
  constexpr double clearance = 12;
  std::vector<Rect> ink = wholeBoxesOf(scene);
  const double tagSize = std::max(paper::tagTextSize, smallestPrint / scale);
  for (const Shape& shape : scene.shapes) {
    for (const Rect& tag : paper::tagPlaces(shape, paper::tagsOf(shape, marks), tagSize)) ink.push_back(tag);
  }
  for (const WirePiece& wire : scene.wires) ink.push_back(Rect::between(wire.from, wire.to));
  for (const Reference& reference : scene.references) ink.push_back(Rect::around(reference.at, 2 * blockWidth, 20));
  for (const ShapePair& pair : scene.charging)
    ink.push_back(scene.shapes[pair.from].box.united(scene.shapes[pair.to].box));
  const Rect frame = frameOf(scene);
  for (Rect& box : ink) {
    box = Rect{corner.x + (box.x - frame.x) * scale, corner.y + (box.y - frame.y) * scale, box.width * scale,
               box.height * scale}
              .grown(clearance);
  }
  return ink;
}

/// The largest clear column at the right edge of `room` that is wide enough for text. It is empty if there is none.
Rect clearingIn(const Rect& room, const std::vector<Rect>& ink) {
  constexpr int widest = 360;
  constexpr int narrowest = 230;
  constexpr double lowest = 150;
  Rect best;
  for (int width = widest; width >= narrowest; width -= 10) {
    const double left = room.right() - width;
    std::vector<Rect> inTheWay = ink;
    std::erase_if(inTheWay, [left](const Rect& box) { return box.right() <= left; });
    inTheWay.push_back({left, room.bottom(), 0, 0});
    std::ranges::sort(inTheWay, {}, &Rect::y);
    double top = room.y;
    for (const Rect& box : inTheWay) {
      const double height = std::min(box.y, room.bottom()) - top;
      if (height >= lowest && width * height > best.width * best.height) best = {left, top, double(width), height};
      top = std::max(top, box.bottom());
    }
  }
  return best;
}

double leastWidthOf(const Table& table) {
  constexpr double betweenCells = 12;
  std::vector<double> widths;
  const auto add = [&](std::size_t column, const Cell& cell) {
    widths.resize(std::max(widths.size(), column + 1));
    const TextStyle style = styleOf(cell.tone, printedTextSize, lightTheme());
    widths[column] = std::max(widths[column], unbreakableWidthOf(cell.text, style) + betweenCells);
  };
  for (std::size_t column = 0; column < table.titles.size(); ++column)
    add(column, {table.titles[column], Tone::Strong});
  for (const Row& row : table.rows) {
    for (std::size_t column = 0; column < row.size(); ++column) add(column, row[column]);
  }
  return std::accumulate(widths.begin(), widths.end(), 0.0);
}

bool goesInto(const Passage& passage, double width) {
  return passage.breadth == Passage::Breadth::Column && std::ranges::all_of(passage.contents, [&](const Content& each) {
           const auto* table = std::get_if<Table>(&each);
           return table == nullptr || leastWidthOf(*table) <= width;
         });
}

}  // namespace

PassageChoice choiceOf(const std::vector<Passage>& passages, const std::function<bool(std::span<const Passage>)>& fit) {
  if (fit(passages)) return {passages, {}, true};
  std::vector<bool> isHeld(passages.size());
  const auto held = [&] {
    std::vector<Passage> some;
    for (std::size_t index = 0; index < passages.size(); ++index) {
      if (isHeld[index]) some.push_back(passages[index]);
    }
    return some;
  };
  const auto tryToHold = [&](std::size_t index) -> bool {
    isHeld[index] = true;
    isHeld[index] = fit(held());
    return isHeld[index];
  };
  std::vector<Passage> rest;
  for (std::size_t index = 0; index < passages.size(); ++index) {
    if (!passages[index].isRepeated && (!rest.empty() || !tryToHold(index))) rest.push_back(passages[index]);
  }
  for (std::size_t index = 0; index < passages.size(); ++index) {
    if (passages[index].isRepeated) tryToHold(index);
  }
  return {held(), rest, !passages.empty() && isHeld.front()};
}

std::optional<SideBySideSheet> withTextBeside(const Chapter& chapter, Extent body) {
  constexpr double usualColumn = 370;
  const Chapter::Drawing& drawing = *chapter.drawing;
  const Rect frame = frameOf(*drawing.scene);
  Strip title = titleStrip(chapter.title, {}, body.width);
  const double top = frame.height * readableScale + title.height <= body.height ? title.height : 0;
  const Rect room{0, top, body.width, body.height - top};
  const double scale = std::min({1.0, scaleToFit(frame, {room.width, room.height}),
                                 std::max(readableScale, (room.width - usualColumn) / frame.width)});
  const Point corner{0, top + (room.height - frame.height * scale) / 2};
  const std::vector<Rect> ink = inkOf(*drawing.scene, drawing.marks, corner, scale);
  const Rect clearing = clearingIn(room, ink);
  if (clearing.width == 0) return std::nullopt;

  Strips column;
  if (top == 0) {
    constexpr double leastRule = 90;
    const double width = std::max(leastRule, measureText(chapter.title, chapterTitleStyle(body.width)).width + 2);
    title = titleStrip(chapter.title, {}, width);
    const Rect place{0, 0, width, title.height - 6};
    if (place.touches(clearing) || std::ranges::any_of(ink, [&](const Rect& box) { return box.touches(place); })) {
      column.push_back(titleStrip(chapter.title, {}, clearing.width));
      title = {};
    }
  }
  const Strips key = paragraphs(drawing.key, {.size = 9, .colour = lightTheme().softInk, .maxWidth = clearing.width});
  const auto choose = [&] {
    const double left = clearing.height - heightOf(column) - heightOf(key) - 6;
    return choiceOf(chapter.passages, [&](std::span<const Passage> some) {
      const auto isNarrow = [&](const Passage& each) { return goesInto(each, clearing.width); };
      return std::ranges::all_of(some, isNarrow) && heightOf(columnOf(some, {clearing.width, clearing.height})) <= left;
    });
  };
  PassageChoice text = choose();
  if (!text.hasHeadline) {
    append(column, paragraphs(drawing.gist, {.size = 12, .colour = lightTheme().ink, .maxWidth = clearing.width}));
    column.push_back(gap(betweenPassages));
    text = choose();
  }
  append(column, columnOf(text.held, {clearing.width, clearing.height}));
  column.push_back(gap(6));
  append(column, key);
  if (heightOf(column) > clearing.height + 1e-6) return std::nullopt;
  const Strip picture =
      printedDrawing(drawing.scene, drawing.marks, {frame.width * scale + 1e-6, frame.height * scale + 1e-6}, scale);
  const auto paint = [=, words = stacked(std::move(column))](cairo_t* cairo, const Pointer&) {
    paintStrip(cairo, title, {});
    paintStrip(cairo, picture, corner);
    paintStrip(cairo, words, {clearing.x, clearing.y});
  };
  return SideBySideSheet{{body.height, paint}, std::move(text)};
}

}  // namespace rbd
