#include "gui/editing/fields/form.h"

#include <algorithm>
#include <set>
#include <sstream>

#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/edits/links.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/fields/diagram_form.h"
#include "gui/editing/fields/node_form.h"
#include "gui/editing/fields/typed_values.h"

namespace rbd {
namespace {

DataForm wireForm(const Diagram& diagram, std::size_t index) {
  const Link& link = diagram.links[index];
  DataForm form{.title = tr("Wire"),
                .footnote = tr("From {} to {}. Drag an end to attach it elsewhere.", nameAt(diagram, link.from),
                               nameAt(diagram, link.to))};
  if (isTerminal(link.from) || isTerminal(link.to)) return form;
  form.rows.push_back({.key = "direction",
                       .label = tr("Conducts"),
                       .text = link.bothWays ? "both" : "one",
                       .help = tr("Both ways for a bus tie, a ring or the middle of a bridge."),
                       .choices = {{"one", tr("One way")}, {"both", tr("Both ways")}},
                       .apply = [index](Draft& draft, const std::string& key) {
                         draft.diagram().links.at(index).bothWays = key == "both";
                       }});
  return form;
}

DataForm noteForm(const Diagram& diagram, std::size_t index) {
  return {.title = tr("Note"),
          .rows = {{.key = "note",
                    .label = tr("Text"),
                    .text = diagram.notes[index].text,
                    .isLong = true,
                    .apply = [index](Draft& draft, const std::string& text) {
                      if (text.empty())
                        throw Refusal(tr("A note needs some text. Press Delete on the paper to remove it."));
                      draft.diagram().notes.at(index).text = text;
                    }}}};
}

/// Of several, the blocks, or else the loads.
std::vector<const Node*> selectedSubjects(const Session& session) {
  const Diagram& diagram = session.diagram();
  const std::set<NodeId> chosen(session.selection().nodes.begin(), session.selection().nodes.end());
  std::vector<const Node*> nodes;
  if (chosen.contains(outId)) nodes.push_back(&diagram.out);
  forEachNode(diagram, [&](const Node& node) {
    if (chosen.contains(node.id)) nodes.push_back(&node);
  });
  if (chosen.size() == 1) return nodes;
  const bool hasBlock = std::ranges::any_of(nodes, [](const Node* node) { return node->as<Block>() != nullptr; });
  std::erase_if(nodes, [&](const Node* node) { return hasBlock ? !node->as<Block>() : !node->as<Load>(); });
  return nodes;
}

}  // namespace

std::string pickedText(const NodeIds& ids) {
  std::string text;
  for (const NodeId& id : ids) text += (text.empty() ? "" : "\n") + id.text();
  return text;
}

NodeIds pickedIn(const std::string& text) {
  NodeIds ids;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) ids.emplace_back(line);
  return ids;
}

NodeIds pickedAmong(const std::vector<Choice>& choices, const std::string& text) {
  NodeIds ids = pickedIn(text);
  for (const NodeId& id : ids) {
    if (std::ranges::count(choices, id.text(), &Choice::key) == 0)
      throw Refusal(tr("{} is not among the choices.", inQuotes(id.text())));
  }
  return ids;
}

DataForm formOf(const Session& session) {
  const Selection& selection = session.selection();
  if (const auto nodes = selectedSubjects(session); !nodes.empty()) return nodeForm(session, nodes);
  if (selection.links.size() == 1) return wireForm(session.diagram(), *selection.links.begin());
  if (selection.notes.size() == 1) return noteForm(session.diagram(), *selection.notes.begin());
  return diagramForm(session.project(), session.diagram());
}

void submit(Session& session, const FormRow& row, const std::string& text, PartQuestion& question) {
  if (text == row.text || !row.apply) return;
  session.edit(tr("Change {}", row.label), [&](Draft& draft) {
    row.apply(draft, text);
    if (row.isBlockData) question.follow(session.project(), draft.project);
  });
}

void submit(Session& session, const FormRow& row, const std::string& text) {
  PartQuestion unasked;
  submit(session, row, text, unasked);
}

void setMissionTime(Session& session, const std::string& text) {
  session.edit(tr("Change mission time"), [&](Draft& draft) {
    draft.project.missionTime = parsePositiveDuration(withShownUnit(text, shownText(draft.project.missionTime)));
  });
}

}  // namespace rbd
