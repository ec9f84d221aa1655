#include "tests/oracle/whole_sites.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <stdexcept>

#include "tests/oracle/dice.h"
#include "tests/oracle/oracle.h"
#include "tests/oracle/situation.h"

namespace oracle {
namespace {

using Ids = std::vector<std::string>;

/// A few nodes that feed the loads, and then some that stand in for one of them.
class RandomSite {
 public:
  RandomSite(Dice& dice, const SiteMix& mix, bool isTop) : dice_(dice), mix_(mix), isTop_(isTop) {
    diagram.id = isTop ? "d" : "sub";
    diagram.stops = mix.theRest && dice.sometimes(12);
    if (mix.theRest && dice.sometimes(20)) diagram.crews = dice.sometimes(75) ? 1 : 2;
    const int feeders = 1 + dice.below(isTop ? 3 : 2);
    for (int index = 0; index < feeders; ++index) addFeeder(fmt::format("n{}", index));
    addLoads();
    const int backups = isTop ? dice.oneOf(std::vector{0, 1, 1, 1, 2, 2}) : dice.below(2);
    for (int index = 0; index < backups; ++index) addBackup(fmt::format("b{}", index));
    for (const auto& [ends, bothWays] : wires_) diagram.links.push_back({ends.first, ends.second, bothWays});
    if (mix.theRest && exponential_.size() > 1 && dice.sometimes(20)) {
      diagram.causes.push_back({"cc", twoOf(exponential_), 0.4});
    }
    for (int index = 0; index < 2 && mix.work; ++index) {
      if (dice.sometimes(isTop && index == 0 ? 100 : 35)) addWork(fmt::format("w{}", index));
    }
    if (!ageing_.empty() && dice.sometimes(50)) diagram.blackout = {{ageing_.front()}, dice.oneOf({0.5, 1.3})};
    dice.shuffle(diagram.nodes);
    dice.shuffle(diagram.links);
  }

  Diagram diagram;
  Ids loads;

 private:
  Ids twoOf(Ids ids) {
    dice_.shuffle(ids);
    ids.resize(std::min<std::size_t>(ids.size(), 2));
    return ids;
  }

  void wire(const std::string& from, const std::string& to, bool bothWays = false) {
    if (from != to && !wires_.contains({to, from})) wires_[{from, to}] = bothWays;
  }

  Ids fedBy(const std::string& id) const {
    Ids fed;
    for (const auto& [ends, bothWays] : wires_) {
      if (ends.first == id) fed.push_back(ends.second);
    }
    return fed;
  }

  void addFeeder(const std::string& id) {
    if (feeders_.size() > 1 && dice_.sometimes(10)) {
      diagram.nodes.emplace_back(Junction{id, 2});
      for (const std::string& input : twoOf(feeders_)) wire(input, id);
    } else if (mix_.standby && dice_.sometimes(22)) {
      diagram.nodes.emplace_back(group(id));
    } else if (mix_.theRest && dice_.sometimes(8)) {
      diagram.nodes.emplace_back(stateModel(id));
    } else {
      diagram.nodes.emplace_back(mirrorOrBlock(id, !isTop_));
    }
    if (feeders_.empty() || dice_.sometimes(55)) {
      wire("in", id);
    } else {
      wire(dice_.oneOf(feeders_), id, dice_.sometimes(15));
    }
    if (!feeders_.empty() && dice_.sometimes(20)) wire(dice_.oneOf(feeders_), id, dice_.sometimes(50));
    feeders_.push_back(id);
  }

  void addLoads() {
    const int count = isTop_ ? dice_.oneOf(std::vector{1, 1, 2, 2, 2, 3}) : 1;
    for (int index = 0; index < count; ++index) {
      Load load{index == 0 && (!isTop_ || dice_.sometimes(50)) ? "out" : fmt::format("l{}", index)};
      if (mix_.ratings && dice_.sometimes(80)) load.demand = dice_.oneOf({1.0, 1.0, 1.5, 2.0, 3.0});
      if (dice_.sometimes(35)) load.priority = 2 + dice_.below(2);
      if (mix_.delays && dice_.sometimes(30)) load.rideThrough = dice_.oneOf({0.1, 0.15, 0.4});
      if (dice_.sometimes(30)) load.costPerOutage = 0.7;
      if (dice_.sometimes(30)) load.costPerHour = 1.3;
      diagram.nodes.emplace_back(load);
      loads.push_back(load.id);
      for (const std::string& feeder : feeders_) {
        if (dice_.sometimes(25)) wire(feeder, load.id);
      }
      wire(index == 0 ? feeders_.back() : dice_.oneOf(feeders_), load.id);
    }
    for (const std::string& feeder : feeders_) {
      if (fedBy(feeder).empty()) wire(feeder, dice_.oneOf(loads));
    }
  }

  void addBackup(const std::string& id) {
    const std::string partner = dice_.oneOf(feeders_);
    const Ids blocks = maintainable_;
    const auto nodeNearby = [&] {
      const int choice = dice_.below(11);
      if (choice == 10 && !blocks.empty()) return dice_.oneOf(blocks);
      return choice < 6 ? partner : dice_.oneOf(choice < 8 ? feeders_ : loads);
    };
    const bool waits = mix_.standby && dice_.sometimes(mix_.stores ? 55 : 85);
    Block backup = block(id, waits || !isTop_);
    if (waits) {
      backup.standbyFor = {nodeNearby()};
      if (const std::string other = nodeNearby(); other != backup.standbyFor[0]) backup.standbyFor.push_back(other);
      putOnStandby(backup);
    }
    if (mix_.stores && dice_.sometimes(waits ? 45 : 90)) {
      giveAutonomy(backup);
      if (!waits || dice_.sometimes(45)) backup.chargedFrom = nodeNearby();
    }
    diagram.nodes.emplace_back(backup);

    const bool isBattery = !waits && !backup.chargedFrom.empty();
    const bool isTie = !isBattery && feeders_.size() > 1 && dice_.sometimes(25);
    wire(isTie ? dice_.oneOf(feeders_) : "in", id, isTie);
    for (const std::string& fed : fedBy(partner)) {
      if (dice_.sometimes(85)) wire(id, fed, isTie && std::ranges::count(loads, fed) == 0);
    }
    if (fedBy(id).empty()) wire(id, dice_.oneOf(loads));
    feeders_.push_back(id);
  }

  void putOnStandby(Block& made) {
    if (mix_.delays && dice_.sometimes(65)) made.transferTime = dice_.oneOf({0.1, 0.1, 0.3});
    made.foundInUse = made.testInterval > 0 && dice_.sometimes(60);
  }

  void giveAutonomy(Block& made) {
    const bool isPerUnit = made.count > 1 && dice_.sometimes(60);
    (isPerUnit ? made.autonomyPerUnit : made.autonomy) = dice_.oneOf({0.2, 0.2, 0.37, 0.5, 0.83});
  }

  Standby group(const std::string& id) {
    Standby standby{.id = id, .need = dice_.sometimes(20) ? 2 : 1};
    const int ratedBefore = rated_;
    const int branches = standby.need == 2 || dice_.sometimes(15) ? 3 : 2;
    for (int index = 0; index < branches; ++index) {
      auto& branch = standby.branches.emplace_back();
      branch.push_back(mirrorOrBlock(fmt::format("{}a{}", id, index), true));
      if (dice_.sometimes(15)) branch.push_back(mirrorOrBlock(fmt::format("{}b{}", id, index), true));
      for (Block& made : branch) {
        if (!made.sameAs.empty() || (index == 0 && dice_.sometimes(80))) continue;
        putOnStandby(made);
        // The file doesn't say whether a watcher sees the next branch take the place of one that it leaves out.
        if (!mix_.stores || index + 1 < branches || !dice_.sometimes(25)) continue;
        giveAutonomy(made);
        made.chargedFrom = standby.branches[0][0].id;
      }
    }
    if (rated_ == ratedBefore) originals_.push_back(id);
    return standby;
  }

  StateModel stateModel(const std::string& id) {
    using enum StateModel::Level;
    StateModel model{id, {Up, Degraded, Down}, {{0, 1, 0.8 * mix_.rarity}, {1, 2, 0.6}, {2, 0, 1.1}}};
    if (dice_.sometimes(50)) model.transitions.push_back({1, 0, 0.9});
    originals_.push_back(id);
    maintainable_.push_back(id);
    return model;
  }

  Block mirrorOrBlock(const std::string& id, bool mayWait) {
    if (mix_.theRest && !originals_.empty() && dice_.sometimes(12))
      return {.id = id, .sameAs = dice_.oneOf(originals_)};
    return block(id, mayWait);
  }

  Block block(const std::string& id, bool mayWait) {
    Block made{.id = id, .cost = dice_.oneOf({0.0, 2.0})};
    if (dice_.sometimes(25)) {
      made.count = dice_.sometimes(75) ? 2 : 3;
      if (dice_.sometimes(50)) made.need = made.count - dice_.below(2);
    }
    if (isTop_ && mix_.theRest && dice_.sometimes(14)) made.diagram = "sub";
    if (mix_.ratings && dice_.sometimes(made.diagram.empty() ? 60 : 25))
      made.rating = dice_.oneOf({1.0, 1.5, 2.0, 2.0, 3.0});
    if (made.diagram.empty()) {
      if (mayWait && dice_.sometimes(50)) made.startFailure = 0.2;
      if (dice_.sometimes(4)) {
        made.failed = 0.25 * mix_.rarity;
        made.startFailure = 0;
      } else {
        giveLaws(made, mayWait);
      }
    }
    if (made.rating > 0 || (mix_.ratings && !made.diagram.empty())) {
      ++rated_;
    } else {
      originals_.push_back(id);
    }
    maintainable_.push_back(id);
    return made;
  }

  void giveLaws(Block& made, bool mayWait) {
    const double rate = dice_.oneOf({0.125, 0.25, 0.25, 0.5}) * mix_.rarity;
    made.life = atRate(rate);
    made.repair = Law{dice_.oneOf({1.0, 1.0, 0.625})};
    if (mayWait && dice_.sometimes(45)) made.dormantRate = dice_.oneOf({0.0625 * mix_.rarity, rate});
    if (mix_.tests && dice_.sometimes(mayWait ? 60 : 25)) made.testInterval = dice_.oneOf({1.0, 1.5, 2.0});
    if (mix_.otherLaws && dice_.sometimes(40)) made.repair = dice_.otherLaw(made.repair->mean, false);
    if (mix_.otherLaws && dice_.sometimes(40)) made.life = dice_.otherLaw(made.life->mean, false);
    if (dice_.sometimes(3)) made.repair.reset();
    if (made.life->kind == Law::Exponential) exponential_.push_back(made.id);
    if (made.count == 1) ageing_.push_back(made.id);
  }

  void addWork(const std::string& id) {
    diagram.work.push_back({.id = id,
                            .members = dice_.sometimes(30) ? twoOf(maintainable_) : Ids{dice_.oneOf(maintainable_)},
                            .every = dice_.oneOf({2.0, 3.0, 3.0, 6.0}),
                            .duration = dice_.oneOf({0.25, 0.5}),
                            .first = dice_.oneOf({0.0, 0.5, 1.0}),
                            .renews = dice_.sometimes(35),
                            .isCautious = dice_.sometimes(40)});
  }

  Dice& dice_;
  const SiteMix& mix_;
  bool isTop_;
  Ids feeders_;
  /// Of what may be mirrored, join a common cause, black out, or be worked on.
  Ids originals_;
  Ids exponential_;
  Ids ageing_;
  Ids maintainable_;
  int rated_ = 0;
  /// Whether each goes both ways.
  std::map<std::pair<std::string, std::string>, bool> wires_;
};

Model randomWholeSite(unsigned seed, const SiteMix& mix) {
  Dice dice(seed);
  const RandomSite top(dice, mix, true);
  // The mission ends at no time that work and timers add up to.
  Model model{{top.diagram}, 3.43};
  if (textOf(model).find("diagram='sub'") != std::string::npos)
    model.diagrams.push_back(RandomSite(dice, mix, false).diagram);
  if (top.loads.size() > 1 && dice.sometimes(33)) model.load = dice.oneOf(top.loads);
  return model;
}

}  // namespace

bool isSensible(const Model& model) {
  const Plant plant(model);
  const Outlook& sound = plant.outlook(0, plant.transfers);
  const auto isMereWire = [&](const Item& item) { return item.units == 0; };
  const bool canEachFail =
      std::ranges::none_of(plant.items, isMereWire) && textOf(model).find("from='in' to='out'") == std::string::npos;
  return canEachFail && sound.unservedLoads == 0 && (sound.wanted & ~plant.runningByDesign()) == 0 &&
         holdsWhenSound(model);
}

std::vector<Model> randomWholeSites(unsigned count, const SiteMix& mix, std::size_t mostUnits,
                                    const std::function<bool(const Model&)>& isWanted) {
  const char* first = std::getenv("POWERRBD_FIRST_SEED");
  std::vector<Model> models;
  for (unsigned seed = first == nullptr ? 1 : std::stoi(first); models.size() < count; ++seed) {
    const Model model = randomWholeSite(seed, mix);
    try {
      if (Plant(model).units.size() <= mostUnits && isSensible(model) && (!isWanted || isWanted(model)))
        models.push_back(model);
    } catch (const std::length_error&) {
      continue;
    } catch (const TimersInACircle&) {
      continue;
    }
  }
  return models;
}

}  // namespace oracle
