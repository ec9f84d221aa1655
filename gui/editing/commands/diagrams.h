#pragma once

#include "gui/editing/session.h"

// Commands that add a diagram to the project, or take one away.
namespace rbd {

void makeSelectionSubDiagram(Session& session);
void addDiagram(Session& session);
void duplicateDiagram(Session& session);
void deleteDiagram(Session& session);
/// Adds it as a new tab, or in the place of the only one if that is empty.
void importDiagram(Session& session, Diagram diagram, const std::string& stepName);

}  // namespace rbd
