#pragma once

#include <map>

#include "solvers/model/coupling.h"
#include "solvers/processes/joint_maker.h"

namespace rbd::exact {

/// Picks the method for each part of a circuit. Its calls throw NoExactMethod and TooLarge. The processes that it
/// makes need only the Progress to stay.
class Planner {
 public:
  Planner(const Circuit& circuit, Regime regime, const Effort& effort)
      : circuit_(circuit),
        regime_(regime),
        effort_(effort),
        coupling_(circuit, regime),
        joints_(circuit, coupling_, regime, effort) {}

  const Circuit& circuit() const { return circuit_; }
  const Coupling& coupling() const { return coupling_; }
  const Effort& effort() const { return effort_; }
  Regime regime() const { return regime_; }
  JointMaker& joints() { return joints_; }

  ProcessPointer processOf(SignalIndex signal);
  /// The leaf as it would be on its own.
  ProcessPointer loneLeaf(SignalIndex leaf);
  /// One for each state of a state model, down while in that state; for a block just one, for any one of its units.
  std::vector<ProcessPointer> marginalsOf(SignalIndex leaf);

  /// Whether a structure takes the signal as a variable, rather than looking into it.
  bool isVariable(SignalIndex signal) const;
  bool isNeverRepaired(const std::vector<SignalIndex>& leaves) const;

 private:
  ProcessPointer plan(SignalIndex signal);
  ProcessPointer loneUnit(SignalIndex leaf);
  ProcessPointer longRunUnit(SignalIndex leaf);
  ProcessPointer clusterProcess(SignalIndex signal);
  ProcessPointer unrepaired(SignalIndex signal);
  /// The outermost standby group that couples the cluster, if that is a module and so the whole of it; or `none`.
  SignalIndex coreOf(SignalIndex cluster) const;
  bool isChanged(SignalIndex signal) const;
  /// Whether it is a whole sub-diagram that fares alike wherever it is used.
  bool isLikeEveryCopy(SignalIndex signal) const;

  const Circuit& circuit_;
  Regime regime_;
  Effort effort_;
  Coupling coupling_;
  JointMaker joints_;
  std::unique_ptr<Planner> withoutRepair_;
  std::map<const Diagram*, ProcessPointer> diagrams_;
  std::map<Unit, ProcessPointer> units_;
};

/// The signal from its inputs, as a structure over variables.
ProcessPointer structuredProcess(Planner& planner, SignalIndex signal);

/// The solved diagram in any regime.
ProcessPointer systemProcess(const Circuit& circuit, Regime regime, const Effort& effort);

}  // namespace rbd::exact
