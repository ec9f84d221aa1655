#include "gui/editing/fields/block_rows.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "fileformat/figures_csv.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/charts/table.h"
#include "gui/editing/fields/node_names.h"

namespace rbd {
namespace {

using Sheet = std::vector<std::vector<std::string>>;

template <class AnyProject>
auto nodeIn(AnyProject& project, const BlockRows::Row& row) -> decltype(project.diagrams[0].nodes.data()) {
  auto* diagram = findDiagram(project, row.diagram);
  if (diagram && row.node == outId) return &diagram->out;
  if (!diagram || row.index >= diagram->nodes.size()) return nullptr;
  auto* node = &diagram->nodes[row.index];
  if (row.inGroup) {
    auto* group = node->template as<Standby>();
    const auto [branch, place] = *row.inGroup;
    if (!group || branch >= group->branches.size() || place >= group->branches[branch].blocks.size()) return nullptr;
    node = &group->branches[branch].blocks[place];
  }
  return node->id == row.node ? node : nullptr;
}

/// Takes one cell off the text. A spreadsheet quotes one that holds a tab, a line end or a quotation mark.
std::string takeCell(std::string_view& text) {
  constexpr std::string_view ends = "\t\r\n";
  std::string inside;
  for (std::size_t at = 1; text.starts_with('"') && at < text.size(); inside += text[at++]) {
    if (text[at] != '"') continue;
    ++at;
    if (at == text.size() || ends.find(text[at]) != std::string_view::npos) {
      text.remove_prefix(at);
      return inside;
    }
    if (text[at] != '"') break;
  }
  const std::string_view plain = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(plain.size());
  return std::string(plain);
}

Sheet sheetOf(std::string_view text) {
  Sheet sheet(1);
  while (!text.empty()) {
    sheet.back().emplace_back(trimmed(takeCell(text)));
    if (text.empty()) break;
    if (text.front() != '\t') sheet.emplace_back();
    text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
  }
  while (!sheet.empty() && std::ranges::all_of(sheet.back(), &std::string::empty)) sheet.pop_back();
  return sheet;
}

/// Three decimals get a fourth, since `1,125` could be over a thousand.
std::string spelledWithMark(std::string quantity, char mark) {
  constexpr const char* digits = "0123456789";
  const std::size_t at = quantity.find_first_not_of(digits);
  if (at == 0 || at == std::string::npos || (quantity[at] != '.' && quantity[at] != ',')) return quantity;
  quantity[at] = mark;
  const std::size_t end = std::min(quantity.find_first_not_of(digits, at + 1), quantity.size());
  if (mark == ',' && end == at + 4 && at <= 3 && quantity[0] != '0') quantity.insert(end, "0");
  return quantity;
}

/// The rate and the MTTF follow each other, so the later must not silently undo the earlier.
void setAgreeing(Node& node, Field field, const std::string& text, bool rateWasSet) {
  constexpr double rounding = 2e-3;
  Node changed = node;
  setField(changed, field, printable(text));
  if (field == LawField::Mttf && rateWasSet) {
    const double ratio = meanHours(changed.behaves<Ageing>()->life) / meanHours(node.behaves<Ageing>()->life);
    if (std::abs(ratio - 1) > rounding)
      throw Refusal(tr("It disagrees with the failure rate beside it. Give only one of them."));
    return;
  }
  node = std::move(changed);
}

}  // namespace

const std::vector<Field>& tableColumns() {
  static const std::vector<Field> columns = [] {
    std::vector<Field> fields{Attribute::Name, LawField::FailureRate, LawField::Mttf, LawField::RepairTime};
    addFields(fields, AttributeInfo::Section::Main);
    fields.emplace_back(LawField::FailedChance);
    addFields(fields, AttributeInfo::Section::Further);
    fields.insert(fields.end(), {LawField::LifeErrorFactor, LawField::RepairErrorFactor, Attribute::Source});
    // Few rows are loads, so their columns come last.
    std::ranges::stable_partition(fields,
                                  [](Field field) { return !field.info() || field.info()->storage.isIn(Node()); });
    return fields;
  }();
  return columns;
}

bool holdsWords(Field field) { return field.namesNodes() || (field.info() && field.info()->holds<std::string>()); }

BlockRows::BlockRows(const Project& project, const std::optional<DiagramId>& only) {
  for (const Diagram& diagram : project.diagrams) {
    if (!only || diagram.id == *only) addRowsOf(diagram);
  }
  hideIdleColumns(project);
}

void BlockRows::addRowsOf(const Diagram& diagram) {
  const auto hasData = [](const Node& node) {
    return node.as<StateModel>() || node.as<Load>() || (node.as<Block>() && !node.behaves<Mirror>());
  };
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    const Node& node = diagram.nodes[index];
    if (hasData(node)) rows_.push_back({diagram.id, node.id, index});
    const auto* group = node.as<Standby>();
    for (std::size_t branch = 0; group && branch < group->branches.size(); ++branch) {
      const auto& blocks = group->branches[branch].blocks;
      for (std::size_t place = 0; place < blocks.size(); ++place) {
        if (hasData(blocks[place])) rows_.push_back({diagram.id, blocks[place].id, index, std::pair(branch, place)});
      }
    }
  }
  const std::vector<const Node*> loads = loadsOf(diagram);
  if (loads.front() == &diagram.out && (loads.size() > 1 || !attributesStatedBy(diagram.out).empty()))
    rows_.push_back({diagram.id, outId});
}

void BlockRows::hideIdleColumns(const Project& project) {
  using enum Attribute;
  constexpr AttributeSet ofSites{Rating,       Demand,     Priority,        RideThrough,   StandbyFor,
                                 TransferTime, FoundInUse, AutonomyPerUnit, CostPerOutage, CostPerHour};
  const auto isOfSite = [&](const Row& row) {
    const Node& node = *nodeIn(project, row);
    return node.as<Load>() || statedValue(node, Rating) || standsByForNodes(node);
  };
  const bool isSite = std::ranges::any_of(rows_, isOfSite);
  for (int column = 0; column < std::ssize(tableColumns()); ++column) {
    const Field field = tableColumns()[column];
    const bool isErrorFactor = field == LawField::LifeErrorFactor || field == LawField::RepairErrorFactor;
    if (!isErrorFactor && !(field.info() && ofSites.has(field.info()->attribute))) continue;
    const auto hasUse = [&](const Row& row) {
      const Node& node = *nodeIn(project, row);
      if (isErrorFactor) return project.errorFactor || !rbd::textOf(node, field).empty();
      return field.info()->storage.isStated(node) ||
             (isSite && isOffered(*findDiagram(project, row.diagram), node, field));
    };
    if (std::ranges::none_of(rows_, hasUse)) hidden_.insert(column);
  }
}

const Node* BlockRows::nodeOf(const Project& project, int row) const {
  return row >= 0 && row < count() ? nodeIn(project, rows_[row]) : nullptr;
}

bool BlockRows::applies(const Project& project, TableCell cell) const {
  const Node* node = nodeOf(project, cell.row);
  return node && rbd::applies(*node, tableColumns().at(cell.column));
}

std::string BlockRows::textOf(const Project& project, TableCell cell) const {
  const Node* node = nodeOf(project, cell.row);
  if (!node) return {};
  const Field field = tableColumns().at(cell.column);
  if (field.namesNodes() && rbd::applies(*node, field)) {
    return namesIn(*findDiagram(project, rows_[cell.row].diagram), *node, field.info()->attribute);
  }
  if (field != Attribute::Name) return rbd::textOf(*node, field);
  return node->id == outId ? nameAt(*findDiagram(project, rows_[cell.row].diagram), outId) : labelOf(*node);
}

Project BlockRows::with(const Project& project, std::vector<CellEntry> entries) const {
  // A cell may name a block that a later row renames.
  std::ranges::stable_sort(entries, {}, [](const CellEntry& entry) {
    return std::pair(tableColumns().at(entry.cell.column).namesNodes(), entry.cell);
  });
  Project changed = project;
  int rowWithNewRate = -1;
  for (const auto& [cell, text] : entries) {
    const Node* before = nodeOf(project, cell.row);
    if (!before) throw BadCell(cell, tr("The block is no longer there."));
    if (text == textOf(project, cell)) continue;
    const Field field = tableColumns().at(cell.column);
    try {
      Node& node = *nodeIn(changed, rows_[cell.row]);
      if (field.namesNodes() && !text.empty()) {
        requireApplies(node, field);
        if (field == Attribute::StandbyFor && rows_[cell.row].inGroup)
          throw Refusal(tr("A block in a standby group stands by for the branches before it, and for nothing else."));
        setNames(*findDiagram(changed, rows_[cell.row].diagram), node, field.info()->attribute, text);
      } else {
        setAgreeing(node, field, asMeant(project, field, text, {}), rowWithNewRate == cell.row);
      }
    } catch (const Refusal& refusal) {
      throw BadCell(cell,
                    tr("Row {}, {}, {}: {}", cell.row + 1, inQuotes(labelOf(*before)), labelOf(field), refusal.what()));
    }
    if (field == LawField::FailureRate && nodeIn(changed, rows_[cell.row])->behaves<Ageing>())
      rowWithNewRate = cell.row;
  }
  return changed;
}

std::vector<CellEntry> BlockRows::filled(const Project& project, const std::vector<TableCell>& cells,
                                         const std::string& text) const {
  std::vector<CellEntry> entries;
  for (const TableCell cell : cells) {
    if (cells.size() == 1 || (shows(cell.column) && applies(project, cell))) entries.push_back({cell, text});
  }
  return entries;
}

std::vector<CellEntry> BlockRows::typed(const Project& project, const std::vector<TableCell>& cells, TableCell cell,
                                        const std::string& text) const {
  try {
    return filled(project, cells, asMeant(project, tableColumns().at(cell.column), text, textOf(project, cell)));
  } catch (const Refusal& refusal) {
    throw BadCell(cell, refusal.what());
  }
}

std::vector<CellEntry> BlockRows::pasted(const Project& project, const std::vector<TableCell>& selection,
                                         std::string_view text) const {
  if (selection.empty()) throw Refusal(tr("Select the cell to paste into first."));
  const TableCell corner = std::ranges::min(selection);
  Sheet sheet = sheetOf(text);
  if (sheet.size() > 1 && folded(sheet[0].at(0)) == folded(labelOf(tableColumns().at(corner.column))))
    sheet.erase(sheet.begin());
  if (sheet.empty()) throw Refusal(tr("The clipboard holds no text."));
  if (corner.row + std::ssize(sheet) > count()) {
    throw Refusal(tr("The clipboard holds {} rows, but from this cell down there are only {}.", sheet.size(),
                     count() - corner.row));
  }
  std::vector<int> columns;
  for (int column = corner.column; column < std::ssize(tableColumns()); ++column) {
    if (shows(column)) columns.push_back(column);
  }
  std::vector<CellEntry> entries;
  for (int row = 0; row < std::ssize(sheet); ++row) {
    for (int column = 0; column < std::ssize(sheet[row]); ++column) {
      std::string& value = sheet[row][column];
      if (value.empty()) continue;
      if (column >= std::ssize(columns)) {
        throw Refusal(tr("The clipboard holds more columns than there are from this cell on."));
      }
      if (value.starts_with('\'') && startsLikeFormula(value.substr(1))) value.erase(0, 1);
      const TableCell cell{corner.row + row, columns[column]};
      // What is shown may be rounded, and changes nothing when it comes back with the other mark.
      const std::string shown = textOf(project, cell);
      const bool isSame = value == spelledWithMark(shown, '.') || value == spelledWithMark(shown, ',');
      if (isSame && !holdsWords(tableColumns()[cell.column])) value = shown;
      entries.push_back({cell, value});
    }
  }
  return sheet.size() == 1 && sheet[0].size() == 1 ? filled(project, selection, sheet[0][0]) : entries;
}

std::pair<std::set<int>, std::set<int>> BlockRows::touchedBy(const std::vector<TableCell>& selection) const {
  std::set<int> rows;
  std::set<int> columns;
  for (const TableCell cell : selection) {
    rows.insert(cell.row);
    if (shows(cell.column)) columns.insert(cell.column);
  }
  return {rows, columns};
}

std::string BlockRows::copied(const Project& project, const std::vector<TableCell>& selection, char decimalMark) const {
  const auto [rows, columns] = touchedBy(selection);
  if (columns.empty()) return {};
  Sheet sheet;
  for (const int row : rows) {
    sheet.emplace_back();
    for (const int column : columns) {
      const std::string text = textOf(project, {row, column});
      sheet.back().push_back(holdsWords(tableColumns()[column]) ? text : spelledWithMark(text, decimalMark));
    }
  }
  return tabSeparated(sheet);
}

Table BlockRows::shownTable(const Project& project, const std::vector<TableCell>& selection) const {
  const auto [rows, columns] = touchedBy(selection);
  Table table;
  if (rows.size() < 2 || columns.size() < 2) return table;
  for (const int column : columns) table.titles.push_back(labelOf(tableColumns()[column]));
  for (const int row : rows) {
    table.rows.emplace_back();
    for (const int column : columns) {
      Cell& cell = table.rows.back().emplace_back(Cell{textOf(project, {row, column})});
      const bool isBare = !cell.text.empty() && cell.text.find_first_not_of("0123456789.,") == std::string::npos;
      if (isBare && !holdsWords(tableColumns()[column]))
        cell.copied = FullNumber{parseNumber(spelledWithMark(cell.text, '.'))};
    }
  }
  return table;
}

}  // namespace rbd
