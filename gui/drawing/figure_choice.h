#pragma once

#include <string>
#include <vector>

#include "graph/project.h"
#include "solvers/results.h"

// Which figures a diagram has, and which of them come first.
namespace rbd {

/// Whether anything in it, at any depth, is repaired.
bool hasRepair(const Project& project, const DiagramId& diagram);
/// Whether it has several loads, a demand, standby in the network, planned work or a blackout.
bool isSite(const Project& project, const DiagramId& diagram);

/// What the diagram needs to have this figure, as a sentence. Empty if the figure applies.
std::string whatToAdd(const Project& project, const DiagramId& diagram, Figure figure);
bool applies(const Project& project, const DiagramId& diagram, Figure figure);

/// R, its complement and MTTF, which say little about a design with repair.
bool isWithoutRepair(Figure figure);
/// The most useful first.
void putInOrder(std::vector<Figure>& figures, bool withRepair);

// Both give single-valued figures that apply, in that order.
/// The main ones, and any other that a requirement names.
std::vector<Figure> figuresToShow(const Project& project, const DiagramId& diagram);
std::vector<Figure> singleFigures(const Project& project, const DiagramId& diagram);

CurveKind leadingCurve(const Project& project, const DiagramId& diagram);

}  // namespace rbd
