#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "solvers/model/power_network.h"
#include "solvers/model/site.h"

namespace rbd::solver {

/// How a site's kW are counted. Any amount past the whole demand is the same.
class PowerScale {
 public:
  explicit PowerScale(const Site& site);

  Amount any() const { return total_ + 1; }
  Amount amountOf(double kilowatts) const;
  double kilowattsOf(Amount amount) const { return static_cast<double>(amount) / perKilowatt_; }

 private:
  double perKilowatt_ = 1;
  Amount total_ = 0;
};

/// The rules of ratings: what some signals pass, and for a Supply or a Drain what comes of that. Immutable.
class PowerFlow {
 public:
  struct Result {
    /// For each load whether it is served, or for each battery whether it is spared.
    std::vector<char> outcomes;
    /// For a Supply: the kW that the asked loads lack.
    double shortfall = 0;
  };
  /// One thread's networks, and the results that it has found.
  class Desk;

  /// `flow` is a Supply or a Drain; or a Reach, only to ask what its inputs pass. The site need not outlive it, but its
  /// wirings must.
  PowerFlow(const Site& site, SignalIndex flow, const std::function<GateIndex(SignalIndex)>& gateOf);
  ~PowerFlow();

  /// The gates that it reads, and the leaves whose units it counts.
  const std::vector<GateIndex>& taps() const { return taps_; }
  const std::vector<GateIndex>& counted() const { return counted_; }

  /// It goes back to the flow when it is dropped, so that a later caller has its results. It must be dropped first.
  std::shared_ptr<Desk> borrowDesk() const;
  /// It holds until the next call with that desk.
  const Result& resultIn(const GateStates& gates, Desk& desk) const;
  /// By variable of the wiring; infinite for as much as all loads want.
  std::vector<double> kilowattsPassedIn(const GateStates& gates) const;

 private:
  /// What a signal passes. Its parts are earlier steps.
  struct Step {
    enum class Kind { Tap, Units, Battery, Least, Sum, FirstOnes, Through };
    Kind kind = Kind::Tap;
    Amount rating = 0;
    int need = 0;
    int spared = 0;
    /// A gate, or the number of a battery or of an inner network.
    int source = 0;
    std::vector<int> parts;
  };
  struct Inner {
    const Wiring* wiring;
    VertexIndex end;
  };
  class Builder;

  void weigh(const GateStates& gates, Desk& desk, std::span<const char> batteries) const;
  Amount amountOf(const Step& step, const GateStates& gates, Desk& desk, std::span<const char> batteries) const;
  Result serve(const GateStates& gates, Desk& desk) const;
  Result drain(const GateStates& gates, Desk& desk) const;

  PowerScale scale_;
  bool isDrain_;
  const Wiring& wiring_;
  std::vector<PowerNetwork::Sink> sinks_;
  std::vector<int> priorities_;
  int askedLoad_;
  std::size_t batteries_;
  std::vector<Step> steps_;
  std::vector<int> inputs_;
  std::vector<Inner> inner_;
  std::vector<GateIndex> taps_;
  std::vector<GateIndex> counted_;
  std::vector<int> soundSurplus_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Desk>> idle_;
};

}  // namespace rbd::solver
