#pragma once

#include <map>

#include "solvers/model/coupling.h"
#include "solvers/processes/chain_maker.h"

namespace rbd::solver {

/// Picks the method for each part of a site. Its calls throw NoExactMethod and TooLarge. The processes that it
/// makes need only the Progress to stay.
class Planner {
 public:
  Planner(const Site& site, Regime regime, const Effort& effort)
      : site_(site),
        regime_(regime),
        effort_(effort),
        coupling_(site, regime),
        chains_(site, coupling_, regime, effort) {}

  const Site& site() const { return site_; }
  const Coupling& coupling() const { return coupling_; }
  const Effort& effort() const { return effort_; }
  Regime regime() const { return regime_; }
  ChainMaker& chains() { return chains_; }

  ProcessPointer processOf(SignalIndex signal);
  /// The leaf as it would be on its own.
  ProcessPointer loneLeaf(SignalIndex leaf);
  /// The same for any one of its units.
  ProcessPointer loneUnit(SignalIndex leaf);
  /// One for each state of a state model, down while in that state; for a block just one, for any one of its units.
  std::vector<ProcessPointer> marginalsOf(SignalIndex leaf);

  /// Whether a structure takes the signal as a variable, rather than looking into it.
  bool isVariable(SignalIndex signal) const;
  bool isNeverRepaired(const std::vector<SignalIndex>& leaves) const;

 private:
  ProcessPointer plan(SignalIndex signal);

  ProcessPointer longRunUnit(SignalIndex leaf);
  ProcessPointer clusterProcess(SignalIndex signal);
  ProcessPointer unrepaired(SignalIndex signal);
  ProcessPointer untilFirstOutage(SignalIndex signal);
  /// The outermost standby group that couples the cluster, if that is a module and so the whole of it; or `none`.
  SignalIndex coreOf(SignalIndex cluster) const;
  bool isChanged(SignalIndex signal) const;
  /// Whether it is a whole sub-diagram that fares alike wherever it is used.
  bool isLikeEveryCopy(SignalIndex signal) const;

  const Site& site_;
  Regime regime_;
  Effort effort_;
  Coupling coupling_;
  ChainMaker chains_;
  std::unique_ptr<Planner> withoutRepair_;
  std::map<const Diagram*, ProcessPointer> diagrams_;
  std::map<Unit, ProcessPointer> units_;
};

/// The signal from its inputs, as a structure over variables.
ProcessPointer structuredProcess(Planner& planner, SignalIndex signal);

/// The solved diagram in any regime.
ProcessPointer systemProcess(const Site& site, Regime regime, const Effort& effort);

}  // namespace rbd::solver
