#include "solvers/simulation/guide.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rbd::solver::simulation {
namespace {

// A key has the modes that are outstanding, and then these plus the number of a round or a zone.
constexpr char32_t underWay = 1U << 28;
constexpr char32_t near = 2U << 28;
constexpr char32_t running = 3U << 28;
/// Plus k, where a blackout is at least 2^k - 1 hours away.
constexpr char32_t ahead = 4U << 28;

constexpr double repairsInALead = 4.5;

}  // namespace

std::unique_ptr<Guide> Guide::of(const Plant& plant, const Experiment& experiment, const Modes& modes, double allowance,
                                 const Progress& progress) {
  constexpr double workPerTry = 1200;
  constexpr double mostTries = 6000;
  constexpr double outagesPerEvent = 1;
  constexpr double mostOutages = 250;
  const bool isOverTime = !experiment.aims.empty() && std::ranges::count(experiment.aims, Score::DownAtEnd) == 0;
  const bool hasSparesAndBatteries = !plant.timers().empty() && !plant.site.branches.empty();
  const bool isWholeSite =
      hasSparesAndBatteries || plant.site.hasDerived() || !plant.rounds.empty() || experiment.isBlackout();
  if (!isWholeSite || !isOverTime || !experiment.conditions.repairs || experiment.goal.gate == none) {
    return nullptr;
  }
  const double tries = std::min(allowance / workPerTry, mostTries);
  LikelyOutages likely = likelyOutagesOf(plant, experiment, modes, static_cast<int>(tries), progress);
  if (likely.all.empty() || likely.doubt > (tries < mostTries / 4 ? 3 : 0.03)) return nullptr;
  std::unique_ptr<Guide> guide(new Guide(plant, experiment, modes, std::move(likely.all)));
  guide->outagesSought_ = std::clamp(
      outagesPerEvent * eventRateOf(plant) * (experiment.isBlackout() ? experiment.start() / 4 : experiment.span), 4.0,
      std::clamp(allowance / 4000, 4.0, mostOutages));
  guide->isThorough_ = allowance >= workPerTry * mostTries;
  return guide;
}

Guide::Guide(const Plant& plant, const Experiment& experiment, const Modes& modes, std::vector<LikelyOutage> outages)
    : plant_(plant), experiment_(experiment), modes_(modes), outages_(std::move(outages)), leads_(plant.rounds.size()) {
  for (int mode = 0; mode < std::ssize(modes.all()); ++mode) {
    const int component = modes[mode].component;
    likes_.push_back(mode - modes.ofComponent(component).first +
                     modes.ofComponent(component - plant.components[component].number).first);
  }
  std::vector<double> shares(leads_.size());
  for (const LikelyOutage& outage : outages_) {
    if (experiment.isBlackout() || outage.round == none || plant.rounds[outage.round].isCautious ||
        outage.members.empty())
      continue;
    double recovery = 0;
    for (const LikelyOutage::Member& member : outage.members)
      recovery += modes[modes.ofComponent(member.component).first].recovery;
    shares[outage.round] += outage.share;
    leads_[outage.round] += outage.share * std::min(repairsInALead / recovery, plant.rounds[outage.round].every / 4);
  }
  for (std::size_t round = 0; round < leads_.size(); ++round) leads_[round] /= shares[round] > 0 ? shares[round] : 1;
}

const Advice& Guide::adviceFor(const Path& path, double hours, double& change, Notebook& notebook,
                               std::u32string& key) const {
  const World& world = path.world;
  key.clear();
  for (std::size_t component = 0; path.steps > 0 && component < path.lifts.size(); ++component) {
    if (path.lifts[component].mode != none) key.push_back(static_cast<char32_t>(likes_[path.lifts[component].mode]));
  }
  for (const int round : world.underWay) key.push_back(underWay + static_cast<char32_t>(round));
  change = forever;
  for (std::size_t round = 0; round < leads_.size(); ++round) {
    if (leads_[round] == 0 || world.rounds[round].next > 0) continue;
    const double from = world.agenda.dueOf(plant_.slotOfRound(static_cast<int>(round))) - leads_[round];
    from <= hours ? key.push_back(near + static_cast<char32_t>(round)) : void(change = std::min(change, from));
  }
  for (int zone = 0; zone < std::ssize(plant_.logic.zones()); ++zone) {
    if (world.outlook.runs(zone)) key.push_back(running + static_cast<char32_t>(zone));
  }
  if (const double left = experiment_.start() - hours; experiment_.isBlackout() && !world.isInBlackout) {
    const int doublings = left > 0 ? std::max(0, std::ilogb(left * (1 - 1e-6) + 1)) : 0;
    key.push_back(ahead + static_cast<char32_t>(doublings));
    if (doublings > 0) change = experiment_.start() - (std::ldexp(1, doublings) - 1);
  }
  const Advice* known = notebook.find(key);
  return known ? *known : notebook.add(key, adviceOn(key, world));
}

// How much likelier the outage is in this situation than at any time; and for each member, how much likelier again
// with one more of its units out.
double Guide::boostOf(const LikelyOutage& outage, const std::u32string& key, std::vector<double>& steps) const {
  double boost = 1;
  if (outage.round != none) {
    const Round& round = plant_.rounds[outage.round];
    const auto number = static_cast<char32_t>(outage.round);
    if (key.find(underWay + number) != key.npos || key.find(near + number) != key.npos) {
      boost = std::max(1.0, round.every / (round.length() + leads_[outage.round]));
    }
  }
  steps.clear();
  for (const LikelyOutage::Member& member : outage.members) {
    const int count = plant_.site[plant_.components[member.component].signal].count;
    int out = 0;
    const auto step = [&] { return out < member.units ? (member.units - out) / ((count - out) * member.chance) : 1; };
    for (const char32_t letter : key) {
      if (letter >= underWay) break;
      const Mode& mode = modes_[static_cast<int>(letter)];
      if (mode.component != member.component || mode.mostExposure <= member.leastExposure) continue;
      boost *= step();
      ++out;
    }
    steps.push_back(step());
  }
  return boost;
}

Advice Guide::adviceOn(const std::u32string& key, const World& world) const {
  double recovery = 0;
  for (const char32_t letter : key) {
    if (letter < underWay) recovery += modes_[static_cast<int>(letter)].recovery;
    if (letter >= underWay && letter < near) recovery += 1 / plant_.rounds[letter - underWay].duration;
  }
  const double wait = !key.empty() && key.back() >= ahead ? std::ldexp(1, static_cast<int>(key.back() - ahead)) - 1 : 0;
  double now = 0;
  std::vector<double> gains(likes_.size());
  std::vector<double> steps;
  for (const LikelyOutage& outage : outages_) {
    const double weight = outage.share * boostOf(outage, key, steps);
    now += outage.members.empty() ? 0 : weight;
    for (std::size_t member = 0; member < steps.size(); ++member) {
      for (auto [mode, last] = modes_.ofComponent(outage.members[member].component); mode < last; ++mode) {
        if (modes_[mode].mostExposure > outage.members[member].leastExposure)
          gains[mode] += weight * std::max(0.0, steps[member] - 1);
      }
    }
  }
  Advice advice;
  advice.importances.reserve(likes_.size());
  advice.cumulative.reserve(likes_.size());
  double sum = 0;
  for (int number = 0; number < std::ssize(likes_); ++number) {
    const Mode& mode = modes_[number];
    const double pace = recovery + mode.recovery;
    const double perOutage = experiment_.isBlackout() ? std::exp(-pace * wait) : 1 / pace;
    const double importance = advice.importances.emplace_back((now + gains[likes_[number]]) * perOutage);
    const Wear wear = world.components[mode.component].wear;
    const bool canHappen = (mode.cause == Cause::Ageing && wear == Wear::Running) ||
                           (mode.cause == Cause::Dormancy && wear == Wear::Waiting);
    advice.cumulative.push_back(sum += canHappen ? mode.likelihood * importance : 0);
  }
  return advice;
}

}  // namespace rbd::solver::simulation
