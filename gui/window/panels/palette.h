#pragma once

#include <wx/panel.h>

#include "gui/editing/palette_items.h"
#include "gui/window/shell.h"
#include "gui/window/widgets/hotspot_view.h"

class wxSearchCtrl;

namespace rbd {

class PaperView;
class PartList;

/// The searchable list of parts, from which they are dragged to the paper.
class Palette : public wxPanel {
 public:
  Palette(wxWindow* parent, Shell& shell, PaperView& paper);

  /// Reads the standard parts and the user's own. Throws a Refusal if the latter are damaged, and keeps the former.
  void loadParts();
  void refresh();
  std::vector<PaletteItem> items() const;
  void focusSearch();

 private:
  Shell& shell_;
  std::vector<Part> parts_;
  wxSearchCtrl* search_;
  PartList* list_;
};

}  // namespace rbd
