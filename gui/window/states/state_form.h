#pragma once

#include <wx/panel.h>

#include "gui/window/states/state_canvas.h"

class wxButton;
class wxChoice;
class wxListBox;
class wxStaticText;
class wxTextCtrl;

namespace rbd {

/// Lists the states and transitions, and holds the fields of the selected one.
class StateForm : public wxPanel {
 public:
  StateForm(wxWindow* parent, StateHost& host);

  void showModel();
  /// Says whether nothing that was typed is left refused.
  bool finishTyping();
  void startTyping();
  /// Says whether there was anything to put back.
  bool cancelTyping();

 private:
  wxPanel* makeStateFields();
  wxPanel* makeTransitionFields();
  wxTextCtrl* makeEntry(wxWindow* parent);
  void showList();
  void showState(const State& state);

  StateHost& host_;
  wxListBox* list_ = nullptr;
  wxPanel* stateFields_ = nullptr;
  wxTextCtrl* name_ = nullptr;
  wxChoice* level_ = nullptr;
  wxChoice* target_ = nullptr;
  wxButton* start_ = nullptr;
  wxPanel* transitionFields_ = nullptr;
  wxTextCtrl* rate_ = nullptr;
  wxStaticText* rateNote_ = nullptr;
};

}  // namespace rbd
