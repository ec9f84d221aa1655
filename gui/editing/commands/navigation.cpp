#include "gui/editing/commands/navigation.h"

#include <algorithm>

#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {
namespace {

std::vector<Selection> stops(const Session& session) {
  std::vector<const Shape*> shapes;
  for (const Shape& shape : session.scene().shapes) shapes.push_back(&shape);
  std::ranges::stable_sort(shapes, {}, [](const Shape* shape) { return std::pair(shape->box.x, shape->box.y); });
  std::vector<Selection> all;
  all.reserve(shapes.size());
  for (const Shape* shape : shapes) all.push_back({{shape->id}});
  for (std::size_t index = 0; index < session.diagram().links.size(); ++index) all.push_back({.links = {index}});
  for (std::size_t index = 0; index < session.diagram().notes.size(); ++index) all.push_back({.notes = {index}});
  return all;
}

}  // namespace

void selectAll(Session& session) {
  Selection all;
  for (const Node& node : session.diagram().nodes) all.nodes.push_back(node.id);
  for (std::size_t index = 0; index < session.diagram().notes.size(); ++index) all.notes.insert(index);
  session.select(std::move(all));
}

void selectNext(Session& session, int step) {
  const std::vector<Selection> all = stops(session);
  const auto count = std::ssize(all);
  auto now = std::ranges::find(all, session.selection()) - all.begin();
  if (now == count) now = step > 0 ? -1 : 0;
  session.select(all[(now + step + count) % count]);
}

void selectTowards(Session& session, Point direction, bool adding) {
  NodeIds chosen = session.selection().nodes;
  const Shape* from = chosen.empty() ? nullptr : session.scene().find(chosen.back());
  if (!from) from = session.scene().find(inId);
  const Shape* best = nullptr;
  double least = 0;
  for (const Shape& shape : session.scene().shapes) {
    const Point offset = shape.box.centre() - from->box.centre();
    const double ahead = offset.x * direction.x + offset.y * direction.y;
    const double effort = ahead + 2 * std::abs(offset.x * direction.y - offset.y * direction.x);
    if (ahead > 1 && (!best || effort < least)) {
      best = &shape;
      least = effort;
    }
  }
  if (!best) return;
  if (!adding) chosen.clear();
  std::erase(chosen, best->id);
  chosen.push_back(best->id);
  session.select({chosen});
}

void turnToNextLoad(Session& session) {
  const std::vector<const Node*> loads = loadsOf(session.diagram());
  if (loads.size() < 2) throw Refusal(tr("The diagram has only one load, so its figures are those of the whole."));
  const auto next = session.load() ? std::ranges::find(loads, *session.load(), &Node::id) + 1 : loads.begin();
  session.turnTo(next == loads.end() ? std::nullopt : std::optional((*next)->id));
}

std::optional<Rect> selectionBounds(const Session& session) {
  const Selection& selection = session.selection();
  const std::set<NodeId> chosen(selection.nodes.begin(), selection.nodes.end());
  std::optional<Rect> bounds;
  const auto add = [&](const Rect& box) { bounds = bounds ? bounds->united(box) : box; };
  for (const Shape& shape : session.scene().shapes) {
    if (chosen.contains(shape.id)) add(shape.box);
  }
  for (const WirePiece& wire : session.scene().wires) {
    if (std::ranges::any_of(wire.links, [&](std::size_t link) { return selection.links.contains(link); }))
      add(Rect::between(wire.from, wire.to));
  }
  for (const std::size_t index : selection.notes) add(session.scene().notes.at(index));
  return bounds;
}

}  // namespace rbd
