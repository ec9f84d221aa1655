#pragma once

#include "gui/drawing/paper/scene.h"
#include "gui/drawing/pen.h"

namespace rbd::paper {

TextStyle junctionNameStyle(const std::string& name);
/// The room that it takes. A junction without a name takes none.
Extent junctionNameExtent(const std::string& name);

/// Puts each name in the first place beside its junction that is clear of shapes, wires and other names.
void placeJunctionNames(Scene& scene);

}  // namespace rbd::paper
