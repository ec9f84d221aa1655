#pragma once

#include <memory>
#include <vector>

#include "gui/drawing/charts/strip.h"
#include "gui/drawing/paper/paint_scene.h"

namespace rbd {

/// The drawing with a margin around it.
Rect frameOf(const Scene& scene);
/// The scale at which it just fits.
double scaleToFit(const Rect& frame, Extent room);

/// The whole drawing in the middle of `size`, never enlarged past `largestScale`.
Strip drawingStrip(std::shared_ptr<const Scene> scene, Marks marks, Extent size, double largestScale,
                   const Theme& theme);

struct Tile {
  Rect area;
  std::size_t row = 0;
  std::size_t column = 0;
};

/// Covers the drawing with tiles of at most `most`, row by row, cutting between blocks where it can. Tiles with
/// nothing on them are left out.
std::vector<Tile> tilesOf(const Scene& scene, Extent most);

inline constexpr double tileCaptionHeight = 26;
/// The tiles at `scale`, side by side where they are narrow, each under a caption that names its neighbours.
Strips tileStrips(const std::shared_ptr<const Scene>& scene, const Marks& marks, const std::vector<Tile>& tiles,
                  double scale, double width, const Theme& theme);

}  // namespace rbd
