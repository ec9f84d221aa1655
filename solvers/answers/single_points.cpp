#include "solvers/answers/single_points.h"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <vector>

#include "graph/words.h"
#include "solvers/model/unfolding.h"
#include "solvers/verdicts.h"

namespace rbd::solver {
namespace {

constexpr double serviceHours = 8;

struct Fall {
  double hours = forever;
  std::vector<NodeId> loads;
};

struct Falls {
  Fall failed;
  Fall serviced;
};

class Absentees {
 public:
  explicit Absentees(const Site& site)
      : site_(site),
        logic_(site, wholeOf(site)),
        unfolding_(logic_),
        hasTransfers_(std::ranges::count(logic_.timers(), TimerRole::Transfer, &Logic::Timer::role) > 0) {}

  Falls withNone() { return fallsWith({}); }
  Falls withOneOf(SignalIndex leaf) { return fallsWith({{logic_.gateOf(leaf), 1}}); }

 private:
  Falls fallsWith(const Unfolding::Absences& absences) {
    Falls falls{fallWith(absences, Unfolding::Transfers::Sudden, forever)};
    if (hasTransfers_) {
      falls.serviced = fallWith(absences, Unfolding::Transfers::Prepared, serviceHours);
    } else if (falls.failed.hours < serviceHours * (1 - 1e-9)) {
      falls.serviced = falls.failed;
    }
    return falls;
  }

  Fall fallWith(const Unfolding::Absences& absences, Unfolding::Transfers transfers, double until) {
    unfolding_.begin(absences, transfers);
    Fall fall{unfolding_.hoursUntilOff(logic_.gateOf(site_.root()), until)};
    if (fall.hours == forever) return fall;
    // A load that only holds out longer is lost too.
    std::vector<bool> isLost(site_.loads.size());
    std::size_t instants = 0;
    do {
      for (std::size_t load = 0; load < isLost.size(); ++load) {
        if (!unfolding_.outlook()[logic_.gateOf(site_.loads[load].up)]) isLost[load] = true;
      }
    } while (isLost.size() > 1 && ++instants <= 2 * logic_.timers().size() && unfolding_.advance(until));
    for (int load = 0; load < std::ssize(isLost); ++load) {
      const bool isAsked = site_.askedLoad == none || site_.askedLoad == load;
      if (isAsked && isLost[load]) fall.loads.push_back(site_.loads[load].node->id);
    }
    return fall;
  }

  const Site& site_;
  Logic logic_;
  Unfolding unfolding_;
  bool hasTransfers_;
};

Answer countOf(const std::vector<SinglePoint>& points, const Fall& withNone) {
  Answer answer{static_cast<double>(points.size()), Method::Reduction};
  if (withNone.hours < forever) {
    answer.remark = tr("There is an outage {} even with all sound.", delayText(withNone.hours));
  }
  return answer;
}

}  // namespace

Results singlePointsOf(const Site& site, const Progress& progress) {
  Absentees absentees(site);
  Results results;
  // The copies of a sub-diagram fare alike, unless some unit is held.
  std::unordered_map<ItemId, Falls> ofCopies;
  for (SignalIndex leaf = 0; leaf < site.size(); ++leaf) {
    const Signal& signal = site[leaf];
    if ((signal.kind != SignalKind::Units && signal.kind != SignalKind::States) || signal.isMask) continue;
    progress.throwIfCancelled();
    std::optional<Falls> own;
    if (signal.place == 0 || !site.changed.empty()) own = absentees.withOneOf(leaf);
    const ItemId kind = own ? ItemId() : unnumberedNameOf(site, leaf).id;
    if (!own && !ofCopies.contains(kind)) ofCopies[kind] = absentees.withOneOf(leaf);
    const Falls& falls = own ? *own : ofCopies[kind];
    const auto list = [&](const Fall& fall, std::vector<SinglePoint>& points) {
      for (int unit = 0; fall.hours < forever && unit < signal.count; ++unit) {
        const ItemName name = nameOf(site, leaf, unit);
        points.push_back({name.id, name.node, name.label, fall.hours, fall.loads});
      }
    };
    list(falls.failed, results.singlePoints);
    if (!signal.cause) list(falls.serviced, results.notMaintainable);
  }
  std::ranges::stable_sort(results.singlePoints, {}, &SinglePoint::hoursToOutage);
  std::ranges::stable_sort(results.notMaintainable, {}, &SinglePoint::hoursToOutage);
  const Falls sound = absentees.withNone();
  results.figures[Figure::SinglePoints] = countOf(results.singlePoints, sound.failed);
  results.figures[Figure::SinglePointCount] = countOf(results.singlePoints, sound.failed);
  results.figures[Figure::NotMaintainable] = countOf(results.notMaintainable, sound.serviced);
  return results;
}

}  // namespace rbd::solver
