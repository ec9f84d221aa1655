#pragma once

#include <map>
#include <optional>
#include <set>

#include "gui/drawing/paper/scene.h"
#include "gui/drawing/pen.h"

namespace rbd {

/// What is shown on a drawing but isn't part of it.
struct Marks {
  bool blockData = true;
  std::set<NodeId> selected;
  std::set<std::size_t> selectedLinks;
  /// The part that a drop would add, a cut set, what differs from a baseline, a search hit.
  std::set<NodeId> highlighted;
  /// Nodes with a problem.
  std::set<NodeId> flagged;
  /// Share of the downtime, from 0 to 1.
  std::map<NodeId, double> shade;
  /// What-if: the failed nodes are crossed out, and wires that leave no live node are drawn dead.
  std::set<NodeId> failed;
  std::optional<std::set<NodeId>> live;
  /// Only what touches it is drawn.
  std::optional<Rect> visible;
};

/// The one routine for screen, printer and export. Draws in paper units and leaves the background alone.
void paintScene(cairo_t* cairo, const Scene& scene, const Theme& theme, const Marks& marks = {});

}  // namespace rbd
