#pragma once

#include "gui/editing/gestures/viewport.h"
#include "gui/editing/states/state_pointer.h"
#include "gui/window/widgets/cairo_view.h"

namespace rbd {

/// What the parts of the state dialog may know of it.
class StateHost {
 public:
  virtual ~StateHost() = default;

  virtual StateEditor& editor() = 0;
  virtual const StateFigures& figures() const = 0;
  virtual bool canEdit() const = 0;
  /// Runs an edit or a change of selection, and shows its outcome or why it was refused.
  virtual void attempt(const std::function<void()>& action) = 0;
  /// Enters what has been typed, before the selection moves on.
  virtual void finishTyping() = 0;
  /// Moves the focus to the selection's name or rate.
  virtual void startTyping() = 0;
  virtual void focusDrawing() = 0;
};

class StateCanvas : public CairoView {
 public:
  StateCanvas(wxWindow* parent, StateHost& host);

  /// From now on, until the user pans or zooms.
  void fitAll();
  void revealSelection();
  /// Says whether there was one.
  bool cancelDrag();

 private:
  void paint(cairo_t* cairo, const Rect& area) override;
  void press(const wxMouseEvent& event);
  void drag(const wxMouseEvent& event);
  void release();
  void doubleClick(const wxMouseEvent& event);
  void zoom(double factor, Point fixed);
  bool handleKey(const wxKeyEvent& event);
  double reach() const { return 7 / viewport_.zoom; }

  StateHost& host_;
  StatePointer pointer_;
  Viewport viewport_;
  bool fitsAll_ = true;
  Point lastOnScreen_;
};

}  // namespace rbd
