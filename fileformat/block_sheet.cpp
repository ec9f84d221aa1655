#include "fileformat/block_sheet.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "fileformat/attribute_text.h"
#include "fileformat/csv/heading.h"
#include "fileformat/csv/table.h"
#include "fileformat/number_and_unit.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "fileformat/workbook/block_columns.h"
#include "graph/hot_standby.h"
#include "graph/language.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/words.h"

namespace rbd {
namespace {

using namespace workbook;

constexpr const char* diagramLabel = forTranslation("Diagram");
constexpr const char* idLabel = forTranslation("Id");
constexpr const char* partLabel = forTranslation("Part");

template <class Value>
bool holds(const AttributeValue& value) {
  return std::holds_alternative<Value>(value);
}

std::vector<const Node*> nodesOf(const Diagram& diagram) {
  std::vector<const Node*> nodes;
  forEachNode(diagram, [&](const Node& node) { nodes.push_back(&node); });
  if (std::ranges::count(loadsOf(diagram), &diagram.out) > 0) nodes.push_back(&diagram.out);
  return nodes;
}

std::string textOf(const CellValue& value) {
  if (value && holds<bool>(*value)) return std::get<bool>(*value) ? tr("yes") : "";
  return value ? shownValueText(*value) : "";
}

/// A spreadsheet keeps 15 digits, and its own ends of lines.
bool areSame(const CellValue& one, const CellValue& other) {
  if (one && other && numberIn(*one)) return std::abs(*numberIn(*one) - *numberIn(*other)) <= 2e-14 * *numberIn(*one);
  const auto plain = [](const CellValue& value) {
    std::string text(trimmed(textOf(value)));
    std::erase(text, '\r');
    return text;
  };
  return plain(one) == plain(other);
}

std::vector<CellValue> valuesOf(const Node& node) {
  std::vector<CellValue> values;
  for (const BlockColumn& column : blockColumns()) values.push_back(column.valueIn(node));
  return values;
}

struct NodeInSheet {
  const Diagram* diagram;
  const Node* node;
};

/// One of the unit that a column is written in: the one that most of its cells have, so that most read as typed.
AttributeValue unitOf(const BlockColumn& column, std::span<const NodeInSheet> nodes) {
  std::map<std::string, int> uses;
  for (const NodeInSheet& each : nodes) {
    const CellValue value = column.valueIn(*each.node);
    const std::string text = value ? valueText(*value) : "";
    if (const auto space = text.find(' '); space != text.npos) ++uses[text.substr(space)];
  }
  const auto most = std::ranges::max_element(uses, {}, [](const auto& use) { return use.second; });
  const char* usual = holds<Rate>(column.kind) ? " /h" : holds<Power>(column.kind) ? " kW" : " h";
  return parseLike(column.kind, '1' + (uses.empty() ? usual : most->first));
}

bool takesUnit(const BlockColumn& column) {
  return holds<Rate>(column.kind) || holds<Duration>(column.kind) || holds<Power>(column.kind);
}

bool isForEditing(const BlockColumn& column, const Node& node) {
  if (column.attribute == nullptr) return column.canBeIn(node);
  return column.canBeIn(node) && (column.attribute->appliesTo(node) || column.attribute->storage.isStated(node));
}

bool isWorthColumn(const BlockColumn& column, const Node& node) {
  if (column.attribute != nullptr) return isForEditing(column, node);
  return column.term == LawTerm::Mean || (column.term == LawTerm::Rate && column.law == LawOf::Life) ||
         column.valueIn(node);
}

void addColumn(BlockSheet& sheet, const BlockColumn& column, std::span<const NodeInSheet> nodes,
               const std::string& currency) {
  const CellValue unit = takesUnit(column) ? CellValue(unitOf(column, nodes)) : std::nullopt;
  const bool isMoney = column.attribute != nullptr && holds<double>(column.kind);
  const std::string symbol = unit ? unitText(valueText(*unit).substr(2)) : isMoney ? currency : "";
  sheet.headings.push_back(symbol.empty() ? tr(column.label) : tr(column.label) + " (" + symbol + ')');
  for (std::size_t row = 0; row < nodes.size(); ++row) {
    const Node& node = *nodes[row].node;
    BlockCell& cell = sheet.rows[row].emplace_back(BlockCell{{}, isForEditing(column, node)});
    const CellValue value = column.valueIn(node);
    if (!value) continue;
    if (const auto number = numberIn(*value)) {
      cell.value = *number / (unit ? *numberIn(*unit) : 1);
    } else {
      cell.value = textOf(value);
    }
  }
}

struct BlockHeading {
  /// In English. Empty for a column that isn't known.
  std::string_view label;
  std::string unit;
};

/// Reads "MTBF (h)" and its like in any language.
class BlockHeadings {
 public:
  BlockHeadings() {
    for (const char* label : {diagramLabel, idLabel, partLabel}) add(label);
    for (const BlockColumn& column : blockColumns()) add(column.label);
  }

  BlockHeading read(std::string_view heading) const {
    if (const std::string_view label = labelOf(heading); !label.empty()) return {label, {}};
    if (!heading.ends_with(')')) return {};
    // Either the label or the unit may have brackets of its own.
    for (const std::size_t open : {heading.rfind('('), heading.find('(')}) {
      const std::string_view label = labelOf(heading.substr(0, open));
      if (!label.empty()) return {label, std::string(trimmed(heading.substr(open + 1, heading.size() - open - 2)))};
    }
    return {};
  }

 private:
  void add(const char* label) {
    for (const std::string& text : inEveryLanguage(label)) labels_.try_emplace(folded(text), label);
  }

  std::string_view labelOf(std::string_view text) const {
    const auto found = labels_.find(folded(text));
    return found == labels_.end() ? std::string_view() : found->second;
  }

  std::map<std::string, std::string_view> labels_;
};

CellValue parseCell(const AttributeValue& kind, const std::string& text, CellKind cellKind, const std::string& unit) {
  if (holds<std::string>(kind) || holds<NodeId>(kind) || holds<std::vector<NodeId>>(kind))
    return text.empty() ? std::nullopt : CellValue(parseLike(kind, text));
  if (isBlank(text)) return std::nullopt;
  if (holds<bool>(kind)) return yesOrNo(text) ? *yesOrNo(text) : parseFlag(text);
  if (cellKind == CellKind::Clock && holds<Duration>(kind)) return Duration{hoursOnClock(text)};
  if (holds<int>(kind) || holds<double>(kind) || holds<Probability>(kind)) return parseLike(kind, text);
  const NumberAndUnit given = parseNumberAndUnit(text);
  if (given.unit.empty() && unit.empty())
    throw Refusal(tr("{} has no unit. Put one in the cell, or in brackets in the heading.", inQuotes(text)));
  const std::string whole = given.unit.empty() ? toText(given.number) + ' ' + unit : text;
  return holds<Duration>(kind) ? parseTypedDuration(whole) : parseLike(kind, whole);
}

class BlockSheetReader {
 public:
  BlockSheetReader(const Project& project, InputTable table, const BlockHeadings& known)
      : before_(project), table_(std::move(table)), update_{project} {
    for (std::size_t place = 0; place < table_.header.cells.size(); ++place)
      headings_.push_back(known.read(table_.header.cell(place)));
    diagramPlace_ = requiredPlace(diagramLabel);
    idPlace_ = requiredPlace(idLabel);
    used_ = {diagramPlace_, idPlace_};
    if (const auto part = placeOf(partLabel)) used_.insert(*part);
    for (const BlockColumn& column : blockColumns()) {
      if (const auto& place = places_.emplace_back(placeOf(column.label))) used_.insert(*place);
    }
    for (std::size_t index = 0; index < project.diagrams.size(); ++index) {
      Diagram& diagram = update_.project.diagrams[index];
      const auto add = [&](Node& node) { targets_[{diagram.id.text(), node.id.text()}].node = &node; };
      forEachNode(diagram, add);
      add(diagram.out);
    }
  }

  BlockDataUpdate read() && {
    for (const TableRow& row : table_.rows) take(row);
    for (Node& part : update_.project.parts) shareWith(part);
    reconcileParts(update_.project);
    refuseNewErrors();
    for (const Diagram& diagram : before_.diagrams) {
      for (const Node* node : nodesOf(diagram)) describe(diagram, *node);
    }
    for (std::string& text : table_.noticesOfReading([&](std::size_t place) { return used_.contains(place); }))
      update_.notices.push_back(std::move(text));
    return std::move(update_);
  }

 private:
  struct Target {
    Node* node = nullptr;
    const TableRow* row = nullptr;
    /// Among blockColumns().
    std::vector<std::size_t> changed;
  };

  std::optional<std::size_t> placeOf(const char* label) const {
    std::optional<std::size_t> found;
    for (std::size_t place = 0; place < table_.header.cells.size(); ++place) {
      if (headings_[place].label != label) continue;
      if (found) table_.refuse(table_.header, place, tr("An earlier column has this heading too. Delete one."));
      found = place;
    }
    return found;
  }

  std::size_t requiredPlace(const char* label) const {
    if (const auto place = placeOf(label)) return *place;
    refuseAt(table_, table_.header.line,
             tr("No column is headed {}. Export the project as a workbook, and edit the blocks' sheet in that.",
                inQuotes(tr(label))));
  }

  Target& targetOf(const TableRow& row) {
    const std::string diagram(row.cell(diagramPlace_));
    const std::string id(row.cell(idPlace_));
    if (!findDiagram(before_, DiagramId(diagram)))
      table_.refuse(row, diagramPlace_, tr("The project has no diagram {}.", inQuotes(diagram)));
    const auto found = targets_.find({diagram, id});
    if (found == targets_.end()) {
      table_.refuse(row, idPlace_,
                    tr("The diagram has no block with the id {}. Correct the id or delete the row: blocks are added "
                       "in the editor.",
                       inQuotes(id)));
    }
    if (const TableRow* earlier = std::exchange(found->second.row, &row))
      table_.refuse(row, idPlace_, tr("{} is in row {} already.", inQuotes(id), earlier->line));
    return found->second;
  }

  template <class Work>
  void atCell(const TableRow& row, std::size_t column, const Work& work) const try {
    work();
  } catch (const Refusal& refusal) {
    table_.refuse(row, *places_[column], refusal.what());
  }

  void take(const TableRow& row) {
    // A sum under a column, or a remark beside the table.
    if (row.cell(diagramPlace_).empty() && row.cell(idPlace_).empty())
      return update_.notices.push_back(tr("Row {} names no block, and is left out.", row.line));
    table_.checkValues(row, [&](std::size_t place) { return used_.contains(place); });
    Target& target = targetOf(row);
    Node& node = *target.node;
    std::vector<CellValue> values = valuesOf(node);
    for (std::size_t index = 0; index < places_.size(); ++index) {
      if (!places_[index]) continue;
      const BlockColumn& column = blockColumns()[index];
      const std::size_t place = *places_[index];
      atCell(row, index, [&] {
        CellValue value =
            parseCell(column.kind, std::string(row.cell(place)), row.kindOf(place), headings_[place].unit);
        if (areSame(values[index], value)) return;
        if (!column.canBeIn(node))
          throw Refusal(tr("{} can't have this. Leave the cell empty.", inQuotes(labelOf(node))));
        values[index] = std::move(value);
        target.changed.push_back(index);
      });
    }
    if (!target.changed.empty()) apply(target, values);
  }

  void apply(const Target& target, const std::vector<CellValue>& values) const {
    Node& node = *target.node;
    std::map<LawOf, std::size_t> blamed;
    for (const std::size_t index : target.changed) {
      const BlockColumn& column = blockColumns()[index];
      if (column.attribute == nullptr) {
        if (values[index] || !blamed.contains(column.law)) blamed[column.law] = index;
        continue;
      }
      column.attribute->storage.set(node, values[index]);
      if (column.attribute->attribute == Attribute::DormantRate) node.as<Block>()->staysHot = false;
    }
    // A new life may leave no place for the repair.
    if (blamed.contains(LawOf::Life)) blamed.try_emplace(LawOf::Repair, blamed[LawOf::Life]);
    for (const auto& each : blamed) atCell(*target.row, each.second, [&] { setLaw(node, each.first, values); });
    if (auto* block = node.as<Block>()) keepHot(*block);
  }

  /// What was edited, and is now alike in all the blocks of a part, is the part's.
  void shareWith(Node& part) {
    std::vector<Node*> blocks;
    std::set<std::size_t> changed;
    for (const auto& [key, target] : targets_) {
      const auto* block = target.node->as<Block>();
      if (block == nullptr || !block->part || block->part->id.text() != part.id.text()) continue;
      blocks.push_back(target.node);
      changed.insert(target.changed.begin(), target.changed.end());
    }
    const Node old = part;
    for (const std::size_t index : changed) {
      const BlockColumn& column = blockColumns()[index];
      const auto goesWith = [&](const BlockColumn& other) {
        return &other == &column || (column.attribute == nullptr && other.isTermOf(column.law));
      };
      const auto isAlike = [&](const Node* block) {
        return std::ranges::all_of(blockColumns(), [&](const BlockColumn& other) {
          return !goesWith(other) || other.valueIn(*block) == other.valueIn(*blocks[0]);
        });
      };
      if (std::ranges::all_of(blocks, isAlike)) share(column, part, blocks);
    }
    if (part != old) update_.notices.push_back(tr("The part {} changes with its blocks.", inQuotes(labelOf(part))));
  }

  static void share(const BlockColumn& column, Node& part, const std::vector<Node*>& blocks) {
    const Node& model = *blocks[0];
    if (column.attribute != nullptr) {
      const Attribute attribute = column.attribute->attribute;
      if (!isPartData(attribute)) return;
      column.attribute->storage.set(part, column.valueIn(model));
      if (attribute == Attribute::DormantRate) part.as<Block>()->staysHot = false;
      for (Node* block : blocks) block->as<Block>()->part->ownAttributes.remove(attribute);
    } else if (column.law == LawOf::Life ? column.canBeIn(part) : part.behaves<Ageing>() != nullptr) {
      setLaw(part, column.law, valuesOf(model));
      keepHot(*part.as<Block>());
      const auto isOwn = column.law == LawOf::Life ? &PartUse::ownLife : &PartUse::ownRepair;
      for (Node* block : blocks) (*block->as<Block>()->part).*isOwn = false;
    }
  }

  /// A draft may keep the errors that it has.
  void refuseNewErrors() const {
    std::multiset<std::tuple<DiagramId, std::optional<NodeId>, bool>> known;
    for (const Problem& error : errorsOf(before_)) known.emplace(error.diagram, error.culprit, error.unfinished);
    std::optional<Problem> unplaced;
    for (const Problem& error : errorsOf(update_.project)) {
      if (known.extract({error.diagram, error.culprit, error.unfinished})) continue;
      const auto found = targets_.find({error.diagram.text(), error.culprit ? error.culprit->text() : ""});
      if (found != targets_.end() && !found->second.changed.empty()) refuseChanges(found->second, error);
      if (!unplaced) unplaced = error;
    }
    if (unplaced) throw Refusal(tr("{}: With these changes: {}", table_.fileName, unplaced->message));
  }

  [[noreturn]] void refuseChanges(const Target& target, const Problem& error) const {
    std::vector<std::size_t> suspects = target.changed;
    const auto isOther = [&](std::size_t index) { return !error.law || !blockColumns()[index].isTermOf(*error.law); };
    if (!std::ranges::all_of(suspects, isOther)) std::erase_if(suspects, isOther);
    if (suspects.size() == 1) table_.refuse(*target.row, *places_[suspects[0]], error.message);
    std::string cells;
    for (const std::size_t index : suspects)
      cells += (cells.empty() ? "" : ", ") + table_.cellName(*target.row, *places_[index]);
    refuseAt(table_, target.row->line, tr("{} The changed cells are {}.", error.message, cells));
  }

  void describe(const Diagram& diagram, const Node& old) {
    const Target& target = targets_.at({diagram.id.text(), old.id.text()});
    if (target.changed.empty()) return;
    const Node& node = *target.node;
    for (const BlockColumn& column : blockColumns()) {
      const CellValue before = column.valueIn(old);
      const CellValue after = column.valueIn(node);
      if (before != after)
        update_.changes.push_back({labelOf(diagram), labelOf(old), tr(column.label), textOf(before), textOf(after)});
    }
    const Node* part = partOf(before_, old);
    if (part == nullptr) return;
    const auto& use = node.as<Block>()->part;
    const auto isApart = [&](std::size_t index) {
      const BlockColumn& column = blockColumns()[index];
      return (column.attribute == nullptr || isPartData(column.attribute->attribute)) &&
             column.valueIn(node) != column.valueIn(*partOf(update_.project, node));
    };
    if (use && std::ranges::none_of(target.changed, isApart)) return;
    update_.notices.push_back(tr(use ? forTranslation("{} now differs from its part {}, which keeps its data.")
                                     : forTranslation("{} leaves its part {}, since it lacks data that the part has."),
                                 inQuotes(labelOf(old)), inQuotes(labelOf(*part))));
  }

  const Project& before_;
  InputTable table_;
  std::vector<BlockHeading> headings_;
  BlockDataUpdate update_;
  std::size_t diagramPlace_ = 0;
  std::size_t idPlace_ = 0;
  /// Where each of blockColumns() stands in the table.
  std::vector<std::optional<std::size_t>> places_;
  std::set<std::size_t> used_;
  /// By the ids of the diagram and the node.
  std::map<std::pair<std::string, std::string>, Target> targets_;
};

}  // namespace

BlockSheet blockSheetOf(const Project& project, std::vector<DiagramId> diagrams) {
  std::vector<NodeInSheet> nodes;
  for (std::size_t index = 0; index < diagrams.size(); ++index) {
    const Diagram* diagram = findDiagram(project, diagrams[index]);
    if (diagram == nullptr) continue;
    for (const Node* node : nodesOf(*diagram)) {
      nodes.push_back({diagram, node});
      const auto* inner = node->behaves<SubDiagram>();
      if (inner && std::ranges::count(diagrams, inner->diagram) == 0) diagrams.push_back(inner->diagram);
    }
  }
  BlockSheet sheet{{tr(diagramLabel), tr(idLabel)}};
  for (const auto& [diagram, node] : nodes)
    sheet.rows.push_back({{diagram->id.text(), false}, {node->id.text(), false}});
  for (const BlockColumn& column : blockColumns()) {
    if (std::ranges::any_of(nodes, [&](const NodeInSheet& each) { return isWorthColumn(column, *each.node); }))
      addColumn(sheet, column, nodes, project.currency);
  }
  if (project.parts.empty()) return sheet;
  sheet.headings.push_back(tr(partLabel));
  for (std::size_t row = 0; row < nodes.size(); ++row) {
    const Node* part = partOf(project, *nodes[row].node);
    sheet.rows[row].push_back({part ? labelOf(*part) : std::string(), false});
  }
  return sheet;
}

BlockDataUpdate readBlockSheet(const Project& project, std::string_view bytes, const std::string& fileName) {
  const BlockHeadings known;
  const auto isHeading = [&](std::string_view cell) {
    const std::string_view label = known.read(cell).label;
    return !label.empty() && label != partLabel;
  };
  return BlockSheetReader(project, parseTable(bytes, fileName, isHeading), known).read();
}

}  // namespace rbd
