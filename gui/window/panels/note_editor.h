#pragma once

#include <wx/textctrl.h>

#include <functional>
#include <optional>

#include "gui/editing/commands/positioning.h"
#include "gui/editing/gestures/viewport.h"

namespace rbd {

/// Lies over the paper while a note is being typed. Enter or a click elsewhere ends it, and Esc gives it up.
class NoteEditor : public wxTextCtrl {
 public:
  NoteEditor(wxWindow* paper, Session& session);

  void begin(const TypedNote& note, const Viewport& viewport);
  /// Makes what has been typed one undo step.
  void finish();
  /// Drops what has been typed.
  void giveUp();
  /// The project with the note as it stands, while one is being typed.
  std::optional<Project> projectWithTyping() const;

  std::function<void()> onTyping = [] {};

 private:
  void onKey(wxKeyEvent& event);

  Session& session_;
  std::optional<TypedNote> note_;
};

}  // namespace rbd
