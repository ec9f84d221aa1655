#pragma once

#include "gui/drawing/paper/scene.h"

namespace rbd::paper {

/// A diagram's nodes and links by number, as layout and routing need them.
struct Netlist {
  static constexpr int in = 0;
  static constexpr int out = 1;

  struct Connection {
    int from = 0;
    int to = 0;
    bool bothWays = false;
    std::vector<std::size_t> links;
    /// The corners that the user has given it, if any.
    std::vector<Point> route;
    /// It is part of one of two ties that lead opposite ways between the same two buses.
    bool isOneWayTie = false;

    /// It may meet its nodes on any side.
    bool isTie() const { return bothWays || isOneWayTie; }
  };

  /// The index in Scene::shapes of `in`, `out` and each of Diagram::nodes. An `out` that isn't drawn has that of `in`.
  std::vector<std::size_t> shapes;
  /// Where several nodes each feed the same several others, they do so through a hub, numbered after the nodes.
  int hubs = 0;
  std::vector<Connection> connections;
  /// One for each of Diagram::links.
  std::vector<ShapePair> links;

  int nodes() const { return static_cast<int>(shapes.size()); }
  int size() const { return nodes() + hubs; }
  bool isDrawn(int node) const { return node != out || shapes[out] != shapes[in]; }
  bool isHub(int node) const { return node >= nodes(); }
};

Netlist netlistOf(const Diagram& diagram, const std::vector<Shape>& shapes);

}  // namespace rbd::paper
