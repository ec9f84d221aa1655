#pragma once

#include <array>
#include <map>
#include <unordered_map>
#include <vector>

#include "gui/drawing/geometry.h"

namespace rbd::paper {

/// The ports that a wire is being led between: it may touch the ends of their wires.
using Owners = std::array<int, 2>;
inline constexpr int nobody = -1;

enum class Passage { Free, Tight, Blocked };

/// The boxes and wires on the paper so far. Every line given to it is level or upright.
class Obstacles {
 public:
  /// No wire comes nearer than this to a box that it doesn't serve.
  static constexpr double boxMargin = 5;

  void addBox(const Rect& box);
  void addWire(Point from, Point to, int owner = nobody);

  /// Keeps other wires from crossing the open end of this one, where they would seem to join it.
  void guardEnd(Point from, Point end, int owner);
  bool isCrossedAtEnd(Point from, Point end) const;

  /// Blocked through a box or along a wire, and tight close beside a box. Wires may cross.
  Passage passage(Point from, Point to, Owners owners = {nobody, nobody}) const;
  int crossings(Point from, Point to) const;
  /// Of a line with corners.
  int crossings(const std::vector<Point>& points) const;
  bool touchesBox(const Rect& area) const;

  const std::vector<Rect>& boxes() const { return boxes_; }
  const std::vector<Rect>& wires() const { return wires_; }
  /// Grows with the time spent here, but is the same on every machine.
  std::size_t work() const { return work_; }

 private:
  /// In a lane's own axes: x runs along it.
  struct Item {
    Rect extent;
    int owner = nobody;
    bool isBox = false;
  };
  /// A strip of the paper, cut into cells. What would fill many cells is listed once instead.
  struct Lane {
    std::map<int, std::vector<Item>> cells;
    std::vector<Item> lengthy;
  };
  using Lanes = std::unordered_map<int, Lane>;

  static void insert(Lanes& lanes, const Item& item);

  template <class Stop>
  bool anyNear(const Lanes& lanes, const Rect& area, const Stop& stop) const;

  Lanes level_;
  Lanes upright_;
  std::vector<Rect> boxes_;
  std::vector<Rect> wires_;
  mutable std::size_t work_ = 0;
};

}  // namespace rbd::paper
