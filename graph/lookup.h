#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "graph/project.h"

// Each search here walks the diagram: index it first for more than a few.
namespace rbd {

const Diagram* findDiagram(const Project& project, const DiagramId& id);
Diagram* findDiagram(Project& project, const DiagramId& id);

/// Finds the blocks in standby groups too.
const Node* findNode(const Diagram& diagram, const NodeId& id);
Node* findNode(Diagram& diagram, const NodeId& id);

/// The standby group that holds this block, if any.
const Node* groupOf(const Diagram& diagram, const NodeId& block);

/// Visits each node, and after a standby group the blocks in it.
void forEachNode(const Diagram& diagram, const std::function<void(const Node&)>& visit);
void forEachNode(Diagram& diagram, const std::function<void(Node&)>& visit);

/// `out`, if a link reaches it or there is no other load, and then the other loads.
std::vector<const Node*> loadsOf(const Diagram& diagram);

const Node* findPart(const Project& project, const PartId& id);
Node* findPart(Project& project, const PartId& id);

/// The name, or else the id.
const std::string& labelOf(const Node& node);
const std::string& labelOf(const Diagram& diagram);

/// The diagrams that no other one uses as a sub-diagram: the structures to compare.
std::vector<DiagramId> topDiagrams(const Project& project);

/// The project's requirements, then the diagram's own.
std::vector<Requirement> requirementsOf(const Project& project, const Diagram& diagram);

/// An unused id that resembles `wish`.
NodeId freshNodeId(const Diagram& diagram, std::string_view wish);
DiagramId freshDiagramId(const Project& project, std::string_view wish);

}  // namespace rbd
