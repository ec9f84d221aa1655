#include "solvers/design/changes.h"

#include <algorithm>
#include <cmath>

#include "graph/edits/wiring.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "solvers/cost.h"
#include "solvers/design/sweep.h"

namespace rbd {
namespace {

std::optional<double> unitCost(const Project& project, const Node& node) {
  const auto* sub = node.behaves<SubDiagram>();
  const std::optional<double> inner = sub ? costOf(project, sub->diagram) : std::nullopt;
  if (inner ? !unpricedIn(project, sub->diagram).empty() : !node.cost) return std::nullopt;
  return inner.value_or(0) + node.cost.value_or(0);
}

std::optional<double> times(std::optional<double> cost, int count) { return cost ? *cost * count : cost; }

/// Where a block stands: in the diagram itself, as all of the last branch of a group, or elsewhere in a group.
enum class Standing { Wired, LastBranch, InBranch };

void addChanges(const Project& project, const Node& node, Standing standing, std::vector<Change>& changes) {
  const auto* block = node.as<Block>();
  if (!block || node.behaves<Mirror>() || node.behaves<NoData>()) return;
  const auto add = [&](ChangeKind kind, const char* text, std::optional<double> cost) {
    changes.push_back({kind, node.id, tr(text, labelOf(node)), cost});
  };
  const std::optional<double> cost = unitCost(project, node);
  if (const auto* ageing = node.behaves<Ageing>();
      ageing && ageing->repair && std::isfinite(meanHours(*ageing->repair))) {
    add(ChangeKind::FasterRepair, forTranslation("{}: halve the repair time"), std::nullopt);
  }
  if (block->testInterval) add(ChangeKind::MoreTests, forTranslation("{}: test twice as often"), std::nullopt);
  if (block->autonomy && block->autonomy->hours() > 0) {
    add(ChangeKind::LongerAutonomy, forTranslation("{}: double the autonomy"), times(node.cost, block->count));
  }
  if (block->count > 1) return add(ChangeKind::OneMoreUnit, forTranslation("{}: add one more unit"), cost);
  if (standing == Standing::Wired) add(ChangeKind::Twin, forTranslation("{}: add a parallel twin"), cost);
  if (standing != Standing::InBranch && !node.behaves<FixedChance>()) {
    add(ChangeKind::Standby, forTranslation("{}: add a standby"), cost);
  }
}

/// A copy shares what its original has in common with others.
void addCopy(Diagram& diagram, const Node& original, ChangeKind kind) {
  const NodeId target = original.id;
  Node copy = original;
  copy.id = freshNodeId(diagram, target.text());
  copy.position.reset();
  if (!copy.name.empty()) copy.name = kind == ChangeKind::Twin ? tr("{} twin", copy.name) : tr("{} standby", copy.name);
  for (CommonCause& cause : diagram.commonCauses) {
    if (std::ranges::count(cause.members, target) > 0) cause.members.push_back(copy.id);
  }
  if (kind == ChangeKind::Twin) return insertInParallel(diagram, {target}, Side::After, std::move(copy));
  insertAsStandby(diagram, target, std::move(copy));
}

}  // namespace

std::vector<Change> changesOf(const Project& project, const DiagramId& diagram) {
  std::vector<Change> changes;
  for (const Node& node : findDiagram(project, diagram)->nodes) {
    addChanges(project, node, Standing::Wired, changes);
    const auto* standby = node.as<Standby>();
    if (!standby) continue;
    for (const Branch& branch : standby->branches) {
      const bool isWhole = &branch == &standby->branches.back() && branch.blocks.size() == 1;
      const Standing standing = isWhole ? Standing::LastBranch : Standing::InBranch;
      for (const Node& block : branch.blocks) addChanges(project, block, standing, changes);
    }
  }
  std::ranges::stable_sort(changes, {}, &Change::kind);
  return changes;
}

Project withChange(Project project, const DiagramId& diagram, const Change& change) {
  Diagram* changed = findDiagram(project, diagram);
  Node* node = changed ? findNode(*changed, change.node) : nullptr;
  Block* block = node ? node->as<Block>() : nullptr;
  if (!block) throw Refusal(tr("The block \"{}\" is no longer in the diagram.", change.node.text()));
  const auto* ageing = node->behaves<Ageing>();
  if (change.kind == ChangeKind::FasterRepair && ageing && ageing->repair) {
    const double hours = meanHours(*ageing->repair) / 2;
    return withParameter(std::move(project), {ParameterKind::MeanRepair, diagram, change.node}, hours);
  }
  if (change.kind == ChangeKind::MoreTests && block->testInterval) {
    block->testInterval->amount /= 2;
  } else if (change.kind == ChangeKind::LongerAutonomy && block->autonomy) {
    block->autonomy->amount *= 2;
    node->cost = times(node->cost, 2);
  } else if (change.kind == ChangeKind::OneMoreUnit) {
    block->need = block->needed();
    ++block->count;
  } else if (change.kind == ChangeKind::Twin || change.kind == ChangeKind::Standby) {
    addCopy(*changed, *node, change.kind);
  } else {
    throw Refusal(tr("That change no longer applies to \"{}\".", labelOf(*node)));
  }
  return project;
}

}  // namespace rbd
