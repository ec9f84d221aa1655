#include "fileformat/figure_text.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/chapters.h"
#include "gui/drawing/pages/result_tables.h"
#include "library/battery_sizing.h"

namespace rbd {
namespace {

std::string ampsText(double amps) { return tr("{} A", numberText(amps, 4)); }
std::string plainHours(double hours) { return tr("{} h", numberText(hours, 4)); }

Table loadTable(const BatteryDuty& duty, const BatterySize& size) {
  Table table{{tr("Load"), tr("Units"), tr("Standby, each"), tr("Alarm, each")}, {}};
  for (const BatteryLoad& load : duty.loads) {
    table.rows.push_back({Cell{load.name}, Cell{std::to_string(load.count)}, Cell{ampsText(load.standbyAmps)},
                          Cell{ampsText(load.alarmAmps)}});
  }
  table.rows.push_back({{tr("In all"), Tone::Strong},
                        {},
                        {ampsText(size.standbyAmps), Tone::Strong},
                        {ampsText(size.alarmAmps), Tone::Strong}});
  return table;
}

std::vector<Content> balanceOf(const Block& block) try {
  const BatteryDuty& duty = *block.sizedFor;
  const BatterySize size = sizeBattery(duty);
  const std::string sum = tr("Capacity: {} × ({} × {} + {} × {}) = {} Ah", numberText(duty.margin, 4),
                             ampsText(size.standbyAmps), plainHours(size.autonomyHours), ampsText(size.alarmAmps),
                             plainHours(duty.alarmTime.hours()), numberText(size.capacityAh, 4));
  std::string rule = tr("EN 50131-1: {}", size.rule);
  addSentence(rule, yearRemark(size));
  if (size.chargerAmps) {
    addSentence(rule,
                tr("Recharging within {} takes {}.", plainHours(*size.rechargeHours), ampsText(*size.chargerAmps)));
  }
  std::vector<Content> contents{loadTable(duty, size), Paragraph{sum, Tone::Strong}, Paragraph{rule}};
  constexpr double leeway = 1e-9;
  if (block.autonomy && block.autonomy->hours() < size.autonomyHours * (1 - leeway)) {
    contents.emplace_back(
        Paragraph{tr("The block's autonomy is only {}.", plainHours(block.autonomy->hours())), Tone::Fail});
  }
  return contents;
} catch (const Refusal& refusal) {
  return {Paragraph{refusal.what(), Tone::Fail}};
}

}  // namespace

std::vector<Passage> energyBalances(const Diagram& diagram) {
  std::vector<Passage> passages;
  forEachNode(diagram, [&](const Node& node) {
    const auto* block = node.as<Block>();
    if (block && block->sizedFor) passages.push_back({tr("Energy balance of {}", labelOf(node)), balanceOf(*block)});
  });
  return passages;
}

}  // namespace rbd
