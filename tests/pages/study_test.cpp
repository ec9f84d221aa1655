#include <gmock/gmock.h>

#include <random>

#include "graph/parts.h"
#include "gui/drawing/pages/model_text.h"
#include "gui/drawing/pages/pagination.h"
#include "gui/drawing/pages/tiles.h"
#include "gui/drawing/text_record.h"
#include "tests/pages/printing.h"
#include "tests/pages/projects.h"

namespace rbd::pages {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST_F(Printing, TheStudyOpensWithTheAnswerAndTheAuthorsConclusion) {
  Project project = singleAndTwin();
  project.requirements = {{Figure::Kg, Bound::AtLeast, 0.9999}};
  project.conclusion = "Build the twin <now> & test it.";
  const std::vector<std::string> pages = pagesOf(reportOf(project, ""));
  for (const char* text : {"Only twin meets the requirements.", "Its Kg is 0.999 00: it is down 8.76 h a year.",
                           "It has 1 single point of failure.", "It has no single point of failure.",
                           "first and second (100 %)", "It does not meet Kg ≥ 0.9999.", "the twin <now> & test it."}) {
    EXPECT_THAT(pages.at(0), HasSubstr(text));
  }
  EXPECT_EQ(countOf("A repaired block is as new.", joined(pages)), 1);
  EXPECT_THAT(joined(pages), Not(testing::ContainsRegex("Add a|Give a|Give the")));
  EXPECT_THAT(ask("pdfimages -list out.pdf"), Not(HasSubstr("  image "))) << "symbols and charts should stay vectors";
}

TEST(StudySections, AreTheChosenOnesInOrder) {
  Project project = singleAndTwin();
  const auto titles = [&] {
    const Manuscript manuscript = studyManuscript(project);
    std::string text = manuscript.summary ? "Summary" : "";
    for (const Chapter& chapter : manuscript.chapters) text += "|" + chapter.title;
    return text;
  };
  EXPECT_EQ(titles(), "Summary|Comparison|Charts|single|twin|Weak spots of twin|Block data|Assumptions");
  using enum StudySection;
  project.page.sectionsLeftOut = {Summary, Curves, WeakSpots, BlockData};
  EXPECT_EQ(titles(), "|Comparison|single|twin|Assumptions");
  project.page.sectionsLeftOut.insert({Comparison, Designs, Assumptions});
  EXPECT_THROW(titles(), Refusal);
}

TEST_F(Printing, ALongStudyHasContentsAndBookmarksThatLeadToTheirPages) {
  Project project;
  for (const char* name : {"alpha", "beta", "gamma", "delta"})
    project.diagrams.push_back(diagramOf(name, "in>a>b>out"));
  const Document document = reportOf(project, "");
  const std::vector<std::string> pages = pagesOf(document);
  ASSERT_GT(document.bookmarks.size(), 6);
  const std::string outline = ask("pdftohtml -xml -i -stdout out.pdf | grep '<item'");
  for (const auto& [title, page] : document.bookmarks) {
    EXPECT_THAT(pages.at(page), HasSubstr(title));
    EXPECT_THAT(outline, HasSubstr(fmt::format("page=\"{}\">{}<", page + 1, title)));
    if (title == "gamma" || title == "Block data") {
      EXPECT_THAT(pages[0], HasSubstr(fmt::format("{} {} ", title, page + 1)));
    }
  }
  project.diagrams.resize(1);
  EXPECT_THAT(joined(pagesOf(reportOf(project, ""))), Not(HasSubstr("Contents")));
}

TEST_F(Printing, TheTitleBlockIsTheAuthorsOwn) {
  Project project = singleAndTwin();
  project.titleBlock = {"R&D Ltd", "DOC-17", "B2", "3 May", "Checker", "Approver"};
  cairo_surface_t* logo = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 37, 21);
  cairo_surface_write_to_png(logo, (scratch / "logo.png").c_str());
  cairo_surface_destroy(logo);
  project.titleBlock.logo = readBytes(folder / "logo.png");
  const std::string page = sheet(project).at(0);
  for (const char* text : {"Client R&D Ltd", "number DOC-17", "Revision B2", "Date 3 May", "Checker", "Approver"})
    EXPECT_THAT(page, HasSubstr(text));
  EXPECT_THAT(ask("pdfimages -list out.pdf"), testing::ContainsRegex("image +37 +21 "));
}

TEST_F(Printing, SmallSubDiagramsShareAPage) {
  Project project{.diagrams = {diagramOf("top", "in>a>b>c>d>out")}};
  for (const std::string block : {"a", "b", "c", "d"}) {
    project.diagrams.push_back(diagramOf("rack-" + block, "in>fan>out"));
    nodeOf(project.diagrams[0], block).as<Block>()->behaviour = SubDiagram{DiagramId("rack-" + block)};
  }
  project.page.sectionsLeftOut = {StudySection::Summary, StudySection::Curves, StudySection::WeakSpots,
                                  StudySection::BlockData};
  EXPECT_EQ(reportOf(project, "").pages.size(), 2);
}

TEST(BlockData, IsListedOnceForEachPartOrLikeBlock) {
  Project project = singleAndTwin();
  const auto text = [&] { return tabSeparated(blockDataTable(project, {&project.diagrams[0], &project.diagrams[1]})); };
  for (Node& node : project.diagrams[1].nodes) node.as<Block>()->count = 3;
  project.page.rateUnit = RateUnit::Fpmh;
  EXPECT_THAT(text(),
              testing::EndsWith("\nfirst, second\t1001 FPMH; mean 999 h\tmean 1 h\t3 of 3 units needed (in twin)\n"));
  nodeOf(project.diagrams[1], "first").name = "first";
  makePart(project, nodeOf(project.diagrams[1], "first"), "Pump set");
  EXPECT_THAT(text(), AllOf(HasSubstr("\nfirst (in single), second\t"), HasSubstr("\nPump set; first (in twin)\t")));
}

TEST_F(Printing, AllRatesAreInOneUnit) {
  Project project{.diagrams = {sketches::sketch("in>a>b>out")}};
  nodeOf(project.diagrams[0], "b").as<Block>()->behaviour = Ageing{ByRate{{2e-6}}, ByRate{{0.5}}};
  EXPECT_THAT(joined(pagesOf(reportOf(project, ""))),
              AllOf(HasSubstr("2000 FIT · 2 h"), HasSubstr("2000 FIT mean 2 h"), Not(HasSubstr("FPMH"))));
  project.page.rateUnit = RateUnit::PerYear;
  EXPECT_THAT(joined(pagesOf(reportOf(project, ""))), AllOf(HasSubstr("0.00657 /y"), Not(HasSubstr("FIT"))));
}

TEST_F(Printing, NoInternalIdOrEditingMarkIsPrinted) {
  Project project{.diagrams = {diagramOf("one", "in>a>out"), diagramOf("two", "in>a>j-id>g-id>out in>m-id>b>j-id")}};
  Diagram& two = project.diagrams[1];
  nodeOf(two, "g-id1").name = "Mains";
  nodeOf(two, "g-id2").name = "Diesel";
  nodeOf(two, "m-id").body = Block{Mirror{NodeId("a")}};
  nodeOf(two, "b").source = "Changed from: Assumed";
  EXPECT_THAT(joined(pagesOf(reportOf(project, ""))),
              AllOf(HasSubstr("Standby group of Mains"), Not(HasSubstr("-id")), Not(HasSubstr("Changed from"))));
}

TEST_F(Printing, AHeadlineBelowAnyMeaningSaysSo) {
  Project project{.diagrams = {diagramOf("d", "in>a>out")}};
  nodeOf(project.diagrams[0], "a").as<Block>()->count = 20;
  nodeOf(project.diagrams[0], "a").as<Block>()->need = 1;
  EXPECT_THAT(sheet(project).at(0), AllOf(HasSubstr("Kg over 15 nines"), HasSubstr("below any meaning")));
}

TEST_F(Printing, TheEnergyBalanceIsWorkedOut) {
  Project project{.diagrams = {diagramOf("d", "in>a>out")}};
  nodeOf(project.diagrams[0], "a").as<Block>()->sizedFor = BatteryDuty{.loads = {{"Detectors", 0.05, 0.2, 4}}};
  EXPECT_THAT(joined(sheet(project)), AllOf(HasSubstr("Detectors 4 0.05 A 0.2 A"),
                                            HasSubstr("1.25 × (0.2 A × 12 h + 0.8 A × 0.5 h) = 3.5 Ah")));
}

TEST_F(Printing, ASiteHasEachLoadsFiguresAndCanBeAskedForOne) {
  const SolvedProject solved(twoLoads());
  // 8760 h × (2 kW × 0.001 + 1 kW × 0.001999) is 35.0 kWh.
  EXPECT_THAT(joined(pagesOf(sheetOf(solved, DiagramId("site"), ""))),
              AllOf(HasSubstr("Availability Kg 0.998 00"), HasSubstr("Pump 0.999 00 8.76 h"),
                    HasSubstr("Lights 0.998 00 17.5 h"), HasSubstr("35 kWh"), HasSubstr("Redundancy: N ")));
  EXPECT_THAT(pagesOf(sheetOf(solved.forLoad(NodeId("pump")), DiagramId("site"), "")).at(0),
              AllOf(HasSubstr("site, for Pump alone"), HasSubstr("Availability Kg 0.999 00")));
}

TEST(Assumptions, SayWhatIsAndIsNotModelled) {
  Project project = twoLoads();
  Diagram& site = project.diagrams[0];
  EXPECT_THAT(assumptionsOf(project, {&site}).back(), AllOf(HasSubstr("planned work"), Not(HasSubstr("overload"))));
  site.plannedWork = {{.name = "Service", .members = {NodeId("b")}, .every = {1, TimeUnit::Year}, .duration = {8}}};
  Block& spare = *nodeOf(site, "b").as<Block>();
  spare.standbyFor = {NodeId("a")};
  spare.autonomy = Duration{48};
  const std::vector<std::string> lines = assumptionsOf(project, {&site});
  EXPECT_THAT(lines.back(), AllOf(Not(HasSubstr("planned work")), HasSubstr("the time that a transfer takes")));
  EXPECT_THAT(lines, AllOf(testing::Contains(testing::StartsWith("Has fuel")),
                           testing::Contains(HasSubstr("while any load is down"))));
  EXPECT_THAT(passageText(plannedWorkPassages(project, {&site}).at(0)), HasSubstr("Service\tb\t1 y\t8 h\t1 y\t"));
}

TEST_F(Printing, AnSvgHasRealTextThatStaysText) {
  Project project{.title = "<script>&\"'\x01", .diagrams = {diagramOf("d", "in>a>out")}};
  nodeOf(project.diagrams[0], "a").name = "Zażółć</text>";
  exportDrawing(project, {}, "", folder / "out.svg");
  EXPECT_THAT(readBytes(folder / "out.svg"), AllOf(Not(HasSubstr("glyph")), Not(HasSubstr("<script"))));
  EXPECT_THAT(ask("xmllint --xpath 'string(/)' out.svg"),
              AllOf(HasSubstr("<script>&\"'"), HasSubstr("Zażółć</text>"), HasSubstr("0.999 00")));
}

TEST(Legend, CutsNothingShort) {
  Chart chart{.title = "Chance of an outage"};
  for (std::size_t look = 0; look < 8; ++look) {
    chart.series.push_back({fmt::format("Central battery with fluorescent lamps and a spare charger {}", look),
                            {{0, 1}, {1, 2}},
                            look,
                            "not plotted: its unpriced blocks differ"});
  }
  const Strip strip = chartStrip(chart, {530, 200}, lightTheme());
  for (const TextRecord::Line& line : linesOf([&](cairo_t* cairo) { paintStrip(cairo, strip, {}); })) {
    EXPECT_THAT(line.text, Not(HasSubstr("…")));
    EXPECT_LT(line.anchor.y, strip.height) << line.text;
  }
}

TEST(Tables, LeaveNoRowAloneOnAPage) {
  for (std::size_t rows = 4; rows < 30; ++rows) {
    const Strips strips = tableStrips({{"Title"}, std::vector<Row>(rows, Row{{"row"}})}, 300, lightTheme());
    for (const Strips& column : pour(strips, [](std::size_t) { return 150; })) EXPECT_GE(column.size(), 3) << rows;
  }
}

TEST(RandomSites, PrintNoTextUnderSixPointsAndNoTileCutsABlock) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Project project{.diagrams = {sketches::tangle(random, 3 + 5 * static_cast<int>(seed), static_cast<int>(seed % 3))}};
    project.page.landscape = seed % 2 == 0;
    forEachNode(project.diagrams[0], [&](Node& node) {
      if (random() % 3 == 0) node.name = "Rectifier of the east wing";
      if (seed % 4 == 3) node.position = Point{double(random() % 260) * 10, double(random() % 160) * 10};
    });
    const auto scene = std::make_shared<const Scene>(buildScene(project, project.diagrams[0]));
    const Chapter chapter{.drawing = Chapter::Drawing{scene}};
    expectLegible(paginated({.chapters = {chapter}}, project, ""));

    const std::vector<Tile> tiles = tilesOf(*scene, {700, 500});
    for (const Rect& box : wholeBoxesOf(*scene)) {
      const auto holds = [&](const Tile& tile) {
        return tile.area.contains({box.x, box.y}) && tile.area.contains({box.right(), box.bottom()});
      };
      EXPECT_TRUE(std::ranges::any_of(tiles, holds));
      for (const Tile& tile : tiles)
        EXPECT_TRUE(holds(tile) || !tile.area.touches(box) || std::ranges::count(tile.leftOut, box) > 0);
    }
  }
}

}  // namespace
}  // namespace rbd::pages
