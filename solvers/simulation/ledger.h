#pragma once

#include <map>

#include "solvers/simulation/journal.h"
#include "solvers/simulation/path.h"

namespace rbd::solver::simulation {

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
  /// Whether any was up at some time that counts.
  bool wasEverUp = false;
  /// Moments of outage, drawn by their weight.
  std::vector<Outage> outages;
  std::map<Note, double> notes;
};

/// Keeps the scores and the work of one batch of histories, and for a trial batch its lessons too.
class Ledger {
 public:
  Ledger(const Experiment& experiment, const Progress& progress) : experiment_(experiment), progress_(progress) {}

  void open(double mostWork, Lessons* lessons) {
    tally_ = {.scores = std::vector<double>(experiment_.periods() * scoreKinds)};
    earned_ = {};
    mostWork_ = mostWork;
    nextPoll_ = 0;
    lessons_ = lessons;
  }
  const Tally& tally() const { return tally_; }
  std::vector<Outage>& outages() { return tally_.outages; }

  void countEvent() { ++tally_.events; }

  void endHistory() {
    ++tally_.histories;
    for (std::size_t kind = 0; kind < scoreKinds; ++kind) {
      tally_.hits[kind] += earned_[kind] > 0;
      if (lessons_) lessons_->scores[kind].squares += earned_[kind] * earned_[kind];
    }
    earned_ = {};
  }

  void score(const Path& path, Score kind, double amount) {
    const int period = experiment_.legs[path.leg].period;
    if (period == none) return;
    const double weighted = path.weighted(amount);
    tally_.scores[scoreIndex(kind, period)] += weighted;
    earned_[scoreIndex(kind)] += weighted;
    if (!lessons_) return;
    Lessons::OfScore& lesson = lessons_->scores[scoreIndex(kind)];
    lesson.total += weighted;

    for (const Lift& lift : path.lifts) {
      if (lift.mode == none) continue;
      lesson.byMode[lift.mode] += weighted;
      if (lift.turn < focusedLevels) lesson.byTurn[lift.turn][lift.mode] += weighted;
    }
    tally_.work += workPerLift * static_cast<double>(path.lifts.size());
  }

  void note(const Path& path, const Note& key, double amount) {
    if (experiment_.legs[path.leg].period != none && !lessons_) tally_.notes[key] += path.weighted(amount);
  }

  /// What the path would score if it were down.
  void noteLevel(const Path& path, Score kind, double amount) {
    if (lessons_) lessons_->scores[scoreIndex(kind)].byLevel[path.level()] += path.weighted(amount);
  }

  void noteStay(const Path& path, double hours) {
    if (!path.isDown && experiment_.legs[path.leg].period != none) tally_.wasEverUp = true;
    if (!lessons_) return;
    noteLevel(path, Score::Hours, hours);
    if (path.depth == 0 && experiment_.legs[path.leg].pace > 0) lessons_->trunkHours[path.level()] += hours;
  }

  /// On the branches forced at a level, or with `none` on the trunk. Throws OutOfWork and Cancelled.
  void spend(double work, int forcedAt) {
    tally_.work += work;
    if (lessons_) (forcedAt == none ? lessons_->trunkWork : lessons_->branchWork[forcedAt]) += work;
    if (tally_.work < nextPoll_) return;
    nextPoll_ = tally_.work + workPerPoll;
    progress_.throwIfCancelled();
    if (tally_.work > mostWork_) throw OutOfWork();
  }

 private:
  static constexpr double workPerLift = 0.01;
  static constexpr double workPerPoll = 5000;

  const Experiment& experiment_;
  const Progress& progress_;
  Tally tally_;
  /// By the history in hand.
  std::array<double, scoreKinds> earned_{};
  double mostWork_ = forever;
  double nextPoll_ = 0;
  Lessons* lessons_ = nullptr;
};

}  // namespace rbd::solver::simulation
