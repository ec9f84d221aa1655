#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gui/drawing/solved_project.h"
#include "gui/editing/scenario.h"

namespace rbd {

/// All that a pane or a dialog may know of the editor.
class Workspace {
 public:
  virtual ~Workspace() = default;

  virtual const Project& project() const = 0;
  /// The same with its solutions, for another thread to read.
  virtual SolvedProject solved() = 0;
  /// See LiveResults.
  virtual std::function<void(const Progress&)> givingWay() const = 0;
  /// Not once the figures have been printed or exported, so that the window keeps to those.
  virtual bool mayLookClosely() const = 0;
  /// The one in the current tab.
  virtual const Diagram& diagram() const = 0;
  virtual std::vector<NodeId> selectedNodes() const = 0;
  /// The one that the views are for, if not for the whole.
  virtual const std::optional<NodeId>& load() const = 0;
  /// The baseline first.
  virtual std::vector<DiagramId> compared() const = 0;
  virtual bool marksWeakPoints() const = 0;

  /// Makes `changed` the project, as one undo step called `name`. New nodes need no position.
  virtual void commit(const std::string& name, Project changed) = 0;
  virtual void show(const DiagramId& diagram, const std::vector<NodeId>& selection = {}) = 0;
  /// Marks nodes of the current diagram until the next edit or call.
  virtual void highlight(const std::vector<NodeId>& nodes) = 0;
  /// Shows it on the drawing and plays its time line, until the next edit or call. It ends a what-if.
  virtual void play(std::optional<Scenario> scenario) = 0;
  virtual void turnTo(std::optional<NodeId> load) = 0;
  /// Runs the action of that name.
  virtual void run(std::string_view action) = 0;
  /// Takes in what is half typed, then does the deed. A Refusal goes to the status line.
  virtual void attempt(const std::function<void()>& deed) = 0;
  /// Writes in the status line; with no message that goes back to its standing hint.
  virtual void say(const std::string& message) = 0;
  virtual void showComparison(const std::vector<DiagramId>& diagrams) = 0;
};

}  // namespace rbd
