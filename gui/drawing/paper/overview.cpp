#include "gui/drawing/paper/overview.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "gui/drawing/paper/paint_flow.h"
#include "gui/drawing/paper/routing/lane_index.h"
#include "gui/drawing/paper/shapes.h"
#include "gui/drawing/paper/tags.h"

namespace rbd::paper {
namespace {

// In pixels.
constexpr double leastLabelSize = 8;
constexpr double labelSpacing = 1.5;

class Overview {
 public:
  Overview(const std::vector<const Shape*>& shapes, const Brush& brush)
      : brush_(brush), size_(std::clamp(std::round(24 / brush.pixel), 9.0, 11.0)) {
    for (const Shape* shape : shapes) {
      if (shape->kind != ShapeKind::Group) shapes_.insert({.extent = shape->box, .isBox = true});
    }
  }

  const std::vector<Rect>& labels() const { return placed_; }

  /// The short ones first, so that the long ones can have what those leave.
  void paintNames(std::vector<const Shape*> shapes) {
    std::ranges::stable_sort(shapes, {}, [&](const Shape* shape) { return widthOf(shape->name, {.size = size_}); });
    for (const Shape* shape : shapes) {
      if (shape->kind == ShapeKind::Load) {
        paintLoadName(*shape);
      } else if (shape->kind == ShapeKind::Block || shape->kind == ShapeKind::Terminal) {
        paintName(*shape, shape->name);
      } else if (shape->kind == ShapeKind::Junction && !shape->isDot()) {
        paintVote(*shape);
      }
    }
  }

  /// The gravest of its findings, on its top edge. Where there is no room for the words, a sign stands for them.
  void paintFinding(const Shape& shape) {
    const std::vector<Tag> tags = tagsOf(shape, brush_.marks);
    const auto gravest = std::ranges::max_element(tags, {}, &Tag::kind);
    if (gravest == tags.end() || gravest->kind < Tag::Kind::Caution) return;
    for (const Tag& tag : {*gravest, Tag{gravest->kind, "!"}}) {
      const Rect pill = Rect::around({}, tagWidth(tag, leastLabelSize + 0.5), leastLabelSize + 3.5);
      const double x = std::max(shape.box.centre().x, shape.box.right() - pill.width * brush_.pixel / 2);
      const Rect place =
          Rect::around({x, shape.box.y + 2 * brush_.pixel}, pill.width * brush_.pixel, pill.height * brush_.pixel);
      if (labels_.touchesBox(place.grown(-brush_.pixel)) && tag.text != "!") continue;
      take(place);
      const PixelScale scale(brush_, place.centre());
      return paintTag(brush_.cairo, tag, pill, leastLabelSize + 0.5, brush_.theme);
    }
  }

 private:
  double widthOf(const std::string& text, const TextStyle& style) const {
    return measureText(text, style).width * brush_.pixel;
  }

  void take(const Rect& place) {
    labels_.insert({.extent = place, .isBox = true});
    placed_.push_back(place);
  }

  /// Beside an upright tie, else below, or failing that over its own foot.
  std::optional<Rect> placeFor(const Shape& shape, const std::string& name, const TextStyle& style) const {
    const Rect& box = shape.box;
    const double width = widthOf(name, style);
    const double height = (style.size + 1) * brush_.pixel;
    const double gap = labelSpacing * brush_.pixel;
    const double aside = (box.width + width) / 2 + 2 * gap;
    const double below = box.bottom() + (shape.count > 1 ? 3 : 0) + brush_.pixel / 2 + height / 2;
    std::vector<Point> centres;
    if (shape.tagSide != TagSide::Edges)
      centres.push_back(box.centre() + Point{shape.tagSide == TagSide::Left ? -aside : aside, 0});
    for (const double y : {below, box.bottom() - gap}) {
      for (const double shift : {0, -2, 2, -4, 4}) centres.push_back({box.centre().x + shift * gap, y});
    }
    for (const Point centre : centres) {
      const Rect place = Rect::around(centre, width, height);
      const auto isHidden = [&](const LaneIndex::Item& other) {
        return other.extent != box && other.extent.touches(place);
      };
      if (!labels_.touchesBox(Rect::around(centre, width + 4 * gap, height)) && !shapes_.anyNear(place, isHidden))
        return place;
    }
    return std::nullopt;
  }

  void paintName(const Shape& shape, const std::string& name) {
    constexpr double fewLetters = 24;
    const double pitch = (blockWidth + 4 * gridStep) / brush_.pixel - 2 * labelSpacing;
    if (pitch < fewLetters) return;
    const Colour ink = shape.isPoint() ? brush_.theme.softInk : brush_.theme.ink;
    const TextStyle whole{.size = size_, .colour = ink, .align = Align::Centre};
    for (const double width : {1.4 * pitch, 1.2 * pitch, pitch, 0.8 * pitch}) {
      const TextStyle style = shrunkToWidth(name, whole, width, leastLabelSize);
      const std::optional<Rect> place = placeFor(shape, name, style);
      if (!place) continue;
      take(*place);
      // Anywhere else a backing would break the wires that pass.
      if (place->touches(shape.box)) fillBox(brush_.cairo, *place, brush_.theme.paper.faded(0.85));
      const PixelScale scale(brush_, place->centre());
      return drawTextMidway(brush_.cairo, name, {}, style);
    }
  }

  void paintLoadName(const Shape& load) const {
    const double width = (load.box.width - loadTip / 2) / brush_.pixel;
    const double height = load.box.height / brush_.pixel;
    if (height < 2 * leastLabelSize) return;
    const TextStyle style{.size = size_, .colour = brush_.theme.ink, .align = Align::Centre, .maxWidth = width};
    const PixelScale scale(brush_, load.box.centre() - Point{loadTip / 4, 0});
    drawTextMidway(brush_.cairo, load.name, {}, shrunkToHeight(load.name, style, height, leastLabelSize));
  }

  void paintVote(const Shape& vote) {
    const TextStyle style{.size = leastLabelSize, .colour = brush_.theme.ink, .align = Align::Centre};
    if (widthOf(vote.data, style) + 3 * brush_.pixel > voteDiameter) return paintName(vote, vote.data);
    const PixelScale scale(brush_, {vote.box.right() - voteDiameter / 2, vote.box.centre().y});
    drawTextMidway(brush_.cairo, vote.data, {}, style);
  }

  const Brush& brush_;
  double size_;
  LaneIndex shapes_;
  LaneIndex labels_;
  std::vector<Rect> placed_;
};

}  // namespace

void paintOverview(const Scene& scene, const std::vector<const Shape*>& shapes, const Rect& view, const Brush& brush) {
  Overview overview(shapes, brush);
  overview.paintNames(shapes);
  for (const Shape* shape : shapes) overview.paintFinding(*shape);
  paintKilowatts(scene, view, brush, overview.labels(), leastLabelSize * brush.pixel);
}

}  // namespace rbd::paper
