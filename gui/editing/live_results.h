#pragma once

#include <map>

#include "gui/editing/latest_job.h"
#include "gui/editing/session.h"
#include "solvers/solve.h"

namespace rbd {

/// The main figures of the diagram in view, kept up with its edits on a worker thread.
class LiveResults {
 public:
  LiveResults(const std::function<void(LatestJob::Action)>& post, std::function<void()> onChange);

  /// Starts anew for the session as it is now.
  void follow(const Session& session);
  /// Shows the Kg of a project that a drop would give; null ends that.
  void tryOut(const Snapshot& project, const DiagramId& diagram);
  void cancel();

  const Results& results() const { return results_; }
  /// They belong to an earlier edit.
  bool isStale() const { return isStale_; }
  bool isBusy() const { return figures_.isBusy(); }
  double progress() const { return progress_; }
  /// Why there are no figures, if there are none.
  const std::string& obstacle() const { return obstacle_; }
  const std::optional<Results>& trial() const { return trial_; }
  /// Each node's share of the downtime, where that is known exactly.
  const std::map<NodeId, double>& shares() const { return shares_; }

 private:
  struct Request {
    Snapshot project;
    DiagramId diagram;
    SolveOptions options;
  };

  void start(const Request& request);
  void receive(Request request, const Results& results);
  void findShares(Request request);
  void giveUp(const std::string& why);

  std::function<void()> onChange_;
  Results results_;
  bool isStale_ = false;
  double progress_ = 0;
  std::string obstacle_;
  DiagramId followed_;
  Snapshot triedOut_;
  std::optional<Results> trial_;
  std::map<NodeId, double> shares_;
  LatestJob figures_;
  LatestJob sharesJob_;
  LatestJob trialJob_;
};

}  // namespace rbd
