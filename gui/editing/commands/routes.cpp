#include "gui/editing/commands/routes.h"

#include <algorithm>
#include <optional>

#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/paper/wire_course.h"
#include "gui/editing/commands/positioning.h"

namespace rbd {
namespace {

std::optional<Point> placeOf(const Diagram& diagram, const NodeId& id) {
  if (isTerminal(id)) return id == inId ? diagram.inPosition : diagram.outPosition;
  const Node* node = findNode(diagram, id);
  return node ? node->position : std::nullopt;
}

std::optional<Point> shiftOf(const Diagram& before, const Diagram& after, const NodeId& id) {
  const auto old = placeOf(before, id);
  const auto now = placeOf(after, id);
  if (old == now) return Point{};
  return old && now ? std::optional(*now - *old) : std::nullopt;
}

}  // namespace

std::vector<Point> courseWithSegmentMoved(const Scene& scene, std::size_t link, Point grip, Point shift) {
  std::vector<Point> course = courseOf(scene, link);
  const auto segment = segmentNear(course, grip);
  if (!segment) return course;
  const bool isLevel = course[*segment].y == course[*segment + 1].y;
  if (snapped(isLevel ? shift.y : shift.x) == 0) return course;
  std::vector<Point> moved = routeWithSegmentAt(course, *segment, snapped(course[*segment] + shift));
  moved.insert(moved.begin(), course.front());
  moved.push_back(course.back());
  return moved;
}

void moveSegment(Session& session, const std::vector<std::size_t>& links, Point grip, Point shift) {
  session.edit(tr("Move wire"), [&](Draft& draft) {
    for (const std::size_t link : links) {
      const std::vector<Point> moved = courseWithSegmentMoved(session.scene(), link, grip, shift);
      if (moved == courseOf(session.scene(), link)) continue;
      // A route is in the paper's own coordinates, so the blocks must stay where they are.
      pinPositions(draft.diagram(), session.scene());
      draft.diagram().links[link].route.assign(moved.begin() + 1, moved.end() - 1);
    }
  });
}

void nudgeWires(Session& session, Point shift) {
  const std::vector<std::size_t> links(session.selection().links.begin(), session.selection().links.end());
  const std::vector<Point> path = links.empty() ? std::vector<Point>() : courseOf(session.scene(), links.front());
  std::optional<Point> grip;
  double best = 0;
  for (std::size_t index = 0; index + 1 < path.size(); ++index) {
    // One between two corners comes before any that ends at a port.
    const bool isInner = index > 0 && index + 2 < path.size();
    const double worth = distance(path[index], path[index + 1]) * (isInner ? 1e6 : 1);
    if ((path[index].y == path[index + 1].y) != (shift.x == 0) || worth <= best) continue;
    best = worth;
    grip = (path[index] + path[index + 1]) * 0.5;
  }
  if (!grip) throw Refusal(tr("No stretch of this wire can move that way."));
  moveSegment(session, links, *grip, shift);
}

void keepRoutesInStep(const Diagram& before, Diagram& after) {
  for (Link& link : after.links) {
    if (link.route.empty()) continue;
    const auto old = std::ranges::find_if(
        before.links, [&](const Link& other) { return other.from == link.from && other.to == link.to; });
    if (old != before.links.end() && old->route != link.route) continue;
    const auto shift = shiftOf(before, after, link.from);
    if (old == before.links.end() || !shift || shift != shiftOf(before, after, link.to)) link.route.clear();
    for (Point& corner : link.route) corner = corner + *shift;
  }
}

}  // namespace rbd
