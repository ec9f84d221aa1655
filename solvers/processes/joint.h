#pragma once

#include <map>

#include "solvers/chains/timeline.h"
#include "solvers/processes/process.h"

namespace rbd::exact {

/// Several outputs that depend on each other, followed through one chain.
class Joint {
 public:
  /// A change of pattern in which outputs go down.
  struct Fall {
    int from = 0;
    int to = 0;
    auto operator<=>(const Fall&) const = default;
  };
  /// Pattern or fall k at instant i is at [k * instants + i].
  struct Sample {
    std::vector<double> chances;
    std::vector<double> flows;
  };

  /// `longestAbsence` is an estimate of how long the chain could stay among the states that were left out of it.
  Joint(StateSpace space, Regime regime, double longestAbsence, const Progress& progress);
  Joint(const Joint&) = delete;
  Joint& operator=(const Joint&) = delete;

  const StateSpace& space() const { return space_; }
  const std::vector<Fall>& falls() const { return falls_; }
  const Traits& traits() const { return traits_; }
  void nameMethod(Method method) { traits_.method = method; }

  Sample sample(std::span<const double> hours, WithFlow withFlow);
  /// With every battery marked as charged.
  const Masses& massesAt(double hours);
  /// For one output that is final when down: the mean time until then.
  double meanLife();

 private:
  /// The masses whose chargers died just one autonomy ago, by the set of those batteries.
  using Exhaustions = std::map<unsigned, Masses>;
  struct FallingJump {
    StateIndex from;
    int fall;
    double rate;
  };

  const Fate& fate();
  void sampleAt(double hours, WithFlow withFlow, Sample& made);
  const Sample& rememberedSampleAt(double hours, WithFlow withFlow);
  int fallBetween(StateIndex from, StateIndex to);
  StateIndex marked(StateIndex state, unsigned batteries) const;
  void listFalls();
  void noteWhatIsMissed(double longestAbsence);
  Masses runDownBatteries(double hours, Exhaustions* exhaustions);
  void addChargerDeaths(const Masses& masses, unsigned batteries, Exhaustions& exhaustions) const;

  StateSpace space_;
  Regime regime_;
  const Progress& progress_;
  Timeline timeline_;
  Traits traits_;
  std::optional<Fate> fate_;
  /// By the moment within the cycle, which other blocks' tests make come round many times.
  std::map<std::pair<long long, WithFlow>, Sample> remembered_;
  Masses now_;
  double nowHours_ = 0;
  std::vector<Fall> falls_;
  std::map<Fall, int> fallNumbers_;
  std::vector<FallingJump> fallingJumps_;
  /// The sets of batteries with the same autonomy, the longest first.
  std::map<double, unsigned, std::greater<>> stages_;
};

ProcessPointer firstOutputOf(std::shared_ptr<Joint> joint);
/// The same for a long-run joint, where up means up then and for `mission` more hours.
ProcessPointer lateMissionOf(std::shared_ptr<Joint> joint, double mission, const Progress& progress);
/// Down with the given chance in each state.
ProcessPointer weighedStates(std::shared_ptr<Joint> joint, std::vector<Chance> chances);

}  // namespace rbd::exact
