#include "gui/drawing/pages/document.h"

#include <gmock/gmock.h>

#include <cstdlib>

#include "fileformat/files.h"
#include "gui/drawing/charts/chart.h"
#include "gui/drawing/pages/chapters.h"
#include "gui/drawing/pages/pagination.h"
#include "gui/drawing/pages/tiles.h"
#include "tests/pages/printing.h"
#include "tests/pages/projects.h"

namespace rbd::pages {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST_F(Printing, ASheetHasAllThatASignatureRestsOn) {
  Project project = singleAndTwin();
  project.requirements = {{Figure::Kg, Bound::AtLeast, 0.9999},
                          {Figure::MeanDown, Bound::AtMost, 10, TimeUnit::Minute}};
  project.diagrams[1].notes = {{"Fed from two boards."}};
  nodeOf(project.diagrams[1], "second").source = "Field log";
  const auto pages = sheet(project, 1);
  ASSERT_EQ(pages.size(), 1);
  for (const char* text : {"Server room", "Design office", "twin", "1 of 1", "Approved", "first", "second",
                           "0.999 999 00", "exact", "30 min", "✓ Met", "✗ Not met", "The mission lasts 1 y",
                           "Fed from two boards.", "Data for second: Field log"}) {
    EXPECT_THAT(pages[0], HasSubstr(text));
  }
  EXPECT_THAT(pages[0], testing::ContainsRegex("20[0-9]{2}-[01][0-9]-[0-3][0-9]"));
}

TEST_F(Printing, TheAssumptionsReachIntoSubDiagrams) {
  Project project = singleAndTwin();
  nodeOf(project.diagrams[0], "first").as<Block>()->behaviour = SubDiagram{DiagramId("twin")};
  project.diagrams[1].crews = 1;
  std::get<Ageing>(nodeOf(project.diagrams[1], "second").as<Block>()->behaviour).repair.reset();
  EXPECT_THAT(sheet(project).at(0), AllOf(HasSubstr("Repair crews for “twin”: 1"), HasSubstr("long run: second.")));
}

TEST_F(Printing, TheAssumptionsSayWhatAMirrorIs) {
  Project project{.diagrams = {diagramOf("d", "in>bus>a>out in>again>b>out")}};
  nodeOf(project.diagrams[0], "again").body = Block{Mirror{NodeId("bus")}};
  EXPECT_THAT(sheet(project).at(0), HasSubstr("One item, drawn again as a mirror: bus."));
}

TEST_F(Printing, ABlockThatNeverFailsIsNotSaidToEndUpDown) {
  Project project = singleAndTwin();
  nodeOf(project.diagrams[0], "first").as<Block>()->behaviour = Ageing{ByRate{{0}}};
  EXPECT_THAT(sheet(project).at(0), Not(HasSubstr("down in the long run")));
}

TEST_F(Printing, TheLocalePlaysNoPart) {
  const Project project = singleAndTwin();
  const auto exported = [&] {
    exportDrawing(project, {}, "room.rbd", folder / "out.svg");
    // Cairo numbers its surfaces anew each time.
    return joined(pagesOf(reportOf(project, "room.rbd"))) + ask("sed -E 's/(source|surface)-?[0-9]+//g' out.svg");
  };
  const std::string plain = exported();
  EXPECT_THAT(plain, HasSubstr("0.999 999 00"));
  inCommaLocales([&](const std::string& name) { EXPECT_TRUE(exported() == plain) << name; });
}

TEST_F(Printing, UsersTextStaysTextInAnyScript) {
  for (const char* text : {"=1+A", "<b>", "R&D", "{} %s", "Zażółć", "Выпрямитель", "λ µP"}) {
    Project project{.title = text, .diagrams = {diagramOf("d", "in>a>out")}};
    nodeOf(project.diagrams[0], "a").source = text;
    EXPECT_THAT(sheet(project).at(0),
                AllOf(HasSubstr(std::string("Project ") + text), HasSubstr(std::string("a: ") + text)));
  }
}

TEST_F(Printing, AFileNameThatIsNotUtf8StillPrints) {
  const Project project{.diagrams = {diagramOf("d", "in>a>out")}};
  EXPECT_THAT(pagesOf(sheetOf(project, DiagramId("d"), "r\xe9seau.rbd")).at(0), HasSubstr("seau.rbd"));
}

TEST_F(Printing, ADiagramWithoutFiguresPrintsWithTheReason) {
  Project project = singleAndTwin();
  nodeOf(project.diagrams[1], "second").as<Block>()->behaviour = NoData{};
  EXPECT_THAT(sheet(project, 1).at(0),
              AllOf(HasSubstr("has no figures"), HasSubstr("first"), Not(HasSubstr("Downtime a year"))));
  EXPECT_THAT(pagesOf(reportOf(project, "room.rbd")).at(0),
              AllOf(HasSubstr("Its Kg is 0.999 00"), HasSubstr("It has no figures.")));
}

TEST_F(Printing, PaperFollowsThePageSetUp) {
  Project project = singleAndTwin();
  const auto sizeFor = [&](const PageSetup& setup) {
    project.page = setup;
    EXPECT_EQ(sheet(project).size(), 1);
    return ask("pdfinfo out.pdf");
  };
  EXPECT_THAT(sizeFor({PaperSize::A4, true}), HasSubstr("841.89 x 595.276"));
  EXPECT_THAT(sizeFor({PaperSize::A3, false}), HasSubstr("841.89 x 1190.55"));
  EXPECT_THAT(sizeFor({PaperSize::Letter, false}), HasSubstr("612 x 792"));
}

TEST_F(Printing, BlockDataIsOnTheDrawingOnlyIfWanted) {
  Project project{.diagrams = {sketches::sketch("in>a>out")}};
  EXPECT_THAT(sheet(project).at(0), HasSubstr("750 FIT"));
  project.page.showBlockData = false;
  EXPECT_THAT(sheet(project).at(0), Not(HasSubstr("750 FIT")));
}

TEST_F(Printing, AWideDrawingIsTiledWithEveryBlockOnSomeTile) {
  const auto pages = sheet({.diagrams = {seriesOf(120)}});
  ASSERT_GT(pages.size(), 1);
  EXPECT_THAT(pages[0], HasSubstr("Overview"));
  EXPECT_THAT(pages.back(), HasSubstr(fmt::format("Page {0} of {0}", pages.size())));
  const std::string tiles = joined(pages);
  for (int block = 0; block < 120; ++block) EXPECT_THAT(tiles, HasSubstr(fmt::format("part{:03}", block)));
  EXPECT_THAT(tiles, HasSubstr("part 2 joins"));
}

TEST(Tiles, CutBetweenBlocks) {
  std::string wide;
  for (int row = 0; row < 14; ++row) wide += fmt::format("in>a{0}>b{0}>c{0}>d{0}>e{0}>f{0}>h{0}>out ", row);
  for (const Diagram& diagram : {seriesOf(60), sketches::pairs(80), diagramOf("wide", wide)}) {
    const Scene scene = buildScene({}, diagram);
    const std::vector<Tile> tiles = tilesOf(scene, {700, 500});
    for (const Tile& tile : tiles) EXPECT_TRUE(tile.area.width <= 700 && tile.area.height <= 500);
    for (const Shape& shape : scene.shapes) {
      const auto holds = [&](const Tile& tile) { return tile.area.united(shape.box) == tile.area; };
      EXPECT_EQ(std::ranges::count_if(tiles, holds), 1) << shape.id.text();
    }
  }
}

TEST(Tiles, HoldTheLegendWhereNothingElseIs) {
  Diagram diagram = diagramOf("d", "in>a>b>out");
  for (int cause = 0; cause < 40; ++cause) diagram.commonCauses.push_back({NodeId(fmt::format("cause{}", cause))});
  const Scene scene = buildScene({}, diagram);
  const std::vector<Tile> tiles = tilesOf(scene, {700, 300});
  ASSERT_EQ(scene.legend.size(), 40);
  for (const Caption& line : scene.legend) {
    const auto holds = [&](const Tile& tile) { return tile.area.contains(line.box.centre()); };
    EXPECT_TRUE(std::ranges::any_of(tiles, holds)) << line.text;
  }
}

TEST_F(Printing, TextThatOverflowsGoesOnToTheNextPage) {
  Project project = singleAndTwin();
  for (int hours = 100; hours < 220; ++hours) {
    project.requirements.push_back({Figure::MeanUp, Bound::AtLeast, double(hours), TimeUnit::Hour});
  }
  const auto pages = sheet(project);
  EXPECT_GT(pages.size(), 1);
  for (int hours = 100; hours < 220; ++hours) EXPECT_THAT(joined(pages), HasSubstr(fmt::format("≥ {} h", hours)));
  EXPECT_THAT(pages.back(), HasSubstr("Assumptions"));
}

TEST_F(Printing, APartThatGoesOnRepeatsItsHeading) {
  Project project = singleAndTwin();
  std::string& note = nodeOf(project.diagrams[0], "first").note;
  for (int line = 0; line < 100; ++line) note += "Inspected.\n";
  EXPECT_THAT(sheet(project).at(1), testing::StartsWith("single, continued Notes and sources, continued"));
}

TEST_F(Printing, TheSmallPrintIsExplained) {
  Project project = singleAndTwin();
  project.missionTime = {7, TimeUnit::Year};
  EXPECT_THAT(sheet(project).at(0), AllOf(HasSubstr("mean repair time"), Not(HasSubstr("95 %"))));
  EXPECT_THAT(pagesOf(comparisonOf(project, topDiagrams(project), "")).at(0),
              AllOf(HasSubstr("The mission lasts 7 y"), HasSubstr("dashed outline")));
  project.page.showBlockData = false;
  Study study = studyOf(project, DiagramId("twin"));
  study.results.figures.at(Figure::Mttf) = {1500, Method::Simulation, Interval{1400, 1600}};
  EXPECT_THAT(pagesOf(paginated({.chapters = {sheetChapter(project, study)}}, project, "")).at(0),
              AllOf(HasSubstr("95 % interval"), Not(HasSubstr("mean repair time"))));
}

TEST_F(Printing, ACurvesCaveatIsPrintedWholeAndOnce) {
  const std::string caveat = "Each point is a mean over the time around it, which is more than a legend can hold.";
  Chart chart;
  for (const char* name : {"a", "b", "c"}) chart.series.push_back({.name = name, .samples = {{0, 1}, {1, 2}}});
  chart.series[0].caveat = chart.series[2].caveat = caveat;
  const Strip strip = chartStrip(chart, {700, 150}, lightTheme());
  const Document document{"", {700, 150}, {[&](cairo_t* cairo) { paintStrip(cairo, strip, {}); }}};
  EXPECT_THAT(pagesOf(document).at(0), HasSubstr("a, c: " + caveat));
}

TEST_F(Printing, ALongNameIsPrintedWholeBesideItsBar) {
  Project project{.diagrams = {diagramOf("d", "in>a>b>out")}};
  for (Node& node : project.diagrams[0].nodes)
    node.name = "The rectifier in the third cabinet of the second row of wing " + node.id.text();
  EXPECT_THAT(joined(pagesOf(reportOf(project, ""))),
              HasSubstr("The rectifier in the third cabinet of the second row of wing b 50 %"));
}

TEST_F(Printing, MoreThanEightStructuresAreAllComparedWithTheFirst) {
  Project project;
  for (int index = 10; index < 20; ++index)
    project.diagrams.push_back(diagramOf(fmt::format("plan{}", index), "in>a>out"));
  std::string compared;
  for (const std::string& page : pagesOf(comparisonOf(project, topDiagrams(project), "plans.rbd"))) {
    EXPECT_THAT(page, HasSubstr("plan10"));
    compared += page;
  }
  for (const Diagram& diagram : project.diagrams) EXPECT_THAT(compared, HasSubstr(diagram.id.text()));
}

TEST_F(Printing, AWideComparisonBreaksNoNumber) {
  Project project;
  project.page.landscape = false;
  for (int index = 0; index < 8; ++index) {
    project.diagrams.push_back(diagramOf(fmt::format("plan{}", index), "in>a>out in>b>out in>c>out in>d>out"));
  }
  writePdf(comparisonOf(project, topDiagrams(project), ""), folder / "out.pdf");
  // Kg is 1 − 0.001⁴.
  EXPECT_EQ(ask("pdftotext -layout out.pdf - | grep 'Availability Kg' | grep -o '0.999 999 999 999 00' | wc -l"),
            "8\n");
}

TEST_F(Printing, APictureHoldsTheWholeDrawingOnOnePage) {
  const Project project{.diagrams = {seriesOf(30)}};
  EXPECT_THAT(pagesOf(pictureOf(project, DiagramId("long"), "")),
              testing::ElementsAre(AllOf(HasSubstr("part000"), HasSubstr("part029"), Not(HasSubstr("Overview")))));
  exportDrawing(singleAndTwin(), {}, "room.rbd", folder / "out.PNG");
  EXPECT_THAT(readBytes(folder / "out.PNG"), testing::StartsWith("\x89PNG"));
  exportDrawing(singleAndTwin(), {}, "room.rbd", folder / "out.svg");
  EXPECT_THAT(readBytes(folder / "out.svg"), AllOf(HasSubstr("</svg>"), Not(HasSubstr("<image"))));
}

TEST_F(Printing, AnExportThatFailsLeavesTheOldFile) {
  const std::atomic<bool> cancelled = true;
  replaceFile(folder / "old.pdf", "old");
  replaceFile(folder / "old.png", "old");
  EXPECT_THROW(exportDrawing(singleAndTwin(), DiagramId("none"), "", folder / "old.pdf"), Refusal);
  EXPECT_THROW(exportDrawing(singleAndTwin(), {}, "", folder / "old.pdf", {&cancelled, {}}), Cancelled);
  Project vast{.diagrams = {seriesOf(2)}};
  vast.diagrams[0].nodes[0].position = Point{0, 0};
  vast.diagrams[0].nodes[1].position = Point{60000, 0};
  EXPECT_THROW(exportDrawing(vast, {}, "", folder / "old.png"), Refusal);
  EXPECT_TRUE(readBytes(folder / "old.pdf") + readBytes(folder / "old.png") == "oldold");
  EXPECT_THROW(exportDrawing(singleAndTwin(), {}, "", folder / "out.bmp"), Refusal);
  EXPECT_THROW(exportDrawing(singleAndTwin(), {}, "", folder / "missing" / "out.pdf"), Refusal);
}

TEST_F(Printing, AnExportTakesTheOldFilesPlaceAndNeverWritesIntoIt) {
  for (const std::string name : {"out.pdf", "out.svg", "out.png"}) {
    std::filesystem::create_hard_link(scratch.write(name, "old"), folder / (name + ".old"));
    exportDrawing(singleAndTwin(), DiagramId("twin"), "", folder / name);
    EXPECT_NE(readBytes(folder / name), "old");
    EXPECT_EQ(readBytes(folder / (name + ".old")), "old");
  }
}

}  // namespace
}  // namespace rbd::pages
