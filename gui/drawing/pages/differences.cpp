#include "gui/drawing/pages/differences.h"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "graph/attribute_table.h"
#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/names.h"
#include "solvers/cost.h"

namespace rbd {
namespace {

bool alike(double a, double b) { return a == b || std::abs(a - b) <= 1e-12 * std::min(std::abs(a), std::abs(b)); }
bool alike(Duration a, Duration b) { return alike(a.hours(), b.hours()); }
bool alike(Rate a, Rate b) { return alike(a.perHour(), b.perHour()); }

bool alike(const Law& a, const Law& b) {
  if (!alike(meanHours(a), meanHours(b))) return false;
  if (constantRate(a) && constantRate(b)) return true;
  if (a.index() != b.index()) return false;
  if (const auto* weibull = std::get_if<Weibull>(&a)) return weibull->shape == std::get<Weibull>(b).shape;
  if (const auto* lognormal = std::get_if<Lognormal>(&a)) return alike(lognormal->sd, std::get<Lognormal>(b).sd);
  return true;
}

bool alike(const AttributeValue& a, const AttributeValue& b) {
  if (const auto number = numberIn(a)) return alike(*number, *numberIn(b));
  if (const auto* ids = std::get_if<std::vector<NodeId>>(&a)) {
    return std::ranges::is_permutation(*ids, std::get<std::vector<NodeId>>(b));
  }
  return a == b;
}

template <class Value>
bool alike(const std::optional<Value>& a, const std::optional<Value>& b) {
  return a && b ? alike(*a, *b) : !a && !b;
}

/// Two sub-diagrams pass here, since what is in them is compared apart.
bool alike(const Behaviour& a, const Behaviour& b) {
  if (a.index() != b.index()) return false;
  if (const auto* first = std::get_if<Ageing>(&a)) {
    const auto& second = std::get<Ageing>(b);
    return alike(first->life, second.life) && alike(first->repair, second.repair) &&
           first->lifeErrorFactor == second.lifeErrorFactor && first->repairErrorFactor == second.repairErrorFactor;
  }
  return std::holds_alternative<SubDiagram>(a) || a == b;
}

bool alike(const Block& a, const Block& b) { return alike(a.behaviour, b.behaviour); }

bool alike(const StateModel& a, const StateModel& b) {
  const auto sameState = [](const State& x, const State& y) { return x.id == y.id && x.level == y.level; };
  const auto sameStep = [](const Transition& x, const Transition& y) {
    return x.from == y.from && x.to == y.to && alike(x.rate, y.rate);
  };
  return a.start == b.start && std::ranges::is_permutation(a.states, b.states, sameState) &&
         std::ranges::is_permutation(a.transitions, b.transitions, sameStep);
}

bool alike(const Standby& a, const Standby& b) {
  const auto sameBlocks = [](const Branch& x, const Branch& y) {
    return std::ranges::equal(x.blocks, y.blocks, {}, &Node::id, &Node::id);
  };
  return std::ranges::equal(a.branches, b.branches, sameBlocks);
}

bool alike(const Junction&, const Junction&) { return true; }
bool alike(const Load&, const Load&) { return true; }

bool alike(const Node& a, const Node& b) {
  const auto agreeOn = [&](const AttributeInfo& info) {
    const bool isWords = !info.bearsOnModel && info.holds<std::string>();
    return isWords || alike(effectiveValue(a, info.attribute), effectiveValue(b, info.attribute));
  };
  if (a.body.index() != b.body.index() || !std::ranges::all_of(allAttributes(), agreeOn)) return false;
  return std::visit([&]<class Body>(const Body& body) { return alike(body, *b.as<Body>()); }, a.body);
}

bool alike(const std::vector<CommonCause>& a, const std::vector<CommonCause>& b) {
  return std::ranges::is_permutation(a, b, [](const CommonCause& x, const CommonCause& y) {
    return x.beta == y.beta && std::ranges::is_permutation(x.members, y.members);
  });
}

bool alike(const std::vector<PlannedWork>& a, const std::vector<PlannedWork>& b) {
  return std::ranges::is_permutation(a, b, [](const PlannedWork& x, const PlannedWork& y) {
    return std::ranges::is_permutation(x.members, y.members) && alike(x.every, y.every) &&
           alike(x.duration, y.duration) && alike(x.first.value_or(x.every), y.first.value_or(y.every)) &&
           x.renews == y.renews && x.cautious == y.cautious;
  });
}

bool alike(const std::optional<Blackout>& a, const std::optional<Blackout>& b) {
  return a && b ? alike(a->duration, b->duration) && std::ranges::is_permutation(a->members, b->members) : !a && !b;
}

/// A diagram's nodes and what feeds each, with standby groups opened up. Plain junctions are only wire.
class Wiring {
 public:
  explicit Wiring(const Diagram& diagram) {
    for (const Link& link : diagram.links) {
      feeders_[link.to].push_back(link.from);
      if (link.bothWays) feeders_[link.from].push_back(link.to);
    }
    forEachNode(diagram, [this](const Node& node) {
      const auto* junction = node.as<Junction>();
      if (junction == nullptr || junction->need > 1) nodes_[node.id] = &node;
      if (const auto* group = node.as<Standby>()) open(node.id, *group);
    });
  }

  const Node* find(const NodeId& id) const {
    const auto found = nodes_.find(id);
    return found == nodes_.end() ? nullptr : found->second;
  }

  /// Whether each node that feeds `id` here still does in `other`, if only through nodes that `other` alone has.
  bool feedsHoldIn(const Wiring& other, const NodeId& id) const {
    const std::set<NodeId> there = other.feedersOf(id, [&](const NodeId& at) { return !has(at) || !other.has(at); });
    return std::ranges::all_of(feedersOf(id),
                               [&](const NodeId& feeder) { return !other.has(feeder) || there.contains(feeder); });
  }

  /// Whether a vote has the same feeders in `other`, but counts them otherwise: a plain junction gathers several into
  /// one input.
  bool isRegroupedIn(const Wiring& other, const NodeId& vote) const {
    return feedersOf(vote) == other.feedersOf(vote) && inputsOf(vote) != other.inputsOf(vote);
  }

 private:
  bool has(const NodeId& id) const { return id == inId || nodes_.contains(id); }

  void open(const NodeId& id, const Standby& group) {
    const std::vector<NodeId> inputs = std::exchange(feeders_[id], {});
    for (const Branch& branch : group.branches) {
      std::vector<NodeId> before = inputs;
      for (const Node& block : branch.blocks) feeders_[block.id] = std::exchange(before, {block.id});
      std::ranges::copy(before, std::back_inserter(feeders_[id]));
    }
  }

  std::multiset<std::set<NodeId>> inputsOf(const NodeId& vote) const {
    std::multiset<std::set<NodeId>> inputs;
    const auto links = feeders_.find(vote);
    if (links == feeders_.end()) return inputs;
    for (const NodeId& feeder : std::set(links->second.begin(), links->second.end())) {
      inputs.insert(has(feeder) ? std::set{feeder} : feedersOf(feeder));
    }
    return inputs;
  }

  std::set<NodeId> feedersOf(const NodeId& id) const {
    return feedersOf(id, [this](const NodeId& at) { return !has(at); });
  }

  std::set<NodeId> feedersOf(const NodeId& id, const std::function<bool(const NodeId&)>& isPassed) const {
    std::set<NodeId> found;
    std::set<NodeId> seen{id};
    for (std::vector<NodeId> waiting{id}; !waiting.empty();) {
      const auto links = feeders_.find(waiting.back());
      waiting.pop_back();
      if (links == feeders_.end()) continue;
      for (const NodeId& feeder : links->second) {
        if (!seen.insert(feeder).second) continue;
        if (isPassed(feeder)) {
          waiting.push_back(feeder);
        } else {
          found.insert(feeder);
        }
      }
    }
    return found;
  }

  std::map<NodeId, const Node*> nodes_;
  std::map<NodeId, std::vector<NodeId>> feeders_;
};

class Comparer {
 public:
  explicit Comparer(const Project& project) : project_(project) {}

  Differences compare(const Diagram& diagram, const Diagram& baseline) {
    const Wiring now(diagram);
    const Wiring before(baseline);
    const auto isRewired = [&](const NodeId& id) {
      return !now.feedsHoldIn(before, id) || !before.feedsHoldIn(now, id);
    };
    Differences differences{
        .inRepair = diagram.crews != baseline.crews || diagram.stopsWhileDown != baseline.stopsWhileDown,
        .inCommonCauses = !alike(diagram.commonCauses, baseline.commonCauses),
        .inPlannedWork = !alike(diagram.plannedWork, baseline.plannedWork),
        .inBlackout = !alike(diagram.blackout, baseline.blackout)};
    forEachNode(diagram, [&](const Node& node) {
      if (now.find(node.id) == nullptr) return;
      const Node* old = before.find(node.id);
      if (old == nullptr) return differences.added.push_back(node.id);
      if (!alike(node, *old) || differInside(node, *old)) differences.changed.push_back(node.id);
      if (isRewired(node.id) || (node.as<Junction>() && now.isRegroupedIn(before, node.id))) {
        differences.rewired.push_back(node.id);
      }
    });
    const bool hasOut = loadsOf(diagram).front()->id == outId;
    const bool hadOut = loadsOf(baseline).front()->id == outId;
    if (hasOut != hadOut) (hasOut ? differences.added : differences.removed).push_back(outId);
    if (hasOut && hadOut && !alike(diagram.out, baseline.out)) differences.changed.push_back(outId);
    if (hasOut && hadOut && isRewired(outId)) differences.rewired.push_back(outId);
    forEachNode(baseline, [&](const Node& node) {
      if (before.find(node.id) != nullptr && now.find(node.id) == nullptr) differences.removed.push_back(node.id);
    });
    return differences;
  }

 private:
  bool differInside(const Node& node, const Node& old) {
    const auto* use = node.behaves<SubDiagram>();
    const auto* oldUse = old.behaves<SubDiagram>();
    if (use == nullptr || oldUse == nullptr || use->diagram == oldUse->diagram) return false;
    // Each pair is compared once, and differs until shown otherwise, so that one that contains itself ends too.
    const auto [known, isNew] = differing_.try_emplace({use->diagram, oldUse->diagram}, true);
    const Diagram* inner = findDiagram(project_, use->diagram);
    const Diagram* oldInner = findDiagram(project_, oldUse->diagram);
    if (isNew && inner != nullptr && oldInner != nullptr) known->second = compare(*inner, *oldInner) != Differences{};
    return known->second;
  }

  const Project& project_;
  std::map<std::pair<DiagramId, DiagramId>, bool> differing_;
};

}  // namespace

std::set<NodeId> Differences::marked() const {
  std::set<NodeId> all;
  for (const auto* part : {&added, &changed, &rewired}) all.insert(part->begin(), part->end());
  return all;
}

Differences differencesOf(const Project& project, const Diagram& diagram, const Diagram& baseline) {
  return Comparer(project).compare(diagram, baseline);
}

bool haveSameUnpriced(const Project& project, const DiagramId& one, const DiagramId& other) {
  const auto byId = [&](const DiagramId& diagram) {
    std::multimap<NodeId, Unpriced> unpriced;
    for (const Unpriced& each : unpricedIn(project, diagram)) unpriced.emplace(each.node->id, each);
    return unpriced;
  };
  return std::ranges::equal(byId(one), byId(other), [](const auto& a, const auto& b) {
    return a.first == b.first && a.second.units == b.second.units && alike(*a.second.node, *b.second.node);
  });
}

std::string differencesText(const Differences& differences, const Diagram& diagram, const Diagram& baseline) {
  std::string text;
  const auto say = [&](const std::string& sentence) { text += (text.empty() ? "" : " ") + sentence; };
  const auto list = [&](const char* form, const std::vector<NodeId>& ids, Diagram holder) {
    nameTheNameless(holder);
    const std::set<NodeId> wanted(ids.begin(), ids.end());
    std::vector<std::string> names;
    forEachNode(holder, [&](const Node& node) {
      if (!wanted.contains(node.id)) return;
      names.push_back(node.behaves<Mirror>() ? tr("a mirror of {}", labelOf(node)) : labelOf(node));
    });
    if (wanted.contains(outId)) names.push_back(nameAt(holder, outId));
    if (!names.empty()) say(tr(form, listText(names)));
  };
  list(forTranslation("Adds {}."), differences.added, diagram);
  list(forTranslation("Lacks {}."), differences.removed, baseline);
  list(forTranslation("Changes {}."), differences.changed, diagram);
  list(forTranslation("Feeds {} differently."), differences.rewired, diagram);
  if (differences.inRepair) say(tr("The rules of repair differ."));
  if (differences.inCommonCauses) say(tr("The common causes differ."));
  if (differences.inPlannedWork) say(tr("The planned work differs."));
  if (differences.inBlackout) say(tr("The blackout differs."));
  return text.empty() ? tr("The same as the baseline.") : text;
}

}  // namespace rbd
