#pragma once

#include <string_view>

#include "gui/editing/session.h"

// Choosing things without the mouse.
namespace rbd {

void selectAll(Session& session);
/// Steps through the nodes from left to right, then the wires, then the notes.
void selectNext(Session& session, int step);
/// The nearest node in that direction from the last one selected.
void selectTowards(Session& session, Point direction, bool adding);

/// Whether each word of the query is in the text, whatever the letter case.
bool matches(std::string_view text, std::string_view query);

struct Found {
  DiagramId diagram;
  NodeId node;
};
/// By name, id, type or note, in all diagrams.
std::vector<Found> findNodes(const Project& project, std::string_view query);

/// Around the selection, if there is one.
std::optional<Rect> selectionBounds(const Session& session);

}  // namespace rbd
