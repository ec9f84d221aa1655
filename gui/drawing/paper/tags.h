#pragma once

#include <vector>

#include "gui/drawing/paper/paint_scene.h"

namespace rbd::paper {

inline constexpr double tagTextSize = 9;

/// The shape's own tags, and then those that the marks give it.
std::vector<Tag> tagsOf(const Shape& shape, const Marks& marks);

/// A box for each, clear of the shape's wires: two on its top edge, and the rest in rows below, where what a block does
/// in time is plain text.
std::vector<Rect> tagPlaces(const Shape& shape, const std::vector<Tag>& tags, double textSize = tagTextSize);

/// The shape's box with its own tags.
Rect boxWithTags(const Shape& shape);

/// How much more room than usual its own tags take below it, in whole grid steps.
double extraRoomForTags(const Shape& shape);

double tagWidth(const Tag& tag, double textSize);
void paintTag(cairo_t* cairo, const Tag& tag, const Rect& pill, double textSize, const Theme& theme);
void paintTags(cairo_t* cairo, const Shape& shape, const Theme& theme, const Marks& marks);

}  // namespace rbd::paper
