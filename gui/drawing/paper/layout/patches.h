#pragma once

#include <limits>
#include <vector>

#include "gui/drawing/paper/scene.h"

namespace rbd::paper {

/// Room beside a fork or a join for its bus, and between lines that are stacked.
inline constexpr double busRoom = 20;
inline constexpr double lineGap = 40;

/// A piece of a layout. Its origin is where its line enters, at its left edge.
struct Patch {
  static constexpr int lastInOrder = std::numeric_limits<int>::max();

  enum class Kind { Wire, Node, Series, Parallel, Arranged };
  struct Child {
    int patch = 0;
    /// Laid right to left.
    bool flipped = false;
    Point offset;
    /// A series is this much longer after its first part, so that the rest line up with the blocks of another.
    double spread = 0;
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
  /// The room at its left for a bus, which it doesn't need just after another fork.
  double lead = 0;
  /// It starts with a battery, or each of its branches does.
  bool isReserve = false;
  /// It is one battery that is fed from `in` alone, and so can do without a wire from there.
  bool standsAlone = false;
  /// A source hangs below its line.
  bool hasSideSource = false;
  bool endsInLoad = false;
  /// A larger patch of the same kind takes its children, so it is never measured.
  bool absorbed = false;

  bool isRun() const { return length > (endsInLoad ? 2 : 1); }
  /// How much of the room that it leaves unused is better had after its first part. More would skip a column.
  double spreadIn(double slack) const {
    return kind == Kind::Series && length > 1 && !endsInLoad && slack > 0 && slack < blockWidth ? slack : 0;
  }
};

/// Patches by number. Each comes after those that it is made of, so that nothing here recurses.
class Patches {
 public:
  static constexpr int wire = 0;

  /// A branch that is longer than this wraps.
  explicit Patches(double longestBranch) : patches_(1), longestBranch_(longestBranch) {}
  const Patch& operator[](int patch) const { return patches_[patch]; }

  /// Of the longest series that is a branch.
  double longestBranch() const { return longestFound_; }

  int addNode(int node, const Shape& shape, double extraWidth, bool isSource);
  /// A series or parallel patch. It has no size until measure().
  int combine(Patch::Kind kind, std::vector<Patch::Child> children);
  /// Of measured patches at offsets of the caller's choosing.
  int arrange(std::vector<Patch::Child> children, double width, double drop = 0);
  /// Of measured patches: `source` goes below the end of `host`.
  int hang(Patch::Child host, Patch::Child source);
  void measure();

  /// Writes the centre of each node in the patch.
  void place(int patch, Point origin, std::vector<Point>& centres) const;

 private:
  int add(Patch patch);
  void flatten(Patch& patch) const;
  void wrapBranches(int parallel);
  double depthNearEnd(const Patch& line, double width) const;
  void lineUp(Patch& series) const;
  void stack(Patch& parallel) const;
  void align(Patch& parallel) const;
  void enclose(Patch& patch) const;

  std::vector<Patch> patches_;
  double longestBranch_;
  double longestFound_ = 0;
  std::size_t measured_ = 0;
};

/// A patch that lies between two others, named by their place in a list of vertices.
struct Stretch {
  int from = 0;
  int to = 0;
  Patch::Child content;
  bool directed = true;
  /// Its links run from `to` to `from`.
  bool feedsBack = false;

  void turnRound() {
    std::swap(from, to);
    content.flipped = !content.flipped;
  }
};

}  // namespace rbd::paper
