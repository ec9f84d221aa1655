#include "gui/editing/fields/node_form.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "graph/edits/equipment.h"
#include "graph/edits/fragment.h"
#include "graph/edits/reserves.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/commands/charging.h"
#include "gui/editing/fields/diagram_form.h"
#include "gui/editing/fields/node_names.h"
#include "gui/editing/fields/part_rows.h"
#include "gui/editing/fields/planned_work.h"
#include "gui/editing/fields/typed_values.h"

namespace rbd {
namespace {

/// Whether kW matter in it.
bool isSite(const Diagram& diagram) {
  return std::ranges::any_of(loadsOf(diagram), [](const Node* load) { return load->as<Load>()->demand.has_value(); });
}

/// Whether the field is likely to be wanted here, even while it is empty.
bool isAtHand(const Diagram& diagram, const Node& node, Attribute attribute) {
  const Equipment equipment = equipmentOf(node);
  const bool isBattery = equipment == Equipment::Battery;
  switch (attribute) {
    case Attribute::DormantRate:
    case Attribute::StartFailure:
      return isOnStandby(diagram, node);
    case Attribute::TransferTime:
      return standsByForNodes(node) || isSite(diagram) || equipment == Equipment::Generator;
    case Attribute::Autonomy:
      return equipment == Equipment::Generator
                 ? isOnStandby(diagram, node)
                 : isBattery && !standsByForNodes(node) && !node.as<Block>()->autonomyPerUnit;
    case Attribute::AutonomyPerUnit:
      return isBattery && isSite(diagram);
    case Attribute::ChargedFrom:
      return !standsByForNodes(node);
    case Attribute::StandbyFor:
      return (equipment == Equipment::Generator || equipment == Equipment::Tie) && isSite(diagram);
    case Attribute::Rating:
      return isSite(diagram);
    case Attribute::Priority:
      return loadsOf(diagram).size() > 1;
    default:
      return infoOf(attribute).section < AttributeInfo::Section::Further;
  }
}

bool isRare(const Diagram& diagram, const Node& node, Field field) {
  if (field == Attribute::Source || field == LawField::RepairLaw) return true;
  if (field == LawField::LifeErrorFactor || field == LawField::RepairErrorFactor) return textOf(node, field).empty();
  const AttributeInfo* info = field.info();
  return info && !info->storage.isStated(node) && !isAtHand(diagram, node, info->attribute);
}

// An autonomy with no charger makes a battery or a generator worthless in the long run, which is seldom what is meant.
void suggestCharger(Diagram& diagram, const NodeId& battery) {
  const Node& node = nodeAt(diagram, battery);
  const Block typed = *node.as<Block>();
  if (const Node* group = groupOf(diagram, battery); group && typed.hasAutonomy() && !typed.chargedFrom) {
    const std::vector<Node>& first = group->as<Standby>()->branches.front().blocks;
    if (burnsFuel(node) && !first.empty() && group->as<Standby>()->need == 1 &&
        std::ranges::count(first, battery, &Node::id) == 0) {
      nodeAt(diagram, battery).as<Block>()->chargedFrom = first.back().id;
      return;
    }
  }
  const auto charger = chargerBeside(diagram, battery);
  if (!typed.hasAutonomy() || standsByForNodes(node) || !charger) return;
  chargeFrom(diagram, battery, *charger, offeredAutonomy);
  nodeAt(diagram, battery).as<Block>()->autonomy = typed.autonomy;
}

std::string placeholderIn(const Session& session, const Node& node, Field field) {
  const Project& project = session.project();
  if (field == Attribute::Name) return node.id == outId ? tr("load") : node.id.text();
  if (field.info() && field.info()->holds<double>()) return project.currency;
  if (field == LawField::LifeErrorFactor || field == LawField::RepairErrorFactor)
    return project.errorFactor ? tr("{}, the project's", shownText(*project.errorFactor)) : tr("none");
  return placeholderOf(field, &node);
}

// With several nodes, a row shows what they have in common and sets them all.
FormRow fieldRow(const Session& session, const std::vector<const Node*>& nodes, Field field) {
  const Node& first = *nodes.front();
  const std::string help = helpOf(field, &first);
  const bool areAlike = std::ranges::all_of(nodes, [&](const Node* node) { return helpOf(field, node) == help; });
  const Node* spokenOf = areAlike ? &first : nullptr;
  FormRow row{.key = field.info() ? field.info()->key : std::to_string(static_cast<int>(field.lawField())),
              .label = labelOf(field, spokenOf),
              .text = textOf(first, field),
              .help = helpOf(field, spokenOf),
              .placeholder = areAlike ? placeholderIn(session, first, field) : "",
              .choices = choicesOf(field),
              .isRare = isRare(session.diagram(), first, field),
              .takesPower = field.info() && field.info()->holds<Power>(),
              .isBlockData = true};
  if (std::ranges::any_of(nodes, [&](const Node* node) { return textOf(*node, field) != row.text; })) {
    row.text.clear();
    row.placeholder = tr("several values");
  }
  std::set<NodeId> ids;
  for (const Node* node : nodes) ids.insert(node->id);
  const bool isFirstAutonomy = (field == Attribute::Autonomy || field == Attribute::AutonomyPerUnit) &&
                               ids.size() == 1 && !first.as<Block>()->hasAutonomy();
  row.apply = [ids, field, isFirstAutonomy, shown = row.text](Draft& draft, const std::string& typed) {
    const std::string text = asMeant(draft.project, field, typed, shown);
    if (ids.contains(outId)) setField(draft.diagram().out, field, text);
    forEachNode(draft.diagram(), [&](Node& node) {
      if (ids.contains(node.id)) setField(node, field, text);
    });
    if (isFirstAutonomy) suggestCharger(draft.diagram(), *ids.begin());
  };
  return row;
}

FormRow namingRow(const Session& session, const Node& node, Attribute attribute) {
  FormRow row = fieldRow(session, {&node}, attribute);
  row.choices = watchChoices(session.diagram(), node, attribute);
  if (infoOf(attribute).holds<NodeId>()) {
    row.choices.insert(row.choices.begin(), Choice{"", row.placeholder});
    return row;
  }
  row.picksSeveral = true;
  row.text = pickedText(nodesNamedBy(node, attribute));
  row.apply = [id = node.id, attribute](Draft& draft, const std::string& text) {
    Node& watcher = nodeAt(draft.diagram(), id);
    setNodesNamedBy(watcher, attribute, pickedAmong(watchChoices(draft.diagram(), watcher, attribute), text));
  };
  return row;
}

FormRow workRow(const PlannedWork& work) {
  return {.key = "work " + work.id.text(),
          .label = tr("Planned work"),
          .text = briefTextOf(work),
          .help = tr("{}: {}. Click to change or delete it.", labelOf(work), briefTextOf(work)),
          .work = work.id};
}

FormRow subDiagramRow(const Session& session, const Node& block) {
  FormRow row{.key = "diagram",
              .label = tr("Diagram"),
              .text = block.behaves<SubDiagram>()->diagram.text(),
              .help = tr("The block is an independent copy of this diagram. Double-click it to open that.")};
  for (const Diagram& diagram : session.project().diagrams) {
    if (!holdsDiagram(session.project(), diagram.id, session.diagram().id))
      row.choices.push_back({diagram.id.text(), labelOf(diagram)});
  }
  row.apply = [id = block.id](Draft& draft, const std::string& key) {
    nodeAt(draft.diagram(), id).as<Block>()->behaviour = SubDiagram{DiagramId(key)};
  };
  return row;
}

FormRow betaRow(const CommonCause& cause) {
  return {.key = "beta " + cause.id.text(),
          .label = tr("Common cause β"),
          .text = shownText(cause.beta.value),
          .help = tr("The share of failures that strike all members at once. Empty it to remove the common cause."),
          .apply = [id = cause.id](Draft& draft, const std::string& text) {
            std::vector<CommonCause>& causes = draft.diagram().commonCauses;
            const auto found = std::ranges::find(causes, id, &CommonCause::id);
            if (found == causes.end()) return;
            if (text.empty()) {
              causes.erase(found);
            } else {
              found->beta = parseTypedProbability(asTyped(text));
            }
          }};
}

bool hasFellowBattery(const Diagram& diagram, const Node& node) {
  const auto chargerOf = [](const Node& each) {
    return each.as<Block>() ? each.as<Block>()->chargedFrom : std::nullopt;
  };
  if (!chargerOf(node) || node.as<Block>()->autonomyPerUnit || standsByForNodes(node)) return false;
  int units = 0;
  forEachNode(diagram,
              [&](const Node& each) { units += chargerOf(each) == chargerOf(node) ? each.as<Block>()->count : 0; });
  return units > 1;
}

bool isHotByChance(const Node& node) {
  const auto* ageing = node.behaves<Ageing>();
  if (!ageing || node.as<Block>()->staysHot) return false;
  const double dormant = node.as<Block>()->dormantRate.value_or(Rate{}).perHour();
  return dormant > 0 && std::abs(constantRate(ageing->life).value_or(0) / dormant - 1) < 1e-9;
}

std::string loadFootnote(const Project& project, const Diagram& diagram, const Node& load) {
  if (load.id == outId && std::ranges::count(topDiagrams(project), diagram.id) == 0)
    return tr("These count only for this diagram's own figures, not where it is used as a block.");
  return load.as<Load>()->demand ? "" : tr("Without a demand, being live is enough, and ratings don't matter to it.");
}

std::string footnoteOf(const Project& project, const Diagram& diagram, const Node& node) {
  if (node.as<Load>()) return loadFootnote(project, diagram, node);
  if (const auto* mirror = node.behaves<Mirror>()) {
    const Node* original = findNode(diagram, mirror->original);
    return tr("The same item as “{}”, drawn again. Select that one to change its data.",
              original ? labelOf(*original) : mirror->original.text());
  }
  if (node.as<Standby>())
    return tr(
        "The first branches run and the others wait. Select a block to make it warm or hot, or to give it a chance of "
        "failing to start.");
  if (node.as<StateModel>()) return tr("Double-click it to edit its states.");
  if (node.as<Junction>()) return tr("It is live while at least this many of its inputs are.");
  if (isHotByChance(node)) return tr("The dormant rate equals λ, but won't change with it. For that, type hot.");
  if (hasFellowBattery(diagram, node))
    return tr(
        "Batteries on one charger run down together, so their autonomies don't add. If the strings share the load, "
        "draw them as one block of several units, with the autonomy of a string.");
  if (node.as<Block>() && node.as<Block>()->sizedFor)
    return tr("Analyse > Battery sizing has the loads that it was sized for.");
  return node.source.empty() ? "" : tr("Data: {}. Library figures are starting values.", node.source);
}

std::string titleOf(const Node& node) {
  if (node.name.empty() && node.as<Standby>()) return tr("Standby group");
  if (node.name.empty() && node.as<Junction>()) return tr("Junction");
  if (node.name.empty() && node.behaves<Mirror>()) return tr("Mirror");
  if (node.name.empty() && node.id == outId) return tr("Load");
  return labelOf(node);
}

std::string titleOf(const std::vector<const Node*>& nodes) {
  if (nodes.size() == 1) return titleOf(*nodes.front());
  return nodes.front()->as<Load>() ? trCount("{} load", "{} loads", std::ssize(nodes))
                                   : trCount("{} block", "{} blocks", std::ssize(nodes));
}

std::vector<Field> commonFields(const Diagram& diagram, const std::vector<const Node*>& nodes) {
  std::vector<Field> fields = fieldsOf(*nodes.front());
  if (nodes.size() > 1)
    std::erase_if(fields, [](Field field) { return field == Attribute::Name || field.namesNodes(); });
  for (const Node* node : nodes) std::erase_if(fields, [&](Field field) { return !isOffered(diagram, *node, field); });
  return fields;
}

}  // namespace

DataForm nodeForm(const Session& session, const std::vector<const Node*>& nodes) {
  const Project& project = session.project();
  const Diagram& diagram = session.diagram();
  const Node& first = *nodes.front();
  const bool isOne = nodes.size() == 1;
  DataForm form{.title = titleOf(nodes),
                .fold = first.as<Load>()                    ? tr("Priority, costs, notes")
                        : applies(first, Attribute::Rating) ? tr("Rating, standby, testing, part, notes")
                                                            : tr("Notes")};
  const std::vector<Field> fields = commonFields(diagram, nodes);
  for (const Field field : fields) {
    form.rows.push_back(field.namesNodes() ? namingRow(session, first, field.info()->attribute)
                                           : fieldRow(session, nodes, field));
    if (isOne && field == Attribute::Name && first.behaves<SubDiagram>())
      form.rows.push_back(subDiagramRow(session, first));
  }
  const auto remarks = std::ranges::find_if(form.rows, [](const FormRow& row) {
    return row.key == infoOf(Attribute::Source).key || row.key == infoOf(Attribute::Note).key;
  });
  std::vector<FormRow> more = partRows(project, nodes);
  if (first.cost || first.as<Load>()) {
    more.push_back(currencyRow(project));
    more.back().isRare = true;
  }
  form.rows.insert(remarks, more.begin(), more.end());
  for (const CommonCause& cause : diagram.commonCauses) {
    if (contains(cause.members, first.id)) form.rows.push_back(betaRow(cause));
  }
  for (const PlannedWork& work : diagram.plannedWork) {
    if (std::ranges::any_of(nodes, [&](const Node* node) { return contains(work.members, node->id); }))
      form.rows.push_back(workRow(work));
  }
  if (!isOne) return form;
  const std::string ofPart = partFootnote(project, first);
  const std::string ofNode = footnoteOf(project, diagram, first);
  form.footnote = ofPart + (ofPart.empty() || ofNode.empty() ? "" : " ") + ofNode;
  return form;
}

}  // namespace rbd
