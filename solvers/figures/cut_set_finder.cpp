#include "solvers/figures/cut_set_finder.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "solvers/model/network_builder.h"
#include "solvers/numerics/minimal_sets.h"

namespace rbd::solver {
namespace {

using Items = std::vector<Item>;

class ByStructure : public CutSetFinder {
 public:
  ByStructure(const Site& site, Fold fold, const Progress& progress)
      : site_(site),
        fold_(fold),
        progress_(progress),
        network_(itemNetworkOf(site, fold)),
        structure_(structureOf(network_.network, progress)) {}

  const Items& items() const override { return network_.items; }

  std::vector<Items> likeliest(std::span<const Chance> chances, std::size_t most) override {
    const CutSetList found = structure_.cutSets(chances, most, progress_);
    count_ = found.count;
    std::vector<Items> sets(found.likeliest.size());
    for (std::size_t set = 0; set < sets.size(); ++set) {
      for (const VariableIndex variable : found.likeliest[set]) sets[set].push_back(network_.items[variable]);
    }
    return sets;
  }

  Answer summary() override {
    if (fold_ == Fold::Yes && std::ranges::any_of(site_.signals, [](const Signal& one) { return one.count > 1; })) {
      const ItemNetwork whole = itemNetworkOf(site_);
      const std::vector even(whole.items.size(), Chance{0.5, 0.5});
      count_ = structureOf(whole.network, progress_).cutSets(even, 0, progress_).count;
    }
    return {count_, structure_.usesDecisionDiagram() ? Method::DecisionDiagram : Method::Reduction};
  }

 private:
  const Site& site_;
  Fold fold_;
  const Progress& progress_;
  ItemNetwork network_;
  Structure structure_;
  double count_ = 0;
};

/// Where ratings and transfers decide, no structure says which sets are cuts, and each is tried.
class ByTrying : public CutSetFinder {
 public:
  ByTrying(const Site& site, Fold fold, const Progress& progress) : site_(site), fold_(fold) {
    constexpr double mostTries = 60000;
    Site settled = site;
    for (SignalIndex index = 0; index < site.size(); ++index) {
      if (site[index].kind == SignalKind::Timer) settleTimer(settled, index);
    }
    const Logic logic(settled, {{site.root()}});
    listItems(settled, logic);
    std::vector<int> counts;
    counts.reserve(items_.size());
    for (const Item& item : items_) counts.push_back(site[item.signal].count);
    Outlook outlook(logic);
    Consequences consequences;
    const auto takeOut = [&](const Selection& selection, int sign) {
      for (const int item : selection) {
        for (const auto& [gate, units] : leaves_[item]) outlook.takeOut(gate, sign * units);
      }
    };
    const auto isCut = [&, root = logic.gateOf(site.root())](const Selection& selection) {
      progress.throwIfCancelled();
      takeOut(selection, 1);
      outlook.settle(consequences);
      const bool isDown = !outlook[root];
      takeOut(selection, -1);
      return isDown;
    };
    found_ = minimalSetsOf(counts, isCut, mostTries);
  }

  const Items& items() const override { return items_; }

  std::vector<Items> likeliest(std::span<const Chance> chances, std::size_t most) override {
    std::multimap<double, Items, std::greater<>> ranked;
    for (const Selection& selection : found_.sets) {
      Items set = setOf(selection);
      double chance = fold_ == Fold::Yes ? choicesOf(site_, set) : 1;
      for (const int item : selection) chance *= chances[item].down;
      ranked.emplace(chance, std::move(set));
    }
    std::vector<Items> sets;
    for (const auto& [chance, set] : ranked) {
      if (sets.size() == most) break;
      const std::vector<Items> all = unfolded(site_, set, fold_ == Fold::Yes ? 1 : most - sets.size());
      sets.insert(sets.end(), all.begin(), all.end());
    }
    return sets;
  }

  Answer summary() override {
    double count = 0;
    for (const Selection& selection : found_.sets) count += choicesOf(site_, setOf(selection));
    if (found_.isComplete) return {count, Method::Reduction};
    return {count,
            Method::Reduction,
            {},
            tr("These are all the sets of size {} or less. Larger ones were not sought.", found_.size)};
  }

 private:
  /// A group fails by its own blocks, and one that it shares is an item too.
  void listItems(const Site& site, const Logic& logic) {
    const auto add = [&](SignalIndex item, std::vector<std::pair<GateIndex, int>> leaves) {
      if (leaves.empty()) return;
      items_.push_back({item, 0});
      leaves_.push_back(std::move(leaves));
    };
    const auto matters = [&](SignalIndex part) {
      return site[part].isLeaf() && std::ranges::binary_search(logic.signals(), part);
    };
    for (SignalIndex item = 0; item < site.size(); ++item) {
      if (!standsForItems(site[item])) continue;
      if (matters(item)) add(item, {{logic.gateOf(item), 1}});
      if (site[item].kind != SignalKind::Group) continue;
      const std::vector<SignalIndex> shared = sharedPartsOf(site, item);
      std::vector<std::pair<GateIndex, int>> own;
      for (SignalIndex part = site[item].first; part < item; ++part) {
        if (!matters(part)) continue;
        if (std::ranges::binary_search(shared, part)) {
          add(part, {{logic.gateOf(part), 1}});
        } else {
          own.emplace_back(logic.gateOf(part), site[part].count);
        }
      }
      add(item, std::move(own));
    }
  }

  Items setOf(const Selection& selection) const {
    Items set;
    for (const int item : selection) {
      const bool isAnother = !set.empty() && set.back().signal == items_[item].signal;
      set.push_back({items_[item].signal, isAnother ? set.back().unit + 1 : 0});
    }
    return set;
  }

  const Site& site_;
  Fold fold_;
  /// One for each count, with the units that fail when one of it does.
  Items items_;
  std::vector<std::vector<std::pair<GateIndex, int>>> leaves_;
  MinimalSets found_;
};

}  // namespace

std::unique_ptr<CutSetFinder> cutSetFinderOf(const Site& site, Fold fold, const Progress& progress) {
  // A group is one item, whatever switches it has, unless something outside it can bring it down.
  const auto decides = [&](SignalIndex part) {
    const auto holds = [&](const StandbyBranch& branch) {
      if (branch.group == none || part < site[branch.group].first || part > branch.group) return false;
      return site.closureOf(std::array{branch.group}).front() >= site[branch.group].first;
    };
    return site[part].isDerived() && std::ranges::none_of(site.branches, holds);
  };
  if (site.hasDerived() && std::ranges::any_of(site.closureOf(std::array{site.root()}), decides)) {
    return std::make_unique<ByTrying>(site, fold, progress);
  }
  return std::make_unique<ByStructure>(site, fold, progress);
}

void settleTimer(Site& site, SignalIndex timer) { site.hold(timer, site[timer].isCharge() ? Held::Up : Held::Down); }

double choicesOf(const Site& site, const Items& set) {
  double choices = 1;
  for (const Item& item : set) choices = choices * (site[item.signal].count - item.unit) / (item.unit + 1);
  return std::round(choices);
}

std::vector<Items> unfolded(const Site& site, Items set, std::size_t most) {
  std::vector<Items> sets;
  const auto follows = [&](std::size_t place) {
    return place > 0 && place < set.size() && set[place].signal == set[place - 1].signal;
  };
  while (sets.size() < most) {
    sets.push_back(set);
    std::size_t place = set.size();
    while (place > 0 &&
           set[place - 1].unit + 1 == (follows(place) ? set[place].unit : site[set[place - 1].signal].count))
      --place;
    if (place == 0) break;
    for (++set[place - 1].unit; place < set.size(); ++place)
      set[place].unit = follows(place) ? set[place - 1].unit + 1 : 0;
  }
  return sets;
}

}  // namespace rbd::solver
