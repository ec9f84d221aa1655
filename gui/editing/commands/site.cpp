#include "gui/editing/commands/site.h"

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "graph/edits/equipment.h"
#include "graph/edits/reserves.h"
#include "graph/edits/second_side.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/names.h"

namespace rbd {
namespace {

/// Each copy as far below its original as clears the drawing.
void placeBelow(Diagram& diagram, const Scene& scene, const SecondSide& side) {
  std::optional<Rect> box;
  double bottom = scene.bounds.y;
  for (const Shape& shape : scene.shapes) {
    bottom = std::max(bottom, shape.box.bottom());
    if (contains(side.originals, shape.id)) box = box.value_or(shape.box).united(shape.box);
  }
  if (!box) return;
  const Point shift{0, snapped(bottom - box->y + blockHeight)};
  for (std::size_t index = 0; index < side.copies.size(); ++index) {
    const Shape* original = scene.find(side.originals[index]);
    if (original) nodeAt(diagram, side.copies[index]).position = original->box.centre() + shift;
  }
}

NodeId selectedBlock(const Session& session) {
  const Node* node = session.selectedNode();
  if (!node || !node->as<Block>() || node->behaves<Mirror>())
    throw Refusal(tr("Select the generator, tie or other block that should stand by."));
  if (outerId(session.diagram(), node->id) != node->id)
    throw Refusal(tr("“{}” is in a standby group already.", nameAt(session.diagram(), node->id)));
  return node->id;
}

}  // namespace

std::string addSecondSideTo(Session& session) {
  NodeIds chosen = session.selection().nodes;
  if (chosen.empty()) {
    for (const Node& node : session.diagram().nodes) chosen.push_back(node.id);
  }
  SecondSide side;
  session.edit(tr("Add a second side"), [&](Draft& draft) {
    side = addSecondSide(draft.project, draft.shown, chosen);
    if (isArrangedByHand(session.diagram())) placeBelow(draft.diagram(), session.scene(), side);
    draft.selection = {side.copies};
  });
  std::erase_if(side.shared, [&](const NodeId& id) { return isPlainJunction(session.diagram(), id); });
  if (side.shared.empty()) return tr("Side {} is a copy of its own throughout.", side.letter);
  const std::string shared = namesOf(session.diagram(), side.shared);
  if (!side.opened.empty())
    return tr("Side {0} shares {1}. For that, the blocks of “{2}” are now drawn in its place.", side.letter, shared,
              side.opened.front());
  return tr("Side {} shares {}. All else is a copy that fails on its own.", side.letter, shared);
}

bool suggestsSecondSide(const Session& session) {
  const NodeIds& chosen = session.selection().nodes;
  if (chosen.size() < 3 || loadsOf(session.diagram()).back() == &session.diagram().out) return false;
  const std::set<NodeId> selected(chosen.begin(), chosen.end());
  bool hasBus = false;
  for (const Node& node : session.diagram().nodes) {
    if (node.name.ends_with(" B")) return false;
    hasBus = hasBus || (isBus(node) && selected.contains(node.id));
  }
  return hasBus;
}

std::vector<NodeIds> standbyChoices(const Session& session) {
  const NodeId block = selectedBlock(session);
  std::vector<NodeIds> choices = thingsToStandByFor(session.diagram(), block);
  if (standsBy(session.diagram(), block)) choices.emplace_back();
  if (choices.empty())
    throw Refusal(
        tr("Nothing has a supply without “{}”, so it has nothing to stand by for.", nameAt(session.diagram(), block)));
  return choices;
}

void standSelectionByFor(Session& session, const NodeIds& watched) {
  const NodeId block = selectedBlock(session);
  session.edit(watched.empty() ? tr("Take off standby") : tr("Stand by"),
               [&](Draft& draft) { standByFor(draft.diagram(), block, watched); });
}

std::string namesOf(const Diagram& diagram, const NodeIds& ids) {
  std::vector<std::string> names;
  names.reserve(ids.size());
  for (const NodeId& id : ids) names.push_back(nameAt(diagram, id));
  return andText(names);
}

}  // namespace rbd
