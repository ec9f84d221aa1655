#include <benchmark/benchmark.h>

#include "gui/drawing/paper/paint_scene.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

/// The paper of a maximised window.
class Screen {
 public:
  Screen() = default;
  Screen(const Screen&) = delete;
  Screen& operator=(const Screen&) = delete;
  ~Screen() {
    cairo_destroy(cairo_);
    cairo_surface_destroy(surface_);
  }

  void show(const Scene& scene, Point centre, double zoom) {
    const SavedState saved(cairo_);
    fillBox(cairo_, {0, 0, width, height}, lightTheme().paper);
    const Rect view = Rect::around(centre, width / zoom, height / zoom);
    cairo_scale(cairo_, zoom, zoom);
    cairo_translate(cairo_, -view.x, -view.y);
    paintScene(cairo_, scene, lightTheme(), {.visible = view});
  }

 private:
  static constexpr int width = 1400;
  static constexpr int height = 700;
  cairo_surface_t* surface_ = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  cairo_t* cairo_ = cairo_create(surface_);
};

void layOutAndDraw(benchmark::State& state, const Diagram& diagram) {
  Screen screen;
  for ([[maybe_unused]] auto round : state) {
    const Scene scene = buildScene({}, diagram);
    screen.show(scene, scene.bounds.centre(), 1);
  }
}

void DrawPairs(benchmark::State& state) { layOutAndDraw(state, sketches::pairs(static_cast<int>(state.range()))); }
BENCHMARK(DrawPairs)->Arg(100)->Arg(1000)->Arg(10000)->Unit(benchmark::kMillisecond);

void DrawGrid20x20(benchmark::State& state) { layOutAndDraw(state, sketches::grid(20, 20)); }
BENCHMARK(DrawGrid20x20)->Unit(benchmark::kMillisecond);

void DrawTangleOf3000(benchmark::State& state) {
  std::mt19937 random(1);
  layOutAndDraw(state, sketches::tangle(random, 3000, 1000));
}
BENCHMARK(DrawTangleOf3000)->Unit(benchmark::kMillisecond);

void DragFrameIn1000Blocks(benchmark::State& state) {
  const Diagram diagram = sketches::pairs(1000);
  const Scene scene = buildScene({}, diagram);
  const NodeId dragged("a250");
  Screen screen;
  double turn = 0;
  for ([[maybe_unused]] auto round : state) {
    turn += 0.1;
    const Point shift{snapped(300 * std::cos(turn)), snapped(200 * std::sin(turn))};
    screen.show(withNodesMoved(scene, diagram, {dragged}, shift), scene.find(dragged)->box.centre(), 1);
  }
}
BENCHMARK(DragFrameIn1000Blocks)->Unit(benchmark::kMillisecond);

/// The argument is the number of paper units to a pixel.
void panFrame(benchmark::State& state, const Diagram& diagram) {
  const Scene scene = buildScene({}, diagram);
  const auto unitsToAPixel = static_cast<double>(state.range());
  Screen screen;
  double pixels = 0;
  for ([[maybe_unused]] auto round : state) {
    pixels = std::fmod(pixels + 13, 300);
    screen.show(scene, scene.bounds.centre() + Point{pixels * unitsToAPixel, 0}, 1 / unitsToAPixel);
  }
}

void PanFrameIn10000Blocks(benchmark::State& state) { panFrame(state, sketches::pairs(10000)); }
BENCHMARK(PanFrameIn10000Blocks)->Arg(1)->Arg(3)->Arg(7)->Arg(20)->Arg(800)->Unit(benchmark::kMillisecond);

void PanFrameInGrid70x70(benchmark::State& state) { panFrame(state, sketches::grid(70, 70)); }
BENCHMARK(PanFrameInGrid70x70)->Arg(1)->Arg(2)->Arg(5)->Arg(20)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace rbd
