#include "solvers/time_line.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <tuple>
#include <utility>

#include "graph/lookup.h"
#include "graph/words.h"
#include "solvers/answers/site_watch.h"
#include "solvers/length_text.h"
#include "solvers/model/unfolding.h"

namespace rbd {
namespace {

using namespace solver;
using Kind = Happening::Kind;
using Sight = SiteWatch::Sight;

/// Timers that reset each other could go on for ever.
constexpr int mostSteps = 500;

std::string nameOfLoad(const Node& load) {
  return load.id == outId && load.name.empty() ? tr("The load") : labelOf(load);
}

class Narrator {
 public:
  Narrator(const Site& site, const Sight& before, Sight& after) : site_(site), before_(before), after_(after) {}

  void tell() {
    for (const auto& [id, reserve] : after_.flat) {
      if (before_.flat.contains(id)) continue;
      const std::string& name = reserve->name.label;
      reserve->isFuel ? add(Kind::FuelOut, reserve->name.node, tr("{}: out of fuel", name))
                      : add(Kind::BatteryFlat, reserve->name.node, tr("{}: flat", name));
    }
    tellOfStandby();
    for (const auto& [id, reserve] : after_.draining) {
      if (before_.draining.contains(id) || reserve->isFuel) continue;
      add(Kind::OnBattery, reserve->name.node, tr("{}: running down", reserve->name.label));
    }
    for (const SiteLoad& load : site_.loads) tellOf(*load.node);
  }

 private:
  void add(Kind kind, const NodeId& node, std::string text) {
    after_.moment.happenings.push_back({kind, node, std::move(text)});
  }

  bool hasJoined(std::set<NodeId> Moment::* set, const NodeId& id) const {
    return (after_.moment.*set).contains(id) && !(before_.moment.*set).contains(id);
  }

  // A branch goes by its first block.
  void tellOfStandby() {
    BranchIndex last = none;
    for (const Site::TopNode& top : site_.topNodes) {
      if (std::exchange(last, top.branch) == top.branch || top.branch == none) continue;
      const NodeId& id = top.node->id;
      const bool wasCalled = before_.moment.closed.contains(id) || before_.moment.starting.contains(id);
      if (hasJoined(&Moment::starting, id)) add(Kind::Called, id, tr("{}: called", labelOf(*top.node)));
      if (hasJoined(&Moment::closed, id)) add(Kind::TakesOver, id, tr("{}: switched in", labelOf(*top.node)));
      if (wasCalled && !after_.wanted.contains(id)) add(Kind::Released, id, tr("{}: released", labelOf(*top.node)));
    }
  }

  void tellOf(const Node& load) {
    const Moment& now = after_.moment;
    const std::string name = nameOfLoad(load);
    if (hasJoined(&Moment::unserved, load.id)) {
      if (now.live.contains(load.id)) add(Kind::Shed, load.id, tr("{}: shed for lack of power", name));
      if (!now.down.contains(load.id)) {
        const double hours = load.as<Load>()->rideThrough.value_or(Duration()).hours();
        add(Kind::RidesThrough, load.id, tr("{}: riding through, for up to {}", name, lengthText(hours)));
      }
    }
    if (hasJoined(&Moment::down, load.id)) add(Kind::Down, load.id, tr("{}: down", name));
    if (before_.moment.unserved.contains(load.id) && !now.unserved.contains(load.id)) {
      add(Kind::Served, load.id, tr("{}: served again", name));
    }
  }

  const Site& site_;
  const Sight& before_;
  Sight& after_;
};

bool looksAlike(const Moment& one, const Moment& other) {
  const auto sets = [](const Moment& of) {
    return std::tie(of.live, of.closed, of.starting, of.draining, of.flat, of.unserved, of.down);
  };
  return sets(one) == sets(other);
}

/// The failures come at 0, so only what is wanted with all sound has had its transfer time.
Outlook justAfter(const Logic& logic, const Logic& soundLogic, const Outlook& sound) {
  std::set<SignalIndex> done;
  for (int timer = 0; timer < std::ssize(soundLogic.timers()); ++timer) {
    if (sound.hasRun(timer)) done.insert(soundLogic.timers()[timer].signal);
  }
  Outlook outlook(logic);
  for (int timer = 0; timer < std::ssize(logic.timers()); ++timer) {
    outlook.setRun(timer, done.contains(logic.timers()[timer].signal));
  }
  Consequences consequences;
  outlook.settle(consequences);
  return outlook;
}

/// `fail` holds items down, and says what it has done.
std::vector<Moment> timeLineWith(Site site, const std::function<std::vector<Happening>(Site&)>& fail) {
  const SiteWatch sound(site);
  const Outlook normal = outlookOf(sound.site(), sound.logic());
  Sight before = sound.sightOf(normal, nullptr);
  // What is amiss with all sound is told too.
  before.draining.clear();
  before.moment.unserved.clear();
  before.moment.down.clear();

  std::vector<Happening> failures = fail(site);
  const SiteWatch watch(std::move(site));
  const Logic& logic = watch.logic();
  const Outlook first = justAfter(logic, sound.logic(), normal);
  Unfolding unfolding(logic);
  unfolding.resume(first, [&](int timer) {
    return first.holds(timer) && !first.hasRun(timer) ? logic.timers()[timer].hours : forever;
  });
  unfolding.advance(std::numeric_limits<double>::min());

  std::vector<Moment> moments;
  for (int step = 0; step == 0 || (step < mostSteps && unfolding.advance()); ++step) {
    Sight sight = watch.sightOf(unfolding.outlook(), &before);
    sight.moment.hours = unfolding.now();
    sight.moment.happenings = std::exchange(failures, {});
    Narrator(watch.site(), before, sight).tell();
    if (moments.empty() || !sight.moment.happenings.empty() || !looksAlike(sight.moment, moments.back())) {
      watch.addPower(moments.emplace_back(sight.moment), unfolding.outlook());
    }
    before = std::move(sight);
  }
  return moments;
}

Happening failureOf(const NodeId& node, const std::string& label, int units, int count) {
  return {Kind::Fails, node, units < count ? tr("{}: {} of {} failed", label, units, count) : tr("{}: failed", label)};
}

}  // namespace

std::vector<Moment> timeLineOf(const Project& project, const DiagramId& diagram, const std::vector<HeldDown>& failed) {
  return timeLineWith(siteOf(project, diagram), [&](Site& site) {
    std::vector<Happening> failures;
    for (const HeldDown& held : failed) {
      if (const Node* node = findNode(site.diagram(), held.node)) {
        const int count = node->as<Block>() ? node->as<Block>()->count : 1;
        failures.push_back(failureOf(held.node, labelOf(*node), held.units.value_or(count), count));
      }
      for (SignalIndex index = 0; index < site.size(); ++index) {
        if (site[index].place != 0 || !site[index].cause || site[index].cause->id != held.node) continue;
        failures.push_back({Kind::Fails, held.node, tr("{}: strikes", nameOf(site, index).label)});
        site.hold(index, Held::Down);
      }
    }
    site.holdDown(failed);
    return failures;
  });
}

std::vector<Moment> timeLineOfItems(const Project& project, const DiagramId& diagram,
                                    const std::vector<ItemId>& failed) {
  return timeLineWith(siteOf(project, diagram), [&](Site& site) {
    const std::set<ItemId> named(failed.begin(), failed.end());
    std::vector<Happening> failures;
    for (SignalIndex index = 0; index < site.size(); ++index) {
      const Signal& leaf = site[index];
      if ((leaf.kind != SignalKind::Units && leaf.kind != SignalKind::States) || leaf.isMask) continue;
      int units = 0;
      for (int unit = 0; unit < leaf.count; ++unit) units += named.contains(nameOf(site, index, unit).id) ? 1 : 0;
      if (units == 0) continue;
      const ItemName name = nameOf(site, index);
      failures.push_back(leaf.cause ? Happening{Kind::Fails, name.node, tr("{}: strikes", name.label)}
                                    : failureOf(name.node, name.label, units, leaf.count));
      for (; units > 0; --units) site.holdItem(index, Held::Down);
    }
    return failures;
  });
}

}  // namespace rbd
