#pragma once

#include <wx/panel.h>

#include <functional>

#include "gui/editing/fields/part_question.h"
#include "gui/window/workspace.h"

class wxButton;
class wxStaticText;

namespace rbd {

/// Puts a PartQuestion in place, beside the edit that raised it. It is hidden while there is none.
class PartQuestionBar : public wxPanel {
 public:
  /// With a `wrapWidth` the buttons go below the text, and otherwise beside it.
  PartQuestionBar(wxWindow* parent, Workspace& workspace, PartQuestion& question, std::function<void()> onAnswer,
                  int wrapWidth = 0);

  /// The parent must then be laid out again.
  void refresh();

 private:
  void answer(bool isForAll);

  Workspace& workspace_;
  PartQuestion& question_;
  std::function<void()> onAnswer_;
  int wrapWidth_;
  wxStaticText* text_;
  wxButton* forThese_;
  wxButton* forAll_;
};

}  // namespace rbd
