#include "gui/drawing/paper/tags.h"

#include <algorithm>
#include <cmath>

#include "fileformat/figure_text.h"
#include "graph/words.h"
#include "gui/drawing/paper/shapes.h"

namespace rbd::paper {
namespace {

using Kind = Tag::Kind;

/// Large letters are plain, since two bold tags would no longer fit side by side.
TextStyle styleOf(const Tag& tag, double size) {
  const bool isBold = tag.kind == Kind::Alarm || (tag.kind != Kind::Watch && size < tagTextSize + 1);
  return {.size = size, .bold = isBold, .align = Align::Centre, .maxWidth = 13 * size};
}

Colour colourOf(const Tag& tag, const Theme& theme) {
  constexpr std::size_t magenta = 3;
  switch (tag.kind) {
    case Kind::Cause:
      return theme.series[magenta];
    case Kind::Autonomy:
      return theme.good;
    case Kind::Watch:
      return theme.softInk;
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

std::vector<Rect> tagPlaces(const Shape& shape, const std::vector<Tag>& tags, double textSize) {
  Rect box = shape.box;
  if (shape.kind == ShapeKind::Load) box.width -= loadTip / 2;
  // How far a tag sticks out beside its block.
  const double ledge = 5 + 3 * (textSize - tagTextSize);
  const double height = textSize + 5;
  const double pitch = height + 1;
  std::vector<Rect> places;
  places.reserve(tags.size());
  // The width that each row has left, or none once it holds two.
  std::vector<double> free;
  for (const Tag& tag : tags) {
    const double width = measureText(tag.text, styleOf(tag, textSize)).width + (textSize > tagTextSize ? 8 : 10);
    const auto number = static_cast<double>(places.size());
    if (shape.isPoint() || shape.kind == ShapeKind::Junction) {
      places.push_back(Rect::around({box.centre().x, box.y - 5 - (number + 0.5) * pitch}, width, height));
    } else if (shape.standsUpright) {
      const double top = box.centre().y - static_cast<double>(tags.size()) * pitch / 2;
      places.push_back({box.right() + ledge, top + number * pitch, width, height});
    } else {
      const auto row = std::ranges::find_if(free, [&](double left) { return left > width; }) - free.begin();
      const bool isFirst = row == std::ssize(free);
      if (isFirst) free.push_back(0);
      free[row] = isFirst ? box.width + 2 * ledge - width : 0;
      const double top = row == 0 ? box.y + 5 - height : box.bottom() - 3 + pitch * static_cast<double>(row - 1);
      const double x = isFirst ? std::max(box.right() + ledge - width, box.centre().x - width / 2) : box.x - ledge;
      places.push_back({x, top, width, height});
    }
  }
  return places;
}

Rect boxWithTags(const Shape& shape) {
  Rect all = shape.box;
  for (const Rect& place : tagPlaces(shape, shape.tags)) all = all.united(place);
  return all;
}

double extraRoomForTags(const Shape& shape) {
  if (shape.tags.size() < 3) return 0;
  return std::max(0.0, std::ceil((boxWithTags(shape).bottom() - shape.box.bottom()) / gridStep - 1) * gridStep);
}

void paintTags(cairo_t* cairo, const Shape& shape, const Theme& theme, const Marks& marks) {
  const std::vector<Tag> tags = tagsOf(shape, marks);
  const double size = std::max(tagTextSize, marks.smallestText);
  const std::vector<Rect> places = tagPlaces(shape, tags, size);
  for (std::size_t index = 0; index < tags.size(); ++index) {
    const Tag& tag = tags[index];
    const Rect& pill = places[index];
    // Without colour, an alarm is still solid, and what the editor has worked out has corners.
    const Colour colour = colourOf(tag, theme);
    const bool isSolid = tag.kind == Kind::Alarm;
    const bool isFinding = isSolid || tag.kind == Kind::Caution || tag.kind == Kind::Redundancy;
    const double radius = isFinding ? 1.5 : pill.height / 2;
    fillBox(cairo, pill, isSolid ? colour : theme.paper, radius);
    strokeBox(cairo, pill, tag.kind == Kind::Watch ? theme.rule : colour, isFinding ? 1.2 : 0.8, radius);
    TextStyle style = styleOf(tag, size);
    style.colour = isSolid ? theme.paper : colour;
    drawTextMidway(cairo, tag.text, pill.centre(), style);
  }
}

}  // namespace rbd::paper
