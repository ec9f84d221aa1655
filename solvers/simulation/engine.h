#pragma once

#include <utility>

#include "solvers/simulation/agenda.h"
#include "solvers/simulation/plant.h"

namespace rbd::simulation {

struct Regime {
  bool repairs = true;
  /// Starts at a random late moment, not from new: with worn items, and without those that nothing restores.
  bool late = false;
};

inline constexpr Regime withRepair{.repairs = true};
inline constexpr Regime withoutRepair{.repairs = false};

enum class Phase : std::uint8_t { Up, Hidden, Queued, InRepair, Lost };

struct ItemState {
  /// In hours of running; `age` is as of `since`.
  double life = 0;
  double age = 0;
  double since = 0;
  double repairTime = 0;
  /// Of a state model.
  std::int16_t state = 0;
  /// How many zones around it are stopped, and how many wait.
  std::int16_t stops = 0;
  std::int16_t waits = 0;
  Phase phase = Phase::Up;

  bool isAgeing() const { return stops == 0 && waits == 0; }
};

enum class Duty : std::uint8_t { Running, Waiting, Failed };

struct CrewState {
  int free = 0;
  /// The items that are hidden or await a crew, in the order of failure.
  std::vector<int> queue;
};

/// One history at one moment. A copy goes on independently of it.
struct World {
  double now = 0;
  /// Tests fall where now + this is a multiple of their interval.
  double calendarOffset = 0;
  std::vector<ItemState> items;
  /// A slot for each item, then one for each battery.
  Agenda agenda;
  GateStates gates;
  /// By zone.
  std::vector<Duty> duties;
  std::vector<CrewState> crews;
  /// Items just called, which may yet fail to start: the last comes first.
  std::vector<int> called;

  bool isOn(GateIndex gate) const { return gates[gate].rank > 0; }
};

/// The rules by which a plant behaves. What fails is for the caller to say; the engine does all that follows.
class Engine {
 public:
  Engine(const Plant& plant, Regime regime, Random& random)
      : plant_(plant), regime_(regime), random_(random), spreader_(plant.gates) {}

  /// `states` has, for each item, 1 if it is failed and else 0; for a state model, its state.
  void start(World& world, const std::vector<int>& states);

  /// The repair will take until its cumulative hazard reaches `repairExposure`.
  void fail(World& world, int item, double repairExposure);
  void reveal(World& world, int item);
  void restore(World& world, int item);
  void runFlat(World& world, int slot);
  /// The index of the move among those from the model's state.
  std::size_t drawMove(const World& world, int item);
  void move(World& world, int item, int state);
  /// Follows the changes so far through the plant. It may leave items in `world.called`.
  void settle(World& world);

  /// Gates and items touched since the last call.
  std::size_t takeEffort() { return std::exchange(effort_, 0); }

 private:
  void startItem(World& world, int item, int state);
  void schedule(World& world, int item);
  void queueForRepair(World& world, int item);
  void sendCrews(World& world, int pool);
  void shift(World& world, ItemRange items, std::int16_t ItemState::* reason, int change);
  void assignDuties(World& world, const Group& group);
  void call(World& world, ItemRange items);
  void followStop(World& world, int zone);
  void followCharger(World& world, int battery);

  const Plant& plant_;
  Regime regime_;
  Random& random_;
  Spreader spreader_;
  std::vector<GateIndex> touched_;
  std::vector<int> calledZones_;
  bool starting_ = false;
  std::size_t effort_ = 0;
};

}  // namespace rbd::simulation
