#include "graph/edits/loads.h"

#include <algorithm>
#include <utility>

#include "graph/edits/region.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/references.h"
#include "graph/words.h"

namespace rbd {
namespace {

bool hasLoadNode(const Diagram& diagram) {
  return std::ranges::any_of(diagram.nodes, [](const Node& node) { return node.as<Load>() != nullptr; });
}

NodeIds sourcesOf(const Diagram& diagram, const OnWire& wire) {
  NodeIds sources;
  for (const std::size_t index : wire.links) {
    const Link& link = diagram.links.at(index);
    addOnce(sources, link.from);
    if (link.bothWays) addOnce(sources, link.to);
  }
  return sources;
}

NodeIds sourcesOf(const Diagram& diagram, const Beside& beside) {
  const NodeId target = outerId(diagram, beside.target);
  const bool isBefore = isLoad(diagram, target) || (beside.side == Side::Before && target != inId);
  return isBefore ? feedersOf(diagram, target) : NodeIds{target};
}

/// Beside other loads it is fed as they are, and beside blocks by them.
NodeIds sourcesOf(const Diagram& diagram, const InParallel& parallel) {
  const NodeIds targets = outerNodes(diagram, parallel.targets);
  if (!anyLoad(diagram, targets)) return lastOf(diagram, targets);
  NodeIds sources;
  for (const NodeId& first : firstOf(diagram, targets)) {
    const NodeIds feeders = feedersOf(diagram, first);
    if (!sources.empty() && !sameSet(sources, feeders)) return {};
    sources = feeders;
  }
  return sources;
}

}  // namespace

bool hasOut(const Diagram& diagram) { return loadsOf(diagram).front() == &diagram.out; }

NodeIds sourcesForLoad(const Diagram& diagram, const Placement& where) {
  return std::visit(Overloaded{[&](const OnWire& wire) { return sourcesOf(diagram, wire); },
                               [&](const Beside& beside) { return sourcesOf(diagram, beside); },
                               [&](const InParallel& parallel) { return sourcesOf(diagram, parallel); },
                               [&](const AsStandby& standby) { return sourcesOf(diagram, Beside{standby.target}); },
                               [](const FedFrom& fed) { return fed.sources; }, [](const auto&) { return NodeIds(); }},
                    where);
}

bool takesPlaceOfOut(const Diagram& diagram, const NodeIds& sources) {
  const bool endsThere = fedBy(diagram, outId).empty() && !hasTwoWayLink(diagram, outId);
  return diagram.out == Diagram{}.out && endsThere && sameSet(feedersOf(diagram, outId), sources);
}

void tapOff(Diagram& diagram, const NodeIds& sources, Node load) {
  if (sources.empty() || !load.as<Load>()) throw Refusal(tr("Put a load on the block or wire that feeds it."));
  const NodeId id = load.id;
  if (takesPlaceOfOut(diagram, sources)) {
    renameNodes(diagram, {{outId, id}});
    // A load is wider than the dot was, so it is placed anew.
    diagram.outPosition.reset();
    diagram.nodes.push_back(std::move(load));
    return;
  }
  diagram.nodes.push_back(std::move(load));
  linkAll(diagram, sources, {id});
  bundleAround(diagram, id);
}

bool handOverToOut(Diagram& diagram, const NodeId& load) {
  const std::vector<const Node*> loads = loadsOf(diagram);
  if (loads.size() != 1 || loads.front()->id != load) return false;
  const bool wasWired = isWired(diagram, load);
  const Node gone = takeNode(diagram, load);
  diagram.outPosition = wasWired ? gone.position : std::nullopt;
  renameNodes(diagram, {{load, outId}});
  return true;
}

void removeOut(Diagram& diagram) {
  const NodeIds feeders = feedersOf(diagram, outId);
  changeReferences(diagram, [](const NodeReference&, NodeId& id) {
    if (id == outId) id = {};
  });
  diagram.out = Diagram{}.out;
  diagram.outPosition.reset();
  for (const NodeId& feeder : feeders) dropIfIdle(diagram, feeder);
}

void requireLoadsOnTop(const Project& project, const DiagramId& host, const Diagram& piece) {
  if (hasLoadNode(piece) && std::ranges::count(topDiagrams(project), host) == 0) {
    throw Refusal(tr("“{}” is used as a block, so it can't hold a load. Put the load in the diagram that uses it.",
                     labelOf(*findDiagram(project, host))));
  }
  for (const Diagram* used : diagramsUsedBy(project, piece)) {
    if (hasLoadNode(*used)) throw Refusal(tr("“{}” has loads of its own, so it can't be a block.", labelOf(*used)));
  }
}

}  // namespace rbd
