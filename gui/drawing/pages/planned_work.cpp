#include <algorithm>
#include <map>

#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/words.h"
#include "gui/drawing/charts/year_strip.h"
#include "gui/drawing/pages/model_text.h"

namespace rbd {
namespace {

Row workRowOf(const Diagram& diagram, const PlannedWork& work) {
  std::vector<std::string> terms{work.cautious ? tr("called off if it would drop a load")
                                               : tr("goes ahead regardless")};
  if (work.renews) terms.push_back(tr("leaves the unit as new"));
  return {{work.name, Tone::Strong},      Cell{listText(labelsIn(diagram, work.members))},  Cell{typedText(work.every)},
          Cell{typedText(work.duration)}, Cell{typedText(work.first.value_or(work.every))}, Cell{listText(terms)}};
}

}  // namespace

std::vector<Passage> plannedWorkPassages(const Project& project, const Diagrams& designs) {
  Mentions mentions;
  std::map<std::string, Row> rows;
  std::vector<std::size_t> counts;
  for (const Diagram* design : designs) {
    counts.push_back(0);
    for (const Diagram* diagram : diagramsWithin(project, design->id)) {
      for (const PlannedWork& work : diagram->plannedWork) {
        const Row row = workRowOf(*diagram, work);
        const std::string key = tabSeparated({{}, {row}});
        rows[key] = row;
        mentions.add(key, *design);
        ++counts.back();
      }
    }
  }
  if (rows.empty()) return {};
  Table table{{tr("Work"), tr("Takes out"), tr("Every"), tr("Each unit for"), tr("First after"), tr("Terms")}, {}};
  if (designs.size() > 1) table.titles.push_back(tr("Designs"));
  for (const std::string& key : mentions.texts()) {
    table.rows.push_back(rows.at(key));
    if (designs.size() == 1) continue;
    std::vector<std::string> names;
    for (const Diagram* design : mentions.diagramsOf(key)) names.push_back(labelOf(*design));
    table.rows.back().push_back({names.size() == designs.size() ? tr("all") : listText(names)});
  }
  const Diagram& busiest = *designs[std::ranges::max_element(counts) - counts.begin()];
  const auto layOut = [year = workYearOf(project, busiest.id)](Extent room, const Theme& theme) {
    return yearStrips(year, room.width, theme);
  };
  return {{.contents = {table}, .breadth = Passage::Breadth::Page},
          {tr("The year of {}", labelOf(busiest)), {Illustration{layOut}}, Passage::Breadth::Page}};
}

}  // namespace rbd
