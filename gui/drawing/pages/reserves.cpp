#include "gui/drawing/pages/reserves.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>

#include "graph/words.h"
#include "gui/drawing/names.h"
#include "gui/drawing/pages/answers.h"
#include "gui/drawing/pages/result_tables.h"
#include "solvers/time_line.h"
#include "solvers/verdicts.h"

namespace rbd {
namespace {

/// Fuel comes first, since the batteries behind a generator only put the end off.
std::optional<Exhaustion> exhaustionAfter(const SinglePoint& point, const Project& project, const Diagram& diagram) {
  const std::vector<Moment> moments = timeLineOfItems(project, diagram.id, {point.item});
  for (const Happening::Kind kind : {Happening::Kind::FuelOut, Happening::Kind::BatteryFlat}) {
    std::vector<NodeId> blocks;
    double hours = 0;
    for (const Moment& moment : moments) {
      if (moment.hours > point.hoursToOutage * (1 + 1e-9)) break;
      for (const Happening& happening : moment.happenings) {
        if (happening.kind != kind) continue;
        hours = moment.hours;
        if (std::ranges::count(blocks, happening.node) == 0) blocks.push_back(happening.node);
      }
    }
    if (!blocks.empty())
      return Exhaustion{point, kind == Happening::Kind::FuelOut, andText(labelsIn(diagram, blocks)), hours};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Exhaustion> exhaustionsOf(const Project& project, const Diagram& diagram, const Results& results) {
  constexpr std::size_t mostPlayed = 8;
  // The remark says that it goes down with all sound, which is then the reason.
  if (!answerOf(results, Figure::SinglePoints).remark.empty()) return {};
  std::vector<SinglePoint> points = foldedPoints(results.singlePoints);
  std::erase_if(points, [](const SinglePoint& point) { return point.hoursToOutage <= 0; });
  points.resize(std::min(points.size(), mostPlayed));
  std::vector<Exhaustion> found;
  for (const SinglePoint& point : points) {
    if (auto exhaustion = exhaustionAfter(point, project, diagram)) found.push_back(std::move(*exhaustion));
  }
  return found;
}

std::string exhaustionText(const std::vector<Exhaustion>& exhaustions) {
  const auto endOf = [](const Exhaustion& each) { return std::tie(each.isFuel, each.blocks, each.hours); };
  std::string text;
  for (const Exhaustion& first : exhaustions) {
    if (&*std::ranges::find(exhaustions, endOf(first), endOf) != &first) continue;
    std::string points;
    for (const Exhaustion& each : exhaustions) {
      if (endOf(each) == endOf(first))
        points = points.empty() ? each.point.label : tr("{} or {}", points, each.point.label);
    }
    const std::string delay = delayText(first.hours);
    addSentence(text, first.isFuel ? tr("If {} fails, the fuel of {} runs out {}.", points, first.blocks, delay)
                                   : tr("If {} fails, the autonomy of {} is used up {}.", points, first.blocks, delay));
  }
  return text;
}

std::string missingCutSetsText(const std::vector<Exhaustion>& exhaustions, const Results& cutSets) {
  std::vector<std::string> names;
  for (const Exhaustion& each : exhaustions) {
    const auto isAlone = [&](const CutSet& set) { return set.labels == std::vector{each.point.label}; };
    if (std::ranges::none_of(cutSets.cutSets, isAlone)) names.push_back(each.point.label);
  }
  if (names.empty()) return {};
  return tr("The sets take fuel and charge as lasting, so these single points are in none alone: {}.", listText(names));
}

}  // namespace rbd
