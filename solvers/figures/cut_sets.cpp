#include <array>
#include <boost/math/special_functions/gamma.hpp>
#include <map>
#include <set>

#include "solvers/figures/cut_set_finder.h"
#include "solvers/figures/figures.h"
#include "solvers/figures/item_network.h"
#include "solvers/figures/set_chances.h"

namespace rbd::solver {
namespace {

using Items = std::vector<Item>;

/// Each is rougher than the one before, and is tried if that has no exact method.
enum class Likeness { Whole, Charged, ByMeans, Untested, Unswitched };

Site simplified(Site site, Likeness likeness) {
  site.plannedWork.clear();
  std::vector<SignalIndex> watching;
  for (StandbyBranch& branch : site.branches) {
    if (branch.group == none && likeness == Likeness::Unswitched) branch.covered = alwaysFalse;
    if (branch.group == none) watching.push_back(branch.covered);
  }
  for (const Signal& signal : site.signals) {
    if (signal.reset != none && likeness < Likeness::Charged) watching.push_back(signal.reset);
  }
  watching = site.closureOf(watching);
  for (SignalIndex index = 0; index < site.size(); ++index) {
    const bool isTimer = site[index].kind == SignalKind::Timer;
    if (isTimer && (likeness >= Likeness::Charged || site.controlsNothing(index))) settleTimer(site, index);
    if (site[index].isDerived() && (likeness == Likeness::Unswitched || !std::ranges::binary_search(watching, index))) {
      site.hold(index, Held::Up);
    }
    Signal& signal = site.signals[index];
    if (likeness == Likeness::Unswitched && signal.kind == SignalKind::Group) signal.kind = SignalKind::Vote;
    if (likeness >= Likeness::Untested) signal.stated.remove(Attribute::FoundInUse);
    if (likeness < Likeness::ByMeans || signal.kind != SignalKind::Units) continue;
    Unit& unit = site.store->units.emplace_back(*signal.unit);
    const double unseen = likeness >= Likeness::Untested ? std::exchange(unit.testInterval, 0) / 2 : 0;

    unit.life = Distribution::exponential(unit.life.rate());
    unit.repair = Distribution::exponential(1 / (unit.repair.mean() + unseen));
    signal.unit = &unit;
  }
  for (Place& place : site.places) {
    if (likeness >= Likeness::ByMeans) place.pool = place.stopper = none;
  }
  return site;
}

/// A common cause that brings a group down with no failure of the group's own is in a set in its stead.
void spareGroupsTheirCauses(Site& site, const Items& items) {
  for (const Item& item : items) {
    const std::vector<SignalIndex> causes = causesReaching(site, item.signal);
    if (causes.empty()) continue;
    const Logic logic(site, {{item.signal}});
    for (const SignalIndex cause : causes) {
      if (!outlookOf(site, logic, {cause})[logic.gateOf(item.signal)]) site.hold(cause, Held::Up);
    }
  }
}

CutSet named(const Site& site, const Items& items) {
  CutSet set;
  for (const Item& item : items) {
    ItemName name = nameOf(site, item.signal, item.unit);
    set.items.push_back(std::move(name.id));
    set.nodes.push_back(std::move(name.node));
    set.labels.push_back(std::move(name.label));
  }
  return set;
}

/// The same for sets that differ only in the numbers of their units and copies: for each item its name without them,
/// and how many of the set's items lie in each copy around it.
std::multiset<std::pair<ItemId, std::vector<int>>> shapeOf(const Site& site, const Items& items) {
  std::map<PlaceIndex, int> inPlace;
  for (const Item& item : items) {
    for (PlaceIndex place = site[item.signal].place; place > 0; place = site.places[place].parent) ++inPlace[place];
  }
  std::multiset<std::pair<ItemId, std::vector<int>>> shape;
  for (const Item& item : items) {
    std::vector<int> company;
    for (PlaceIndex place = site[item.signal].place; place > 0; place = site.places[place].parent) {
      company.push_back(inPlace[place]);
    }
    shape.emplace(unnumberedNameOf(site, item.signal).id, std::move(company));
  }
  return shape;
}

CutSet namedOnce(const Site& site, const Items& items) {
  CutSet set{.alike = 0};
  std::vector<int> units;
  for (const Item& item : items) {
    ItemName name = unnumberedNameOf(site, item.signal);
    const auto place = std::ranges::find(set.items, name.id) - set.items.begin();
    if (place == std::ssize(units)) {
      units.push_back(0);
      set.items.push_back(std::move(name.id));
      set.nodes.push_back(std::move(name.node));
      set.labels.push_back(std::move(name.label));
    }
    ++units[place];
  }
  for (std::size_t place = 0; place < units.size(); ++place) {
    if (units[place] > 1) set.labels[place] = fmt::format("{} × {}", units[place], set.labels[place]);
  }
  return set;
}

/// So that a set is ranked with all that it stands for.
std::vector<Chance> timesChoices(const Site& site, const Items& items, std::vector<Chance> chances) {
  if (site.hasDerived()) return chances;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const Signal& signal = site[items[index].signal];
    if (signal.count == 1) continue;
    const int failing = signal.count - signal.need + 1;
    const double ways = boost::math::lgamma<double>(signal.count + 1) - boost::math::lgamma<double>(failing + 1) -
                        boost::math::lgamma<double>(signal.need);
    chances[index].down = std::min(1.0, chances[index].down * std::exp(ways / failing));
    chances[index].up = 1 - chances[index].down;
  }
  return chances;
}

std::vector<CutSet> folded(const Site& site, const std::vector<Items>& sets, const std::vector<SetChance>& chances) {
  std::vector<CutSet> made;

  std::map<decltype(shapeOf(site, {})), std::size_t> numbers;
  for (std::size_t index = 0; index < sets.size(); ++index) {
    const double choices = choicesOf(site, sets[index]);
    const auto [entry, isNew] = numbers.try_emplace(shapeOf(site, sets[index]), made.size());
    if (isNew) made.push_back(namedOnce(site, sets[index]));
    CutSet& set = made[entry->second];
    set.alike += choices;
    set.probability = std::min(1.0, set.probability + choices * chances[index].down);
    set.isEstimate = set.isEstimate || chances[index].isEstimate;
  }
  return made;
}

}  // namespace

Results cutSetsOf(const Site& site, std::size_t most, Fold fold, const Progress& progress) {
  if (!site.obstacle.empty()) throw NoExactMethod(site.obstacle);
  const std::unique_ptr<CutSetFinder> finder = cutSetFinderOf(site, fold, progress);
  const Items& items = finder->items();
  const std::size_t searched =
      fold == Fold::Yes ? std::max<std::size_t>(4 * most, 2000) : std::max<std::size_t>(most, 500);

  std::vector<Items> sets;
  std::vector<SetChance> chances;
  auto likeness = Likeness::Whole;
  for (;; likeness = static_cast<Likeness>(static_cast<int>(likeness) + 1)) {
    const Site model = simplified(site, likeness);
    Site spared = model;
    spareGroupsTheirCauses(spared, items);
    try {
      SetChances weigher(model, spared, progress);
      std::vector<Chance> ranks = weigher.ofEach(items);
      if (fold == Fold::Yes) ranks = timesChoices(site, items, std::move(ranks));
      sets = finder->likeliest(ranks, searched);
      chances = weigher.ofSets(sets);
      break;
    } catch (const Refusal&) {
      if (likeness == Likeness::Unswitched) throw;
    }
  }

  for (SetChance& chance : chances) chance.isEstimate = chance.isEstimate || likeness >= Likeness::ByMeans;
  Results results;
  if (fold == Fold::Yes) results.cutSets = folded(site, sets, chances);
  for (std::size_t set = 0; fold == Fold::No && set < sets.size(); ++set) {
    progress.throwIfCancelled();
    CutSet& made = results.cutSets.emplace_back(named(site, sets[set]));
    made.probability = chances[set].down;
    made.isEstimate = chances[set].isEstimate;
  }
  std::ranges::stable_sort(results.cutSets, std::greater(), &CutSet::probability);
  if (results.cutSets.size() > most) results.cutSets.resize(most);

  std::string remark;
  if (likeness >= Likeness::ByMeans) {
    remark = tr("The sets are exact, but their probabilities are estimates from the mean times alone.");
  } else if (std::ranges::any_of(results.cutSets, &CutSet::isEstimate)) {
    remark = tr("The sets are exact, but some of their probabilities are estimates.");
  }
  if (site.hasCharges()) {
    remark = joined(remark, tr("Batteries count as charged here: a long outage needs no battery to fail."));
  }
  if (!site.plannedWork.empty()) remark = joined(remark, tr("Planned work is left out here."));
  Answer& summary = results.figures[Figure::CutSets] = finder->summary();
  summary.remark = joined(summary.remark, remark);
  return results;
}

}  // namespace rbd::solver
