#pragma once

#include "gui/editing/live_results.h"
#include "gui/editing/session.h"
#include "gui/window/workspace.h"

namespace rbd {

enum class ContextMenu { Paper, Blocks, Wire, Tab };

/// What the main window's own panels may ask of it besides.
class Shell : public Workspace {
 public:
  virtual Session& session() = 0;
  virtual LiveResults& results() = 0;
  virtual bool isComparing() const = 0;
  /// Runs the action of that name.
  virtual void run(std::string_view action) = 0;
  /// The same by its shortcut, such as "Shift+S". Says whether there is one.
  virtual bool runShortcut(std::string_view shortcut) = 0;
  virtual void showContextMenu(ContextMenu menu) = 0;
};

}  // namespace rbd
