#pragma once

#include <deque>
#include <memory>
#include <string>

#include "graph/project.h"

namespace rbd {

using Snapshot = std::shared_ptr<const Project>;

/// Undo and redo by snapshots. The oldest go once they would hold about a gigabyte.
class History {
 public:
  struct Step {
    std::string name;
    Snapshot project;
    /// The tab in which the step was made.
    DiagramId diagram;
  };

  explicit History(Project first);

  const Snapshot& current() const { return steps_[now_].project; }
  void push(Step step);

  /// Nothing if there is no such step.
  const Step* toUndo() const { return now_ > 0 ? &steps_[now_] : nullptr; }
  const Step* toRedo() const { return now_ + 1 < steps_.size() ? &steps_[now_ + 1] : nullptr; }
  void undo() { --now_; }
  void redo() { ++now_; }

 private:
  std::deque<Step> steps_;
  std::size_t now_ = 0;
};

}  // namespace rbd
