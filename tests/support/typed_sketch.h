#pragma once

#include <string>

#include "tests/support/sketches.h"

namespace rbd::sketches {

/// Its id, up to any hyphen, is its type. A "diesel" is a generator, and a "load" a load.
inline Node typed(const std::string& id) {
  Node node = block(id);
  node.type = id.substr(0, id.find('-'));
  if (node.type == "diesel") node.type = "generator";
  if (node.type == "load") node.body = Load{};
  return node;
}

/// As sketch(), with such blocks.
inline Diagram typedSketch(const std::string& chains) {
  Diagram diagram = sketch(chains);
  for (Node& node : diagram.nodes) {
    if (node.as<Block>()) node = typed(node.id.text());
  }
  return diagram;
}

}  // namespace rbd::sketches
