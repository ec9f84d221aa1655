#include <utility>

#include "graph/words.h"
#include "gui/editing/commands/navigation.h"
#include "gui/editing/commands/positioning.h"
#include "gui/editing/commands/routes.h"
#include "gui/editing/time_line_player.h"
#include "gui/editing/what_if.h"
#include "gui/window/panels/note_editor.h"
#include "gui/window/panels/paper_view.h"
#include "gui/window/widgets/keys.h"

// PaperView's mouse and keys.
namespace rbd {

PaperView::PaperView(wxWindow* parent, Shell& shell)
    : HotspotView(parent, wxWANTS_CHARS),
      shell_(shell),
      session_(shell.session()),
      noteEditor_(new NoteEditor(this, session_)) {
  Bind(wxEVT_LEFT_DOWN, &PaperView::onPress, this);
  Bind(wxEVT_MOTION, &PaperView::onMove, this);
  Bind(wxEVT_LEFT_UP, &PaperView::onRelease, this);
  Bind(wxEVT_MIDDLE_DOWN, &PaperView::onPress, this);
  Bind(wxEVT_MIDDLE_UP, &PaperView::onRelease, this);
  Bind(wxEVT_LEFT_DCLICK, &PaperView::onDoubleClick, this);
  Bind(wxEVT_RIGHT_DOWN, &PaperView::onRightPress, this);
  Bind(wxEVT_MOUSEWHEEL, &PaperView::onWheel, this);
  Bind(wxEVT_KEY_DOWN, &PaperView::onKey, this);
  Bind(wxEVT_MOUSE_CAPTURE_LOST, [this](wxMouseCaptureLostEvent&) { cancelGesture(); });
  Bind(wxEVT_SIZE, [this](wxSizeEvent& event) {
    if (view_.staysFitted) fit();
    event.Skip();
  });
}

Mouse PaperView::pointerAt(Point screen, bool shift) const {
  return {view_.port.toPaper(screen), view_.port.zoom, shift};
}

void PaperView::onPress(wxMouseEvent& event) {
  if (hotspotAt(pointOf(event))) return event.Skip();
  if (HasCapture()) return;
  const Point pressed = view_.port.toPaper(pointOf(event));
  pressedSpot_ = shapeAt(session_.scene(), pressed, blockHeight / 4) ? std::nullopt : std::optional(pressed);
  isGestureInView_ = true;
  if (event.MiddleDown()) {
    panFrom_ = pointOf(event);
  } else {
    const bool hadTimeLine = shell_.timeLine().isOn();
    shell_.attempt(
        [&] { gesture_ = pressAt(session_, pointerAt(pointOf(event), event.ShiftDown() || event.ControlDown())); });
    // The drawing takes the room that the time line leaves, and so moves under the pointer.
    if (hadTimeLine && !shell_.timeLine().isOn()) gesture_.reset();
  }
  SetFocus();
  if (gesture_ || panFrom_) CaptureMouse();
}

void PaperView::onMove(wxMouseEvent& event) {
  const Point at = pointOf(event);
  if (panFrom_) {
    pan(at - *std::exchange(panFrom_, at));
  } else if (gesture_) {
    moveGesture(pointerAt(at, event.ShiftDown()));
  } else {
    hover(at);
    event.Skip();
  }
}

void PaperView::onRelease(wxMouseEvent& event) {
  if (!HasCapture()) return event.Skip();
  ReleaseMouse();
  panFrom_.reset();
  finishGesture();
}

void PaperView::hover(Point screen) {
  const Mouse pointer = pointerAt(screen, false);
  const auto port = session_.failed() ? std::nullopt : portUnder(session_.scene(), pointer);
  const Shape* shape = shapeAt(session_.scene(), pointer.at, pointer.reach(16));
  const auto hovered = port    ? std::optional(port->node)
                       : shape ? std::optional(shape->group.value_or(shape->id))
                               : std::nullopt;
  SetCursor(hotspotAt(screen) ? wxCursor(wxCURSOR_HAND) : port ? wxCursor(wxCURSOR_CROSS) : wxNullCursor);
  if (hovered == hovered_) return;
  hovered_ = hovered;
  Refresh();
}

void PaperView::moveGesture(const Mouse& pointer) {
  gesture_->moveTo(pointer);
  shell_.results().tryOut(gesture_->outcome(), session_.diagram().id);
  shell_.say(gesture_->hint());
  Refresh();
}

void PaperView::finishGesture() {
  const std::unique_ptr<Gesture> gesture = std::move(gesture_);
  if (!gesture) return;
  shell_.results().tryOut(nullptr, {});
  shell_.attempt([&] { gesture->finish(); });
  Refresh();
}

bool PaperView::cancelGesture() {
  if (HasCapture()) ReleaseMouse();
  panFrom_.reset();
  if (!gesture_) return false;
  gesture_.reset();
  shell_.results().tryOut(nullptr, {});
  shell_.say({});
  Refresh();
  return true;
}

void PaperView::pickUp(Fragment part) {
  shell_.attempt([&] { gesture_ = dragPart(session_, std::move(part)); });
  isGestureInView_ = false;
}

void PaperView::carryTo(wxPoint screen) {
  if (!gesture_) return;
  const Point at = pointOf(ScreenToClient(screen));
  isGestureInView_ = IsShownOnScreen() && clientArea().contains(at);
  if (isGestureInView_) return moveGesture(pointerAt(at, false));
  shell_.results().tryOut(nullptr, {});
  shell_.say({});
  Refresh();
}

void PaperView::dropAt(wxPoint screen) {
  carryTo(screen);
  if (!isGestureInView_) {
    cancelGesture();
    return;
  }
  finishGesture();
  SetFocus();
}

void PaperView::startNote() {
  const Rect& drawing = session_.scene().bounds;
  noteEditor_->begin({.at = pressedSpot_.value_or(Point{drawing.x, drawing.bottom() + 2 * gridStep})}, view_.port);
  shell_.say(tr("Type the note. Enter ends it, and Shift+Enter starts a new line."));
}

bool PaperView::editSelectedNote() {
  const Selection& selection = session_.selection();
  if (!selection.nodes.empty() || !selection.links.empty() || selection.notes.size() != 1) return false;
  const std::size_t index = *selection.notes.begin();
  noteEditor_->begin({.index = index, .text = session_.diagram().notes[index].text}, view_.port);
  return true;
}

void PaperView::openSelected() {
  const Node* node = session_.selectedNode();
  if (const auto* sub = node ? node->behaves<SubDiagram>() : nullptr) return session_.show(DiagramId(sub->diagram));
  shell_.run(node && (node->as<StateModel>() || node->as<Standby>()) ? "state-graph" : "rename");
}

void PaperView::onDoubleClick(wxMouseEvent& event) {
  if (session_.failed() || hotspotAt(pointOf(event))) return onPress(event);
  cancelGesture();
  const Mouse pointer = pointerAt(pointOf(event), false);
  if (shapeAt(session_.scene(), pointer.at, pointer.reach(3)) || noteAt(session_.scene(), pointer.at)) {
    CallAfter([this] { shell_.attempt([this] { openSelected(); }); });
  } else {
    const DropTarget target =
        dropTargetAt(session_, pointer.at, pointer.reach(8), {.chosen = session_.selection().nodes});
    CallAfter([this, where = target.placement] { onInsertRequest(where); });
  }
}

void PaperView::onRightPress(wxMouseEvent& event) {
  if (cancelGesture()) return;
  const Mouse pointer = pointerAt(pointOf(event), false);
  const Shape* shape = shapeAt(session_.scene(), pointer.at, pointer.reach(3));
  const bool isOnSelection = shape && contains(session_.selection().nodes, shape->id);
  if (!isOnSelection && !session_.failed()) shell_.attempt([&] { pressAt(session_, pointer); });
  SetFocus();
  pressedSpot_ = pointer.at;
  showMenu();
}

void PaperView::showMenu() {
  const Selection& selection = session_.selection();
  if (selection.empty()) return shell_.showContextMenu(ContextMenu::Paper);
  shell_.showContextMenu(selection.links.empty() ? ContextMenu::Blocks : ContextMenu::Wire);
}

void PaperView::onWheel(wxMouseEvent& event) {
  noteEditor_->finish();
  const double notches = notchesOf(event);
  if (event.ControlDown()) {
    view_.port.zoomBy(std::pow(1.15, notches), pointOf(event));
    pan({});
  } else if (event.GetWheelAxis() == wxMOUSE_WHEEL_HORIZONTAL) {
    pan({-notches * pixelsPerNotch, 0});
  } else {
    pan(event.ShiftDown() ? Point{notches * pixelsPerNotch, 0} : Point{0, notches * pixelsPerNotch});
  }
}

void PaperView::onArrow(Point direction, const wxKeyEvent& event) {
  const Point shift = direction * (event.ShiftDown() ? 5 * gridStep : gridStep);
  if (event.ControlDown()) {
    selectTowards(session_, direction, event.ShiftDown());
    revealSelection();
  } else if (session_.selection().empty()) {
    pan(direction * -pixelsPerNotch);
  } else if (session_.selection().nodes.empty() && session_.selection().notes.empty()) {
    shell_.attempt([&] { nudgeWires(session_, shift); });
  } else {
    shell_.attempt([&] { moveSelection(session_, shift); });
  }
}

void PaperView::onKey(wxKeyEvent& event) {
  if (gesture_ || event.AltDown()) return event.Skip(!gesture_);
  if (const auto direction = directionOf(event)) return onArrow(*direction, event);
  switch (event.GetKeyCode()) {
    case WXK_TAB:
      selectNext(session_, event.ShiftDown() ? -1 : 1);
      return revealSelection();
    case WXK_RETURN:
    case WXK_NUMPAD_ENTER:
      return shell_.attempt([this] { openSelected(); });
    case WXK_SPACE:
      if (const NodeIds selected = session_.selection().nodes; selected.size() == 1)
        toggleFailure(session_, selected.front(), event.ShiftDown() ? Units::All : Units::OneMore);
      return;
    case WXK_BACK:
      return shell_.run("delete");
    case WXK_INSERT:
      return shell_.run("insert");
    case WXK_HOME:
      return fit();
    case WXK_MENU:
      return showMenu();
    default:
      break;
  }
  const int key = shortcutKeyOf(event);
  if (key == WXK_F10 && event.ShiftDown()) return showMenu();
  if (key == 'Z' && event.ControlDown() && event.ShiftDown()) return shell_.run("redo");
  if (key == '=' && event.ControlDown()) return shell_.run("zoom-in");
  // GTK hands a plain letter to the input method, so it never reaches the menu's shortcuts.
  const bool isLetter = key >= 'A' && key <= 'Z' && !event.ControlDown();
  const std::string shortcut = std::string(event.ShiftDown() ? "Shift+" : "") + static_cast<char>(key);
  event.Skip(!isLetter || !shell_.runShortcut(shortcut));
}

}  // namespace rbd
