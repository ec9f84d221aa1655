#pragma once

#include <string>
#include <string_view>

#include "graph/edits/arranging.h"
#include "graph/edits/fragment.h"
#include "gui/editing/session.h"

// What menus and keys do to the structure, each as one undo step. One that can't apply throws a Refusal that says why.
namespace rbd {

void insertFragment(Session& session, const Placement& where, const Fragment& fragment);

enum class Relation { After, Before, Parallel, Standby, Loose };

/// That place relative to the selection. With none, "after" is just before the load.
Placement placementFor(const Session& session, Relation relation);

Fragment junctionFragment(int need);
Fragment stateModelFragment();
Fragment subDiagramFragment(const Diagram& diagram);

void deleteSelection(Session& session);
/// A vote of one block gives it spare units.
void arrangeSelection(Session& session, Arrangement arrangement);
void makeSelectionSubDiagram(Session& session);
void mirrorSelection(Session& session);
void giveSelectionCommonCause(Session& session);

/// From the node that was selected first to the second.
void wireSelection(Session& session);
void reverseWires(Session& session);
void toggleTwoWay(Session& session);

/// For a battery with no charger yet: a rectifier or charger next to it, or else the one node that it backs up.
std::optional<NodeId> chargerBeside(const Diagram& diagram, const NodeId& battery);
void takeAsCharger(Session& session, const NodeId& battery, const NodeId& charger);

void addDiagram(Session& session);
void duplicateDiagram(Session& session);
void deleteDiagram(Session& session);
/// Adds it as a new tab, or in the place of the only one if that is empty.
void importDiagram(Session& session, Diagram diagram, const std::string& stepName);

}  // namespace rbd
