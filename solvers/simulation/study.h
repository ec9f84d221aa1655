#pragma once

#include "solvers/simulation/answers.h"

namespace rbd::simulation {

/// One call of simulate(). Each method adds to the results those of its figures that were asked for.
class Study {
 public:
  Study(const Project& project, const DiagramId& diagram, const SolveOptions& options, Budget budget);

  Results run();

 private:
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
  void lateStates(double allowance) { states(Figure::StatesLongRun, results_.statesLongRun, allowance); }
  void missionStates(double allowance) { states(Figure::StatesAtMission, results_.statesAtMission, allowance); }

  Answer timeToOutage(Regime regime, double allowance);
  Answer timeByRenewals(Regime regime, double allowance);
  Answer timeAtLeast(Regime regime, double allowance);
  Answer lateChance(const Plant& plant, GateIndex gate, double allowance);
  void states(Figure figure, StateProbabilities& table, double allowance);
  std::span<const double> mission() const { return {&missionHours_, 1}; }

  const Project& project_;
  const DiagramId& diagram_;
  const SolveOptions& options_;
  Budget budget_;
  Plant plant_;
  double missionHours_;
  Results results_;
};

}  // namespace rbd::simulation
