#include "solvers/design/site_changes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <string_view>
#include <utility>

#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "solvers/length_text.h"
#include "solvers/wire_map.h"

namespace rbd {
namespace {

constexpr std::size_t mostBuses = 100;
constexpr std::size_t mostTies = 12;

bool isDrawnAsBus(const Node& node) {
  constexpr std::array<std::string_view, 4> symbols{"bus", "busbar", "switchboard", "pdu"};
  return std::ranges::count(symbols, node.type) > 0;
}

/// A plain supply is offered no switchgear.
bool isSite(const Diagram& diagram) {
  return diagram.out.as<Load>()->demand || std::ranges::any_of(diagram.nodes, [](const Node& node) {
           return node.as<Load>() || isDrawnAsBus(node) || (node.as<Block>() && !node.as<Block>()->standbyFor.empty());
         });
}

bool isBus(const Node& node, const Diagram& diagram, const WireMap& wires) {
  if (const auto* junction = node.as<Junction>()) return junction->need == 1;
  const auto* block = node.as<Block>();
  if (!block || node.behaves<Mirror>() || !block->standbyFor.empty() || block->hasAutonomy()) return false;
  const auto feedsIt = [&](const Node* load) {
    return std::ranges::any_of(diagram.links,
                               [&](const Link& link) { return link.from == node.id && link.to == load->id; });
  };
  return isDrawnAsBus(node) || wires.waysOutOf(node.id) > 1 || std::ranges::any_of(loadsOf(diagram), feedsIt);
}

bool areAlike(const Node& one, const Node& other) {
  if (!one.as<Block>() || !other.as<Block>()) return one.as<Junction>() && other.as<Junction>();
  return one.type == other.type && (isDrawnAsBus(one) || one.as<Block>()->behaviour == other.as<Block>()->behaviour);
}

std::set<NodeId> sourcesOf(const Diagram& diagram, const NodeId& node) {
  std::set<NodeId> sources;
  for (const Link& link : diagram.links) {
    if (link.to == node) sources.insert(link.from);
  }
  return sources;
}

/// It lets the automatic transfers go first, so that it is not called for a bus that a generator takes over.
Duration closingTimeIn(const Diagram& diagram) {
  Duration time{10, TimeUnit::Second};
  forEachNode(diagram, [&](const Node& node) {
    const auto* block = node.as<Block>();
    if (!block || !block->transferTime || 2 * block->transferTime->hours() <= time.hours()) return;
    if (block->transferTime->hours() <= 0.1) time = {2 * block->transferTime->amount, block->transferTime->unit};
  });
  return time;
}

const std::string& nameOf(const PlannedWork& work) { return work.name.empty() ? work.id.text() : work.name; }

double firstOf(const PlannedWork& work) { return work.first.value_or(work.every).hours(); }

bool overlap(const Diagram& diagram, const PlannedWork& one, const PlannedWork& other) {
  constexpr int rounds = 60;
  const double length = turnsOf(diagram, one) * one.duration.hours();
  const double otherLength = turnsOf(diagram, other) * other.duration.hours();
  const double period = other.every.hours();
  for (int round = 0; round < rounds; ++round) {
    const double apart = firstOf(one) + round * one.every.hours() - firstOf(other);
    const double sinceOther = apart - period * std::floor(apart / period);
    if (sinceOther < otherLength || period - sinceOther < length) return true;
  }
  return false;
}

/// Half the shortest period, which keeps it apart from the most work.
double delayIn(const Diagram& diagram, const PlannedWork& work) {
  double period = work.every.hours();
  for (const PlannedWork& other : diagram.plannedWork) {
    if (overlap(diagram, work, other)) period = std::min(period, other.every.hours());
  }
  return period / 2;
}

void delay(PlannedWork& work, double hours) {
  const TimeUnit unit = work.first.value_or(work.every).unit;
  work.first = Duration{(firstOf(work) + hours) / Duration{1, unit}.hours(), unit};
}

}  // namespace

void offerTies(const Diagram& diagram, std::vector<Change>& changes) {
  if (!isSite(diagram)) return;
  const WireMap wires(diagram);
  std::vector<std::pair<const Node*, std::unordered_set<NodeId>>> buses;
  for (const Node& node : diagram.nodes) {
    if (buses.size() < mostBuses && isBus(node, diagram, wires)) buses.emplace_back(&node, wires.downstreamOf(node.id));
  }
  const std::string time = solver::lengthText(closingTimeIn(diagram).hours());
  std::size_t offered = 0;
  for (auto one = buses.begin(); one != buses.end() && offered < mostTies; ++one) {
    const Node& first = *one->first;
    const auto other = std::find_if(one + 1, buses.end(), [&](const auto& bus) {
      const Node& second = *bus.first;
      return areAlike(first, second) && !one->second.contains(second.id) && !bus.second.contains(first.id) &&
             sourcesOf(diagram, first.id) != sourcesOf(diagram, second.id);
    });
    if (other == buses.end()) continue;
    changes.push_back(
        {.kind = ChangeKind::Tie,
         .node = first.id,
         .description = tr("{} and {}: add a tie that closes in {}", labelOf(first), labelOf(*other->first), time),
         .other = other->first->id});
    ++offered;
  }
}

void addTie(Diagram& diagram, const Change& change) {
  const auto one = std::ranges::find(diagram.nodes, change.node, &Node::id);
  const auto other = std::ranges::find(diagram.nodes, change.other, &Node::id);
  if (one == diagram.nodes.end() || other == diagram.nodes.end()) {
    throw Refusal(tr("One end of the tie is no longer in the diagram."));
  }
  const Rate failures{0.00553, RateUnit::PerYear};
  const Block breaker{.behaviour = Ageing{ByRate{failures}, ByMean{{2, TimeUnit::Hour}}},
                      .dormantRate = failures,
                      .standbyFor = {change.node, change.other},
                      .transferTime = closingTimeIn(diagram)};
  const NodeId id = freshNodeId(diagram, "tie");
  diagram.nodes.insert(std::max(one, other),
                       {.id = id,
                        .body = breaker,
                        .name = tr("Tie"),
                        .type = "tie",
                        .source = tr("TM 5-698-1: drawout breaker, normally open. Transfer time assumed")});
  diagram.links.push_back({change.node, id, true});
  diagram.links.push_back({id, change.other, true});
}

int turnsOf(const Diagram& diagram, const PlannedWork& work) {
  int turns = 1;
  for (const NodeId& id : work.members) {
    const Node* member = findNode(diagram, id);
    if (member && member->as<Block>()) turns = std::max(turns, member->as<Block>()->count);
  }
  return turns;
}

void offerStaggering(const Diagram& diagram, std::vector<Change>& changes) {
  const WireMap wires(diagram);
  const auto inSeries = [&](const NodeId& one, const NodeId& other) {
    return wires.downstreamOf(one).contains(other) || wires.downstreamOf(other).contains(one);
  };
  for (auto work = diagram.plannedWork.begin(); work != diagram.plannedWork.end(); ++work) {
    const auto clashes = [&](const PlannedWork& earlier) { return overlap(diagram, *work, earlier); };
    if (std::any_of(diagram.plannedWork.begin(), work, clashes)) {
      changes.push_back({ChangeKind::StaggeredWork, work->id,
                         tr("{}: stagger it by {}", nameOf(*work), solver::lengthText(delayIn(diagram, *work)))});
    }
    // Of two, it makes no difference which one moves.
    for (std::size_t index = work->members.size() == 2 ? 1 : 0; index < work->members.size(); ++index) {
      const Node* member = findNode(diagram, work->members[index]);
      const auto isWith = [&](const NodeId& other) { return inSeries(member->id, other); };
      if (!member || std::ranges::all_of(work->members, isWith)) continue;
      changes.push_back({.kind = ChangeKind::StaggeredWork,
                         .node = work->id,
                         .description = tr("{}: do {} on a date of its own", nameOf(*work), labelOf(*member)),
                         .other = member->id});
    }
  }
}

void stagger(Diagram& diagram, const Change& change) {
  const auto work = std::ranges::find(diagram.plannedWork, change.node, &PlannedWork::id);
  if (work == diagram.plannedWork.end()) throw Refusal(tr("That planned work is no longer in the diagram."));
  if (change.other.empty()) return delay(*work, delayIn(diagram, *work));
  const Node* member = findNode(diagram, change.other);
  if (!member || work->members.size() < 2 || std::erase(work->members, change.other) == 0) {
    throw Refusal(tr("That change no longer applies to \"{}\".", nameOf(*work)));
  }
  planApart(diagram, *work, *member);
}

void planApart(Diagram& diagram, PlannedWork work, const Node& member) {
  work.id = freshNodeId(diagram, work.id.text());
  if (!work.name.empty()) work.name = tr("{}, {}", work.name, labelOf(member));
  work.members = {member.id};
  // If that date is taken, as by the last block that was planned apart, it goes between.
  const PlannedWork original = work;
  const auto clashes = [&](const PlannedWork& other) { return overlap(diagram, work, other); };
  for (const double share : {0.5, 0.25, 0.75, 0.125, 0.625}) {
    work = original;
    delay(work, share * work.every.hours());
    if (std::ranges::none_of(diagram.plannedWork, clashes)) break;
  }
  diagram.plannedWork.push_back(std::move(work));
}

}  // namespace rbd
