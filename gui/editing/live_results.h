#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "gui/drawing/solved_project.h"
#include "gui/editing/latest_job.h"
#include "gui/editing/session.h"

namespace rbd {

/// The main figures of the diagram in view, or of its chosen load, kept up with its edits on a worker thread: a first
/// Kg at once, then the others, and then more digits of those that aren't exact. It keeps the solutions that all other
/// views read.
class LiveResults {
 public:
  LiveResults(const std::function<void(LatestJob::Action)>& post, std::function<void()> onChange);

  /// Starts anew for the session as it is now.
  void follow(const Session& session);
  /// Shows the Kg of a project that a drop would give; null ends that.
  void tryOut(const Snapshot& project, const DiagramId& diagram);
  void cancel();

  /// The window calls it whenever it has painted the figures. Other work waits a moment for a rough Kg to be seen.
  void notePainted();
  /// When the last edit's Kg was first painted.
  std::optional<std::chrono::steady_clock::time_point> firstKgAt() const { return firstKgAt_; }

  /// Its readers let the first Kg go ahead of them, and go ahead of the close look: that rests while any copy lives.
  SolvedProject solved(const Snapshot& project);
  /// For a reader's thread to call once it has something to show: it waits a little for Kg to get its usual digits.
  std::function<void(const Progress&)> givingWay() const;
  /// For what is printed or exported: sharpening ends, and afterwards the figures here are those that `read` got.
  /// Gives what that throws.
  [[nodiscard]] std::exception_ptr handOver(const Snapshot& project,
                                            const std::function<void(const SolvedProject&)>& read);
  /// Not from then until the next edit.
  bool mayLookClosely() const { return mayLookClosely_; }

  const Results& results() const { return results_; }
  /// It belongs to an earlier edit.
  bool isStale(Figure figure = Figure::Kg) const { return stale_.contains(figure); }
  /// Some figure has no answer yet.
  bool isBusy() const { return !stale_.empty(); }
  /// Digits or shares may still follow.
  bool isWorking() const { return job_.isBusy(); }
  double progress() const { return progress_; }
  /// Why there are no figures, if there are none.
  const std::string& obstacle() const { return obstacle_; }
  const std::optional<Results>& trial() const { return trial_; }
  /// Each node's share of the downtime.
  const std::map<NodeId, double>& shares() const { return shares_; }
  /// Each load's own figures. None with a single load, or in a what-if.
  const std::vector<LoadFigures>& loads() const { return loads_; }
  bool areLoadsStale() const { return areLoadsStale_; }

 private:
  class HeadStart;
  class Looks;
  struct Request {
    SolvedProject solved;
    DiagramId diagram;
    Premises premises;
    std::vector<Figure> figures;
    bool wantsLoads = false;
  };

  void start();
  void lookClosely();
  void receive(const Results& known);
  void giveUp(const std::string& why);

  std::function<void()> onChange_;
  std::shared_ptr<SolutionCache> cache_;
  /// It holds its solution in the cache.
  std::optional<Request> request_;
  std::shared_ptr<HeadStart> headStart_;
  std::shared_ptr<HeadStart> usualKg_;
  std::optional<std::chrono::steady_clock::time_point> firstKgAt_;
  /// All readers own it.
  std::weak_ptr<void> readers_;
  bool mayLookClosely_ = true;
  bool isLookingClosely_ = false;
  Results results_;
  std::set<Figure> stale_;
  double progress_ = 0;
  std::string obstacle_;
  Snapshot triedOut_;
  std::optional<Results> trial_;
  std::map<NodeId, double> shares_;
  std::vector<LoadFigures> loads_;
  bool areLoadsStale_ = false;
  LatestJob job_;
  LatestJob trialJob_;
};

}  // namespace rbd
