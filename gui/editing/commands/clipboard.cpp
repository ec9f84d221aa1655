#include "gui/editing/commands/clipboard.h"

#include <algorithm>
#include <functional>
#include <unordered_map>

#include "fileformat/project_file.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/words.h"
#include "gui/editing/commands/positioning.h"
#include "gui/editing/commands/structure.h"

namespace rbd {
namespace {

// The spot is for the first node, so the others may need room above it.
Loose looseSpotFor(const Session& session, const Diagram& piece) {
  const Point first = piece.nodes.front().position.value_or(Point{});
  Rect all = Rect::around(first, 0, 0);
  for (const Node& node : piece.nodes) all = all.united(Rect::around(node.position.value_or(first), 0, 0));
  return {snapped(freeSpot(session.scene()) + Point{first.x - all.centre().x, first.y - all.y + 2 * gridStep})};
}

Placement pastePlacement(const Session& session, const Diagram& piece) {
  if (!session.selection().links.empty()) return placementFor(session, Relation::After);
  if (session.diagram().nodes.empty() && session.diagram().links.size() == 1) return OnWire{{0}};
  return looseSpotFor(session, piece);
}

// The file's format can't say that a block stays hot, so on the clipboard a processing instruction does.
void forEachBlock(Project& holder, const std::function<void(const Comment& hotMark, Block&)>& visit) {
  const auto visitIn = [&](const DiagramId& diagram, Node& node) {
    const Comment mark{.text = "powerrbd stays-hot", .element = {diagram, node.id}, .isInstruction = true};
    if (auto* block = node.as<Block>()) visit(mark, *block);
  };
  for (Node& part : holder.parts) visitIn(placeOfParts, part);
  for (Diagram& diagram : holder.diagrams) forEachNode(diagram, [&](Node& node) { visitIn(diagram.id, node); });
}

std::string fragmentText(Fragment fragment) {
  Project holder = projectOf(std::move(fragment));
  forEachBlock(holder, [&](const Comment& mark, const Block& block) {
    if (block.staysHot) holder.comments.push_back(mark);
  });
  return projectText(holder);
}

Fragment parseFragment(std::string_view text) {
  if (text.find("<project") == std::string_view::npos) throw Refusal(tr("The clipboard holds no blocks."));
  Project holder = parseProject(text, tr("The clipboard"));
  forEachBlock(holder, [&](const Comment& mark, Block& block) {
    block.staysHot = std::ranges::count(holder.comments, mark) > 0;
  });
  return fragmentIn(std::move(holder));
}

}  // namespace

Fragment selectedFragment(const Session& session, Destination destination) {
  Fragment fragment = fragmentOf(session.project(), session.diagram(), session.selection().nodes, destination);
  std::unordered_map<NodeId, Point> places;
  for (const Shape& shape : session.scene().shapes) places[shape.id] = shape.box.centre();
  for (Node& node : fragment.piece.nodes) node.position = places[node.id];
  return fragment;
}

std::string selectionAsText(const Session& session) {
  const Selection& selection = session.selection();
  const bool isOnlyNotes = selection.nodes.empty() && !selection.notes.empty();
  Fragment fragment = isOnlyNotes ? Fragment{Diagram{.id = DiagramId("piece")}} : selectedFragment(session);
  for (const std::size_t index : selection.notes) fragment.piece.notes.push_back({session.diagram().notes[index].text});
  return fragmentText(std::move(fragment));
}

void pasteText(Session& session, std::string_view text) {
  const Fragment fragment = parseFragment(text);
  const Diagram& piece = fragment.piece;
  session.edit(tr("Paste"), [&](Draft& draft) {
    draft.selection = {};
    if (!piece.nodes.empty())
      draft.selection.nodes = splice(draft.project, draft.shown, pastePlacement(session, piece), fragment);
    for (const Note& note : piece.notes) {
      draft.selection.notes.insert(draft.diagram().notes.size());
      draft.diagram().notes.push_back(note);
    }
  });
}

void duplicateSelection(Session& session) {
  const Fragment fragment = selectedFragment(session, Destination::SameDiagram);
  const auto duplicateAt = [&](const Placement& where) {
    session.edit(tr("Duplicate"),
                 [&](Draft& draft) { draft.selection = {splice(draft.project, draft.shown, where, fragment)}; });
  };
  try {
    duplicateAt(InParallel{session.selection().nodes});
  } catch (const Refusal&) {
    duplicateAt(looseSpotFor(session, fragment.piece));
  }
}

}  // namespace rbd
