#pragma once

#include <wx/panel.h>

#include "gui/window/actions.h"
#include "gui/window/shell.h"
#include "gui/window/widgets/hotspot_view.h"

class wxTextCtrl;

namespace rbd {

/// The commonest actions, and the mission time.
class Toolbar : public wxPanel {
 public:
  Toolbar(wxWindow* parent, Shell& shell, const Actions& actions);

  void refresh();
  void focusMissionTime();
  /// Throws a Refusal if what was typed is no time.
  void takeTyping();

 private:
  Shell& shell_;
  HotspotView* buttons_;
  wxTextCtrl* missionTime_;
};

}  // namespace rbd
