#pragma once

#include <memory>
#include <vector>

#include "gui/drawing/pages/comparison_choice.h"
#include "gui/window/analysis/analysis_pane.h"

namespace rbd {

struct Comparison;

/// Two to eight diagrams side by side, following the project.
class ComparePane : public AnalysisPane {
 public:
  ComparePane(wxWindow* parent, Workspace& workspace);

  /// The first is the baseline. With none, it takes all structures. Those made later join them.
  void compare(const std::vector<DiagramId>& diagrams);
  /// The baseline first, as comparisonOf() takes them.
  std::vector<DiagramId> compared() const;

 private:
  void update() override;
  bool isAboutCurrentDiagram() const override { return false; }
  void offerDiagrams();
  void toggle(const DiagramId& diagram);
  void show(const std::shared_ptr<const Comparison>& comparison);

  ComparisonChoice choice_;
  /// Those that the choice of baseline lists.
  std::vector<DiagramId> listed_;
  /// Shown dimmed while their successors are worked out, so that the page doesn't jump.
  std::vector<Chart> lastCurves_;
  wxButton* diagrams_;
  wxChoice* baselineChoice_;
  wxButton* whole_;
  ExhibitView* view_;
};

}  // namespace rbd
