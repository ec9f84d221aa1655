#include "gui/drawing/pages/tiles.h"

#include <map>
#include <set>

#include "graph/words.h"

namespace rbd {
namespace {

struct Span {
  double from;
  double to;
};

/// Where tiles meet along one axis, both ends included. A cut backs off to a place that is clear, if one is near.
std::vector<double> cutsAlong(Span whole, double longest, std::vector<Span> taken) {
  std::ranges::sort(taken, {}, &Span::from);
  std::vector<Span> merged;
  for (const Span& next : taken) {
    if (merged.empty() || next.from > merged.back().to) merged.push_back(next);
    merged.back().to = std::max(merged.back().to, next.to);
  }
  std::vector<double> cuts{whole.from};
  while (whole.to - cuts.back() > longest) {
    const double left = whole.to - cuts.back();
    double cut = cuts.back() + std::min(longest, left / std::ceil(left / longest) + blockWidth);
    const auto hit = std::ranges::upper_bound(merged, cut, {}, &Span::to);
    if (hit != merged.end() && hit->from < cut) {
      if (hit->to <= cuts.back() + longest && hit->to < whole.to - blockWidth) {
        cut = hit->to;
      } else if (hit->from > cuts.back() + longest / 4) {
        cut = hit->from;
      }
    }
    cuts.push_back(cut);
  }
  cuts.push_back(whole.to);
  return cuts;
}

std::size_t bandOf(const std::vector<double>& cuts, double at) {
  return std::upper_bound(cuts.begin() + 1, cuts.end() - 1, at) - cuts.begin() - 1;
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

std::string captionOf(const Tile& tile, const TileNumbers& numbers) {
  if (numbers.size() == 1) return tr("The whole drawing");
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

}  // namespace

Rect frameOf(const Scene& scene) { return scene.bounds.grown(12); }

double scaleToFit(const Rect& frame, Extent room) {
  return std::min(room.width / frame.width, room.height / frame.height);
}

Strip drawingStrip(std::shared_ptr<const Scene> scene, Marks marks, Extent size, double largestScale,
                   const Theme& theme) {
  constexpr double smallestInDetail = 0.12;
  const Rect frame = frameOf(*scene);
  const double scale = std::clamp(scaleToFit(frame, size), 1e-6, largestScale);
  return {size.height, [=, scene = std::move(scene), marks = std::move(marks)](cairo_t* cairo, const Pointer&) {
            cairo_translate(cairo, size.width / 2, size.height / 2);
            cairo_scale(cairo, scale, scale);
            cairo_translate(cairo, -frame.centre().x, -frame.centre().y);
            if (scale < smallestInDetail) return sketch(cairo, *scene, scale, theme);
            paintScene(cairo, *scene, theme, marks);
          }};
}

std::vector<Tile> tilesOf(const Scene& scene, Extent most) {
  constexpr double clearance = 8;
  std::vector<Rect> boxes = scene.notes;
  for (const Caption& line : scene.legend) boxes.push_back(line.box);
  for (const Caption& name : scene.junctionNames) boxes.push_back(name.box);
  for (const Shape& shape : scene.shapes) {
    if (shape.kind != ShapeKind::Group) boxes.push_back(shape.box);
  }
  std::vector<Span> across;
  std::vector<Span> down;
  for (const Rect& box : boxes) {
    across.push_back({box.x - clearance, box.right() + clearance});
    down.push_back({box.y - clearance, box.bottom() + clearance});
  }
  const Rect frame = frameOf(scene);
  const std::vector<double> xs = cutsAlong({frame.x, frame.right()}, most.width, std::move(across));
  const std::vector<double> ys = cutsAlong({frame.y, frame.bottom()}, most.height, std::move(down));

  for (const WirePiece& wire : scene.wires) boxes.push_back(Rect::between(wire.from, wire.to));
  std::set<std::pair<std::size_t, std::size_t>> used;
  for (const Rect& box : boxes) {
    for (std::size_t row = bandOf(ys, box.y); row <= bandOf(ys, box.bottom()); ++row) {
      for (std::size_t column = bandOf(xs, box.x); column <= bandOf(xs, box.right()); ++column)
        used.insert({row, column});
    }
  }
  std::vector<Tile> tiles;
  tiles.reserve(used.size());
  for (const auto& [row, column] : used) {
    tiles.push_back({Rect::between({xs[column], ys[row]}, {xs[column + 1], ys[row + 1]}), row, column});
  }
  return tiles;
}

Strips tileStrips(const std::shared_ptr<const Scene>& scene, const Marks& marks, const std::vector<Tile>& tiles,
                  double scale, double width, const Theme& theme) {
  TileNumbers numbers;
  for (const Tile& tile : tiles) numbers.emplace(std::pair(tile.row, tile.column), numbers.size() + 1);
  constexpr double widthOfCaption = 340;
  constexpr double gutter = 16;
  double widest = widthOfCaption;
  for (const Tile& tile : tiles) widest = std::max(widest, tile.area.width * scale);
  const double across = std::max(1.0, std::floor((width + gutter) / (widest + gutter)));
  const double pitch = (width + gutter) / across;
  Strips strips;
  for (const Tile& tile : tiles) {
    const Rect box{0, tileCaptionHeight - 8, tile.area.width * scale, tile.area.height * scale};
    Marks shown = marks;
    shown.visible = tile.area;
    const auto paint = [=, caption = captionOf(tile, numbers)](cairo_t* cairo, const Pointer&) {
      drawText(cairo, caption, {}, {.size = 11, .colour = theme.softInk, .maxWidth = pitch - gutter});
      strokeBox(cairo, box, theme.rule);
      cairo_rectangle(cairo, box.x, box.y, box.width, box.height);
      cairo_clip(cairo);
      cairo_translate(cairo, box.x, box.y);
      cairo_scale(cairo, scale, scale);
      cairo_translate(cairo, -tile.area.x, -tile.area.y);
      paintScene(cairo, *scene, theme, shown);
    };
    strips.push_back({box.height + tileCaptionHeight, paint});
  }
  return inRows(strips, static_cast<std::size_t>(across), pitch, 0);
}

}  // namespace rbd
