#include "gui/editing/fields/diagram_form.h"

#include <optional>

#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/commands/questions.h"
#include "gui/editing/fields/node_names.h"
#include "gui/editing/fields/typed_values.h"

namespace rbd {
namespace {

void setCrews(Draft& draft, const std::string& text) {
  draft.diagram().crews = text.empty() ? std::nullopt : std::optional(parseAtLeastOne(text));
}

DataForm usualForm(const Project& project, const Diagram& diagram) {
  return {
      .title = tr("Diagram"),
      .rows = {{.key = "name",
                .label = tr("Name"),
                .text = diagram.name,
                .placeholder = diagram.id.text(),
                .apply = [](Draft& draft, const std::string& text) { draft.diagram().name = text; }},
               {.key = "while-down",
                .label = tr("While down"),
                .text = diagram.stopsWhileDown ? "stop" : "age",
                .help =
                    tr("Whether parts go on ageing during an outage. If they stop, a series is the semi-Markov model."),
                .choices = {{"age", tr("Ageing goes on")}, {"stop", tr("Ageing stops")}},
                .apply = [](Draft& draft, const std::string& key) { draft.diagram().stopsWhileDown = key == "stop"; }},
               {.key = "crews",
                .label = tr("Repair crews"),
                .text = diagram.crews ? std::to_string(*diagram.crews) : "",
                .help = tr("How many repairs can go on at once."),
                .placeholder = tr("unlimited"),
                .apply = setCrews},
               {.key = "title",
                .label = tr("Project title"),
                .text = project.title,
                .help = tr("Printed in the title block."),
                .apply = [](Draft& draft, const std::string& text) { draft.project.title = text; }},
               {.key = "author",
                .label = tr("Author"),
                .text = project.author,
                .help = tr("Printed in the title block."),
                .apply = [](Draft& draft, const std::string& text) { draft.project.author = text; }}},
      .footnote = tr("Select a block to see its data.")};
}

Blackout& blackoutOf(Draft& draft) {
  if (!draft.diagram().blackout) throw Refusal(tr("This diagram no longer asks about a blackout."));
  return *draft.diagram().blackout;
}

std::vector<FormRow> blackoutRows(const Diagram& diagram) {
  const std::string shown = shownText(diagram.blackout->duration);
  const auto setMembers = [](Draft& draft, const std::string& text) {
    NodeIds members = pickedAmong(nodeChoices(draft.diagram(), mayBlackOut), text);
    if (members.empty()) throw Refusal(tr("A blackout needs a block that fails. To drop it, empty its length."));
    blackoutOf(draft).members = std::move(members);
  };
  const auto setLength = [shown](Draft& draft, const std::string& text) {
    if (trimmed(text).empty()) return draft.diagram().blackout.reset();
    blackoutOf(draft).duration = parsePositiveDuration(withShownUnit(text, shown));
  };
  return {{.key = "blackout-members",
           .label = tr("Blackout of"),
           .text = pickedText(diagram.blackout->members),
           .help = tr("The blocks that fail and stay down. Nothing is repaired meanwhile."),
           .choices = nodeChoices(diagram, mayBlackOut),
           .picksSeveral = true,
           .apply = setMembers},
          {.key = "blackout-duration",
           .label = tr("Blackout lasts"),
           .text = shown,
           .help = tr("Such as 72 h or 2 weeks. Empty it to drop the question."),
           .apply = setLength}};
}

FormRow errorFactorRow(const Project& project) {
  return {.key = "error-factor",
          .label = tr("Error factor"),
          .text = project.errorFactor ? shownText(*project.errorFactor) : "",
          .help = tr("For each life and repair time of the project that has none of its own. With 3, the truth is "
                     "between a third and threefold in nine cases of ten."),
          .placeholder = tr("none"),
          .apply = [](Draft& draft, const std::string& text) {
            draft.project.errorFactor = trimmed(text).empty() ? std::nullopt : std::optional(parseErrorFactor(text));
          }};
}

bool anyNodeOf(const Project& project, bool (*fits)(const Node&)) {
  bool found = false;
  for (const Diagram& diagram : project.diagrams) {
    found = found || fits(diagram.out);
    forEachNode(diagram, [&](const Node& node) { found = found || fits(node); });
  }
  return found;
}

bool hasErrorFactor(const Node& node) {
  const auto* ageing = node.behaves<Ageing>();
  return ageing && (ageing->lifeErrorFactor || ageing->repairErrorFactor);
}

bool hasOutageCost(const Node& node) {
  const auto* load = node.as<Load>();
  return load && (load->costPerOutage || load->costPerHour);
}

}  // namespace

DataForm diagramForm(const Project& project, const Diagram& diagram) {
  DataForm form = usualForm(project, diagram);
  std::vector<FormRow> asked = diagram.blackout ? blackoutRows(diagram) : std::vector<FormRow>();
  if (project.errorFactor || anyNodeOf(project, hasErrorFactor)) asked.push_back(errorFactorRow(project));
  form.rows.insert(form.rows.begin() + 1, asked.begin(), asked.end());
  if (!project.currency.empty() || anyNodeOf(project, hasOutageCost)) form.rows.push_back(currencyRow(project));
  if (diagram.blackout) form.footnote = tr("To drop the blackout, empty its length.") + ' ' + form.footnote;
  return form;
}

FormRow currencyRow(const Project& project) {
  return {.key = "currency",
          .label = tr("Currency"),
          .text = project.currency,
          .help = tr("Shown beside all the project's costs. Nothing is converted."),
          .placeholder = tr("such as EUR"),
          .apply = [](Draft& draft, const std::string& text) { draft.project.currency = printable(trimmed(text)); }};
}

}  // namespace rbd
