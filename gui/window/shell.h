#pragma once

#include "gui/editing/live_results.h"
#include "gui/editing/session.h"
#include "gui/window/workspace.h"

namespace rbd {

class LiveFindings;
class TimeLinePlayer;

enum class ContextMenu { Paper, Blocks, Wire, Tab };

/// What the main window's own panels may ask of it besides.
class Shell : public Workspace {
 public:
  virtual Session& session() = 0;
  virtual LiveResults& results() = 0;
  virtual LiveFindings& findings() = 0;
  virtual TimeLinePlayer& timeLine() = 0;
  virtual bool isComparing() const = 0;
  /// One of the views below the drawing, maybe with its topic: "risks/money".
  virtual void showAnalysis(std::string_view name) = 0;
  /// Runs an action by its shortcut, such as "Shift+S". Says whether there is one.
  virtual bool runShortcut(std::string_view shortcut) = 0;
  virtual void showContextMenu(ContextMenu menu) = 0;
};

}  // namespace rbd
