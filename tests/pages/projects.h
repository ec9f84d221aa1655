#pragma once

#include <fmt/core.h>

#include <string>

#include "graph/lookup.h"
#include "tests/support/sketches.h"

namespace rbd::pages {

/// Every block fails once in 999 h and takes 1 h to repair, so its unavailability is 0.001.
inline Diagram diagramOf(const std::string& id, const std::string& chains) {
  Diagram diagram = sketches::sketch(chains);
  diagram.id = DiagramId(id);
  forEachNode(diagram, [](Node& node) {
    if (node.as<Block>()) node.as<Block>()->behaviour = Ageing{ByMean{{999}}, ByMean{{1}}};
  });
  return diagram;
}

inline Diagram seriesOf(int blocks) {
  std::string chain = "in";
  for (int block = 0; block < blocks; ++block) chain += fmt::format(">part{:03}", block);
  return diagramOf("long", chain + ">out");
}

inline Project singleAndTwin() {
  return {.title = "Server room",
          .author = "Design office",
          .diagrams = {diagramOf("single", "in>first>out"), diagramOf("twin", "in>first>out in>second>out")}};
}

inline Node& nodeOf(Diagram& diagram, const std::string& id) { return *findNode(diagram, NodeId(id)); }

/// `a` feeds the pump, and `a` and `b` in series the lights.
inline Project twoLoads() {
  Project project{.diagrams = {diagramOf("site", "in>a>pump a>b>lights")}};
  nodeOf(project.diagrams[0], "pump") = {.id = NodeId("pump"), .body = Load{.demand = Power{2}}, .name = "Pump"};
  nodeOf(project.diagrams[0], "lights") = {.id = NodeId("lights"), .body = Load{.demand = Power{1}}, .name = "Lights"};
  nodeOf(project.diagrams[0], "a").as<Block>()->rating = Power{5};
  return project;
}

}  // namespace rbd::pages
