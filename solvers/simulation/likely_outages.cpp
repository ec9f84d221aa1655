#include "solvers/simulation/likely_outages.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <tuple>
#include <utility>

namespace rbd::solver::simulation {
namespace {

constexpr std::size_t mostKept = 400;
/// Below 1, so that the lesser outages are met somewhat more often than they count.
constexpr double evening = 0.8;

bool comesBack(const Component& one) {
  return !one.chain && one.failedAtStart == 0 && !one.life.isFixed() &&
         (one.isRepaired() || one.renewedBy || !one.canFail());
}

class Search {
 public:
  Search(const Plant& plant, const Experiment& experiment, const Modes& modes)
      : plant_(plant), experiment_(experiment), modes_(modes), unfolding_(plant.logic) {
    for (int index = 0; index < std::ssize(plant.components); ++index) {
      const Component& component = plant.components[index];
      const bool isLost = experiment.isBlackout() && std::ranges::count(plant.blackedOut, index) > 0;
      if (isLost) ++lost_[component.gate];
      if (component.number > 0 || !component.canFail() || isLost) continue;
      leaves_.push_back(index);
      waits_[index] = unfolding_.outlook().wearOf(component.seat) == Wear::Waiting;
    }
  }

  LikelyOutages run(int mostTries, const Progress& progress) && {
    open_.push({1, {}});
    for (int round = 0; round < std::ssize(plant_.rounds); ++round) {
      open_.push({std::min(0.99, plant_.rounds[round].length() / plant_.rounds[round].every), {round, {}}});
    }
    double doubt = 0;
    for (; !open_.empty() && (doubt = doubtAt(open_.top())) > leastDoubt && mostTries > 0;) {
      progress.throwIfCancelled();
      const Candidate next = open_.top();
      open_.pop();
      if (!tried_.contains(next.set) && visit(next)) --mostTries;
      if (tried_.at({}).onset < forever) return {};
    }
    return {likeliest(), open_.empty() ? 0 : doubt};
  }

 private:
  struct Set {
    int round = none;
    /// First components, rising, each as often as its leaf has units out.
    std::vector<int> failed;
    auto operator<=>(const Set&) const = default;
  };
  struct Candidate {
    double chance = 0;
    Set set;
    bool operator<(const Candidate& other) const { return std::tie(chance, set) < std::tie(other.chance, other.set); }
  };
  /// When the first outage begins and ends, and from when it is down for good.
  struct Course {
    double onset = forever;
    double relief = forever;
    double lasting = forever;
  };
  struct Found {
    LikelyOutage outage;
    double hours = 0;
    double outages = 0;
  };

  bool aimsAt(Score score) const { return std::ranges::count(experiment_.aims, score) > 0; }

  double doubtAt(const Candidate& next) const {
    const double forHours = aimsAt(Score::Hours) ? next.chance / hours_ : 0;
    return std::max(forHours,
                    aimsAt(Score::Outages) ? next.chance * std::max(recoveryOf(next.set), 1e-9) / outages_ : 0);
  }

  /// While it is needed.
  double absenceOf(int component) const {
    const Component& unit = plant_.components[component];
    if (!unit.isRepaired()) return unit.renewedBy->every.hours() / 2;
    return unit.repair.mean() + (unit.foundInUse ? 0 : unit.testInterval / 2);
  }

  double recoveryOf(const Set& set) const {
    if (experiment_.isBlackout()) return 1 / experiment_.span;
    double rate = set.round == none ? 0 : 1 / plant_.rounds[set.round].duration;
    for (const int component : set.failed) rate += 1 / absenceOf(component);
    return rate;
  }

  /// The chance that all of it has been so for that long.
  double lastsFor(const Set& set, double hours) const {
    if (hours == forever) return 0;
    double chance = set.round == none ? 1 : std::max(0.0, 1 - hours / plant_.rounds[set.round].length());
    for (const int component : set.failed) {
      const Distribution& repair = plant_.components[component].repair;
      const bool isJustRepair = absenceOf(component) == repair.mean();
      chance *= isJustRepair ? repair.meanBeyond(hours) / repair.mean() : std::exp(-hours / absenceOf(component));
    }
    return chance;
  }

  /// That one unit is out, while the others of a set recover at that rate.
  double chanceOf(int component, double othersRecovery, double leastExposure = 0) const {
    double chance = 0;
    const bool waits = waits_.at(component);
    for (auto [number, last] = modes_.ofComponent(component); number < last; ++number) {
      const Mode& mode = modes_[number];
      if (mode.mostExposure <= leastExposure || (!waits && mode.cause != Cause::Ageing)) continue;
      const double recovery = mode.recovery + (waits && mode.cause == Cause::Ageing ? othersRecovery : 0);
      const bool agesInBlackout = experiment_.isBlackout() && mode.cause == Cause::Ageing;
      if (agesInBlackout) chance += mode.likelihood * experiment_.span;
      if (agesInBlackout && waits) continue;
      chance += mode.cause == Cause::Start ? mode.likelihood : mode.likelihood / (mode.likelihood + recovery);
    }
    return std::min(chance, 0.9);
  }

  Course courseOf(const Set& set, std::vector<int>& mayFollow) {
    std::map<GateIndex, int> out = lost_;
    for (const int component : set.failed) ++out[plant_.components[component].gate];
    if (set.round != none) {
      for (const int component : plant_.rounds[set.round].turns[0].out) ++out[plant_.components[component].gate];
    }
    const bool isJustWork = set.failed.empty() && !experiment_.isBlackout();
    unfolding_.begin({out.begin(), out.end()},
                     isJustWork ? Unfolding::Transfers::Prepared : Unfolding::Transfers::Sudden);
    Course course;
    std::size_t instants = 0;
    do {
      const bool isDown = !unfolding_.outlook()[experiment_.goal.gate];
      course.lasting = isDown ? std::min(course.lasting, unfolding_.now()) : forever;
      if (isDown) course.onset = std::min(course.onset, unfolding_.now());
      if (!isDown && course.onset < forever) course.relief = std::min(course.relief, unfolding_.now());
      for (const int leaf : leaves_) {
        const Component& unit = plant_.components[leaf];
        const auto taken = out.find(unit.gate);
        const bool isLeft = taken == out.end() || taken->second < plant_.site[unit.signal].count;
        if (isLeft && (!waits_.at(leaf) || unfolding_.outlook().isWanted(unit.seat))) mayFollow.push_back(leaf);
      }
    } while (++instants < 2 * plant_.timers().size() + 1 &&
             unfolding_.advance(experiment_.isBlackout() ? experiment_.span : forever));
    std::ranges::sort(mayFollow);
    mayFollow.erase(std::unique(mayFollow.begin(), mayFollow.end()), mayFollow.end());
    // Nothing comes back in a blackout, so that it is all one when the outage begins.
    if (experiment_.isBlackout()) return course.onset < forever ? Course{0, forever, 0} : Course{};
    return course;
  }

  Course courseOfParts(const Set& set) const {
    Course soonest;
    for (std::size_t left = 0; left <= set.failed.size(); ++left) {
      Set part = set;
      left < set.failed.size() ? void(part.failed.erase(part.failed.begin() + static_cast<std::ptrdiff_t>(left)))
                               : void(part.round = none);
      const auto known = tried_.find(part);
      if (known == tried_.end()) continue;
      soonest = {std::min(soonest.onset, known->second.onset), forever,
                 std::min(soonest.lasting, known->second.lasting)};
    }
    return soonest;
  }

  /// Says whether it had to be tried.
  bool visit(const Candidate& candidate) {
    const Set& set = candidate.set;
    const Course parts = courseOfParts(set);
    if (parts.lasting == 0) return !tried_.emplace(set, parts).second;
    std::vector<int> mayFollow;
    const Course own = courseOf(set, mayFollow);
    tried_[set] = {std::min(own.onset, parts.onset), forever, std::min(own.lasting, parts.lasting)};
    const bool isCautious = set.round != none && plant_.rounds[set.round].isCautious;
    if (isCautious && set.failed.empty() && !experiment_.isBlackout() && own.onset < plant_.rounds[set.round].duration)
      return true;
    weigh(candidate, own, parts, isCautious);
    const double recovery = recoveryOf(set);
    for (const int leaf : own.lasting > 0 ? mayFollow : std::vector<int>{}) {
      Set larger = set;
      larger.failed.insert(std::ranges::upper_bound(larger.failed, leaf), leaf);
      const auto units = static_cast<double>(std::ranges::count(larger.failed, leaf));
      const double ways = (plant_.site[plant_.components[leaf].signal].count - units + 1) / units;
      const double chance = candidate.chance * std::min(0.9, ways * chanceOf(leaf, recovery));
      if (chance > 0 && !tried_.contains(larger)) open_.push({chance, std::move(larger)});
    }
    return true;
  }

  void weigh(const Candidate& candidate, const Course& own, const Course& parts, bool isCautious) {
    const Set& set = candidate.set;
    const double recovery = recoveryOf(set);
    double chance = candidate.chance;
    // Its last failure must come during the turn.
    if (isCautious && !experiment_.isBlackout())
      chance *= std::min(1.0, (recovery * plant_.rounds[set.round].duration - 1) / 2);
    const double begins = std::max(0.0, lastsFor(set, own.onset) - lastsFor(set, parts.onset));
    const double gap = own.relief < forever ? begins * std::min(1.0, recovery * (own.relief - own.onset)) : 0;
    Found found{{{}, set.round},
                chance * (gap + std::max(0.0, lastsFor(set, own.lasting) - lastsFor(set, parts.lasting))),
                chance * recovery * begins};
    if (found.hours + found.outages <= 0) return;
    for (const int component : set.failed) {
      std::vector<LikelyOutage::Member>& members = found.outage.members;
      if (!members.empty() && members.back().component == component) {
        ++members.back().units;
        continue;
      }
      const Distribution& repair = plant_.components[component].repair;
      const double delay = begins > 0 ? own.onset : own.lasting;
      const double exposure = absenceOf(component) == repair.mean() ? repair.exposureAt(delay) * (1 + 1e-9) : 0;
      members.push_back(
          {component, 1, exposure,
           std::max(1e-100, chanceOf(component, std::max(0.0, recovery - 1 / absenceOf(component)), exposure))});
    }
    hours_ += found.hours;
    outages_ += found.outages;
    found_.push_back(std::move(found));
  }

  std::vector<LikelyOutage> likeliest() {
    std::vector<LikelyOutage> all;
    for (Found& found : found_) {
      const double forHours = aimsAt(Score::Hours) && hours_ > 0 ? found.hours / hours_ : 0;
      const double forOutages = aimsAt(Score::Outages) && outages_ > 0 ? found.outages / outages_ : 0;
      found.outage.share = std::pow(forHours + forOutages, evening);
      if (found.outage.share > 1e-6) all.push_back(std::move(found.outage));
    }
    std::ranges::stable_sort(all, std::greater(), &LikelyOutage::share);
    all.resize(std::min(all.size(), mostKept));
    double total = 0;
    for (const LikelyOutage& outage : all) total += outage.share;
    for (LikelyOutage& outage : all) outage.share /= total;
    return all;
  }

  const Plant& plant_;
  const Experiment& experiment_;
  const Modes& modes_;
  Unfolding unfolding_;
  /// By their first components.
  std::vector<int> leaves_;
  std::map<int, bool> waits_;
  /// To a blackout.
  std::map<GateIndex, int> lost_;
  std::priority_queue<Candidate> open_;
  /// With the soonest times of their parts.
  std::map<Set, Course> tried_;
  std::vector<Found> found_;
  double hours_ = 0;
  double outages_ = 0;
};

}  // namespace

LikelyOutages likelyOutagesOf(const Plant& plant, const Experiment& experiment, const Modes& modes, int mostTries,
                              const Progress& progress) {
  if (!std::ranges::all_of(plant.components, comesBack)) return {};
  return Search(plant, experiment, modes).run(mostTries, progress);
}

}  // namespace rbd::solver::simulation
