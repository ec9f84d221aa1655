#pragma once

#include <wx/panel.h>

#include <string_view>

namespace rbd {

/// A view that follows the project.
class Pane : public wxPanel {
 public:
  using wxPanel::wxPanel;

  /// Called when the pane comes into view and, while it is in view, when the model, the current diagram, its
  /// chosen load or the theme changes. Moving or selecting a block is no such change. Solving belongs in a LatestJob.
  virtual void refresh() = 0;
  /// Ends any work that could sharpen a figure, and says whether there was some. A refresh takes it up again.
  virtual bool interrupt() { return false; }
  /// For a pane that has several topics.
  virtual void chooseTopic(std::string_view /*name*/) {}
  /// What a chosen row showed on the drawing is gone.
  virtual void forgetChoice() {}
};

}  // namespace rbd
