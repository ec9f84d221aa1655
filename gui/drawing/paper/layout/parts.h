#pragma once

#include <limits>
#include <vector>

#include "gui/drawing/paper/scene.h"

namespace rbd::paper {

/// Room beside a fork or a join for its bus, and between lines that are stacked.
inline constexpr double busRoom = 20;
inline constexpr double lineGap = 40;

/// A piece of a layout. Its origin is where its line enters, at its left edge.
struct Part {
  static constexpr int lastInOrder = std::numeric_limits<int>::max();

  enum class Kind { Wire, Node, Series, Parallel, Arranged };
  struct Child {
    int part = 0;
    /// Laid right to left.
    bool flipped = false;
    Point offset;
  };

  Kind kind = Kind::Wire;
  int node = -1;
  std::vector<Child> children;
  /// With the wire that leads in and out.
  double width = 0;
  double above = 0;
  double below = 0;
  /// How much lower the line leaves than it enters.
  double drop = 0;
  /// The place in the diagram of its first block.
  int order = lastInOrder;
  /// Blocks along its longest way.
  int length = 0;
  /// A larger part of the same kind takes its children, so it is never measured.
  bool absorbed = false;
};

/// Parts by number. Each comes after those that it is made of, so that nothing here recurses.
class Parts {
 public:
  static constexpr int wire = 0;

  Parts() : parts_(1) {}
  const Part& operator[](int part) const { return parts_[part]; }

  int addNode(int node, const Shape& shape, double extraWidth);
  /// A series or parallel part. It has no size until measure().
  int combine(Part::Kind kind, std::vector<Part::Child> children);
  /// Of measured parts at offsets of the caller's choosing.
  int arrange(std::vector<Part::Child> children, double width, double drop = 0);
  void measure();

  /// Writes the centre of each node in the part.
  void place(int part, Point origin, std::vector<Point>& centres) const;

 private:
  int add(Part part);
  void flatten(Part& part) const;
  void lineUp(Part& series) const;
  void stack(Part& parallel) const;
  void enclose(Part& part) const;

  std::vector<Part> parts_;
  std::size_t measured_ = 0;
};

/// A part that lies between two others, named by their place in a list of vertices.
struct Stretch {
  int from = 0;
  int to = 0;
  Part::Child content;
  bool directed = true;
  /// Its links run from `to` to `from`.
  bool feedsBack = false;

  void turnRound() {
    std::swap(from, to);
    content.flipped = !content.flipped;
  }
};

}  // namespace rbd::paper
