#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gui/drawing/geometry.h"

namespace rbd {

inline constexpr double gridStep = 10;
inline constexpr double blockWidth = 100;
inline constexpr double blockHeight = 80;

enum class ShapeKind { Terminal, Junction, Block, Group };

struct Shape {
  NodeId id;
  ShapeKind kind = ShapeKind::Block;
  Rect box;
  /// Where wires arrive and leave.
  Point inPort;
  Point outPort;
  /// The standby group that holds this block.
  std::optional<NodeId> group;
};

/// A straight piece of wire, with the links that run along the whole of it, as indices into Diagram::links. Links
/// share a piece only where each of their sources does feed each of their targets.
struct WirePiece {
  Point from;
  Point to;
  std::vector<std::size_t> links;
};

/// A diagram with everything placed and routed: all that painting and pointing need.
struct Scene {
  /// `in`, `out` and each node; a group comes before its blocks.
  std::vector<Shape> shapes;
  std::vector<WirePiece> wires;
  /// One for each of Diagram::notes.
  std::vector<Rect> notes;
  Rect bounds;

  const Shape* find(const NodeId& id) const;
};

/// While no wired node has a position, the structure is laid out as a draughtsman would, around any loose nodes that
/// have one. Otherwise the diagram is arranged by hand: positions hold, except that a wired node without one is placed
/// by its neighbours, which make room for it.
Scene buildScene(const Project& project, const Diagram& diagram);

/// The scene with these nodes shifted and only their wires routed anew: quick enough for each frame of a drag.
Scene withNodesMoved(const Scene& scene, const Diagram& diagram, const std::vector<NodeId>& nodes, Point shift);

bool isArrangedByHand(const Diagram& diagram);
/// Stores the scene's places in the diagram, so that it draws the same and is arranged by hand from now on.
void pinPositions(Diagram& diagram, const Scene& scene);

}  // namespace rbd
