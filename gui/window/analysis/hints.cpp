#include "gui/window/analysis/hints.h"

#include <string>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/figure_choice.h"

namespace rbd {

Exhibit hintFor(Workspace& workspace, Figure figure) {
  const std::string hint = whatToAdd(workspace.project(), workspace.diagram().id, figure);
  const auto running = [&](const std::string& label, const char* action) {
    return hintExhibit(hint, label, [&workspace, action] { workspace.run(action); });
  };
  switch (figure) {
    case Figure::BlackoutRisk:
      return running(tr("Add a blackout"), "blackout");
    case Figure::UnavailabilityPercentiles:
      return running(tr("Use a factor of 3"), "error-factor");
    case Figure::Loads:
      return running(tr("Insert a load…"), "insert");
    case Figure::OutageCauses:
      return running(tr("Show the blocks"), "table");
    default:
      return hintExhibit(hint, tr("Edit the load"), [&workspace] { editLoad(workspace); });
  }
}

void editLoad(Workspace& workspace) {
  workspace.show(workspace.diagram().id, {workspace.load().value_or(loadsOf(workspace.diagram()).front()->id)});
  workspace.run("rename");
}

}  // namespace rbd
