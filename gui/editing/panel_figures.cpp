#include "gui/editing/panel_figures.h"

#include <algorithm>
#include <initializer_list>

#include "graph/lookup.h"
#include "gui/drawing/figure_choice.h"

namespace rbd {
namespace {

using enum Figure;

bool isAmong(Figure figure, std::initializer_list<Figure> figures) { return std::ranges::count(figures, figure) > 0; }

bool leads(Figure figure, bool withRepair, bool isWholeSite) {
  if (isWithoutRepair(figure)) return !withRepair;
  if (isAmong(figure, {Unavailability, MeanUp, MeanDown})) return !isWholeSite;
  return isAmong(figure, {UnreliabilityWithRepair, DowntimePerYear, OutagesPerYear, EnergyNotSupplied, SinglePointCount,
                          BlackoutRisk, OutageCostPerYear});
}

}  // namespace

PanelFigures panelFiguresOf(const Session& session) {
  const Project& project = session.project();
  const Diagram& diagram = session.diagram();
  const bool withRepair = hasRepair(project, diagram.id) || diagram.nodes.empty();
  const bool isWholeSite = isSite(project, diagram.id);
  PanelFigures panel{.toSolve = figuresToShow(project, diagram.id)};
  if (!session.load() && !session.hasFailures()) panel.requirements = requirementsOf(project, diagram);
  std::erase_if(panel.toSolve, [&](Figure figure) {
    if (session.hasFailures()) return isAmong(figure, {SinglePointCount, BlackoutRisk, OutageCostPerYear, TotalCost});
    return figure == SinglePointCount && !isWholeSite &&
           std::ranges::count(panel.requirements, figure, &Requirement::figure) == 0;
  });
  // An empty diagram has the rows that its first part will bring, so that the panel doesn't jump.
  std::vector<Figure> listed = panel.toSolve;
  if (withRepair) listed.push_back(UnreliabilityWithRepair);
  putInOrder(listed, withRepair);
  for (const Figure figure : listed) {
    if (figure == Kg || figure == Unreliability) continue;
    (leads(figure, withRepair, isWholeSite) ? panel.leading : panel.further).push_back(figure);
  }
  return panel;
}

}  // namespace rbd
