#include "gui/editing/states/state_figures.h"

#include "fileformat/figure_text.h"
#include "graph/words.h"
#include "solvers/state_graph.h"

namespace rbd {
namespace {

using Probabilities = std::map<StateId, double>;

/// The digits of a probability near 1 come from the sum of the others.
std::string probabilityText(const Probabilities& all, const StateId& state) {
  const auto found = all.find(state);
  if (found == all.end()) return "—";
  double others = 0;
  for (const auto& [id, probability] : all) others += id == state ? 0 : probability;
  return nearOneText({found->second, others});
}

double shareDown(const StateGraph& graph) {
  double down = 0;
  for (const State& state : graph.model.states) {
    const auto found = graph.longRun.find(state.id);
    if (state.level == Level::Down && found != graph.longRun.end()) down += found->second;
  }
  return down;
}

}  // namespace

SolvedStates solvedStates(const Project& project, const DiagramId& diagram, const std::optional<NodeId>& node,
                          const Progress& progress) {
  constexpr std::size_t mostDrawn = 1000;
  StateGraph graph = stateGraphOf(project, diagram, node, progress);
  if (graph.model.states.size() > mostDrawn) {
    throw Refusal(tr("There are {} states, and no more than {} are drawn.", graph.model.states.size(), mostDrawn));
  }
  StateFigures figures{{node ? tr("long run") : tr("Pk"), tr("at {}", hoursText(project.missionTime.hours()))}};
  for (const State& state : graph.model.states) {
    figures.values.push_back({probabilityText(graph.longRun, state.id), probabilityText(graph.atMission, state.id)});
  }
  figures.remark = node ? tr("Exact, with repair. In the long run it is down for a share of {} of the time.",
                             numberText(shareDown(graph)))
                        : tr("Exact. Pk is the long-run probability that block k is the one under repair.");
  return {std::move(graph.model), std::move(figures)};
}

}  // namespace rbd
