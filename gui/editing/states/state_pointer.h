#pragma once

#include "gui/drawing/states/paint_states.h"
#include "gui/editing/states/state_editor.h"

namespace rbd {

/// What the mouse does on a drawing of states. Points are on the paper, and `reach` is how near counts as on.
class StatePointer {
 public:
  enum class Drag { None, Paper, State, Transition };

  StatePointer(StateEditor& editor, bool canEdit) : editor_(editor), canEdit_(canEdit) {}

  void press(Point at, double reach);
  void moveTo(Point at, double reach);
  /// Makes the edit, and says whether it leaves a transition selected whose rate is now to be typed.
  bool release();
  void cancel();

  Drag drag() const { return drag_; }
  /// The editor's scene, or what the drag would make of it.
  const StateScene& scene() const { return preview_ ? *preview_ : editor_.scene(); }
  StateMarks marks() const;

 private:
  std::optional<std::size_t> stateNear(Point at, double reach) const;

  StateEditor& editor_;
  bool canEdit_;
  Drag drag_ = Drag::None;
  Point pressed_;
  Point at_;
  std::optional<std::size_t> hovered_;
  std::optional<StateScene> preview_;
};

}  // namespace rbd
