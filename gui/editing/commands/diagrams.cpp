#include "gui/editing/commands/diagrams.h"

#include <algorithm>

#include "graph/edits/arranging.h"
#include "graph/edits/fragment.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {

void makeSelectionSubDiagram(Session& session) {
  session.edit(tr("Make sub-diagram"), [](Draft& draft) {
    const std::string name = freshDiagramName(draft.project, tr("Sub-diagram"));
    draft.selection = {{makeSubDiagram(draft.project, draft.shown, draft.selection.nodes, name)}};
  });
}

void addDiagram(Session& session) {
  session.edit(tr("New diagram"), [](Draft& draft) {
    draft.project.diagrams.push_back(emptyDiagram(draft.project));
    draft.shown = draft.project.diagrams.back().id;
  });
}

void duplicateDiagram(Session& session) {
  session.edit(tr("Duplicate as variant"), [](Draft& draft) {
    Diagram variant = draft.diagram();
    variant.name = freshDiagramName(draft.project, tr("{}, variant", labelOf(variant)));
    variant.id = freshDiagramId(draft.project, variant.name);
    const auto original = std::ranges::find(draft.project.diagrams, draft.shown, &Diagram::id);
    draft.shown = draft.project.diagrams.insert(original + 1, std::move(variant))->id;
  });
}

void deleteDiagram(Session& session) {
  const Diagram& doomed = session.diagram();
  if (session.project().diagrams.size() == 1) throw Refusal(tr("A project needs at least one diagram."));
  for (const Diagram& other : session.project().diagrams) {
    if (other.id != doomed.id && holdsDiagram(session.project(), other.id, doomed.id)) {
      throw Refusal(tr("“{}” is used in “{}”. Delete its block there first.", labelOf(doomed), labelOf(other)));
    }
  }
  session.edit(tr("Delete diagram"), [](Draft& draft) {
    std::erase_if(draft.project.diagrams, [&](const Diagram& diagram) { return diagram.id == draft.shown; });
  });
}

void importDiagram(Session& session, Diagram diagram, const std::string& stepName) {
  session.edit(stepName, [&](Draft& draft) {
    const bool isBlank =
        draft.project.diagrams.size() == 1 && draft.diagram().nodes.empty() && draft.diagram().notes.empty();
    diagram.id = freshDiagramId(draft.project, labelOf(diagram));
    if (isBlank) draft.project.diagrams.clear();
    draft.shown = diagram.id;
    draft.project.diagrams.push_back(std::move(diagram));
  });
}

}  // namespace rbd
