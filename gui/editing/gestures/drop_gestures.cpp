#include <algorithm>
#include <utility>

#include "graph/edits/region.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/commands/clipboard.h"
#include "gui/editing/commands/positioning.h"
#include "gui/editing/commands/structure.h"
#include "gui/editing/gestures/drop_preview.h"
#include "gui/editing/gestures/gesture.h"

namespace rbd {
namespace {

constexpr double wireReachPixels = 12;

bool hasWiresOfItsOwn(const Placement& where) {
  return std::holds_alternative<FedFrom>(where) || std::holds_alternative<StandsBy>(where) ||
         std::holds_alternative<AsTie>(where) || std::holds_alternative<AsBattery>(where);
}

/// A gesture that offers places in the structure, and tries each out before it is taken.
class Drop : public Gesture {
 public:
  Snapshot outcome() const override { return outcome_; }
  std::string hint() const override {
    return !refusal_.empty() ? refusal_ : target_ ? describe(session_.diagram(), target_->placement, placedNode()) : "";
  }

 protected:
  explicit Drop(Session& session) : session_(session) {}

  virtual void apply(Draft& draft, const Placement& where) const = 0;

  void aim(const std::optional<DropTarget>& target, double zoom) {
    const bool isSame = target && target_ && target->placement == target_->placement;
    target_ = target;
    zoom_ = zoom;
    if (isSame) return;
    outcome_.reset();
    refusal_.clear();
    if (!target || std::holds_alternative<Loose>(target->placement)) return;
    try {
      Draft draft{session_.project(), session_.diagram().id, session_.selection()};
      apply(draft, target->placement);
      placed_ = draft.selection.nodes;
      outcome_ = std::make_shared<const Project>(std::move(draft.project));
    } catch (const Refusal& refusal) {
      refusal_ = refusal.what();
    }
  }

  void paintTarget(cairo_t* cairo, const Theme& theme, const Node& part) const {
    if (!target_) return;
    const bool isLoose = std::holds_alternative<Loose>(target_->placement);
    const Colour colour = !refusal_.empty() ? theme.bad : isLoose ? theme.softInk : theme.accent;
    if (placedNode() && hasWiresOfItsOwn(target_->placement))
      paintNewWires(cairo, session_.scene(), outcomeDiagram(), placed_.front(), target_->ghost, colour);
    paintDropPreview(cairo, theme, *target_, part, colour);
    const bool isBelowPartner = std::holds_alternative<FedFrom>(target_->placement) ||
                                (target_->partner.width > 0 && target_->ghost.y > target_->partner.y);
    const double y = target_->ghost.y + (isBelowPartner ? blockHeight / 2 + 28 / zoom_ : -blockHeight / 2 - 5);
    paintCaption(cairo, theme, hint(), {target_->ghost.x, y}, zoom_, colour);
  }

  Session& session_;
  std::optional<DropTarget> target_;

 private:
  const Diagram& outcomeDiagram() const { return *findDiagram(*outcome_, session_.diagram().id); }
  const Node* placedNode() const {
    return outcome_ && !placed_.empty() ? findNode(outcomeDiagram(), placed_.front()) : nullptr;
  }

  Snapshot outcome_;
  NodeIds placed_;
  std::string refusal_;
  double zoom_ = 1;
};

class PartDrop : public Drop {
 public:
  PartDrop(Session& session, Fragment part) : Drop(session), part_(std::move(part)) {}

  void moveTo(const Mouse& pointer) override {
    const Carried carried{.part = equipmentOf(part_.piece), .chosen = session_.selection().nodes};
    aim(dropTargetAt(session_, pointer.at, pointer.reach(wireReachPixels), carried), pointer.zoom);
  }
  void finish() override {
    if (target_) insertFragment(session_, target_->placement, part_);
  }
  void paint(cairo_t* cairo, const Theme& theme) const override {
    paintTarget(cairo, theme, part_.piece.nodes.front());
  }

 private:
  void apply(Draft& draft, const Placement& where) const override { putIn(draft, where, part_); }

  Fragment part_;
};

bool isCutOff(const Diagram& diagram, const NodeIds& nodes) {
  const std::set<NodeId> inside(nodes.begin(), nodes.end());
  return std::ranges::all_of(diagram.links,
                             [&](const Link& link) { return inside.contains(link.from) == inside.contains(link.to); });
}

class SelectionDrag : public Drop {
 public:
  SelectionDrag(Session& session, const Mouse& start, NodeId grabbed, NodeIds selectedBefore)
      : Drop(session),
        start_(start),
        grabbed_(std::move(grabbed)),
        chosen_(session.selection().nodes),
        moving_(movableNodes(session)) {
    const bool hasTerminal = std::ranges::any_of(chosen_, isTerminal);
    const bool isOneBlock =
        chosen_.size() == 1 && !hasTerminal && !findNode(session.diagram(), chosen_.front())->as<Junction>();
    mayRewire_ = isOneBlock || (!moving_.empty() && !hasTerminal && isCutOff(session.diagram(), moving_));
    if (!mayRewire_) return;
    const Equipment part = chosen_.size() == 1 ? equipmentAt(session.diagram(), chosen_.front())
                                               : equipmentOf(selectedFragment(session).piece);
    carried_ = {part, chosen_, std::move(selectedBefore)};
  }

  void moveTo(const Mouse& pointer) override {
    isDragging_ = isDragging_ || distance(pointer.at, start_.at) > pointer.reach(5);
    if (!isDragging_) return;
    std::optional<DropTarget> target;
    if (mayRewire_ && !pointer.shift)
      target = dropTargetAt(session_, pointer.at, pointer.reach(wireReachPixels), carried_);
    if (target && std::holds_alternative<Loose>(target->placement)) target.reset();
    aim(target, pointer.zoom);

    const Point shift = snapped(pointer.at - start_.at);
    if (moved_ && shift == shift_) return;
    shift_ = shift;
    moved_ = withNodesMoved(session_.scene(), session_.diagram(), moving_, shift_);
  }

  void finish() override {
    if (target_) {
      session_.edit(tr("Move in the structure"), [&](Draft& draft) { apply(draft, target_->placement); });
    } else if (isDragging_) {
      if (shift_ != Point{}) moveSelection(session_, shift_);
    } else if (!start_.shift && !grabbed_.empty()) {
      session_.select({{grabbed_}});
    }
  }

  void paint(cairo_t* cairo, const Theme& theme) const override {
    if (target_) return paintTarget(cairo, theme, *findNode(session_.diagram(), chosen_.front()));
    if (!isDragging_) return;
    for (const std::size_t index : session_.selection().notes) {
      const Rect& box = session_.scene().notes.at(index);
      strokeBox(cairo, {box.x + shift_.x, box.y + shift_.y, box.width, box.height}, theme.accent, 1.5, 4);
    }
  }

  const Scene* scene() const override { return moved_ && !target_ ? &*moved_ : nullptr; }

  std::string hint() const override {
    if (target_ || !isDragging_ || !mayRewire_) return Drop::hint();
    return tr("Drop it on a wire or a block to move it in the structure. Hold Shift to leave its wiring alone.");
  }

 private:
  void apply(Draft& draft, const Placement& where) const override {
    if (chosen_.size() == 1) return moveInStructure(draft.diagram(), chosen_.front(), where);
    draft.selection = {splice(draft.project, draft.shown, where, selectedFragment(session_))};
    for (const NodeId& id : moving_) unlink(draft.diagram(), id);
    for (const NodeId& id : moving_) removeNode(draft.diagram(), id);
  }

  Mouse start_;
  NodeId grabbed_;
  NodeIds chosen_;
  NodeIds moving_;
  Carried carried_;
  bool mayRewire_ = false;
  bool isDragging_ = false;
  Point shift_;
  std::optional<Scene> moved_;
};

}  // namespace

std::unique_ptr<Gesture> dragPart(Session& session, Fragment part) {
  return std::make_unique<PartDrop>(session, std::move(part));
}

std::unique_ptr<Gesture> dragSelection(Session& session, const Mouse& start, const NodeId& grabbed,
                                       NodeIds selectedBefore) {
  return std::make_unique<SelectionDrag>(session, start, grabbed, std::move(selectedBefore));
}

}  // namespace rbd
