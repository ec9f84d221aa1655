#pragma once

#include "graph/edits/placement.h"

namespace rbd {

/// A piece of a structure, as the clipboard and the parts library hold it.
struct Fragment {
  /// Wired from `in` to `out`.
  Diagram piece;
  /// What it needs of its project.
  std::vector<Diagram> subDiagrams;
  std::vector<Node> parts;
};

/// A copy for the same diagram goes on watching nodes that aren't chosen, such as a battery's charger.
enum class Destination { Anywhere, SameDiagram };

Fragment fragmentOf(const Project& project, const Diagram& diagram, const NodeIds& chosen,
                    Destination destination = Destination::Anywhere);
Fragment fragmentOf(Node node, const std::vector<Diagram>& subDiagrams = {}, const std::vector<Node>& parts = {});

/// Its first diagram is the piece.
Project projectOf(Fragment fragment);
Fragment fragmentIn(Project project);

/// Puts a copy there, with ids of its own, and gives its nodes. Left loose, several nodes keep their positions
/// relative to each other. Its planned work is put off until like work that is already there has ended.
NodeIds splice(Project& project, const DiagramId& diagram, const Placement& where, Fragment fragment);

/// How long the work takes to go through all the units of its members.
double roundHours(const Diagram& diagram, const PlannedWork& work);

/// Whether `outer` is `inner`, or uses it at any depth.
bool holdsDiagram(const Project& project, const DiagramId& outer, const DiagramId& inner);

/// "Inverter", or "Inverter 2" if that is taken.
std::string freshName(const std::set<std::string>& taken, const std::string& wish);
std::string freshDiagramName(const Project& project, const std::string& wish);

}  // namespace rbd
