#include "solvers/answers/site_watch.h"

#include <algorithm>
#include <utility>

#include "graph/edits/equipment.h"
#include "solvers/answers/flow_sharing.h"

namespace rbd::solver {
namespace {

Preference preferenceOf(const Node& node) {
  const auto* block = node.as<Block>();
  if (block && block->hasAutonomy() && block->standbyFor.empty()) return Preference::Battery;
  return node.type == "bypass" || node.type == "static-switch" ? Preference::Bypass : Preference::Usual;
}

}  // namespace

SiteWatch::SiteWatch(Site site) : site_(std::move(site)) {
  // The loads' own signals leave out the blocks that don't feed them, and those are asked too.
  const Network& network = site_.wiring->network();
  Signal everyNode{.kind = SignalKind::Reach,
                   .inputs = std::vector(network.variableCount, alwaysFalse),
                   .target = network.sink,
                   .wiring = site_.wiring};
  Scope scope = wholeOf(site_);
  for (const Site::TopNode& top : site_.topNodes) {
    const VariableIndex variable = top.vertex == none ? alwaysWorks : network.vertices[top.vertex].variable;
    if (variable != alwaysWorks) everyNode.inputs[variable] = top.conducts;
    if (top.closed != none) scope.signals.push_back(top.closed);
  }
  scope.signals.push_back(scope.traced = everyNode_ = site_.add(std::move(everyNode)));
  listReserves(scope);
  logic_.emplace(site_, std::move(scope));
  if (site_.askedKilowatts() > 0) {
    flow_.emplace(site_, everyNode_, [this](SignalIndex signal) { return logic_->gateOf(signal); });
  }
}

void SiteWatch::listReserves(Scope& scope) {
  for (SignalIndex timer = 0; timer < site_.size(); ++timer) {
    const Signal& signal = site_[timer];
    if (!signal.isCharge()) continue;
    // The block's own signal is the first that has the timer as a part.
    SignalIndex works = timer + 1;
    while (site_[works].first > timer) ++works;
    if (!reserves_.empty() && reserves_.back().works == works) continue;
    reserves_.push_back({unnumberedNameOf(site_, timer), burnsFuel(*signal.node), timer, works});
    scope.signals.push_back(works);
  }
}

void SiteWatch::addNodes(Sight& sight, const Outlook& outlook) const {
  Moment& moment = sight.moment;
  moment.live.insert(inId);
  // A group's blocks follow it.
  bool isLive = false;
  for (const Site::TopNode& top : site_.topNodes) {
    const NodeId& id = top.node->id;
    if (top.vertex != none) isLive = outlook[logic_->gateOfVertex(top.vertex)];
    if (top.branch != none && outlook.isWanted({top.branch})) sight.wanted.insert(id);
    if (top.branch != none && outlook.runs(top.branch)) {
      const bool isClosed = top.closed == none || outlook[logic_->gateOf(top.closed)];
      (isClosed ? moment.closed : moment.starting).insert(id);
    }
    if (isLive && (top.vertex != none || moment.closed.contains(id))) moment.live.insert(id);
  }
  for (const SiteLoad& load : site_.loads) {
    if (outlook[logic_->gateOfVertex(load.vertex)]) moment.live.insert(load.node->id);
    if (!outlook[logic_->gateOf(load.served)]) moment.unserved.insert(load.node->id);
    if (!outlook[logic_->gateOf(load.up)]) moment.down.insert(load.node->id);
  }
}

SiteWatch::Sight SiteWatch::sightOf(const Outlook& outlook, const Sight* before) const {
  Sight sight;
  addNodes(sight, outlook);
  std::set<SignalIndex> holding;
  for (int timer = 0; timer < std::ssize(logic_->timers()); ++timer) {
    if (outlook.holds(timer)) holding.insert(logic_->timers()[timer].signal);
  }
  for (const Reserve& reserve : reserves_) {
    const ItemId& id = reserve.name.id;
    if (!holding.contains(reserve.timer)) continue;
    if (outlook[logic_->gateOf(reserve.works)]) {
      sight.draining[id] = &reserve;
      sight.moment.draining.insert(reserve.name.node);
    } else if (before && (before->draining.contains(id) || before->flat.contains(id))) {
      sight.flat[id] = &reserve;
      sight.moment.flat.insert(reserve.name.node);
    }
  }
  return sight;
}

void SiteWatch::addPower(Moment& moment, const Outlook& outlook) const {
  if (!flow_) return;
  const Network& network = site_.wiring->network();
  const std::vector<double> passed = flow_->kilowattsPassedIn(outlook.gates());
  std::vector<Conductor> conductors(network.vertices.size());
  for (VertexIndex vertex = 0; vertex < std::ssize(conductors); ++vertex) {
    const VariableIndex variable = network.vertices[vertex].variable;
    if (vertex != network.source && !outlook[logic_->gateOfVertex(vertex)]) continue;
    conductors[vertex].kilowatts = variable == alwaysWorks ? forever : passed[variable];
  }
  for (const Site::TopNode& top : site_.topNodes) {
    if (top.vertex != none) conductors[top.vertex].preference = preferenceOf(*top.node);
  }
  for (const SiteLoad& load : site_.loads) {
    if (!moment.unserved.contains(load.node->id)) conductors[load.vertex].demand = load.kilowatts;
  }
  const SharedFlow flow = sharedFlowIn(network, conductors);

  auto arc = flow.ofArcs.begin();
  for (const Link& link : site_.diagram().links) {
    moment.linkKilowatts.push_back(*arc++);
    if (link.bothWays) moment.linkKilowatts.back() -= *arc++;
  }
  moment.nodeKilowatts[inId] = flow.ofVertices[network.source];
  for (const SiteLoad& load : site_.loads) moment.nodeKilowatts[load.node->id] = conductors[load.vertex].demand;
  for (const Site::TopNode& top : site_.topNodes) {
    if (top.vertex == none) continue;
    moment.nodeKilowatts[top.node->id] = flow.ofVertices[top.vertex];
    const auto* group = top.node->as<Standby>();
    if (!group || group->need > 1) continue;
    for (const Branch& branch : group->branches) {
      for (const Node& block : branch.blocks) {
        moment.nodeKilowatts[block.id] = moment.live.contains(block.id) ? flow.ofVertices[top.vertex] : 0;
      }
    }
  }
}

}  // namespace rbd::solver
