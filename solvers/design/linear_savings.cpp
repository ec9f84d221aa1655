#include "solvers/design/linear_savings.h"

#include <algorithm>
#include <array>

#include "graph/lookup.h"
#include "graph/references.h"
#include "solvers/margins.h"
#include "solvers/model/site.h"

namespace rbd {
namespace {

using namespace solver;

/// A difference of two unavailabilities below this share of them has too few true digits.
constexpr double leastResolved = 1e-6;

/// With these, only the share of the time that an item is down matters, and not when or for how long.
constexpr AttributeSet acceptedInItem{Attribute::Count, Attribute::Need, Attribute::DormantRate,
                                      Attribute::StartFailure};
constexpr AttributeSet acceptedBeside = acceptedInItem | AttributeSet{Attribute::TestInterval};

constexpr std::array acceptedChanges{ChangeKind::FasterRepair, ChangeKind::OneMoreUnit, ChangeKind::Twin,
                                     ChangeKind::Standby};

bool isAccepted(const Project& project, const Diagram& diagram) {
  bool accepted = !diagram.crews && !diagram.stopsWhileDown && modelAttributesOf(diagram.out).empty();
  forEachNode(diagram,
              [&](const Node& node) { accepted = accepted && modelAttributesOf(node).isWithin(acceptedBeside); });
  const auto hasWork = [](const Diagram* each) { return !each->plannedWork.empty(); };
  return accepted && std::ranges::none_of(diagramsWithin(project, diagram.id), hasWork);
}

/// The blocks and groups that share no failure and no test date with any other.
std::unordered_set<NodeId> selfContainedIn(const Site& site, const Diagram& diagram) {
  std::unordered_set<NodeId> found;
  for (const Site::TopNode& top : site.topNodes) {
    const std::vector<SignalIndex> parts = site.closureOf(std::array{top.works});
    const auto isOwn = [&](SignalIndex part) {
      return site[part].place == 0 && !site[part].cause && site[part].statesOnly(acceptedInItem);
    };
    if (top.vertex != none && std::ranges::all_of(parts, isOwn)) found.insert(top.node->id);
  }
  forEachNode(diagram, [&](const Node& node) {
    const auto* mirror = node.behaves<Mirror>();
    if (!mirror) return;
    for (const NodeId& id : {node.id, mirror->original}) {
      const Node* group = groupOf(diagram, id);
      found.erase(group ? group->id : id);
    }
  });
  return found;
}

}  // namespace

std::unordered_set<NodeId> oddlyWiredIn(const Diagram& diagram) {
  std::unordered_set<NodeId> voters;
  for (const Node& node : diagram.nodes) {
    if (node.as<Junction>() && node.as<Junction>()->need > 1) voters.insert(node.id);
  }
  std::unordered_set<NodeId> found;
  for (const Link& link : diagram.links) {
    if (link.bothWays || voters.contains(link.to)) found.insert({link.from, link.to});
  }
  return found;
}

LinearSavings::LinearSavings(Solution& solution, Answer before, const Progress& progress)
    : project_(solution.project()),
      diagram_(*findDiagram(project_, solution.diagram())),
      before_(std::move(before)),
      progress_(progress),
      oddlyWired_(oddlyWiredIn(diagram_)) {
  if (!isExact(before_) || !solution.premises().heldDown.empty() || !isAccepted(project_, diagram_)) return;
  const Site site = siteOf(project_, diagram_.id, progress);
  const std::unordered_set<NodeId> accepted = selfContainedIn(site, diagram_);
  const SolveOptions options{
      .figures = {Figure::Birnbaum}, .simulate = Simulate::Never, .load = solution.premises().load};
  for (const Importance& item : solve(project_, diagram_.id, options, progress).importance) {
    if (isExact(item.birnbaum) && item.item.text() == item.node.text() && accepted.contains(item.node)) {
      slopes_[item.node] = *item.birnbaum.value;
    }
  }
}

Answer LinearSavings::unavailabilityOf(const Project& project) const {
  const SolveOptions options{.figures = {Figure::Unavailability}, .simulate = Simulate::Never};
  return solve(project, diagram_.id, options, progress_).figures[Figure::Unavailability];
}

std::optional<Improvement> LinearSavings::improvementOf(const Change& change) {
  if (change.isForPart || std::ranges::count(acceptedChanges, change.kind) == 0) return std::nullopt;
  const Node* group = groupOf(diagram_, change.node);
  const Node& item = group ? *group : *findNode(diagram_, change.node);
  if (!slopes_.contains(item.id)) return std::nullopt;
  if (change.kind == ChangeKind::Twin && oddlyWired_.contains(item.id)) return std::nullopt;
  Project alone{.missionTime = project_.missionTime};
  alone.diagrams.push_back({.id = diagram_.id, .nodes = {item}, .links = {{inId, item.id}, {item.id, outId}}});
  const auto [known, isNew] = own_.try_emplace(item.id);
  if (isNew) known->second = unavailabilityOf(alone);
  const Answer changed = unavailabilityOf(withChange(std::move(alone), diagram_.id, change));
  if (!isExact(known->second) || !isExact(changed)) return std::nullopt;
  const double saved = slopes_[item.id] * (*known->second.value - *changed.value);
  const double left = *before_.value - saved;
  if (left < leastResolved * *before_.value || left > 1 - leastResolved) return std::nullopt;
  const Method method = std::max(before_.method, changed.method);
  Improvement improvement{change, {}, {saved * hoursPerYear, method}};
  improvement.results.figures = {{Figure::Kg, {1 - left, method}}, {Figure::Unavailability, {left, method}}};
  return improvement;
}

}  // namespace rbd
