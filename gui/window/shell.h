#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "gui/editing/live_results.h"
#include "gui/editing/session.h"

namespace rbd {

/// What the parts of the main window ask of it.
class Shell {
 public:
  virtual ~Shell() = default;

  virtual Session& session() = 0;
  virtual LiveResults& results() = 0;

  /// Takes in what is half typed, then does the deed. A Refusal goes to the status line.
  virtual void attempt(const std::function<void()>& deed) = 0;
  /// Runs the action of that name.
  virtual void run(std::string_view action) = 0;
  /// The same by its shortcut, such as "Shift+S". Says whether there is one.
  virtual bool runShortcut(std::string_view shortcut) = 0;
  /// A hint for the status line; with none it goes back to the standing one.
  virtual void hint(const std::string& text) = 0;
  virtual void showContextMenu(std::string_view menu) = 0;
};

}  // namespace rbd
