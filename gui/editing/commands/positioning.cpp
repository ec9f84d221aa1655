#include "gui/editing/commands/positioning.h"

#include <algorithm>
#include <limits>
#include <map>

#include "fileformat/text.h"
#include "graph/edits/region.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

using Shifts = std::map<NodeId, Point>;

std::set<NodeId> wiredNodes(const Diagram& diagram) {
  std::set<NodeId> wired;
  for (const Link& link : diagram.links) wired.insert({link.from, link.to});
  return wired;
}

void shiftNodes(Diagram& diagram, const Scene& scene, const Shifts& shifts) {
  const std::set<NodeId> wired = wiredNodes(diagram);
  if (std::ranges::any_of(shifts, [&](const auto& shift) { return wired.contains(shift.first); }))
    pinPositions(diagram, scene);
  const auto move = [&](const NodeId& id, std::optional<Point>& position) {
    const auto shift = shifts.find(id);
    if (shift != shifts.end()) position = (position ? *position : scene.find(id)->box.centre()) + shift->second;
  };
  for (Node& node : diagram.nodes) move(node.id, node.position);
  move(inId, diagram.inPosition);
  move(outId, diagram.outPosition);
}

Shifts spread(std::vector<const Shape*> shapes, double Point::* axis) {
  const auto along = [&](const Shape* shape) { return shape->box.centre().*axis; };
  std::ranges::stable_sort(shapes, {}, along);
  const double step = (along(shapes.back()) - along(shapes.front())) / static_cast<double>(shapes.size() - 1);
  Shifts shifts;
  double wanted = along(shapes.front());
  for (const Shape* shape : shapes) {
    shifts[shape->id].*axis = std::round(wanted - along(shape));
    wanted += step;
  }
  return shifts;
}

// Blocks that are brought into one line would hide each other, so they give way along it, in their order.
void makeRoomAlong(double Point::* axis, std::vector<const Shape*> shapes, Shifts& shifts) {
  constexpr double gap = 3 * gridStep;
  std::ranges::stable_sort(shapes, {}, [&](const Shape* shape) { return shape->box.centre().*axis; });
  double takenTo = -std::numeric_limits<double>::infinity();
  for (const Shape* shape : shapes) {
    const Rect& box = shape->box;
    const double start = Point{box.x, box.y}.*axis;
    double& shift = shifts[shape->id].*axis;
    if (start <= takenTo) shift = snapped(takenTo + gap - start);
    takenTo = Point{box.right(), box.bottom()}.*axis + shift;
  }
}

Shifts lineUp(const std::vector<const Shape*>& shapes, Alignment alignment) {
  Rect all = shapes.front()->box;
  for (const Shape* shape : shapes) all = all.united(shape->box);
  const Point middle = snapped(all.centre());
  Shifts shifts;
  for (const Shape* shape : shapes) {
    const Rect& box = shape->box;
    Point& shift = shifts[shape->id];
    if (alignment == Alignment::Left) shift.x = all.x - box.x;
    if (alignment == Alignment::Centre) shift.x = middle.x - box.centre().x;
    if (alignment == Alignment::Top) shift.y = all.y - box.y;
    if (alignment == Alignment::Middle) shift.y = middle.y - shape->inPort.y;
  }
  const bool isColumn = alignment == Alignment::Left || alignment == Alignment::Centre;
  makeRoomAlong(isColumn ? &Point::y : &Point::x, shapes, shifts);
  return shifts;
}

}  // namespace

Point snapped(Point point) { return {snapped(point.x), snapped(point.y)}; }

Point freeSpot(const Scene& scene) { return snapped({scene.bounds.centre().x, scene.bounds.bottom() + blockHeight}); }

Point clearSpotNear(const Scene& scene, Point point) {
  constexpr int mostSteps = 30;
  const auto roomAt = [](Point centre) {
    return Rect::around(centre, blockWidth, blockHeight).grown(2 * gridStep - 1);
  };
  const Point wish = snapped(point);
  std::vector<Rect> taken;
  for (const Shape& shape : scene.shapes) {
    if (shape.box.touches(roomAt(wish).grown(mostSteps * gridStep))) taken.push_back(shape.box);
  }
  for (int step = 0; step <= mostSteps; ++step) {
    for (const Point way : {Point{0, 1}, Point{1, 0}, Point{-1, 0}, Point{0, -1}}) {
      const Point spot = wish + way * (step * gridStep);
      if (std::ranges::none_of(taken, [&](const Rect& box) { return box.touches(roomAt(spot)); })) return spot;
    }
  }
  return wish;
}

NodeIds movableNodes(const Session& session) {
  NodeIds ids = outerNodes(session.diagram(), session.selection().nodes);
  std::ranges::copy_if(session.selection().nodes, std::back_inserter(ids),
                       [&](const NodeId& id) { return isTerminal(id) && session.scene().find(id); });
  return ids;
}

void moveSelection(Session& session, Point shift) {
  Shifts shifts;
  for (const NodeId& id : movableNodes(session)) shifts[id] = shift;
  if (shifts.empty() && session.selection().notes.empty()) throw Refusal(tr("Select a block or a note to move."));
  session.edit(tr("Move"), [&](Draft& draft) {
    shiftNodes(draft.diagram(), session.scene(), shifts);
    for (const std::size_t index : draft.selection.notes) {
      const Rect& box = session.scene().notes.at(index);
      draft.diagram().notes[index].position = Point{box.x, box.y} + shift;
    }
  });
}

void tidy(Session& session) {
  session.edit(tr("Tidy"), [](Draft& draft) {
    Diagram& diagram = draft.diagram();
    for (Node& node : diagram.nodes) node.position.reset();
    for (Note& note : diagram.notes) note.position.reset();
    for (Link& link : diagram.links) link.route.clear();
    diagram.inPosition = diagram.outPosition = std::nullopt;
  });
}

void alignSelection(Session& session, Alignment alignment) {
  std::vector<const Shape*> shapes;
  for (const NodeId& id : movableNodes(session)) shapes.push_back(session.scene().find(id));
  const bool spreads = alignment == Alignment::SpreadAcross || alignment == Alignment::SpreadDown;
  if (spreads && shapes.size() < 3) throw Refusal(tr("Select three or more blocks first."));
  if (shapes.size() < 2) throw Refusal(tr("Select two or more blocks first."));
  const Shifts shifts = spreads ? spread(shapes, alignment == Alignment::SpreadAcross ? &Point::x : &Point::y)
                                : lineUp(shapes, alignment);
  session.edit(spreads ? tr("Distribute") : tr("Align"),
               [&](Draft& draft) { shiftNodes(draft.diagram(), session.scene(), shifts); });
}

void applyNote(Draft& draft, const TypedNote& note) {
  std::vector<Note>& notes = draft.diagram().notes;
  const std::string text(trimmed(note.text));
  const std::size_t index = note.index.value_or(notes.size());
  if (!note.index) notes.push_back({.position = snapped(note.at)});
  notes.at(index).text = text;
  draft.selection = {.notes = {index}};
  if (!text.empty()) return;
  notes.erase(notes.begin() + static_cast<std::ptrdiff_t>(index));
  draft.selection = {};
}

void writeNote(Session& session, const TypedNote& note) {
  session.edit(note.index ? tr("Change note") : tr("Add note"), [&](Draft& draft) { applyNote(draft, note); });
}

}  // namespace rbd
