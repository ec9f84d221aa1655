#include "gui/editing/gestures/drop_target.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "fileformat/shown_text.h"
#include "graph/edits/loads.h"
#include "graph/edits/region.h"
#include "graph/edits/reserves.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/words.h"
#include "gui/editing/commands/positioning.h"
#include "gui/editing/commands/site.h"
#include "gui/editing/gestures/pointing.h"

namespace rbd {
namespace {

constexpr double ghostGap = 20;
// The strips of a block that mean "in parallel" and "in series", and how far from it "in parallel" reaches.
constexpr double edgeShare = 0.2;
constexpr double parallelReach = 110;
// A group's changeover switch lies in this strip.
constexpr double groupEdge = 35;

double below(const Rect& box) { return box.bottom() + ghostGap + blockHeight / 2; }

DropTarget parallelTo(NodeIds targets, const Rect& box, double wireLevel, Point point) {
  const bool above = point.y < box.centre().y;
  const double y = above ? box.y - ghostGap - blockHeight / 2 : below(box);
  return {InParallel{std::move(targets), above ? Side::Before : Side::After}, {box.centre().x, y}, box, wireLevel};
}

DropTarget seriesWith(const Shape& shape, Side side) {
  const double x = side == Side::Before ? shape.box.x - blockWidth / 4 : shape.box.right() + blockWidth / 4;
  return {Beside{shape.id, side}, {x, shape.inPort.y}};
}

DropTarget standbyOf(const Shape& shape, const Shape& outer) {
  return {AsStandby{shape.id}, {outer.box.centre().x, below(outer.box)}, outer.box, outer.inPort.y};
}

class Aim {
 public:
  Aim(const Session& session, Point point, const Carried& carried)
      : session_(session), scene_(session.scene()), diagram_(session.diagram()), point_(point), carried_(carried) {}

  DropTarget targetWithin(double reach) const {
    DropTarget target = plainTarget(reach);
    target.placement = suitedTo(carried_.part, diagram_, target.placement);
    if (const auto* standby = std::get_if<StandsBy>(&target.placement)) {
      const Rect& bus = scene_.find(standby->bus)->box;
      target.ghost = clearSpotNear(scene_, {bus.x - ghostGap - blockWidth / 2, below(bus)});
    } else if (const auto* beside = std::get_if<Beside>(&target.placement)) {
      target = seriesWith(*scene_.find(beside->target), beside->side);
    } else if (const auto* fed = std::get_if<FedFrom>(&target.placement)) {
      target = {*fed, ghostOfLoad(*fed)};
    }
    return target;
  }

 private:
  DropTarget plainTarget(double reach) const {
    const Shape* shape = shapeAt(scene_, point_, 0);
    if (shape && isMoving(*shape)) return loose();
    const bool isOnBox = shape && isBox(*shape);
    const Shape* dot = isOnBox ? nullptr : shapeAt(scene_, point_, reach);
    if (dot && dot->isDot() && carried_.part == Equipment::Generator) return standbyOf(*dot, *dot);

    const WirePiece* wire = isOnBox ? nullptr : wireAt(session_, point_, reach, carried_.moving);
    // A breaker is at home in series too, so it is a tie only on bare paper.
    if (carried_.part == Equipment::Tie || (carried_.part == Equipment::Breaker && !wire && !isOnBox)) {
      if (const auto target = betweenBuses(isOnBox ? shape : nullptr)) return *target;
    }
    if (wire) return targetOn(*wire);
    const bool isOnOtherBox = isOnBox && !contains(carried_.chosen, shape->group.value_or(shape->id));
    if (const auto target = isOnOtherBox ? std::nullopt : parallelToChosen()) return *target;
    if (isOnBox) return targetOn(*shape);
    if (const auto target = parallelToNearest()) return *target;

    // A part is seldom meant to be loose, and the first one never.
    const bool isWiredAlready =
        !carried_.moving.empty() && isWired(diagram_, outerId(diagram_, carried_.moving.front()));
    const double wideReach = isWiredAlready ? 0 : diagram_.nodes.empty() ? 1e6 : blockHeight / 2;
    wire = wireAt(session_, point_, wideReach, carried_.moving);
    return wire ? targetOn(*wire) : loose();
  }

  bool isMoving(const Shape& shape) const {
    return contains(carried_.moving, shape.id) || (shape.group && contains(carried_.moving, *shape.group));
  }

  DropTarget loose() const {
    const Point spot = clearSpotNear(scene_, point_);
    return {Loose{spot}, spot};
  }

  DropTarget targetOn(const WirePiece& wire) const { return {OnWire{wire.links}, nearestOn(wire, point_)}; }

  DropTarget targetOn(const Shape& shape) const {
    const Rect& box = shape.box;
    if (shape.isLoad())
      return carried_.part == Equipment::Generator ? standbyOf(shape, shape) : seriesWith(shape, Side::Before);
    // Anywhere on a block means that block to a load.
    if (carried_.part == Equipment::Load) return seriesWith(shape, Side::After);
    const double strip = edgeShare * blockHeight;
    if (!shape.group && (point_.y < box.y + strip || point_.y > box.bottom() - strip))
      return parallelTo({shape.id}, box, shape.inPort.y, point_);
    const double edge = shape.kind == ShapeKind::Group ? groupEdge : edgeShare * box.width;
    if (point_.x > box.right() - edge) return seriesWith(shape, Side::After);
    if (point_.x < box.x + edgeShare * blockWidth) return seriesWith(shape, Side::Before);
    return standbyOf(shape, shape.group ? *scene_.find(*shape.group) : shape);
  }

  // Over a selection of several blocks, or beside it, a part goes in parallel with all of them.
  std::optional<DropTarget> parallelToChosen() const {
    const NodeIds outer = outerNodes(diagram_, carried_.chosen);
    if (outer.size() < 2 || carried_.part == Equipment::Load || anyLoad(diagram_, outer)) return std::nullopt;
    const std::set<NodeId> chosen(outer.begin(), outer.end());
    Rect box = scene_.find(outer.front())->box;
    for (const Shape& shape : scene_.shapes) {
      if (chosen.contains(shape.id)) box = box.united(shape.box);
    }
    const double strip = edgeShare * blockHeight;
    const bool isOver = point_.x >= box.x && point_.x <= box.right();
    const bool isAbove = point_.y < box.y + strip && point_.y > box.y - parallelReach;
    const bool isBelow = point_.y > box.bottom() - strip && point_.y < box.bottom() + parallelReach;
    if (!isOver || !(isAbove || isBelow)) return std::nullopt;
    return parallelTo(carried_.chosen, box, box.centre().y, point_);
  }

  /// A block that is only being moved must be able to come close to another. A battery that isn't wired as a source
  /// would look like one there, so it becomes one.
  double reachOfParallel() const {
    if (carried_.moving.empty()) return parallelReach;
    const NodeId& id = carried_.moving.front();
    const bool isMiswired =
        carried_.part == Equipment::Battery && !contains(feedersOf(diagram_, outerId(diagram_, id)), inId);
    return isMiswired ? parallelReach : ghostGap;
  }

  std::optional<DropTarget> parallelToNearest() const {
    const Shape* nearest = nullptr;
    double least = reachOfParallel();
    for (const Shape& shape : scene_.shapes) {
      if (!isBox(shape) || shape.group || point_.x < shape.box.x || point_.x > shape.box.right()) continue;
      if (shape.isLoad() && carried_.part != Equipment::Load) continue;
      const double gap = std::max(shape.box.y - point_.y, point_.y - shape.box.bottom());
      if (gap < least && !isMoving(shape) && isWired(diagram_, shape.id)) {
        nearest = &shape;
        least = gap;
      }
    }
    if (!nearest) return std::nullopt;
    if (nearest->id == outId) return seriesWith(*nearest, Side::Before);
    return parallelTo({nearest->id}, nearest->box, nearest->inPort.y, point_);
  }

  std::vector<const Shape*> nearestBuses() const {
    constexpr std::size_t most = 6;
    std::set<NodeId> buses;
    for (const Node& node : diagram_.nodes) {
      if (isBus(node)) buses.insert(node.id);
    }
    std::vector<const Shape*> shapes;
    for (const Shape& shape : scene_.shapes) {
      if (buses.contains(shape.id) && !shape.loose) shapes.push_back(&shape);
    }
    // A switchboard comes before any junction beside it.
    std::ranges::stable_sort(shapes, {}, [&](const Shape* shape) {
      return distance(shape->box.centre(), point_) + (shape->isDot() ? 2 * blockWidth : 0);
    });
    shapes.resize(std::min(shapes.size(), most));
    return shapes;
  }

  /// The nearest two of which neither feeds the other: with the pointer between them, or on one of them.
  std::optional<DropTarget> betweenBuses(const Shape* under) const {
    const std::vector<const Shape*> buses = nearestBuses();
    const std::set<NodeId> reserves = reservesOf(diagram_);
    const auto feeds = [&](const Shape* one, const Shape* other) {
      return reachedFrom(diagram_, one->id, reserves).contains(other->id);
    };
    for (std::size_t second = 1; second < buses.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        auto [one, other] = std::pair(buses[first], buses[second]);
        const bool isPointedAt =
            under ? under == one || under == other : one->box.united(other->box).grown(ghostGap).contains(point_);
        if (!isPointedAt || feeds(one, other) || feeds(other, one)) continue;
        if (other < one) std::swap(one, other);
        const Point middle = (one->box.centre() + other->box.centre()) * 0.5;
        return DropTarget{AsTie{one->id, other->id}, snapped(under ? middle : point_)};
      }
    }
    return std::nullopt;
  }

  Point ghostOfLoad(const FedFrom& fed) const {
    const Shape* out = scene_.find(outId);
    if (out && takesPlaceOfOut(diagram_, fed.sources)) return out->box.centre() + Point{blockWidth / 4, 0};
    if (fed.sources.empty()) return point_;
    const Rect& source = scene_.find(fed.sources.back())->box;
    return clearSpotNear(
        scene_, {std::max(point_.x, source.right()) + ghostGap + blockWidth / 2, std::max(below(source), point_.y)});
  }

  const Session& session_;
  const Scene& scene_;
  const Diagram& diagram_;
  Point point_;
  const Carried& carried_;
};

std::string standingBy(const std::string& names, const Block* block) {
  return block && block->transferTime
             ? tr("Stands by for {}, and takes over in {}", names, shownText(*block->transferTime))
             : tr("Stands by for {}", names);
}

std::string backingUp(const Diagram& diagram, const AsBattery& battery, const Block* block) {
  if (block && block->hasAutonomy() && block->chargedFrom && findNode(diagram, *block->chargedFrom)) {
    const std::string charger = nameAt(diagram, *block->chargedFrom);
    return block->autonomy
               ? tr("Charged from {}, lasts {}", charger, shownText(*block->autonomy))
               : tr("Charged from {}, lasts {} for each string", charger, shownText(*block->autonomyPerUnit));
  }
  if (battery.backedUp.size() > 1) return tr("Battery for the selection");
  return tr("Battery for {}", namesOf(diagram, battery.backedUp));
}

}  // namespace

DropTarget dropTargetAt(const Session& session, Point point, double reach, const Carried& carried) {
  return Aim(session, point, carried).targetWithin(reach);
}

std::string describe(const Diagram& diagram, const Placement& placement, const Node* placed) {
  const Block* block = placed ? placed->as<Block>() : nullptr;
  return std::visit(
      Overloaded{[](const Loose&) { return tr("Loose, not wired"); }, [](const OnWire&) { return tr("In series"); },
                 [&](const Beside& beside) {
                   const std::string name = nameAt(diagram, beside.target);
                   const bool isAfter = beside.side == Side::After && !isLoad(diagram, beside.target);
                   return isAfter ? tr("In series after {}", name) : tr("In series before {}", name);
                 },
                 [&](const InParallel& parallel) {
                   if (parallel.targets.size() > 1) return tr("In parallel with the selection");
                   return tr("In parallel with {}", nameAt(diagram, parallel.targets.front()));
                 },
                 [&](const AsStandby& standby) { return tr("Standby for {}", nameAt(diagram, standby.target)); },
                 [&](const FedFrom& fed) {
                   const std::string names = namesOf(diagram, fed.sources);
                   return takesPlaceOfOut(diagram, fed.sources) ? tr("As the load, fed from {}", names)
                                                                : tr("Fed from {}", names);
                 },
                 [&](const StandsBy& standby) {
                   return standingBy(namesOf(diagram, block ? block->standbyFor : NodeIds{standby.bus}), block);
                 },
                 [&](const AsTie& tie) { return standingBy(namesOf(diagram, {tie.one, tie.other}), block); },
                 [&](const AsBattery& battery) { return backingUp(diagram, battery, block); }},
      placement);
}

}  // namespace rbd
