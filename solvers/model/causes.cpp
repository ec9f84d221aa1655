#include "solvers/model/causes.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "graph/errors.h"
#include "graph/words.h"

namespace rbd::solver {
namespace {

constexpr int unexplained = 0;
constexpr double leastShare = 0.0005;
constexpr double mostParts = 4096;
constexpr std::size_t mostChoices = 200;
/// In gates, with the cost of trying a set in the same measure.
constexpr std::size_t mostWork = 40'000'000;
constexpr std::size_t gatesOfATry = 400;

double choices(int some, int all) {
  double ways = 1;
  for (int taken = 0; taken < some; ++taken) ways = ways * (all - taken) / (taken + 1);
  return ways;
}

bool isDownAt(const std::vector<double>& changes, double hours) {
  return (std::ranges::upper_bound(changes, hours * (1 + 1e-9)) - changes.begin()) % 2 == 1;
}

std::vector<double> eitherOf(const std::vector<double>& first, const std::vector<double>& second) {
  std::set<double> instants(first.begin(), first.end());
  instants.insert(second.begin(), second.end());
  std::vector<double> changes;
  for (const double hours : instants) {
    if ((isDownAt(first, hours) || isDownAt(second, hours)) != (changes.size() % 2 == 1)) changes.push_back(hours);
  }
  return changes;
}

/// Without the mark of a side or a position at its end: "PDU A" and "rectifier-B2" are "PDU" and "rectifier".
std::string stemOf(std::string label) {
  for (;;) {
    const std::size_t gap = label.find_last_of(" -_#");
    if (gap == std::string::npos || gap == 0) return label;
    const bool hasLetter = gap + 1 < label.size() && label[gap + 1] >= 'A' && label[gap + 1] <= 'Z';
    if (label.find_first_not_of("0123456789", gap + (hasLetter ? 2 : 1)) != std::string::npos) return label;
    label.erase(gap);
  }
}

/// A mask is named as the copy of the sub-diagram that it hides.
ItemName nameOfUnit(const Site& site, SignalIndex leaf, int unit) {
  for (SignalIndex other = 0; site[leaf].isMask && other < leaf; ++other) {
    if (site[other].isMask && site[other].node == site[leaf].node && site[other].place == site[leaf].place) ++unit;
  }
  return nameOf(site, leaf, unit);
}

}  // namespace

CauseFinder::CauseFinder(const Site& site, const Logic& logic)
    : site_(site), logic_(logic), unfolding_(logic), takesTurns_(site.size()) {
  for (const SiteWork& work : site.plannedWork) {
    for (const SiteWork::Outing& outing : work.turns[0]) takesTurns_[outing.leaf] = true;
  }
}

CauseFinder::Downtimes CauseFinder::downtimesOf(const Set& set) {
  // Timers that keep resetting each other would never come to rest.
  const std::size_t mostInstants = 8 * (logic_.timers().size() + 1);
  Unfolding::Absences absences;
  for (const Member& member : set) absences.emplace_back(logic_.gateOf(member.leaf), member.units);
  unfolding_.begin(absences);
  const GateIndex out = logic_.gateOf(site_.root());
  Downtimes changes;
  std::size_t instants = 0;
  do {
    if (unfolding_.outlook()[out] == (changes.size() % 2 == 1)) changes.push_back(unfolding_.now());
  } while (++instants < mostInstants && unfolding_.advance());
  return changes;
}

const CauseFinder::Verdict& CauseFinder::verdictOn(const Set& set) {
  if (const auto known = verdicts_.find(set); known != verdicts_.end()) return known->second;
  if (verdicts_.size() * (logic_.gates().size() + gatesOfATry) > mostWork) {
    throw TooLarge(
        tr("Too many items are down at once to sort the downtime by its causes. The cut sets tell of them."));
  }
  Downtimes ofParts;
  for (std::size_t member = 0; member < set.size(); ++member) {
    Set part = set;
    if (--part[member].units == 0) part.erase(part.begin() + static_cast<std::ptrdiff_t>(member));
    ofParts = eitherOf(ofParts, verdictOn(part).withParts);
  }
  Downtimes all = eitherOf(ofParts, downtimesOf(set));
  const bool isCause =
      std::ranges::any_of(all, [&](double hours) { return isDownAt(all, hours) != isDownAt(ofParts, hours); }) ||
      std::ranges::any_of(ofParts, [&](double hours) { return isDownAt(all, hours) != isDownAt(ofParts, hours); });
  return verdicts_[set] = {isCause && !set.empty(), std::move(all)};
}

std::vector<CauseFinder::Set> CauseFinder::largestCausesIn(const Set& absent) {
  double parts = 1;
  for (const Member& member : absent) parts *= member.units + 1;
  if (parts > mostParts) return {};
  // Parts are counted through from the whole down, so that each comes after all that hold it.
  std::vector<std::vector<int>> found;
  std::vector<Set> causes;
  for (auto number = static_cast<int>(parts) - 1; number > 0; --number) {
    std::vector<int> units;
    Set part;
    for (int rest = number; Member member : absent) {
      const int choicesOfUnits = member.units + 1;
      member.units = units.emplace_back(rest % choicesOfUnits);
      rest /= choicesOfUnits;
      if (member.units > 0) part.push_back(member);
    }
    const auto holdsIt = [&](const std::vector<int>& larger) {
      return std::ranges::equal(larger, units, std::greater_equal());
    };
    if (std::ranges::any_of(found, holdsIt) || !verdictOn(part).isCause) continue;
    found.push_back(std::move(units));
    causes.push_back(std::move(part));
  }
  return causes;
}

std::string CauseFinder::likenessOf(const Set& set) const {
  std::map<std::string, int> members;
  for (const Member& member : set) {
    const Signal& leaf = site_[member.leaf];
    const std::string data = leaf.unit ? fmt::format("{} {}", leaf.unit->life.mean(), leaf.unit->repair.mean()) : "";
    members[stemOf(unnumberedNameOf(site_, member.leaf).label) + '\n' + data] += member.units;
  }
  std::string likeness;
  for (const auto& [name, units] : members) likeness += fmt::format("{} {}\n", units, name);
  return likeness;
}

std::vector<std::pair<int, double>> CauseFinder::weigh(const Set& absent) {
  std::map<int, double> weights;
  for (const Set& cause : largestCausesIn(absent)) {
    double part = 1;
    for (const Member& member : cause) {
      if (member.unit != none) continue;
      const int out = std::ranges::find(absent, member.leaf, &Member::leaf)->units;
      part *= choices(member.units, out) / choices(member.units, site_[member.leaf].count);
    }
    const auto [own, isNew] = ofSet_.try_emplace(cause, shareCount_);
    shareCount_ += isNew ? 1 : 0;
    const auto [like, isUnlike] = ofLikeness_.try_emplace(likenessOf(cause), shareCount_, std::vector<Set>{});
    shareCount_ += isUnlike ? 1 : 0;
    if (isNew) like->second.second.push_back(cause);
    weights[own->second] = part;
    weights[like->second.first] = 1;
  }
  if (weights.empty()) weights[unexplained] = 1;
  return {weights.begin(), weights.end()};
}

std::vector<std::pair<int, double>> CauseFinder::sharesIn(const Units& absent) {
  Set set;
  for (const auto& [leaf, unit] : absent) {
    const bool isAnother = !takesTurns_[leaf] && !set.empty() && set.back().leaf == leaf;
    isAnother ? void(++set.back().units) : set.push_back({leaf, takesTurns_[leaf] ? unit : none});
  }
  if (const auto known = weights_.find(set); known != weights_.end()) return known->second;
  return weights_[set] = weigh(set);
}

void CauseFinder::addUnfolded(const Set& set, const Answer& share, std::vector<OutageCause>& causes) const {
  std::vector<Units> ways(1);
  for (const Member& member : set) {
    for (int taken = 0; taken < member.units; ++taken) {
      std::vector<Units> longer;
      for (const Units& way : ways) {
        const int first = member.unit != none ? member.unit : taken == 0 ? 0 : way.back().second + 1;
        const int last = member.unit != none ? member.unit : site_[member.leaf].count - member.units + taken;
        for (int unit = first; unit <= last && longer.size() < mostChoices; ++unit)
          longer.emplace_back(way).emplace_back(member.leaf, unit);
      }
      ways = std::move(longer);
    }
  }
  for (const Units& way : ways) {
    std::map<ItemId, ItemName> names;
    for (const auto& [leaf, unit] : way) {
      const ItemName name = nameOfUnit(site_, leaf, unit);
      names[name.id] = name;
    }
    OutageCause& cause = causes.emplace_back(OutageCause{.share = share});
    for (const auto& [id, name] : names) {
      cause.items.push_back(id);
      cause.nodes.push_back(name.node);
      cause.labels.push_back(name.label);
    }
  }
}

// Its items are each unit of one of the sets, so that it can be shown and played. Its labels name each block once, in
// words that fit all the sets.
OutageCause CauseFinder::foldedOf(const std::vector<Set>& alike) const {
  std::map<std::string, std::set<std::string>> labelsOfStem;
  double count = 0;
  for (const Set& set : alike) {
    double ways = 1;
    for (const Member& member : set) {
      const std::string label = unnumberedNameOf(site_, member.leaf).label;
      labelsOfStem[stemOf(label)].insert(label);
      ways *= member.unit == none ? choices(member.units, site_[member.leaf].count) : 1;
    }
    count += ways;
  }
  OutageCause cause{.alike = static_cast<int>(std::min(std::round(count), 1e9))};
  std::vector<int> units;
  ItemId last;
  for (const Member& member : std::ranges::min(alike)) {
    for (int taken = 0; taken < member.units; ++taken) {
      const ItemName unit = nameOfUnit(site_, member.leaf, member.unit != none ? member.unit : taken);
      cause.items.push_back(unit.id);
      cause.nodes.push_back(unit.node);
    }
    const ItemName name = unnumberedNameOf(site_, member.leaf);
    if (std::exchange(last, name.id) == name.id) {
      units.back() += member.units;
      continue;
    }
    cause.labels.push_back(alike.size() > 1 && labelsOfStem[stemOf(name.label)].size() > 1 ? stemOf(name.label)
                                                                                           : name.label);
    units.push_back(member.units);
  }
  for (std::size_t item = 0; item < units.size(); ++item) {
    if (units[item] > 1) cause.labels[item] = fmt::format("{} × {}", units[item], cause.labels[item]);
  }
  return cause;
}

std::string CauseFinder::list(const std::map<int, Answer>& shares, Results& results) const {
  const auto shareOf = [&](int number) -> const Answer* {
    const auto found = shares.find(number);
    return found != shares.end() && found->second.value >= leastShare ? &found->second : nullptr;
  };
  results.outageCauses.clear();
  results.foldedCauses.clear();
  for (const auto& [set, number] : ofSet_) {
    if (const Answer* share = shareOf(number)) addUnfolded(set, *share, results.outageCauses);
  }
  for (const auto& [likeness, like] : ofLikeness_) {
    if (const Answer* share = shareOf(like.first))
      results.foldedCauses.emplace_back(foldedOf(like.second)).share = *share;
  }
  for (std::vector<OutageCause>* causes : {&results.outageCauses, &results.foldedCauses}) {
    std::ranges::stable_sort(*causes, std::greater(), [](const OutageCause& cause) { return *cause.share.value; });
  }
  const Answer* rest = shareOf(unexplained);
  if (!rest || *rest->value < 10 * leastShare) return {};
  return tr(
      "About {:.0f} % of the downtime has no cause in this sense: it needs no failure, too many, or one after another.",
      100 * *rest->value);
}

}  // namespace rbd::solver
