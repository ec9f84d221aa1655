#include "solvers/design/changes.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "graph/edits/equipment.h"
#include "graph/edits/wiring.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/words.h"
#include "solvers/cost.h"
#include "solvers/design/site_changes.h"
#include "solvers/length_text.h"
#include "solvers/stretch.h"
#include "solvers/wire_map.h"

namespace rbd {
namespace {

std::optional<double> unitCost(const Project& project, const Node& node) {
  const auto* sub = node.behaves<SubDiagram>();
  const std::optional<double> inner = sub ? costOf(project, sub->diagram) : std::nullopt;
  if (inner ? !unpricedIn(project, sub->diagram).empty() : !node.cost) return std::nullopt;
  return inner.value_or(0) + node.cost.value_or(0);
}

std::optional<double> times(std::optional<double> cost, double factor) { return cost ? *cost * factor : cost; }

bool changesData(ChangeKind kind) { return kind <= ChangeKind::HigherRating; }

/// False if the block has no such data, or is that good already.
bool changeData(Node& node, const Change& change) {
  Block& block = *node.as<Block>();
  auto* ageing = std::get_if<Ageing>(&block.behaviour);
  if (change.kind == ChangeKind::FasterRepair && ageing && ageing->repair) {
    stretch(*ageing->repair, 0.5);
  } else if (change.kind == ChangeKind::MoreTests && block.testInterval) {
    block.testInterval->amount /= 2;
  } else if ((change.kind == ChangeKind::LongerAutonomy || change.kind == ChangeKind::MoreFuel) &&
             block.hasAutonomy()) {
    (block.autonomy ? block.autonomy : block.autonomyPerUnit)->amount *= 2;
    if (change.kind == ChangeKind::LongerAutonomy) node.cost = times(node.cost, 2);
  } else if (change.kind == ChangeKind::FasterTransfer && block.transferTime) {
    Duration& time = *block.transferTime;
    if (change.amount && *change.amount >= time.hours()) return false;
    time.amount = change.amount ? *change.amount / Duration{1, time.unit}.hours() : time.amount / 2;
    // Rounding must not leave it just past the ride-through that it was made to meet.
    while (change.amount && time.hours() > *change.amount) time.amount = std::nextafter(time.amount, 0.0);
  } else if (change.kind == ChangeKind::HigherRating && block.rating && change.amount > block.rating->kilowatts()) {
    node.cost = times(node.cost, *change.amount / block.rating->kilowatts());
    block.rating->amount = *change.amount / Power{1, block.rating->unit}.kilowatts();
  } else {
    return false;
  }
  return true;
}

/// What it adds to the cost of a block, where that is known.
std::optional<double> costOfData(const Node& node, const Change& change) {
  if (change.kind != ChangeKind::LongerAutonomy && change.kind != ChangeKind::HigherRating) return std::nullopt;
  Node changed = node;
  changeData(changed, change);
  return node.cost ? times(*changed.cost - *node.cost, node.as<Block>()->count) : std::nullopt;
}

std::vector<NodeId> blocksOfPart(const Diagram& diagram, const PartId& part) {
  std::vector<NodeId> blocks;
  forEachNode(diagram, [&](const Node& node) {
    if (const auto* block = node.as<Block>(); block && block->part && block->part->id == part)
      blocks.push_back(node.id);
  });
  return blocks;
}

std::string dataText(const Change& change, const std::string& name) {
  switch (change.kind) {
    case ChangeKind::FasterRepair:
      return tr("{}: halve the repair time", name);
    case ChangeKind::MoreTests:
      return tr("{}: test twice as often", name);
    case ChangeKind::LongerAutonomy:
      return tr("{}: double the autonomy", name);
    case ChangeKind::MoreFuel:
      return tr("{}: double the fuel", name);
    case ChangeKind::FasterTransfer:
      return change.amount ? tr("{}: transfer within {}", name, solver::lengthText(*change.amount))
                           : tr("{}: halve the transfer time", name);
    default:
      return tr("{}: raise the rating to {:g} kW", name, *change.amount);
  }
}

/// Where a block stands: in the diagram itself, as all of the last branch of a group, or elsewhere in a group.
enum class Standing { Wired, LastBranch, InBranch };

class Offers {
 public:
  Offers(const Project& project, const Diagram& diagram)
      : project_(project), diagram_(diagram), wires_(diagram), loads_(loadsOf(diagram)) {}

  std::vector<Change> all() && {
    for (const Node& node : diagram_.nodes) {
      addBlock(node, node, Standing::Wired);
      const auto* standby = node.as<Standby>();
      if (!standby) continue;
      for (const Branch& branch : standby->branches) {
        const bool isWhole = &branch == &standby->branches.back() && branch.blocks.size() == 1;
        for (const Node& block : branch.blocks)
          addBlock(block, node, isWhole ? Standing::LastBranch : Standing::InBranch);
      }
    }
    addParts();
    for (const CommonCause& cause : diagram_.commonCauses) {
      const std::string& name = cause.name.empty() ? cause.id.text() : cause.name;
      changes_.push_back(
          {ChangeKind::WeakerCommonCause, cause.id, tr("{}: halve it, by separation or diversity", name)});
    }
    offerStaggering(diagram_, changes_);
    offerTies(diagram_, changes_);
    std::ranges::stable_sort(changes_, {}, &Change::kind);
    return std::move(changes_);
  }

 private:
  void addBlock(const Node& node, const Node& wired, Standing standing) {
    const auto* block = node.as<Block>();
    if (!block || node.behaves<Mirror>() || node.behaves<NoData>()) return;
    addData(node, wired);
    const auto add = [&](ChangeKind kind, const char* text) {
      changes_.push_back({kind, node.id, tr(text, labelOf(node)), unitCost(project_, node)});
    };
    if (block->count > 1 || block->autonomyPerUnit) {
      return add(ChangeKind::OneMoreUnit, forTranslation("{}: add one more unit"));
    }
    if (standing == Standing::Wired) add(ChangeKind::Twin, forTranslation("{}: add a parallel twin"));
    if (standing != Standing::InBranch && !node.behaves<FixedChance>() && block->standbyFor.empty()) {
      add(ChangeKind::Standby, forTranslation("{}: add a standby"));
    }
  }

  void addData(const Node& node, const Node& wired) {
    const Block& block = *node.as<Block>();
    const auto add = [&](ChangeKind kind, std::optional<double> amount = {}) {
      Change change{.kind = kind, .node = node.id, .amount = amount};
      change.description = dataText(change, labelOf(node));
      change.cost = costOfData(node, change);
      if (block.part) ofParts_[{block.part->id, kind, amount}].push_back(changes_.size());
      changes_.push_back(std::move(change));
    };
    const auto* ageing = node.behaves<Ageing>();
    if (ageing && ageing->repair && std::isfinite(meanHours(*ageing->repair))) add(ChangeKind::FasterRepair);
    if (block.testInterval) add(ChangeKind::MoreTests);
    if (block.hasAutonomy() && (block.autonomy ? block.autonomy : block.autonomyPerUnit)->hours() > 0) {
      add(burnsFuel(node) ? ChangeKind::MoreFuel : ChangeKind::LongerAutonomy);
    }
    if (block.transferTime && block.transferTime->hours() > 0) {
      add(ChangeKind::FasterTransfer);
      if (const auto hours = rideThroughBelow(block.transferTime->hours())) add(ChangeKind::FasterTransfer, hours);
    }
    if (const auto kilowatts = nextRating(block, wired)) add(ChangeKind::HigherRating, kilowatts);
  }

  /// The longest that halving the transfer time would not meet, if it is within reach.
  std::optional<double> rideThroughBelow(double transferHours) const {
    std::optional<double> longest;
    for (const Node* load : loads_) {
      const double hours = load->as<Load>()->rideThrough.value_or(Duration()).hours();
      if (hours < transferHours / 2 && hours >= transferHours / 10 && hours > longest) longest = hours;
    }
    return longest;
  }

  /// That at which one unit fewer would carry all that the block can feed, but at most double, and to two digits.
  std::optional<double> nextRating(const Block& block, const Node& wired) const {
    if (!block.rating) return std::nullopt;
    const std::unordered_set<NodeId> fed = wires_.downstreamOf(wired.id);
    double demand = 0;
    for (const Node* load : loads_) {
      if (fed.contains(load->id)) demand += load->as<Load>()->demand.value_or(Power()).kilowatts();
    }
    const double rating = block.rating->kilowatts();
    const double needed = std::ceil(demand / rating - 1e-9);
    if (needed < 2) return std::nullopt;
    const double wanted = std::min(2 * rating, demand / std::min<double>(needed - 1, block.count));
    const double step = std::pow(10, std::floor(std::log10(wanted)) - 1);
    return std::ceil(wanted / step - 1e-9) * step;
  }

  void addParts() {
    for (const auto& [key, places] : ofParts_) {
      const PartId& id = std::get<PartId>(key);
      const Node* part = findPart(project_, id);
      if (!part || places.size() < 2 || places.size() != blocksOfPart(diagram_, id).size()) continue;
      Change change = changes_[places.front()];
      change.isForPart = true;
      change.description = dataText(change, tr("Every {}", labelOf(*part)));
      change.cost = 0;
      for (const std::size_t place : places) {
        const std::optional<double> cost = changes_[place].cost;
        change.cost = change.cost && cost ? std::optional(*change.cost + *cost) : std::nullopt;
      }
      changes_.push_back(std::move(change));
    }
  }

  const Project& project_;
  const Diagram& diagram_;
  WireMap wires_;
  std::vector<const Node*> loads_;
  std::vector<Change> changes_;
  /// The places in `changes_` of one change to the blocks of one part.
  std::map<std::tuple<PartId, ChangeKind, std::optional<double>>, std::vector<std::size_t>> ofParts_;
};

/// A copy shares what its original has in common with others, and is serviced as often.
void addCopy(Diagram& diagram, const Node& original, ChangeKind kind) {
  const NodeId target = original.id;
  Node copy = original;
  copy.id = freshNodeId(diagram, target.text());
  copy.position.reset();
  if (!copy.name.empty()) copy.name = kind == ChangeKind::Twin ? tr("{} twin", copy.name) : tr("{} standby", copy.name);
  const auto holdsTarget = [&](const auto& list) { return std::ranges::count(list.members, target) > 0; };
  for (CommonCause& cause : diagram.commonCauses) {
    if (holdsTarget(cause)) cause.members.push_back(copy.id);
  }
  if (diagram.blackout && holdsTarget(*diagram.blackout)) diagram.blackout->members.push_back(copy.id);
  if (kind == ChangeKind::Twin) {
    insertInParallel(diagram, {target}, Side::After, copy);
  } else {
    insertAsStandby(diagram, target, copy);
  }
  for (const PlannedWork& work : std::vector(diagram.plannedWork)) {
    if (holdsTarget(work)) planApart(diagram, work, copy);
  }
}

/// The part follows only if no other diagram uses it. Otherwise its blocks here now state the data themselves.
bool changeAllOfPart(Project& project, Diagram& diagram, const Change& change) {
  const std::optional<PartUse> use = findNode(diagram, change.node)->as<Block>()->part;
  Node* part = use ? findPart(project, use->id) : nullptr;
  if (!part) return false;
  const std::vector<NodeId> blocks = blocksOfPart(diagram, use->id);
  if (blocksUsing(project, use->id).size() == blocks.size()) changeData(*part, change);
  return std::ranges::count_if(blocks, [&](const NodeId& id) { return changeData(*findNode(diagram, id), change); }) >
         0;
}

void changeBlock(Project& project, Diagram& diagram, const Change& change) {
  Node* node = findNode(diagram, change.node);
  Block* block = node ? node->as<Block>() : nullptr;
  if (!block) throw Refusal(tr("The block \"{}\" is no longer in the diagram.", change.node.text()));
  if (change.kind == ChangeKind::OneMoreUnit) {
    if (block->needed() != 1 || (!block->rating && !block->autonomyPerUnit)) block->need = block->needed();
    ++block->count;
  } else if (!changesData(change.kind)) {
    addCopy(diagram, *node, change.kind);
  } else if (!(change.isForPart ? changeAllOfPart(project, diagram, change) : changeData(*node, change))) {
    throw Refusal(tr("That change no longer applies to \"{}\".", labelOf(*node)));
  }
}

}  // namespace

std::vector<Change> changesOf(const Project& project, const DiagramId& diagram) {
  return Offers(project, *findDiagram(project, diagram)).all();
}

std::vector<NodeId> nodesOf(const Change& change, const Diagram& diagram) {
  if (change.kind == ChangeKind::Tie) return {change.node, change.other};
  if (!change.other.empty()) return {change.other};
  for (const CommonCause& cause : diagram.commonCauses) {
    if (cause.id == change.node) return cause.members;
  }
  for (const PlannedWork& work : diagram.plannedWork) {
    if (work.id == change.node) return work.members;
  }
  const Node* node = change.isForPart ? findNode(diagram, change.node) : nullptr;
  const Block* block = node ? node->as<Block>() : nullptr;
  return block && block->part ? blocksOfPart(diagram, block->part->id) : std::vector{change.node};
}

Project withChange(Project project, const DiagramId& diagram, const Change& change) {
  Diagram* changed = findDiagram(project, diagram);
  if (!changed) throw Refusal(tr("There is no diagram \"{}\".", diagram.text()));
  if (change.kind == ChangeKind::Tie) {
    addTie(*changed, change);
  } else if (change.kind == ChangeKind::StaggeredWork) {
    stagger(*changed, change);
  } else if (change.kind == ChangeKind::WeakerCommonCause) {
    const auto cause = std::ranges::find(changed->commonCauses, change.node, &CommonCause::id);
    if (cause == changed->commonCauses.end()) throw Refusal(tr("That common cause is no longer in the diagram."));
    cause->beta.value /= 2;
  } else {
    changeBlock(project, *changed, change);
    reconcileParts(project);
  }
  return project;
}

}  // namespace rbd
