#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "graph/checks/inspection.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd::checks {
namespace {

constexpr int none = Inspection::none;
constexpr int in = Inspection::in;
constexpr int out = Inspection::out;

using Arcs = std::vector<std::pair<int, int>>;

/// For each node, the far ends of its arcs.
class Neighbours {
 public:
  enum Way { Downstream, Upstream };

  Neighbours(std::size_t size, const Arcs& arcs, Way way) : starts_(size + 1), ends_(arcs.size()) {
    for (const auto& [from, to] : arcs) ++starts_[way == Downstream ? from : to];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const auto& [from, to] : arcs) ends_[--starts_[way == Downstream ? from : to]] = way == Downstream ? to : from;
  }
  std::span<const int> operator[](int node) const {
    return {ends_.data() + starts_[node], ends_.data() + starts_[node + 1]};
  }

 private:
  std::vector<int> starts_;
  std::vector<int> ends_;
};

/// The nodes that a spread from `reached` gets to, where each takes `needs` arrivals.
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
  /// The last node that every path from `in` to this one passes.
  int nearest(int node) const { return nearest_[node]; }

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

class Flow {
 public:
  explicit Flow(Inspection& inspection)
      : inspection_(inspection),
        size_(inspection.entries().size()),
        arcs_(arcsOf(inspection)),
        feeds_(size_, arcs_, Neighbours::Downstream),
        fedBy_(size_, arcs_, Neighbours::Upstream),
        needs_(size_, 1) {
    for (const auto& [node, group] : inspection.entries()) {
      if (node != nullptr && node->as<Junction>()) needs_[inspection.numberOf(node->id)] = node->as<Junction>()->need;
    }
  }

  void check() {
    const auto live = spread(feeds_, {in}, needs_);
    if (!live[out]) {
      inspection_.warning({}, tr("\"{}\" has no path from the supply to the load.", labelOf(inspection_.diagram())));
    }
    const std::vector<int> ones(size_, 1);
    const auto fed = spread(feeds_, {in}, ones);
    const auto ends = loadAndChargers();
    const auto useful = spread(fedBy_, ends, ones);
    const auto needed = spread(Neighbours(size_, arcsThatMatter(), Neighbours::Upstream), ends, ones);
    for (int number = Inspection::firstNode; number < static_cast<int>(size_); ++number) {
      const auto& [node, group] = inspection_.entries()[number];
      if (group != none) continue;
      const auto warn = [&, culprit = node](const char* text) {
        inspection_.warning(culprit->id, tr(text, labelOf(*culprit)));
      };
      if (feeds_[number].empty() && fedBy_[number].empty()) {
        warn(forTranslation("\"{}\" is loose: no wire reaches it."));
      } else if (needs_[number] > 1 && std::ssize(fedBy_[number]) < needs_[number]) {
        warn(forTranslation("\"{}\" needs more inputs than it has, so it is never live."));
      } else if (!fed[number] && (live[out] || fedBy_[number].empty())) {
        warn(forTranslation("\"{}\" gets no power from the supply."));
      } else if (!useful[number] && (live[out] || feeds_[number].empty())) {
        warn(forTranslation("\"{}\" doesn't lead to the load."));
      } else if (fed[number] && useful[number] && !needed[number] && !node->as<Junction>()) {
        warn(forTranslation("The load never depends on \"{}\" here: a wire shorts it, or it is a dead end."));
      }
    }
  }

 private:
  static Arcs arcsOf(const Inspection& inspection) {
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

  std::vector<int> loadAndChargers() const {
    std::vector<int> ends{out};
    for (const auto& entry : inspection_.entries()) {
      const auto* block = entry.node ? entry.node->as<Block>() : nullptr;
      const int charger = block && block->chargedFrom ? inspection_.numberOf(*block->chargedFrom) : none;
      if (charger == none) continue;
      const int group = inspection_.entries()[charger].group;
      ends.push_back(group == none ? charger : group);
    }
    std::ranges::sort(ends);
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    return ends;
  }

  /// A node with a bare wire from its dominator gains nothing from its other inputs.
  Arcs arcsThatMatter() const {
    const Dominators dominators(size_, feeds_, fedBy_);
    std::vector<int> signal(size_);
    std::iota(signal.begin(), signal.end(), 0);
    const auto isWire = [&](int from, int to) { return signal[from] == signal[dominators.nearest(to)]; };
    const auto hasWire = [&](int node) {
      return needs_[node] == 1 && std::ranges::any_of(fedBy_[node], [&](int from) { return isWire(from, node); });
    };
    for (const int number : dominators.order()) {
      const Node* node = inspection_.entries()[number].node;
      if (node != nullptr && node->as<Junction>() && hasWire(number))
        signal[number] = signal[dominators.nearest(number)];
    }
    Arcs arcs;
    for (const int node : dominators.order()) {
      const bool wired = hasWire(node);
      for (const int from : fedBy_[node]) {
        if (!wired || isWire(from, node)) arcs.emplace_back(from, node);
      }
    }
    return arcs;
  }

  Inspection& inspection_;
  std::size_t size_;
  Arcs arcs_;
  Neighbours feeds_;
  Neighbours fedBy_;
  std::vector<int> needs_;
};

}  // namespace

void checkFlow(Inspection& inspection) { Flow(inspection).check(); }

}  // namespace rbd::checks
