#pragma once

#include "gui/editing/session.h"

// Blocks that share their data. Each throws a Refusal that says what to select.
namespace rbd {

/// The blocks among these that could have a part. There must be one at least, and all must be alike.
NodeIds likeBlocksAmong(const Diagram& diagram, const NodeIds& selected);

/// One new part for these blocks, with the data of the first.
void makePartOf(Draft& draft, const NodeIds& blocks);
void makeSelectionPart(Session& session);

/// Adds the diagram's other blocks of the same parts, or with the same data.
void selectAllLike(Session& session);

}  // namespace rbd
