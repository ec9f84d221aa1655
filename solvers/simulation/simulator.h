#pragma once

#include <optional>
#include <set>

#include "solvers/model/causes.h"
#include "solvers/simulation/answers.h"
#include "solvers/simulation/replay.h"

namespace rbd::solver::simulation {

struct Limits {
  /// It runs until each interval is within this share of its value, or of the complement for one read by its nines.
  double margin = 0.05;
  /// In events of a small diagram, with those of earlier calls.
  double work = 1e8;
  /// All cores if 0. The results are the same for any number.
  unsigned threads = 0;
};

/// Monte Carlo on a plant. Each call goes on with the samples of the earlier ones. It serves one thread at a time.
class Simulator {
 public:
  Simulator(std::shared_ptr<const Plant> plant, double missionHours, std::uint64_t seed);

  /// Any but the cut sets. One that can't be simulated has Method::None and the reason. Where no outage was seen there
  /// is an interval and a remark, but no value.
  Results figures(const std::set<Figure>& wanted, const Limits& limits, const Progress& progress);
  Curve curve(CurveKind kind, std::span<const double> hours, const Limits& limits, const Progress& progress);
  /// From the very histories that give the unavailability. Null if they can't be replayed.
  std::shared_ptr<const OutageSample> outages(const Limits& limits, const Progress& progress);

 private:
  /// For the items, or the states, that each need runs of their own.
  static constexpr std::size_t mostRuns = 200;

  void open(const Limits& limits, const Progress& progress);
  Experiment longRunExperiment() const;
  const Plant& plantWith(const std::vector<SignalIndex>& items, Held held);
  bool wants(std::initializer_list<Figure> figures) const;
  void give(Figure figure, Answer answer);

  void longRun(double allowance);
  void noRepair(double allowance);
  void missionEnd(double allowance);
  void missionDowntime(double allowance);
  void missionOutages(double allowance);
  void firstOutage(double allowance);
  void lateFirstOutage(double allowance);
  void lifeWithoutRepair(double allowance) { give(Figure::Mttf, timeToOutage(withoutRepair, allowance)); }
  void lifeWithRepair(double allowance) { give(Figure::MttfWithRepair, timeToOutage(withRepair, allowance)); }
  void importance(double allowance);
  void energy(double allowance);
  void blackout(double allowance);
  void outageCauses(double allowance);
  void outageLengths(double allowance);
  void lateStates(double allowance) { states(Figure::StatesLongRun, results_.statesLongRun, allowance); }
  void missionStates(double allowance) { states(Figure::StatesAtMission, results_.statesAtMission, allowance); }

  Answer timeToOutage(Conditions conditions, double allowance);
  Answer timeByRenewals(Conditions conditions, double allowance);
  Answer timeAtLeast(Conditions conditions, double allowance);
  Answer lateChance(const Plant& plant, Goal goal, double allowance);
  void states(Figure figure, StateProbabilities& table, double allowance);
  std::span<const double> mission() const { return {&missionHours_, 1}; }

  std::shared_ptr<const Plant> owned_;
  const Plant& plant_;
  std::map<std::pair<std::vector<SignalIndex>, Held>, std::unique_ptr<const Plant>> heldPlants_;
  std::shared_ptr<const OutageSample> outages_;
  std::size_t outagesSeen_ = 0;
  std::optional<CauseFinder> causes_;
  Budget budget_;
  std::set<Figure> wanted_;
  double missionHours_;
  Results results_;
};

}  // namespace rbd::solver::simulation
