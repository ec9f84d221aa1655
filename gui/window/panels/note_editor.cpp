#include "gui/window/panels/note_editor.h"

#include <algorithm>
#include <utility>

#include "gui/window/widgets/wx_bridge.h"

namespace rbd {

NoteEditor::NoteEditor(wxWindow* paper, Session& session) : session_(session) {
  Hide();
  Create(paper, wxID_ANY, {}, wxDefaultPosition, wxDefaultSize, wxTE_MULTILINE);
  Bind(wxEVT_CHAR_HOOK, &NoteEditor::onKey, this);
  Bind(wxEVT_TEXT, [this](wxCommandEvent&) { onTyping(); });
  Bind(wxEVT_KILL_FOCUS, [this](wxFocusEvent& event) {
    CallAfter([this] {
      if (!HasFocus()) finish();
    });
    event.Skip();
  });
}

void NoteEditor::begin(const TypedNote& note, const Viewport& viewport) {
  note_ = note;
  const Rect shown =
      viewport.toScreen(note.index ? session_.scene().notes.at(*note.index) : Rect{note.at.x, note.at.y});
  const wxSize room = GetParent()->GetClientSize();
  const auto pixels = [this](double length) { return FromDIP(static_cast<int>(length)); };
  const int width = std::min(room.x, pixels(std::max(280.0, shown.width + 24)));
  const int height = std::min(room.y, std::max(3 * GetCharHeight(), pixels(shown.height) + GetCharHeight()));
  SetSize(std::clamp(pixels(shown.x), 0, room.x - width), std::clamp(pixels(shown.y), 0, room.y - height), width,
          height);
  ChangeValue(toWx(note.text));
  Show();
  SetFocus();
  SetInsertionPointEnd();
}

void NoteEditor::finish() {
  if (!note_) return;
  TypedNote typed = *note_;
  typed.text = fromWx(GetValue());
  giveUp();
  writeNote(session_, typed);
}

void NoteEditor::giveUp() {
  if (!std::exchange(note_, std::nullopt)) return;
  if (HasFocus()) GetParent()->SetFocus();
  Hide();
}

std::optional<Project> NoteEditor::projectWithTyping() const {
  if (!note_) return std::nullopt;
  Draft draft{session_.project(), session_.diagram().id, {}};
  applyNote(draft, {note_->index, note_->at, fromWx(GetValue())});
  return std::move(draft.project);
}

void NoteEditor::onKey(wxKeyEvent& event) {
  const bool isEnter = event.GetKeyCode() == WXK_RETURN || event.GetKeyCode() == WXK_NUMPAD_ENTER;
  if (event.GetKeyCode() == WXK_ESCAPE) return giveUp();
  if (isEnter && !event.ShiftDown()) return finish();
  event.Skip();
}

}  // namespace rbd
