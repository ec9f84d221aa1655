#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "fileformat/figure_text.h"
#include "fileformat/shown_text.h"
#include "graph/attribute_table.h"
#include "graph/edits/equipment.h"
#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/words.h"
#include "gui/drawing/pages/model_text.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/drawing/rate_unit.h"
#include "gui/drawing/states/state_scene.h"

namespace rbd {
namespace {

std::string joined(const std::vector<std::string>& parts) { return fmt::format("{}", fmt::join(parts, "; ")); }

/// Puts one node's values into words.
class Wording {
 public:
  explicit Wording(const Project& project) : project_(project), unit_(printedRateUnit(project)) {}

  /// What tells of the equipment, and is the same for like blocks: life, repair, particulars, cost and source.
  Row dataOf(const Node& node) const {
    Cell life{node.as<Load>() ? tr("load") : node.as<Standby>() ? tr("standby group") : tr("state model")};
    Cell repair;
    std::vector<std::string> particulars;
    if (const auto* block = node.as<Block>()) life = lifeCell(*block);
    if (const auto* ageing = node.behaves<Ageing>()) {
      repair = ageing->repair ? withFactor(lawCell(*ageing->repair), ageing->repairErrorFactor) : Cell{tr("never")};
    }
    if (const auto* model = node.as<StateModel>()) particulars = particularsOf(*model);
    for (const AttributeInfo& info : allAttributes()) {
      const auto value = info.printed && !info.namesNodes() ? statedValue(node, info.attribute) : std::nullopt;
      if (value) particulars.push_back(tr(info.printed, valueText(info, *value)));
    }
    return {life,
            repair,
            {joined(particulars)},
            {node.cost ? withCurrency(costText(*node.cost), project_.currency) : ""},
            {sourceText(node), Tone::Soft}};
  }

  /// What tells of its place in a diagram.
  static std::vector<std::string> usesOf(const Diagram& diagram, const Node& node) {
    std::vector<std::string> uses;
    if (const auto* block = node.as<Block>(); block && block->count > 1) {
      const bool demandDecides = !block->need && block->usualNeed() == 1;
      uses.push_back(demandDecides ? trCount("{} unit", "{} units", block->count)
                                   : tr("{} of {} units needed", block->needed(), block->count));
    }
    if (const auto* group = node.as<Standby>())
      uses.push_back(tr("{} of {} branches needed", group->need, group->branches.size()));
    for (const AttributeInfo& info : allAttributes()) {
      if (!info.printed || !info.namesNodes()) continue;
      const std::vector<NodeId> ids = nodesNamedBy(node, info.attribute);
      const bool isRefuelling = info.attribute == Attribute::ChargedFrom && burnsFuel(node);
      const char* words = isRefuelling ? forTranslation("refuelled from {}") : info.printed;
      if (!ids.empty()) uses.push_back(tr(words, andText(labelsIn(diagram, ids))));
    }
    return uses;
  }

 private:
  std::string inUnit(double perHour) const { return rateText(perHour, unit_, 4); }
  std::string inUnit(Rate rate) const { return rateText(rate.perHour(), unit_, rate.unit == unit_ ? 6 : 4); }

  Cell withFactor(Cell cell, std::optional<double> factor) const {
    if (!factor) return cell;
    cell.detail += (cell.detail.empty() ? "" : "; ") + tr("error factor {}", shownText(*factor));
    return cell;
  }

  static Cell lawCell(const Law& law) {
    const std::string mean = tr("mean {}", hoursText(meanHours(law)));
    return std::visit(
        Overloaded{[&](const ByRate&) { return Cell{mean}; },
                   [&](const ByMean& by) { return Cell{tr("mean {}", typedText(by.mean))}; },
                   [&](const ByReliability& by) {
                     return Cell{tr("R = {} over {}", shownText(by.reliability.value), typedText(by.over))};
                   },
                   [&](const Weibull& by) {
                     return Cell{.text = tr("Weibull, shape {}, scale {}", shownText(by.shape), typedText(by.scale)),
                                 .detail = mean};
                   },
                   [&](const Lognormal& by) {
                     return Cell{tr("lognormal, mean {}, sd {}", typedText(by.mean), typedText(by.sd))};
                   },
                   [&](const Fixed& by) { return Cell{tr("fixed, {}", typedText(by.mean))}; }},
        law);
  }

  Cell lifeCell(const Law& life) const {
    if (const auto* by = std::get_if<ByRate>(&life)) return {inUnit(by->rate)};
    const auto rate = constantRate(life);
    return rate ? Cell{.text = inUnit(*rate), .detail = lawCell(life).text} : lawCell(life);
  }

  Cell lifeCell(const Block& block) const {
    return std::visit(
        Overloaded{[](const NoData&) { return Cell{tr("no data"), Tone::Fail}; },
                   [&](const Ageing& ageing) { return withFactor(lifeCell(ageing.life), ageing.lifeErrorFactor); },
                   [](const FixedChance& chance) {
                     return Cell{tr("down with probability {}", shownText(chance.failed.value))};
                   },
                   [](const Mirror&) { return Cell{}; },
                   [&](const SubDiagram& use) {
                     const Diagram* inner = findDiagram(project_, use.diagram);
                     return Cell{tr("diagram “{}”", inner != nullptr ? labelOf(*inner) : use.diagram.text())};
                   }},
        block.behaviour);
  }

  std::string valueText(const AttributeInfo& info, const AttributeValue& value) const {
    const bool isMoney = info.attribute == Attribute::CostPerOutage || info.attribute == Attribute::CostPerHour;
    return std::visit(
        Overloaded{[](const std::string& text) { return text; }, [](bool) { return std::string(); },
                   [](int count) { return std::to_string(count); },
                   [&](double number) {
                     return isMoney ? withCurrency(costText(number), project_.currency) : shownText(number);
                   },
                   [](Probability chance) { return shownText(chance.value); },
                   [](Duration time) { return typedText(time); }, [](Power power) { return shownText(power); },
                   [&](Rate rate) { return inUnit(rate); }, [](const NodeId&) { return std::string(); },
                   [](const std::vector<NodeId>&) { return std::string(); }},
        value);
  }

  std::vector<std::string> particularsOf(const StateModel& model) const {
    const auto name = [&](const StateId& id) {
      const auto state = std::ranges::find(model.states, id, &State::id);
      return state == model.states.end() ? id.text() : labelOf(*state);
    };
    std::vector<std::string> parts{tr("starts in {}", name(model.start))};
    for (const State& state : model.states) {
      if (state.level == Level::Down) parts.push_back(tr("{} is down", name(state.id)));
      if (state.level == Level::Degraded) parts.push_back(tr("{} is degraded", name(state.id)));
    }
    for (const Transition& step : model.transitions)
      parts.push_back(name(step.from) + " → " + name(step.to) + " " + inUnit(step.rate));
    return parts;
  }

  const Project& project_;
  RateUnit unit_;
};

/// Blocks with the same data, in whichever diagram.
class LikeBlocks {
 public:
  LikeBlocks(std::string partName, Row data) : partName_(std::move(partName)), data_(std::move(data)) {}

  void add(const Diagram& diagram, const std::string& name, const std::vector<std::string>& uses) {
    names_.add(name, diagram);
    for (const std::string& use : uses) {
      if (!users_.contains(use)) uses_.push_back(use);
      users_[use].add(name, diagram);
    }
  }

  /// `everywhere` has all blocks' names: one that stands for other data elsewhere is told by its diagrams.
  Row row(const Mentions& everywhere) const {
    constexpr std::size_t mostNamed = 40;
    std::vector<std::string> names;
    for (const std::string& name : names_.texts())
      names.push_back(names_.qualified(name, everywhere.diagramsOf(name).size()));
    const std::string blocks = listText(names, mostNamed);
    const bool namesPart = !partName_.empty() && partName_ != blocks;
    Row row{namesPart ? Cell{partName_, Tone::Strong, blocks} : Cell{blocks, Tone::Strong}};
    row.insert(row.end(), data_.begin(), data_.end());
    std::vector<std::string> uses;
    uses.reserve(uses_.size());
    for (const std::string& use : uses_) uses.push_back(useText(use));
    row.insert(row.end() - 2, Cell{joined(uses)});
    return row;
  }

 private:
  /// It names the blocks or the diagrams that it holds for only as far as that is needed.
  std::string useText(const std::string& use) const {
    const Mentions& users = users_.at(use);
    Mentions diagrams;
    std::vector<std::string> names;
    for (const std::string& name : users.texts()) {
      names.push_back(users.qualified(name, names_.diagramsOf(name).size()));
      for (const Diagram* diagram : users.diagramsOf(name)) diagrams.add(use, *diagram);
    }
    const Diagrams& where = diagrams.diagramsOf(use);
    bool holdsForAllThere = true;
    bool holdsEverywhere = true;
    const std::set<std::string> named(users.texts().begin(), users.texts().end());
    for (const std::string& name : names_.texts()) {
      for (const Diagram* diagram : names_.diagramsOf(name)) {
        if (named.contains(name) && std::ranges::count(users.diagramsOf(name), diagram) > 0) continue;
        holdsEverywhere = false;
        holdsForAllThere = holdsForAllThere && std::ranges::count(where, diagram) == 0;
      }
    }
    if (holdsEverywhere) return use;
    return holdsForAllThere ? diagrams.qualified(use, 0) : tr("{}: {}", listText(names), use);
  }

  std::string partName_;
  Row data_;
  Mentions names_;
  std::vector<std::string> uses_;
  std::map<std::string, Mentions> users_;
};

bool hasDataToList(const Node& node) {
  if (node.as<Junction>() || node.behaves<Mirror>()) return false;
  if (const auto* group = node.as<Standby>()) return group->need > 1 || node.cost || !node.source.empty();
  return !node.as<Load>() || *node.as<Load>() != Load{};
}

void dropEmptyColumns(Table& table) {
  for (std::size_t column = table.titles.size(); column-- > 0;) {
    if (std::ranges::any_of(table.rows, [column](const Row& row) { return !row[column].text.empty(); })) continue;
    const auto offset = static_cast<std::ptrdiff_t>(column);
    table.titles.erase(table.titles.begin() + offset);
    for (Row& row : table.rows) row.erase(row.begin() + offset);
  }
}

}  // namespace

Table blockDataTable(const Project& project, const Diagrams& diagrams) {
  const Wording wording(project);
  std::vector<LikeBlocks> sets;
  std::map<std::vector<std::string>, std::size_t> places;
  Mentions everywhere;
  for (const Diagram* diagram : diagrams) {
    const auto add = [&](const Node& node) {
      if (!hasDataToList(node)) return;
      const auto* block = node.as<Block>();
      const Node* part = block && block->part ? findPart(project, block->part->id) : nullptr;
      Row data = wording.dataOf(node);
      std::vector<std::string> key{part ? part->id.text() : "", node.type};
      for (const Cell& cell : data) key.insert(key.end(), {cell.text, cell.detail});
      const auto [place, isNew] = places.try_emplace(std::move(key), sets.size());
      if (isNew) sets.emplace_back(part ? part->name : "", std::move(data));
      const std::string name = node.id == outId ? nameAt(*diagram, outId) : labelOf(node);
      sets[place->second].add(*diagram, name, Wording::usesOf(*diagram, node));
      everywhere.add(name, *diagram);
    };
    forEachNode(*diagram, add);
    add(diagram->out);
  }
  Table table{{tr("Block"), tr("Failure rate or life"), tr("Repair"), tr("Particulars"), tr("Use"), tr("Unit cost"),
               tr("Source")},
              {}};
  for (const LikeBlocks& set : sets) table.rows.push_back(set.row(everywhere));
  dropEmptyColumns(table);
  return table;
}

}  // namespace rbd
