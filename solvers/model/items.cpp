#include "solvers/model/items.h"

#include <array>
#include <set>
#include <unordered_map>

#include "graph/lookup.h"

namespace rbd::solver {

bool standsForItems(const Signal& signal) {
  return !signal.isInGroup && !signal.isMask &&
         (signal.kind == SignalKind::Units || signal.kind == SignalKind::States || signal.kind == SignalKind::Group);
}

std::vector<SignalIndex> causesReaching(const Site& site, SignalIndex item) {
  std::vector<SignalIndex> causes = site.closureOf(std::array{item});
  std::erase_if(causes, [&](SignalIndex part) { return !site[part].cause || part >= site[item].first; });
  return causes;
}

void addUnits(const Site& site, SignalIndex item, const Importance& figures, std::vector<Importance>& rows) {
  for (int unit = 0; unit < site[item].count; ++unit) {
    ItemName name = nameOf(site, item, unit);
    rows.push_back({std::move(name.id), std::move(name.node), std::move(name.label), figures.birnbaum,
                    figures.criticality, figures.share});
  }
}

std::vector<SignalIndex> sharedPartsOf(const Site& site, SignalIndex group) {
  const Place& place = site.places[site[group].place];
  std::set<SignalIndex> shared;
  for (SignalIndex user = group + 1; site[group].kind == SignalKind::Group && user <= place.out; ++user) {
    const BranchIndex branch = site[user].branch;
    const bool isWiring = site[user].kind == SignalKind::Reach || site[user].kind == SignalKind::Supply;
    if (!isWiring && (branch == none || site.branches[branch].sound != user)) continue;
    for (const SignalIndex block : site[user].inputs) {
      if (block < site[group].first || block >= group) continue;
      for (SignalIndex part = site[block].first; part <= block; ++part) {
        if (site[part].isLeaf()) shared.insert(part);
      }
    }
  }
  return {shared.begin(), shared.end()};
}

Site LikeItems::sparedIn(Site site) const {
  for (const SignalIndex item : signals) {
    const std::vector<SignalIndex> shared = sharedPartsOf(site, item);
    for (SignalIndex part = site[item].first; part <= item; ++part) {
      const bool canFail = site[part].isLeaf() && (site[part].kind != SignalKind::Timer || site[part].isCharge());
      if (canFail && !std::ranges::binary_search(shared, part)) site.hold(part, Held::Up);
    }
  }
  return site;
}

std::vector<LikeItems> likeItemsOf(const Site& site) {
  std::vector<LikeItems> all;
  std::unordered_map<ItemId, std::size_t> numbers;
  const auto add = [&](SignalIndex item, bool isEntangled) {
    ItemName name = unnumberedNameOf(site, item);
    const auto [entry, isNew] = numbers.try_emplace(name.id, all.size());
    if (isNew) all.push_back({std::move(name), {}, 0, isEntangled});
    all[entry->second].signals.push_back(item);
    all[entry->second].units += site[item].count;
  };
  std::unordered_map<const Diagram*, bool> hasMirrors;
  for (SignalIndex item = 0; item < site.size(); ++item) {
    if (!standsForItems(site[item])) continue;
    const Diagram* diagram = site.places[site[item].place].diagram;
    const auto [known, isNew] = hasMirrors.try_emplace(diagram, false);
    if (isNew)
      forEachNode(*diagram,
                  [&, entry = known](const Node& node) { entry->second |= node.behaves<Mirror>() != nullptr; });
    if (site[item].kind != SignalKind::Group || !known->second) {
      add(item, false);
      continue;
    }
    const std::vector<SignalIndex> shared = sharedPartsOf(site, item);
    for (const SignalIndex leaf : shared) {
      if (site[leaf].kind != SignalKind::Timer) add(leaf, true);
    }
    const auto isBorrowed = [&](SignalIndex part) {
      return part < site[item].first && site[part].isLeaf() && !site[part].cause;
    };
    add(item, !shared.empty() || std::ranges::any_of(site.closureOf(std::array{item}), isBorrowed));
  }
  return all;
}

}  // namespace rbd::solver
