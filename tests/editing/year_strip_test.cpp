#include "gui/drawing/charts/year_strip.h"

#include <gmock/gmock.h>

#include "tests/support/model_text.h"
#include "tests/support/refusals.h"

namespace rbd {
namespace {

using testing::ElementsAre;

std::string block(const std::string& id, const std::string& attributes = "") {
  return text::block(id, text::rate(1e-4), text::mean(4), attributes);
}

std::string work(const std::string& members, const std::string& times) {
  return fmt::format("<maintenance id='on-{0}' members='{0}' {1}/>", members, times);
}

std::vector<double> startsOf(const YearRow& row, bool onlyOverlaps = false) {
  std::vector<double> starts;
  for (const Turn& turn : row.turns) {
    if (turn.overlaps || !onlyOverlaps) starts.push_back(turn.start);
  }
  return starts;
}

WorkYear yearOf(const std::string& body, const std::string& others = "") {
  return workYearOf(text::project(body, "", 1000, others), text::top);
}

TEST(YearStrip, IsEmptyWithoutWorkOrTests) {
  EXPECT_THAT(yearStrips(yearOf(block("a")), 600, lightTheme()), testing::IsEmpty());
}

TEST(YearStrip, UnitsTakeTurnsAndOnlyTrueOverlapsAreMarked) {
  const WorkYear year = yearOf(block("a", "count='3'") + block("b") + block("c", "test-interval='2190 h'") +
                               work("a", "every='4380 h' duration='8 h' first='100 h'") +
                               work("b", "every='1 y' duration='2 h' first='110 h'") +
                               work("c", "every='1 y' duration='8 h' first='124 h'"));
  ASSERT_EQ(year.rows.size(), 4U);
  EXPECT_THAT(startsOf(year.rows[0]), ElementsAre(100, 108, 116, 4480, 4488, 4496));
  EXPECT_THAT(startsOf(year.rows[0], true), ElementsAre(108));
  EXPECT_EQ(year.rows[0].timing, "3 × 8 h every 4380 h");
  EXPECT_THAT(year.rows[1].details, mentions("overlaps", "Work on a"));
  EXPECT_FALSE(year.rows[2].overlaps());
  EXPECT_THAT(startsOf(year.rows[3]), ElementsAre(0, 2190, 4380, 6570));
  EXPECT_THAT(year.rows[3].blocks, ElementsAre(NodeId("c")));
  EXPECT_EQ(yearStrips(year, 600, lightTheme()).back().row, 3U);
}

TEST(YearStrip, WorkThatRunsOverTheNewYearMeetsWhatIsDueThen) {
  const WorkYear year = yearOf(block("a") + block("b") + work("a", "every='1 y' duration='20 h' first='8750 h'") +
                               work("b", "every='3 y' duration='8 h'"));
  EXPECT_EQ(year.hours, 3 * 8760);
  EXPECT_THAT(startsOf(year.rows[0], true), ElementsAre(-10, 3 * 8760 - 10));
  EXPECT_THAT(startsOf(year.rows[1], true), ElementsAre(0));
}

TEST(YearStrip, WorkWithinASubDiagramIsDoneInAllItsCopiesAtOnce) {
  const std::string side = "<diagram id='side' name='Side'>" + block("ups") +
                           work("ups", "name='Service' every='1 y' duration='8 h'") + "</diagram>";
  const std::string one = "<block id='a' diagram='side'/>";
  EXPECT_FALSE(yearOf(one, side).rows.at(0).overlaps());
  const WorkYear year = yearOf(one + "<block id='b' diagram='side'/>", side);
  ASSERT_EQ(year.rows.size(), 1U);
  EXPECT_EQ(year.rows[0].name, "Side › Service");
  EXPECT_TRUE(year.rows[0].overlaps());
  EXPECT_THAT(year.rows[0].blocks, ElementsAre(NodeId("a"), NodeId("b")));
}

TEST(YearStrip, ATestEverySecondIsABand) { EXPECT_TRUE(yearOf(block("a", "test-interval='1 s'")).rows.at(0).isDense); }

}  // namespace
}  // namespace rbd
