#include "gui/drawing/paper/charging_line.h"

#include <array>
#include <set>
#include <utility>

#include "gui/drawing/paper/tags.h"

namespace rbd::paper {
namespace {

/// How far a detour keeps from what it goes round.
constexpr double berth = 8;

/// A place on the top or bottom of a shape. `away` is −1 at the top and 1 at the bottom.
struct End {
  Point at;
  double away = 1;

  Point out(double by) const { return at + Point{0, away * by}; }
};

End endOn(const Rect& box, double side, double along) {
  return {box.centre() + Point{std::max(along, -box.width / 2), side * box.height / 2}, side};
}

End chargerEnd(const Shape& charger, double side) {
  return endOn(charger.box, side, charger.isPoint() ? 0 : charger.tags.empty() ? -10 : -40);
}

End batteryEnd(const Shape& battery, double side) {
  End end = endOn(battery.box, side, -28);
  double clear = 0;
  for (const Rect& tag : tagPlaces(battery, battery.tags)) {
    if (tag.x < end.at.x + 4) clear = std::max(clear, side < 0 ? end.at.y - tag.y : tag.bottom() - end.at.y);
  }
  return {end.out(clear + 7), side};
}

void addCurve(std::vector<Point>& points, const std::array<Point, 4>& controls, int pieces) {
  for (int piece = 0; piece <= pieces; ++piece) {
    const double t = double(piece) / pieces;
    const double u = 1 - t;
    points.push_back(controls[0] * (u * u * u) + controls[1] * (3 * u * u * t) + controls[2] * (3 * u * t * t) +
                     controls[3] * (t * t * t));
  }
}

std::vector<Point> rounded(std::vector<Point> corners) {
  constexpr double radius = 14;
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  std::vector<Point> points{corners.front()};
  for (std::size_t index = 1; index + 1 < corners.size(); ++index) {
    const Point corner = corners[index];
    const auto towards = [&](Point other) {
      return corner + directionOf(corner, other) * std::min(radius, distance(corner, other) / 2);
    };
    addCurve(points, {towards(corners[index - 1]), corner, corner, towards(corners[index + 1])}, 6);
  }
  points.push_back(corners.back());
  return points;
}

/// What lies about a charger and its battery.
class Surroundings {
 public:
  Surroundings(const Scene& scene, const Shape& charger, const Shape& battery) {
    constexpr double reach = 2 * blockWidth;
    constexpr double nameHeight = 26;
    const Rect area = charger.box.united(battery.box).grown(reach);
    for (const Shape& shape : scene.shapes) {
      const Rect& box = shape.box;
      if (!box.touches(area)) continue;
      if (shape.id == charger.group || shape.id == battery.group) {
        // The frame has to be crossed, but not where the group's kind and name are written.
        boxes_.push_back({box.x + 10, box.y, box.width - 20, nameHeight - 4});
        boxes_.push_back({box.x + 10, box.bottom() - nameHeight, box.width - 20, nameHeight});
      } else if (&shape == &charger || &shape == &battery) {
        boxes_.push_back(box.grown(-1));
      } else if (shape.group != charger.id) {
        boxes_.push_back(box.grown(3));
      }
      for (const Rect& tag : tagPlaces(shape, shape.tags)) boxes_.push_back(tag);
    }
    for (const WirePiece& piece : scene.wires) {
      if (const Rect wire = Rect::between(piece.from, piece.to); wire.touches(area)) wires_.push_back(wire.grown(4));
    }
  }

  std::ptrdiff_t boxesCrossed(const std::vector<Point>& line) const {
    return std::ranges::count_if(boxes_, [&](const Rect& box) { return lengthIn(box, line) > 0; });
  }

  /// Its length, with much more for each box crossed, and some for running along a wire.
  double priceOf(const std::vector<Point>& corners) const {
    double price = 2000 * double(boxesCrossed(corners));
    for (std::size_t next = 1; next < corners.size(); ++next) price += distance(corners[next - 1], corners[next]);
    for (const Rect& wire : wires_) price += 5 * lengthIn(wire, corners);
    return price;
  }

  /// Where a detour might run, nearest to `wish` first: beside the boxes on one axis.
  std::vector<double> lanesNear(double wish, double Rect::* start, double Rect::* size) const {
    constexpr std::size_t mostLanes = 32;
    std::set<double> all;
    for (const Rect& box : boxes_) {
      for (const double by : {berth, 4 * berth}) all.insert({box.*start - by, box.*start + box.*size + by});
    }
    std::vector<double> lanes(all.begin(), all.end());
    std::ranges::sort(lanes, {}, [wish](double lane) { return std::pair{std::abs(lane - wish), lane}; });
    lanes.resize(std::min(lanes.size(), mostLanes));
    return lanes;
  }

 private:
  /// Exact for level and upright pieces, and near enough for short ones.
  static double lengthIn(const Rect& box, const std::vector<Point>& line) {
    const auto held = [&](Point point) {
      return Point{std::clamp(point.x, box.x, box.right()), std::clamp(point.y, box.y, box.bottom())};
    };
    double length = 0;
    for (std::size_t next = 1; next < line.size(); ++next) {
      if (Rect::between(line[next - 1], line[next]).touches(box)) {
        length += distance(held(line[next - 1]), held(line[next]));
      }
    }
    return length;
  }

  std::vector<Rect> boxes_;
  std::vector<Rect> wires_;
};

Point labelBeside(const End& end, double out) { return end.out(out) + Point{-7, -7}; }

/// The word stands left of the arrow head, or by the charger if the line comes from there.
Point labelFor(const End& from, const End& to) {
  return from.at.x < to.at.x - 20 ? labelBeside(from, 10) : labelBeside(to, 3);
}

ChargingLine directLine(const Shape& charger, const Shape& battery) {
  if (charger.kind == ShapeKind::Block && charger.box.x == battery.box.x && charger.box.bottom() < battery.box.y) {
    // It passes to the left of what is written below the charger.
    const Point to{battery.box.x + gridStep, batteryEnd(battery, -1).at.y};
    const Point from{to.x, charger.box.bottom()};
    return {{from, to}, {0, 1}, {to.x + 7, battery.box.y - (battery.tags.empty() ? 28 : 23)}, Align::Left};
  }
  const bool isLevel = std::abs(battery.box.centre().y - charger.box.centre().y) < blockHeight;
  const End from = chargerEnd(charger, isLevel || battery.box.y > charger.box.y ? 1 : -1);
  const End to = batteryEnd(battery, isLevel ? 1 : -from.away);
  const double bow = isLevel ? 40 : std::abs(to.at.y - from.at.y) / 2;
  std::vector<Point> points;
  addCurve(points, {from.at, from.out(bow), to.out(bow), to.at}, 48);
  return {std::move(points), {0, -to.away}, labelFor(from, to)};
}

}  // namespace

ChargingLine chargingLineOf(const Scene& scene, const ShapePair& link) {
  const Shape& charger = scene.shapes[link.from];
  const Shape& battery = scene.shapes[link.to];
  const Surroundings around(scene, charger, battery);
  ChargingLine best = directLine(charger, battery);
  if (around.boxesCrossed(best.points) == 0) return best;

  double lowest = around.priceOf(best.points);
  std::vector<double> columns = around.lanesNear(battery.box.centre().x, &Rect::x, &Rect::width);
  columns.insert(columns.begin(), {chargerEnd(charger, 1).at.x, batteryEnd(battery, 1).at.x});
  const std::vector<double> rows = around.lanesNear(battery.box.centre().y, &Rect::y, &Rect::height);
  for (const auto& [chargerSide, batterySide] : {std::pair{1, -1}, {-1, 1}, {1, 1}, {-1, -1}}) {
    const End from = chargerEnd(charger, chargerSide);
    const End to = batteryEnd(battery, batterySide);
    const auto consider = [&](const std::vector<Point>& corners, Point label) {
      const double price = around.priceOf(corners);
      if (price >= lowest) return;
      lowest = price;
      best = {rounded(corners), {0, -to.away}, label};
    };
    const Point first = from.out(berth + 3);
    const Point last = to.out(berth);
    for (const double x : columns) {
      const Point label = labelBeside({{std::min(x, to.at.x), to.at.y}, to.away}, 3);
      consider({from.at, first, {x, first.y}, {x, last.y}, last, to.at}, label);
    }
    for (const double y : rows) {
      const bool isBeyondBoth = (y - first.y) * from.away >= 0 && (y - last.y) * to.away >= 0;
      if (isBeyondBoth) consider({from.at, {from.at.x, y}, {to.at.x, y}, to.at}, labelFor(from, to));
    }
  }
  return best;
}

}  // namespace rbd::paper
