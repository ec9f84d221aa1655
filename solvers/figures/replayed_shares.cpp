#include "solvers/figures/replayed_shares.h"

#include <unordered_map>

#include "graph/words.h"
#include "solvers/model/items.h"
#include "solvers/model/twins.h"

namespace rbd::solver {

Results replayedSharesOf(const Site& site, const simulation::OutageSample& outages, const Progress& progress) {
  const std::vector<SignalIndex> twins = twinsOf(site);
  const std::vector<LikeItems> all = likeItemsOf(site);
  std::map<std::vector<SignalIndex>, std::vector<std::size_t>> alike;
  for (std::size_t index = 0; index < all.size(); ++index) {
    const std::vector<SignalIndex>& signals = all[index].signals;
    alike[signals.size() == 1 ? std::vector{twins[signals[0]]} : signals].push_back(index);
  }
  Results results;
  results.weakSpots.resize(all.size());
  std::size_t done = 0;
  for (const auto& [key, members] : alike) {
    constexpr std::size_t mostPooled = 6;
    progress.advance(static_cast<double>(done++) / static_cast<double>(alike.size()));
    std::vector<Site> spared;
    for (const std::size_t member : std::span(members).first(std::min(members.size(), mostPooled))) {
      spared.push_back(all[member].sparedIn(site));
    }
    const Answer share = outages.sparedIn(std::move(spared), progress);
    for (const std::size_t member : members) {
      const LikeItems& like = all[member];
      results.weakSpots[member] = {like.name.id, like.name.node, like.name.label, {}, {}, share, like.units};
    }
  }
  if (site.hasCharges()) {
    std::vector<Site> charged{site};
    charged[0].holdCharges();
    results.flatBatteryShare = outages.sparedIn(std::move(charged), progress).value;
  }
  results.figures[Figure::Criticality].method = Method::Simulation;
  results.figures[Figure::Birnbaum].remark = tr("The Birnbaum importance would take a simulation for each item.");
  return results;
}

void addWeakSpotsBySums(const Site& site, Results& results) {
  std::unordered_map<ItemId, const Importance*> byName;
  for (const Importance& row : results.importance) byName.emplace(row.item, &row);
  for (const LikeItems& like : likeItemsOf(site)) {
    const Signal& signal = site[like.signals[0]];
    const auto found = byName.find(nameOf(site, like.signals[0], 0).id);
    if (found == byName.end()) continue;
    bool needsAll = signal.kind != SignalKind::Units || signal.need == signal.count;
    for (const Place* place = &site.places[signal.place]; place->block; place = &site.places[place->parent]) {
      needsAll = needsAll && place->block->as<Block>()->needed() == place->block->as<Block>()->count;
    }
    if (!needsAll) {
      for (const SignalIndex item : like.signals) addUnits(site, item, *found->second, results.weakSpots);
      continue;
    }
    Importance& spot = results.weakSpots.emplace_back(*found->second);
    spot = {like.name.id, like.name.node, like.name.label, spot.birnbaum, spot.criticality, spot.share, like.units};
    if (spot.share.value) *spot.share.value *= like.units;
    if (spot.share.interval)
      spot.share.interval = {spot.share.interval->low * like.units, spot.share.interval->high * like.units};
  }
}

}  // namespace rbd::solver
