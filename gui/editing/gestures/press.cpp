#include <utility>

#include "graph/lookup.h"
#include "gui/editing/gestures/gesture.h"
#include "gui/editing/what_if.h"

namespace rbd {
namespace {

class RubberBand : public Gesture {
 public:
  RubberBand(Session& session, Point start) : session_(session), start_(start), band_(Rect::between(start, start)) {}

  void moveTo(const Mouse& pointer) override {
    band_ = Rect::between(start_, pointer.at);
    zoom_ = pointer.zoom;
  }

  void finish() override {
    Selection selection = session_.selection();
    std::set<NodeId> taken(selection.nodes.begin(), selection.nodes.end());
    const Scene& scene = session_.scene();
    for (const Shape& shape : scene.shapes) {
      const bool isCaught = isBox(shape) && shape.kind != ShapeKind::Group
                                ? band_.touches(shape.box.grown(-gridStep))
                                : band_.united(shape.box) == band_ && !isTerminal(shape.id);
      if (isCaught && !(shape.group && taken.contains(*shape.group)) && taken.insert(shape.id).second)
        selection.nodes.push_back(shape.id);
    }
    for (std::size_t index = 0; index < scene.notes.size(); ++index) {
      if (band_.touches(scene.notes[index])) selection.notes.insert(index);
    }
    session_.select(std::move(selection));
  }

  void paint(cairo_t* cairo, const Theme& theme) const override {
    fillBox(cairo, band_, theme.accent.faded(0.08));
    strokeBox(cairo, band_, theme.accent, 1 / zoom_);
  }

 private:
  Session& session_;
  Point start_;
  Rect band_;
  double zoom_ = 1;
};

void toggle(std::set<std::size_t>& chosen, std::size_t index) {
  if (chosen.erase(index) == 0) chosen.insert(index);
}

// Taking a selected wire by one end moves that end.
std::unique_ptr<Gesture> dragWireEnd(Session& session, const Mouse& pointer) {
  if (session.selection().links.size() != 1) return nullptr;
  const std::size_t index = *session.selection().links.begin();
  const Link& link = session.diagram().links[index];
  const Port tail{link.from, true, session.scene().find(link.from)->outPort};
  const Port head{link.to, false, session.scene().find(link.to)->inPort};
  if (distance(pointer.at, head.at) <= pointer.reach(9)) return dragWire(session, tail, index);
  if (distance(pointer.at, tail.at) <= pointer.reach(9)) return dragWire(session, head, index);
  return nullptr;
}

std::unique_ptr<Gesture> pressShape(Session& session, const Mouse& pointer, const NodeId& id) {
  Selection selection = session.selection();
  const bool wasSelected = contains(selection.nodes, id);
  if (pointer.shift && wasSelected) {
    std::erase(selection.nodes, id);
    session.select(std::move(selection));
    return nullptr;
  }
  // A block of a selected group drags the group.
  if (!wasSelected && !pointer.shift && contains(selection.nodes, outerId(session.diagram(), id)))
    return dragSelection(session, pointer, id);
  if (!pointer.shift && isLoad(session.diagram(), id)) session.turnTo(id);
  NodeIds earlier = !wasSelected && !pointer.shift ? std::exchange(selection, {}).nodes : NodeIds();
  addOnce(selection.nodes, id);
  session.select(std::move(selection));
  return dragSelection(session, pointer, id, std::move(earlier));
}

}  // namespace

std::optional<Port> portUnder(const Scene& scene, const Mouse& pointer) {
  // Capped, so that the ports of a block that is drawn small leave some of it to take hold of.
  return portAt(scene, pointer.at, std::min(pointer.reach(7), 12.0));
}

std::unique_ptr<Gesture> pressAt(Session& session, const Mouse& pointer) {
  const Shape* shape = shapeAt(session.scene(), pointer.at, pointer.reach(3));
  if (session.failed()) {
    if (shape) toggleFailure(session, NodeId(shape->id), pointer.shift ? Units::All : Units::OneMore);
    return nullptr;
  }
  if (auto gesture = dragWireEnd(session, pointer)) return gesture;
  if (const auto port = portUnder(session.scene(), pointer)) return dragWire(session, *port);
  if (shape) return pressShape(session, pointer, NodeId(shape->id));

  const auto note = noteAt(session.scene(), pointer.at);
  const bool keeps = pointer.shift || (note && session.selection().notes.contains(*note));
  Selection selection = keeps ? session.selection() : Selection{};
  const WirePiece* wire = note ? nullptr : wireAt(session, pointer.at, pointer.reach(6));
  if (note && (pointer.shift || !keeps)) toggle(selection.notes, *note);
  if (wire) {
    for (const std::size_t link : wire->links) toggle(selection.links, link);
  }
  session.select(std::move(selection));
  if (note) return dragSelection(session, pointer, {});
  if (wire) return dragSegment(session, *wire, pointer.at);
  return std::make_unique<RubberBand>(session, pointer.at);
}

}  // namespace rbd
