#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "gui/drawing/paper/scene.h"
#include "gui/drawing/pen.h"
#include "solvers/time_line.h"

namespace rbd {

/// Larger text no longer fits its block: if Marks::smallestText is more, a drawing has no words.
inline constexpr double largestTextThatFits = 13;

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
  /// What-if: the failed nodes are crossed out.
  std::set<NodeId> failed;
  /// Only what touches it is drawn.
  std::optional<Rect> visible;
  /// No text is smaller than this, in the drawing's units. A drawing that is printed small asks for more.
  double smallestText = 0;

  /// Each load's own Kg, as it is to be read: "0.999 98".
  std::map<NodeId, std::string> loadKg;
  bool isLoadKgStale = false;
  /// For the screen: seen from afar, names, findings and each load's Kg keep their size in pixels.
  bool staysLegible = false;
  /// The load that the views are turned to.
  std::optional<NodeId> chosenLoad;
  /// "N", "N+1", "2N".
  std::map<NodeId, std::string> redundancy;
  /// The hours from its failure to the outage.
  std::map<NodeId, double> singlePoints;
  std::set<NodeId> notMaintainable;
  /// The blocks of one cause of outages.
  std::set<NodeId> cause;
  /// What-if: of a block that is only partly failed, and so not in `failed`, how many units.
  std::map<NodeId, int> failedUnits;
  /// What-if: power on the wires, and the state of switches, batteries and loads.
  std::optional<Moment> moment;
};

/// The one routine for screen, printer and export. Draws in paper units and leaves the background alone.
void paintScene(cairo_t* cairo, const Scene& scene, const Theme& theme, const Marks& marks = {});

}  // namespace rbd
