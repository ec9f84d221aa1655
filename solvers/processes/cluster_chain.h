#pragma once

#include <functional>
#include <map>
#include <unordered_map>

#include "solvers/chains/timeline.h"
#include "solvers/processes/process.h"

namespace rbd::solver {

/// Several outputs that depend on each other, followed through one chain.
class ClusterChain {
 public:
  /// A change of pattern in which outputs go down.
  struct Fall {
    int from = 0;
    int to = 0;
  };
  /// Pattern or fall k at instant i is at [k * instants + i].
  struct Sample {
    std::vector<double> chances;
    std::vector<double> frequencies;
  };

  ClusterChain(StateSpace space, Regime regime, const Progress& progress);
  ClusterChain(const ClusterChain&) = delete;
  ClusterChain& operator=(const ClusterChain&) = delete;

  const StateSpace& space() const { return space_; }
  const std::vector<Fall>& falls() const { return falls_; }
  const Traits& traits() const { return traits_; }
  void nameMethod(Method method) { traits_.method = method; }

  Sample sample(std::span<const double> hours, WithFrequency withFrequency);

  const Masses& massesAt(double hours);
  /// By state, the chance of being there while the first output is down.
  Masses downMassesAt(double hours);
  /// For one output that is final when down: the mean time until then.
  double meanLife();

 private:
  struct FallingJump {
    StateIndex from;
    int fall;
    double rate;
  };

  const LongRun& longRun();
  void sampleAt(double hours, WithFrequency withFrequency, Sample& made);
  const Sample& rememberedSampleAt(double hours, WithFrequency withFrequency);
  int fallBetween(int from, int to);
  void listFalls();
  /// Over the states of the lookback.
  Masses lookBack(double hours, WithFrequency withFrequency);

  StateSpace space_;
  Regime regime_;
  const Progress& progress_;
  Timeline timeline_;
  std::optional<Timeline> lookback_;
  Traits traits_;
  std::optional<LongRun> longRun_;
  /// By the moment within the cycle, which other blocks' tests make come round many times.
  std::map<std::pair<long long, WithFrequency>, Sample> remembered_;
  /// The lookback in the long run, of a chain that was cut.
  Masses late_;
  Masses now_;
  double nowHours_ = 0;
  std::vector<Fall> falls_;
  std::unordered_map<std::uint64_t, int> fallNumbers_;
  std::vector<FallingJump> fallingJumps_;
};

ProcessPointer firstOutputOf(std::shared_ptr<ClusterChain> chain);
/// Each pattern counts as down by its weight, from 0 to 1.
ProcessPointer weighedPatterns(std::shared_ptr<ClusterChain> chain,
                               const std::function<double(const Pattern&)>& weightOf);
/// The first output of a long-run chain, where up means up then and for `mission` more hours.
ProcessPointer lateMissionOf(std::shared_ptr<ClusterChain> chain, double mission, const Progress& progress);
/// Down with the given chance in each state.
ProcessPointer weighedStates(std::shared_ptr<ClusterChain> chain, std::vector<Chance> chances);

}  // namespace rbd::solver
