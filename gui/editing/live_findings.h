#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "gui/drawing/solved_project.h"
#include "gui/editing/latest_job.h"
#include "gui/editing/session.h"
#include "solvers/redundancy.h"

namespace rbd {

/// What follows from the structure of the diagram in view, kept up with its edits on a worker thread, behind the first
/// Kg. Each finding stands until its successor comes, so that nothing flickers.
class LiveFindings {
 public:
  LiveFindings(const std::function<void(LatestJob::Action)>& post, std::function<void()> onChange);

  void follow(const Session& session, const SolvedProject& solved);
  bool isWorking() const { return job_.isBusy(); }

  /// The session's problems, and after them the warnings that only the model can find.
  const std::vector<Problem>& problems() const { return problems_; }
  const Redundancies& redundancies() const { return redundancies_; }
  /// With the verdictFigures, for the chosen load. Absent unless they are marked.
  const std::optional<Results>& weakPoints() const { return weakPoints_; }

  /// Until the user chooses, they are marked on a whole site and not on a plain supply.
  bool marksWeakPoints() const { return marksWeakPoints_; }
  /// From the next follow() on. Nothing leaves it to the diagram again.
  void markWeakPoints(std::optional<bool> on) { wishesMarks_ = on; }

 private:
  std::function<void()> onChange_;
  DiagramId diagram_;
  std::vector<Problem> warnings_;
  std::vector<Problem> problems_;
  Redundancies redundancies_;
  std::optional<Results> weakPoints_;
  std::optional<bool> wishesMarks_;
  bool marksWeakPoints_ = false;
  LatestJob job_;
};

}  // namespace rbd
