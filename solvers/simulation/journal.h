#pragma once

#include "solvers/simulation/modes.h"

namespace rbd::solver::simulation {

struct Incident {
  double time = 0;
  int component = 0;
  Cause cause = Cause::Ageing;
  /// The cumulative hazard at which its repair ends.
  double repairExposure = 0;
};

/// So many are kept of a batch of the least size, and they may all be of one outage.
inline constexpr std::size_t outagesInBatch = 4;

/// A moment at which the system was down, with the failures since it was last at rest.
struct Outage {
  double moment = 0;
  double calendarOffset = 0;
  /// Rising in time. Empty if the last rest was too long before.
  std::vector<Incident> incidents;
  /// The components that a fixed chance has failed.
  std::vector<int> failedByChance;
  /// In step with the part of the downtime that it stands for.
  double weight = 0;
  std::size_t batch = 0;
};

/// The failures and repairs of the path that is being followed, from the start of its history.
class Journal {
 public:
  explicit Journal(const Plant& plant);

  void noteFailure(const Incident& incident) { entries_.push_back({incident, false}); }
  void noteRepair(double time, int component) { entries_.push_back({{time, component}, true}); }
  std::size_t size() const { return entries_.size(); }
  void truncate(std::size_t size) { entries_.resize(size); }

  /// Nothing may happen between the world's time and the moment.
  Outage outageAt(const World& world, double moment) const;

 private:
  struct Entry {
    Incident incident;
    bool isRepair = false;
  };

  const Plant& plant_;
  /// Timers that set each other going show a failure for this long at most.
  double afterglow_ = 0;
  std::vector<Entry> entries_;
};

}  // namespace rbd::solver::simulation
