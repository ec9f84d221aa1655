#include "gui/drawing/paper/tags.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "fileformat/figure_text.h"
#include "graph/words.h"
#include "gui/drawing/paper/shapes.h"

namespace rbd::paper {
namespace {

using Kind = Tag::Kind;

constexpr double wireClearance = 6;

/// Large letters are plain, since two bold tags would no longer fit side by side.
TextStyle styleOf(const Tag& tag, double size) {
  const bool isBold = tag.kind == Kind::Alarm || size < tagTextSize + 1;
  return {.size = size, .bold = isBold, .align = Align::Centre, .maxWidth = 13 * size};
}

bool isRemark(const Shape& shape, const Tag& tag) {
  constexpr std::array kinds{Kind::Watch, Kind::Transfer, Kind::Autonomy, Kind::Test, Kind::Work};
  return shape.kind == ShapeKind::Block && std::ranges::count(kinds, tag.kind) > 0;
}

TextStyle remarkStyle(double tagSize) {
  const double size = std::max(tagSize, tagTextSize + 1);
  return {.size = size, .align = Align::Centre, .maxWidth = 13 * size};
}

Colour colourOf(const Tag& tag, const Theme& theme) {
  constexpr std::size_t magenta = 3;
  switch (tag.kind) {
    case Kind::Cause:
      return theme.series[magenta];
    case Kind::Autonomy:
      return theme.good;
    case Kind::Redundancy:
      return theme.accent;
    case Kind::Caution:
      return theme.warning;
    case Kind::Alarm:
      return theme.bad;
    default:
      return theme.ink;
  }
}

void addLoadState(const Shape& load, const Moment& moment, std::vector<Tag>& tags) {
  const bool isDown = moment.down.contains(load.id);
  if (!isDown && !moment.unserved.contains(load.id)) return;
  const bool isShed = moment.live.contains(load.id);
  if (isDown) {
    tags.push_back({Kind::Alarm, isShed ? tr("shed") : tr("down")});
  } else {
    tags.push_back({Kind::Caution, isShed ? tr("shed, riding through") : tr("riding through")});
  }
}

void addState(const Shape& shape, const Moment& moment, std::vector<Tag>& tags) {
  const NodeId& id = shape.original ? *shape.original : shape.id;
  if (moment.starting.contains(id)) tags.push_back({Kind::Caution, tr("called")});
  if (moment.flat.contains(id)) {
    tags.push_back({Kind::Alarm, shape.burnsFuel ? tr("fuel out") : tr("flat")});
  } else if (moment.draining.contains(id)) {
    tags.push_back({Kind::Caution, shape.burnsFuel ? tr("using fuel") : tr("draining")});
  }
  addLoadState(shape, moment, tags);
}

/// Takes the first two that fit the top edge out of `left`.
void placeOnTop(const Shape& shape, const std::vector<Tag>& tags, std::vector<std::size_t>& left,
                std::vector<Rect>& places, double ledge) {
  Rect box = shape.box;
  if (shape.kind == ShapeKind::Load) box.width -= loadTip / 2;
  const double middle = box.centre().x;
  const double clear = shape.wiresAbove.value_or(0) + wireClearance;
  std::optional<double> roomEnds;
  bool isFull = false;
  std::erase_if(left, [&](std::size_t index) {
    Rect& place = places[index];
    if (isFull || isRemark(shape, tags[index]) || (roomEnds && box.x - ledge + place.width > *roomEnds)) return false;
    place.y = box.y + 5 - place.height;
    if (roomEnds) {
      place.x = box.x - ledge;
      isFull = true;
    } else {
      place.x =
          std::max(box.right() + ledge - place.width, shape.wiresAbove ? middle + clear : middle - place.width / 2);
      roomEnds = shape.wiresAbove ? middle - clear : place.x - 2;
    }
    return true;
  });
}

/// Centred, as a caption is, or else one below the other beside the wire.
void placeBelowShape(const Shape& shape, const std::vector<std::size_t>& left, std::vector<Rect>& places) {
  constexpr double between = 4;
  const double widest = shape.wiresBelow ? 0 : shape.box.width + 2 * gridStep;
  double y = shape.box.bottom() + (shape.count > 1 ? 5 : 2);
  for (std::size_t first = 0, end = 0; first < left.size(); first = end) {
    double width = places[left[first]].width;
    double height = places[left[first]].height;
    for (end = first + 1; end < left.size() && width + between + places[left[end]].width <= widest; ++end) {
      width += between + places[left[end]].width;
      height = std::max(height, places[left[end]].height);
    }
    double x = shape.box.centre().x + (shape.wiresBelow ? *shape.wiresBelow + wireClearance : -width / 2);
    for (std::size_t index = first; index < end; ++index) {
      Rect& place = places[left[index]];
      place.x = x;
      place.y = y + (height - place.height) / 2;
      x = place.right() + between;
    }
    y += height + 0.5;
  }
}

}  // namespace

std::vector<Tag> tagsOf(const Shape& shape, const Marks& marks) {
  std::vector<Tag> tags = shape.tags;
  const NodeId& id = shape.original ? *shape.original : shape.id;
  if (const auto label = marks.redundancy.find(shape.id); label != marks.redundancy.end()) {
    tags.push_back({Kind::Redundancy, label->second});
  }
  if (const auto point = marks.singlePoints.find(id); point != marks.singlePoints.end()) {
    tags.push_back({Kind::Alarm, point->second > 0 ? tr("single · {}", hoursText(point->second)) : tr("single point")});
  }
  if (marks.notMaintainable.contains(id)) tags.push_back({Kind::Caution, tr("no live service")});
  if (const auto units = marks.failedUnits.find(id); units != marks.failedUnits.end()) {
    tags.push_back({Kind::Alarm, tr("{} of {} failed", units->second, shape.count)});
  }
  if (marks.moment) addState(shape, *marks.moment, tags);
  if (shape.loose) tags.push_back({Kind::Caution, tr("not connected")});
  return tags;
}

double tagWidth(const Tag& tag, double textSize) {
  return measureText(tag.text, styleOf(tag, textSize)).width + (textSize == tagTextSize ? 10 : 7);
}

std::vector<Rect> tagPlaces(const Shape& shape, const std::vector<Tag>& tags, double textSize) {
  const Rect& box = shape.box;
  // How far a tag sticks out beside its block.
  const double ledge = 5 + 3 * (textSize - tagTextSize);
  const TextStyle remark = remarkStyle(textSize);
  std::vector<Rect> places;
  std::vector<std::size_t> left;
  double column = 0;
  for (const Tag& tag : tags) {
    left.push_back(places.size());
    places.push_back(isRemark(shape, tag) ? Rect{0, 0, measureText(tag.text, remark).width + 2, remark.size + 2}
                                          : Rect{0, 0, tagWidth(tag, textSize), textSize + 5});
    column += places.back().height + 1;
  }
  const bool isRound = shape.isPoint() || shape.kind == ShapeKind::Junction;
  if (!isRound && shape.tagSide == TagSide::Edges) {
    placeOnTop(shape, tags, left, places, ledge);
    placeBelowShape(shape, left, places);
    return places;
  }
  double y = isRound ? box.y - 5 - column : box.centre().y - column / 2;
  for (Rect& place : places) {
    const double beside =
        shape.tagSide == TagSide::Left ? box.x - wireClearance - place.width : box.right() + wireClearance;
    place.x = isRound ? box.centre().x - place.width / 2 : beside;
    place.y = y;
    y += place.height + 1;
  }
  return places;
}

Rect boxWithTags(const Shape& shape) {
  Rect all = shape.box;
  for (const Rect& place : tagPlaces(shape, shape.tags)) all = all.united(place);
  return all;
}

double extraRoomForTags(const Shape& shape) {
  constexpr double usual = 2 * gridStep;
  if (shape.tags.size() < 2) return 0;
  return std::max(0.0, std::ceil((boxWithTags(shape).bottom() - shape.box.bottom() - usual) / gridStep) * gridStep);
}

void paintTag(cairo_t* cairo, const Tag& tag, const Rect& pill, double textSize, const Theme& theme) {
  // Without colour, an alarm is still solid, and what the editor has worked out has corners.
  const Colour colour = colourOf(tag, theme);
  const bool isSolid = tag.kind == Kind::Alarm;
  const bool isFinding = tag.kind >= Kind::Redundancy;
  const double radius = isFinding ? 1.5 : pill.height / 2;
  fillBox(cairo, pill, isSolid ? colour : theme.paper, radius);
  strokeBox(cairo, pill, colour, isFinding ? 1.2 : 0.8, radius);
  TextStyle style = styleOf(tag, textSize);
  style.colour = isSolid ? theme.paper : colour;
  drawTextMidway(cairo, tag.text, pill.centre(), style);
}

void paintTags(cairo_t* cairo, const Shape& shape, const Theme& theme, const Marks& marks) {
  const std::vector<Tag> tags = tagsOf(shape, marks);
  const double size = std::max(tagTextSize, marks.smallestText);
  const std::vector<Rect> places = tagPlaces(shape, tags, size);
  for (std::size_t index = 0; index < tags.size(); ++index) {
    if (!isRemark(shape, tags[index])) {
      paintTag(cairo, tags[index], places[index], size, theme);
      continue;
    }
    TextStyle style = remarkStyle(size);
    style.colour = colourOf(tags[index], theme);
    drawTextMidway(cairo, tags[index].text, places[index].centre(), style);
  }
}

}  // namespace rbd::paper
