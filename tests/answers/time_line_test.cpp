#include "solvers/time_line.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "solvers/length_text.h"
#include "tests/answers/sites.h"

namespace rbd {
namespace {

using namespace sites;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;

std::vector<std::string> storyOf(const std::vector<Moment>& moments) {
  std::vector<std::string> story;
  for (const Moment& moment : moments) {
    std::string& line = story.emplace_back(moment.hours > 0 ? solver::lengthText(moment.hours) : "0");
    for (const Happening& happening : moment.happenings) line += "; " + happening.text;
  }
  return story;
}

TEST(TimeLine, PlaysALossOfTheGrid) {
  const std::vector<Moment> moments = timeLineOf(smallHall(), top, {NodeId("grid")});
  ASSERT_THAT(
      storyOf(moments),
      ElementsAre("0; grid: failed; diesel: called; battery: running down; cooling: riding through, for up to 10 min",
                  "15 s; diesel: switched in; cooling: served again",
                  "48 h; diesel: out of fuel; battery: running down; cooling: riding through, for up to 10 min",
                  "48 h 10 min; cooling: down", "48 h 15 min; battery: flat; it: down"));
  EXPECT_THAT(moments[0].starting, ElementsAre(NodeId("diesel")));
  EXPECT_EQ(moments[0].nodeKilowatts.at(NodeId("battery")), 280);
  EXPECT_THAT(moments[1].closed, ElementsAre(NodeId("diesel")));
  EXPECT_EQ(moments[1].nodeKilowatts.at(NodeId("battery")), 0);
  EXPECT_EQ(moments[1].nodeKilowatts.at(NodeId("diesel")), 280);
  EXPECT_THAT(moments[4].flat, ElementsAre(NodeId("battery"), NodeId("diesel")));
  EXPECT_THAT(moments[4].live, ElementsAre(inId));
}

TEST(TimeLine, FailsSomeUnitsOfACount) {
  EXPECT_THAT(storyOf(timeLineOf(smallHall(), top, {})), ElementsAre("0"));
  EXPECT_THAT(storyOf(timeLineOf(smallHall(), top, {{NodeId("module"), 1}})), ElementsAre("0; module: 1 of 4 failed"));
  const auto shed = ElementsAre("0; module: 2 of 4 failed; it: shed for lack of power; it: down");
  EXPECT_THAT(storyOf(timeLineOf(smallHall(), top, {{NodeId("module"), 2}})), shed);
  EXPECT_THAT(storyOf(timeLineOfItems(smallHall(), top, {ItemId("module#1"), ItemId("module#4")})), shed);
}

TEST(TimeLine, PlaysACommonCause) {
  const Project model = smallHall("<common-cause id='heat' members='module' beta='0.1'/>");
  EXPECT_THAT(storyOf(timeLineOf(model, top, {NodeId("heat")})), ElementsAre("0; heat: strikes; it: down"));
  EXPECT_THAT(storyOf(timeLineOfItems(model, top, {ItemId("heat")})), ElementsAre("0; heat: strikes; it: down"));
}

TEST(TimeLine, StringsLastInStepWithThoseThatWork) {
  const Project model =
      site(item("a") + item("b", "count='3' autonomy-per-unit='2 h' charged-from='a'") + links("in>a>out in>b>out"));
  EXPECT_THAT(storyOf(timeLineOf(model, top, {NodeId("a")})),
              ElementsAre("0; a: failed; b: running down", "6 h; b: flat; The load: down"));
  EXPECT_EQ(timeLineOf(model, top, {NodeId("a"), {NodeId("b"), 1}}).back().hours, 4);
}

TEST(TimeLine, SidesShareTheLoadAndATieCarriesEitherWay) {
  const Project sides = site(item("a", "rating='1 MW'") + item("b", "rating='1 MW'") + item("c", "type='bypass'") +
                             load("it", "demand='800 kW'") + links("in>a>it in>b>it in>c>it"));
  EXPECT_THAT(timeLineOf(sides, top, {})[0].linkKilowatts,
              Pointwise(DoubleNear(1e-6), std::vector<double>{400, 400, 400, 400, 0, 0}));

  const Project tied =
      site(item("a") + item("b") + item("tie", "standby-for='x y'") + junction("x") + junction("y") +
           load("p", "demand='100 kW'") + load("q", "demand='30 kW'") + links("x=tie=y in>a>x>p in>b>y>q"));
  EXPECT_THAT(timeLineOf(tied, top, {NodeId("a")})[0].linkKilowatts,
              Pointwise(DoubleNear(1e-6), std::vector<double>{-100, -100, 0, 0, 100, 130, 130, 30}));
}

std::string liveWith(const std::vector<HeldDown>& failed) {
  const Project model = site(standby("s", {item("grid"), item("set")}) + item("ats") + links("in>s>ats>out"));
  const std::vector<Moment> moments = timeLineOf(model, top, failed);
  std::string text;
  for (const NodeId& id : moments.back().live) text += id.text() + " ";
  return text;
}

TEST(TimeLine, ShowsWhatIsStillPowered) {
  EXPECT_EQ(liveWith({}), "ats grid in out s ");
  EXPECT_EQ(liveWith({NodeId("grid")}), "ats in out s set ");
  EXPECT_EQ(liveWith({NodeId("ats")}), "grid in s ");
  EXPECT_EQ(liveWith({NodeId("s")}), "in ");
}

TEST(TimeLine, ABranchTakesItsTransferTime) {
  const Project model = site(standby("s", {item("grid"), item("set", "transfer-time='10 s'")}) + links("in>s>out"));
  EXPECT_THAT(
      storyOf(timeLineOf(model, top, {NodeId("grid")})),
      ElementsAre("0; grid: failed; set: called; The load: down", "10 s; set: switched in; The load: served again"));
}

}  // namespace
}  // namespace rbd
