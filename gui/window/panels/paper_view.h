#pragma once

#include <map>

#include "gui/drawing/paper/paint_scene.h"
#include "gui/editing/gestures/gesture.h"
#include "gui/editing/gestures/viewport.h"
#include "gui/window/shell.h"
#include "gui/window/widgets/hotspot_view.h"

namespace rbd {

class NoteEditor;

/// The paper: shows the session's diagram, and turns the mouse and keys into gestures.
class PaperView : public HotspotView {
 public:
  PaperView(wxWindow* parent, Shell& shell);

  void follow(Changed change);
  const Viewport& viewport() const { return view_.port; }
  /// What is shown on the part of the drawing that lies in this area of the view.
  Marks marks(const Rect& area) const;
  void zoomBy(double factor);
  /// And keeps it fitted, until the user zooms or pans.
  void fit();
  /// Pans to the selection, and zooms in if it would be too small to read.
  void goToSelection();
  void highlight(const NodeIds& nodes);
  bool isShading() const { return isShading_; }
  void setShading(bool on);
  /// Types a new note where the paper was last pressed, or else below the drawing.
  void startNote();
  /// Types into the selected note, if one is all that is selected. Says whether it is.
  bool editSelectedNote();
  NoteEditor& noteEditor() { return *noteEditor_; }

  /// A part carried in from the palette, at places on the screen.
  void pickUp(Fragment part);
  void carryTo(wxPoint screen);
  void dropAt(wxPoint screen);
  /// Says whether there was one.
  bool cancelGesture();

  /// A double-click on bare paper or on a wire.
  std::function<void(const Placement&)> onInsertRequest;

 private:
  struct View {
    Viewport port;
    bool staysFitted = true;
  };

  double paintContent(cairo_t* cairo, const Rect& area) override;
  void paintHandles(cairo_t* cairo) const;
  void paintVerdicts(cairo_t* cairo, const Rect& area);
  void paintAdvice(cairo_t* cairo, const Rect& area);

  Mouse pointerAt(Point screen, bool shift) const;
  void onPress(wxMouseEvent& event);
  void onMove(wxMouseEvent& event);
  void onRelease(wxMouseEvent& event);
  void onDoubleClick(wxMouseEvent& event);
  void onRightPress(wxMouseEvent& event);
  void onWheel(wxMouseEvent& event);
  void onKey(wxKeyEvent& event);
  void onArrow(Point direction, const wxKeyEvent& event);
  void moveGesture(const Mouse& pointer);
  void finishGesture();
  void hover(Point screen);
  void openSelected();
  void showMenu();
  void pan(Point by);
  void startReadable();
  void revealSelection();

  Shell& shell_;
  Session& session_;
  NoteEditor* noteEditor_;
  View view_;
  DiagramId viewed_;
  std::map<DiagramId, View> otherViews_;
  std::unique_ptr<Gesture> gesture_;
  bool isGestureInView_ = true;
  std::optional<Point> panFrom_;
  std::optional<NodeId> hovered_;
  std::optional<Point> pressedSpot_;
  std::set<NodeId> highlighted_;
  /// A what-if or another load leaves it the same, and so moves nothing.
  Snapshot drawn_;
  bool isShading_ = true;
};

}  // namespace rbd
