#pragma once

#include <memory>
#include <vector>

#include "gui/drawing/charts/strip.h"
#include "gui/drawing/pages/page_frame.h"
#include "gui/drawing/paper/paint_scene.h"

namespace rbd {

/// On paper, a drawing's words can't be kept at 6 points below this scale.
inline constexpr double readableScale = smallestPrint / (largestTextThatFits - 0.1);

/// The drawing with a margin around it.
Rect frameOf(const Scene& scene);
/// The scale at which it just fits.
double scaleToFit(const Rect& frame, Extent room);

/// The whole drawing in the middle of `size`, never enlarged past `largestScale`. Its words are no smaller than
/// `smallestText`, or else left out.
Strip drawingStrip(std::shared_ptr<const Scene> scene, Marks marks, Extent size, double largestScale,
                   const Theme& theme, double smallestText = 0);
Strip printedDrawing(std::shared_ptr<const Scene> scene, Marks marks, Extent size, double largestScale);

struct Tile {
  Rect area;
  std::size_t row = 0;
  std::size_t column = 0;
  /// What reaches into it but is whole on another.
  std::vector<Rect> leftOut;
};

/// Covers the drawing with tiles of at most `most`, row by row. Each block and note, and each group that a tile can
/// hold, is whole on one: where no clear line lets them meet, tiles overlap. Those with nothing on them are left out.
std::vector<Tile> tilesOf(const Scene& scene, Extent most);

/// For paper: whole if it can be read so, and otherwise in tiles, each under a caption that names its neighbours.
Strips readableDrawing(const std::shared_ptr<const Scene>& scene, const Marks& marks, Extent room, double largestScale);

}  // namespace rbd
