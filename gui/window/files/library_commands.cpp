#include "gui/window/files/library_commands.h"

#include <wx/textdlg.h>

#include "fileformat/text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/commands/clipboard.h"
#include "gui/platform/paths.h"
#include "gui/window/main_frame.h"
#include "gui/window/panels/palette.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/pick_dialog.h"
#include "gui/window/widgets/wx_bridge.h"
#include "library/personal_library.h"

namespace rbd {
namespace {

std::vector<FileKind> libraryKind() { return {{tr("PowerRBD libraries"), {"rbdlib"}}}; }

Part selectedPart(const Session& session) {
  if (const Node* node = session.selectedNode()) return partFrom(session.project(), *node);
  if (session.diagram().nodes.empty()) throw Refusal(tr("The diagram is empty."));
  if (session.selection().nodes.empty()) return partFrom(session.project(), session.diagram());
  Project holder = projectOf(selectedFragment(session));
  Diagram& piece = holder.diagrams.front();
  piece.name = tr("Sub-diagram");
  for (Node& node : piece.nodes) node.position.reset();
  for (Link& link : piece.links) link.route.clear();
  piece.blackout.reset();
  return partFrom(holder, piece);
}

void change(MainFrame& frame, const std::function<std::string(const PersonalLibrary&)>& deed) {
  reportingFailure(&frame, tr("Your library is left as it was."), [&] {
    const std::string done = deed(PersonalLibrary());
    frame.palette().loadParts();
    frame.say(done);
  });
}

}  // namespace

std::vector<Part> personalParts() {
  std::vector<Part> parts = PersonalLibrary().parts();
  for (Part& part : parts) part.category = tr("My library");
  return parts;
}

void keepInLibrary(MainFrame& frame) {
  Part part = selectedPart(frame.session());
  const wxString name = wxGetTextFromUser(toWx(tr("Name in the palette")), toWx(tr("Save to my library")),
                                          toWx(labelOf(part.node)), &frame)
                            .Trim()
                            .Trim(false);
  if (name.empty()) return;
  part.node.name = fromWx(name);
  change(frame, [&](const PersonalLibrary& library) {
    const bool isTaken =
        std::ranges::any_of(library.parts(), [&](const Part& other) { return labelOf(other.node) == part.node.name; });
    if (isTaken && ask(&frame, tr("Replace “{}”?", part.node.name), tr("Your library has a part of that name."),
                       tr("&Replace")) != Reply::Yes)
      throw Cancelled();
    library.add(part);
    return tr("“{}” is now at the top of the palette.", part.node.name);
  });
}

void removeFromLibrary(MainFrame& frame) {
  const std::vector<Part> parts = personalParts();
  if (parts.empty()) throw Refusal(tr("Your library is empty."));
  std::vector<std::string> shown;
  const auto chosen = pick(&frame, tr("Remove a part from my library"), [&](const std::string& query) {
    shown.clear();
    for (const Part& part : parts) {
      if (folded(labelOf(part.node)).find(folded(query)) != std::string::npos) shown.push_back(labelOf(part.node));
    }
    return shown;
  });
  if (!chosen) return;
  const std::string& name = shown[*chosen];
  change(frame, [&](const PersonalLibrary& library) {
    library.remove(name);
    return tr("“{}” was removed from your library. Projects that use it keep their copy.", name);
  });
}

void importLibrary(MainFrame& frame) {
  const auto file = askFileToOpen(&frame, tr("Add parts from a file"), libraryKind());
  if (!file) return;
  change(frame, [&](const PersonalLibrary& library) {
    return trCount("{} new part", "{} new parts", library.importFrom(*file));
  });
}

void exportLibrary(MainFrame& frame) {
  const auto file = askFileToWrite(&frame, tr("Share my library"), tr("My library"), libraryKind());
  if (!file) return;
  change(frame, [&](const PersonalLibrary& library) {
    library.exportTo(*file);
    return tr("Exported to {}", pathText(*file));
  });
}

}  // namespace rbd
