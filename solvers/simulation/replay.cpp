#include "solvers/simulation/replay.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "solvers/model/refusals.h"
#include "solvers/simulation/experiment.h"

namespace rbd::solver::simulation {
namespace {

using Exposure = OutageSample::Exposure;
using Script = OutageSample::Script;

/// With these a failure hardly ever helps.
constexpr AttributeSet acceptedByReplay{Attribute::Count,          Attribute::Need,         Attribute::DormantRate,
                                        Attribute::StartFailure,   Attribute::TestInterval, Attribute::Autonomy,
                                        Attribute::ChargedFrom,    Attribute::Rating,       Attribute::RideThrough,
                                        Attribute::StandbyFor,     Attribute::TransferTime, Attribute::FoundInUse,
                                        Attribute::AutonomyPerUnit};

constexpr double mostUnavailability = 0.01;
constexpr double mostUnexplained = 0.02;
constexpr std::size_t fewestOutages = 50;
constexpr double drawnOutages = 2500;
constexpr double zScore = 1.96;

bool canReplay(const Plant& plant) {
  return plant.stateModels == 0 && std::ranges::all_of(plant.site.signals, [](const Signal& signal) {
           return signal.statesOnly(acceptedByReplay);
         });
}

/// Work at other times would meet other failures.
bool keepsCalendar(const Site& changed, const Site& sampled) {
  return std::ranges::equal(changed.plannedWork, sampled.plannedWork, [](const SiteWork& one, const SiteWork& other) {
    return *one.plan == *other.plan && one.turns.size() == other.turns.size();
  });
}

/// Plays scripts on one plant. A component that the script knows fails as written wherever it is exposed as it was, and
/// by its own clock only where it is exposed further. Any other always goes by its own clock.
class Player {
 public:
  Player(const Plant& plant, const Plant& sampled)
      : plant_(plant),
        engine_(plant, {.late = true}, random_),
        warmUp_(memoryOf(plant)),
        inScript_(plant.components.size(), none),
        inPlant_(sampled.components.size(), none) {
    std::unordered_map<ItemId, int> numbers;
    for (const Component& component : sampled.components) {
      numbers.emplace(nameOf(sampled.site, component.signal, component.number).id, numbers.size());
    }
    for (int index = 0; index < std::ssize(plant.components); ++index) {
      const auto known =
          numbers.find(nameOf(plant.site, plant.components[index].signal, plant.components[index].number).id);
      if (known != numbers.end()) inPlant_[inScript_[index] = known->second] = index;
    }
    if (std::ranges::count(inScript_, none) == 0) warmUp_ = 0;
    for (const Round& round : plant.rounds) warmUp_ = std::max(warmUp_, round.length() + round.duration);
    random_.restart(0, 0);
  }

  /// With `record`, on the sampled plant itself, to find the exposures.
  bool isDownIn(const Script& script, std::vector<Exposure>* record = nullptr) {
    script_ = &script;
    record_ = record;
    const Outage& outage = script.outage;
    begin(outage);
    for (const Incident& incident : outage.incidents) {
      if (incident.cause != Cause::Start) runUntil(incident.time);
      const int component = inPlant_[incident.component];
      if (incident.cause == Cause::Start || component == none || world_.components[component].health != Health::Up)
        continue;
      const Wear then = incident.cause == Cause::Dormancy ? Wear::Waiting : Wear::Running;
      if (!isKept(component, world_.components[component].wear, then)) continue;
      world_.now = incident.time;
      engine_.fail(world_, component, incident.repairExposure);
      settle();
    }
    runUntil(outage.moment);
    return !world_.outlook[plant_.out];
  }

 private:
  void begin(const Outage& outage) {
    states_.clear();
    for (int index = 0; index < std::ssize(plant_.components); ++index) {
      const Component& component = plant_.components[index];
      const bool isUnlucky = inScript_[index] == none ? random_.uniform() < component.failedAtStart
                                                      : std::ranges::count(outage.failedByChance, inScript_[index]) > 0;
      states_.push_back(component.isLostInTheEnd || isUnlucky ? 1 : 0);
    }
    world_.now = (outage.incidents.empty() ? outage.moment : outage.incidents.front().time) - warmUp_;
    world_.calendarOffset = outage.calendarOffset;
    engine_.start(world_, states_);
    // These calls were long ago.
    world_.called.clear();
    engine_.settle(world_);
    recorded_.assign(plant_.components.size(), Wear::Running);
    note(-forever);
  }

  /// Whether a failure that comes at the rate of the wear `fast` also comes at that of `slow`.
  bool isKept(int component, Wear slow, Wear fast) {
    const Component& kind = plant_.components[component];
    return slow == fast || random_.uniform() * kind.rateWhile(fast) < kind.rateWhile(slow);
  }

  Wear wearThen(int component) const {
    Wear wear = Wear::Running;
    for (const Exposure& exposure : script_->exposures) {
      if (exposure.time >= world_.now) break;
      if (exposure.component == inScript_[component] && !exposure.isCall) wear = exposure.wear;
    }
    return wear;
  }

  void runUntil(double time) {
    while (world_.agenda.soonest() < time) {
      world_.now = world_.agenda.soonest();
      const int slot = world_.agenda.soonestSlot();
      if (slot >= std::ssize(world_.components)) {
        engine_.takeSetTime(world_, slot);
        if (engine_.isDue(world_) && world_.agenda.soonestSlot() >= std::ssize(world_.components)) continue;
      } else if (world_.components[slot].health == Health::Hidden) {
        engine_.reveal(world_, slot);
      } else if (world_.components[slot].health != Health::Up) {
        engine_.restore(world_, slot);
      } else if (inScript_[slot] != none && (record_ || isKept(slot, wearThen(slot), world_.components[slot].wear))) {
        engine_.spare(world_, slot);
        continue;
      } else {
        engine_.fail(world_, slot, random_.exponential());
      }
      settle();
    }
  }

  void tryToStart(int component) {
    const auto isNow = [&](const auto& entry) {
      return std::abs(entry.time - world_.now) <= 100 * engine_.jitterAt(world_.now) &&
             entry.component == inScript_[component];
    };
    const auto& incidents = script_->outage.incidents;
    const auto written =
        std::ranges::find_if(incidents, [&](const Incident& one) { return isNow(one) && one.cause == Cause::Start; });
    if (record_) record_->push_back({world_.now, component, Wear::Running, true});
    if (written != incidents.end()) return engine_.fail(world_, component, written->repairExposure);
    const bool wasCalled = record_ || std::ranges::any_of(script_->exposures, [&](const Exposure& one) {
                             return isNow(one) && one.isCall;
                           });
    if (!wasCalled && random_.uniform() < plant_.components[component].startFailure) {
      engine_.fail(world_, component, random_.exponential());
    }
  }

  void settle() {
    do {
      for (; !world_.called.empty(); world_.called.pop_back()) {
        if (world_.components[world_.called.back()].health == Health::Up) tryToStart(world_.called.back());
      }
      engine_.settle(world_);
    } while (!world_.called.empty());
    note(world_.now);
  }

  void note(double time) {
    for (int component = 0; record_ && component < std::ssize(recorded_); ++component) {
      const ComponentState& state = world_.components[component];
      const Wear wear = state.health == Health::Up ? state.wear : Wear::Stopped;
      if (std::exchange(recorded_[component], wear) != wear) record_->push_back({time, component, wear});
    }
  }

  const Plant& plant_;
  Random random_;
  Engine engine_;
  double warmUp_;
  /// Between the numbers of the plant's components and the script's, or `none`.
  std::vector<int> inScript_;
  std::vector<int> inPlant_;
  World world_;
  std::vector<int> states_;
  const Script* script_ = nullptr;
  std::vector<Exposure>* record_ = nullptr;
  std::vector<Wear> recorded_;
};

}  // namespace

std::shared_ptr<const OutageSample> OutageSample::of(std::shared_ptr<const Plant> plant,
                                                     const std::vector<Outage>& outages, double unavailability,
                                                     const Progress& progress) {
  if (!canReplay(*plant) || unavailability > mostUnavailability || outages.size() < fewestOutages) return nullptr;
  double total = 0;
  for (const Outage& outage : outages) total += outage.weight;
  auto made = std::make_shared<OutageSample>();
  Player player(*plant, *plant);
  // Systematic sampling: an outage counts for the whole steps that its weight covers.
  double covered = 0.5;
  for (const Outage& outage : outages) {
    const double before = std::floor(covered);
    const double weight = (std::floor(covered += outage.weight / total * drawnOutages) - before) / drawnOutages;
    if (weight == 0) continue;
    progress.throwIfCancelled();
    Script script{outage, {}};
    script.outage.weight = weight;
    std::vector<Exposure> exposures;
    if (!player.isDownIn(script, &exposures)) {
      made->unexplained_ += weight;
      continue;
    }
    script.exposures = std::move(exposures);
    made->scripts_.push_back(std::move(script));
  }
  made->plant_ = std::move(plant);
  return made->unexplained_ > mostUnexplained ? nullptr : made;
}

// Wilson's interval, for as many independent outages as would scatter like the batches do.
Answer OutageSample::sparedIn(std::vector<Site> sites, const Progress& progress) const {
  std::vector<double> spared(scripts_.size());
  for (Site& site : sites) {
    const Plant plant(std::move(site));
    if (!canReplay(plant) || !keepsCalendar(plant.site, plant_->site))
      throw NoExactMethod(tr("Outages can't be replayed on the changed diagram."));
    Player player(plant, *plant_);
    for (std::size_t index = 0; index < scripts_.size(); ++index) {
      progress.throwIfCancelled();
      if (!player.isDownIn(scripts_[index])) spared[index] += 1 / static_cast<double>(sites.size());
    }
  }
  double share = 0;
  for (std::size_t index = 0; index < scripts_.size(); ++index) share += scripts_[index].outage.weight * spared[index];
  share = std::min(share, 1.0);
  double scatter = 0;
  double squaredWeights = 0;
  double deviation = 0;
  double weight = 0;
  std::size_t inRun = 0;
  for (std::size_t index = 0; index < scripts_.size(); ++index) {
    const Outage& outage = scripts_[index].outage;
    deviation += outage.weight * (spared[index] - share);
    weight += outage.weight;
    const bool endsBatch = index + 1 == scripts_.size() || scripts_[index + 1].outage.batch != outage.batch;
    if (endsBatch) scatter += std::pow(std::exchange(deviation, 0), 2);
    if (!endsBatch && ++inRun < outagesInBatch) continue;
    squaredWeights += std::pow(std::exchange(weight, 0), 2);
    inRun = 0;
  }
  const double variance = share * (1 - share);
  const double most = 2 * static_cast<double>(sites.size()) / squaredWeights;
  const double count = scatter > 0 && variance > 1e-12 ? std::min(variance / scatter, most) : 1 / squaredWeights;
  const double pull = zScore * zScore / count;
  const double centre = (share + pull / 2) / (1 + pull);
  const double margin = std::sqrt(pull * (variance + pull / 4)) / (1 + pull);
  const Interval interval{std::clamp(centre - margin, 0.0, share),
                          std::clamp(centre + margin + unexplained_, share, 1.0)};
  return {share, Method::Simulation, interval, {}};
}

}  // namespace rbd::solver::simulation
