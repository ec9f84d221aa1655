#include "graph/errors.h"
#include "graph/words.h"
#include "gui/editing/gestures/drop_preview.h"
#include "gui/editing/gestures/gesture.h"

namespace rbd {
namespace {

class WireDrag : public Gesture {
 public:
  WireDrag(Session& session, const Port& from, std::optional<std::size_t> replaced)
      : session_(session), from_(from), replaced_(replaced), end_(from.at) {}

  void moveTo(const Mouse& pointer) override {
    zoom_ = pointer.zoom;
    bothWays_ = pointer.shift || (replaced_ && session_.diagram().links[*replaced_].bothWays);
    isDragging_ = isDragging_ || distance(pointer.at, from_.at) > pointer.reach(10);
    node_.reset();
    wire_.reset();
    end_ = pointer.at;
    const Scene& scene = session_.scene();
    const auto port = portAt(scene, pointer.at, pointer.reach(10));
    if (const Shape* shape = port ? scene.find(port->node) : shapeAt(scene, pointer.at, pointer.reach(8))) {
      if (shape->group) shape = scene.find(*shape->group);
      node_ = shape->id;
      end_ = from_.isOutput ? shape->inPort : shape->outPort;
    } else if (const WirePiece* wire = wireAt(session_, pointer.at, pointer.reach(10))) {
      wire_ = OnWire{wire->links};
      end_ = nearestOn(*wire, pointer.at);
    }
  }

  void finish() override {
    if (!isDragging_) {
      if (!replaced_) session_.select({{from_.node}});
      return;
    }
    if (!node_ && !wire_) throw Refusal(tr("A wire ends on a block, a junction or another wire."));
    session_.edit(replaced_ ? tr("Reattach wire") : tr("Add wire"), [&](Draft& draft) {
      Diagram& diagram = draft.diagram();
      const std::optional<Link> old = replaced_ ? std::optional(diagram.links[*replaced_]) : std::nullopt;
      const NodeId other = node_ ? *node_ : tap(diagram);
      if (old) std::erase(diagram.links, *old);
      connect(diagram, from_.isOutput ? Link{from_.node, other, bothWays_} : Link{other, from_.node, bothWays_});
      draft.selection = {};
    });
  }

  void paint(cairo_t* cairo, const Theme& theme) const override {
    if (!isDragging_) return;
    const double middle = (from_.at.x + end_.x) / 2;
    // Elbows that run backwards would look like a route through the two blocks.
    if ((end_.x > from_.at.x) == from_.isOutput) {
      paintDashedPath(cairo, {from_.at, {middle, from_.at.y}, {middle, end_.y}, end_}, theme.accent);
    } else {
      paintDashedPath(cairo, {from_.at, end_}, theme.accent);
    }
    paintPort(cairo, theme, from_.at, zoom_);
    if (!node_ && !wire_) return;
    paintPort(cairo, theme, end_, zoom_);
    paintCaption(cairo, theme, bothWays_ ? tr("Two-way wire") : tr("One-way wire"), end_ - Point{0, 12 / zoom_}, zoom_,
                 theme.accent);
  }

  std::string hint() const override {
    return tr("End the wire on a block or on another wire. Hold Shift for a two-way wire.");
  }

 private:
  NodeId tap(Diagram& diagram) const {
    for (const std::size_t index : wire_->links) {
      const Link& link = diagram.links[index];
      if (link.from == from_.node || link.to == from_.node) throw Refusal(tr("That is this block's own wire."));
    }
    return tapWire(diagram, *wire_);
  }

  Session& session_;
  Port from_;
  std::optional<std::size_t> replaced_;
  Point end_;
  double zoom_ = 1;
  bool bothWays_ = false;
  bool isDragging_ = false;
  std::optional<NodeId> node_;
  std::optional<OnWire> wire_;
};

}  // namespace

std::unique_ptr<Gesture> dragWire(Session& session, const Port& from, std::optional<std::size_t> replaced) {
  return std::make_unique<WireDrag>(session, from, replaced);
}

}  // namespace rbd
