#include "solvers/figures/set_chances.h"

#include <array>
#include <set>

#include "solvers/figures/over_time.h"
#include "solvers/processes/composite.h"

namespace rbd::solver {
namespace {

constexpr double mostWork = 3e7;
constexpr double workOfMeanOverTests = 3e4;
/// A chance that may be further off than this is called an estimate.
constexpr double mostError = 1e-3;
constexpr Depth depth{
    .fewStates = 3000, .mostMissed = 1e-15, .mostStates = 8000, .mostWithTests = 200, .mostWithClocks = 500};

/// Up while its process is down.
class Inverse : public Process {
 public:
  explicit Inverse(ProcessPointer process) : process_(std::move(process)) { traits = process_->traits; }
  void sample(std::span<const double> hours, const Rows& rows) override {
    process_->sample(hours, {rows.down, rows.up, {}});
  }

 private:
  ProcessPointer process_;
};

}  // namespace

SetChances::SetChances(const Site& site, const Site& forGroups, const Progress& progress)
    : effort_{depth, 0, progress},
      planner_(site, Regime::LongRun, effort_),
      forGroups_(forGroups, Regime::LongRun, effort_) {}

Planner& SetChances::plannerOf(SignalIndex item) { return planner_.site()[item].isLeaf() ? planner_ : forGroups_; }

ProcessPointer SetChances::processOf(const Team& team) {
  const auto [first, units] = team.front();
  const bool hasGroup =
      std::ranges::any_of(team, [&](const auto& one) { return !planner_.site()[one.first].isLeaf(); });
  const bool hasCause = std::ranges::any_of(team, [&](const auto& one) { return planner_.site()[one.first].cause; });
  Planner& planner = hasGroup && !hasCause ? forGroups_ : planner_;
  const Site& site = planner.site();
  if (team.size() == 1 && units == 1) {
    return site[first].kind == SignalKind::Units ? planner.marginalsOf(first)[0] : planner.processOf(first);
  }
  std::vector<SignalIndex> outputs;
  std::set<SignalIndex> leaves;
  for (const auto& [item, count] : team) {
    if (site[item].kind != SignalKind::Units) outputs.push_back(item);
    for (const SignalIndex leaf : planner.coupling().leavesBearingOn(std::array{item})) leaves.insert(leaf);
  }
  const ChainScope scope{{leaves.begin(), leaves.end()}, outputs, Regime::LongRun};
  const std::tuple key{&planner, scope.leaves, outputs};
  auto entry = observed_.find(key);
  const bool isNew = entry == observed_.end();
  if (isNew) entry = observed_.emplace(key, planner.chains().observe(scope)).first;
  const ChainMaker::Observed& observed = entry->second;
  const StateSpace& space = observed.chain->space();
  work_ += static_cast<double>(observed.codes.size() * (isNew ? 100 : team.size()));

  std::vector<Chance> chances(observed.codes.size(), {0, 1});
  std::map<const Rules::Kind*, int> taken;
  std::size_t output = 0;
  for (const auto& [item, count] : team) {
    const Rules::Kind* kind = site[item].kind == SignalKind::Units ? &observed.kindOf(item) : nullptr;
    for (int unit = 0; unit < count; ++unit) {
      // Any of the like units of a kind are as likely as any others to be the failed ones.
      const int earlier = taken[kind]++;
      for (std::size_t state = 0; state < chances.size(); ++state) {
        chances[state].down *= kind
                                   ? std::max(0.0, static_cast<double>(kind->valueIn(observed.codes[state]) - earlier) /
                                                       (kind->count - earlier))
                                   : space.patterns[space.patternOf[state]][output] == 0;
      }
    }
    output += kind ? 0 : 1;
  }
  for (Chance& chance : chances) chance.up = 1 - chance.down;
  return weighedStates(observed.chain, std::move(chances));
}

const SetChances::Known& SetChances::knownOf(const Team& team) {
  if (const auto found = known_.find(team); found != known_.end()) return found->second;
  Known made{processOf(team)};
  made.mean = averageOf(*made.process).chance.down;
  made.isEstimate = made.process->traits.missed.share > mostError * made.mean;
  if (!made.process->traits.testIntervals.empty()) work_ += workOfMeanOverTests;
  return known_[team] = std::move(made);
}

std::vector<Chance> SetChances::ofEach(const std::vector<Item>& items) {
  std::vector<Chance> chances;
  for (const Item& item : items) {
    const double down = knownOf({{item.signal, 1}}).mean;
    chances.push_back({1 - down, down});
  }
  return chances;
}

const std::vector<SignalIndex>& SetChances::rootsOf(SignalIndex item) {
  const auto [entry, isNew] = roots_.try_emplace(item);
  if (!isNew) return entry->second;
  const Planner& planner = plannerOf(item);
  for (const SignalIndex part : planner.site().closureOf(std::array{item})) {
    if (!planner.site()[part].isLeaf()) continue;
    const SignalIndex cluster = planner_.coupling().clusterOf(part);
    entry->second.push_back(cluster == none ? part : cluster);
  }
  return entry->second;
}

std::vector<SetChances::Team> SetChances::teamsOf(const std::vector<Item>& set) {
  std::map<SignalIndex, int> units;
  for (const Item& item : set) ++units[item.signal];
  std::vector<Team> teams;
  std::map<SignalIndex, std::size_t> teamOfRoot;
  for (const auto& [item, count] : units) {
    if (planner_.site()[item].isLeaf() && planner_.coupling().clusterOf(item) == none && count > 1) {
      teams.insert(teams.end(), count, {{item, 1}});
      continue;
    }
    Team own{{item, count}};
    for (const SignalIndex root : rootsOf(item)) {
      const auto [entry, isNew] = teamOfRoot.try_emplace(root, teams.size());
      if (entry->second == teams.size()) continue;
      const std::size_t other = entry->second;
      own.insert(own.end(), teams[other].begin(), teams[other].end());
      teams[other].clear();
      for (auto& [any, team] : teamOfRoot) team = team == other ? teams.size() : team;
    }
    std::ranges::sort(own);
    teams.push_back(std::move(own));
  }
  std::erase_if(teams, [](const Team& team) { return team.empty(); });
  return teams;
}

SetChance SetChances::chanceOf(const std::vector<Item>& set) {
  SetChance product{1, true};
  for (const Item& item : set) product.down *= knownOf({{item.signal, 1}}).mean;
  SetChance chance{1, false};
  double untested = 1;
  std::vector<ProcessPointer> tested;
  for (const Team& team : teamsOf(set)) {
    if (work_ > mostWork && !known_.contains(team)) return product;
    const Known& known = knownOf(team);
    if (known.isEstimate && known.mean == 0) return product;
    chance = {chance.down * known.mean, chance.isEstimate || known.isEstimate};
    known.process->traits.testIntervals.empty() ? void(untested *= known.mean) : tested.push_back(known.process);
  }
  if (tested.size() < 2) return chance;
  std::ranges::sort(tested);
  if (!inStep_.contains(tested)) {
    work_ += workOfMeanOverTests;
    if (work_ > mostWork) return {chance.down, true};
    std::vector<ProcessPointer> downs;
    downs.reserve(tested.size());
    for (const ProcessPointer& process : tested) downs.push_back(std::make_shared<Inverse>(process));
    inStep_[tested] = averageOf(*inSeries(std::move(downs), effort_.progress)).chance.up;
  }
  return {untested * inStep_[tested], chance.isEstimate};
}

std::vector<SetChance> SetChances::ofSets(const std::vector<std::vector<Item>>& sets) {
  std::vector<SetChance> chances;
  chances.reserve(sets.size());
  for (const std::vector<Item>& set : sets) {
    effort_.progress.throwIfCancelled();
    chances.push_back(chanceOf(set));
  }
  return chances;
}

}  // namespace rbd::solver
