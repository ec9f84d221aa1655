#include "gui/editing/paper_marks.h"

#include <algorithm>
#include <vector>

#include "graph/lookup.h"
#include "gui/drawing/pages/result_tables.h"

namespace rbd {
namespace {

/// A common cause is drawn as its members.
NodeIds drawnAs(const Diagram& diagram, const NodeId& id) {
  const auto cause = std::ranges::find(diagram.commonCauses, id, &CommonCause::id);
  return cause == diagram.commonCauses.end() ? NodeIds{id} : cause->members;
}

void markLoads(Marks& marks, const Session& session, const LiveResults& live) {
  for (const LoadFigures& load : live.loads()) {
    const Results own{.figures = {{Figure::Kg, load.kg}, {Figure::Unavailability, load.unavailability}}};
    marks.loadKg[load.load] = headlineText(own, Figure::Kg);
  }
  const std::vector<const Node*> loads = loadsOf(session.diagram());
  marks.isLoadKgStale = loads.size() > 1 ? live.areLoadsStale() : live.isStale();
  // The load that the panel is for has the panel's very digits.
  const std::optional<NodeId> inPanel = loads.size() == 1 ? loads.front()->id : session.load();
  if (inPanel && findAnswer(live.results(), Figure::Kg) && (loads.size() == 1 || !live.isStale()))
    marks.loadKg[*inPanel] = headlineText(live.results(), Figure::Kg);
}

void markWeakPoints(Marks& marks, const Diagram& diagram, const Results& points) {
  // The soonest come first, and so are the ones that stay.
  for (const SinglePoint& point : points.singlePoints) {
    for (const NodeId& id : drawnAs(diagram, point.node)) marks.singlePoints.try_emplace(id, point.hoursToOutage);
  }
  for (const SinglePoint& point : points.notMaintainable) marks.notMaintainable.insert(point.node);
}

void markScenario(Marks& marks, const Diagram& diagram, const Scenario& scenario) {
  for (const NodeId& id : scenario.nodes) {
    const NodeIds drawn = drawnAs(diagram, id);
    marks.cause.insert(drawn.begin(), drawn.end());
    const Node* node = findNode(diagram, id);
    // Only something within it has failed.
    if (node && node->behaves<SubDiagram>()) continue;
    const auto units = static_cast<int>(std::ranges::count(scenario.nodes, id));
    if (node && node->as<Block>() && units < node->as<Block>()->count) {
      marks.failedUnits[id] = units;
    } else {
      marks.failed.insert(drawn.begin(), drawn.end());
    }
  }
}

void markFailures(Marks& marks, const Failures& failures) {
  for (const HeldDown& held : failures) {
    if (held.units) {
      marks.failedUnits[held.node] = *held.units;
    } else {
      marks.failed.insert(held.node);
    }
  }
}

}  // namespace

Marks marksOf(const Session& session, const LiveResults& results, const LiveFindings& findings,
              const TimeLinePlayer& player) {
  const Selection& selection = session.selection();
  const Diagram& diagram = session.diagram();
  Marks marks{.selected = {selection.nodes.begin(), selection.nodes.end()},
              .selectedLinks = selection.links,
              .staysLegible = true,
              .chosenLoad = session.load()};
  for (const Problem& problem : findings.problems()) {
    if (problem.culprit && problem.diagram == diagram.id) marks.flagged.insert(*problem.culprit);
  }
  if (player.isOn()) {
    if (player.now()) marks.moment = *player.now();
    player.scenario() ? markScenario(marks, diagram, *player.scenario())
                      : markFailures(marks, session.failed().value_or(Failures()));
    return marks;
  }
  marks.shade = results.shares();
  markLoads(marks, session, results);
  for (const auto& [id, redundancy] : findings.redundancies().blocks) marks.redundancy[id] = textOf(redundancy);
  if (findings.weakPoints()) markWeakPoints(marks, diagram, *findings.weakPoints());
  return marks;
}

}  // namespace rbd
