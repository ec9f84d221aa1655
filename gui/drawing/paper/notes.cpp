#include "gui/drawing/paper/notes.h"

#include "gui/drawing/paper/shapes.h"

namespace rbd::paper {
namespace {

Rect boxFor(const std::string& text, Point corner, double padding) {
  const Extent extent = measureText(text, noteStyle);
  return {corner.x, corner.y, extent.width + 2 * notePadding, extent.height + 2 * padding};
}

/// What a note would hide in this area.
std::vector<Rect> takenIn(const Rect& area, const Scene& scene) {
  constexpr double tagRoom = 9;
  std::vector<Rect> taken;
  const auto add = [&](const Rect& box) {
    if (box.touches(area)) taken.push_back(box);
  };
  for (const Shape& shape : scene.shapes) {
    add(shape.box.grown(shape.tags.empty() ? 0 : tagRoom));
    if (shape.kind == ShapeKind::Terminal) add(Rect::around(shape.box.centre() + Point{0, 18}, 30, 14));
  }
  for (const WirePiece& piece : scene.wires) add(Rect::between(piece.from, piece.to));
  for (const Caption& name : scene.junctionNames) add(name.box);
  for (const Rect& note : scene.notes) {
    if (note.width > 0) add(note);
  }
  return taken;
}

/// The box itself, or the nearest clear place straight below, above or beside it.
std::optional<Rect> clearPlaceNear(const Rect& box, const Scene& scene) {
  constexpr int mostSteps = 30;
  const std::vector<Rect> taken = takenIn(box.grown(mostSteps * gridStep), scene);
  for (int step = 0; step <= mostSteps; ++step) {
    for (const Point way : {Point{0, 1}, Point{0, -1}, Point{1, 0}, Point{-1, 0}}) {
      const Point shift = way * (step * gridStep);
      const Rect place{box.x + shift.x, box.y + shift.y, box.width, box.height};
      if (std::ranges::none_of(taken, [&](const Rect& other) { return other.touches(place); })) return place;
    }
  }
  return std::nullopt;
}

Rect loweredPast(const std::vector<Rect>& notes, Rect box) {
  const auto isInTheWay = [&](const Rect& note) { return note.width > 0 && note.touches(box); };
  for (auto note = std::ranges::find_if(notes, isInTheWay); note != notes.end();
       note = std::ranges::find_if(notes, isInTheWay)) {
    box.y = snapped(note->bottom() + gridStep);
  }
  return box;
}

void placeLegend(Scene& scene, std::vector<std::string> lines, Point& next) {
  if (lines.empty()) return;
  Rect whole{next.x, next.y, 0, 0};
  for (std::string& line : lines) {
    scene.legend.push_back({boxFor(line, {next.x, whole.bottom()}, 1), std::move(line)});
    whole = whole.united(scene.legend.back().box);
  }
  const Rect lowered = loweredPast(scene.notes, whole);
  for (Caption& line : scene.legend) line.box.y += lowered.y - whole.y;
  scene.bounds = scene.bounds.united(lowered);
  next.y = lowered.bottom();
}

}  // namespace

void placeNotesAndLegend(Scene& scene, const Diagram& diagram) {
  Point next{snapped(scene.bounds.x + gridStep), snapped(scene.bounds.bottom() + gridStep)};
  // A note has no width until it is placed.
  scene.notes.assign(diagram.notes.size(), {});
  for (std::size_t index = 0; index < diagram.notes.size(); ++index) {
    const Note& note = diagram.notes[index];
    scene.noteTexts.push_back(note.text);
    if (!note.position) continue;
    scene.notes[index] =
        clearPlaceNear(boxFor(note.text, onPaper(*note.position), notePadding), scene).value_or(Rect{});
  }
  placeLegend(scene, legendOf(diagram), next);
  for (std::size_t index = 0; index < diagram.notes.size(); ++index) {
    Rect& box = scene.notes[index];
    if (box.width == 0) {
      const Point corner{next.x, snapped(next.y + gridStep)};
      box = loweredPast(scene.notes, boxFor(diagram.notes[index].text, corner, notePadding));
      next.y = box.bottom();
    }
    scene.bounds = scene.bounds.united(box);
  }
}

}  // namespace rbd::paper
