#include "gui/editing/commands/wires.h"

#include <algorithm>

#include "graph/edits/wiring.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

/// Those selected, or else those of the selected blocks.
std::set<std::size_t> chosenWires(const Session& session) {
  std::set<std::size_t> chosen = session.selection().links;
  const std::vector<Link>& links = session.diagram().links;
  const NodeIds& nodes = session.selection().nodes;
  for (std::size_t index = 0; session.selection().links.empty() && index < links.size(); ++index) {
    if (contains(nodes, links[index].from) || contains(nodes, links[index].to)) chosen.insert(index);
  }
  return chosen;
}

void changeWires(Session& session, const std::string& name, const std::function<void(Link&)>& change) {
  const std::set<std::size_t> chosen = chosenWires(session);
  if (chosen.empty()) throw Refusal(tr("Select a wire, or a wired block, first."));
  session.edit(name, [&](Draft& draft) {
    std::vector<Link>& links = draft.diagram().links;
    for (const std::size_t index : chosen) {
      Link& link = links[index];
      if (isTerminal(link.from) || link.to == inId || isLoad(draft.diagram(), link.to))
        throw Refusal(tr("Power only leaves the input, and only enters a load."));
      const auto joinsSame = [&](const Link& other) {
        return std::minmax(other.from, other.to) == std::minmax(link.from, link.to);
      };
      if (std::ranges::count_if(links, joinsSame) > 1)
        throw Refusal(tr("Another wire joins the same two. Delete that one first."));
      change(link);
    }
  });
}

}  // namespace

void wireSelection(Session& session) {
  const NodeIds ends = session.selection().nodes;
  if (ends.size() != 2) throw Refusal(tr("Select where the wire starts, then add where it ends."));
  session.edit(tr("Add wire"), [&](Draft& draft) { connect(draft.diagram(), {ends[0], ends[1]}); });
}

void reverseWires(Session& session) {
  changeWires(session, tr("Reverse wire"), [](Link& link) { std::swap(link.from, link.to); });
}

void toggleTwoWay(Session& session) {
  const std::vector<Link>& links = session.diagram().links;
  const bool allAre =
      std::ranges::all_of(chosenWires(session), [&](std::size_t index) { return links[index].bothWays; });
  changeWires(session, tr("Change wire"), [&](Link& link) { link.bothWays = !allAre; });
}

}  // namespace rbd
