#pragma once

#include "graph/edits/placement.h"

// Loads hang off the network: wires end at them, and nothing lies behind them.
namespace rbd {

/// Whether `out` is one of the diagram's loads.
bool hasOut(const Diagram& diagram);

/// What would feed a load that is put there. Empty if nothing could.
NodeIds sourcesForLoad(const Diagram& diagram, const Placement& where);
/// A plain `out` gives way to a load that is fed just as it is.
bool takesPlaceOfOut(const Diagram& diagram, const NodeIds& sources);
void tapOff(Diagram& diagram, const NodeIds& sources, Node load);

/// Where this is the only load, puts `out` in its place. Says whether it did.
bool handOverToOut(Diagram& diagram, const NodeId& load);
/// For a diagram that has other loads.
void removeOut(Diagram& diagram);

/// Refuses a piece that would bring a load into a sub-diagram, or make a sub-diagram of a diagram that has one.
void requireLoadsOnTop(const Project& project, const DiagramId& host, const Diagram& piece);

}  // namespace rbd
