#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "graph/figure.h"
#include "graph/ids.h"

namespace rbd {

/// `None`: no method gave the figure. Those before `Simulation` are exact. `Bounds` and `Estimate` come from a chain
/// that is cut to its likeliest states: the interval of the first is proven, and that of the second is not.
enum class Method {
  None,
  Reduction,
  DecisionDiagram,
  MarkovChain,
  SemiMarkov,
  Convolution,
  Simulation,
  Bounds,
  Estimate
};

struct Interval {
  double low = 0;
  double high = 0;
};

struct Answer {
  /// Absent if undefined or not found; it may be infinite. Times are in hours.
  std::optional<double> value;
  Method method = Method::None;
  /// The 95 % interval of a simulated figure, or the bounds.
  std::optional<Interval> interval;
  /// For the user: why there is no value, why Kg is 0, that a chain was cut short, or that the value has fewer true
  /// digits than its method promises.
  std::string remark;
};

struct Importance {
  ItemId item;
  /// The node or common cause, in the solved diagram, that is or holds the item.
  NodeId node;
  std::string label;
  Answer birnbaum;
  Answer criticality;
  /// Of the downtime. It is the criticality, except in a diagram with an autonomy: that measure holds an item down for
  /// good, which no battery outlasts. There it is the part of the downtime that goes if the item never fails.
  Answer share;
  /// How many like units a weak spot stands for. Its share is that of them all, and its other figures those of one.
  int units = 1;
};

struct CutSet {
  std::vector<ItemId> items;
  /// For each item, as in Importance.
  std::vector<NodeId> nodes;
  std::vector<std::string> labels;
  /// The long-run chance that all its items are down.
  double probability = 0;
  /// Then the chance leaves out how the items depend on each other, or comes from the mean times alone.
  bool isEstimate = false;
  /// How many sets it stands for, once like ones are folded. Its chance is then the sum of theirs.
  double alike = 1;
};

struct LoadFigures {
  NodeId load;
  std::string label;
  Answer kg;
  Answer unavailability;
  Answer outagesPerYear;
};

/// A unit or a common cause whose absence alone brings an outage.
struct SinglePoint {
  ItemId item;
  /// As in Importance.
  NodeId node;
  std::string label;
  double hoursToOutage = 0;
  /// All that are lost in the end.
  std::vector<NodeId> loads;
};

struct OutageCause {
  /// Sorted. Of a folded cause, those of one of the sets that it stands for.
  std::vector<ItemId> items;
  /// For each item, as in Importance; but a folded cause has one label for each block.
  std::vector<NodeId> nodes;
  std::vector<std::string> labels;
  /// Of the downtime.
  Answer share;
  /// How many causes it stands for, once like ones are folded. Its share is then that of them all.
  int alike = 1;
};

/// The share of the outages that last longer than some time.
struct OutageLength {
  double hours = 0;
  Answer share;
};

/// What has brought the outage, where a blackout is not survived.
enum class BlackoutEnd { AlreadyFailed, FailedStart, RunningFailure, FuelOrCharge, TransferGap };

using StateProbabilities = std::map<ItemId, std::map<StateId, Answer>>;

struct Results {
  /// An entry for each figure asked for. That of a table has its method and remark, and for cut sets their count.
  std::map<Figure, Answer> figures;
  std::vector<Importance> importance;
  /// The same with the like units of a counted block, or of its copies, as one. Only Solution::weakSpots() gives them.
  std::vector<Importance> weakSpots;
  /// With the shares, if there is an autonomy: the part of the downtime that goes if no battery ever runs down. No cut
  /// set accounts for it.
  std::optional<double> flatBatteryShare;
  /// The likeliest first.
  std::vector<CutSet> cutSets;
  StateProbabilities statesLongRun;
  StateProbabilities statesAtMission;
  std::vector<LoadFigures> loads;
  /// The soonest first.
  std::vector<SinglePoint> singlePoints;
  std::vector<SinglePoint> notMaintainable;
  /// The largest share first.
  std::vector<OutageCause> outageCauses;
  /// The same with like causes as one, whose labels name each block once, as in "2 × Module".
  std::vector<OutageCause> foldedCauses;
  std::vector<OutageLength> outageLengths;
  /// With the blackout risk: its parts, which add up to it.
  std::map<BlackoutEnd, Answer> blackoutEnds;
  /// By per cent: 5, 50 and 95.
  std::map<int, Answer> unavailabilityPercentiles;
};

/// Null for a figure that wasn't solved.
inline const Answer* findAnswer(const Results& results, Figure figure) {
  const auto found = results.figures.find(figure);
  return found == results.figures.end() ? nullptr : &found->second;
}

/// `Reliability` and `Hazard` are without repair. `BlackoutSurvival` is against the length of the blackout. The others
/// are from new, with repair: `OutageChance` is that of a first outage by then.
enum class CurveKind {
  Reliability,
  Availability,
  Unavailability,
  Hazard,
  ExpectedOutages,
  OutageDensity,
  OutageChance,
  BlackoutSurvival
};

struct Curve {
  std::vector<double> hours;
  /// One for each instant; empty if there is no curve, and then `remark` says why.
  std::vector<double> values;
  /// One for each instant, if simulated.
  std::vector<Interval> intervals;
  Method method = Method::None;
  /// Or a caveat, as in Answer.
  std::string remark;
};

}  // namespace rbd
