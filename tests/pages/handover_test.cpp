#include <gmock/gmock.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <variant>
#include <vector>

#include "fileformat/figure_text.h"
#include "gui/drawing/charts/curve_chart.h"
#include "gui/drawing/pages/page_frame.h"
#include "gui/drawing/pages/pagination.h"
#include "gui/drawing/pages/reserves.h"
#include "solvers/verdicts.h"
#include "tests/pages/printing.h"
#include "tests/pages/projects.h"

// What a client would stumble over in a study.
namespace rbd::pages {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// How far down the body of the page its last line stands, from 0 to 1.
double fullnessOf(const Document& document, std::size_t page) {
  constexpr double top = 47 * pointsPerPixel;
  const double height = bodySizeOf({}).height * pointsPerPixel;
  double lowest = top;
  for (const TextRecord::Line& line : linesOf(document.pages[page])) {
    if (line.anchor.y <= top + height) lowest = std::max(lowest, line.anchor.y);
  }
  return (lowest - top) / height;
}

std::string wordsOf(const Chapter& chapter) {
  std::string text;
  for (const Passage& passage : chapter.passages) text += passageText(passage);
  return text;
}

std::string wordsOn(const std::string& title, const Manuscript& manuscript) {
  std::string text;
  for (const Chapter& chapter : manuscript.chapters) text += chapter.title.starts_with(title) ? wordsOf(chapter) : "";
  return text;
}

/// The diesel has fuel for 48 h.
Project withDiesel() {
  Project project{.diagrams = {diagramOf("d", "in>utility>out in>diesel>out")}};
  Block& diesel = *nodeOf(project.diagrams[0], "diesel").as<Block>();
  diesel.standbyFor = {NodeId("utility")};
  diesel.autonomy = Duration{48};
  return project;
}

TEST_F(Printing, TheDataHallsTakeTwelvePagesWithNoneHalfEmptyButTheLast) {
  for (const char* file : {"tests/models/data-hall.rbd", "library/examples/data-hall.rbd"}) {
    SCOPED_TRACE(file);
    const Document hall = reportOf(shipped(file), "");
    EXPECT_LE(hall.pages.size(), 12);
    expectLegible(hall);
    for (std::size_t page = 0; page + 1 < hall.pages.size(); ++page) EXPECT_GT(fullnessOf(hall, page), 0.55) << page;
    const std::vector<std::string> pages = pagesOf(hall);
    for (const auto& [title, page] : hall.bookmarks) {
      if (title != "2N" && title != "2(N+1)") continue;
      EXPECT_THAT(pages[page], AllOf(testing::StartsWith(title), HasSubstr("Availability Kg"), HasSubstr("✓ Met")));
    }
    EXPECT_EQ(countOf("Not fault tolerant", joined(pages)), 4);
    EXPECT_THAT(joined(pages), Not(HasSubstr(" simulated. Each point")));
  }
}

TEST(Paper, IsNotWastedOnOneBlock) {
  const Document interference = reportOf(shipped("library/examples/interference.rbd"), "");
  EXPECT_LE(interference.pages.size(), 2);
  expectLegible(interference);
}

TEST_F(Printing, ATallDrawingHasItsNameAndFiguresBesideIt) {
  for (int strings = 4; strings <= 8; ++strings) {
    std::string chains;
    for (int row = 0; row < strings; ++row) chains += fmt::format("in>a{0}>b{0}>out ", row);
    const Project project{.diagrams = {diagramOf("tall", chains)}};
    EXPECT_THAT(sheet(project).at(0), AllOf(testing::StartsWith("tall"), HasSubstr("Availability Kg"))) << strings;
  }
}

TEST_F(Printing, AChapterThatGoesOnSaysWhoseItIs) {
  Chapter chapter{.title = "Weak spots of N"};
  for (int count = 0; count < 40; ++count) chapter.add({"Finding", {Bullets{{"one", "two", "three"}}}});
  const auto pages = pagesOf(paginated({.chapters = {chapter}}, {}, ""));
  EXPECT_THAT(pages.at(1), testing::StartsWith("Weak spots of N, continued"));
  EXPECT_EQ(countOf("three", joined(pages)), 40);
}

TEST(Study, SaysWhichLoadHasTheMostOutages) {
  // The pump is down once in 1000 h. The lights, while up 0.998 of the time, twice in 999 h.
  EXPECT_THAT(wordsOf(*studyManuscript(twoLoads()).summary),
              HasSubstr("Lights has the most outages: 17.5 a year, against 8.76 for Pump."));
  Project even = twoLoads();
  nodeOf(even.diagrams[0], "b").as<Block>()->behaviour = Ageing{ByRate{{0}}};
  EXPECT_THAT(wordsOf(*studyManuscript(even).summary), HasSubstr("No one load has clearly the most outages."));
}

TEST(Study, SaysThatFuelMakesASinglePointThatIsNoCutSet) {
  const Manuscript manuscript = studyManuscript(withDiesel());
  const std::string why = "If utility fails, the fuel of diesel runs out after 48 h.";
  EXPECT_THAT(wordsOf(*manuscript.summary), HasSubstr(why));
  EXPECT_THAT(wordsOn("Weak spots", manuscript), AllOf(HasSubstr(why), HasSubstr("are in none alone: utility.")));
  Project onBattery = withDiesel();
  nodeOf(onBattery.diagrams[0], "diesel").type = "battery";
  EXPECT_THAT(wordsOf(*studyManuscript(onBattery).summary), HasSubstr("the autonomy of diesel is used up"));
  EXPECT_THAT(wordsOn("d", studyManuscript(onBattery)),
              AllOf(HasSubstr("each time that it is called"), Not(HasSubstr("Has fuel"))));
}

TEST(Exhaustions, AreOfWhatRunsOutBeforeTheOutageAndOfNothingElse) {
  Project project{.diagrams = {diagramOf("d", "in>mains>charger>fuse>out in>battery>fuse")}};
  Diagram& diagram = project.diagrams[0];
  nodeOf(diagram, "battery").as<Block>()->autonomy = Duration{3};
  nodeOf(diagram, "battery").as<Block>()->chargedFrom = NodeId("charger");
  diagram.out.body = Load{.rideThrough = Duration{0.1}};
  const Results points = SolvedProject(project).solutionOf(diagram.id).figures(verdictFigures);
  ASSERT_EQ(points.singlePoints.size(), 3);
  EXPECT_THAT(exhaustionText(exhaustionsOf(project, diagram, points)),
              testing::MatchesRegex(
                  "If (mains or charger|charger or mains) fails, the autonomy of battery is used up after 3 h\\."));
}

TEST(Study, GivesVerdictsOnAllDesignsIfOnOneAndTheirSmallPrintOnce) {
  const Project project{.diagrams = {diagramOf("series", "in>a>b>out"), diagramOf("twin", "in>a>out in>b>out")}};
  const Manuscript manuscript = studyManuscript(project);
  EXPECT_THAT(wordsOn("Weak spots of series", manuscript),
              AllOf(HasSubstr("Not fault tolerant"), Not(HasSubstr("Share of the downtime"))));
  EXPECT_EQ(countOf("They are not a certification.", wordsOn("Weak spots", manuscript)), 1);
}

TEST(Study, RecommendsAndPlotsNothingThatIsBelowAnyMeaning) {
  Project project;
  for (const int count : {20, 30, 1}) {
    project.diagrams.push_back(diagramOf(fmt::format("of{}", count), "in>a>out"));
    nodeOf(project.diagrams.back(), "a").as<Block>()->count = count;
    nodeOf(project.diagrams.back(), "a").as<Block>()->need = 1;
  }
  const Manuscript manuscript = studyManuscript(project);
  EXPECT_THAT(wordsOf(*manuscript.summary), Not(HasSubstr("least downtime")));
  const Table& table = std::get<Table>(manuscript.chapters.at(0).passages.at(1).contents.at(0));
  for (const Row& row : table.rows) EXPECT_THAT(row.back().detail, Not(HasSubstr("times"))) << row[0].text;
  const auto charts = std::ranges::find(manuscript.chapters, "Charts", &Chapter::title);
  const std::vector<Series>& series = std::get<Chart>(charts->passages.at(0).contents.at(0)).series;
  ASSERT_EQ(series.size(), 3);
  EXPECT_TRUE(series[0].samples.empty() && series[1].samples.empty());
  EXPECT_FALSE(series[2].samples.empty());
  EXPECT_EQ(series[2].look, 2);
}

TEST(Tables, KeepANumberOutOfItsNeighboursColumn) {
  const std::string number = "≈ 0.999 999 999 971";
  const Table table{{"A long name of a load", "Kg", "Down in a usual year"}, {{{"pump"}, {number}, {"next"}}}};
  const Strip strip = stacked(tableStrips(table, 270, lightTheme(), 12));
  const auto lines = linesOf([&](cairo_t* cairo) { paintStrip(cairo, strip, {}); });
  const auto leftOf = [&](const std::string& text) {
    return std::ranges::find(lines, text, &TextRecord::Line::text)->anchor.x;
  };
  EXPECT_GT(leftOf("next") - leftOf("Kg"), measureText(number, {.size = 12}).width);
}

TEST(Captions, SayWhatASimulatedCurvesBandIs) {
  Project project = withDiesel();
  project.diagrams[0].plannedWork = {{.members = {NodeId("diesel")}, .every = {1000}, .duration = {8}}};
  const Series series = curveChart(project, {DiagramId("d")}, CurveKind::OutageChance).series.at(0);
  EXPECT_THAT(series.caveat, testing::StartsWith("Simulated, with the 95 % interval as a band."));
}

TEST(Captions, SayOneSecondForAThousandMilliseconds) {
  constexpr double second = 1.0 / 3600;
  EXPECT_EQ(answerText({0.98 * second, Method::Simulation, Interval{0.94 * second, 1.02 * second}}, Measure::Hours),
            "1 s");
}

TEST(Captions, HaveNoIntervalWithoutWidth) {
  const Results results{.figures = {{Figure::Kg, {0., Method::Simulation, Interval{0, 0}}}}};
  EXPECT_EQ(methodAndIntervalText(results, Figure::Kg), "simulated");
}

}  // namespace
}  // namespace rbd::pages
