#pragma once

#include <wx/scrolwin.h>

#include "gui/drawing/theme.h"
#include "gui/editing/fields/form.h"
#include "gui/window/shell.h"

class wxButton;
class wxChoice;
class wxStaticText;
class wxTextCtrl;

namespace rbd {

class PartQuestionBar;

/// The fields of what is selected.
class Inspector : public wxScrolledWindow {
 public:
  Inspector(wxWindow* parent, Shell& shell);

  /// Catches up with the session a moment later, since the change may come from one of its own fields.
  void refresh();
  /// For a new theme.
  void rebuild();
  /// Submits what has been typed and not yet entered. A bad entry is marked in place.
  void takeTyping();
  /// The project with the long text that is being typed, if there is any. Half a number would be a wrong one, so the
  /// other fields don't count.
  std::optional<Project> projectWithTyping() const;
  void focusFirstField();
  /// Each field's label and control.
  std::vector<std::pair<std::string, const wxWindow*>> fields() const;

  std::function<void()> onLongTyping = [] {};

 private:
  struct Row {
    FormRow form;
    wxTextCtrl* entry = nullptr;
    wxChoice* choice = nullptr;
    wxButton* button = nullptr;
    wxSizer* lines = nullptr;
    /// Made only while it is shown, as the question's bar is: GTK complains of each hidden child that is scrolled.
    wxStaticText* reason = nullptr;

    wxWindow* control() const;
  };

  void catchUp();
  /// With no `fold` there are no rare rows.
  void build(const std::vector<FormRow>& rows, const std::string& fold);
  void addRow(const FormRow& form);
  void addEntry(Row& row, std::size_t index);
  void onEnterKey(std::size_t index);
  void openDialogOf(const FormRow& form);
  void placeQuestion();
  void bringIntoView(const wxWindow& child);
  void showValue(Row& row);
  void enter(std::size_t index, const std::string& text);
  /// After a dialog, when the rows may have been made anew.
  void enterAgain(const FormRow& form, const std::string& text);
  void mark(Row& row, const std::string& reason);
  wxStaticText* addText(Colour colour, double scale);
  void setWrapped(wxStaticText* label, const std::string& text);

  Shell& shell_;
  std::vector<Row> rows_;
  wxStaticText* title_ = nullptr;
  wxStaticText* footnote_ = nullptr;
  wxButton* fold_ = nullptr;
  PartQuestion question_;
  PartQuestionBar* questionBar_ = nullptr;
  /// The key of the row that was last entered for this subject.
  std::string entered_;
  std::pair<DiagramId, Selection> subject_;
  std::string layout_;
  bool showsRareRows_ = false;
  bool isBehind_ = false;
};

}  // namespace rbd
