#pragma once

#include <vector>

#include "solvers/design/changes.h"

// The changes that are not those of one block: ties, and the dates of planned work.
namespace rbd {

void offerTies(const Diagram& diagram, std::vector<Change>& changes);
void addTie(Diagram& diagram, const Change& change);

void offerStaggering(const Diagram& diagram, std::vector<Change>& changes);
void stagger(Diagram& diagram, const Change& change);

/// Gives a block the same work as `work`, half a period later.
void planApart(Diagram& diagram, PlannedWork work, const Node& member);

/// How many durations a round of the work takes.
int turnsOf(const Diagram& diagram, const PlannedWork& work);

}  // namespace rbd
