#pragma once

#include <deque>

#include "solvers/simulation/bias.h"

namespace rbd::simulation {

/// Thrown when histories pass the work allowed them.
struct OutOfWork {};

/// The sums over some histories. A unit of work is about one event in a small plant.
struct Tally {
  std::vector<double> scores;
  double histories = 0;
  /// The histories that earned each kind of score.
  std::array<double, scoreKinds> hits{};
  double work = 0;
  double events = 0;
};

/// Runs histories with forced failures. A history is a trunk, which nothing disturbs, and branches: copies in which
/// one more failure has happened. Each failure multiplies the importance of the state by a factor, and a score counts
/// with one over the importance. Branches are born at (factor - 1) times the failure's own rate, and one ends when the
/// importance falls to its label, drawn between the importance before and after its birth. A state is thus visited
/// as much more often as its score counts less, whatever the factors are.
class Walker {
 public:
  Walker(const Plant& plant, const Experiment& experiment, const Modes& modes, const Bias& bias,
         const Progress& progress);

  struct Order {
    std::uint64_t seed = 0;
    std::uint64_t stream = 0;
    /// It stops at whichever of these comes first, at the end of a history.
    double histories = never;
    double enoughWork = never;
    /// Past this it throws OutOfWork.
    double mostWork = never;
  };
  Tally run(const Order& order, Lessons* lessons = nullptr);

  /// A bound on the weight with which any history starts.
  double heaviestStart() const;

 private:
  /// What an item's outstanding failure, or a state model's moves away from its start, have added.
  struct Lift {
    double factor = 1;
    double recovery = 0;
    int mode = none;
    int steps = 0;
  };
  struct Path {
    World world;
    std::vector<Lift> lifts;
    double importance = 1;
    double label = 0;
    double recovery = 0;
    int steps = 0;
    std::size_t stage = 0;
    bool isDown = false;
    std::size_t depth = 0;

    int level() const { return std::min(steps, levelCount - 1); }
  };

  void runHistory();
  void begin(Path& path, bool weighted);
  int drawFirstState(const Item& item, bool weighted);
  void walk(Path& path);
  /// These say whether the path goes on.
  bool endMoment(Path& path);
  bool passTime(Path& path);
  bool takeEvent(Path& path);
  bool takeMove(Path& path, int item);

  void tryToStart(Path& path);
  void forceFailures(Path& path, double until);
  double rateOf(const Mode& mode, const World& world, double when) const;
  double factorOf(const Path& path, int mode) const;
  void branch(const Path& parent, int mode, double when, double expected);
  void failNaturally(Path& path, int item, Cause cause);
  void setLift(Path& path, int item, const Lift& lift);
  void raise(Path& path, int mode, double factor);

  void score(const Path& path, Score kind, double amount);
  void noteLevel(const Path& path, Score kind, double amount);
  void spend(double work);

  const Plant& plant_;
  const Experiment& experiment_;
  const Modes& modes_;
  const Bias& bias_;
  const Progress& progress_;
  Random random_;
  Engine engine_;
  double copyWork_;
  double longestTest_ = 0;

  /// The trunk, then the branch being followed at each depth.
  std::deque<Path> paths_;
  std::vector<int> firstStates_;
  double startWeight_ = 1;
  std::array<double, scoreKinds> earned_{};
  Tally tally_;
  double mostWork_ = never;
  double nextPoll_ = 0;
  Lessons* lessons_ = nullptr;
  /// Where the work in hand is booked.
  double* account_ = nullptr;
  double unbooked_ = 0;
};

}  // namespace rbd::simulation
