#include <fmt/format.h>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/attribute_table.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/words.h"
#include "gui/drawing/pages/model_text.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/drawing/states/state_scene.h"

namespace rbd {
namespace {

std::string typed(Duration time) {
  return toText(Duration{time.amount, time.unit == TimeUnit::Bare ? TimeUnit::Hour : time.unit});
}
std::string typed(Rate rate) {
  return toText(Rate{rate.amount, rate.unit == RateUnit::Bare ? RateUnit::PerHour : rate.unit});
}

Cell lawCell(const Law& law) {
  const std::string mean = tr("mean {}", hoursText(meanHours(law)));
  return std::visit(
      Overloaded{
          [&](const ByRate& by) { return Cell{.text = typed(by.rate), .detail = mean}; },
          [&](const ByMean& by) { return Cell{tr("mean {}", typed(by.mean))}; },
          [&](const ByReliability& by) {
            return Cell{.text = tr("R = {} over {}", toText(by.reliability.value), typed(by.over)), .detail = mean};
          },
          [&](const Weibull& by) {
            return Cell{.text = tr("Weibull, shape {}, scale {}", toText(by.shape), typed(by.scale)), .detail = mean};
          },
          [&](const Lognormal& by) { return Cell{tr("lognormal, mean {}, sd {}", typed(by.mean), typed(by.sd))}; },
          [&](const Fixed& by) { return Cell{tr("fixed, {}", typed(by.mean))}; }},
      law);
}

Cell lifeCell(const Project& project, const Diagram& diagram, const Block& block) {
  return std::visit(
      Overloaded{
          [](const NoData&) { return Cell{tr("no data"), Tone::Fail}; },
          [](const Ageing& ageing) { return lawCell(ageing.life); },
          [](const FixedChance& chance) { return Cell{tr("down with probability {}", toText(chance.failed.value))}; },
          [&](const Mirror& mirror) { return Cell{tr("the same as {}", labelIn(diagram, mirror.original))}; },
          [&](const SubDiagram& use) {
            const Diagram* inner = findDiagram(project, use.diagram);
            return Cell{tr("diagram “{}”", inner != nullptr ? labelOf(*inner) : use.diagram.text())};
          }},
      block.behaviour);
}

std::string printedText(const Diagram& diagram, const AttributeValue& value) {
  const auto listed = [&](const std::vector<NodeId>& ids) {
    std::vector<std::string> names;
    names.reserve(ids.size());
    for (const NodeId& id : ids) names.push_back(labelIn(diagram, id));
    return listText(names);
  };
  return std::visit(
      Overloaded{[](const std::string& text) { return text; }, [](bool) { return std::string(); },
                 [](int count) { return std::to_string(count); }, [](double number) { return toText(number); },
                 [](Probability chance) { return toText(chance.value); }, [](Duration time) { return typed(time); },
                 [](Power power) { return toText(power); }, [](Rate rate) { return typed(rate); },
                 [&](const NodeId& id) -> std::string { return labelIn(diagram, id); }, listed},
      value);
}

std::vector<std::string> particularsOf(const StateModel& model) {
  const auto name = [&](const StateId& id) {
    const auto state = std::ranges::find(model.states, id, &State::id);
    return state == model.states.end() ? id.text() : labelOf(*state);
  };
  std::vector<std::string> parts{tr("starts in {}", name(model.start))};
  for (const State& state : model.states) {
    if (state.level == Level::Down) parts.push_back(tr("{} is down", name(state.id)));
    if (state.level == Level::Degraded) parts.push_back(tr("{} is degraded", name(state.id)));
  }
  for (const Transition& step : model.transitions) {
    parts.push_back(name(step.from) + " → " + name(step.to) + " " + typed(step.rate));
  }
  return parts;
}

Row rowOf(const Project& project, const Diagram& diagram, const Node& node) {
  Cell life;
  Cell repair;
  std::vector<std::string> particulars;
  if (const auto* block = node.as<Block>()) {
    life = lifeCell(project, diagram, *block);
    if (block->count > 1) particulars = {tr("{} of {} units needed", block->needed(), block->count)};
    if (const auto* ageing = node.behaves<Ageing>())
      repair = ageing->repair ? lawCell(*ageing->repair) : Cell{tr("never")};
  } else if (const auto* model = node.as<StateModel>()) {
    life.text = tr("state model");
    particulars = particularsOf(*model);
  } else if (const auto* group = node.as<Standby>()) {
    life.text = tr("standby group");
    particulars = {tr("{} of {} branches needed", group->need, group->branches.size())};
  }
  for (const AttributeInfo& info : allAttributes()) {
    const auto value = info.printed ? statedValue(node, info.attribute) : std::nullopt;
    if (value) particulars.push_back(tr(info.printed, printedText(diagram, *value)));
  }
  return {{labelOf(node), Tone::Strong},
          life,
          repair,
          {fmt::format("{}", fmt::join(particulars, "; "))},
          {node.cost ? costText(*node.cost) : ""},
          {node.source, Tone::Soft}};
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

Table blockDataTable(const Project& project, const Diagram& diagram) {
  Table table{{tr("Block"), tr("Life"), tr("Repair"), tr("Particulars"), tr("Unit cost"), tr("Source")}, {}};
  forEachNode(diagram, [&](const Node& node) {
    if (!node.as<Junction>()) table.rows.push_back(rowOf(project, diagram, node));
  });
  dropEmptyColumns(table);
  return table;
}

}  // namespace rbd
