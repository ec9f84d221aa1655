#pragma once

#include <map>
#include <unordered_map>

#include "solvers/model/coupling.h"
#include "solvers/processes/joint.h"
#include "solvers/processes/process.h"

namespace rbd::exact {

struct Effort {
  /// Beyond this a chain keeps only its likeliest states, where it may.
  std::size_t mostStates = 0;
  /// The latest instant that will be asked for from new.
  double horizon = 0;
  const Progress& progress;
};

/// Picks the method for each part of a circuit. Its calls throw NoExactMethod and TooLarge. The processes that it
/// makes need only the Progress to stay.
class Planner {
 public:
  Planner(const Circuit& circuit, Regime regime, const Effort& effort)
      : circuit_(circuit), regime_(regime), effort_(effort), coupling_(circuit, regime) {}

  const Circuit& circuit() const { return circuit_; }
  const Coupling& coupling() const { return coupling_; }
  const Effort& effort() const { return effort_; }
  Regime regime() const { return regime_; }

  ProcessPointer processOf(SignalIndex signal);
  /// The leaf as it would be on its own.
  ProcessPointer loneLeaf(SignalIndex leaf);
  /// One for each state of a state model, down while in that state; for a block just one, for any one of its units.
  std::vector<ProcessPointer> marginalsOf(SignalIndex leaf);
  std::shared_ptr<Joint> jointOf(std::vector<SignalIndex> leaves, std::vector<SignalIndex> outputs);

  /// Whether a structure takes the signal as a variable, rather than looking into it.
  bool isVariable(SignalIndex signal) const;
  bool isNeverRepaired(const std::vector<SignalIndex>& leaves) const;

 private:
  struct Observed {
    std::vector<Rules::Kind> kinds;
    std::vector<StateCode> codes;
    std::shared_ptr<Joint> joint;
  };

  ProcessPointer plan(SignalIndex signal);
  ProcessPointer loneUnit(SignalIndex leaf);
  ProcessPointer longRunUnit(SignalIndex leaf);
  ProcessPointer clusterProcess(SignalIndex signal);
  ProcessPointer unrepaired(SignalIndex signal);
  Observed observe(const Circuit& circuit, const Coupling& coupling, ChainScope scope);
  Observed observeChain(const Circuit& circuit, const Coupling& coupling, const ChainScope& scope);
  /// Like chains get one joint.
  Observed share(const Rules& rules, Exploration found);
  std::shared_ptr<Joint> share(StateSpace space, double longestRepair);
  ProcessPointer processOfShared(std::shared_ptr<Joint> joint);
  SignalIndex chargerWithMemory(const std::vector<SignalIndex>& leaves) const;
  SignalIndex coreOf(SignalIndex cluster) const;
  bool isChanged(SignalIndex signal) const;
  bool isLikeEveryCopy(SignalIndex signal) const;

  const Circuit& circuit_;
  Regime regime_;
  Effort effort_;
  Coupling coupling_;
  std::unique_ptr<Planner> withoutRepair_;
  std::map<const Diagram*, ProcessPointer> diagrams_;
  std::map<Unit, ProcessPointer> units_;
  std::unordered_multimap<double, std::shared_ptr<Joint>> joints_;
  std::map<const Joint*, ProcessPointer> jointProcesses_;
  std::map<SignalIndex, Observed> observed_;
};

/// The signal from its inputs, as a structure over variables.
ProcessPointer structuredProcess(Planner& planner, SignalIndex signal);

/// The solved diagram in any regime.
ProcessPointer systemProcess(const Circuit& circuit, Regime regime, const Effort& effort);

}  // namespace rbd::exact
