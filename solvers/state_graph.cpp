#include "solvers/state_graph.h"

#include <fmt/ranges.h>

#include "solvers/closed/semi_markov.h"
#include "solvers/figures/attempts.h"
#include "solvers/figures/item_network.h"
#include "solvers/figures/over_time.h"
#include "solvers/processes/planner.h"
#include "solvers/solve.h"

namespace rbd {
namespace {

using namespace solver;

constexpr std::size_t mostStatesToShow = 200;

StateId stateId(std::size_t number) { return StateId("s" + std::to_string(number)); }

void addTransitions(const Chain& chain, StateModel& model) {
  for (StateIndex state = 0; state < chain.size(); ++state) {
    std::map<StateIndex, double> rates;
    for (const auto [to, rate] : chain.from(state)) rates[to] += rate;
    for (const auto& [to, rate] : rates) model.transitions.push_back({stateId(state), stateId(to), {rate}});
  }
}

StateGraph graphOfModel(const Site& site, SignalIndex leaf, const Effort& effort) {
  StateGraph graph{*site[leaf].node->as<StateModel>(), {}, {}};
  const auto longRun = Planner(site, Regime::LongRun, effort).marginalsOf(leaf);
  const auto fromNew = Planner(site, Regime::FromNew, effort).marginalsOf(leaf);
  for (std::size_t state = 0; state < longRun.size(); ++state) {
    graph.longRun[graph.model.states[state].id] = averageOf(*longRun[state]).chance.down;
    graph.atMission[graph.model.states[state].id] = fromNew[state]->chanceAt(effort.horizon).down;
  }
  return graph;
}

std::string nameOfState(const Site& site, const Rules& rules, const StateCode& code) {
  std::vector<std::string> parts;
  for (const Rules::Kind& kind : rules.kinds()) {
    const std::string label = nameOf(site, kind.leaves.front()).label;
    if (kind.model) {
      const State& state = (*kind.model)[kind.valueIn(code)];
      if (kind.valueIn(code) != kind.model->start()) {
        parts.push_back(label + ": " + (state.name.empty() ? state.id.text() : state.name));
      }
      continue;
    }
    for (const auto& [count, text] : {std::pair{kind.underRepairIn(code), forTranslation("{} failed")},
                                      std::pair{kind.waitingIn(code), forTranslation("{} awaits a crew")},
                                      std::pair{kind.hiddenIn(code), forTranslation("{} failed unseen")}}) {
      if (count > 0) parts.push_back(tr(text, kind.count > 1 ? fmt::format("{} × {}", count, label) : label));
    }
  }
  return parts.empty() ? tr("All sound") : fmt::format("{}", fmt::join(parts, ", "));
}

void requireExponential(const Site& site, const std::vector<SignalIndex>& leaves) {
  for (const SignalIndex leaf : leaves) {
    const Signal& signal = site[leaf];
    if (signal.kind == SignalKind::States) continue;
    if (signal.unit && signal.unit->life.isExponential() && signal.unit->repair.isExponential()) continue;
    throw Refusal(tr("The group has no state graph, because \"{}\" has a time that is not exponential.",
                     nameOf(site, leaf).label));
  }
}

StateGraph graphOfGroup(Site site, SignalIndex group, const Effort& effort) {
  // A battery that the group charges has no effect on it.
  for (SignalIndex index = 0; index < site.size(); ++index) {
    if (site[index].kind == SignalKind::Timer && site.controlsNothing(index)) site.hold(index, Held::Up);
  }
  const Coupling coupling(site, Regime::LongRun);
  const ChainScope scope{
      .leaves = coupling.leavesBearingOn(std::vector{group}), .outputs = {group}, .lumpsTwins = false};
  requireExponential(site, scope.leaves);
  Rules rules(site, coupling, scope);
  Exploration found;
  try {
    found = exploreWhole(rules, mostStatesToShow, effort.progress);
  } catch (const TooLarge&) {
    throw Refusal(tr("The group has over {} states, which is too many to draw.", mostStatesToShow));
  }
  const StateSpace& space = found.space;
  const std::vector<StateCode>& codes = found.codes;
  const auto longRun = std::make_shared<ClusterChain>(space, Regime::LongRun, effort.progress);
  const Masses atMission = ClusterChain(space, Regime::FromNew, effort.progress).massesAt(effort.horizon);
  StateGraph graph{{stateId(0), {}, {}}, {}, {}};
  for (std::size_t state = 0; state < codes.size(); ++state) {
    rules.lookAt(codes[state]);
    const bool isSound = std::ranges::none_of(
        rules.kinds(), [&](const Rules::Kind& kind) { return kind.unit && kind.valueIn(codes[state]) > 0; });
    const Level level = !rules.output(0) ? Level::Down : isSound ? Level::Up : Level::Degraded;
    graph.model.states.push_back({stateId(state), nameOfState(site, rules, codes[state]), level, {}});
    std::vector<Chance> isHere(codes.size());
    isHere[state] = {0, 1};
    graph.longRun[stateId(state)] = averageOf(*weighedStates(longRun, std::move(isHere))).chance.down;
    graph.atMission[stateId(state)] = atMission[state];
  }
  addTransitions(space.chain, graph.model);
  return graph;
}

StateGraph graphOfSeries(const Site& site, const Effort& effort) {
  if (site.places[0].stopper != 0) {
    throw Refusal(tr("A diagram has a state graph of its own only if its ageing stops while it is down."));
  }
  const auto series = semiMarkovSeries(site, Coupling(site, Regime::LongRun), site.root());
  if (!series || series->atStart.down > 0) {
    throw Refusal(tr("A diagram has a state graph of its own only if it is a plain series of blocks that age."));
  }
  if (series->members.size() >= mostStatesToShow) {
    throw Refusal(tr("The series has too many blocks to draw its states."));
  }
  StateGraph graph{{stateId(0), {{stateId(0), tr("All sound"), Level::Up, {}}}, {}}, {}, {}};
  Chain chain;
  for (StateIndex index = 0; index < std::ssize(series->members); ++index) {
    chain.addJump(index + 1, series->members[index].count * series->members[index].unit->life.rate());
  }
  chain.endRow();
  bool isMarkov = true;
  for (const auto& member : series->members) {
    const std::string name = tr("{} under repair", nameOf(site, member.leaf).label);
    graph.model.states.push_back({stateId(chain.size()), name, Level::Down, {}});
    chain.addJump(0, member.unit->repair.rate());
    chain.endRow();
    isMarkov = isMarkov && member.unit->life.isExponential() && member.unit->repair.isExponential();
  }
  addTransitions(chain, graph.model);
  Masses masses(chain.size());
  masses[0] = 1;
  const Masses limit = longRunOf(chain, masses, effort.progress).limit;
  if (isMarkov) Propagator(chain, effort.progress).advance(masses, effort.horizon);
  for (std::size_t state = 0; state < masses.size(); ++state) {
    graph.longRun[stateId(state)] = limit[state];
    if (isMarkov) graph.atMission[stateId(state)] = masses[state];
  }
  return graph;
}

}  // namespace

StateGraph stateGraphOf(const Project& project, const DiagramId& diagram, const std::optional<NodeId>& node,
                        const Progress& progress) {
  requireSolvable(project, diagram);
  const Site site = siteOf(project, diagram);
  const Effort effort{wholeChains, project.missionTime.hours(), progress};
  if (!node) return graphOfSeries(site, effort);
  for (const Site::TopNode& top : site.topNodes) {
    if (top.node->id != *node) continue;
    if (site[top.works].kind == SignalKind::States) return graphOfModel(site, top.works, effort);
    if (site[top.works].kind == SignalKind::Group) return graphOfGroup(site, top.works, effort);
  }
  throw Refusal(tr("\"{}\" is neither a state model nor a standby group.", node->text()));
}

}  // namespace rbd
