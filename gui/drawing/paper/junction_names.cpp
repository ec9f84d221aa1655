#include "gui/drawing/paper/junction_names.h"

#include "gui/drawing/paper/routing/obstacles.h"

namespace rbd::paper {
namespace {

bool hasName(const Shape& shape) { return shape.kind == ShapeKind::Junction && !shape.name.empty(); }

/// The best first: above or below it, then beside an upright wire, then beyond the bus of a fork, then further out.
std::vector<Rect> placesFor(const Shape& junction) {
  const Extent size = junctionNameExtent(junction.name);
  const double clear = (junction.box.height + size.height) / 2 + 3;
  const double first = junction.isDot() ? -clear : clear;
  const double pastWire = size.width / 2 + 5;
  const double pastBus = pastWire + 2 * gridStep;
  std::vector<Rect> places;
  for (const double further : {0.0, blockHeight / 2}) {
    for (const double across : {0.0, pastWire, -pastWire, pastBus, -pastBus}) {
      for (const double down : {first, -first}) {
        const Point offset{across, down + std::copysign(further, down)};
        places.push_back(Rect::around(junction.box.centre() + offset, size.width, size.height));
      }
    }
  }
  return places;
}

}  // namespace

TextStyle junctionNameStyle(const std::string& name) {
  constexpr double tallest = 36;
  return shrunkToHeight(name, {.size = 10, .align = Align::Centre, .maxWidth = 80}, tallest, 8);
}

Extent junctionNameExtent(const std::string& name) {
  return name.empty() ? Extent{} : measureText(name, junctionNameStyle(name));
}

void placeJunctionNames(Scene& scene) {
  scene.junctionNames.clear();
  if (std::ranges::none_of(scene.shapes, hasName)) return;
  Obstacles taken;
  for (const Shape& shape : scene.shapes) taken.addBox(shape.box);
  for (const WirePiece& piece : scene.wires) taken.addBox(Rect::between(piece.from, piece.to));
  for (const Shape& shape : scene.shapes) {
    if (!hasName(shape)) continue;
    const std::vector<Rect> places = placesFor(shape);
    const auto clear = std::ranges::find_if(places, [&](const Rect& box) { return !taken.touchesBox(box.grown(2)); });
    scene.junctionNames.push_back({clear == places.end() ? places.front() : *clear, shape.name});
    taken.addBox(scene.junctionNames.back().box);
  }
}

}  // namespace rbd::paper
