#include "gui/drawing/pages/columns.h"

#include <cairo.h>
#include <gtest/gtest.h>

#include <vector>

namespace rbd {
namespace {

// A strip that is sliced is painted once for each slice.
TEST(Columns, SliceNoDrawingThatAPageWouldHold) {
  cairo_surface_t* surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, nullptr);
  cairo_t* cairo = cairo_create(surface);
  for (int firstRoom = 20; firstRoom < 460; firstRoom += 20) {
    int painted = 0;
    std::vector<Passage> drawings;
    for (const double height : {200, 60, 260}) {
      const Illustration drawing{[&painted, height](Extent, const Theme&) {
        return Strips{{height, [&painted](cairo_t*, const Pointer&) { ++painted; }}};
      }};
      drawings.push_back({.heading = "Side", .contents = {drawing}, .breadth = Passage::Breadth::Column});
    }
    for (const Strip& band : bandsOf(drawings, {760, 500}, firstRoom, printedTextSize))
      paintStrip(cairo, band, {0, 0}, {});
    EXPECT_EQ(painted, 3) << firstRoom;
  }
  cairo_destroy(cairo);
  cairo_surface_destroy(surface);
}

}  // namespace
}  // namespace rbd
