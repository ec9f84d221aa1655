#include "gui/drawing/pages/tiles.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "graph/words.h"

namespace rbd {
namespace {

struct Span {
  double from;
  double to;
};

constexpr double captionHeight = 26;
constexpr double clearance = 2;

/// Along one axis. A cut moves to a place that is clear if one is near, and otherwise the next band starts early.
std::vector<Span> bandsAlong(Span whole, double longest, std::vector<Span> taken) {
  std::erase_if(taken, [longest](const Span& span) { return span.to - span.from > longest; });
  std::ranges::sort(taken, {}, &Span::from);
  std::vector<Span> merged;
  for (const Span& next : taken) {
    if (merged.empty() || next.from > merged.back().to) merged.push_back(next);
    merged.back().to = std::max(merged.back().to, next.to);
  }
  std::vector<Span> bands;
  double start = whole.from;
  while (whole.to - start > longest) {
    const double left = whole.to - start;
    double cut = start + std::min(longest, left / std::ceil(left / longest) + blockWidth);
    double next = cut;
    const auto hit = std::ranges::upper_bound(merged, cut, {}, &Span::to);
    if (hit != merged.end() && hit->from < cut) {
      if (hit->to <= start + longest && hit->to < whole.to - blockWidth) {
        next = cut = hit->to;
      } else if (hit->from > start + longest / 4) {
        next = cut = hit->from;
      } else {
        cut = start + longest;
        const auto first =
            std::ranges::find_if(taken, [&](const Span& span) { return span.to > cut && span.from > start; });
        next = first == taken.end() ? cut : std::min(cut, first->from);
      }
    }
    bands.push_back({start, cut});
    start = next;
  }
  bands.push_back({start, whole.to});
  return bands;
}

bool holds(const Rect& area, const Rect& box) {
  return area.contains({box.x, box.y}) && area.contains({box.right(), box.bottom()});
}

/// The indices of the bands that a stretch touches.
std::vector<std::size_t> bandsOver(const std::vector<Span>& bands, double from, double to) {
  std::vector<std::size_t> found;
  for (auto band = std::ranges::lower_bound(bands, from, {}, &Span::to); band != bands.end() && band->from <= to;
       ++band)
    found.push_back(band - bands.begin());
  return found;
}

/// Where a drawing is too small to read, its blocks are enough to show its shape, and keep a PDF small.
void sketch(cairo_t* cairo, const Scene& scene, double scale, const Theme& theme) {
  for (const WirePiece& wire : scene.wires) {
    cairo_move_to(cairo, wire.from.x, wire.from.y);
    cairo_line_to(cairo, wire.to.x, wire.to.y);
  }
  setColour(cairo, theme.softInk);
  cairo_set_line_width(cairo, 0.5 / scale);
  cairo_stroke(cairo);
  for (const Shape& shape : scene.shapes) {
    if (shape.kind != ShapeKind::Group)
      cairo_rectangle(cairo, shape.box.x, shape.box.y, shape.box.width, shape.box.height);
  }
  cairo_fill(cairo);
}

using TileNumbers = std::map<std::pair<std::size_t, std::size_t>, std::size_t>;

std::string tileCaptionOf(const Tile& tile, const TileNumbers& numbers) {
  std::string caption = tr("Part {} of {}", numbers.at({tile.row, tile.column}), numbers.size());
  const auto addNeighbour = [&](std::size_t row, std::size_t column, const char* words) {
    if (const auto found = numbers.find({row, column}); found != numbers.end())
      caption += " · " + tr(words, found->second);
  };
  addNeighbour(tile.row, tile.column - 1, forTranslation("part {} joins on the left"));
  addNeighbour(tile.row, tile.column + 1, forTranslation("part {} joins on the right"));
  addNeighbour(tile.row - 1, tile.column, forTranslation("part {} joins above"));
  addNeighbour(tile.row + 1, tile.column, forTranslation("part {} joins below"));
  return caption;
}

Strips tileStrips(const std::shared_ptr<const Scene>& scene, Marks marks, Extent room) {
  constexpr double widthOfCaption = 340;
  constexpr double tileGutter = 16;
  room.height -= captionHeight;
  const std::vector<Tile> tiles = tilesOf(*scene, {room.width / readableScale, room.height / readableScale});
  TileNumbers numbers;
  Rect largest;
  for (const Tile& tile : tiles) {
    numbers.emplace(std::pair(tile.row, tile.column), numbers.size() + 1);
    largest = largest.united({0, 0, tile.area.width, tile.area.height});
  }
  constexpr double scale = readableScale;
  marks.smallestText = smallestPrint / scale;
  const double widest = std::max(widthOfCaption, largest.width * scale);
  const double across = std::max(1.0, std::floor((room.width + tileGutter) / (widest + tileGutter)));
  const double pitch = (room.width + tileGutter) / across;
  Strips strips;
  for (const Tile& tile : tiles) {
    const Rect box{0, captionHeight - 8, tile.area.width * scale, tile.area.height * scale};
    marks.visible = tile.area;
    const auto paint = [=, caption = tileCaptionOf(tile, numbers)](cairo_t* cairo, const Pointer&) {
      const Theme& theme = lightTheme();
      drawText(cairo, caption, {}, {.size = 11, .colour = theme.softInk, .maxWidth = pitch - tileGutter});
      strokeBox(cairo, box, theme.rule);
      cairo_rectangle(cairo, box.x, box.y, box.width, box.height);
      cairo_clip(cairo);
      cairo_translate(cairo, box.x, box.y);
      cairo_scale(cairo, scale, scale);
      cairo_translate(cairo, -tile.area.x, -tile.area.y);
      paintScene(cairo, *scene, theme, marks);
      for (const Rect& other : tile.leftOut) fillBox(cairo, other.grown(clearance), theme.paper);
    };
    strips.push_back({box.height + captionHeight, paint});
  }
  return inRows(strips, static_cast<std::size_t>(across), pitch, 0);
}

}  // namespace

Rect frameOf(const Scene& scene) { return scene.bounds.grown(8); }

double scaleToFit(const Rect& frame, Extent room) {
  return std::min(room.width / frame.width, room.height / frame.height);
}

Strip drawingStrip(std::shared_ptr<const Scene> scene, Marks marks, Extent size, double largestScale,
                   const Theme& theme, double smallestText) {
  constexpr double smallestInDetail = 0.12;
  const Rect frame = frameOf(*scene);
  const double scale = std::clamp(scaleToFit(frame, size), 1e-6, largestScale);
  marks.smallestText = smallestText / scale;
  return {size.height, [=, scene = std::move(scene), marks = std::move(marks)](cairo_t* cairo, const Pointer&) {
            cairo_translate(cairo, size.width / 2, size.height / 2);
            cairo_scale(cairo, scale, scale);
            cairo_translate(cairo, -frame.centre().x, -frame.centre().y);
            if (scale < smallestInDetail) return sketch(cairo, *scene, scale, theme);
            paintScene(cairo, *scene, theme, marks);
          }};
}

Strip printedDrawing(std::shared_ptr<const Scene> scene, Marks marks, Extent size, double largestScale) {
  return drawingStrip(std::move(scene), std::move(marks), size, largestScale, lightTheme(), smallestPrint);
}

std::vector<Tile> tilesOf(const Scene& scene, Extent most) {
  const std::vector<Rect> boxes = wholeBoxesOf(scene);
  std::vector<Span> across;
  std::vector<Span> down;
  for (const Rect& box : boxes) {
    across.push_back({box.x - clearance, box.right() + clearance});
    down.push_back({box.y - clearance, box.bottom() + clearance});
  }
  const Rect frame = frameOf(scene);
  const std::vector<Span> xs = bandsAlong({frame.x, frame.right()}, most.width, std::move(across));
  const std::vector<Span> ys = bandsAlong({frame.y, frame.bottom()}, most.height, std::move(down));

  std::map<std::pair<std::size_t, std::size_t>, std::vector<Rect>> leftOut;
  std::set<std::pair<std::size_t, std::size_t>> used;
  const auto areaOf = [&](std::size_t row, std::size_t column) {
    return Rect::between({xs[column].from, ys[row].from}, {xs[column].to, ys[row].to});
  };
  const auto note = [&](const Rect& box, bool mayBeCut) {
    for (const std::size_t row : bandsOver(ys, box.y, box.bottom())) {
      for (const std::size_t column : bandsOver(xs, box.x, box.right())) {
        if (mayBeCut || holds(areaOf(row, column), box)) {
          used.insert({row, column});
        } else {
          leftOut[{row, column}].push_back(box);
        }
      }
    }
  };
  for (const Rect& box : boxes)
    note(box, box.width + 2 * clearance > most.width || box.height + 2 * clearance > most.height);
  for (const WirePiece& wire : scene.wires) note(Rect::between(wire.from, wire.to), true);
  std::vector<Tile> tiles;
  tiles.reserve(used.size());
  for (const auto& [row, column] : used) tiles.push_back({areaOf(row, column), row, column, leftOut[{row, column}]});
  return tiles;
}

Strips readableDrawing(const std::shared_ptr<const Scene>& scene, const Marks& marks, Extent room,
                       double largestScale) {
  const Rect frame = frameOf(*scene);
  const double scale = std::min(scaleToFit(frame, room), largestScale);
  if (scale < readableScale) return tileStrips(scene, marks, room);
  return {printedDrawing(scene, marks, {room.width, frame.height * scale}, largestScale)};
}

}  // namespace rbd
