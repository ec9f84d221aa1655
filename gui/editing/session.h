#pragma once

#include <functional>
#include <optional>
#include <set>

#include "graph/checks.h"
#include "graph/edits/links.h"
#include "gui/drawing/paper/scene.h"
#include "gui/editing/history.h"
#include "solvers/held_down.h"

namespace rbd {

struct Selection {
  /// In the order in which they were picked.
  NodeIds nodes;
  std::set<std::size_t> links;
  std::set<std::size_t> notes;

  bool empty() const { return nodes.empty() && links.empty() && notes.empty(); }
  bool operator==(const Selection&) const = default;
};

using Failures = std::vector<HeldDown>;

/// Each includes those before it. `Drawing` is a change that no figure depends on.
enum class Changed { Marks, Drawing, Model, Tab, Project };

/// What an edit works on. It may also choose what is selected and shown afterwards.
struct Draft {
  Project project;
  DiagramId shown;
  Selection selection;

  Diagram& diagram();
};

Project emptyProject();
Diagram emptyDiagram(const Project& project);

/// The open project, with its history and with what is shown and selected.
class Session {
 public:
  Session();

  const Project& project() const { return *history_.current(); }
  const Snapshot& snapshot() const { return history_.current(); }
  const Diagram& diagram() const;
  const Scene& scene() const;
  const std::vector<Problem>& problems() const;
  const History& history() const { return history_; }

  void open(Project project);
  /// One undo step, unless nothing changes. If `change` throws, nothing does.
  void edit(const std::string& name, const std::function<void(Draft&)>& change);
  void undo();
  void redo();

  void show(const DiagramId& diagram);
  const Selection& selection() const { return selection_; }
  void select(Selection selection);
  /// The selected node, if it is all that is selected and isn't a terminal.
  const Node* selectedNode() const;

  // Neither of these is a part of the project.
  /// What-if: what is held down, while that mode is on.
  const std::optional<Failures>& failed() const { return failed_; }
  bool hasFailures() const { return failed_ && !failed_->empty(); }
  void setFailed(std::optional<Failures> failures);
  /// The load that the figures and views are for, if not for the whole. It holds in other tabs that have it too.
  const std::optional<NodeId>& load() const { return load_; }
  /// Anything but one of several loads stands for the whole.
  void turnTo(std::optional<NodeId> load);

  std::function<void(Changed)> onChange = [](Changed) {};

 private:
  void settle(Diagram& edited, const Project& project) const;
  void arriveFrom(const Project& before, const DiagramId& diagram);

  History history_;
  DiagramId shown_;
  Selection selection_;
  std::optional<Failures> failed_;
  std::optional<NodeId> load_;
  mutable std::optional<Scene> scene_;
  mutable std::optional<std::vector<Problem>> problems_;
};

}  // namespace rbd
