#include <algorithm>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/chapters.h"
#include "gui/drawing/pages/tiles.h"
#include "gui/drawing/rate_unit.h"
#include "gui/drawing/states/paint_states.h"

namespace rbd {
namespace {

std::string probabilityText(const StateProbabilities& all, const Node& node, const State& state) {
  const auto model = all.find(ItemId(node.id.text()));
  if (model == all.end() || !model->second.contains(state.id)) return "—";
  const Answer& answer = model->second.at(state.id);
  if (!answer.value) return "—";
  double elsewhere = 0;
  for (const auto& [id, other] : model->second) elsewhere += id == state.id ? 0 : other.value.value_or(0);
  const Answer rest{elsewhere};
  return (answer.interval ? "≈ " : "") + answerText(answer, Measure::Probability, &rest);
}

/// A state's smallest words are 9 high.
constexpr double leastScale = smallestPrint / 9;

/// Where the picture would be too small to read, its figures are a table. The block data has the transitions.
Illustration pictureOfStates(const Node& node, const Study& study, RateUnit unit) {
  StateModel model = *node.as<StateModel>();
  for (Transition& step : model.transitions) {
    constexpr int digits = 4;
    const double amount = step.rate.perHour() / Rate{1, unit}.perHour();
    if (step.rate.unit != unit) step.rate = {parseNumber(fmt::format("{:.{}g}", amount, digits)), unit};
  }
  StateFigures figures{.captions = {tr("long run"), tr("at {}", hoursText(study.missionHours))}};
  Table table{{tr("State"), tr("Level"), figures.captions[0], figures.captions[1]}, {}};
  for (const State& state : model.states) {
    const auto& [longRun, atMission] =
        figures.values.emplace_back(std::array{probabilityText(study.results.statesLongRun, node, state),
                                               probabilityText(study.results.statesAtMission, node, state)});
    table.rows.push_back({Cell{labelOf(state)}, Cell{levelText(state.level)}, Cell{longRun}, Cell{atMission}});
  }
  const StateScene scene = buildStateScene(model);
  const Rect frame = scene.bounds.grown(4);
  const auto isTooSmall = [frame](Extent room) { return scaleToFit(frame, room) < leastScale; };
  const auto layOut = [=](Extent room, const Theme& theme) -> Strips {
    if (isTooSmall(room)) return tableStrips(table, room.width, theme);
    return {{frame.height * leastScale, [=](cairo_t* cairo, const Pointer&) {
               cairo_translate(cairo, room.width / 2, 0);
               cairo_scale(cairo, leastScale, leastScale);
               cairo_translate(cairo, -frame.centre().x, -frame.y);
               paintStates(cairo, scene, figures, theme);
             }}};
  };
  return {layOut, frame.width * leastScale, table, isTooSmall};
}

}  // namespace

std::vector<Passage> statePassages(const Project& project, const Study& study) {
  std::vector<Passage> passages;
  forEachNode(*findDiagram(project, study.id), [&](const Node& node) {
    if (!node.as<StateModel>()) return;
    passages.push_back({tr("The states of {}", labelOf(node)),
                        {pictureOfStates(node, study, printedRateUnit(project))},
                        Passage::Breadth::Half});
  });
  return passages;
}

}  // namespace rbd
