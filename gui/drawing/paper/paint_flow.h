#pragma once

#include <vector>

#include "gui/drawing/paper/paint_shapes.h"

// What the wires show of transfers and of power.
namespace rbd::paper {

/// The switch of a block that stands by for other nodes, on the wire that leaves it.
struct Contact {
  const Shape* block = nullptr;
  /// On the block's edge, and away from it.
  Point at;
  Point direction;
};

std::vector<Contact> contactsIn(const Scene& scene, const Rect& view);
/// Open, unless the marks' moment has it closed.
void paintContact(const Contact& contact, const Brush& brush);

/// A line from each selected block to the nodes that it stands by for.
void paintWatches(const Scene& scene, const Brush& brush);

/// The power of the marks' moment, beside each wire that has a clear place for it.
void paintKilowatts(const Scene& scene, const Rect& view, const Brush& brush, const std::vector<Rect>& words,
                    double size);

}  // namespace rbd::paper
