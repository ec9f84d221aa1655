#pragma once

#include <map>
#include <unordered_map>

#include "solvers/processes/joint.h"

namespace rbd::exact {

/// The first leaf whose life or repair, as far as it matters, is not exponential; or `none`.
SignalIndex firstWithMemory(const Circuit& circuit, const std::vector<SignalIndex>& leaves, Regime regime);

/// Makes the chains of one circuit in one regime. Like chains get one joint, and like joints one process. Its calls
/// throw NoExactMethod and TooLarge.
class JointMaker {
 public:
  JointMaker(const Circuit& circuit, const Coupling& coupling, Regime regime, const Effort& effort)
      : circuit_(circuit), coupling_(coupling), regime_(regime), effort_(effort) {}

  std::shared_ptr<Joint> jointOf(std::vector<SignalIndex> leaves, std::vector<SignalIndex> outputs);
  std::shared_ptr<Joint> share(StateSpace space, double longestAbsence = 0);
  /// The joint's first output.
  ProcessPointer processOf(std::shared_ptr<Joint> joint);
  /// A state model, or one unit of a block, as it would be on its own.
  ProcessPointer processOfLone(SignalIndex leaf);
  /// As Planner::marginalsOf(), from the chain of the leaf's cluster.
  std::vector<ProcessPointer> marginalsOf(SignalIndex leaf);

  /// The block with other laws that alone charges the batteries among the leaves, in the long run; or `none`.
  SignalIndex chargerWithMemory(const std::vector<SignalIndex>& leaves) const;

 private:
  /// A joint with the meaning of its states.
  struct Observed {
    std::vector<Rules::Kind> kinds;
    std::vector<StateCode> codes;
    std::shared_ptr<Joint> joint;
  };

  Observed observe(const Circuit& circuit, const Coupling& coupling, const ChainScope& scope);
  Observed withoutClocks(const Circuit& circuit, const Coupling& coupling, const ChainScope& scope);
  Observed withClocks(const Circuit& circuit, const Coupling& coupling, ChainScope scope);
  Observed observedOf(const Rules& rules, Exploration found);

  const Circuit& circuit_;
  const Coupling& coupling_;
  Regime regime_;
  Effort effort_;
  /// By the sum of their rates.
  std::unordered_multimap<double, std::shared_ptr<Joint>> joints_;
  std::map<const Joint*, ProcessPointer> processes_;
  std::map<SignalIndex, Observed> observed_;
};

}  // namespace rbd::exact
