#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include "solvers/model/unfolding.h"
#include "solvers/results.h"
#include "solvers/simulation/agenda.h"
#include "solvers/simulation/plant.h"
#include "solvers/simulation/random.h"

namespace rbd::solver::simulation {

struct Conditions {
  bool repairs = true;
  /// Starts at a random late moment, not from new: with worn components, and without those that nothing restores.
  bool late = false;
  bool operator==(const Conditions&) const = default;
};
inline constexpr Conditions withRepair{.repairs = true};
inline constexpr Conditions withoutRepair{.repairs = false};

enum class Health : std::uint8_t { Up, Hidden, Queued, InRepair, Lost };

struct ComponentState {
  /// In hours of running; `age` is as of `since`. A life that is exponential needs none of them.
  double life = 0;
  double age = 0;
  double since = 0;
  double repairTime = 0;
  /// Of a state model.
  std::int16_t state = 0;
  Wear wear = Wear::Running;
  Health health = Health::Up;
  /// How many things keep it out, whatever its health: turns of work, and a blackout.
  std::uint16_t outings = 0;
  /// What it was lost to in a blackout.
  BlackoutEnd loss = BlackoutEnd::AlreadyFailed;
};

struct RoundState {
  /// When its round 0 begins.
  double origin = 0;
  double round = 0;
  /// The turn that begins next; one past the last for the end of the round.
  int next = 0;
};

struct CrewState {
  int free = 0;
  /// The components that are hidden or await a crew, in the order of failure.
  std::vector<int> queue;
};

/// One history at one moment, with all that is still to follow from it. A copy goes on independently.
struct World {
  double now = 0;
  /// Tests fall where now + this is a multiple of their interval.
  double calendarOffset = 0;
  std::vector<ComponentState> components;
  /// A slot for each component, then one for each timer, and then one for each round.
  Agenda agenda;
  Outlook outlook;
  std::vector<CrewState> crews;
  /// Components just called, which may yet fail to start: the last comes first.
  std::vector<int> called;
  std::vector<RoundState> rounds;
  /// The rounds that have a turn under way.
  std::vector<int> underWay;
  /// From then on nothing is repaired or found, and no work begins or ends.
  bool isInBlackout = false;

  // Of the instant in hand.
  /// The timers that may have begun or ceased to count, and those that were reset by starts which may yet fail.
  std::vector<int> touchedTimers;
  std::vector<int> lapsedTimers;
  /// The rounds whose cautious turn is to be tried, the one that is being tried, and the loads that were up before it.
  std::vector<int> toTry;
  int onTrial = none;
  std::vector<GateIndex> wereUp;
  bool hasBegunWork = false;
};

/// Keeps the clocks of a history. What fails is for the caller to say, and what follows for the Outlook. It holds
/// nothing of a world between two calls, so that one engine can serve a history and its copies in turn.
class Engine {
 public:
  Engine(const Plant& plant, Conditions conditions, Random& random)
      : plant_(plant), conditions_(conditions), random_(random) {}

  /// `states` has, for each component, 1 if it is failed and else 0; for a state model, its state. It settles the
  /// world.
  void start(World& world, const std::vector<int>& states);
  /// The repair will take until its cumulative hazard reaches `repairExposure`.
  void fail(World& world, int component, double repairExposure);
  /// A failure that is due doesn't happen.
  void spare(World& world, int component);
  void reveal(World& world, int component);
  void restore(World& world, int component);
  /// For the slot of a timer or a round. Gives the components that it has renewed while they were not as new.
  std::span<const int> takeSetTime(World& world, int slot);
  /// Whether its members work, and then they fail.
  bool beginBlackout(World& world);
  /// Whether the soonest event belongs to the instant in hand.
  bool isDue(const World& world) const { return world.agenda.soonest() <= world.now + jitterAt(world.now); }
  double jitterAt(double hours) const { return plant_.jitter * (1 + 1e-6 * std::abs(hours)); }
  /// The index of the move among those from the model's state.
  std::size_t drawMove(const World& world, int component);
  void move(World& world, int component, int state);

  /// Follows the changes so far through the plant. If it leaves components in `world.called`, it must be called again
  /// once they have been tried.
  void settle(World& world);
  /// Gates and components touched since the last call.
  std::size_t takeEffort() { return std::exchange(effort_, 0); }

 private:
  void renew(World& world, int component, bool isWorn);
  double drawDue(const World& world, int component);
  void schedule(World& world, int component) { world.agenda.set(component, drawDue(world, component)); }
  void queueForRepair(World& world, int component);
  void sendCrews(World& world, int pool);
  void followWear(World& world, ComponentRange components);
  void follow(World& world);
  void setClocks(World& world);
  void setConducting(World& world, int component, bool conducts);

  // In rounds.cpp.
  void startRounds(World& world);
  void scheduleRound(World& world, int round);
  void stepRound(World& world, int round);
  void changeOutings(World& world, int component, int change);
  void beginTurn(World& world, int round);
  void endTurn(World& world, int round);
  void makeNew(World& world, int component);
  void beginTrial(World& world);
  bool dropsALoad(const World& world);
  bool goesOnWithTrials(World& world);

  const Plant& plant_;
  Conditions conditions_;
  Random& random_;
  Consequences consequences_;
  std::vector<int> renewed_;
  Outlook scratch_;
  std::optional<Unfolding> unfolding_;
  std::size_t effort_ = 0;
};

}  // namespace rbd::solver::simulation
