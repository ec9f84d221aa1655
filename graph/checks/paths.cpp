#include "graph/checks/paths.h"

#include <algorithm>

namespace rbd::checks {
namespace {

/// Lengauer and Tarjan's dominators. Boost's version recurses as deep as a bus is long, which a stack can't take.
class Dominators {
 public:
  Dominators(std::size_t size, const Neighbours& feeds, const Neighbours& fedBy)
      : rank_(size, none), parent_(size, none), ancestor_(size, none), best_(size), nearest_(size, none) {
    search(feeds);
    semi_ = rank_;
    std::iota(best_.begin(), best_.end(), 0);
    std::vector<int> firstWaiting(size, none);
    std::vector<int> nextWaiting(size, none);
    for (auto index = order_.size() - 1; index > 0; --index) {
      const int node = order_[index];
      for (const int source : fedBy[node]) {
        if (rank_[source] != none) semi_[node] = std::min(semi_[node], semi_[lowestAbove(source)]);
      }
      nextWaiting[node] = std::exchange(firstWaiting[order_[semi_[node]]], node);
      const int parent = ancestor_[node] = parent_[node];
      for (int waiter = std::exchange(firstWaiting[parent], none); waiter != none; waiter = nextWaiting[waiter]) {
        const int lowest = lowestAbove(waiter);
        nearest_[waiter] = semi_[lowest] < semi_[waiter] ? lowest : parent;
      }
    }
    for (const int node : order()) {
      if (nearest_[node] != order_[semi_[node]]) nearest_[node] = nearest_[nearest_[node]];
    }
  }

  /// The nodes that `in` reaches, each after its dominators.
  std::span<const int> order() const { return std::span(order_).subspan(1); }
  /// For each node, the last that every path from `in` to it passes.
  const std::vector<int>& nearest() const { return nearest_; }

 private:
  void search(const Neighbours& feeds) {
    for (Arcs stack{{none, in}}; !stack.empty();) {
      const auto [from, node] = stack.back();
      stack.pop_back();
      if (rank_[node] != none) continue;
      rank_[node] = static_cast<int>(order_.size());
      parent_[node] = from;
      order_.push_back(node);
      for (const int next : feeds[node]) stack.emplace_back(node, next);
    }
  }

  int lowestAbove(int node) {
    for (int step = node; ancestor_[step] != none && ancestor_[ancestor_[step]] != none; step = ancestor_[step]) {
      path_.push_back(step);
    }
    for (; !path_.empty(); path_.pop_back()) {
      const int step = path_.back();
      if (semi_[best_[ancestor_[step]]] < semi_[best_[step]]) best_[step] = best_[ancestor_[step]];
      ancestor_[step] = ancestor_[ancestor_[step]];
    }
    return best_[node];
  }

  std::vector<int> order_, rank_, parent_, ancestor_, best_, nearest_, semi_, path_;
};

Arcs arcsOf(const Inspection& inspection) {
  Arcs arcs;
  for (const Link& link : inspection.diagram().links) {
    const int from = inspection.numberOf(link.from);
    const int to = inspection.numberOf(link.to);
    if (from == none || to == none) continue;
    arcs.emplace_back(from, to);
    if (link.bothWays) arcs.emplace_back(to, from);
  }
  return arcs;
}

}  // namespace

std::vector<bool> spread(const Neighbours& next, std::vector<int> reached, std::vector<int> needs) {
  std::vector<bool> got(needs.size());
  for (const int node : reached) got[node] = true;
  for (std::size_t index = 0; index < reached.size(); ++index) {
    for (const int node : next[reached[index]]) {
      if (got[node] || --needs[node] > 0) continue;
      got[node] = true;
      reached.push_back(node);
    }
  }
  return got;
}

Paths::Paths(const Inspection& inspection) : Paths(inspection, arcsOf(inspection)) {}

Paths::Paths(const Inspection& inspection, const Arcs& arcs)
    : feeds_(inspection.entries().size(), arcs, Neighbours::Downstream),
      fedBy_(inspection.entries().size(), arcs, Neighbours::Upstream),
      needs_(inspection.entries().size(), 1),
      signal_(needs_.size()) {
  const auto junctionAt = [&](int number) {
    const Node* node = inspection.entries()[number].node;
    return node ? node->as<Junction>() : nullptr;
  };
  for (int number = 0; number < std::ssize(needs_); ++number) {
    if (const Junction* junction = junctionAt(number)) needs_[number] = junction->need;
  }
  const Dominators dominators(needs_.size(), feeds_, fedBy_);
  reached_.assign(dominators.order().begin(), dominators.order().end());
  dominator_ = dominators.nearest();
  std::iota(signal_.begin(), signal_.end(), 0);
  for (const int node : reached_) {
    if (junctionAt(node) && hasBareWire(node)) signal_[node] = signal_[dominator_[node]];
  }
  numberDominatorTree();
}

void Paths::numberDominatorTree() {
  countBehind_.assign(needs_.size(), 0);
  for (auto node = reached_.rbegin(); node != reached_.rend(); ++node) {
    countBehind_[dominator_[*node]] += countBehind_[*node] + 1;
  }
  place_.assign(needs_.size(), none);
  std::vector<int> placesTaken(needs_.size());
  place_[in] = 0;
  for (const int node : reached_) {
    const int dominator = dominator_[node];
    place_[node] = place_[dominator] + placesTaken[dominator] + 1;
    placesTaken[dominator] += countBehind_[node] + 1;
  }
}

bool Paths::isBehind(int node, int earlier) const {
  return place_[earlier] < place_[node] && place_[node] <= place_[earlier] + countBehind_[earlier];
}

bool Paths::hasBareWire(int node) const {
  return needs_[node] == 1 && std::ranges::any_of(fedBy_[node], [&](int from) { return isBareWire(from, node); });
}

Arcs Paths::arcsThatMatter() const {
  Arcs arcs;
  for (const int node : reached_) {
    const bool wired = hasBareWire(node);
    for (const int from : fedBy_[node]) {
      if (!wired || isBareWire(from, node)) arcs.emplace_back(from, node);
    }
  }
  return arcs;
}

}  // namespace rbd::checks
