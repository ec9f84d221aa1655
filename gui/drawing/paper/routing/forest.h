#pragma once

#include <memory_resource>

#include "gui/drawing/paper/routing/paths.h"
#include "gui/drawing/paper/routing/ports.h"

namespace rbd::paper {

/// The wires so far. Each port has a tree, which only that port's links run along, and each connection has one
/// straight tie between its two trees. So wires meet only where links share a source or a target.
class Forest {
 public:
  Forest(const std::vector<Port>& ports, Obstacles& obstacles);

  /// A straight wire between two ports that have no other.
  void addDirect(Owners ends, const std::vector<std::size_t>& links);
  void addStub(int port);
  bool hasStub(int port) const { return !trees_[port].empty(); }
  /// The places on a port's tree that are worth trying for a wire to `goal`, each with `spread` more on either side.
  std::vector<Anchor> anchors(int port, Point goal, int spread) const;
  /// Where a path turns at a corner of one of its own trees, it starts or ends there instead.
  void trim(Owners ends, Path& path) const;
  /// What is left of a line from one port's stub to the other's, once all is cut off that their trees already cover.
  std::optional<Path> pathAlong(Owners ends, std::vector<Point> points) const;
  /// Gives the ends of its tie.
  std::array<Point, 2> addPath(Owners ends, const Path& path, const std::vector<std::size_t>& links);
  /// Links that are drawn no further than the port's stub.
  void endAtStub(int port, const std::vector<std::size_t>& links);

  /// Adds the wire pieces and their dots.
  void moveInto(Scene& scene);

 private:
  /// A point of a tree, with the straight wire from its parent.
  struct Knot {
    Point at;
    int parent = nobody;
    int port = 0;
    int children = 0;
    /// Its wire is drawn as part of a longer one.
    bool merged = false;
    std::vector<std::size_t> links;
  };
  struct Tie {
    /// The second is nobody for links that end at a stub.
    std::array<int, 2> knots;
    const std::vector<std::size_t>* links = nullptr;
  };

  int addKnot(Point at, int parent, int port);
  int grow(int parent, Point to);
  std::array<int, 2> nearestTwo(int port, Point aim) const;
  Anchor leaveTree(int port, std::vector<Point>& points) const;
  int knotAt(const Anchor& anchor);
  int mergeUpwards(int knot, Point from, std::size_t carried);

  const std::vector<Port>& ports_;
  Obstacles& obstacles_;
  std::pmr::monotonic_buffer_resource memory_;
  std::vector<Knot> knots_;
  /// For each port, the end of its stub and then the knots beyond.
  std::pmr::vector<std::pmr::vector<int>> trees_;
  std::vector<Tie> ties_;
};

}  // namespace rbd::paper
