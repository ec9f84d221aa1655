#pragma once

#include "gui/editing/session.h"

// What a diagram must state before a question about it has an answer. Each clears the selection, so that the inspector
// shows what was chosen.
namespace rbd {

bool mayBlackOut(const Node& node);
/// The blocks that are most likely the public supply: by their symbol, or else those that `in` feeds.
NodeIds utilitiesOf(const Diagram& diagram);

/// 72 h without the utilities, unless the diagram has a blackout already.
void askAboutBlackout(Session& session);
/// An error factor of 3 for all the data, unless the project has one already.
void askAboutUncertainty(Session& session);

}  // namespace rbd
