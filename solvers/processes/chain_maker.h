#pragma once

#include <map>
#include <unordered_map>

#include "solvers/processes/cluster_chain.h"

namespace rbd::solver {

/// The first leaf whose life or repair, as far as it matters, is not exponential; or `none`.
SignalIndex firstWithMemory(const Site& site, const std::vector<SignalIndex>& leaves, Regime regime);

/// Throws NoExactMethod if there is a timer among them: no chain follows one up to the first outage.
void refuseTimersBeforeOutage(const Site& site, const std::vector<SignalIndex>& leaves);

/// The explorers of one site's large chains, which go on where they stopped.
class ExploredChains {
 public:
  explicit ExploredChains(const Site& site) : site_(site) {}

 private:
  friend class ChainMaker;

  struct Entry {
    Entry(const Site& site, const Coupling& coupling, const ChainScope& scope) : rules(site, coupling, scope) {}
    Rules rules;
    Explorer explorer{rules};
  };

  const Site& site_;
  std::vector<std::shared_ptr<Entry>> entries_;
};

/// Makes the chains of one site in one regime. Like chains get one chain, and like chains one process. Its calls
/// throw NoExactMethod and TooLarge.
class ChainMaker {
 public:
  ChainMaker(const Site& site, const Coupling& coupling, Regime regime, const Effort& effort)
      : site_(site), coupling_(coupling), regime_(regime), effort_(effort) {}

  std::shared_ptr<ClusterChain> chainOf(std::vector<SignalIndex> leaves, std::vector<SignalIndex> outputs);
  std::shared_ptr<ClusterChain> share(StateSpace space);
  /// The chain's first output.
  ProcessPointer processOf(std::shared_ptr<ClusterChain> chain);
  /// A state model, or one unit of a block, as it would be on its own.
  ProcessPointer processOfLone(SignalIndex leaf);
  /// As Planner::marginalsOf(), from the chain of the leaf's cluster.
  std::vector<ProcessPointer> marginalsOf(SignalIndex leaf);

  /// The block with other laws that alone charges the batteries among the leaves, in the long run; or `none`.
  SignalIndex chargerWithMemory(const std::vector<SignalIndex>& leaves) const;

  /// A chain with the meaning of its states.
  struct Observed {
    std::vector<Rules::Kind> kinds;
    std::vector<StateCode> codes;
    std::shared_ptr<ClusterChain> chain;

    const Rules::Kind& kindOf(SignalIndex leaf) const;
  };
  Observed observe(const ChainScope& scope) { return observe(site_, coupling_, scope); }

 private:
  Observed observe(const Site& site, const Coupling& coupling, const ChainScope& scope);
  Observed withoutClocks(const Site& site, const Coupling& coupling, const ChainScope& scope);
  Observed withClocks(const Site& site, const Coupling& coupling, ChainScope scope);
  std::shared_ptr<ExploredChains::Entry> explorerOf(const Site& site, const Coupling& coupling,
                                                    const ChainScope& scope);

  Observed observedOf(Rules& rules, Exploration found);

  const Site& site_;
  const Coupling& coupling_;
  Regime regime_;
  Effort effort_;
  /// By the sum of their rates.
  std::unordered_multimap<double, std::shared_ptr<ClusterChain>> chains_;
  std::map<const ClusterChain*, ProcessPointer> processes_;
  std::map<SignalIndex, Observed> observed_;
};

}  // namespace rbd::solver
