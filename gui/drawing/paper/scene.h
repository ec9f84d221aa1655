#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "gui/drawing/geometry.h"

namespace rbd {

inline constexpr double gridStep = 10;
inline constexpr double blockWidth = 100;
inline constexpr double blockHeight = 80;

inline double snapped(double coordinate) { return std::round(coordinate / gridStep) * gridStep; }

enum class ShapeKind { Terminal, Junction, Block, Group, Load };

/// A word or two on a block's edge, or below it.
struct Tag {
  /// The findings come last, the gravest at the end.
  enum class Kind { Count, Mirror, Autonomy, Test, Cause, Rating, Transfer, Watch, Work, Redundancy, Caution, Alarm };
  Kind kind = Kind::Count;
  std::string text;
};

/// A block that has wires only above and below, as a tie does, has its tags beside it.
enum class TagSide { Edges, Right, Left };

struct Shape {
  NodeId id;
  ShapeKind kind = ShapeKind::Block;
  Rect box;
  /// Where wires arrive and leave.
  Point inPort;
  Point outPort;
  /// The standby group that holds this block.
  std::optional<NodeId> group;

  std::string name;
  std::string symbol;
  /// A block's rates, a group's kind of standby, a load's demand and priority, or a voting junction's k/n.
  std::string data;
  std::vector<Tag> tags;
  bool isSubDiagram = false;
  /// Of a mirror.
  std::optional<NodeId> original;
  /// No link reaches it.
  bool loose = false;
  /// A plain junction with another dot close by. One more would only confuse.
  bool liesBesideDot = false;
  /// Heights from its centre: of a group's branches, or of the inputs that reach a vote apart.
  std::vector<double> branches;
  /// Of a group: how many branches run, and the first block of each.
  int running = 1;
  std::vector<NodeId> branchHeads;
  /// A block's units.
  int count = 1;
  /// It stands by for other nodes.
  bool isNormallyOpen = false;
  /// Its autonomy is fuel, and not charge.
  bool burnsFuel = false;
  TagSide tagSide = TagSide::Edges;
  /// Of the wires at its top and at its bottom, if it has any: how far from its middle they reach.
  std::optional<double> wiresAbove;
  std::optional<double> wiresBelow;

  /// A load feeds nothing, so no wire may be started from its `outPort`.
  bool isLoad() const { return kind == ShapeKind::Load || id == outId; }
  /// A junction that isn't a vote.
  bool isDot() const { return kind == ShapeKind::Junction && data.empty(); }
  /// The wires that meet at it are joined.
  bool isPoint() const { return kind == ShapeKind::Terminal || isDot(); }
  void moveBy(Point shift);
};

/// A straight piece of wire, with the links that run along the whole of it, as indices into Diagram::links. Links
/// share a piece only where each of their sources does feed each of their targets.
struct WirePiece {
  Point from;
  Point to;
  std::vector<std::size_t> links;
};

/// A dot where wires join. Here and below, `link` is one of the links that pass.
struct Joint {
  Point at;
  std::size_t link = 0;
};

struct Arrow {
  Point at;
  /// Of length 1.
  Point direction;
  bool bothWays = false;
  std::size_t link = 0;
};

/// Where no wire can be led, as between overlapping blocks, both ends name each other instead.
struct Reference {
  Point at;
  Point direction;
  std::string text;
  std::vector<std::size_t> links;
};

/// Stands for `in` beside a block whose wire from there would cross the drawing.
struct Feed {
  Point at;
  std::size_t link = 0;
};

/// Two indices into Scene::shapes.
struct ShapePair {
  std::size_t from = 0;
  std::size_t to = 0;
  bool bothWays = false;
  /// It is drawn as a two-way link is, and an arrow says which way it leads.
  bool isOneWayTie = false;
};

struct Caption {
  Rect box;
  std::string text;
};

/// A diagram with everything placed and routed: all that painting and pointing need.
struct Scene {
  /// `in`, `out` if it is a load, and each node; a group comes before its blocks. `out` is a Terminal while it is the
  /// only load and states nothing.
  std::vector<Shape> shapes;
  std::vector<WirePiece> wires;
  /// One for each of Diagram::notes.
  std::vector<Rect> notes;
  Rect bounds;

  std::vector<Joint> joints;
  std::vector<Arrow> arrows;
  std::vector<Reference> references;
  std::vector<Feed> feeds;
  /// One for each of Diagram::links.
  std::vector<ShapePair> links;
  /// From each battery's charger to the battery.
  std::vector<ShapePair> charging;
  /// From each normally open block to each node that it stands by for.
  std::vector<ShapePair> watching;
  /// One for each of `notes`.
  std::vector<std::string> noteTexts;
  /// What the tags of the common causes stand for.
  std::vector<Caption> legend;
  std::vector<Caption> junctionNames;

  const Shape* find(const NodeId& id) const;
};

/// While no wired node has a position, the structure is laid out as a draughtsman would, around any loose nodes that
/// have one. Otherwise the diagram is arranged by hand: positions hold, except that a wired node without one is placed
/// by its neighbours, which make room for it.
Scene buildScene(const Project& project, const Diagram& diagram);

/// The part of a page that a drawing may take, in the drawing's units at a scale of 1.
struct Room {
  double width = 0;
  double height = 0;
};

/// The same, with a long series wrapped so that it fits the room as large as it can. Places that the user chose hold.
Scene buildScene(const Project& project, const Diagram& diagram, Room room);

/// What the edge of a tile must not cut: blocks with their tags, loads, whole groups, names and notes.
std::vector<Rect> wholeBoxesOf(const Scene& scene);

/// The scene with these nodes shifted and only their wires routed anew: quick enough for each frame of a drag.
Scene withNodesMoved(const Scene& scene, const Diagram& diagram, const std::vector<NodeId>& nodes, Point shift);

bool isArrangedByHand(const Diagram& diagram);
/// Stores the scene's places in the diagram, so that it draws the same and is arranged by hand from now on.
void pinPositions(Diagram& diagram, const Scene& scene);

}  // namespace rbd
