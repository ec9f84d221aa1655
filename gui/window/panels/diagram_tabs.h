#pragma once

#include "gui/window/shell.h"
#include "gui/window/widgets/tab_strip.h"

namespace rbd {

/// A tab for each diagram, one to add another, and one for the comparison.
class DiagramTabs : public TabStrip {
 public:
  DiagramTabs(wxWindow* parent, Shell& shell);

 private:
  const Hotspot* diagramTabAt(const wxMouseEvent& event) const;
};

}  // namespace rbd
