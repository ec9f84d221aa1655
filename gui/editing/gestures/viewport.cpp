#include "gui/editing/gestures/viewport.h"

#include <algorithm>

namespace rbd {
namespace {

constexpr double leastZoom = 0.0005;
constexpr double mostZoom = 4;
constexpr double margin = 24;

double shiftToShow(double low, double high, double screenLow, double screenHigh) {
  if (high - low > screenHigh - screenLow) return 0;
  return low < screenLow ? screenLow - low : high > screenHigh ? screenHigh - high : 0;
}

}  // namespace

void Viewport::zoomBy(double factor, Point fixed) {
  const Point under = toPaper(fixed);
  zoom = std::clamp(zoom * factor, leastZoom, mostZoom);
  origin = fixed - under * zoom;
}

void Viewport::fit(const Rect& paper, const Rect& screen) {
  const Rect room = screen.grown(-margin);
  zoom = std::clamp(std::min(room.width / std::max(paper.width, 1.0), room.height / std::max(paper.height, 1.0)),
                    leastZoom, 1.0);
  const Point exact = room.centre() - paper.centre() * zoom;
  origin = {std::round(exact.x), std::round(exact.y)};
}

void Viewport::keepInSight(const Rect& paper, const Rect& screen) {
  const Rect box = toScreen(paper);
  const Point middle = screen.centre();
  const Point nearest{std::clamp(middle.x, box.x, box.right()), std::clamp(middle.y, box.y, box.bottom())};
  reveal(Rect::around(toPaper(nearest), 0, 0), screen.grown(-std::min(screen.width, screen.height) / 4));
}

void Viewport::reveal(const Rect& paper, const Rect& screen) {
  const Rect box = toScreen(paper);
  const Rect room = screen.grown(-margin / 2);
  origin = origin + Point{shiftToShow(box.x, box.right(), room.x, room.right()),
                          shiftToShow(box.y, box.bottom(), room.y, room.bottom())};
}

bool holdsStill(const Session& session, Changed change, const Rect& paperInView) {
  if (change >= Changed::Tab) return false;
  const Scene& scene = session.scene();
  const Node* selected = session.selectedNode();
  const Shape* dropped = selected && selected->position ? scene.find(selected->id) : nullptr;
  if (dropped && dropped->loose && paperInView.contains(dropped->box.centre())) return true;
  const bool hasPlaces =
      isArrangedByHand(session.diagram()) ||
      std::ranges::any_of(session.diagram().nodes, [](const Node& node) { return node.position.has_value(); });
  return paperInView.contains({scene.bounds.x, scene.bounds.y}) &&
         paperInView.contains({scene.bounds.right(), scene.bounds.bottom()}) &&
         (change == Changed::Drawing || hasPlaces);
}

}  // namespace rbd
