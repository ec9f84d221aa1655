#include "gui/drawing/figure_choice.h"

#include <algorithm>
#include <array>

#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/words.h"

namespace rbd {
namespace {

using enum Figure;

constexpr std::array usefulFirst{
    Kg,       UnreliabilityWithRepair, DowntimePerYear,  Unavailability, OutagesPerYear,    MeanUp,
    MeanDown, EnergyNotSupplied,       SinglePointCount, BlackoutRisk,   OutageCostPerYear, TotalCost};

bool anyNodeWithin(const Project& project, const DiagramId& id, bool (*isWanted)(const Node&)) {
  bool found = false;
  for (const Diagram* diagram : diagramsWithin(project, id))
    forEachNode(*diagram, [&](const Node& node) { found = found || isWanted(node); });
  return found;
}

bool anyLoadOf(const Diagram& diagram, bool (*isWanted)(const Load&)) {
  return std::ranges::any_of(loadsOf(diagram), [&](const Node* node) { return isWanted(*node->as<Load>()); });
}

bool hasDemand(const Load& load) { return load.demand && load.demand->amount > 0; }
bool hasOutageCost(const Load& load) { return load.costPerOutage || load.costPerHour; }

bool isRepaired(const Node& node) {
  if (const auto* ageing = node.behaves<Ageing>()) return ageing->repair.has_value();
  const auto* model = node.as<StateModel>();
  return model && std::ranges::any_of(model->transitions, [model](const Transition& transition) {
           const auto from = std::ranges::find(model->states, transition.from, &State::id);
           return from != model->states.end() && from->level == Level::Down;
         });
}

bool hasErrorFactor(const Node& node) {
  const auto* ageing = node.behaves<Ageing>();
  return ageing && (ageing->lifeErrorFactor > 1.0 || ageing->repairErrorFactor > 1.0);
}

}  // namespace

bool hasRepair(const Project& project, const DiagramId& diagram) { return anyNodeWithin(project, diagram, isRepaired); }

bool isSite(const Project& project, const DiagramId& id) {
  const Diagram* diagram = findDiagram(project, id);
  const auto standsBy = [](const Node& node) { return node.as<Block>() && !node.as<Block>()->standbyFor.empty(); };
  return diagram && (loadsOf(*diagram).size() > 1 || anyLoadOf(*diagram, hasDemand) || diagram->blackout ||
                     !diagram->plannedWork.empty() || anyNodeWithin(project, id, standsBy));
}

std::string whatToAdd(const Project& project, const DiagramId& id, Figure figure) {
  const Diagram* diagram = findDiagram(project, id);
  if (diagram == nullptr) return {};
  if (figure == Loads && loadsOf(*diagram).size() < 2) return tr("Add a second load to get the figures of each.");
  if (figure == EnergyNotSupplied && !anyLoadOf(*diagram, hasDemand))
    return tr("Give a load a demand in kW to get the energy that is not supplied.");
  if (figure == BlackoutRisk && !diagram->blackout)
    return tr("Add a blackout, with the supply that fails and for how long, to get the chance of surviving it.");
  if ((figure == OutageCostPerYear || figure == TotalCost) && !anyLoadOf(*diagram, hasOutageCost))
    return tr("Give a load the cost of an outage, or of an hour down, to get what the outages cost.");
  if (figure == UnavailabilityPercentiles && !(project.errorFactor > 1.0) &&
      !anyNodeWithin(project, id, hasErrorFactor)) {
    return tr("Give the project or a block an error factor to see how sure the figures are. 3 suits handbook data.");
  }
  if ((figure == OutageCauses || figure == OutageLengths) && !hasRepair(project, id))
    return tr("Give the blocks repair times to see what causes the outages, and how long they last.");
  return {};
}

bool applies(const Project& project, const DiagramId& diagram, Figure figure) {
  return whatToAdd(project, diagram, figure).empty();
}

bool isWithoutRepair(Figure figure) { return figure == Reliability || figure == Unreliability || figure == Mttf; }

void putInOrder(std::vector<Figure>& figures, bool withRepair) {
  std::ranges::sort(figures, {}, [withRepair](Figure figure) {
    const auto place = std::ranges::find(usefulFirst, figure) - usefulFirst.begin();
    const int group = !isWithoutRepair(figure) ? 0 : withRepair ? 1 : -1;
    return std::array{figure == Kg ? -2 : group, static_cast<int>(place), static_cast<int>(figure)};
  });
  figures.erase(std::unique(figures.begin(), figures.end()), figures.end());
}

std::vector<Figure> figuresToShow(const Project& project, const DiagramId& id) {
  const bool withRepair = hasRepair(project, id);
  std::vector<Figure> figures(mainFigures().begin(), mainFigures().end());
  if (withRepair) figures.push_back(UnreliabilityWithRepair);
  for (const Figure figure : {EnergyNotSupplied, SinglePointCount, BlackoutRisk, OutageCostPerYear, TotalCost}) {
    if (applies(project, id, figure)) figures.push_back(figure);
  }
  if (const Diagram* diagram = findDiagram(project, id)) {
    for (const Requirement& requirement : requirementsOf(project, *diagram)) figures.push_back(requirement.figure);
  }
  putInOrder(figures, withRepair);
  return figures;
}

std::vector<Figure> singleFigures(const Project& project, const DiagramId& diagram) {
  std::vector<Figure> figures;
  for (const FigureInfo& info : allFigures()) {
    if (info.measure != Measure::Table && applies(project, diagram, info.figure)) figures.push_back(info.figure);
  }
  putInOrder(figures, hasRepair(project, diagram));
  return figures;
}

CurveKind leadingCurve(const Project& project, const DiagramId& diagram) {
  return hasRepair(project, diagram) ? CurveKind::OutageChance : CurveKind::Reliability;
}

}  // namespace rbd
