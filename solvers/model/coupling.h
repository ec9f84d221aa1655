#pragma once

#include <unordered_map>
#include <vector>

#include "solvers/model/site.h"

namespace rbd::solver {

/// What is asked about the system at an instant.
enum class Regime {
  /// Is it up, from new, if nothing is repaired?
  NoRepair,
  /// Is it up, from new?
  FromNew,
  /// Is it up, long after the start? The instant matters only between tests.
  LongRun,
  /// Has it been up ever since new?
  FirstOutage,
  /// The same, where only the mean time to the outage is asked.
  MeanToOutage,
  /// Is it up long after the start, and then for a whole mission?
  LateMission,
};

inline bool endsAtOutage(Regime regime) { return regime == Regime::FirstOutage || regime == Regime::MeanToOutage; }

/// Which leaves of a site depend on each other. A cluster is known by one of its leaves.
class Coupling {
 public:
  Coupling(const Site& site, Regime regime);

  /// The cluster that alone decides the signal, or `none`.
  SignalIndex clusterOf(SignalIndex signal) const;
  const std::vector<SignalIndex>& leavesOf(SignalIndex cluster) const { return leaves_.at(cluster); }
  /// Nothing but the signal's own parts bears on it, and they bear on nothing else.
  bool isModule(SignalIndex signal) const { return module_[signal]; }
  /// It depends on a derived signal, if only through a timer. It may then come back up although nothing is repaired.
  bool isTangled(SignalIndex signal) const { return !tangled_.empty() && tangled_[signal]; }
  /// The leaves that the signals depend on, and all that are coupled with those, rising.
  std::vector<SignalIndex> leavesBearingOn(std::span<const SignalIndex> signals) const;
  /// How many inputs it is.
  int usesOf(SignalIndex signal) const { return uses_[signal]; }

  /// A number that a lone block shares with those of its diagram that can take its place, or `none`.
  int twinClassOf(SignalIndex leaf) const;

  /// False for a group whose blocks fare the same whether they run or wait.
  bool switches(SignalIndex group) const { return switches_[group]; }
  bool isShortOfCrews(PlaceIndex pool) const { return pool != none && shortOfCrews_[pool]; }
  bool stops(PlaceIndex place) const { return stops_[place]; }

 private:
  SignalIndex find(SignalIndex leaf);
  void join(const std::vector<SignalIndex>& signals);
  void joinGroups();
  void joinDerived();
  void joinPools();
  void joinStoppers(Regime regime);
  void label();
  void findModules();

  const Site& site_;
  /// For a coupled leaf, another of its cluster.
  std::vector<SignalIndex> parent_;
  std::vector<SignalIndex> labels_;
  std::unordered_map<SignalIndex, std::vector<SignalIndex>> leaves_;
  std::vector<int> uses_;
  std::vector<bool> module_;
  std::vector<bool> tangled_;
  std::vector<bool> switches_;
  std::vector<bool> shortOfCrews_;
  std::vector<bool> stops_;
  /// By place, found when first needed.
  mutable std::unordered_map<PlaceIndex, std::unordered_map<SignalIndex, int>> twins_;
};

/// Adds signals to the site as needed, and returns ones that are all true just when `whole` is: its parts in series.
std::vector<SignalIndex> factorsOf(Site& site, SignalIndex whole);

}  // namespace rbd::solver
