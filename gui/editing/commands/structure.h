#pragma once

#include <string>
#include <string_view>

#include "graph/edits/arranging.h"
#include "graph/edits/fragment.h"
#include "gui/editing/session.h"

// What menus and keys do to the structure, each as one undo step. One that can't apply throws a Refusal that says why.
namespace rbd {

/// In the place as it suits the part: see suitedTo(). It is then selected.
void putIn(Draft& draft, const Placement& where, const Fragment& fragment);
void insertFragment(Session& session, const Placement& where, const Fragment& fragment);

enum class Relation { After, Before, Parallel, Standby, Loose };

/// That place relative to the selection. With none, "after" is just before the first load. The standby of two buses
/// is a tie.
Placement placementFor(const Session& session, Relation relation);

Fragment junctionFragment(int need);
Fragment stateModelFragment();
Fragment subDiagramFragment(const Diagram& diagram);

void deleteSelection(Session& session);
/// A vote of one block gives it spare units.
void arrangeSelection(Session& session, Arrangement arrangement);
void mirrorSelection(Session& session);
void giveSelectionCommonCause(Session& session);

}  // namespace rbd
