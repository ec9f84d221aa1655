#include <gtest/gtest.h>

#include <numbers>
#include <numeric>
#include "fileformat/files.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "gui/drawing/line_art.h"
#include "gui/drawing/paper/paint_scene.h"
#include "gui/drawing/paper/tags.h"
#include "gui/drawing/states/paint_states.h"
#include "gui/drawing/symbols.h"
#include "gui/drawing/text_record.h"
#include "library/data_folder.h"
#include "tests/drawing/pixels.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

/// The grey levels of `area`, so that what differs here differs on a black-and-white printer too.
std::vector<int> greys(const Rect& area, double zoom, const std::function<void(cairo_t*)>& paint) {
  const int width = static_cast<int>(area.width * zoom);
  const int height = static_cast<int>(area.height * zoom);
  std::vector<std::uint32_t> pixels(static_cast<std::size_t>(width) * height, 0xffffff);
  cairo_surface_t* surface = cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(pixels.data()),
                                                                 CAIRO_FORMAT_RGB24, width, height, 4 * width);
  cairo_t* cairo = cairo_create(surface);
  cairo_scale(cairo, zoom, zoom);
  cairo_translate(cairo, -area.x, -area.y);
  paint(cairo);
  EXPECT_EQ(cairo_status(cairo), CAIRO_STATUS_SUCCESS);
  cairo_destroy(cairo);
  cairo_surface_destroy(surface);
  std::vector<int> levels;
  levels.reserve(pixels.size());
  for (const std::uint32_t pixel : pixels) levels.push_back(static_cast<int>((pixel >> 8 & 255) / 32));
  return levels;
}

std::vector<int> greys(const Scene& scene, const Rect& area, const Marks& marks = {}, double zoom = 1) {
  return greys(area, zoom, [&](cairo_t* cairo) { paintScene(cairo, scene, lightTheme(), marks); });
}

bool isBlank(const std::vector<int>& levels) { return std::ranges::min(levels) == 7; }

TEST(Painting, EachMarkShowsInGrey) {
  const Scene scene = buildScene({}, sketches::sketch("in>a>b>out"));
  const NodeId a("a");
  const std::vector<Marks> all{{},
                               {.blockData = false},
                               {.selected = {a}},
                               {.selectedLinks = {1}},
                               {.highlighted = {a}},
                               {.flagged = {a}},
                               {.shade = {{a, 1}}},
                               {.failed = {a}},
                               {.moment = Moment{}}};
  std::set<std::vector<int>> pictures;
  for (const Marks& marks : all) pictures.insert(greys(scene, scene.bounds, marks));
  EXPECT_EQ(pictures.size(), all.size());
}

TEST(Painting, EachMarkOfASiteShowsInGrey) {
  Diagram diagram = sketches::sketch("in>g>load in>a>load");
  const NodeId a("a");
  const NodeId load("load");
  findNode(diagram, a)->as<Block>()->standbyFor = {NodeId("g")};
  const Scene scene = buildScene({}, diagram);
  std::vector<Marks> all{{},
                         {.loadKg = {{load, "0.999"}}},
                         {.loadKg = {{load, "0.999"}}, .isLoadKgStale = true},
                         {.chosenLoad = load},
                         {.redundancy = {{load, "2N"}}},
                         {.singlePoints = {{a, 0}}},
                         {.singlePoints = {{a, 0.5}}},
                         {.notMaintainable = {a}},
                         {.cause = {a}},
                         {.failedUnits = {{a, 1}}}};
  for (const Moment& moment : std::vector<Moment>{{},
                                                  {.closed = {a}},
                                                  {.closed = {NodeId("g2")}},
                                                  {.starting = {a}},
                                                  {.draining = {a}},
                                                  {.flat = {a}},
                                                  {.unserved = {load}},
                                                  {.down = {load}},
                                                  {.live = {load}, .down = {load}},
                                                  {.linkKilowatts = {0, 0, 5, 5}}}) {
    all.push_back({.moment = moment});
  }
  std::set<std::vector<int>> pictures;
  for (const Marks& marks : all)
    EXPECT_TRUE(pictures.insert(greys(scene, scene.bounds, marks)).second) << pictures.size();
}

TEST(Painting, ALoadsKgKeepsItsSizeOnTheScreen) {
  const Scene scene = buildScene({}, sketches::sketch("in>a>load"));
  const Rect area = scene.bounds.grown(400);
  const auto pixelsOfDigits = [&](double zoom) {
    const auto with = [&](const char* kg) {
      return greys(scene, area, {.loadKg = {{NodeId("load"), kg}}, .staysLegible = true}, zoom);
    };
    const std::vector<int> one = with("0.111");
    const std::vector<int> other = with("0.888");
    int differing = 0;
    for (std::size_t index = 0; index < one.size(); ++index) differing += one[index] == other[index] ? 0 : 1;
    return differing;
  };
  const int atFullSize = pixelsOfDigits(1);
  EXPECT_GT(atFullSize, 0);
  for (const double zoom : {0.5, 0.25, 0.1}) EXPECT_GT(pixelsOfDigits(zoom), 0.7 * atFullSize) << zoom;
}

/// Each line of text with its box, in pixels.
std::vector<std::pair<TextRecord::Line, Rect>> wordsOf(const Scene& scene, const Marks& marks, double zoom) {
  std::vector<std::pair<TextRecord::Line, Rect>> words;
  greys(scene.bounds, zoom, [&](cairo_t* cairo) {
    const TextRecord record(cairo);
    paintScene(cairo, scene, lightTheme(), marks);
    for (const TextRecord::Line& line : record.lines()) {
      const double size = line.style.size;
      const double width = measureText(line.text, {.size = size, .bold = line.style.bold}).width;
      words.emplace_back(line, Rect{line.anchor.x - width / 2, line.anchor.y - 0.8 * size, width, size});
    }
  });
  return words;
}

void expectApart(const std::vector<std::pair<TextRecord::Line, Rect>>& words) {
  for (const auto& [line, box] : words) {
    for (const auto& [other, otherBox] : words)
      EXPECT_TRUE(&line == &other || !box.touches(otherBox)) << line.text << " lies on " << other.text;
  }
}

TEST(Painting, NamesAndFindingsStayLegibleOnAFittedScreen) {
  const Scene scene =
      buildScene({}, sketches::sketch("in>ATS>Switchboard>Rectifier>Inverter>load Switchboard>Cooler>load"));
  for (const double zoom : {0.5, 0.4, 0.33}) {
    const auto words = wordsOf(scene, {.staysLegible = true, .singlePoints = {{NodeId("ATS"), 0}}}, zoom);
    std::set<std::string> texts;
    for (const auto& [line, box] : words) {
      EXPECT_GE(line.style.size, 7.99) << line.text;
      texts.insert(line.text);
    }
    EXPECT_EQ(texts, (std::set<std::string>{"in", "ATS", "Switchboard", "Rectifier", "Inverter", "Cooler", "load",
                                            "single point"}))
        << zoom;
    expectApart(words);
  }
}

TEST(Painting, PowerIsWrittenClearOfOtherWords) {
  const Scene scene = buildScene({}, sketches::sketch("in>a>c>out in>b>c"));
  for (const double smallest : {0.0, 12.5}) {
    Marks marks{.blockData = false, .smallestText = smallest, .moment = Moment{}};
    marks.moment->linkKilowatts.assign(scene.links.size(), 550);
    const auto words = wordsOf(scene, marks, 1);
    EXPECT_TRUE(std::ranges::any_of(words, [](const auto& word) { return word.first.text == "550 kW"; }));
    expectApart(words);
  }
}

TEST(Painting, ALoadsKgIsWholeAndCrossesNoOutline) {
  const Scene scene = buildScene({}, sketches::sketch("in>a>load"));
  const Rect load = scene.find(NodeId("load"))->box;
  for (const std::string kg : {"0.999 98", "0.999 999 997 07", "0.999 999 999 999 12"}) {
    for (const double smallest : {0.0, 11.0, 13.0}) {
      const auto words = wordsOf(scene, {.smallestText = smallest, .loadKg = {{NodeId("load"), kg}}}, 1);
      const auto found =
          std::ranges::find_if(words, [](const auto& word) { return word.first.text.starts_with("Kg"); });
      ASSERT_TRUE(found != words.end());
      const auto& [line, box] = *found;
      EXPECT_TRUE(line.text.ends_with(kg.substr(kg.size() - 2)));
      EXPECT_GE(line.style.size, smallest - 0.01);
      const bool isInside = box.x + scene.bounds.x > load.x && box.right() + scene.bounds.x < load.right() - 10;
      EXPECT_TRUE(isInside || box.y + scene.bounds.y > load.bottom()) << kg << " at " << smallest;
    }
  }
}

TEST(Painting, ASymbolKeepsItsSizeInABlockFullOfWords) {
  Scene scene = buildScene({}, sketches::sketch("in>a>out"));
  Shape& block = *std::ranges::find(scene.shapes, NodeId("a"), &Shape::id);
  block.name = "Switchboard B twin";
  block.data = "0.00949 /y · 7.29 h";
  block.symbol = "switchboard";
  const Rect inside = block.box.grown(-3);
  for (const double smallest : {0.0, 11.0, 12.0, 13.0}) {
    const std::vector<int> levels = greys(inside, 1, [&](cairo_t* cairo) {
      const TextRecord withoutWords(cairo);
      paintScene(cairo, scene, lightTheme(), {.smallestText = smallest});
    });
    std::set<std::size_t> inkedRows;
    for (std::size_t pixel = 0; pixel < levels.size(); ++pixel) {
      if (levels[pixel] < 7) inkedRows.insert(pixel / static_cast<std::size_t>(inside.width));
    }
    EXPECT_GE(inkedRows.size(), 17U) << smallest;
  }
}

TEST(Painting, AChargingLineStrikesOutNoTag) {
  Diagram diagram = sketches::sketch("in>charger>out in>battery>out");
  findNode(diagram, NodeId("charger"))->position = Point{200, 0};
  findNode(diagram, NodeId("battery"))->position = Point{200, 130};
  findNode(diagram, NodeId("battery"))->as<Block>()->chargedFrom = NodeId("charger");
  Scene scene = buildScene({}, diagram);
  Shape& charger = scene.shapes[scene.charging.at(0).from];
  charger.tags = {{Tag::Kind::Work, "work every 10 y"}};
  Scene without = scene;
  without.charging.clear();
  const Marks marks{.smallestText = 13};
  const Rect tag = paper::tagPlaces(charger, charger.tags, marks.smallestText).at(0);
  EXPECT_TRUE(greys(scene, tag, marks) == greys(without, tag, marks));
  EXPECT_FALSE(greys(scene, scene.bounds, marks) == greys(without, scene.bounds, marks));
}

TEST(Painting, AMirrorIsHighlightedWithItsOriginal) {
  Diagram diagram = sketches::sketch("in>a>b>copy>out");
  diagram.nodes[2].body = Block{Mirror{NodeId("a")}};
  const Scene scene = buildScene({}, diagram);
  const Rect copy = scene.find(NodeId("copy"))->box.grown(10);
  EXPECT_TRUE(greys(scene, copy, {.highlighted = {NodeId("a")}}) != greys(scene, copy));
}

TEST(Painting, AJunctionHasItsDotUnlessAnotherIsCloseBy) {
  const auto hasDot = [](const std::string& chains) {
    const Scene scene = buildScene({}, sketches::sketch(chains));
    const Point centre = scene.find(NodeId("j"))->box.centre();
    return !isBlank(greys(scene, {centre.x - 1, centre.y - 3, 2, 1}, {}, 2));
  };
  EXPECT_FALSE(hasDot("in>a>j>c>out in>b>j>d>out"));
  EXPECT_FALSE(hasDot("in>a>j>c>out in>b>j>d>out in>e>j>f>out"));
  EXPECT_TRUE(hasDot("in>a>j>c>out"));
  EXPECT_FALSE(hasDot("in>a>j>c>out in>b>j"));
  EXPECT_FALSE(hasDot("in>a>j0>j>c>out"));
  EXPECT_TRUE(hasDot("in>a>j>c>out in>b>j>d>out j=e"));
}

TEST(Painting, LeavingOutWhatIsNotInViewChangesNothingInIt) {
  const Scene scene = buildScene({}, sketches::grid(6, 6));
  const Rect view = Rect::around(scene.bounds.centre(), 330, 250);
  EXPECT_FALSE(isBlank(greys(scene, view)));
  EXPECT_TRUE(greys(scene, view) == greys(scene, view, {.visible = view}));
}

TEST(Painting, ALargeDiagramShowsFromFarAway) {
  const Scene scene = buildScene({}, sketches::pairs(1000));
  EXPECT_FALSE(isBlank(greys(scene, scene.bounds.grown(1000), {}, 0.005)));
}

TEST(Painting, AnyNameStaysInsideItsBlock) {
  for (const std::string& name :
       {std::string("Static transfer switch of the east wing, second floor, room 214"), std::string(300, 'W'),
        std::string("Зарядно-выпрямительное устройство постоянного тока"), std::string("1\n2\n3\n4\n5\n6"),
        std::string("\n\n\n\n"), std::string("1\u20282\u20283\u20284\u20285\u20286"),
        std::string("1\u20292\u20293\u20294\u20295\u20296"), std::string("<b>R&D</b>")}) {
    Diagram diagram = sketches::sketch("in>a>out");
    const Scene plain = buildScene({}, diagram);
    diagram.nodes[0].name = name;
    const Scene named = buildScene({}, diagram);
    const auto withBlockCovered = [&](const Scene& scene) {
      return greys(plain.bounds, 1, [&](cairo_t* cairo) {
        paintScene(cairo, scene, lightTheme());
        fillBox(cairo, scene.shapes[2].box.grown(-2), lightTheme().paper);
      });
    };
    EXPECT_TRUE(withBlockCovered(plain) == withBlockCovered(named)) << name;
  }
}

TEST(Text, ShrinksBeforeItBreaksAWord) {
  const std::string word = "Transformatorenstation";
  const TextStyle full{.size = 12, .maxWidth = 0.8 * measureText(word, {.size = 12}).width};
  const double size = shrunkToHeight(word + " Nord", full, 100, 6).size;
  EXPECT_EQ(size, 9.5) << "the largest half point below 0.8 × 12";
  EXPECT_EQ(shrunkToHeight("Nord Nord Nord Nord Nord Nord", full, 100, 6).size, 12);
}

StateModel modelOf(int states, const std::vector<std::pair<int, int>>& transitions) {
  const auto id = [](int state) { return StateId("s" + std::to_string(state)); };
  StateModel model{id(0)};
  for (int state = 0; state < states; ++state) model.states.push_back({id(state)});
  for (const auto& [from, to] : transitions) model.transitions.push_back({id(from), id(to), {1, RateUnit::PerYear}});
  return model;
}

TEST(StateDrawing, NothingHidesAnythingElse) {
  for (const StateModel& model :
       {modelOf(4, {{0, 1}, {0, 2}, {1, 0}, {2, 0}, {1, 3}, {2, 3}, {3, 1}, {3, 2}, {3, 0}}),
        modelOf(4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {2, 0}}),
        modelOf(6, {{0, 1}, {1, 0}, {0, 2}, {2, 0}, {0, 3}, {3, 0}, {0, 4}, {4, 0}, {0, 5}, {5, 0}})}) {
    const StateScene scene = buildStateScene(model);
    for (std::size_t index = 0; index < scene.arcs.size(); ++index) {
      const StateArc& arc = scene.arcs[index];
      for (int step = 1; step < 50; ++step) {
        const auto under = scene.elementAt(arc.at(std::lerp(arc.first, arc.last, step / 50.0)), 5);
        ASSERT_TRUE(under);
        EXPECT_EQ(under->kind, StateElement::Kind::Transition);
      }
      const auto overlaps = [&](const StateArc& other) { return other.labelBox.touches(arc.labelBox); };
      EXPECT_EQ(std::ranges::count_if(scene.arcs, overlaps), 1);
    }
  }
}

TEST(StateDrawing, LevelsShowInGrey) {
  StateModel model = modelOf(1, {});
  std::set<std::vector<int>> pictures;
  for (const Level level : {Level::Up, Level::Degraded, Level::Down}) {
    model.states[0].level = level;
    const StateScene scene = buildStateScene(model);
    pictures.insert(greys(scene.bounds, 1, [&](cairo_t* cairo) { paintStates(cairo, scene, {}, lightTheme()); }));
  }
  EXPECT_EQ(pictures.size(), 3U);
}

TEST(StateDrawing, ANameOfManyLinesStaysInsideItsState) {
  StateModel model = modelOf(1, {});
  const auto belowTheName = [&] {
    const StateScene scene = buildStateScene(model);
    const Rect& box = scene.states[0].box;
    return greys({box.x, box.y + 40, box.width, 100}, 1,
                 [&](cairo_t* cairo) { paintStates(cairo, scene, {}, lightTheme()); });
  };
  const std::vector<int> plain = belowTheName();
  model.states[0].name = "1\n2\n3\n4\n5\n6";
  EXPECT_TRUE(belowTheName() == plain);
}

TEST(Symbols, AreAllDistinct) {
  for (const auto& [folder, paint] :
       {std::pair(std::string("parts"), &paintSymbol), std::pair(std::string("actions"), &paintActionIcon)}) {
    const auto pictureOf = [paint = paint](const std::string& name) {
      return pixelsOf(20, [&](cairo_t* cairo) { paint(cairo, name, {0, 0, 20, 20}, {}); });
    };
    std::set<std::string> pictures{pixelsOf(20, [](cairo_t*) {}), pictureOf("no such icon")};
    for (const auto& file : std::filesystem::directory_iterator(dataFolder() / "icons" / folder)) {
      const std::string name = file.path().stem().string();
      EXPECT_EQ(pictures.insert(pictureOf(name)).second, name != "block") << name;
    }
    EXPECT_GT(pictures.size(), 30);
  }
}

TEST(Symbols, HoldOnlyWhatCanBeDrawn) {
  for (const char* folder : {"parts", "actions"}) {
    for (const auto& file : std::filesystem::directory_iterator(dataFolder() / "icons" / folder))
      EXPECT_NO_THROW(LineArt(readBytes(file.path()))) << file.path();
  }
  for (const std::string mark : {"<ellipse/>", "<path d='M1 1' transform='scale(2)'/>", "<path d='M1 1z 2'/>"})
    EXPECT_THROW(LineArt("<svg viewBox='0 0 20 20'>" + mark + "</svg>"), Refusal) << mark;
}

TEST(Symbols, FillTheAreasOfTheirShapes) {
  constexpr double pi = std::numbers::pi;
  for (const auto& [mark, area] : std::vector<std::pair<std::string, double>>{
           {"<circle cx='10' cy='10' r='8'/>", 64 * pi},
           {"<rect x='2' y='2' width='16' height='10' rx='3'/>", 160 - 9 * (4 - pi)},
           {"<path d='m2 2 16 0V12H2z'/>", 160},
           {"<path d='M10 10h8a8 4 0 0 1-8 4z'/>", 8 * pi},
           {"<path d='M10 10h8a8 4 0 1 0-8 4z'/>", 24 * pi},
           {"<path d='M2 10A1 1 0 0 1 18 10z'/>", 32 * pi},
           {"<path d='M2 10q4-9 8 0t8 0z'/>", 2 * 24},
           {"<path d='M2 10c0-5 8-5 8 0s8 5 8 0z'/>", 2 * 24},
           {"<path d='M4 10h12' stroke='currentColor' stroke-width='4'/>", 48 + 4 * pi}}) {
    const LineArt art("<svg viewBox='0 0 20 20'>" + mark + "</svg>");
    cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 400, 400);
    cairo_t* cairo = cairo_create(surface);
    art.paint(cairo, {0, 0, 400, 400}, {});
    cairo_destroy(cairo);
    const unsigned char* cover = cairo_image_surface_get_data(surface);
    EXPECT_NEAR(std::accumulate(cover, cover + 400 * 400, 0.0) / 255 / 400, area, 0.005 * area) << mark;
    cairo_surface_destroy(surface);
  }
}

TEST(Symbols, NeverTakeATypeForAPath) {
  const auto pictureOf = [](const std::string& type) {
    return pixelsOf(32, [&](cairo_t* cairo) { paintSymbol(cairo, type, {0, 0, 32, 32}, {}); });
  };
  for (const std::string& type :
       {std::string("../actions/save"), std::string("./fuse"), std::string(), std::string("fuse\0", 5)}) {
    EXPECT_EQ(pictureOf(type), pictureOf("block")) << type;
  }
}

TEST(Symbols, TakeTheInksColourAtAnySize) {
  for (const int side : {32, 600}) {
    const std::string pixels = pixelsOf(side, [side](cairo_t* cairo) {
      for (const Colour ink : {Colour{0, 0, 1}, Colour{1, 0, 0}}) {
        cairo_set_operator(cairo, CAIRO_OPERATOR_CLEAR);
        cairo_paint(cairo);
        cairo_set_operator(cairo, CAIRO_OPERATOR_OVER);
        paintSymbol(cairo, "bus", {0, 0, double(side), double(side)}, ink);
      }
    });
    const std::size_t onTheBar = std::size_t{4} * (side * 14 / 32 * side + side / 2);
    EXPECT_EQ(pixels.substr(onTheBar, 4), std::string("\0\0\xff\xff", 4)) << side;
  }
}

}  // namespace
}  // namespace rbd
